// A pool's fleet: what the planner set, or else what the counts come to, or else a size that suits its demand.
import { z } from 'zod';
import { indexes, sum } from '../../engine/arrays.js';
import { type Day, isoOfDay } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import { LIMITS } from '../../engine/limits.js';
import { numberFrom } from '../../engine/scenario/fields.js';
import type { Scenario } from '../../engine/scenario/types.js';
import type { Revision, Transaction } from '../db/client.js';
import { positionsOn } from '../inventory/position.js';
import { teamScope } from '../inventory/scope.js';
import { countsOf, onHand, totalOf } from '../inventory/terms.js';
import { View } from '../inventory/view.js';
import type { DataPicks } from './inputs/picks.js';
import { MOST_POOLS } from './inputs/pooling.js';
import { type PoolIdentity, weightsOf } from './pools.js';

/** Stored with each revision, so keys are for keeps. */
export const setFleetsSchema = z
  .array(z.object({ pool: z.string(), size: numberFrom(0, LIMITS.quantity) }))
  .max(MOST_POOLS)
  .refine((fleets) => new Set(fleets.map(({ pool }) => pool)).size === fleets.length, 'names a pool twice');

export type SetFleet = z.output<typeof setFleetsSchema>[number];

/** Null where the revision's `fleetSize` is its fleet. */
export const setFleetsOf = ({ fleets }: Partial<Pick<Revision, 'fleets'>>): SetFleet[] | null =>
  fleets ? setFleetsSchema.parse(fleets).sort((one, other) => (one.pool < other.pool ? -1 : 1)) : null;

/** Whole units of a pool. */
export interface FleetCount {
  stock: number;
  underWay: number;
  laden: number;
  /** The ports with demand and no count. */
  uncounted: string[];
}

/** Stored with runs, so keys are for keeps. */
export interface Fleet {
  size: number;
  source: 'SET' | 'COUNTED' | 'ESTIMATED';
  /** Null where too little is counted, and where the scenario has one fixed fleet size. */
  count: FleetCount | null;
}

/** The ports with a count must handle this share of the laden boxes for the counts to stand for the fleet. */
const LEAST_COUNTED_SHARE = 0.5;

type Trade = Pick<Scenario, 'ports' | 'demand' | 'seasons'>;

/** What left in the periods before the first and is not yet back, by the demand model. */
function ladenAtStart({ demand, seasons = {} }: Trade): number {
  return sum(
    demand.map(({ mean, season, returnPeriods }) => {
      const factors = season === undefined ? [1] : seasons[season];
      return mean * sum(indexes(returnPeriods).map((ago) => factors[factors.length - 1 - (ago % factors.length)]));
    }),
  );
}

export async function countFleet(
  db: Transaction,
  workspaceId: string,
  { equipmentTypeIds, network }: PoolIdentity & { network: Trade },
  returns: Pick<DataPicks, 'customerDays' | 'ignoreTransit'>,
  day: Day,
): Promise<FleetCount | null> {
  const view = await View.open(db, teamScope(workspaceId, equipmentTypeIds));
  const { customerDays, ignoreTransit } = returns;
  const ports = network.ports.map(({ code }) => code);
  const states = await positionsOn(db, view, { day: isoOfDay(day), ports, returns: { customerDays, ignoreTransit } });
  const positions = [...states.values()].map(({ position }) => position);
  const counted = new Set(positions.filter((position) => countsOf(position).length > 0).map(({ port }) => port));
  const ends = network.demand.flatMap(({ from, to, mean }) => [from, to].map((port) => ({ port, mean })));
  const missed = ends.filter(({ port }) => !counted.has(port));
  const trafficOf = (some: typeof ends): number => sum(some.map(({ mean }) => mean));
  if (counted.size === 0 || trafficOf(missed) > (1 - LEAST_COUNTED_SHARE) * trafficOf(ends)) return null;
  return {
    stock: Math.round(sum(positions.map(onHand))) + 0,
    underWay: Math.round(sum(positions.map(({ due }) => totalOf(due)))),
    laden: Math.round(ladenAtStart(network)),
    uncounted: [...new Set(missed.map(({ port }) => port))].sort(),
  };
}

export function fleetFrom(set: number | undefined, count: FleetCount | null, suggest: () => number): Fleet {
  if (set !== undefined) return { size: set, source: 'SET', count };
  if (!count) return { size: suggest(), source: 'ESTIMATED', count };
  return { size: Math.max(0, count.stock + count.underWay + count.laden), source: 'COUNTED', count };
}

/** In the pool's unit, or in TEU where there are several. */
export const totalFleetOf = (pools: { teu: number; fleet: Fleet }[]): number =>
  sum(weightsOf(pools).map((weight, index) => weight * pools[index].fleet.size));

export function fleetWarnings({ source, count }: Fleet): string[] {
  if (source === 'SET') return [];
  if (!count) return ['The fleet is an estimate from the demand, until most ports have a stock count.'];
  return [
    count.uncounted.length > 0 && `The fleet has no boxes at ${someOf(count.uncounted)}, for want of a stock count.`,
    count.underWay === 0 &&
      'No empties are recorded as under way. If some are at sea, the fleet is larger than counted: enter them, or set the fleet.',
  ].filter((warning) => warning !== false);
}
