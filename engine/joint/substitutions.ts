// Where one pool's box may serve another's export. It then comes back at the export's destination as what it is, and
// the box that was booked does not.
import { groupBy, indexes, sum } from '../arrays.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { SubstitutionRule } from '../plan/look-ahead-types.js';
import { meanOf, worthOf } from './pool.js';
import type { Frame } from './ways.js';

/** A port, as each of the two pools numbers it. */
interface PortPair {
  givePort: number;
  forPort: number;
}

export interface Substitution extends PortPair {
  period: number;
  give: number;
  for: number;
  unitCost: number;
  /** The exports that it can serve: those to ports that the giving pool has. */
  most: number;
  /** Where and when the boxes are back in stock, within the horizon, as shares of them. */
  returns: (PortPair & { period: number; share: number })[];
  /** What those that come back later are worth more than the boxes that were booked. */
  endWorth: number;
}

export interface Substituted {
  substitution: Substitution;
  quantity: number;
}

type Permit = Pick<Substitution, 'give' | 'for' | 'unitCost' | keyof PortPair>;

/** Of several rules for one port, one that names it goes before one for all ports, and then the cheapest. */
function permitsOf({ pools }: Frame, rules: SubstitutionRule[]): Permit[] {
  const permits = new Map<number, Permit>();
  const portCount = Math.max(...pools.map(({ codes }) => codes.length));
  for (const rule of rules.toSorted((one, other) => +!one.ports - +!other.ports || one.cost - other.cost)) {
    const [give, wanted] = [rule.give, rule.for].map((name) => pools.findIndex((pool) => pool.name === name));
    for (const code of rule.ports ?? pools[give].codes) {
      const [givePort, forPort] = [pools[give].codes.indexOf(code), pools[wanted].codes.indexOf(code)];
      const key = (give * pools.length + wanted) * portCount + givePort;
      if (givePort < 0 || forPort < 0 || permits.has(key)) continue;
      permits.set(key, { give, for: wanted, givePort, forPort, unitCost: rule.cost });
    }
  }
  return [...permits].sort(([one], [other]) => one - other).map(([, permit]) => permit);
}

export function substitutionsOf(frame: Frame, networks: LookAheadNetwork[], rules: SubstitutionRule[]): Substitution[] {
  const { pools, horizon } = frame;
  const flowsFrom = networks.map(({ flows }) => groupBy(indexes(flows.from.length), (flow) => flows.from[flow]));
  return permitsOf(frame, rules).flatMap((permit) => {
    const [giver, taker, network] = [pools[permit.give], pools[permit.for], networks[permit.for]];
    const served = (flowsFrom[permit.for].get(permit.forPort) ?? [])
      .map((flow) => ({
        flow,
        forPort: network.flows.to[flow],
        givePort: giver.codes.indexOf(taker.codes[network.flows.to[flow]]),
      }))
      .filter(({ givePort }) => givePort >= 0);
    return indexes(horizon).flatMap((period): Substitution[] => {
      const means = served.map(({ flow }) => meanOf(network, flow, period));
      const most = sum(means);
      if (most < 0.5) return [];
      const all = served
        .map(({ flow, ...ports }, at) => ({
          period: period + network.flows.returnPeriods[flow] + 1,
          share: means[at] / most,
          ...ports,
        }))
        .filter(({ share }) => share > 0);
      const gains = all
        .filter((back) => back.period >= horizon)
        .map(
          ({ period, share, givePort, forPort }) =>
            share * (worthOf(giver, period, givePort, horizon) - worthOf(taker, period, forPort, horizon)),
        );
      return [{ period, most, returns: all.filter((back) => back.period < horizon), endWorth: sum(gains), ...permit }];
    });
  });
}
