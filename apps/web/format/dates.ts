export const DAY_MS = 86_400_000;

const DAY_PARTS = { day: 'numeric', month: 'short', year: 'numeric' } as const;

const calendarDay = new Intl.DateTimeFormat('en-GB', { ...DAY_PARTS, timeZone: 'UTC' });
const localDay = new Intl.DateTimeFormat('en-GB', DAY_PARTS);
const localMoment = new Intl.DateTimeFormat('en-GB', { ...DAY_PARTS, hour: '2-digit', minute: '2-digit' });
const relative = new Intl.RelativeTimeFormat('en-GB', { numeric: 'auto' });

/** A date with no time of day, which reads the same in every time zone. */
export function formatDay(isoDate: string): string {
  return calendarDay.format(new Date(isoDate));
}

/** The day on the viewer's own calendar. */
export function localToday(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function formatDayWithoutYear(isoDate: string): string {
  return formatDay(isoDate).replace(/ \d{4}$/, '');
}

export function formatMoment(isoTime: string): string {
  return localMoment.format(new Date(isoTime));
}

export function formatRelative(isoTime: string, now: number): string {
  const minutes = Math.round((Date.parse(isoTime) - now) / 60_000);
  if (minutes === 0) return 'just now';
  if (Math.abs(minutes) < 60) return relative.format(minutes, 'minute');
  const hours = Math.round(minutes / 60);
  if (Math.abs(hours) < 24) return relative.format(hours, 'hour');
  const days = Math.round(hours / 24);
  return Math.abs(days) <= 7 ? relative.format(days, 'day') : localDay.format(new Date(isoTime));
}

export function formatDuration(fromIsoTime: string, toIsoTime: string): string {
  const seconds = (Date.parse(toIsoTime) - Date.parse(fromIsoTime)) / 1000;
  if (seconds < 10) return `${seconds.toFixed(1)}\u00a0s`;
  const whole = Math.round(seconds);
  return whole < 60 ? `${whole}\u00a0s` : `${Math.floor(whole / 60)}\u00a0min ${whole % 60}\u00a0s`;
}

export function isIsoDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.slice(0, 10) === text;
}
