import { sum } from '../../engine/arrays.js';
import type { Scenario } from '../../engine/scenario/types.js';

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

export function outlineOf({ currency, unit, periodDays, fleetSize, ports, lanes, demand }: Scenario): Outline {
  return {
    currency: currency ?? null,
    unit: unit ?? null,
    periodDays,
    fleetSize,
    portCount: ports.length,
    laneCount: lanes.length,
    flowCount: demand.length,
    meanDemand: sum(demand.map(({ mean }) => mean)),
    meanLadenUnderWay: sum(demand.map(({ mean, returnPeriods }) => mean * returnPeriods)),
  };
}

/** A place to start a sweep from: the boxes that are busy, laden or empty, and two deviations of stock at each port. */
export function suggestFleetSize({
  lanes,
  demand,
  services = [],
}: Pick<Scenario, 'lanes' | 'demand' | 'services'>): number {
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
  const laden = sum(demand.map(({ mean, returnPeriods }) => mean * (returnPeriods + 1)));
  const safety = 2 * sum([...variance.values()].map(Math.sqrt));
  return Math.ceil(Number((laden + surplus * transit + safety).toPrecision(3)));
}
