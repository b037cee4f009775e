/**
 * How pools that are simulated apart share the legs and the lanes with a capacity. Each first gets the room that its
 * steady flow of mean empties takes there. Those flows are found together, as a multi-commodity flow: the pools take
 * turns at their cheapest flow beside the others', and the price of overloading a way rises for as long as it is
 * overloaded, until someone goes round (McMurchie and Ebeling's negotiated congestion, 1995).
 *
 * Of the room that is left, half goes by those flows, and half by the square root of each pool's laden TEU, which is
 * how the swings of demand grow. So a thin pool has room also where its mean flow needs none.
 */
import { indexes, largest, sum } from '../arrays.js';
import { averageFlows } from '../demand/calendar.js';
import { demandByPort } from '../demand/flows.js';
import { FlowProblem, ROOT } from '../flow/problem.js';
import { NetworkSimplex } from '../flow/simplex.js';
import { compileShipping } from '../network/shipping.js';
import { inCanonicalOrder } from '../scenario/canonical-order.js';
import type { Scenario } from '../scenario/types.js';
import { CycleGraph, type Way } from './cycle-graph.js';

/** Seasons, chance and thin pools need room too. So a way is filled beyond the first share only to save much, and beyond the second only where there is no other. */
const [COMFORTABLE, CROWDED] = [0.8, 0.95];
const MOST_ROUNDS = 60;
/** As multiples of the dearest way's cost times the ports, which no detour exceeds by much. */
const OVERLOAD_COST = 8;
const OVERLOAD_GROWTH = 1.3;

export interface SlotShares {
  /** By service code, and then by the call of its pattern that the leg leaves. */
  legs: Map<string, number[]>;
  /** For a lane with a capacity. */
  ofLane(from: string, to: string): number;
  /** Where no steady flow tells, as on an extra sailing. */
  usual: number;
}

/** One pool's steady flow, in TEU a period. */
class PoolFlow {
  readonly ladenTeu: number;
  /** The legs and lanes that have a limit, by a name that is the same in all pools. */
  readonly capacities = new Map<string, number>();
  loads = new Map<string, number>();
  readonly dearest: number;
  private readonly graph: CycleGraph;
  private readonly names: (string | null)[];
  private readonly supply: Float64Array;
  private readonly teu: number;
  private readonly simplex = new NetworkSimplex();

  constructor(scenario: Scenario) {
    const { ports, demand, portIndex } = inCanonicalOrder(scenario);
    const shipping = compileShipping(scenario);
    const { teu, lanes, services } = shipping;
    const { meanImbalance, meanExports } = demandByPort(averageFlows(demand, scenario.seasons), portIndex);
    const legNames = services.flatMap(({ code, calls }) => calls.map((_, call) => legName(code, call)));
    const nameOf = ({ kind, item, capacity }: Way): string | null => {
      if (capacity === Infinity) return null;
      return kind === 'leg' ? legNames[item] : laneName(ports[lanes.from[item]].code, ports[lanes.to[item]].code);
    };
    this.teu = teu;
    this.ladenTeu = teu * sum(meanExports);
    this.supply = meanImbalance.map((boxes) => teu * boxes);
    this.graph = new CycleGraph(shipping, ports.length, 1);
    this.names = this.graph.ways.map(nameOf);
    for (const [way, name] of this.names.entries())
      if (name) this.capacities.set(name, teu * this.graph.ways[way].capacity);
    this.dearest = largest(this.graph.ways.map(({ cost }) => cost / teu));
  }

  /** @param termsOf gives a limited way's pieces: what a TEU costs on top, and up to what load of this pool's */
  route(termsOf: (name: string) => [extra: number, upTo: number][], hopCost: number, strandedCost: number): void {
    const { graph, names, supply, simplex } = this;
    const problem = new FlowProblem();
    for (let node = 1; node < graph.nodeCount; node++) problem.addNode(supply[node - 1] ?? 0);
    for (const [index, { tail, head, cost }] of graph.ways.entries()) {
      const name = names[index];
      problem.addConvexArc(tail, head, 0);
      for (const [extra, upTo] of name ? termsOf(name) : [[0, Infinity]])
        problem.addPiece(cost / this.teu + hopCost + extra, upTo);
    }
    for (const [port, teu] of supply.entries()) {
      const node = graph.portNode(0, port);
      problem.addArc(teu > 0 ? node : ROOT, teu > 0 ? ROOT : node, strandedCost);
    }
    simplex.solve(problem);
    this.loads = new Map(names.flatMap((name, way) => (name ? [[name, simplex.flow[way]]] : [])));
  }
}

const legName = (service: string, call: number): string => JSON.stringify([service, call]);
const laneName = (from: string, to: string): string => JSON.stringify([from, to]);

/** Equal where all are zero. */
function proportions(values: number[]): number[] {
  const total = sum(values);
  return values.map((value) => (total > 0 ? value / total : 1 / values.length));
}

const loadOn = (pools: PoolFlow[], name: string): number => sum(pools.map(({ loads }) => loads.get(name) ?? 0));

function negotiate(pools: PoolFlow[], portCount: number): void {
  const { capacities } = pools[0];
  const dearest = largest(pools.map((pool) => pool.dearest)) || 1;
  const detour = dearest * portCount;
  const overloadCosts = new Map([...capacities.keys()].map((name) => [name, OVERLOAD_COST * detour]));
  const route = (pool: PoolFlow, share: number, others: PoolFlow[]): void =>
    pool.route(
      (name) => {
        const [capacity, taken] = [share * (capacities.get(name) as number), loadOn(others, name)];
        if (capacity === 0 && share > 0) return [[0, 0]];
        return [
          [0, COMFORTABLE * capacity - taken],
          [dearest, CROWDED * capacity - taken],
          [detour, capacity - taken],
          [overloadCosts.get(name) as number, Infinity],
        ];
      },
      // Free legs would else carry boxes round and round.
      1e-3 * dearest,
      portCount * largest([detour, ...overloadCosts.values()]),
    );

  // From a fair start, so that the first pool does not take all of the cheapest ships.
  const fairShares = proportions(pools.map(({ ladenTeu }) => ladenTeu));
  for (const [index, pool] of pools.entries()) route(pool, fairShares[index], []);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const pool of pools)
      route(
        pool,
        1,
        pools.filter((other) => other !== pool),
      );
    const overloaded = [...capacities].filter(([name, capacity]) => loadOn(pools, name) > capacity * (1 + 1e-10));
    if (overloaded.length === 0) return;
    for (const [name] of overloaded) overloadCosts.set(name, OVERLOAD_GROWTH * (overloadCosts.get(name) as number));
  }
}

/** For scenarios with the same ports, lanes and services. The shares of each way add up to 1. */
export function slotShares(scenarios: Scenario[]): SlotShares[] {
  const pools = scenarios.map((scenario) => new PoolFlow(scenario));
  negotiate(pools, scenarios[0].ports.length);
  // A pool with only bookings, and no mean, still needs some room.
  const least = 0.01 * largest(pools.map(({ ladenTeu }) => ladenTeu));
  const usual = proportions(pools.map(({ ladenTeu }) => Math.sqrt(Math.max(least, ladenTeu))));

  function shareOf(pool: number, name: string): number {
    const [capacity, load] = [pools[0].capacities.get(name) ?? 0, loadOn(pools, name)];
    if (load <= 1e-9 * capacity) return usual[pool];
    const byFlow = (pools[pool].loads.get(name) ?? 0) / load;
    const spare = Math.max(0, 1 - load / capacity);
    return byFlow + (spare * (usual[pool] - byFlow)) / 2;
  }
  return indexes(pools.length).map((pool) => ({
    legs: new Map(
      (scenarios[0].services ?? []).map(({ code, calls }) => [
        code,
        calls.map((_, call) => shareOf(pool, legName(code, call))),
      ]),
    ),
    ofLane: (from, to) => shareOf(pool, laneName(from, to)),
    usual: usual[pool],
  }));
}
