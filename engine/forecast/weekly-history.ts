// Lays each flow's history out in finished weeks, and marks those that were never reported.
import { groupBy, sum } from '../arrays.js';
import type { Coverage } from '../history/coverage.js';
import { type Day, mondayOf, weekdayOf } from '../history/days.js';
import { addToPeriods, finishedPeriods, type Periods, type Unreported } from '../history/periods.js';
import type { WeeklyFlow } from './baseline.js';
import { findGaps, type Gap, markWeeksBeforeStart } from './gaps.js';
import { type Timeline, timelineOf, WEEKS_A_YEAR } from './timeline.js';
import type { BookedFlow } from './types.js';

/** Older years say little about the coming one. */
const MOST_WEEKS = 5 * WEEKS_A_YEAR + 1;
/** A port that has been silent for longer has closed. */
const LONGEST_SILENCE = 13;
/** One empty week at a port may be a blank sailing, but not at this many ports at once. */
const PORTS_OF_A_NETWORK = 3;
const WEEKDAY_WEEKS = 26;

export function weeksOfHistory(coverage: Coverage | null, knownUntil: Day, from: Day | null = null): Periods {
  if (!coverage) return { firstDay: mondayOf(knownUntil + 1), periodDays: 7, count: 0 };
  const clipped = { ...coverage, from: Math.max(coverage.from, from ?? -Infinity) };
  return finishedPeriods(clipped, { periodDays: 7, lastPeriods: MOST_WEEKS });
}

interface ReportedFlow extends WeeklyFlow {
  /** A row that says zero shows that its week was reported. */
  zeroWeeks: number[];
}

function weeklyTotals(flows: ReportedFlow[], weeks: number): Float64Array {
  const totals = new Float64Array(weeks);
  for (const { quantities, zeroWeeks } of flows) {
    for (let week = 0; week < weeks; week++) totals[week] += quantities[week];
    for (const week of zeroWeeks) totals[week] += Number.MIN_VALUE;
  }
  return totals;
}

function markGaps(flows: ReportedFlow[], history: Periods, timeline: Timeline): Unreported[] {
  const mark = (port: string | null, some: WeeklyFlow[], gaps: Gap[]): Unreported[] =>
    gaps.map(({ start, end }) => {
      for (const { quantities } of some) quantities.fill(Number.NaN, start, end);
      return { port, firstDay: history.firstDay + 7 * start, lastDay: history.firstDay + 7 * end - 1 };
    });
  const byPort = groupBy(flows, ({ from }) => from);
  const chance = byPort.size >= PORTS_OF_A_NETWORK ? 0.05 : 0.001;
  const everywhere = mark(null, flows, findGaps(weeklyTotals(flows, history.count), timeline, chance));
  const silences = [...byPort].flatMap(([code, ofPort]) => {
    const gaps = findGaps(weeklyTotals(ofPort, history.count), timeline, 0.001);
    return mark(
      code,
      ofPort,
      gaps.filter(({ start, end }) => end - start <= LONGEST_SILENCE),
    );
  });
  return [...everywhere, ...silences];
}

/** One for each flow; null where it has no demand in these weeks. */
export function weeklyHistory(
  flows: BookedFlow[],
  coverage: Coverage | null,
  history: Periods,
  timeline: Timeline,
): { weekly: (WeeklyFlow | null)[]; unreported: Unreported[] } {
  const weekly = flows.map((flow) => {
    const quantities = new Float64Array(history.count);
    if (coverage) addToPeriods(quantities, flow, history, coverage);
    const { from, to, equipment, teu } = flow;
    const zeroWeeks: number[] = [];
    for (let row = 0; row < flow.days.length; row++) {
      const week = Math.floor((flow.days[row] - history.firstDay) / 7);
      if (flow.quantities[row] === 0 && week >= 0 && week < history.count) zeroWeeks.push(week);
    }
    return sum(quantities) > 0 ? { from, to, equipment, teu, quantities, zeroWeeks } : null;
  });
  const booked = weekly.filter((flow) => flow !== null);
  const unreported = markGaps(booked, history, timeline);
  for (const { quantities } of booked) markWeeksBeforeStart(quantities);
  return { weekly, unreported };
}

/** The gaps that a forecast would find, for a model that holds demand level. */
export function findUnreported(flows: BookedFlow[], coverage: Coverage): Unreported[] {
  const history = weeksOfHistory(coverage, coverage.to);
  const timeline = timelineOf(history, { ...history, count: 0 }, 0);
  return weeklyHistory(flows, coverage, history, timeline).unreported;
}

/** By port, where rows are dated by the day. */
export function weekdayShares(flows: BookedFlow[], coverage: Coverage | null, history: Periods): Map<string, number[]> {
  const shares = new Map<string, number[]>();
  if (coverage?.grain !== 'day') return shares;
  const last = history.firstDay + 7 * history.count - 1;
  const first = Math.max(last - 7 * WEEKDAY_WEEKS, coverage.monthlyUntil ?? -Infinity);
  for (const [code, ofPort] of groupBy(flows, ({ from }) => from)) {
    const totals = new Array<number>(7).fill(0);
    let rows = 0;
    for (const { days, quantities, teu = 1 } of ofPort) {
      for (let row = 0; row < days.length; row++) {
        if (days[row] <= first || days[row] > last) continue;
        totals[weekdayOf(days[row])] += teu * quantities[row];
        rows++;
      }
    }
    const all = sum(totals);
    if (rows >= WEEKDAY_WEEKS / 2 && all > 0)
      shares.set(
        code,
        totals.map((total) => total / all),
      );
  }
  return shares;
}
