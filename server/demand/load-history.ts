// Loads bookings into a workspace's history as one batch, and takes a batch out again.
import { dateOfDay, dayOfDate, isoOfDay } from '../../engine/history/days.js';
import { type DemandFlow, type DemandOverlap, type Import, Prisma, type Transaction } from '../db/client.js';
import { assertRoom, type ChangeSet } from '../network/change-set.js';
import { DATA_LIMITS } from '../network/limits.js';
import { rowId } from '../network/master-tables.js';
import { newToken, readDataRevision } from '../network/revisions.js';
import { countOf } from '../tables/cells.js';
import { type Bookings, type DayTotals, digestOf } from './bookings.js';
import { today } from './calendar.js';
import { copyDays, type DaySpan, readDays, readFlows, rewriteDays, type StoredDay } from './history-store.js';
import { type Comparison, compareWithEarlier, covers, type Scope, scopeOf } from './overlap.js';

export interface HistoryLoad {
  totals: DayTotals[];
  flowIds: number[];
  newFlows: DemandFlow[];
  scope: Scope;
  comparison: Comparison;
  digest: string;
  /** How many of its rows are dated after today. */
  forwardBookings: number;
}

const keyOf = (flow: Omit<DemandFlow, 'id' | 'workspaceId'>): string =>
  rowId(flow.fromPortId, flow.toPortId, flow.equipmentTypeId);

async function drawFlowIds(db: Transaction, count: number): Promise<number[]> {
  if (count === 0) return [];
  const [{ ids }] = await db.$queryRaw<{ ids: string }[]>`
    SELECT json_agg(nextval('"DemandFlow_id_seq"'))::text AS ids FROM generate_series(1, ${count}::int)`;
  return JSON.parse(ids);
}

/** Works out what loading would do, and stores nothing. Null where the change set has problems. */
export async function prepareLoad(
  changeSet: ChangeSet,
  bookings: Bookings,
  overlap: DemandOverlap,
): Promise<HistoryLoad | null> {
  const { db, workspaceId } = changeSet;
  const named = bookings.flows.flatMap((flow) => {
    const pair = changeSet.pair(flow, flow.place);
    const equipmentTypeId = changeSet.equipment(flow.equipment, [flow.place, 'equipment'])?.id ?? null;
    return pair ? [{ ...pair, equipmentTypeId }] : [];
  });
  if (changeSet.problems.length > 0) return null;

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
  const earlier = overlap === 'ADD' || known.length === 0 ? [] : await readDays(db, workspaceId, scope);
  const comparison = await compareWithEarlier(totals, scope, earlier);
  const { historyRows } = await readDataRevision(db, workspaceId);
  assertRoom(historyRows + comparison.added - comparison.removed, DATA_LIMITS.historyRows, 'rows of history');
  const forwardBookings = bookings.countAfter(today());
  if (forwardBookings > 0) {
    changeSet.warnings.push(
      `Found ${countOf(forwardBookings, 'forward booking')}, up to ${isoOfDay(bookings.lastDay)}. ` +
        'Rows dated after today count in the forecast, and not as history.',
    );
  }
  const digest = digestOf(totals);
  return { totals, flowIds: [...new Set(flowIds)], newFlows, scope, comparison, digest, forwardBookings };
}

/** What an import's row keeps of its load. */
export function describeLoad({ scope, comparison, digest, forwardBookings }: HistoryLoad): Partial<Import> {
  return {
    overlap: scope.overlap,
    firstDate: dateOfDay(scope.firstDay),
    lastDate: dateOfDay(scope.lastDay),
    digest,
    forwardBookings,
    altersHistory: comparison.added + comparison.changed + comparison.removed > 0,
  };
}

async function touchHistory(tx: Transaction, workspaceId: string): Promise<void> {
  const { _sum } = await tx.demandDay.aggregate({ where: { workspaceId }, _sum: { liveCount: true } });
  await tx.dataRevision.update({
    where: { workspaceId },
    data: { history: newToken(), historyRows: _sum.liveCount ?? 0 },
  });
}

/** After the change set has been saved, since new flows may name its new ports. */
export async function storeLoad(
  tx: Transaction,
  { workspaceId, sequence: batch }: Import,
  load: HistoryLoad,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "DemandFlow" SELECT * FROM json_populate_recordset(NULL::"DemandFlow", ${JSON.stringify(load.newFlows)}::json)`;
  const overlaid = load.comparison.replaced.map(([stored, indexes]) => {
    const replacedBy = stored.replacedBy.length > 0 ? stored.replacedBy.slice() : new Int32Array(stored.flowIds.length);
    for (const index of indexes) replacedBy[index] = batch;
    return { ...stored, replacedBy };
  });
  await rewriteDays(tx, workspaceId, overlaid);
  await copyDays(
    tx,
    workspaceId,
    load.totals.map((totals) => ({ ...totals, batch, replacedBy: new Int32Array() })),
  );
  await touchHistory(tx, workspaceId);
}

const spanOf = ({ firstDate, lastDate }: Import): DaySpan => ({
  firstDay: dayOfDate(firstDate ?? new Date(0)),
  lastDay: dayOfDate(lastDate ?? new Date(0)),
});

/** Hands each record that `batch` replaced to the later import, if that covers it too. */
async function passOn(tx: Transaction, freed: StoredDay[], batch: number, later: Import, scope: Scope): Promise<void> {
  const ofLater = Prisma.sql`batch = ${later.sequence}`;
  const own = scope.overlap === 'REPLACE_DAYS' ? await readDays(tx, later.workspaceId, scope, ofLater) : [];
  const ownByDay = new Map(own.map((totals) => [totals.day, totals]));
  for (const { day, flowIds, replacedBy } of freed.filter(({ day }) => day >= scope.firstDay && day <= scope.lastDay)) {
    for (let index = 0; index < flowIds.length; index++) {
      if (replacedBy[index] === batch && covers(scope, ownByDay.get(day), flowIds[index]))
        replacedBy[index] = later.sequence;
    }
  }
}

/** Leaves the history as if the batch had never been loaded, whatever was loaded over it since. */
export async function unloadBatch(tx: Transaction, undone: Import): Promise<void> {
  const { workspaceId, sequence: batch } = undone;
  await tx.demandDay.deleteMany({ where: { workspaceId, batch } });
  const overlapping = {
    workspaceId,
    undoneAt: null,
    sequence: { gt: batch },
    firstDate: { lte: undone.lastDate ?? undefined },
    lastDate: { gte: undone.firstDate ?? undefined },
  };
  await tx.import.updateMany({ where: overlapping, data: { altersHistory: true } });

  const freed = await readDays(tx, workspaceId, spanOf(undone), Prisma.sql`${batch}::int = ANY("replacedBy")`);
  if (freed.length > 0) {
    const flows = await readFlows(tx, workspaceId);
    const include = { journal: { select: { flowIds: true } } };
    for (const later of await tx.import.findMany({ where: overlapping, orderBy: { sequence: 'asc' }, include })) {
      await passOn(
        tx,
        freed,
        batch,
        later,
        scopeOf(later.overlap ?? 'ADD', spanOf(later), later.journal?.flowIds ?? [], flows),
      );
    }
    for (const stored of freed) stored.replacedBy = stored.replacedBy.map((by) => (by === batch ? 0 : by));
    await rewriteDays(tx, workspaceId, freed);
  }
  await touchHistory(tx, workspaceId);
}
