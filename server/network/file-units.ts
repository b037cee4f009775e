// A scenario's own file may count in one of the workspace's equipment types. Its boxes are then the workspace's.
import type { Database, Transaction } from '../db/client.js';
import { EquipmentIndex, PortIndex } from './catalog.js';
import { ARE_TWINS } from './shipment-links.js';

/** The id of the type that a file's unit names. Once a shipment has tied the two, the type's code may change. */
export async function unitTypeFinder(
  db: Transaction,
  workspaceIds: string[],
): Promise<(workspaceId: string, unit: string | null) => string | null> {
  const where = { workspaceId: { in: workspaceIds } };
  const types = await db.equipmentType.findMany({ where });
  const tied = await db.shipment.groupBy({
    by: ['workspaceId', 'ownUnit', 'equipmentTypeId'],
    where: { ...where, ownUnit: { not: null }, equipmentTypeId: { not: null } },
  });
  const indexes = new Map(
    [...new Set(workspaceIds)].map((id) => [id, new EquipmentIndex(types.filter((type) => type.workspaceId === id))]),
  );
  return (workspaceId, unit) => {
    if (unit === null) return null;
    const known = tied.find((one) => one.workspaceId === workspaceId && one.ownUnit === unit);
    return known?.equipmentTypeId ?? indexes.get(workspaceId)?.find(unit)?.id ?? null;
  };
}

const APART = { ownUnit: { not: null }, equipmentTypeId: null };

/** Gives the shipments that were stored in a file's unit the type that it has come to name, and their ports. */
export async function adoptShipments(tx: Transaction, workspaceId: string): Promise<void> {
  const select = { id: true, ownUnit: true, from: true, to: true };
  const apart = await tx.shipment.findMany({ where: { workspaceId, ...APART }, select });
  if (apart.length === 0) return;
  const typeIdOf = await unitTypeFinder(tx, [workspaceId]);
  const ports = new PortIndex(await tx.port.findMany({ where: { workspaceId } }));
  const adopted = apart.flatMap(({ id, ownUnit, from, to }) => {
    const equipmentTypeId = typeIdOf(workspaceId, ownUnit);
    const [fromPortId, toPortId] = [from, to].map((code) => ports.find(code ?? '')?.id);
    return equipmentTypeId ? [{ id, equipmentTypeId, fromPortId, toPortId }] : [];
  });
  await tx.$executeRaw`
    UPDATE "Shipment" item SET "equipmentTypeId" = given."equipmentTypeId", "poolTypeIds" = ARRAY[given."equipmentTypeId"],
      "fromPortId" = given."fromPortId", "toPortId" = given."toPortId", version = item.version + 1
    FROM json_populate_recordset(NULL::"Shipment", ${JSON.stringify(adopted)}::json) AS given WHERE item.id = given.id`;
  // Where the team has entered the same boxes, its shipment stands. Between two files, the earlier does.
  const ids = adopted.map(({ id }) => id);
  await tx.$executeRaw`
    UPDATE "Shipment" own SET "isPrivate" = true FROM "Shipment" teams
    WHERE own.id = ANY(${ids}::text[]) AND ${ARE_TWINS}
      AND (teams.id <> ALL(${ids}::text[]) OR (teams.sequence < own.sequence AND teams.status <> 'CANCELLED'))`;
}

/** For what an earlier release has stored. A migration cannot do it, since SQL does not know that 45G1 is 40HC. */
export async function adoptStoredShipments(db: Database): Promise<void> {
  for (const { workspaceId } of await db.shipment.groupBy({ by: ['workspaceId'], where: APART }))
    await db.$transaction((tx) => adoptShipments(tx, workspaceId));
}
