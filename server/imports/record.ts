// Stores what an import has worked out, with the journal that undoes it.
import type { DataTable, Import } from '../db/client.js';
import { newId } from '../db/ids.js';
import { describeLoad, type HistoryLoad, storeLoad } from '../demand/load-history.js';
import type { ChangeSet } from '../network/change-set.js';
import type { MasterTableName } from '../network/master-tables.js';
import type { ChangeCounts } from '../network/tracked-table.js';

export interface PreparedImport {
  changeSet: ChangeSet;
  table: DataTable;
  costTableId: string | null;
  rowCount: number;
  /** Of demand history. */
  load: HistoryLoad | null;
}

/** Where a table's own rows lie. An import may also add to other sheets, as when demand names a new port. */
export const MASTER_TABLE_OF: Record<Exclude<DataTable, 'DEMAND'>, MasterTableName> = {
  PORTS: 'ports',
  LANES: 'lanes',
  SERVICES: 'services',
  SAILINGS: 'sailings',
  EQUIPMENT_TYPES: 'equipmentTypes',
  LANE_COSTS: 'laneCosts',
  PORT_COSTS: 'portCosts',
  WEEKLY_DEMAND: 'weeklyDemand',
  STOCK: 'stock',
};

export function countsOf({ changeSet, table, load }: PreparedImport): ChangeCounts {
  if (table !== 'DEMAND') return changeSet.tables[MASTER_TABLE_OF[table]].counts;
  const { added = 0, changed = 0, removed = 0 } = load?.comparison ?? {};
  return { added, changed, removed };
}

export async function recordImport(
  prepared: PreparedImport,
  name: string,
  createdById: string | null,
): Promise<Import> {
  const { changeSet, table, costTableId, rowCount, load } = prepared;
  const { db, workspaceId, warnings } = changeSet;
  const changes = JSON.stringify(await changeSet.save());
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
  return stored;
}
