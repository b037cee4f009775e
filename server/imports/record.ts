// Stores what an import has worked out, with the journal that undoes it.
import type { DataTable, Import } from '../db/client.js';
import { newId } from '../db/ids.js';
import { describeLoad, type HistoryLoad, storeLoad } from '../demand/load-history.js';
import type { PendingEntry } from '../inventory/entries.js';
import type { ChangeSet } from '../network/change-set.js';
import type { ChangeCounts } from '../network/tracked-table.js';
import { MASTER_TABLE_OF, type Statement } from './journal.js';

export interface PreparedImport {
  changeSet: ChangeSet;
  table: DataTable;
  costTableId: string | null;
  rowCount: number;
  /** Of demand history. */
  load: HistoryLoad | null;
  /** Of stock or shipments. */
  entry?: PendingEntry;
  statement?: Omit<Statement, 'repeated'>;
}

export function countsOf({ changeSet, table, load, entry }: PreparedImport): ChangeCounts {
  const own = MASTER_TABLE_OF[table];
  if (own) return changeSet.tables[own].counts;
  const { added = 0, changed = 0, removed = 0 } = load?.comparison ?? entry?.counts ?? {};
  return { added, changed, removed };
}

export async function recordImport(
  prepared: PreparedImport,
  name: string,
  createdById: string | null,
): Promise<Import> {
  const { changeSet, table, costTableId, rowCount, load, entry, statement } = prepared;
  const { db, workspaceId, warnings } = changeSet;
  const own = MASTER_TABLE_OF[table];
  const repeated = own && changeSet.tables[own].repeated;
  const changes = JSON.stringify({ ...(await changeSet.save()), ...statement, repeated });
  const id = newId('imp');
  const stored = await db.import.create({
    data: {
      ...(load && describeLoad(load)),
      id,
      workspaceId,
      table,
      costTableId,
      name,
      rowCount,
      ...countsOf(prepared),
      warnings,
      createdById,
    },
  });
  await db.importJournal.createMany({ data: { importId: id, changes, flowIds: load?.flowIds ?? [] } });
  if (load) await storeLoad(db, stored, load);
  await entry?.store({ source: 'IMPORT', importId: id, userId: createdById });
  return stored;
}
