import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import type { InputPath } from '../../engine/input-error.js';
import { Refusal } from '../errors.js';
import { FIRST_YEAR, LAST_YEAR } from '../tables/values/dates.js';

export const isoOfDate = (date: Date): string => isoOfDay(dayOfDate(date));

export const today = (): string => isoOfDate(new Date());

export function refuseDayOutOfRange(day: string, path: InputPath): void {
  const year = Number(day.slice(0, 4));
  if (year < FIRST_YEAR || year > LAST_YEAR)
    throw new Refusal('INVALID', path, `must lie in ${FIRST_YEAR} to ${LAST_YEAR}`);
}
