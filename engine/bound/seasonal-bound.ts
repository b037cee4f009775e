import { withCostsUpTo } from '../look-ahead/setup.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import { cycleOf, type RepeatingFlow, repeatingFlow } from './repeating-flow.js';

/** As for `cycleOf`. An optimization can spare ten seconds or so for a bound, which a plan cannot. */
const MOST_WORK = 6e8;

/** The bound over the seasons' cycle, where the policy's own setup had no time for it; else the setup's. */
export function seasonalBound({
  network,
  setup: { bound, cycle, costCeiling },
}: {
  network: LookAheadNetwork;
  setup: { bound: number; cycle: number; costCeiling: number };
}): Pick<RepeatingFlow, 'cost' | 'cycle'> {
  const longer = cycleOf(network, MOST_WORK);
  if (longer === cycle) return { cost: bound, cycle };
  return { cost: repeatingFlow(withCostsUpTo(network, costCeiling), longer).cost, cycle: longer };
}
