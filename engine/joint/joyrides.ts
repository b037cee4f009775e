// Where going there and back costs less than storage, a programme would keep spare boxes at sea. No planner orders
// that, so the moves between two such ports bear a surcharge that takes the gain away.
import { shipLinks } from '../network/services.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import { someOf } from '../scenario/fields.js';

/** For a box, by `from` × the number of ports + `to`. */
export function joyrideSurcharges({ shipping, holdingCost, portCount }: LookAheadNetwork): Map<number, number> {
  const gains = new Map<number, number>();
  const consider = (from: number, to: number, cost: number, periods: number): void => {
    const gain = periods * Math.min(holdingCost[from], holdingCost[to]) - cost;
    gains.set(from * portCount + to, Math.max(gain, gains.get(from * portCount + to) ?? -Infinity));
  };
  const { lanes, services, periodDays } = shipping;
  for (const [lane, from] of lanes.from.entries())
    consider(from, lanes.to[lane], lanes.cost[lane], lanes.transit[lane]);
  for (const service of services) {
    for (const { from, to, cost, transit } of shipLinks(service, periodDays)) consider(from, to, cost, transit);
  }
  const surcharges = new Map<number, number>();
  for (const [pair, there] of gains) {
    const back = gains.get((pair % portCount) * portCount + Math.floor(pair / portCount)) ?? -Infinity;
    if (there + back > 0) surcharges.set(pair, (there + back) / 2);
  }
  return surcharges;
}

export function joyrideWarnings(codes: string[], surcharges: Map<number, number>): string[] {
  if (surcharges.size === 0) return [];
  const ports = new Set([...surcharges.keys()].map((pair) => codes[pair % codes.length]));
  return [
    `Spare boxes stay at ${someOf([...ports].sort())}, though by the scenario's costs a round trip is cheaper than ` +
      'storage there. Check the costs of the moves and the lifts.',
  ];
}
