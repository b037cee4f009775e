import type { Transaction } from '../db/client.js';

/** A shipment that names a place by a code alone gets the port that has come to have that code or alias. */
export async function linkShipments(tx: Transaction, workspaceId: string): Promise<void> {
  await tx.$executeRaw`
    WITH known AS (
      SELECT id, upper(replace(unnest(aliases || code), ' ', '')) AS key FROM "Port" WHERE "workspaceId" = ${workspaceId}),
    found AS (
      SELECT item.id, sender.id AS "fromPortId", receiver.id AS "toPortId" FROM "Shipment" item
      LEFT JOIN known sender ON item."fromPortId" IS NULL AND sender.key = upper(replace(item."from", ' ', ''))
      LEFT JOIN known receiver ON item."toPortId" IS NULL AND receiver.key = upper(replace(item."to", ' ', ''))
      WHERE item."workspaceId" = ${workspaceId} AND item."ownUnit" IS NULL AND coalesce(sender.id, receiver.id) IS NOT NULL)
    UPDATE "Shipment" item SET "fromPortId" = coalesce(item."fromPortId", found."fromPortId"),
      "toPortId" = coalesce(item."toPortId", found."toPortId"), version = version + 1
    FROM found WHERE found.id = item.id`;
}
