/**
 * The cheapest flow of mean demand that repeats over a cycle of periods: within the slots, with the expected holding
 * and leasing cost of each port's mean stock, and with as many boxes as the fleet has. The means of any policy's run
 * form such a flow, and the stock cost is convex, so no policy's long-run cost is below this one's.
 *
 * The fleet is a side constraint. With a price λ on a box's period the rest is a minimum-cost flow, whose cost plus
 * λ · (boxes used − fleet) is concave in λ, and a bound at every λ. Cutting planes find the best, each solve starting
 * from the last, and the flows on its two sides are blended into one that uses the fleet exactly.
 */
import { average, indexes, lowestBy, sum } from '../arrays.js';
import { LIMITS } from '../limits.js';
import { callsPerPeriod, voyagesToRepeat } from '../network/services.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import { commonCycle } from '../scenario/time.js';
import type { CycleGraph, Way } from './cycle-graph.js';
import { type PricedFlow, PricedFlows } from './priced-flow.js';

const MOST_CUTS = 40;
/** The share of the cost by which the bound may fall short of the best. */
const TOLERANCE = 1e-7;
/** Nodes times arcs, which the time grows with: this much takes about a second. */
const MOST_WORK = 4e7;

export interface RepeatingFlow {
  /** A period. This is the lower bound. */
  cost: number;
  cycle: number;
  /** What one more box in the fleet would save a period. */
  fleetPrice: number;
  /** What one more box is worth at a port at the start of a period, by `[phase][port]`. Only differences count. */
  portValue: Float64Array;
  /** The same aboard a ship as it leaves, by `[phase of its departure][pattern call]`. */
  callValue: Float64Array;
  /** After the moves, by `[phase][port]`. */
  stock: Float64Array;
  /** Boxes a period: by lane, and by pattern call. */
  laneFlow: Float64Array;
  loadFlow: Float64Array;
  legFlow: Float64Array;
  dischargeFlow: Float64Array;
  /** By port: the empties that arrive in a period, and for how many periods they have been under way. */
  inflow: Float64Array;
  leadTime: Float64Array;
}

/** The cycle in which both seasons and ships repeat, or 1 where a flow over it would take too long. */
export function cycleOf({ shipping, flows, portCount }: LookAheadNetwork, mostWork = MOST_WORK): number {
  const { services, periodDays, lanes } = shipping;
  const regular = services.filter(({ calls }) => calls.length > 0);
  const lengths = regular.map((service) =>
    Math.round((voyagesToRepeat(service, periodDays) * service.everyDays) / periodDays),
  );
  const cycle = commonCycle([flows.seasons.cycle, ...lengths], LIMITS.seasonCycle);
  const calls = callsPerPeriod(shipping);
  const [nodes, arcs] = [portCount + 2 * calls, lanes.from.length + 2 * portCount + 4 * calls];
  return cycle * cycle * nodes * arcs <= mostWork ? cycle : 1;
}

const boundOf = ({ cost, excess, fleetPrice }: PricedFlow): number => cost + fleetPrice * excess;

/** The flows on either side of the best price: one with too many boxes, and one with too few. At an end, only one. */
function bracket(flows: PricedFlows, [lowest, highest]: [number, number], guess: number): PricedFlow[] {
  let last = flows.at(guess);
  const towards = last.excess > 0 ? highest : lowest;
  let other = last;
  // In growing steps, since a solve is the quicker the nearer its price is to the last.
  for (let share = 1 / 16; last.excess * other.excess > 0; share = Math.min(1, 4 * share)) {
    if (last.fleetPrice === towards) return [last];
    [other, last] = [last, flows.at(share === 1 ? towards : guess + share * (towards - guess))];
  }
  if (last.excess === 0) return [last];
  let [over, under] = last.excess > 0 ? [last, other] : [other, last];
  for (let cuts = 0; cuts < MOST_CUTS; cuts++) {
    const price = (under.cost - over.cost) / (over.excess - under.excess);
    const atMost = over.cost + price * over.excess;
    const isInside = price > over.fleetPrice && price < under.fleetPrice;
    if (!isInside || atMost - Math.max(boundOf(over), boundOf(under)) <= TOLERANCE * Math.abs(atMost)) break;
    const cut = flows.at(price);
    if (cut.excess > 0) over = cut;
    else under = cut;
  }
  return [over, under];
}

function leadTimes(
  graph: CycleGraph,
  flow: Float64Array,
  portCount: number,
): Pick<RepeatingFlow, 'inflow' | 'leadTime'> {
  const used = indexes(flow.length).filter((way) => flow[way] > 0);
  const arriving = new Float64Array(graph.nodeCount);
  for (const way of used) arriving[graph.ways[way].head] += flow[way];
  // Box-periods under way, summed over what arrives at each node. Boxes can stay aboard round after round.
  let waited = new Float64Array(graph.nodeCount);
  for (let round = 0; round < 2 * LIMITS.voyageCalls; round++) {
    const further = new Float64Array(graph.nodeCount);
    for (const way of used) {
      const { tail, head, periods } = graph.ways[way];
      const aboard = graph.portOf(tail) < 0 && arriving[tail] > 0 ? waited[tail] / arriving[tail] : 0;
      further[head] += flow[way] * (periods + aboard);
    }
    waited = further;
  }
  const meanAt = (byNode: Float64Array): Float64Array =>
    Float64Array.from(indexes(portCount), (port) =>
      average(indexes(graph.cycle).map((phase) => byNode[graph.portNode(phase, port)])),
    );
  const inflow = meanAt(arriving);
  return {
    inflow,
    leadTime: meanAt(waited).map((periods, port) => (inflow[port] > 1e-9 ? periods / inflow[port] : 0)),
  };
}

/** In a phase without the call, a dated sailing gets the value of the last departure before it. */
function callValues({ departure, cycle }: CycleGraph, price: Float64Array): Float64Array {
  const nodes = departure.slice();
  const width = nodes.length / cycle;
  for (let slot = width; slot < 2 * nodes.length; slot++)
    nodes[slot % nodes.length] ||= nodes[(slot - width) % nodes.length];
  return Float64Array.from(nodes, (node) => price[node]);
}

/** @param cycle 1 for the steady flow of an average period, or `cycleOf(network)` */
export function repeatingFlow(network: LookAheadNetwork, cycle: number): RepeatingFlow {
  const { portCount, holdingCost, leasingCost, shipping } = network;
  const flows = new PricedFlows(network, cycle);
  const { graph } = flows;
  const guess = cycle === 1 ? 0 : repeatingFlow(network, 1).fleetPrice;
  const sides = bracket(flows, [-Math.min(...holdingCost), Math.min(...leasingCost)], guess);
  const best = lowestBy(sides, (side) => -boundOf(side));

  const [over, under = over] = sides;
  const share = over === under ? 0 : over.excess / (over.excess - under.excess);
  const blend = (key: 'flow' | 'spare'): Float64Array =>
    over[key].map((boxes, index) => boxes + share * (under[key][index] - boxes));
  const flow = blend('flow');
  const stock = blend('spare').map((spare, slot) => spare + flows.demand.exports[slot]);
  if (over === under) {
    // At an end of the prices, what is over or short lies where that costs least.
    const port = lowestBy(indexes(portCount), (each) => (over.excess > 0 ? leasingCost : holdingCost)[each]);
    for (let slot = port; slot < stock.length; slot += portCount) stock[slot] -= over.excess;
  }
  const flowBy = (kind: Way['kind'], count: number): Float64Array => {
    const totals = new Float64Array(count);
    for (const [index, way] of graph.ways.entries()) if (way.kind === kind) totals[way.item] += flow[index] / cycle;
    return totals;
  };
  const level = average(best.price.subarray(1, 1 + stock.length));
  const price = best.price.map((value) => value - level);
  return {
    cost: Math.max(0, boundOf(best)),
    cycle,
    fleetPrice: best.fleetPrice,
    portValue: price.slice(1, 1 + stock.length),
    callValue: callValues(graph, price),
    stock,
    laneFlow: flowBy('lane', shipping.lanes.from.length),
    loadFlow: flowBy('load', shipping.patternCalls),
    legFlow: flowBy('leg', shipping.patternCalls),
    dischargeFlow: flowBy('discharge', shipping.patternCalls),
    ...leadTimes(graph, flow, portCount),
  };
}

/**
 * Where the boxes are when a run begins, if the scenario does not say. Nothing is under way then, so each port holds
 * its stock in the repeating flow, and the boxes that would be on their way to it.
 */
export function lookAheadStart(network: LookAheadNetwork, { stock, inflow, leadTime }: RepeatingFlow): Float64Array {
  const { initialStock, meanLaden, fleetSize, portCount } = network;
  if (initialStock) return initialStock;
  const wanted = meanLaden.map((laden, port) => Math.max(0, laden + stock[port] + inflow[port] * leadTime[port]));
  const total = sum(wanted);
  return wanted.map((boxes) => (total > 0 ? (boxes * fleetSize) / total : fleetSize / portCount));
}
