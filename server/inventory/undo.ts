import type { Transaction } from '../db/client.js';
import { replayCounts } from './count-store.js';
import { addEntry, IS_UNDONE, lockInventory } from './entries.js';
import { replayShipments } from './shipment-store.js';

/**
 * Once an import is marked as undone, leaves stock and shipments as if it had never been. Returns how many of its
 * rows stay, because they have been edited since.
 */
export async function undoEntries(
  tx: Transaction,
  { workspaceId, userId }: { workspaceId: string; userId: string },
  importId: string,
): Promise<number> {
  const entries = await tx.inventoryEntry.findMany({ where: { importId } });
  if (entries.length === 0) return 0;
  await lockInventory(tx, workspaceId);
  const entryIds = entries.map(({ id }) => id);
  if (entries.some(({ reach }) => reach === 'ALL')) await replayCounts(tx, workspaceId);
  else if (entries.some(({ reach }) => reach !== null)) {
    const ports = await tx.$queryRaw<{ portId: string }[]>`
      SELECT DISTINCT "portId" FROM "StockCount" WHERE "entryId" = ANY(${entryIds}::int[])`;
    await replayCounts(
      tx,
      workspaceId,
      ports.map(({ portId }) => portId),
    );
  }
  if (entries.some(({ reach }) => reach === null))
    await replayShipments(tx, workspaceId, entryIds, await addEntry(tx, workspaceId, { source: 'EDIT', userId }));
  const [{ edited }] = await tx.$queryRaw<{ edited: number }[]>`
    WITH edit AS (
      SELECT id FROM "InventoryEntry" WHERE "workspaceId" = ${workspaceId} AND source = 'EDIT' AND id > ${entryIds[0]})
    SELECT (
      SELECT count(DISTINCT level.id) FROM "StockCount" own JOIN "StockLevel" level USING ("portId", depot, condition)
      WHERE own."entryId" = ANY(${entryIds}::int[]) AND level."entryId" IN (SELECT id FROM edit)
        AND own."equipmentTypeId" IS NOT DISTINCT FROM level."equipmentTypeId"
    )::int + (
      SELECT count(DISTINCT "shipmentId") FROM "ShipmentChange" own JOIN "ShipmentChange" later USING ("shipmentId")
      WHERE own."entryId" = ANY(${entryIds}::int[]) AND later."entryId" IN (SELECT id FROM edit)
    )::int AS edited`;
  return edited;
}

/** Those of these ports or equipment types that a shipment names, or a count that an undo could bring back. */
export async function stillOnRecord(tx: Transaction, workspaceId: string, ids: string[]): Promise<string[]> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT unnest(${ids}::text[]) AS id INTERSECT (
      SELECT unnest(ARRAY["portId", "equipmentTypeId"]) FROM "StockCount" JOIN "InventoryEntry" entry ON entry.id = "entryId"
      WHERE entry."workspaceId" = ${workspaceId} AND "importId" IS NOT NULL AND NOT ${IS_UNDONE}
      UNION SELECT unnest(ARRAY["fromPortId", "toPortId"]) FROM "Shipment" WHERE "workspaceId" = ${workspaceId})`;
  return rows.map(({ id }) => id);
}
