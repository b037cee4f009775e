// What the look-ahead policy works out once for a network: how far it looks, what lies beyond, and which lanes matter.
import { indexes, largest } from '../arrays.js';
import { cycleOf, lookAheadStart, type RepeatingFlow, repeatingFlow } from '../bound/repeating-flow.js';
import { InputError, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { callsPerPeriod } from '../network/services.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import { inFigures } from '../scenario/fields.js';

const HORIZON_DAYS = 98;
/** In and out, at the least. Half as many cost up to 1% more on networks of 45 ports. */
const LANES_A_PORT = 12;
/** As multiples of a typical cost. */
const NUDGE = 1e-6;
const COST_CEILING = 1e4;

type Steady = 'cycle' | 'fleetPrice' | 'portValue' | 'callValue' | 'laneFlow' | 'loadFlow' | 'dischargeFlow';

/** Plain data, so that threads can share it. */
export interface LookAheadSetup extends Pick<RepeatingFlow, Steady> {
  /** How many periods each decision plans, its own included. */
  horizon: number;
  /** How many periods beyond the current one a run must be able to show it. */
  reach: number;
  /** The lanes that it may use, as indexes into the network's. */
  lanes: Int32Array;
  /** By port, for how many periods its stock can stray before the policy's answer tells. */
  exposure: Float64Array;
  /** About how many arcs a decision has, which its time grows with. */
  arcCount: number;
  /** The size of the small costs that settle ties. */
  nudge: number;
  /** A cost above this stands for "never", and counts as this, so that the others keep their digits. */
  costCeiling: number;
  /** The cost of the repeating flow, which no policy can beat. */
  bound: number;
  /** For a run. */
  startStock: Float64Array;
}

/** The middle one of the usual holding, leasing and moving costs, so that no extreme kind of cost sets the scale. */
function typicalCost({ holdingCost, leasingCost, shipping }: LookAheadNetwork): number {
  const middle = (costs: Iterable<number>): number => {
    const positive = Float64Array.from(costs).filter((cost) => cost > 0);
    return positive.length === 0 ? 0 : positive.sort()[(positive.length - 1) >> 1];
  };
  const calls = shipping.services.flatMap((service) => service.calls);
  const moving = [...shipping.lanes.cost, ...calls.map((call) => call.loadCost + call.legCost + call.dischargeCost)];
  return middle([holdingCost, leasingCost, moving].map(middle)) || 1;
}

export function withCostsUpTo(network: LookAheadNetwork, ceiling: number): LookAheadNetwork {
  const { holdingCost, leasingCost, routes, shipping } = network;
  const capped = (costs: Float64Array): Float64Array =>
    costs.map((cost) => (cost < Infinity ? Math.min(cost, ceiling) : cost));
  return {
    ...network,
    holdingCost: capped(holdingCost),
    leasingCost: capped(leasingCost),
    routes: { ...routes, cost: capped(routes.cost) },
    shipping: { ...shipping, lanes: { ...shipping.lanes, cost: capped(shipping.lanes.cost) } },
  };
}

/** 14 weeks, or enough to see the end of any ride on a ship and of the lanes in regular use. */
function horizonOf({ shipping }: LookAheadNetwork, { laneFlow }: RepeatingFlow): number {
  const { periodDays, services, lanes } = shipping;
  const roundTrip = Math.ceil(largest(services.map(({ roundTripDays }) => roundTripDays)) / periodDays);
  const transit = largest(lanes.transit.filter((_, lane) => laneFlow[lane] > 0));
  return Math.max(Math.ceil(HORIZON_DAYS / periodDays), roundTrip + 3, transit + 3);
}

/** The lanes that the repeating flow uses, and those into and out of each port that come nearest to paying. */
function usefulLanes(network: LookAheadNetwork, steady: RepeatingFlow): Int32Array {
  const { shipping, portCount, meanImbalance, exportVariance, importVariance } = network;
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
  const enough = Math.max(LANES_A_PORT, 1.5 * Math.sqrt(portCount));
  /** Counts a lane for a port, unless that has enough. One with a capacity may be full, and so counts for less. */
  const admit = (counts: Float64Array, port: number, lane: number): boolean => {
    if (counts[port] >= enough) return false;
    const need = Math.abs(meanImbalance[port]) + Math.sqrt(exportVariance[port] + importVariance[port]);
    counts[port] += capacity[lane] >= need ? 1 : capacity[lane] / need;
    return true;
  };
  const [waysOut, waysIn] = [0, 1].map(() => new Float64Array(portCount));
  const kept = indexes(from.length)
    .sort((one, other) => loss[one] - loss[other])
    .filter((lane) =>
      [admit(waysOut, from[lane], lane), admit(waysIn, to[lane], lane), laneFlow[lane] > 0].includes(true),
    );
  return Int32Array.from(kept).sort();
}

export function prepareLookAhead(network: LookAheadNetwork): LookAheadSetup {
  const { portCount, shipping } = network;
  const typical = typicalCost(network);
  const costCeiling = COST_CEILING * typical;
  const steady = repeatingFlow(withCostsUpTo(network, costCeiling), cycleOf(network));
  const horizon = horizonOf(network, steady);
  const lanes = usefulLanes(network, steady);
  const arcCount = Math.round(horizon * (portCount + lanes.length + 3 * callsPerPeriod(shipping)));
  if (arcCount > LIMITS.lookAheadArcs) {
    const cause = `is too short: looking ${inFigures(horizon)} periods ahead, a decision would weigh ${inFigures(arcCount)} ways to move or keep a box, and the limit is ${inFigures(LIMITS.lookAheadArcs)}. Use longer periods`;
    throw new InputError([problemAt(['periodDays'], cause)]);
  }
  const { cycle, fleetPrice, portValue, callValue, laneFlow, loadFlow, dischargeFlow } = steady;
  return {
    cycle,
    fleetPrice,
    portValue,
    callValue,
    laneFlow,
    loadFlow,
    dischargeFlow,
    horizon,
    reach: horizon + largest(shipping.lanes.transit),
    lanes,
    // The whole lead time would keep too much: part of any shortfall is made good from nearer by.
    exposure: steady.leadTime.map((periods) => 1 + periods / 2),
    arcCount,
    nudge: NUDGE * typical,
    costCeiling,
    bound: steady.cost,
    startStock: lookAheadStart(network, steady),
  };
}
