// Turns the sums of replications into what a user reads.
import { average, averageVector, sum } from '../arrays.js';
import { type Network, pipelinePeriods } from '../network/network.js';
import { portsVia } from '../network/routes.js';
import type { CostSplit, LaneOutcome, LegOutcome, PolicyCosts, PolicyOutcome, PortOutcome } from '../results.js';
import type { Tally } from '../simulation/ledger.js';
import type { Findings, RouteFindings } from '../simulation/replication.js';
import { batchMeans, intervalAround } from './statistics.js';

export interface Evaluated {
  tallies: Findings[];
  moves: LaneOutcome[];
  legs?: LegOutcome[];
  thresholds: Float64Array | null;
  /** Names the policy, if it takes no heed of the scenario's slots or capacities. */
  ignoresLimits: string | null;
  /** Why the costs may not be the long-run ones; null where they are settled. */
  unsettled: string | null;
}

export const countedPeriods = (tallies: Tally[]): number => sum(tallies[0].slices.periods);

export function routeOutcomes(
  { codes, portCount, lanes, routes, meanExports }: Network,
  tallies: RouteFindings[],
): LaneOutcome[] {
  const moved = new Map<number, number>();
  for (const tally of tallies) {
    for (const [pair, quantity] of tally.moved) moved.set(pair, (moved.get(pair) ?? 0) + quantity);
  }
  const periods = countedPeriods(tallies) * tallies.length;
  const roundingDust = 1e-12 * sum(meanExports) * periods;
  return [...moved]
    .filter(([, total]) => total > roundingDust)
    .sort(([onePair, one], [otherPair, other]) => other - one || onePair - otherPair)
    .map(([pair, total]) => {
      const [from, to] = [Math.floor(pair / portCount), pair % portCount];
      return {
        from: codes[from],
        to: codes[to],
        via: portsVia(lanes, routes, portCount, from, to).map((port) => codes[port]),
        quantity: total / periods,
        cost: (total / periods) * routes.cost[pair],
        transitPeriods: routes.transit[pair],
      };
    });
}

function portOutcomes({ codes }: Network, { tallies, thresholds, moves }: Evaluated): PortOutcome[] {
  const [stock, exports, servedByOwned, leased] = (['stock', 'exports', 'servedByOwned', 'leased'] as const).map(
    (key) => averageVector(tallies.map((tally) => tally[key])).map((total) => total / countedPeriods(tallies)),
  );
  const ports = codes.map((code, port) => ({
    code,
    threshold: thresholds ? thresholds[port] : null,
    meanStock: stock[port],
    meanExports: exports[port],
    ownedShare: exports[port] > 0 ? Math.min(1, servedByOwned[port] / exports[port]) : 1,
    leasedUnits: leased[port],
    sent: 0,
    received: 0,
  }));
  const byCode = new Map(ports.map((port) => [port.code, port]));
  for (const { from, to, quantity } of moves) {
    (byCode.get(from) as PortOutcome).sent += quantity;
    (byCode.get(to) as PortOutcome).received += quantity;
  }
  return ports;
}

export function costsOf(network: Network, { tallies, unsettled, ignoresLimits }: Evaluated): PolicyCosts {
  const meanOf = (part: keyof CostSplit): number =>
    average(tallies.map(({ cost }) => cost[part])) / countedPeriods(tallies);
  const cost = {
    total: meanOf('total'),
    repositioning: meanOf('repositioning'),
    holding: meanOf('holding'),
    leasing: meanOf('leasing'),
  };
  const costInterval = intervalAround(cost.total, batchMeans(tallies, 'total', pipelinePeriods(network)));
  return { cost, costInterval, settled: unsettled === null, ...(ignoresLimits && { ignoresLimits: true }) };
}

export function outcomeOf(network: Network, evaluated: Evaluated): PolicyOutcome {
  const { tallies, moves, legs } = evaluated;
  return {
    ...costsOf(network, evaluated),
    expectedTotal: average(tallies.map(({ expectedTotal }) => expectedTotal)) / countedPeriods(tallies),
    ports: portOutcomes(network, evaluated),
    moves,
    ...(legs && { legs }),
  };
}
