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
  /** By the id of the type that each prices. */
  typeCostTables: Map<string, CostTable>;
  /** By id. */
  allPorts: Map<string, Port>;
  /** By id: the picked ones, or all. */
  ports: Map<string, Port>;
}

export function refusePick(path: InputPath, cause: string): never {
  throw new InputError([{ path, place: '', cause }]);
}

async function loadTypeCostTables(
  db: Transaction,
  { workspaceId, currency }: CostTable,
  ids: string[] = [],
): Promise<Map<string, CostTable>> {
  const tables = new Map<string, CostTable>();
  for (const [index, id] of ids.entries()) {
    const refuse = (cause: string): never => refusePick(['typeCostTableIds', index], cause);
    const table =
      (await db.costTable.findFirst({ where: { id, workspaceId } })) ?? refuse('There is no such cost table.');
    const typeId = table.equipmentTypeId ?? refuse(`The cost table “${table.name}” prices no one equipment type.`);
    if (table.currency !== currency)
      refuse(`The cost table “${table.name}” is not in ${currency}. Tare converts no currencies.`);
    if (tables.has(typeId)) refuse(`Another of these cost tables prices the same type as “${table.name}”.`);
    tables.set(typeId, table);
  }
  return tables;
}

/** Throws an InputError for an id that is not the workspace's. */
export async function loadPicked(db: Transaction, workspaceId: string, picks: DataPicks): Promise<Picked> {
  const costTable = await db.costTable.findFirst({ where: { id: picks.costTableId, workspaceId } });
  if (!costTable) refusePick(['costTableId'], 'There is no such cost table.');
  const typeCostTables = await loadTypeCostTables(db, costTable, picks.typeCostTableIds);
  const pool = await loadPool(db, workspaceId, picks.equipmentTypeIds);
  const table = emptyMasterTables(workspaceId).ports;
  await table.load(db);
  const allPorts = new Map(table.rows.map((port) => [port.id, port]));
  const picked = picks.portIds?.map(
    (id, index) => [id, allPorts.get(id) ?? refusePick(['portIds', index], 'There is no such port.')] as const,
  );
  return { workspaceId, picks, pool, costTable, typeCostTables, allPorts, ports: picked ? new Map(picked) : allPorts };
}
