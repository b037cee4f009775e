// How shipments pass from a private scenario to the team. They never pass back, or the team would order them again.
import type { Transaction } from '../db/client.js';
import { ARE_TWINS } from '../network/shipment-links.js';
import { followSchedule } from './aboard/follow.js';

/** Gives the team those of the scenarios that are shared by now, unless it has them already. Under the inventory's lock. */
export async function shareShipments(tx: Transaction, workspaceId: string): Promise<void> {
  const shared = await tx.$executeRaw`
    UPDATE "Shipment" own SET "isPrivate" = false
    WHERE "isPrivate" AND "replacesId" IS NULL
      AND "scenarioId" IN (SELECT id FROM "Scenario" WHERE "workspaceId" = ${workspaceId} AND visibility = 'WORKSPACE')
      AND NOT EXISTS (SELECT FROM "Shipment" teams WHERE ${ARE_TWINS})`;
  // They now take the team's slots.
  if (shared > 0) await followSchedule(tx, workspaceId);
}
