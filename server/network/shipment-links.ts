import { Prisma, type Transaction } from '../db/client.js';

/** It is not in a unit that only a scenario's own file knows. On the table as `item`. */
export const IS_IN_KNOWN_UNIT = Prisma.sql`(item."ownUnit" IS NULL OR item."equipmentTypeId" IS NOT NULL)`;

const typesOf = (table: string): Prisma.Sql =>
  Prisma.raw(
    `coalesce(nullif(array_remove(ARRAY[${table}."equipmentTypeId"], NULL), '{}'), nullif(${table}."poolTypeIds", '{}'))`,
  );

/**
 * Whether `own` and the team's shipment `teams` are the same boxes, entered by two who could not see each other. A
 * reference is used again where its boxes leave after the earlier ones have arrived.
 */
export const ARE_TWINS = Prisma.sql`NOT teams."isPrivate" AND teams."toPortId" = own."toPortId"
  AND upper(trim(teams.reference)) = upper(trim(own.reference))
  AND coalesce(${typesOf('teams')} && ${typesOf('own')}, true)
  AND (teams.status = 'ARRIVED' AND teams."arrivesOn" < own."departsOn") IS NOT TRUE
  AND (own.status = 'ARRIVED' AND own."arrivesOn" < teams."departsOn") IS NOT TRUE`;

/** A shipment that names a place by a code alone gets the port that has come to have that code or alias. */
export async function linkShipments(tx: Transaction, workspaceId: string): Promise<void> {
  await tx.$executeRaw`
    WITH known AS (
      SELECT id, upper(replace(unnest(aliases || code), ' ', '')) AS key FROM "Port" WHERE "workspaceId" = ${workspaceId}),
    found AS (
      SELECT item.id, sender.id AS "fromPortId", receiver.id AS "toPortId" FROM "Shipment" item
      LEFT JOIN known sender ON item."fromPortId" IS NULL AND sender.key = upper(replace(item."from", ' ', ''))
      LEFT JOIN known receiver ON item."toPortId" IS NULL AND receiver.key = upper(replace(item."to", ' ', ''))
      WHERE item."workspaceId" = ${workspaceId} AND ${IS_IN_KNOWN_UNIT} AND coalesce(sender.id, receiver.id) IS NOT NULL)
    UPDATE "Shipment" item SET "fromPortId" = coalesce(item."fromPortId", found."fromPortId"),
      "toPortId" = coalesce(item."toPortId", found."toPortId"), version = version + 1
    FROM found WHERE found.id = item.id`;
}
