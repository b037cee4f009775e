// How shipments pass from a private scenario to the team. They never pass back, or the team would order them again.
import type { Transaction } from '../db/client.js';

/** Gives the team those of the scenarios that are shared by now, but for their stand-ins. Under the inventory's lock. */
export async function shareShipments(tx: Transaction, workspaceId: string): Promise<void> {
  await tx.shipment.updateMany({
    where: { workspaceId, isPrivate: true, replacesId: null, scenario: { visibility: 'WORKSPACE' } },
    data: { isPrivate: false },
  });
}
