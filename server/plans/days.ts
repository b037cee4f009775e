import { dayOfDate, dayOfIso, isoOfDay } from '../../engine/history/days.js';
import { dayOfPeriod } from '../../engine/plan/calendar.js';
import type { Plan, ScenarioPolicy } from '../db/client.js';
import type { PlanSummary } from './types.js';

export const summaryOf = ({ summary }: Pick<Plan, 'summary'>): PlanSummary => summary as unknown as PlanSummary;

export const policyKindOf = (plan: Pick<Plan, 'summary'>): ScenarioPolicy =>
  summaryOf(plan).lookAhead ? 'LOOK_AHEAD' : 'THRESHOLD';

/** The first day of one of a plan's periods, counted from 0. */
export function startOfPeriod(plan: Pick<Plan, 'startsOn' | 'summary'>, period: number): string {
  const { lookAhead, periodDays } = summaryOf(plan);
  return lookAhead?.weeks[period] ?? isoOfDay(dayOfPeriod({ start: dayOfDate(plan.startsOn), periodDays }, period));
}

/** Of the shipment that an approved plan's move becomes. */
export const referenceOf = ({ number }: Pick<Plan, 'number'>, move: number): string => `P${number}-${move + 1}`;

const inWords = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });

const briefly = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });

export const dayInWords = (day: string): string => briefly.format(new Date(day));

/** For the activity log and notices. */
export const planName = ({ startsOn }: Plan): string => `the plan from ${inWords.format(startsOn)}`;

/** Like 2026-W52. A week belongs to the year of its Thursday. */
export function isoWeekOf(date: Date): string {
  const thursday = dayOfDate(date) + 3 - ((date.getUTCDay() + 6) % 7);
  const year = isoOfDay(thursday).slice(0, 4);
  const week = Math.floor((thursday - dayOfIso(`${year}-01-01`)) / 7) + 1;
  return `${year}-W${String(week).padStart(2, '0')}`;
}
