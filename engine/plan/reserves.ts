// Thresholds are the same in every period and know nothing of bookings. So that a port does not send away the boxes
// that its bookings need, it keeps a reserve up to its last booked period.
import { indexes } from '../arrays.js';
import { certainIn, factorIn } from '../demand/calendar.js';
import { rowOf } from '../demand/profile.js';
import type { Network } from '../network/network.js';
import type { Laden } from './laden.js';
import type { Holdings, Position } from './position.js';
import { PROJECTED_PERIODS } from './types.js';

/** In deviations of one period's exports: enough nine times in ten. */
const MARGIN = 1.28;

const byPeriodAndPort = (portCount: number): Float64Array[] =>
  indexes(PROJECTED_PERIODS).map(() => new Float64Array(portCount));

/** The empties that join each port's stock at the end of each period, if nothing more is ordered. */
function expectedInflow({ flows, portCount }: Network, { arrivals }: Holdings, laden: Laden): Float64Array[] {
  const inflow = byPeriodAndPort(portCount);
  for (const [period, ofPeriod] of inflow.entries()) {
    ofPeriod.set(laden.expectedReturns.subarray(period * portCount, (period + 1) * portCount));
    for (const [flow, lag] of flows.returnPeriods.entries()) {
      const shipped = period - lag;
      if (shipped < 0) continue;
      ofPeriod[flows.to[flow]] +=
        certainIn(flows, flow, shipped) + factorIn(flows, flow, shipped) * flows.drawMean[flow];
    }
  }
  for (const { to, quantity, periods } of arrivals) {
    if (periods <= PROJECTED_PERIODS) inflow[periods - 1][to] += quantity;
  }
  return inflow;
}

/** −1 for a port with no bookings. */
function lastBookedPeriods({ flows, portCount }: Network): Int32Array {
  const last = new Int32Array(portCount).fill(-1);
  for (const period of indexes(PROJECTED_PERIODS)) {
    for (const [flow, from] of flows.from.entries()) if (certainIn(flows, flow, period) > 0) last[from] = period;
  }
  return last;
}

export function reservesOf(network: Network, holdings: Holdings, laden: Laden): Position['reserves'] {
  const reserves = byPeriodAndPort(network.portCount);
  const { profile } = network.flows;
  if (!profile) return reserves;
  const inflow = expectedInflow(network, holdings, laden);
  for (const [port, last] of lastBookedPeriods(network).entries()) {
    let neededNext = 0;
    for (let period = last; period >= 0; period--) {
      const entry = rowOf(profile, period) + port;
      neededNext = profile.mean[entry] + Math.max(MARGIN * profile.sd[entry], neededNext - inflow[period][port]);
      reserves[period][port] = neededNext;
    }
  }
  return reserves;
}
