// Takes an import back, from its journal.
import type { Member } from '../access/roles.js';
import type { Database, Import } from '../db/client.js';
import { unloadBatch } from '../demand/load-history.js';
import { Refusal } from '../errors.js';
import { followSchedule } from '../inventory/aboard/follow.js';
import { stillOnRecord, undoEntries } from '../inventory/undo.js';
import { changeData } from '../network/change-data.js';
import { ChangeSet } from '../network/change-set.js';
import { describeUses, forgetEmptyFlows, trackedTable, usesOf } from '../network/deletion.js';
import { MASTER_TABLE_NAMES, type MasterTableName, rowId } from '../network/master-tables.js';
import { findClashes } from '../network/ports.js';
import type { Change } from '../network/tracked-table.js';
import { recordActivity } from '../outbox/activity.js';
import { onDemandChanged } from '../outbox/schedules.js';
import { countOf } from '../tables/cells.js';
import { handOver, type LaterImport, laterImports } from './hand-over.js';
import { MASTER_TABLE_OF, type JournalRow as Row, readJournal, rowOf } from './journal.js';

const portsOfCalls = ({ calls = [] }: { calls?: unknown }): string[] =>
  (calls as { portId: string }[]).map(({ portId }) => portId);

/** Undoing the earlier of two imports of a row would be undone in turn by undoing the later. */
function assertNotOverwritten(later: LaterImport[], keys: string[]): void {
  const last = later.findLast(({ changes }) => keys.some((key) => changes.has(key)));
  if (!last) return;
  const message = `The later import “${last.file.name}” changed the same rows. Undo that one first.`;
  throw new Refusal('CONFLICT', ['importId'], message);
}

/** A check of whether everything that a row refers to is still there. */
async function referenceCheck(changeSet: ChangeSet, rows: Row[]): Promise<(row: Row) => boolean> {
  const { db, workspaceId, tables } = changeSet;
  const costTables = await db.costTable.findMany({ where: { workspaceId }, select: { id: true } });
  await tables.services.load(db);
  const referred = [...costTables, ...tables.ports.rows, ...tables.equipmentTypes.rows, ...tables.services.rows];
  const ids = new Set(referred.map(({ id }) => id));
  await tables.lanes.load(
    db,
    rows.flatMap((row) => (row.costTableId && row.fromPortId) || []),
  );
  return (row) =>
    [
      row.portId,
      row.fromPortId,
      row.toPortId,
      row.equipmentTypeId,
      row.standsForId,
      row.costTableId,
      row.serviceId,
      ...portsOfCalls(row),
    ].every((id) => !id || ids.has(id)) &&
    (!row.costTableId || !row.fromPortId || tables.lanes.get(rowId(row.fromPortId, row.toPortId)) !== undefined);
}

/** Returns how many of the import's own rows stay, because they have been edited since. */
async function undoTable(
  changeSet: ChangeSet,
  member: Member,
  undone: Import,
  name: MasterTableName,
  changes: Change<Row>[],
): Promise<number> {
  const table = trackedTable(changeSet, name);
  const keyOf = (change: Change<Row>): string => table.keyOf(rowOf(change));
  const isOwn = MASTER_TABLE_OF[undone.table] === name;
  await table.load(
    changeSet.db,
    changes.map((change) => keyOf(change).split('.')[0]),
  );
  const isIntact = (change: Change<Row>): boolean => table.isSame(table.get(keyOf(change)) ?? null, change[1]);
  const edited = changes.filter((change) => !isIntact(change)).map(keyOf);
  const later = await laterImports(changeSet, undone, name);
  if (isOwn) assertNotOverwritten(later, edited);
  const { left: intact, partlyUndone } = await handOver(changeSet, name, changes.filter(isIntact), later);

  const added = intact.filter(([before]) => !before);
  // A port that came along with other rows stays where something else has come to need it.
  const uses = await usesOf(changeSet, member, name, added.map(keyOf));
  if (isOwn && uses.keys.size > 0) {
    throw new Refusal('IN_USE', ['importId'], `This would delete what is in use: ${describeUses(changeSet, uses)}.`);
  }
  const isNamed = name === 'ports' || name === 'equipmentTypes';
  const onRecord = isNamed && !isOwn ? await stillOnRecord(changeSet.db, changeSet.workspaceId, added.map(keyOf)) : [];
  for (const key of onRecord) uses.keys.add(key);
  const unused = added.filter((change) => !uses.keys.has(keyOf(change)));
  if (isNamed) await forgetEmptyFlows(changeSet, unused.map(keyOf));
  for (const change of unused) table.remove(rowOf(change));

  const earlier = [...intact.flatMap(([before]) => (before ? [before] : [])), ...partlyUndone];
  const canReturn = await referenceCheck(changeSet, earlier);
  for (const row of earlier.filter(canReturn)) table.put(row);
  const [clash] = name === 'ports' ? findClashes(changeSet.tables.ports.rows, []) : [];
  if (clash) throw new Refusal('CONFLICT', ['importId'], `An earlier alias cannot come back. ${clash.cause}`);
  await changeSet.save();
  return isOwn ? edited.filter((key) => table.get(key)).length : 0;
}

/** Returns warnings. */
export function undoImport(db: Database, member: Member, importId: string): Promise<string[]> {
  return changeData(db, member, 'undoImport', {}, async ({ db: tx, workspaceId }) => {
    const undone = await tx.import.findUniqueOrThrow({ where: { id: importId, workspaceId } });
    if (undone.undoneAt) throw new Refusal('WRONG_STATE', ['importId'], 'This import has already been undone.');
    const journal = await readJournal(tx, importId);
    await tx.import.update({ where: { id: importId }, data: { undoneAt: new Date(), journal: { delete: true } } });
    if (undone.table === 'DEMAND') await unloadBatch(tx, undone);
    let kept = await undoEntries(tx, member, importId);
    for (const name of MASTER_TABLE_NAMES.toReversed()) {
      const changes = journal[name];
      if (changes) kept += await undoTable(await ChangeSet.open(tx, workspaceId), member, undone, name, changes);
    }
    if (undone.altersHistory || undone.table === 'FORECAST' || journal.weeklyDemand)
      await onDemandChanged(tx, workspaceId);
    await recordActivity(tx, member, {
      kind: 'DATA',
      summary: `undid the import of “${undone.name}”`,
      subjectId: importId,
    });
    await followSchedule(tx, workspaceId);
    return kept > 0 ? [`${countOf(kept, 'row')} that had been edited since the import stayed as edited.`] : [];
  });
}
