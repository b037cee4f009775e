import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import type { InputPath } from '../../engine/input-error.js';
import { Refusal } from '../errors.js';
import { today as todayAsDay } from '../tables/today.js';
import { FIRST_YEAR, LAST_YEAR } from '../tables/values/dates.js';

export const isoOfDate = (date: Date): string => isoOfDay(dayOfDate(date));

export const today = (): string => isoOfDay(todayAsDay());

export const DAY_OUT_OF_RANGE = `must lie in ${FIRST_YEAR} to ${LAST_YEAR}`;

export const isDayInRange = (day: string): boolean => day >= `${FIRST_YEAR}` && day < `${LAST_YEAR + 1}`;

export function refuseDayOutOfRange(day: string, path: InputPath): void {
  if (!isDayInRange(day)) throw new Refusal('INVALID', path, DAY_OUT_OF_RANGE);
}
