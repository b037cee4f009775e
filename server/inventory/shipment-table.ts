// Shipments in bulk. They travel as one JSON value, since Prisma takes quadratic time to build a statement of many rows.
import { Prisma, type Transaction } from '../db/client.js';
import { selectRows } from '../network/tracked-table.js';
import { FIGURES, type Figures, type Shipment, type ShipmentChange } from './shipments.js';

/** Oldest first. `where` is on the table as `item`. */
export function loadShipments(db: Transaction, where: Prisma.Sql): Promise<Shipment[]> {
  return selectRows(db, Prisma.sql`SELECT * FROM "Shipment" item WHERE ${where} ORDER BY sequence`);
}

const columns = (names: readonly string[], table = ''): Prisma.Sql =>
  Prisma.raw(names.map((name) => `${table}"${name}"`).join(', '));

const recordsOf = (rows: object[]): Prisma.Sql =>
  Prisma.sql`json_populate_recordset(NULL::"Shipment", ${JSON.stringify(rows)}::json) AS given`;

const CHANGING = [...FIGURES, 'loadedIn', 'arrivedIn', 'version'] as const;
const IDENTITY = ['reference', 'to', 'toPortId', 'equipmentTypeId'] as const;
const PROVENANCE = [
  'scenarioId',
  'planId',
  'isPrivate',
  'replacesId',
  'poolTypeIds',
  'shares',
  'ownUnit',
  'orderedIn',
] as const;
const ALL = ['id', 'workspaceId', ...IDENTITY, ...PROVENANCE, ...CHANGING];

export type NewShipment = Pick<Shipment, (typeof IDENTITY)[number]> &
  Partial<Pick<Shipment, (typeof PROVENANCE)[number]>>;

export async function insertShipments(tx: Transaction, shipments: Shipment[]): Promise<void> {
  await tx.$executeRaw`INSERT INTO "Shipment" (${columns(ALL)}) SELECT ${columns(ALL)} FROM ${recordsOf(shipments)}`;
}

export async function writeFigures(
  tx: Transaction,
  shipments: (Figures & { id: string })[],
  version: number,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Shipment" item SET (${columns(CHANGING)}) = ROW(${columns(CHANGING, 'given.')})
    FROM ${recordsOf(shipments.map((shipment) => ({ ...shipment, version })))} WHERE item.id = given.id`;
}

export interface Step {
  before: Shipment | null;
  change: ShipmentChange;
  after: Shipment;
}

export async function writeChanges(tx: Transaction, entryId: number, steps: Step[]): Promise<void> {
  const changes = steps.map(({ after: { workspaceId, id }, change }) => ({
    workspaceId,
    shipmentId: id,
    entryId,
    values: change,
  }));
  await tx.$executeRaw`
    INSERT INTO "ShipmentChange" SELECT * FROM json_populate_recordset(NULL::"ShipmentChange", ${JSON.stringify(changes)}::json)`;
}
