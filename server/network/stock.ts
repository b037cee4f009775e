// Empties on hand now.
import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import type { ByPort } from '../../engine/scenario/types.js';
import type { Transaction } from '../db/client.js';
import type { ChangeSet } from './change-set.js';
import type { StockEntry } from './entries.js';
import { rowId } from './master-tables.js';
import { loadPool } from './pool.js';

export async function putStock(changeSet: ChangeSet, entries: StockEntry[]): Promise<void> {
  const { workspaceId, tables } = changeSet;
  const today = isoOfDay(dayOfDate(new Date()));
  await tables.stock.load(changeSet.db);
  for (const [index, { port, equipment, quantity, asOf }] of entries.entries()) {
    const portId = changeSet.port(port, [index, 'port'])?.id;
    const equipmentTypeId = changeSet.equipment(equipment, [index, 'equipment'])?.id ?? null;
    if (!portId) continue;
    const row = {
      id: rowId(portId, equipmentTypeId),
      workspaceId,
      portId,
      equipmentTypeId,
      quantity,
      asOf: asOf ?? today,
    };
    changeSet.putOnce(tables.stock, row, [index, 'port']);
  }
}

export interface PoolStock {
  /** By port code, in the pool's unit. A port with no stock on record is left out. */
  byPort: ByPort;
  /** By port code: the oldest date among the port's levels. */
  countedOn: Record<string, string>;
  /** The oldest of all. */
  asOf: string | null;
  warnings: string[];
}

export async function loadStock(db: Transaction, workspaceId: string, equipmentTypeIds: string[]): Promise<PoolStock> {
  const pool = await loadPool(db, workspaceId, equipmentTypeIds);
  const levels = await db.$queryRaw<{ code: string; typeId: string | null; quantity: number; asOf: string }[]>`
    SELECT port.code, "equipmentTypeId" AS "typeId", quantity, to_char("asOf", 'YYYY-MM-DD') AS "asOf"
    FROM "StockLevel" AS level JOIN "Port" AS port ON port.id = level."portId"
    WHERE level."workspaceId" = ${workspaceId} ORDER BY port.code, level.id`;
  const counted = levels.filter(({ typeId }) => pool.weightOf(typeId) > 0);
  const byPort = new Map<string, number>();
  for (const { code, typeId, quantity } of counted)
    byPort.set(code, (byPort.get(code) ?? 0) + quantity * pool.weightOf(typeId));
  const newestFirst = counted.toSorted((a, b) => b.asOf.localeCompare(a.asOf));
  const untyped = levels.filter(({ typeId }) => typeId === null && pool.types.length > 0).map(({ code }) => code);
  return {
    byPort: Object.fromEntries(byPort),
    countedOn: Object.fromEntries(newestFirst.map(({ code, asOf }) => [code, asOf])),
    asOf: newestFirst.at(-1)?.asOf ?? null,
    warnings: untyped.length > 0 ? [`Stock with no equipment type is left out, at ${someOf(untyped)}.`] : [],
  };
}
