import { average, groupBy, indexes, largest, sum } from '../../engine/arrays.js';
import type { Flow, Scenario } from '../../engine/scenario/types.js';
import { unitOf } from '../../engine/scenario/unit.js';

/** A scenario file in a few figures. Stored with the file, so keys are for keeps. */
export interface Outline {
  currency: string | null;
  unit: string | null;
  periodDays: number;
  fleetSize: number;
  portCount: number;
  laneCount: number;
  flowCount: number;
  meanDemand: number;
  meanLadenUnderWay: number;
}

export function outlineOf(file: Scenario): Outline {
  const { currency, periodDays, fleetSize, ports, lanes, demand } = file;
  return {
    currency: currency ?? null,
    unit: unitOf(file) ?? null,
    periodDays,
    fleetSize,
    portCount: ports.length,
    laneCount: lanes.length,
    flowCount: demand.length,
    meanDemand: sum(demand.map(({ mean }) => mean)),
    meanLadenUnderWay: sum(demand.map(({ mean, returnPeriods }) => mean * returnPeriods)),
  };
}

const ladenOf = (flows: Flow[]): number => sum(flows.map(({ mean, returnPeriods }) => mean * (returnPeriods + 1)));

/** Demand over the busiest round trip of the seasons, as a multiple of the flows' means. */
function peakFactor({ demand, seasons = {} }: Pick<Scenario, 'demand' | 'seasons'>, roundTrip: number): number {
  const shares = [...groupBy(demand, ({ season }) => season)].map(([season, flows]) => ({
    factors: season === undefined ? [1] : seasons[season],
    laden: ladenOf(flows),
  }));
  const byPeriod = indexes(largest(shares.map(({ factors }) => factors.length))).map((period) =>
    sum(shares.map(({ factors, laden }) => laden * factors[period % factors.length])),
  );
  const window = indexes(Math.max(1, Math.round(roundTrip)));
  const busiest = largest(
    byPeriod.map((_, first) => average(window.map((later) => byPeriod[(first + later) % byPeriod.length]))),
  );
  return busiest / ladenOf(demand) || 1;
}

/**
 * A place to start a sweep from: the boxes that are busy in the peak season, laden or empty, and two deviations of
 * stock at each port.
 */
export function suggestFleetSize({
  lanes,
  demand,
  seasons,
  services = [],
}: Pick<Scenario, 'lanes' | 'demand' | 'seasons' | 'services'>): number {
  const imbalance = new Map<string, number>();
  const variance = new Map<string, number>();
  for (const { from, to, mean, sd, returnPeriods } of demand) {
    imbalance.set(from, (imbalance.get(from) ?? 0) - mean);
    imbalance.set(to, (imbalance.get(to) ?? 0) + mean);
    variance.set(from, (variance.get(from) ?? 0) + sd * sd * (returnPeriods + 1));
  }
  const surplus = sum([...imbalance.values()].map((boxes) => Math.max(0, boxes)));
  // As if each surplus port served every deficit port in proportion.
  const weights = lanes.map(
    ({ from, to }) => Math.max(0, imbalance.get(from) ?? 0) * Math.max(0, -(imbalance.get(to) ?? 0)),
  );
  const byLane = sum(lanes.map(({ transitPeriods }, lane) => weights[lane] * transitPeriods)) / (sum(weights) || 1);
  // By ship, an empty takes about as long as a laden box takes to come back.
  const byShip =
    sum(demand.map(({ mean, returnPeriods }) => mean * returnPeriods)) / (sum(demand.map(({ mean }) => mean)) || 1);
  const transit = services.length > 0 ? Math.max(byLane, byShip) : byLane;
  const busy = ladenOf(demand) + surplus * transit;
  const roundTrip = busy / (sum(demand.map(({ mean }) => mean)) || 1);
  const safety = 2 * sum([...variance.values()].map(Math.sqrt));
  return Math.ceil(Number((peakFactor({ demand, seasons }, roundTrip) * busy + safety).toPrecision(3)));
}
