import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import type { InputPath } from '../../engine/input-error.js';
import { dayOfPeriod } from '../../engine/plan/calendar.js';
import type { Plan } from '../db/client.js';
import { Refusal } from '../errors.js';
import { FIRST_YEAR, LAST_YEAR } from '../tables/values/dates.js';
import type { PlanSummary } from './types.js';

export const isoOfDate = (date: Date): string => isoOfDay(dayOfDate(date));

export const today = (): string => isoOfDate(new Date());

export const summaryOf = ({ summary }: Pick<Plan, 'summary'>): PlanSummary => summary as unknown as PlanSummary;

/** The first day of one of a plan's periods, counted from 0. */
export function startOfPeriod(plan: Pick<Plan, 'startsOn' | 'summary'>, period: number): string {
  return isoOfDay(dayOfPeriod({ start: dayOfDate(plan.startsOn), periodDays: summaryOf(plan).periodDays }, period));
}

export function refuseDayOutOfRange(day: string, path: InputPath): void {
  const year = Number(day.slice(0, 4));
  if (year < FIRST_YEAR || year > LAST_YEAR)
    throw new Refusal('INVALID', path, `must lie in ${FIRST_YEAR} to ${LAST_YEAR}`);
}

const inWords = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });

/** For the activity log and notices. */
export const planName = ({ startsOn }: Plan): string => `the plan from ${inWords.format(startsOn)}`;
