// The rows of a cost table.

import { forEachYielding } from '../concurrency/yielding.js';
import { Prisma } from '../db/client.js';
import type { ChangeSet } from './change-set.js';
import { givenOr, type LaneCostEntry, type PortCostEntry } from './entries.js';
import { putLanes } from './lanes.js';

export const inCostTable = (costTableId: string): Prisma.Sql => Prisma.sql`"costTableId" = ${costTableId}`;

/** A pair of ports that has no lane gets one. */
export async function putLaneCosts(changeSet: ChangeSet, costTableId: string, entries: LaneCostEntry[]): Promise<void> {
  const { laneCosts } = changeSet.tables;
  const pairs = await putLanes(changeSet, entries);
  await laneCosts.load(
    changeSet.db,
    pairs.flatMap((pair) => pair?.fromPortId ?? []),
    inCostTable(costTableId),
  );
  await forEachYielding(pairs, (pair, index) => {
    if (!pair) return;
    const { cost, estimated } = entries[index];
    const earlier = laneCosts.get(laneCosts.keyOf({ ...pair, costTableId }));
    laneCosts.put({
      costTableId,
      ...pair,
      cost,
      estimated: estimated ?? (earlier?.cost === cost && earlier.estimated),
    });
  });
}

export async function putPortCosts(changeSet: ChangeSet, costTableId: string, entries: PortCostEntry[]): Promise<void> {
  const { portCosts } = changeSet.tables;
  await portCosts.load(changeSet.db, undefined, inCostTable(costTableId));
  for (const [index, entry] of entries.entries()) {
    const portId = changeSet.port(entry.port, [index, 'port'])?.id;
    if (!portId) continue;
    const earlier = portCosts.get(portCosts.keyOf({ portId, costTableId }));
    const holdingCostPerDay = givenOr(entry.holdingCostPerDay, earlier?.holdingCostPerDay);
    const leasingCostPerDay = givenOr(entry.leasingCostPerDay, earlier?.leasingCostPerDay);
    const row = { costTableId, portId, holdingCostPerDay, leasingCostPerDay };
    changeSet.putOnce(portCosts, row, [index, 'port']);
    if (holdingCostPerDay === null && leasingCostPerDay === null) portCosts.remove(row);
  }
}
