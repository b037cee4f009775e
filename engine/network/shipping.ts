// The ways to move empties as they really are, with their limits: what the look-ahead policy works with.
import { shareFloats, shareInts } from '../arrays.js';
import { inCanonicalOrder } from '../scenario/canonical-order.js';
import type { Scenario } from '../scenario/types.js';
import { compileNetwork, type Network } from './network.js';
import { type Chains, cheapestChains, isChainable, type Links, laneLinks, portsVia } from './routes.js';
import { compileServices, type ShipService, teuOf } from './services.js';

/** Columns, ordered by `from` and then `to`. */
export interface LaneList {
  from: Int32Array;
  to: Int32Array;
  cost: Float64Array;
  transit: Int32Array;
  days: Float64Array;
  /** In boxes a period; ∞ for no limit. */
  capacity: Float64Array;
  /** For the entries that are chains of lanes, the ports in between. */
  via: Map<number, number[]>;
}

export interface Shipping {
  periodDays: number;
  /** The slots that one box takes. */
  teu: number;
  lanes: LaneList;
  services: ShipService[];
  /** The calls of all services' patterns. */
  patternCalls: number;
}

export interface LookAheadNetwork extends Network {
  shipping: Shipping;
}

/**
 * A port cannot pass on boxes in the period that a lane without transit brings them. So a chain with such a lane before
 * its last is quicker than its lanes one after another, and only such a chain is worth a move of its own.
 */
function beatsItsLanes({ transit }: Links, { nextPort }: Chains, portCount: number, from: number, to: number): boolean {
  for (let port = from, steps = 0; nextPort[port * portCount + to] !== to && steps < portCount; steps++) {
    const next = nextPort[port * portCount + to];
    if (transit[port * portCount + next] === 0) return true;
    port = next;
  }
  return false;
}

function listLanes(scenario: Scenario, portIndex: Map<string, number>): LaneList {
  const portCount = portIndex.size;
  const listed = laneLinks(scenario.lanes, portIndex, scenario.periodDays);
  const chainable = laneLinks(scenario.lanes.filter(isChainable), portIndex, scenario.periodDays);
  const chains = listed.cost.includes(Infinity) ? cheapestChains(chainable, portCount) : null;
  const pairs: number[] = [];
  const via = new Map<number, number[]>();
  for (let pair = 0; pair < listed.cost.length; pair++) {
    const [from, to] = [Math.floor(pair / portCount), pair % portCount];
    if (from === to) continue;
    if (listed.cost[pair] < Infinity) pairs.push(pair);
    else if (chains && chains.cost[pair] < Infinity && beatsItsLanes(chainable, chains, portCount, from, to)) {
      via.set(pairs.push(pair) - 1, portsVia(listed, chains, portCount, from, to));
    }
  }
  const capacities = new Map<number, number>();
  for (const { from, to, capacity } of scenario.lanes) {
    if (capacity === undefined) continue;
    capacities.set(
      (portIndex.get(from) as number) * portCount + (portIndex.get(to) as number),
      capacity / teuOf(scenario),
    );
  }
  const linksOf = (lane: number): Links => (chains && via.has(lane) ? chains : listed);
  return {
    from: shareInts(pairs.map((pair) => Math.floor(pair / portCount))),
    to: shareInts(pairs.map((pair) => pair % portCount)),
    cost: shareFloats(pairs.map((pair, lane) => linksOf(lane).cost[pair])),
    transit: shareInts(pairs.map((pair, lane) => linksOf(lane).transit[pair])),
    days: shareFloats(pairs.map((pair, lane) => linksOf(lane).days[pair])),
    capacity: shareFloats(pairs.map((pair) => capacities.get(pair) ?? Infinity)),
    via,
  };
}

export function compileShipping(scenario: Scenario): Shipping {
  const { ports, portIndex } = inCanonicalOrder(scenario);
  const services = compileServices(scenario, ports, portIndex);
  return {
    periodDays: scenario.periodDays,
    teu: teuOf(scenario),
    lanes: listLanes(scenario, portIndex),
    services,
    patternCalls: services.reduce((count, { calls }) => count + calls.length, 0),
  };
}

export const compileLookAheadNetwork = (scenario: Scenario): LookAheadNetwork => ({
  shipping: compileShipping(scenario),
  ...compileNetwork(scenario),
});
