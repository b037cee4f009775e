/** A calendar date as whole days since 1970-01-01. It has no time of day, so no time zone can shift it. */
export type Day = number;

const MILLISECONDS_A_DAY = 86_400_000;

export const dayOfDate = (date: Date): Day => Math.floor(date.getTime() / MILLISECONDS_A_DAY);

export const dateOfDay = (day: Day): Date => new Date(day * MILLISECONDS_A_DAY);

export const dayOfIso = (iso: string): Day => dayOfDate(new Date(`${iso}T00:00:00Z`));

/** A plan writes the same few days thousands of times, and `toISOString` is slow. */
const written = new Map<Day, string>();
const MOST_WRITTEN = 4_096;

export function isoOfDay(day: Day): string {
  if (written.size > MOST_WRITTEN) written.clear();
  if (!written.has(day)) written.set(day, dateOfDay(day).toISOString().slice(0, 10));
  return written.get(day) as string;
}

/** 0 is Monday and 6 is Sunday. */
export const weekdayOf = (day: Day): number => (((day + 3) % 7) + 7) % 7;

export const mondayOf = (day: Day): Day => day - weekdayOf(day);

export const firstDayOfMonth = (day: Day): Day => day - dateOfDay(day).getUTCDate() + 1;

export const lastDayOfMonth = (day: Day): Day => firstDayOfMonth(firstDayOfMonth(day) + 31) - 1;

export const DAYS_A_MONTH = 365.25 / 12;

/** Null where the calendar has no such date. Months count from 1. */
export function dayOfParts(year: number, month: number, dayOfMonth: number): Day | null {
  const date = new Date(Date.UTC(year, month - 1, dayOfMonth));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === dayOfMonth ? dayOfDate(date) : null;
}
