import { toGains, withTiesBroken } from '../transport/gains.js';
import { TransportSolver } from '../transport/solver.js';
import type { Links } from './routes.js';

export interface MeanFlow {
  cost: number;
  /** Empties on their way to each port. */
  underWay: Float64Array;
}

/** The cheapest steady flow of empties that evens out the mean imbalances. */
export function cheapestMeanFlow(links: Links, meanImbalance: Float64Array): MeanFlow {
  const portCount = meanImbalance.length;
  const solver = new TransportSolver(toGains(withTiesBroken(links.cost), portCount));
  solver.solve(meanImbalance);
  const flow = { cost: 0, underWay: new Float64Array(portCount) };
  for (const { from, to, quantity } of solver.moves()) {
    flow.cost += quantity * links.cost[from * portCount + to];
    flow.underWay[to] += quantity * links.transit[from * portCount + to];
  }
  return flow;
}
