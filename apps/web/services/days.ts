import { DAY_MS } from '@/format/dates';

const weekday = new Intl.DateTimeFormat('en-GB', { weekday: 'short', timeZone: 'UTC' });

export const formatWeekday = (isoDate: string): string => weekday.format(new Date(isoDate));

export const addDays = (isoDate: string, days: number): string =>
  new Date(Date.parse(isoDate) + days * DAY_MS).toISOString().slice(0, 10);
