// What the look-ahead policy works out once for a network: how far it looks, what lies beyond, and which lanes matter.
import { average, indexes, largest, sum } from '../arrays.js';
import { cycleOf, lookAheadStart, type RepeatingFlow, repeatingFlow } from '../bound/repeating-flow.js';
import type { LookAheadNetwork, Shipping } from '../network/shipping.js';

const HORIZON_DAYS = 98;
const LANES_A_PORT = 12;
/** Of the mean leasing cost. */
const NUDGE = 1e-6;

type SteadyPrices = Pick<
  RepeatingFlow,
  'cycle' | 'fleetPrice' | 'portValue' | 'callValue' | 'leadTime' | 'laneFlow' | 'loadFlow' | 'dischargeFlow'
>;

/** Plain data, so that threads can share it. */
export interface LookAheadSetup extends SteadyPrices {
  /** How many periods each decision plans, its own included. */
  horizon: number;
  /** How many periods beyond the current one a run must be able to show it. */
  reach: number;
  /** The lanes that it may use, as indexes into the network's. */
  lanes: Int32Array;
  /** About how many arcs a decision has, which its time grows with. */
  arcCount: number;
  /** The size of the small costs that settle ties. */
  nudge: number;
  /** The cost of the repeating flow, which no policy can beat. */
  bound: number;
  /** For a run. */
  startStock: Float64Array;
}

const callsPerPeriod = ({ services, periodDays }: Shipping): number =>
  sum(services.map(({ calls, everyDays }) => (calls.length * periodDays) / everyDays));

function horizonOf({ shipping }: LookAheadNetwork): number {
  const { periodDays, services, lanes } = shipping;
  const roundTrip = largest(services.map(({ roundTripDays }) => roundTripDays));
  const longestWay = Math.max(Math.ceil(roundTrip / periodDays), largest(lanes.transit));
  return Math.max(Math.ceil(HORIZON_DAYS / periodDays), longestWay + 3);
}

/** The lanes that the repeating flow uses, and those into and out of each port that come nearest to paying. */
function usefulLanes({ shipping, portCount }: LookAheadNetwork, steady: RepeatingFlow): Int32Array {
  const { from, to, cost, transit, capacity } = shipping.lanes;
  const { cycle, portValue, fleetPrice, laneFlow } = steady;
  const loss = cost.map((price, lane) => {
    let gain = -Infinity;
    for (let phase = 0; phase < cycle; phase++) {
      const arrival = (phase + transit[lane]) % cycle;
      gain = Math.max(gain, portValue[arrival * portCount + to[lane]] - portValue[phase * portCount + from[lane]]);
    }
    return price + fleetPrice * transit[lane] - gain;
  });
  const [taken, given] = [0, 1].map(() => new Int32Array(portCount));
  const kept = indexes(from.length)
    .sort((one, other) => loss[one] - loss[other])
    .filter((lane) => {
      const isWanted = laneFlow[lane] > 0 || given[from[lane]] < LANES_A_PORT || taken[to[lane]] < LANES_A_PORT;
      // A lane with a capacity may be full, so it stands in for no other.
      if (capacity[lane] === Infinity) {
        given[from[lane]]++;
        taken[to[lane]]++;
      }
      return isWanted;
    });
  return Int32Array.from(kept).sort();
}

export function prepareLookAhead(
  network: LookAheadNetwork,
  steady: RepeatingFlow = repeatingFlow(network, cycleOf(network)),
): LookAheadSetup {
  const { cycle, fleetPrice, portValue, callValue, leadTime, laneFlow, loadFlow, dischargeFlow, cost } = steady;
  const horizon = horizonOf(network);
  const lanes = usefulLanes(network, steady);
  return {
    cycle,
    fleetPrice,
    portValue,
    callValue,
    leadTime,
    laneFlow,
    loadFlow,
    dischargeFlow,
    horizon,
    reach: horizon + largest(network.shipping.lanes.transit),
    lanes,
    arcCount: horizon * (network.portCount + lanes.length + 3 * callsPerPeriod(network.shipping)),
    nudge: NUDGE * (average(network.leasingCost) || 1),
    bound: cost,
    startStock: lookAheadStart(network, steady),
  };
}
