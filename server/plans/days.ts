import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import { dayOfPeriod } from '../../engine/plan/calendar.js';
import type { PlannedMove } from '../../engine/plan/types.js';
import type { Plan } from '../db/client.js';
import type { PlanSummary } from './types.js';

export const summaryOf = ({ summary }: Pick<Plan, 'summary'>): PlanSummary => summary as unknown as PlanSummary;

/** The first day of one of a plan's periods, counted from 0. */
export function startOfPeriod(plan: Pick<Plan, 'startsOn' | 'summary'>, period: number): string {
  return isoOfDay(dayOfPeriod({ start: dayOfDate(plan.startsOn), periodDays: summaryOf(plan).periodDays }, period));
}

/** The moves of release 0.1.0 have their transit only in whole periods. */
export function arrivalOf(plan: Pick<Plan, 'startsOn' | 'summary'>, move: PlannedMove): string {
  const { transitDays, transitPeriods } = move as Partial<PlannedMove>;
  return transitDays === undefined
    ? startOfPeriod(plan, transitPeriods ?? 0)
    : isoOfDay(dayOfDate(plan.startsOn) + transitDays);
}

/** Of the shipment that an approved plan's move becomes. */
export const referenceOf = ({ number }: Pick<Plan, 'number'>, move: number): string => `P${number}-${move + 1}`;

const inWords = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });

/** For the activity log and notices. */
export const planName = ({ startsOn }: Plan): string => `the plan from ${inWords.format(startsOn)}`;
