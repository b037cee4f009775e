// What an import did to master data, for its undo. It is stored as JSON, so keys are for keeps.
import type { DataTable, Transaction } from '../db/client.js';
import type { MasterTableName } from '../network/master-tables.js';
import type { Change } from '../network/tracked-table.js';

export type JournalRow = Partial<Record<string, string | null>>;

/** What an import says of its own table beyond its changes. Journals of release 0.1.0 have none of it. */
export interface Statement {
  /** The keys of the rows that it gave just as they were. */
  repeated?: string[];
  /** The columns that its file did not have. */
  absentColumns?: string[];
  replacesAll?: boolean;
}

export type Journal = Partial<Record<MasterTableName, Change<JournalRow>[]>> & Statement;

/** Where a table's own rows lie. An import may also add to other tables, as when demand names a new port. */
export const MASTER_TABLE_OF: Partial<Record<DataTable, MasterTableName>> = {
  PORTS: 'ports',
  LANES: 'lanes',
  SERVICES: 'services',
  SAILINGS: 'sailings',
  EQUIPMENT_TYPES: 'equipmentTypes',
  SUBSTITUTIONS: 'substitutions',
  LANE_COSTS: 'laneCosts',
  PORT_COSTS: 'portCosts',
  WEEKLY_DEMAND: 'weeklyDemand',
};

export const rowOf = ([before, after]: Change<JournalRow>): JournalRow => after ?? before ?? {};

export async function readJournal(db: Transaction, importId: string): Promise<Journal> {
  return JSON.parse((await db.importJournal.findUniqueOrThrow({ where: { importId } })).changes);
}
