import { sharedFloats, sharedInts, sharedShorts, shareFloats, shareInts } from '../arrays.js';
import type { Lane } from '../scenario/types.js';

/** By `[from][to]`. The cost is ∞ where boxes cannot go. */
export interface Links {
  cost: Float64Array;
  transit: Int32Array;
  /** The true time, for dates. */
  days: Float64Array;
}

/** One entry of `Links`. */
export interface Link {
  from: number;
  to: number;
  cost: number;
  transit: number;
  days: number;
}

export interface Chains extends Links {
  /** The port after `from` on the cheapest chain to `to`. */
  nextPort: Int16Array;
}

/** A lane with a capacity is no link of a chain. */
export const isChainable = ({ capacity }: Lane): boolean => capacity === undefined;

export function laneLinks(lanes: Lane[], portIndex: Map<string, number>, periodDays = 7): Links {
  const portCount = portIndex.size;
  const cost = sharedFloats(portCount * portCount).fill(Infinity);
  const transit = sharedInts(portCount * portCount);
  const days = sharedFloats(portCount * portCount);
  for (let port = 0; port < portCount; port++) cost[port * portCount + port] = 0;
  for (const lane of lanes) {
    const pair = (portIndex.get(lane.from) as number) * portCount + (portIndex.get(lane.to) as number);
    cost[pair] = lane.cost;
    transit[pair] = lane.transitPeriods;
    days[pair] = lane.transitDays ?? lane.transitPeriods * periodDays;
  }
  return { cost, transit, days };
}

/** The link takes its pair's place if it is cheaper, or as cheap and quicker. */
export function offerLink(links: Links, portCount: number, { from, to, cost, transit, days }: Link): void {
  const pair = from * portCount + to;
  if (cost > links.cost[pair] || (cost === links.cost[pair] && transit >= links.transit[pair])) return;
  links.cost[pair] = cost;
  links.transit[pair] = transit;
  links.days[pair] = days;
}

function directChains({ cost, transit, days }: Links, portCount: number): Chains {
  const nextPort = sharedShorts(cost.length);
  for (let pair = 0; pair < cost.length; pair++) nextPort[pair] = pair % portCount;
  return { cost: shareFloats(cost), transit: shareInts(transit), days: shareFloats(days), nextPort };
}

/** Floyd–Warshall, O(ports³). Of two equally cheap chains the quicker wins. */
export function cheapestChains(lanes: Links, portCount: number): Chains {
  const chains = directChains(lanes, portCount);
  const { cost, transit, days, nextPort } = chains;
  for (let via = 0; via < portCount; via++) {
    const viaRow = via * portCount;
    for (let row = 0; row < cost.length; row += portCount) {
      const firstLeg = cost[row + via];
      if (firstLeg === Infinity) continue;
      for (let to = 0; to < portCount; to++) {
        const chainCost = firstLeg + cost[viaRow + to];
        if (chainCost > cost[row + to] || chainCost === Infinity) continue;
        const chainTransit = transit[row + via] + transit[viaRow + to];
        if (chainCost === cost[row + to] && chainTransit >= transit[row + to]) continue;
        cost[row + to] = chainCost;
        transit[row + to] = chainTransit;
        days[row + to] = days[row + via] + days[viaRow + to];
        nextPort[row + to] = nextPort[row + via];
      }
    }
  }
  return chains;
}

/**
 * How the policies move boxes: a listed lane as it is, even where a detour is cheaper; otherwise the cheapest chain.
 * @param chainable the lanes that may be links of a chain
 */
export function routesOver(lanes: Links, portCount: number, chainable = lanes): Chains {
  if (!lanes.cost.includes(Infinity)) return directChains(lanes, portCount);
  const routes = cheapestChains(chainable, portCount);
  for (let pair = 0; pair < lanes.cost.length; pair++) {
    if (lanes.cost[pair] === Infinity) continue;
    routes.cost[pair] = lanes.cost[pair];
    routes.transit[pair] = lanes.transit[pair];
    routes.days[pair] = lanes.days[pair];
  }
  return routes;
}

/** The ports that a route passes through between its ends. */
export function portsVia(lanes: Links, routes: Chains, portCount: number, from: number, to: number): number[] {
  const via: number[] = [];
  if (lanes.cost[from * portCount + to] < Infinity) return via;
  let port = routes.nextPort[from * portCount + to];
  for (; port !== to && via.length < portCount; port = routes.nextPort[port * portCount + to]) via.push(port);
  return via;
}
