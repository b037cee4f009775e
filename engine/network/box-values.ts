import { average, sharedFloats } from '../arrays.js';
import type { Flows } from '../demand/flows.js';
import { BLOCK, RandomSource } from '../demand/sources.js';
import { DemandStream } from '../demand/stream.js';
import { toGains, withTiesBroken } from '../transport/gains.js';
import { IDLE, TransportSolver } from '../transport/solver.js';
import type { Links } from './routes.js';

/**
 * The mean dual price of each port when one period's imbalances are evened out. Repositioning cost is close to linear
 * in the imbalances with these prices, which makes them a control variate. Any prices would keep estimates unbiased.
 */
export function meanBoxValues(routes: Links, flows: Flows, codes: string[]): Float64Array {
  const portCount = codes.length;
  // A stand-in cost for missing routes keeps the solver's reward out of the prices.
  const dearest = routes.cost.reduce((most, cost) => (cost < Infinity ? Math.max(most, cost) : most), 0);
  const solver = new TransportSolver(
    toGains(withTiesBroken(routes.cost.map((cost) => Math.min(cost, dearest))), portCount),
  );
  const withoutLags = { ...flows, returnPeriods: new Int32Array(flows.from.length), longestReturn: 0 };
  const source = new RandomSource(flows, codes, { seed: '', purpose: 'pilot', replication: 0 });
  const demand = new DemandStream(withoutLags, portCount, source);

  const offers = new Float64Array(portCount);
  const totals = new Float64Array(portCount);
  const counts = new Int32Array(portCount);
  for (let period = 0; period < (portCount > 50 ? BLOCK : 4 * BLOCK); period++) {
    const row = demand.advanceTo(period) * portCount;
    for (let port = 0; port < portCount; port++) offers[port] = demand.returns[row + port] - demand.exports[row + port];
    solver.solve(offers);
    const active = [...solver.side.keys()].filter((port) => solver.side[port] !== IDLE);
    const level = average(active.map((port) => solver.boxValue(port)));
    for (const port of active) {
      totals[port] += solver.boxValue(port) - level;
      counts[port]++;
    }
  }
  const values = sharedFloats(portCount);
  for (let port = 0; port < portCount; port++) values[port] = totals[port] / Math.max(1, counts[port]);
  return values;
}
