// Between a plan's periods and the calendar.
import { type Day, isoOfDay } from '../history/days.js';
import { periodsToCover } from '../scenario/time.js';

export interface Calendar {
  /** The first day of the planned period. */
  start: Day;
  periodDays: number;
}

export const dayOfPeriod = ({ start, periodDays }: Calendar, period: number): Day =>
  start + Math.round(period * periodDays);

/** Boxes that arrive within a period cannot be counted on before the next one begins. */
export function periodsUntil(calendar: Calendar, day: Day): number {
  const periods = Math.max(0, Math.ceil((day - calendar.start) / calendar.periodDays));
  return periods > 0 && dayOfPeriod(calendar, periods - 1) >= day ? periods - 1 : periods;
}

/** A transit in whole days. It is rounded up, so that no date is promised too early. */
export const wholeDays = (days: number): number => periodsToCover(days, 1);

/** Of a moment, which need not be a whole day. */
export const dayOf = (moment: number): Day => Math.floor(moment + 1e-9);

export const dateOf = (moment: number): string => isoOfDay(dayOf(moment));
