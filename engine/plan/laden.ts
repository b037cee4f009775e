// Laden boxes that are still out. One shipped k periods ago on a flow with a return lag of r comes back at the end of
// period r − k, counted from 0, so the first r periods' returns are already on their way.
import { seasonFactor } from '../demand/calendar.js';
import type { Network } from '../network/network.js';
import { toLegs } from './position.js';
import { type PastPeriod, PROJECTED_PERIODS } from './types.js';

export interface Laden {
  /** Of the periods that history covers. */
  knownPeriodsAgo: Set<number>;
  /** What history says comes back, by `[period][port]`. */
  knownReturns: Float64Array;
  /** The same with the demand model's means for the other periods, and for as long as any is out. */
  expectedReturns: Float64Array;
  /** All that is out, by the port where it comes back. */
  byPort: Float64Array;
  /** The part of the total that the demand model supplied, and its variance. */
  estimated: number;
  variance: number;
}

export function ladenStillOut(network: Network, recentDemand: PastPeriod[]): Laden {
  const { portCount, flows } = network;
  const laden: Laden = {
    knownPeriodsAgo: new Set(recentDemand.map(({ periodsAgo }) => periodsAgo)),
    knownReturns: new Float64Array(PROJECTED_PERIODS * portCount),
    expectedReturns: new Float64Array(flows.longestReturn * portCount),
    byPort: new Float64Array(portCount),
    estimated: 0,
    variance: 0,
  };
  const lagOf = new Map<number, number>();
  for (const [flow, lag] of flows.returnPeriods.entries()) {
    lagOf.set(flows.from[flow] * portCount + flows.to[flow], lag);
    let [level, squares] = [0, 0];
    for (let periodsAgo = 1; periodsAgo <= lag; periodsAgo++) {
      const factor = laden.knownPeriodsAgo.has(periodsAgo) ? 0 : seasonFactor(flows.seasons, flow, -periodsAgo);
      laden.expectedReturns[(lag - periodsAgo) * portCount + flows.to[flow]] += factor * flows.drawMean[flow];
      level += factor;
      squares += factor * factor;
    }
    laden.byPort[flows.to[flow]] += level * flows.drawMean[flow];
    laden.estimated += level * flows.drawMean[flow];
    laden.variance += squares * flows.drawVariance[flow];
  }
  for (const { periodsAgo, flows: shipped } of recentDemand) {
    for (const { from, to, quantity } of toLegs(network, shipped)) {
      const period = (lagOf.get(from * portCount + to) ?? 0) - periodsAgo;
      if (period < 0) continue;
      laden.byPort[to] += quantity;
      laden.expectedReturns[period * portCount + to] += quantity;
      if (period < PROJECTED_PERIODS) laden.knownReturns[period * portCount + to] += quantity;
    }
  }
  return laden;
}
