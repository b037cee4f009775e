// Groups dated demand into the finished periods of a window.
import { type Coverage, findMonthlyRows, type Grain, type MonthlyPart } from './coverage.js';
import { type Day, firstDayOfMonth, lastDayOfMonth, weekdayOf } from './days.js';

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

/** Days for which a feed delivered nothing: for one port's exports, or with null for any. */
export interface Unreported {
  port: string | null;
  firstDay: Day;
  lastDay: Day;
}

export interface PeriodHistory extends Periods {
  flows: FlowHistory[];
  /** Absent where there are no such days. */
  unreported?: Unreported[];
}

export interface DemandWindow {
  periodDays: number;
  from?: Day | null;
  to?: Day | null;
  lastPeriods?: number | null;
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

/** No port code holds a control character. */
export const routeKey = ({ from, to }: { from: string; to: string }): string => `${from}\n${to}`;

export const byRoute = (a: { from: string; to: string }, b: { from: string; to: string }): number =>
  a.from === b.from ? Number(a.to > b.to) - Number(a.to < b.to) : a.from < b.from ? -1 : 1;

const ALL_MONTHLY: MonthlyPart = { lastMonthlyRow: Infinity, monthlyUntil: Infinity };

/** Adds a flow's rows to its periods' totals: a monthly total evenly over its month, anything else on its day. */
export function addToPeriods(
  totals: number[] | Float64Array,
  { days, quantities }: Pick<DatedFlow, 'days' | 'quantities'>,
  { firstDay, periodDays, count }: Periods,
  { lastMonthlyRow, monthlyUntil }: MonthlyPart,
): void {
  const add = (day: Day, quantity: number): void => {
    const period = Math.floor((day - firstDay) / periodDays);
    if (period >= 0 && period < count) totals[period] += quantity;
  };
  const ownMonths = monthlyUntil === Infinity ? undefined : findMonthlyRows(days);
  for (let row = 0; row < days.length; row++) {
    const day = days[row];
    const isMonthly = day <= (lastMonthlyRow ?? -Infinity);
    const span = isMonthly ? undefined : ownMonths?.get(day);
    if (!isMonthly && !span) {
      add(day, quantities[row]);
      continue;
    }
    const [first, last] = [firstDayOfMonth(day), lastDayOfMonth(day)];
    const [from, until] = span ?? [first, day === lastMonthlyRow ? (monthlyUntil ?? last) : last];
    for (let within = from; within <= until; within++) add(within, quantities[row] / (last - first + 1));
  }
}

/**
 * Flows with nothing in any of the periods are left out.
 * @param rows the history's coverage, or a grain that all its rows share
 */
export function groupIntoPeriods(
  flows: DatedFlow[],
  periods: Periods,
  rows: Grain | MonthlyPart = 'day',
): PeriodHistory {
  const monthly = typeof rows === 'object' ? rows : rows === 'month' ? ALL_MONTHLY : {};
  const byPair = new Map<string, FlowHistory>();
  for (const flow of flows) {
    const { from, to } = flow;
    const key = routeKey(flow);
    const history = byPair.get(key) ?? { from, to, quantities: new Array<number>(periods.count).fill(0) };
    byPair.set(key, history);
    addToPeriods(history.quantities, flow, periods, monthly);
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
    ...history,
    firstDay: history.firstDay + start * history.periodDays,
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
