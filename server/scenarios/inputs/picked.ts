// The rows that a scenario's picks name.
import { InputError, type InputPath } from '../../../engine/input-error.js';
import type { CostTable, Port, Transaction } from '../../db/client.js';
import { emptyMasterTables } from '../../network/master-tables.js';
import { loadPool, type Pool } from '../../network/pool.js';
import type { DataPicks } from './picks.js';

export interface Picked {
  workspaceId: string;
  picks: DataPicks;
  pool: Pool;
  costTable: CostTable;
  /** By id. */
  allPorts: Map<string, Port>;
  /** By id: the picked ones, or all. */
  ports: Map<string, Port>;
}

export function refusePick(path: InputPath, cause: string): never {
  throw new InputError([{ path, place: '', cause }]);
}

/** Throws an InputError for an id that is not the workspace's. */
export async function loadPicked(db: Transaction, workspaceId: string, picks: DataPicks): Promise<Picked> {
  const costTable = await db.costTable.findFirst({ where: { id: picks.costTableId, workspaceId } });
  if (!costTable) refusePick(['costTableId'], 'There is no such cost table.');
  const pool = await loadPool(db, workspaceId, picks.equipmentTypeIds);
  const table = emptyMasterTables(workspaceId).ports;
  await table.load(db);
  const allPorts = new Map(table.rows.map((port) => [port.id, port]));
  const picked = picks.portIds?.map(
    (id, index) => [id, allPorts.get(id) ?? refusePick(['portIds', index], 'There is no such port.')] as const,
  );
  return { workspaceId, picks, pool, costTable, allPorts, ports: picked ? new Map(picked) : allPorts };
}
