// Groups dated demand into the finished periods of a window.
import { type Day, dateOfDay, dayOfDate, weekdayOf } from './days.js';

/** One flow's bookings, in any order. A flow may be given more than once. */
export interface DatedFlow {
  from: string;
  to: string;
  days: ArrayLike<Day> & Iterable<Day>;
  quantities: ArrayLike<number>;
}

export interface FlowHistory {
  from: string;
  to: string;
  /** One for each period, oldest first. A period with no bookings is zero. */
  quantities: number[];
}

export interface Periods {
  firstDay: Day;
  periodDays: number;
  count: number;
}

export interface PeriodHistory extends Periods {
  flows: FlowHistory[];
}

export interface DemandWindow {
  periodDays: number;
  from?: Day | null;
  to?: Day | null;
  lastPeriods?: number | null;
}

export type Grain = 'day' | 'week' | 'month';

/** The days that a history speaks for, which can reach past its first and last dates. */
export interface Coverage {
  firstBooking: Day;
  lastBooking: Day;
  from: Day;
  to: Day;
  grain: Grain;
}

const FRIDAY = 4;
/** With fewer dates than this, a history may have missed the weekend by chance. */
const DATES_TO_SHOW_WORKING_WEEKS = 5;

function lastDayOfMonth(day: Day): Day {
  const date = dateOfDay(day);
  return dayOfDate(new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1, 0)));
}

/**
 * A weekly total dated Monday stands for its whole week, and a Monday-to-Friday history has finished its week on
 * Friday. Without this, both would lose their latest period as unfinished.
 */
export function coverageOf(bookingDays: Iterable<Day>): Coverage | null {
  const days = [...new Set(bookingDays)].sort((a, b) => a - b);
  if (days.length === 0) return null;
  const firstBooking = days[0];
  const lastBooking = days[days.length - 1];
  const covering = (grain: Grain, from: Day, to: Day): Coverage => ({ firstBooking, lastBooking, from, to, grain });

  if (days.length > 1 && days.every((day) => dateOfDay(day).getUTCDate() === 1)) {
    return covering('month', firstBooking, lastDayOfMonth(lastBooking));
  }
  if (days.length > 1 && days.every((day) => day === lastDayOfMonth(day))) {
    return covering('month', firstBooking - dateOfDay(firstBooking).getUTCDate() + 1, lastBooking);
  }
  if (days.every((day) => (day - firstBooking) % 7 === 0)) return covering('week', firstBooking - 6, lastBooking + 6);
  const endsWorkingWeek =
    days.length >= DATES_TO_SHOW_WORKING_WEEKS &&
    weekdayOf(lastBooking) === FRIDAY &&
    days.every((day) => weekdayOf(day) <= FRIDAY);
  return covering('day', firstBooking, endsWorkingWeek ? lastBooking + 2 : lastBooking);
}

/** Periods run from the window's first day. With none, periods of whole weeks start on a Monday. */
export function finishedPeriods(coverage: Coverage, window: DemandWindow): Periods {
  const { periodDays } = window;
  const from = Math.max(coverage.from, window.from ?? -Infinity);
  const to = Math.min(coverage.to, window.to ?? Infinity);
  const anchor =
    window.from ?? (periodDays % 7 === 0 ? from + ((7 - weekdayOf(from)) % 7) : Math.max(from, coverage.firstBooking));
  const firstDay = anchor + Math.max(0, Math.ceil((from - anchor) / periodDays)) * periodDays;
  const count = Math.max(0, Math.floor((to + 1 - firstDay) / periodDays));
  const kept = Math.min(count, window.lastPeriods ?? count);
  return { firstDay: firstDay + (count - kept) * periodDays, periodDays, count: kept };
}

// Sums then come out the same in whatever order their rows were stored.
const withoutRoundingNoise = (quantity: number): number => Math.round(quantity * 1e6) / 1e6;

export const byRoute = (a: { from: string; to: string }, b: { from: string; to: string }): number =>
  a.from === b.from ? Number(a.to > b.to) - Number(a.to < b.to) : a.from < b.from ? -1 : 1;

/** The days over which a record's quantity is spread: a monthly total over its month, anything else on its day. */
function daysOfRecord(day: Day, grain: Grain): [first: Day, last: Day] {
  return grain === 'month' ? [day - dateOfDay(day).getUTCDate() + 1, lastDayOfMonth(day)] : [day, day];
}

/** Flows with nothing in any of the periods are left out. */
export function groupIntoPeriods(flows: DatedFlow[], periods: Periods, grain: Grain = 'day'): PeriodHistory {
  const byPair = new Map<string, FlowHistory>();
  for (const { from, to, days, quantities } of flows) {
    const key = `${from}\n${to}`;
    const history = byPair.get(key) ?? { from, to, quantities: new Array<number>(periods.count).fill(0) };
    byPair.set(key, history);
    for (let row = 0; row < days.length; row++) {
      const [first, last] = daysOfRecord(days[row], grain);
      for (let day = first; day <= last; day++) {
        const period = Math.floor((day - periods.firstDay) / periods.periodDays);
        if (period >= 0 && period < periods.count) history.quantities[period] += quantities[row] / (last - first + 1);
      }
    }
  }
  const grouped = [...byPair.values()];
  for (const { quantities } of grouped) {
    for (let period = 0; period < periods.count; period++)
      quantities[period] = withoutRoundingNoise(quantities[period]);
  }
  return { ...periods, flows: grouped.filter(hasDemand).sort(byRoute) };
}

const hasDemand = (flow: FlowHistory): boolean => flow.quantities.some((quantity) => quantity > 0);

export const periodStarts = ({ firstDay, periodDays, count }: Periods): Day[] =>
  Array.from({ length: count }, (_, period) => firstDay + period * periodDays);

/** The periods from `start` up to, but not including, `end`. */
export function sliceHistory(history: PeriodHistory, start: number, end: number): PeriodHistory {
  return {
    firstDay: history.firstDay + start * history.periodDays,
    periodDays: history.periodDays,
    count: end - start,
    flows: history.flows.map((flow) => ({ ...flow, quantities: flow.quantities.slice(start, end) })).filter(hasDemand),
  };
}

export function sumOfFlows(flows: FlowHistory[], count: number): number[] {
  const totals = new Array<number>(count).fill(0);
  for (const { quantities } of flows)
    for (let period = 0; period < count; period++) totals[period] += quantities[period];
  return totals.map(withoutRoundingNoise);
}
