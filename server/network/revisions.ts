// Tokens that change whenever the data does, and the lock that every change to a workspace's data takes.
import { type DataRevision, Prisma, type Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { readRowsIn } from '../db/read-rows.js';
import type { Changes } from './master-tables.js';
import type { Change } from './tracked-table.js';

export const newToken = (): string => newId('r');

/** Of the workspace `parent.id`, which has no row until its data is first changed. */
export const DATA_REVISION = Prisma.sql`SELECT parent.id AS "workspaceId", coalesce(network, '') AS network,
    coalesce("weeklyDemand", '') AS "weeklyDemand", coalesce(history, '') AS history,
    coalesce("planRules", '') AS "planRules", coalesce("historyRows", 0) AS "historyRows"
  FROM (SELECT) AS one LEFT JOIN "DataRevision" ON "workspaceId" = parent.id`;

export async function readDataRevision(db: Transaction, workspaceId: string): Promise<DataRevision> {
  return (await readRowsIn<DataRevision>(db, workspaceId, DATA_REVISION))[0];
}

/** Held to the end of the transaction. Readers never wait for it. */
export async function lockData(tx: Transaction, workspaceId: string): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "DataRevision" ("workspaceId", network, "weeklyDemand", history) VALUES (${workspaceId}, '', '', '')
    ON CONFLICT ("workspaceId") DO UPDATE SET network = "DataRevision".network`;
}

const altersAny = <Row>(changes: Change<Row>[] = [], ...columns: (keyof Row)[]): boolean =>
  changes.some(([before, after]) => before && after && columns.some((column) => before[column] !== after[column]));

export async function touchRevisions(tx: Transaction, workspaceId: string, changes: Changes): Promise<void> {
  // A new name or alias changes no result, and nor does a port that nothing uses yet.
  const altersNetwork =
    (changes.lanes ?? changes.services ?? changes.sailings) !== undefined ||
    altersAny(changes.ports, 'code', 'latitude', 'longitude') ||
    altersAny(changes.equipmentTypes, 'code', 'teuFactor');
  const data = {
    ...(altersNetwork && { network: newToken() }),
    ...((changes.substitutions || altersAny(changes.equipmentTypes, 'minimumLot')) && { planRules: newToken() }),
    ...(changes.weeklyDemand && { weeklyDemand: newToken() }),
  };
  if (Object.keys(data).length > 0) await tx.dataRevision.update({ where: { workspaceId }, data });

  const costChanges = [...(changes.laneCosts ?? []), ...(changes.portCosts ?? [])];
  const costTableIds = [...new Set(costChanges.flatMap(([before, after]) => (after ?? before)?.costTableId ?? []))];
  if (costTableIds.length === 0) return;
  await tx.costTable.updateMany({ where: { id: { in: costTableIds } }, data: { revision: newToken() } });
}
