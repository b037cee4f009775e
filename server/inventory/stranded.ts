// Orders with boxes that their ship cannot load. No plan counts those boxes, so the next one that is approved replaces them.
import { Prisma, type Transaction } from '../db/client.js';
import { tidyQuantity } from '../demand/bookings.js';
import type { Origin } from './entries.js';
import { inScope, type Scope } from './scope.js';
import { ShipmentEntry } from './shipment-store.js';
import { loadShipments } from './shipment-table.js';
import { type Shipment, SOUND } from './shipments.js';

/** `portIds` are a scenario's. It has no say in an order that touches none of them. */
export function loadStranded(db: Transaction, scope: Scope, portIds?: string[]): Promise<Shipment[]> {
  const isAtPorts = portIds ? Prisma.sql`ARRAY["fromPortId", "toPortId"] && ${portIds}::text[]` : Prisma.sql`true`;
  return loadShipments(db, Prisma.sql`${inScope(scope)} AND stranded > 0 AND ${isAtPorts}`);
}

/** Cancels them, or cuts them to what still sails. Returns them as they were. Under the inventory's lock. */
export async function replaceStranded(
  tx: Transaction,
  scope: Scope,
  origin: Origin,
  portIds?: string[],
): Promise<Shipment[]> {
  const shipments = await loadStranded(tx, scope, portIds);
  const entry = new ShipmentEntry(scope);
  for (const shipment of shipments) {
    const ordered = tidyQuantity(shipment.ordered - (shipment.stranded ?? 0));
    entry.change(shipment, ordered > 0 ? { ordered, ...SOUND } : { status: 'CANCELLED' });
  }
  await entry.store(tx, origin);
  return shipments;
}
