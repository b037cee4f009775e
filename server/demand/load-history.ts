// Loads bookings into a workspace's history as one batch, and takes a batch out again.
import { dateOfDay, dayOfDate } from '../../engine/history/days.js';
import { type DemandFlow, type DemandOverlap, type Import, Prisma, type Transaction } from '../db/client.js';
import { assertRoom, type Draft } from '../network/draft.js';
import { DATA_LIMITS } from '../network/limits.js';
import { newToken, readDataRevision } from '../network/revisions.js';
import { rowId } from '../network/sheets.js';
import { type Bookings, type DailyTotals, digestOf } from './bookings.js';
import { copyRecords, type DaySpan, readFlows, readRecords, withinSpan } from './history-store.js';
import { type Comparison, compareWithEarlier, replaceEarlier, type Scope, scopeOf } from './overlap.js';

export interface HistoryLoad {
  totals: DailyTotals;
  flowIds: number[];
  newFlows: DemandFlow[];
  scope: Scope;
  comparison: Comparison;
  digest: string;
}

const keyOf = (flow: Omit<DemandFlow, 'id' | 'workspaceId'>): string =>
  rowId(flow.fromPortId, flow.toPortId, flow.equipmentTypeId);

async function drawFlowIds(db: Transaction, count: number): Promise<number[]> {
  if (count === 0) return [];
  const [{ ids }] = await db.$queryRaw<{ ids: string }[]>`
    SELECT json_agg(nextval('"DemandFlow_id_seq"'))::text AS ids FROM generate_series(1, ${count}::int)`;
  return JSON.parse(ids);
}

/** Works out what loading would do, and stores nothing. Null where the draft has problems. */
export async function prepareLoad(
  draft: Draft,
  bookings: Bookings,
  overlap: DemandOverlap,
): Promise<HistoryLoad | null> {
  const { db, workspaceId } = draft;
  const named = bookings.flows.flatMap((flow) => {
    const pair = draft.pair(flow, flow.place);
    const equipmentTypeId = draft.equipment(flow.equipment, [flow.place, 'equipment'])?.id ?? null;
    return pair ? [{ ...pair, equipmentTypeId }] : [];
  });
  if (draft.problems.length > 0) return null;

  const known = await readFlows(db, workspaceId);
  const idByKey = new Map(known.map((flow) => [keyOf(flow), flow.id]));
  const unknown = [...new Map(named.map((flow) => [keyOf(flow), flow]))].filter(([key]) => !idByKey.has(key));
  assertRoom(known.length + unknown.length, DATA_LIMITS.flows, 'flows');
  const newIds = await drawFlowIds(db, unknown.length);
  const newFlows = unknown.map(([, flow], index) => ({ id: newIds[index], workspaceId, ...flow }));
  for (const flow of newFlows) idByKey.set(keyOf(flow), flow.id);

  const flowIds = named.map((flow) => idByKey.get(keyOf(flow)) ?? 0);
  const totals = await bookings.totals(flowIds);
  const scope = scopeOf(overlap, bookings, flowIds, [...known, ...newFlows]);
  const earlier = overlap === 'ADD' || known.length === 0 ? [] : await readRecords(db, workspaceId, scope);
  const comparison = compareWithEarlier(totals, scope, earlier);
  const { historyRows } = await readDataRevision(db, workspaceId);
  assertRoom(historyRows + totals.days.length - comparison.replaced, DATA_LIMITS.historyRows, 'rows of history');
  return { totals, flowIds: [...new Set(flowIds)], newFlows, scope, comparison, digest: digestOf(totals) };
}

/** What an import's row keeps of its load. */
export function describeLoad({ scope, comparison, digest }: HistoryLoad): Partial<Import> {
  return {
    overlap: scope.overlap,
    firstDate: dateOfDay(scope.firstDay),
    lastDate: dateOfDay(scope.lastDay),
    digest,
    altersHistory: comparison.added + comparison.changed + comparison.removed > 0,
  };
}

async function countRows(tx: Transaction, workspaceId: string, increment: number): Promise<void> {
  await tx.dataRevision.update({ where: { workspaceId }, data: { history: newToken(), historyRows: { increment } } });
}

/** After the draft has been saved, since new flows may name its new ports. */
export async function storeLoad(tx: Transaction, { workspaceId, sequence }: Import, load: HistoryLoad): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "DemandFlow" SELECT * FROM json_populate_recordset(NULL::"DemandFlow", ${JSON.stringify(load.newFlows)}::json)`;
  await copyRecords(tx, workspaceId, sequence, load.totals);
  const replaced = load.comparison.replaced > 0 ? await replaceEarlier(tx, workspaceId, sequence, load.scope) : 0;
  await countRows(tx, workspaceId, load.totals.days.length - replaced);
}

const spanOf = ({ firstDate, lastDate }: Import): DaySpan => ({
  firstDay: dayOfDate(firstDate ?? new Date(0)),
  lastDay: dayOfDate(lastDate ?? new Date(0)),
});

/** Leaves the history as if the batch had never been loaded, whatever was loaded over it since. */
export async function unloadBatch(tx: Transaction, undone: Import): Promise<void> {
  const { workspaceId, sequence: batch } = undone;
  const inSpan = Prisma.sql`"workspaceId" = ${workspaceId} AND ${withinSpan(spanOf(undone))}`;
  let rows = -(await tx.$executeRaw`DELETE FROM "DemandRecord" WHERE ${inSpan} AND batch = ${batch}`);
  await tx.$executeRaw`DELETE FROM "ReplacedDemandRecord" WHERE ${inSpan} AND batch = ${batch}`;
  const restored = await tx.$executeRaw`
    WITH restored AS (DELETE FROM "ReplacedDemandRecord" WHERE ${inSpan} AND "replacedBy" = ${batch} RETURNING *)
    INSERT INTO "DemandRecord" ("workspaceId", date, "flowId", batch, quantity)
    SELECT "workspaceId", date, "flowId", batch, quantity FROM restored`;
  rows += restored;

  const overlapping = {
    workspaceId,
    undoneAt: null,
    sequence: { gt: batch },
    firstDate: { lte: undone.lastDate ?? undefined },
    lastDate: { gte: undone.firstDate ?? undefined },
  };
  await tx.import.updateMany({ where: overlapping, data: { altersHistory: true } });
  if (restored > 0) {
    const flows = await readFlows(tx, workspaceId);
    const include = { journal: { select: { flowIds: true } } };
    for (const later of await tx.import.findMany({ where: overlapping, orderBy: { sequence: 'asc' }, include })) {
      const scope = scopeOf(later.overlap ?? 'ADD', spanOf(later), later.journal?.flowIds ?? [], flows);
      rows -= await replaceEarlier(tx, workspaceId, later.sequence, scope);
    }
  }
  await countRows(tx, workspaceId, rows);
}
