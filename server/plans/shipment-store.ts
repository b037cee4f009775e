// Shipments in bulk. They travel as one JSON value, since Prisma takes quadratic time to build a statement of many rows.
import { Prisma, type Shipment, type Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { advisoryLock } from '../db/locks.js';
import type { ShipmentScope } from './fingerprints.js';

export interface ShipmentRow {
  reference?: string | null;
  from?: string | null;
  to: string;
  quantity: number;
  departsOn?: string | null;
  arrivesOn: string;
}

/** Whoever changes a workspace's shipments, or approves a plan against them, holds this. */
export function lockShipments(tx: Transaction, workspaceId: string): Promise<void> {
  return advisoryLock(tx, `shipments of ${workspaceId}`);
}

const asTable = (rows: (ShipmentRow & { id: string })[]): Prisma.Sql =>
  Prisma.sql`json_to_recordset(${JSON.stringify(rows)}::json)
    AS row(id text, reference text, "from" text, "to" text, quantity float8, "departsOn" date, "arrivesOn" date)`;

/** On the table as `item`. A private scenario's shipments count for that scenario alone. */
export function inScope({ workspaceId, scenarioId, pool }: ShipmentScope): Prisma.Sql {
  return Prisma.sql`item."workspaceId" = ${workspaceId} AND item.pool = ${pool} AND (item."scenarioId" = ${scenarioId}
    OR EXISTS (SELECT FROM "Scenario" own WHERE own.id = item."scenarioId" AND own.visibility = 'WORKSPACE'))`;
}

/** Last row first, so that lists, which begin with the newest, show them in the order given. */
export async function insertShipments(
  tx: Transaction,
  scope: ShipmentScope,
  rows: ShipmentRow[],
  planId: string | null = null,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "Shipment" (id, "workspaceId", "scenarioId", pool, "planId", reference, "from", "to", quantity, "departsOn", "arrivesOn")
    SELECT id, ${scope.workspaceId}, ${scope.scenarioId}, ${scope.pool}, ${planId},
      nullif(reference, ''), nullif("from", ''), "to", quantity, "departsOn", "arrivesOn"
    FROM ${asTable(rows.map((row) => ({ ...row, id: newId('shp') })).reverse())}`;
}

/** A sender or a departure that a row leaves out stays as it was. */
export async function replaceShipments(tx: Transaction, rows: (ShipmentRow & { id: string })[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Shipment" item SET quantity = row.quantity, "arrivesOn" = row."arrivesOn", version = version + 1,
      "from" = coalesce(nullif(row."from", ''), item."from"),
      "departsOn" = coalesce(row."departsOn", CASE WHEN item."departsOn" > row."arrivesOn" THEN row."arrivesOn" ELSE item."departsOn" END)
    FROM ${asTable(rows)} WHERE item.id = row.id`;
}

export type KnownShipment = Pick<Shipment, 'id' | 'reference' | 'from' | 'to' | 'status' | 'planId'> & {
  arrivesOn: string;
};

/** Those that share a reference or an arrival date with one of the rows, oldest first. */
export async function findLike(tx: Transaction, scope: ShipmentScope, rows: ShipmentRow[]): Promise<KnownShipment[]> {
  const [{ found }] = await tx.$queryRaw<{ found: string }[]>`
    WITH given AS (SELECT reference, "arrivesOn" FROM json_to_recordset(${JSON.stringify(rows)}::json) AS row(reference text, "arrivesOn" date))
    SELECT coalesce(json_agg(known), '[]')::text AS found FROM (
      SELECT id, reference, "from", "to", status, "planId", "arrivesOn" FROM "Shipment" item
      WHERE ${inScope(scope)} AND (reference IN (SELECT reference FROM given) OR "arrivesOn" IN (SELECT "arrivesOn" FROM given))
      ORDER BY sequence) known`;
  return JSON.parse(found);
}

export type ShipmentTotal = Pick<
  Shipment,
  'from' | 'to' | 'quantity' | 'departsOn' | 'arrivesOn' | 'status' | 'planId'
>;

/** What is not cancelled and arrives on or after `day`, with like shipments added up. */
export function totalsFrom(db: Transaction, scope: ShipmentScope, day: string): Promise<ShipmentTotal[]> {
  return db.$queryRaw`
    SELECT "from", "to", "departsOn", "arrivesOn", status, "planId", sum(quantity ORDER BY sequence) AS quantity FROM "Shipment" item
    WHERE ${inScope(scope)} AND status <> 'CANCELLED' AND "arrivesOn" >= ${day}::date
    GROUP BY 1, 2, 3, 4, 5, 6 ORDER BY min(sequence)`;
}
