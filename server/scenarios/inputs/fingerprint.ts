// A short text that changes whenever the data behind a scenario does. A run with another fingerprint is out of date.

import { lruCache } from '../../concurrency/lru-cache.js';
import { Prisma, type Transaction } from '../../db/client.js';
import { sha256 } from '../../db/ids.js';
import { overridesToken } from '../../demand/forecast/override-store.js';
import { readDataRevision } from '../../network/revisions.js';
import { selectRows } from '../../network/tracked-table.js';
import type { DataPicks } from './picks.js';

interface Batch {
  id: string;
  firstDate: string;
  lastDate: string;
  importedOn: string;
  altersHistory: boolean;
}

const rememberedBatches = lruCache<Batch[]>(100);

function readBatches(db: Transaction, workspaceId: string): Promise<Batch[]> {
  return selectRows(
    db,
    Prisma.sql`SELECT id, "firstDate", "lastDate", ("createdAt" AT TIME ZONE 'UTC')::date AS "importedOn", "altersHistory"
      FROM "Import" WHERE "workspaceId" = ${workspaceId} AND "table" = 'DEMAND' AND "undoneAt" IS NULL ORDER BY sequence`,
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

/**
 * Where history ends among forward bookings depends on when they were last brought up to date, and on all that came
 * before. A fixed window that history has passed is not affected. Empty where there never were any.
 */
function bookingsFingerprint(batches: Batch[], { windowTo }: DataPicks): unknown[] {
  const hasBookings = ({ lastDate, importedOn }: Batch): boolean => lastDate > importedOn;
  const isPassed = windowTo !== null && batches.some((batch) => !hasBookings(batch) && batch.lastDate >= windowTo);
  if (isPassed || !batches.some(hasBookings)) return [];
  return [batches.at(-1)?.importedOn, batches.filter(({ altersHistory }) => altersHistory).length];
}

/** At most four statements, for any number of scenarios. */
export async function loadDataFingerprints(
  db: Transaction,
  workspaceId: string,
): Promise<(picks: DataPicks) => string> {
  const revision = await readDataRevision(db, workspaceId);
  const tables = await db.costTable.findMany({ where: { workspaceId }, select: { id: true, revision: true } });
  const overrides = await overridesToken(db, workspaceId);
  const imports =
    revision.historyRows > 0 ? await rememberedBatches(revision.history, () => readBatches(db, workspaceId)) : [];
  const batches = imports.filter(({ altersHistory }) => altersHistory);
  return (picks) => {
    const { demandSource: source } = picks;
    const usesHistory = source === 'HISTORY' || (source !== 'WEEKLY_MEANS' && batches.length > 0);
    const revisionOf = (tableId: string): string | undefined => tables.find(({ id }) => id === tableId)?.revision;
    const costs = revisionOf(picks.costTableId);
    const demand = usesHistory ? historyFingerprint(batches, picks) : revision.weeklyDemand;
    const bookings = usesHistory ? bookingsFingerprint(imports, picks) : [];
    // Weekly means still count where all dated rows are bookings. A level scenario with none has no more parts.
    const more = [
      ...(bookings.length > 0 ? [bookings, revision.weeklyDemand] : []),
      ...(source === 'FORECAST' ? [overrides] : []),
      ...(picks.typeCostTableIds ?? []).map(revisionOf),
    ];
    return sha256(JSON.stringify([revision.network, costs, demand, ...more])).slice(0, 32);
  };
}
