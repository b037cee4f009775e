// The periods of a history in which a feed delivered nothing. Their zeros are no demand.
import { average } from '../arrays.js';
import type { FlowHistory, PeriodHistory } from './periods.js';

/** For each period, whether all its days were reported: for a port's exports, or with null for the network as a whole. */
export function reportedPeriods(history: PeriodHistory, port: string | null): boolean[] {
  const { firstDay, periodDays, count, unreported = [] } = history;
  const gaps = unreported.filter((gap) => gap.port === null || gap.port === port);
  const reported = Array.from({ length: count }, (_, period) => {
    const start = firstDay + period * periodDays;
    return !gaps.some((gap) => gap.firstDay < start + periodDays && gap.lastDay >= start);
  });
  return reported.includes(true) ? reported : reported.fill(true);
}

/** For what needs every period: a flow's mean stands in where it was not reported. */
export function withGapsFilled(history: PeriodHistory): PeriodHistory {
  if (!history.unreported) return history;
  const filled = (flow: FlowHistory): FlowHistory => {
    const reported = reportedPeriods(history, flow.from);
    const mean = average(flow.quantities.filter((_, period) => reported[period]));
    return { ...flow, quantities: flow.quantities.map((quantity, period) => (reported[period] ? quantity : mean)) };
  };
  return { ...history, flows: history.flows.map(filled) };
}
