// A short text that changes whenever the data behind a scenario does. A run with another fingerprint is out of date.

import { lruCache } from '../../concurrency/lru-cache.js';
import { Prisma, type Transaction } from '../../db/client.js';
import { sha256 } from '../../db/ids.js';
import { readDataRevision } from '../../network/revisions.js';
import { selectRows } from '../../network/tracked-table.js';
import type { DataPicks } from './picks.js';

interface Batch {
  id: string;
  firstDate: string;
  lastDate: string;
}

const rememberedBatches = lruCache<Batch[]>(100);

function readBatches(db: Transaction, workspaceId: string): Promise<Batch[]> {
  return selectRows(
    db,
    Prisma.sql`SELECT id, "firstDate", "lastDate" FROM "Import"
      WHERE "workspaceId" = ${workspaceId} AND "altersHistory" AND "undoneAt" IS NULL ORDER BY sequence`,
  );
}

/** Demand outside a fixed window matters only by showing that the window's first or last period is finished. */
function historyFingerprint(batches: Batch[], { windowFrom, windowTo }: DataPicks): unknown[] {
  const isBefore = ({ lastDate }: Batch): boolean => windowFrom !== null && lastDate < windowFrom;
  const isAfter = ({ firstDate }: Batch): boolean => windowTo !== null && firstDate > windowTo;
  return [
    batches.filter((batch) => !isBefore(batch) && !isAfter(batch)).map(({ id }) => id),
    windowFrom !== null && batches.some(({ firstDate }) => firstDate <= windowFrom),
    windowTo !== null && batches.some(({ lastDate }) => lastDate >= windowTo),
  ];
}

/** At most three statements, for any number of scenarios. */
export async function loadDataFingerprints(
  db: Transaction,
  workspaceId: string,
): Promise<(picks: DataPicks) => string> {
  const revision = await readDataRevision(db, workspaceId);
  const tables = await db.costTable.findMany({ where: { workspaceId }, select: { id: true, revision: true } });
  const batches =
    revision.historyRows > 0 ? await rememberedBatches(revision.history, () => readBatches(db, workspaceId)) : [];
  return (picks) => {
    const usesHistory = picks.demandSource === 'AUTO' ? batches.length > 0 : picks.demandSource === 'HISTORY';
    const costs = tables.find(({ id }) => id === picks.costTableId)?.revision;
    const demand = usesHistory ? historyFingerprint(batches, picks) : revision.weeklyDemand;
    return sha256(JSON.stringify([revision.network, costs, demand])).slice(0, 32);
  };
}
