// Which earlier records a load of history replaces, so that loading the same days again does not double them.
import { type DemandFlow, type DemandOverlap, Prisma, type Transaction } from '../db/client.js';
import type { ChangeCounts } from '../network/sheet.js';
import { type DailyTotals, findTotal } from './bookings.js';
import { type DayRecords, type DaySpan, withinSpan } from './history-store.js';

export interface Scope extends DaySpan {
  overlap: DemandOverlap;
  /** For each flow that the load speaks for, the load's flows that stand in its place. */
  rivals: Map<number, number[]>;
}

/**
 * Rows with no equipment type stand for all equipment at their place, so they and typed rows replace each other.
 * A type that the load does not have anywhere is another file's business.
 */
export function supersedes(
  ownAtPlace: (string | null)[],
  ownAnywhere: Set<string | null>,
  other: string | null,
): boolean {
  return ownAtPlace.length > 0 && (other === null || ownAtPlace.includes(null) || ownAnywhere.has(other));
}

export function scopeOf(overlap: DemandOverlap, span: DaySpan, flowIds: number[], all: DemandFlow[]): Scope {
  const ownIds = new Set(flowIds);
  const ownByPair = new Map<string, DemandFlow[]>();
  const ownTypes = new Set<string | null>();
  const pairOf = (flow: DemandFlow): string => `${flow.fromPortId} ${flow.toPortId}`;
  for (const flow of all.filter(({ id }) => ownIds.has(id))) {
    ownByPair.set(pairOf(flow), [...(ownByPair.get(pairOf(flow)) ?? []), flow]);
    ownTypes.add(flow.equipmentTypeId);
  }
  const rivals = new Map<number, number[]>();
  for (const flow of overlap === 'ADD' ? [] : all) {
    const own = ownByPair.get(pairOf(flow)) ?? [];
    const { equipmentTypeId: type } = flow;
    const standIns = own.filter(
      ({ equipmentTypeId }) => type === null || equipmentTypeId === null || equipmentTypeId === type,
    );
    const isCovered =
      overlap === 'REPLACE_ALL' ||
      (overlap === 'REPLACE_DAYS'
        ? standIns.length > 0
        : supersedes(
            own.map(({ equipmentTypeId }) => equipmentTypeId),
            ownTypes,
            type,
          ));
    if (isCovered)
      rivals.set(
        flow.id,
        standIns.map(({ id }) => id),
      );
  }
  return { overlap, firstDay: span.firstDay, lastDay: span.lastDay, rivals };
}

export interface Comparison extends ChangeCounts {
  /** Records that the load replaces, whether with equal ones or not. */
  replaced: number;
}

export function compareWithEarlier(totals: DailyTotals, scope: Scope, earlier: DayRecords[]): Comparison {
  const before = new Float64Array(earlier.length > 0 ? totals.days.length : 0).fill(Number.NaN);
  let [replaced, removed] = [0, 0];
  for (const { day, flowIds, quantities } of earlier) {
    for (let row = 0; row < flowIds.length; row++) {
      const standIns = scope.rivals.get(flowIds[row]);
      if (!standIns) continue;
      if (scope.overlap === 'REPLACE_DAYS' && !standIns.some((id) => findTotal(totals, day, id) >= 0)) continue;
      replaced++;
      const total = findTotal(totals, day, flowIds[row]);
      if (total < 0) removed++;
      else before[total] = (before[total] || 0) + quantities[row];
    }
  }
  let [repeated, changed] = [0, 0];
  for (let total = 0; total < before.length; total++) {
    if (before[total] === totals.quantities[total]) repeated++;
    else if (!Number.isNaN(before[total])) changed++;
  }
  return { added: totals.days.length - repeated - changed, changed, removed, replaced };
}

function coveredBy(workspaceId: string, batch: number, { overlap, rivals, ...span }: Scope): Prisma.Sql {
  if (overlap !== 'REPLACE_DAYS') return Prisma.sql`"flowId" IN (SELECT unnest(${[...rivals.keys()]}::int[]))`;
  const pairs = [...rivals].flatMap(([covered, standIns]) => standIns.map((standIn) => [covered, standIn]));
  const ofBatch = Prisma.sql`"workspaceId" = ${workspaceId} AND ${withinSpan(span)} AND batch = ${batch}`;
  return Prisma.sql`(date, "flowId") IN (
    SELECT own.date, rival.covered
    FROM (SELECT date, "flowId" FROM "DemandRecord" WHERE ${ofBatch}
      UNION ALL SELECT date, "flowId" FROM "ReplacedDemandRecord" WHERE ${ofBatch}) AS own
    JOIN unnest(${pairs.map(([covered]) => covered)}::int[], ${pairs.map(([, standIn]) => standIn)}::int[])
      AS rival(covered, "standIn") ON rival."standIn" = own."flowId")`;
}

/** Sets aside the earlier records that a batch replaces, and returns how many. Doing it again changes nothing. */
export async function replaceEarlier(
  tx: Transaction,
  workspaceId: string,
  batch: number,
  scope: Scope,
): Promise<number> {
  if (scope.rivals.size === 0) return 0;
  return tx.$executeRaw`
    WITH replaced AS (
      DELETE FROM "DemandRecord"
      WHERE "workspaceId" = ${workspaceId} AND ${withinSpan(scope)} AND batch < ${batch}
        AND ${coveredBy(workspaceId, batch, scope)}
      RETURNING *)
    INSERT INTO "ReplacedDemandRecord" ("workspaceId", date, "flowId", batch, quantity, "replacedBy")
    SELECT "workspaceId", date, "flowId", batch, quantity, ${batch}::int FROM replaced`;
}
