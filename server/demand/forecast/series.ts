// Sums of a forecast's flows: a port's exports, one flow, one type, or all.
import type { FlowForecast, FlowKey, FlowWeight, Forecast } from '../../../engine/forecast/types.js';
import { tidyQuantity } from '../bookings.js';
import type { Scope } from './changes.js';

export const isInScope = ({ from, to, equipment }: Scope, flow: FlowKey): boolean =>
  (!from || flow.from === from) && (!to || flow.to === to) && (!equipment || flow.equipment === equipment);

/** Whether the forecast has flows that a scope takes in. Quick for any number of scopes. */
export function demandFinder({ flows }: Forecast): (scope: Scope) => boolean {
  const keys = new Set<string>();
  for (const flow of flows)
    for (const from of [flow.from, null])
      for (const to of [flow.to, null])
        for (const equipment of [flow.equipment, null]) keys.add([from, to, equipment].join('\n'));
  return ({ from, to, equipment }) => keys.has([from, to, equipment].join('\n'));
}

/** Counts boxes where the scope names a type, and else TEU. */
export const weightIn =
  (scope: Scope): FlowWeight =>
  (flow) =>
    isInScope(scope, flow) ? (scope.equipment ? 1 : (flow.teu ?? 1)) : 0;

function weightedSum(
  flows: FlowForecast[],
  count: number,
  weightOf: FlowWeight,
  valuesOf: (flow: FlowForecast) => ArrayLike<number> | undefined,
): number[] {
  const sums = new Array<number>(count).fill(0);
  for (const [index, flow] of flows.entries()) {
    const [weight, values] = [weightOf(flow, index), valuesOf(flow)];
    if (weight === 0 || !values) continue;
    for (let week = 0; week < count; week++) sums[week] += weight * values[week];
  }
  return sums.map(tidyQuantity);
}

/** One for each week of the forecast. */
export const meansOf = ({ flows, count }: Pick<Forecast, 'flows' | 'count'>, weightOf: FlowWeight): number[] =>
  weightedSum(flows, count, weightOf, ({ mean }) => mean);

export const bookingsOf = ({ flows, count }: Forecast, weightOf: FlowWeight): number[] =>
  weightedSum(flows, count, weightOf, ({ booked }) => booked);

/** One for each week of the forecast's history. NaN where the week is missing. */
export const historyOf = ({ flows, history }: Pick<Forecast, 'flows' | 'history'>, weightOf: FlowWeight): number[] =>
  weightedSum(flows, history.count, weightOf, ({ past }) => past?.quantities);

export const GROUPINGS = {
  ORIGIN: ['from'],
  ROUTE: ['from', 'to'],
  EQUIPMENT: ['equipment'],
} satisfies Record<string, (keyof Scope)[]>;

const RANKED_WEEKS = 13;

/** The parts of a scope, largest first. Overrides do not reorder them, so a row stays put when it is typed over. */
export function partsOf(
  { withOverrides, withoutOverrides }: Record<'withOverrides' | 'withoutOverrides', Forecast>,
  scope: Scope,
  keys: (keyof Scope)[],
): Scope[] {
  const parts = new Map<string, { scope: Scope; teu: number }>();
  for (const [index, flow] of withOverrides.flows.entries()) {
    if (!isInScope(scope, flow) || keys.some((key) => !flow[key])) continue;
    const id = keys.map((key) => flow[key]).join('\n');
    const part = parts.get(id) ?? {
      scope: { ...scope, ...Object.fromEntries(keys.map((key) => [key, flow[key]])) },
      teu: 0,
    };
    const means = withoutOverrides.flows[index]?.mean.subarray(0, RANKED_WEEKS) ?? [];
    for (const mean of means) part.teu += mean * (flow.teu ?? 1);
    parts.set(id, part);
  }
  return [...parts.values()].sort((a, b) => b.teu - a.teu).map((part) => part.scope);
}
