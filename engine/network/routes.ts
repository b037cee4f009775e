import { sharedFloats, sharedInts, sharedShorts } from '../arrays.js';
import type { Lane } from '../scenario/types.js';

/** By `[from][to]`. The cost is ∞ where boxes cannot go. */
export interface Links {
  cost: Float64Array;
  transit: Int32Array;
}

export interface Chains extends Links {
  /** The port after `from` on the cheapest chain to `to`. */
  nextPort: Int16Array;
}

export function laneLinks(lanes: Lane[], portIndex: Map<string, number>): Links {
  const portCount = portIndex.size;
  const cost = sharedFloats(portCount * portCount).fill(Infinity);
  const transit = sharedInts(portCount * portCount);
  for (let port = 0; port < portCount; port++) cost[port * portCount + port] = 0;
  for (const lane of lanes) {
    const pair = (portIndex.get(lane.from) as number) * portCount + (portIndex.get(lane.to) as number);
    cost[pair] = lane.cost;
    transit[pair] = lane.transitPeriods;
  }
  return { cost, transit };
}

function directChains({ cost, transit }: Links, portCount: number): Chains {
  const chains = {
    cost: sharedFloats(cost.length),
    transit: sharedInts(cost.length),
    nextPort: sharedShorts(cost.length),
  };
  chains.cost.set(cost);
  chains.transit.set(transit);
  for (let pair = 0; pair < cost.length; pair++) chains.nextPort[pair] = pair % portCount;
  return chains;
}

/** Floyd–Warshall, O(ports³). Of two equally cheap chains the quicker wins. */
export function cheapestChains(lanes: Links, portCount: number): Chains {
  const chains = directChains(lanes, portCount);
  const { cost, transit, nextPort } = chains;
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
        nextPort[row + to] = nextPort[row + via];
      }
    }
  }
  return chains;
}

/** How the policies move boxes: a listed lane as it is, even where a detour is cheaper; otherwise the cheapest chain. */
export function routesOver(lanes: Links, portCount: number): Chains {
  if (!lanes.cost.includes(Infinity)) return directChains(lanes, portCount);
  const routes = cheapestChains(lanes, portCount);
  for (let pair = 0; pair < lanes.cost.length; pair++) {
    if (lanes.cost[pair] === Infinity) continue;
    routes.cost[pair] = lanes.cost[pair];
    routes.transit[pair] = lanes.transit[pair];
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
