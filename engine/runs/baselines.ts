// Thresholds and match-back pass no boxes on from a lane with a capacity, as the look-ahead policy does a period later.
import { unlimitedRoutes } from '../network/network.js';
import { isChainable } from '../network/routes.js';
import { inCanonicalOrder } from '../scenario/canonical-order.js';
import type { Scenario } from '../scenario/types.js';

export const CHAINED_FOR_BASELINES =
  'Some boxes can only get back by a chain through a lane with a capacity. For this comparison, thresholds and ' +
  'match-back may use such chains.';

/**
 * The scenario without its lanes' capacities, where thresholds and match-back would otherwise strand boxes, and any
 * saving over them would mean nothing. Null where they need no such help.
 */
export function withChainsForBaselines(scenario: Scenario): Scenario | null {
  if (scenario.lanes.every(isChainable)) return null;
  const { ports, portIndex } = inCanonicalOrder(scenario);
  const strandedFlows = (each: Scenario): number => {
    const { cost } = unlimitedRoutes(each).routes;
    const back = (from: string, to: string): number =>
      cost[(portIndex.get(to) as number) * ports.length + (portIndex.get(from) as number)];
    return each.demand.filter(({ from, to }) => back(from, to) === Infinity).length;
  };
  const stranded = strandedFlows(scenario);
  const lanes = scenario.lanes.map((lane) => (lane.capacity ? { ...lane, capacity: undefined } : lane));
  return stranded > 0 && strandedFlows({ ...scenario, lanes }) < stranded ? { ...scenario, lanes } : null;
}
