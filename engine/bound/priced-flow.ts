// The cheapest repeating flow of mean demand, if a box can be had for a price a period and the fleet is no limit.
import { average, indexes, largest, sum } from '../arrays.js';
import { seasonFactor } from '../demand/calendar.js';
import { rowOf } from '../demand/profile.js';
import { FlowProblem, ROOT } from '../flow/problem.js';
import { NetworkSimplex } from '../flow/simplex.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import { CycleGraph } from './cycle-graph.js';
import { stockTangents, type Tangents } from './stock-tangents.js';

export interface PricedFlow {
  fleetPrice: number;
  /** A period, without the price of the boxes. */
  cost: number;
  /** How many more boxes it takes than the fleet has. */
  excess: number;
  /** By way of the graph, each time that the cycle comes round. */
  flow: Float64Array;
  /** What is left once the mean exports have gone, by `[phase][port]`. */
  spare: Float64Array;
  /** By node. */
  price: Float64Array;
}

/** By `[phase][port]`: mean exports, their deviation, and what the previous period's returns leave after them. */
function demandOver(network: LookAheadNetwork, cycle: number): Record<'exports' | 'sd' | 'supply', Float64Array> {
  const { portCount, flows, meanExports, exportVariance, meanImbalance } = network;
  const { profile, seasons } = flows;
  const sdIn = (phase: number, port: number): number =>
    profile ? profile.sd[rowOf(profile, profile.lead * profile.cycle + phase) + port] : Math.sqrt(exportVariance[port]);
  if (cycle === 1) {
    const sd = meanExports.map((_, port) => average(indexes(seasons.cycle).map((phase) => sdIn(phase, port))));
    return { exports: meanExports, sd, supply: meanImbalance };
  }
  const [exports, returns] = [0, 1].map(() => new Float64Array(cycle * portCount));
  for (let flow = 0; flow < flows.from.length; flow++) {
    for (let phase = 0; phase < cycle; phase++) {
      const mean = flows.drawMean[flow] * seasonFactor(seasons, flow, phase);
      exports[phase * portCount + flows.from[flow]] += mean;
      returns[((phase + flows.returnPeriods[flow] + 1) % cycle) * portCount + flows.to[flow]] += mean;
    }
  }
  const sd = exports.map((_, slot) => sdIn(Math.floor(slot / portCount), slot % portCount));
  return { exports, sd, supply: returns.map((boxes, slot) => boxes - exports[slot]) };
}

export class PricedFlows {
  readonly graph: CycleGraph;
  readonly demand: ReturnType<typeof demandOver>;
  private readonly tangents: Tangents[];
  private readonly problem = new FlowProblem();
  private readonly simplex = new NetworkSimplex();
  /** More boxes than any lane would sensibly carry in a period. */
  private readonly plenty: number;
  /** Of a box that appears or vanishes, which keeps the prices finite where ships cannot carry the mean. */
  private readonly overflowCost: number;

  constructor(
    private readonly network: LookAheadNetwork,
    cycle: number,
  ) {
    const { shipping, portCount, holdingCost, leasingCost, routes } = network;
    this.graph = new CycleGraph(shipping, portCount, cycle);
    this.demand = demandOver(network, cycle);
    this.tangents = indexes(portCount).map((port) => stockTangents(network, port));
    this.plenty = network.fleetSize + sum(this.demand.exports) + 1;
    const year = Math.max(52, 364 / shipping.periodDays);
    const dearestRoute = largest(routes.cost.filter((cost) => cost < Infinity));
    this.overflowCost = year * (largest(holdingCost) + largest(leasingCost)) + 4 * dearestRoute + 1;
  }

  /** @param fleetPrice between minus the lowest holding cost and the lowest leasing cost */
  at(fleetPrice: number): PricedFlow {
    const { graph, problem, simplex, network, demand } = this;
    this.write(fleetPrice);
    const status = simplex.solve(problem);
    if (status !== 'optimal') throw new Error(`The repeating flow is ${status}.`);

    const flow = simplex.flow.slice(0, graph.ways.length);
    const spare = demand.sd.map(
      (_, slot) => simplex.flow[flow.length + 2 * slot] - simplex.flow[flow.length + 2 * slot + 1],
    );
    let boxPeriods = sum(spare);
    for (let way = 0; way < flow.length; way++) boxPeriods += flow[way] * graph.ways[way].periods;
    // An arc's cost is counted from its lowest flow, at which stock still lies on the line of leasing.
    let total = problem.costOf(simplex.flow);
    for (let slot = 0; slot < spare.length; slot++) {
      total += (fleetPrice - network.leasingCost[slot % network.portCount]) * problem.lowest[flow.length + 2 * slot];
    }
    return {
      fleetPrice,
      cost: (total - fleetPrice * boxPeriods) / graph.cycle,
      excess: boxPeriods / graph.cycle + sum(network.meanLaden) + sum(network.meanExports) - network.fleetSize,
      flow,
      spare,
      price: simplex.price.slice(0, graph.nodeCount),
    };
  }

  private write(fleetPrice: number): void {
    const { graph, problem, demand } = this;
    const { portCount, holdingCost, leasingCost } = this.network;
    graph.toProblem(
      demand.supply,
      ({ kind, cost, periods, capacity }) => {
        const priced = cost + fleetPrice * periods;
        // With boxes to spare, a lane can be a cheaper store than any port, and must not take them without end.
        return [priced, kind === 'lane' && priced < 0 ? Math.min(capacity, this.plenty) : capacity];
      },
      problem,
    );
    for (let slot = 0; slot < demand.sd.length; slot++) {
      const [phase, port, sd] = [Math.floor(slot / portCount), slot % portCount, demand.sd[slot]];
      const [now, next] = [graph.portNode(phase, port), graph.portNode(phase + 1, port)];
      const { knots, slopes } = this.tangents[port];
      problem.addConvexArc(now, next, knots[0] * sd);
      for (const [piece, slope] of slopes.entries()) problem.addPiece(slope + fleetPrice, knots[piece + 1] * sd);
      problem.addPiece(holdingCost[port] + fleetPrice, Infinity);
      problem.addArc(next, now, leasingCost[port] - fleetPrice);
    }
    for (let port = 0; port < portCount; port++) {
      problem.addArc(ROOT, graph.portNode(0, port), this.overflowCost);
      problem.addArc(graph.portNode(0, port), ROOT, this.overflowCost);
    }
  }
}
