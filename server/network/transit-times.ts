// How long a box takes from one port to another, from the best that the workspace knows.
import { groupBy } from '../../engine/arrays.js';
import { type Port, Prisma, type Transaction } from '../db/client.js';
import { hasPosition, sailingDays } from './distance.js';
import { rowId } from './master-tables.js';
import { seaDistanceFinder } from './sea-routes.js';
import { selectRows } from './tracked-table.js';

export interface CostedLane {
  fromPortId: string;
  toPortId: string;
  transitDays: number | null;
  transitEstimated: boolean;
  distance: number | null;
  /** In TEU a week. */
  capacity: number | null;
  /** Null where the cost table has none. */
  cost: number | null;
  costEstimated: boolean | null;
}

/** With no cost table, no lane has a cost. */
export function readLanes(db: Transaction, workspaceId: string, costTableId: string | null): Promise<CostedLane[]> {
  return selectRows(
    db,
    Prisma.sql`SELECT lane."fromPortId", lane."toPortId", "transitDays", "transitEstimated", distance, capacity, cost, estimated AS "costEstimated"
      FROM "Lane" AS lane LEFT JOIN "LaneCost" AS priced ON priced."costTableId" = ${costTableId}
        AND priced."fromPortId" = lane."fromPortId" AND priced."toPortId" = lane."toPortId"
      WHERE lane."workspaceId" = ${workspaceId}`,
  );
}

export interface Transit {
  days: number;
  basis: 'stated' | 'estimated' | 'unknown';
}

/** Dijkstra's method over the lanes that state their transit. */
function quickestChains(origin: string, lanesFrom: Map<string, CostedLane[]>): Map<string, number> {
  const settled = new Map<string, number>();
  const reached = new Map([[origin, 0]]);
  while (reached.size > 0) {
    const [port, days] = [...reached].reduce((best, next) => (next[1] < best[1] ? next : best));
    reached.delete(port);
    settled.set(port, days);
    for (const { toPortId, transitDays } of lanesFrom.get(port) ?? []) {
      const arrival = days + (transitDays ?? Number.POSITIVE_INFINITY);
      if (!settled.has(toPortId) && arrival < (reached.get(toPortId) ?? Number.POSITIVE_INFINITY))
        reached.set(toPortId, arrival);
    }
  }
  return settled;
}

export const lanesByOrigin = <Lane extends { fromPortId: string }>(lanes: Lane[]): Map<string, Lane[]> =>
  groupBy(lanes, ({ fromPortId }) => fromPortId);

/** The pair's own lane, the lane back, their distance, a chain of lanes, and last the ports' positions. */
export function transitFinder(lanes: CostedLane[]): (from: Port, to: Port) => Transit {
  const byPair = new Map(lanes.map((lane) => [rowId(lane.fromPortId, lane.toPortId), lane]));
  const timedFrom = lanesByOrigin(lanes.filter(({ transitDays }) => transitDays !== null));
  const chains = new Map<string, Map<string, number>>();
  const seaDistance = seaDistanceFinder();
  return (from, to) => {
    const both = [byPair.get(rowId(from.id, to.id)), byPair.get(rowId(to.id, from.id))];
    const timed = both.find((lane) => typeof lane?.transitDays === 'number');
    if (timed) return { days: timed.transitDays ?? 0, basis: timed.transitEstimated ? 'estimated' : 'stated' };
    const distance = both[0]?.distance ?? both[1]?.distance;
    if (typeof distance === 'number') return { days: sailingDays(distance), basis: 'estimated' };
    // A lane with no time of its own is still a direct one, which a roundabout chain says little about.
    const isPlaced = hasPosition(from) && hasPosition(to);
    if (!(isPlaced && both.some(Boolean))) {
      if (!chains.has(from.id)) chains.set(from.id, quickestChains(from.id, timedFrom));
      const days = chains.get(from.id)?.get(to.id);
      if (days !== undefined) return { days, basis: 'stated' };
    }
    return isPlaced ? { days: sailingDays(seaDistance(from, to)), basis: 'estimated' } : { days: 0, basis: 'unknown' };
  };
}
