// Sampled demand for the coming periods. Every variant of a plan is projected on the same samples.
import { sum } from '../arrays.js';
import { seasonFactor } from '../demand/calendar.js';
import { BLOCK, flowBlock, RandomSource } from '../demand/sources.js';
import type { Network } from '../network/network.js';
import type { Laden } from './laden.js';
import { PROJECTED_PERIODS } from './types.js';

/** Totals by `[sample][period][port]`. */
export interface Futures {
  count: number;
  exports: Float64Array;
  returns: Float64Array;
}

/** A planner waits for the answer, so large networks get fewer samples. */
function sampleCount({ portCount, exportVariance, flows }: Network): number {
  if (sum(flows.profile?.sd ?? exportVariance) === 0) return 2;
  return portCount <= 30 ? 1_024 : portCount <= 100 ? 512 : 256;
}

/** One long stream of demand, cut into samples. */
export function drawFutures(network: Network, laden: Laden, seed: string): Futures {
  const { flows, portCount, codes } = network;
  const count = sampleCount(network);
  const rows = count * PROJECTED_PERIODS;
  const exports = new Float64Array(rows * portCount);
  const returns = new Float64Array(rows * portCount);
  for (let sample = 0; sample < count; sample++) returns.set(laden.knownReturns, sample * laden.knownReturns.length);
  const isKnown = Uint8Array.from({ length: flows.longestReturn + 1 }, (_, ago) => +laden.knownPeriodsAgo.has(ago));

  const stream = { seed, purpose: 'report', replication: 0 } as const;
  const source = new RandomSource(flows, codes, stream, PROJECTED_PERIODS);
  const levelSource = new RandomSource({ ...flows, profile: null }, codes, stream);
  for (let first = 0; first < rows; first += BLOCK) {
    const last = Math.min(first + BLOCK, rows);
    for (let flow = 0; flow < flows.from.length; flow++) {
      const [from, to, lag] = [flows.from[flow], flows.to[flow], flows.returnPeriods[flow]];
      source.fill(flow, first);
      for (let row = first; row < last; row++) {
        exports[row * portCount + from] += flowBlock[row - first];
        if ((row % PROJECTED_PERIODS) + lag < PROJECTED_PERIODS)
          returns[(row + lag) * portCount + to] += flowBlock[row - first];
      }
      // The same draw stands in for a shipment of the unknown past in a sample far away, where it is independent.
      if (flows.profile) levelSource.fill(flow, first);
      for (let row = first; row < last; row++) {
        const periodsAgo = lag - (row % PROJECTED_PERIODS);
        if (periodsAgo <= 0 || isKnown[periodsAgo]) continue;
        const quantity = seasonFactor(flows.seasons, flow, -periodsAgo) * flowBlock[row - first];
        returns[((row + rows / 2) % rows) * portCount + to] += quantity;
      }
    }
  }
  return { count, exports, returns };
}
