// A short text that changes whenever the data behind a scenario does. A run with another fingerprint is out of date.

import { lruCache } from '../../concurrency/lru-cache.js';
import { type DataRevision, Prisma, type Transaction } from '../../db/client.js';
import { sha256 } from '../../db/ids.js';
import { readRowsIn } from '../../db/read-rows.js';
import { OVERRIDES_TOKEN } from '../../demand/forecast/override-store.js';
import { DATA_REVISION } from '../../network/revisions.js';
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

export interface DataTokens extends Pick<DataRevision, 'network' | 'weeklyDemand' | 'history' | 'historyRows'> {
  costTables: Record<string, string> | null;
  overrides: string;
}

/** Of the workspace `parent.id`. */
export const DATA_TOKENS = Prisma.sql`SELECT own.*, (${OVERRIDES_TOKEN}) AS overrides,
    (SELECT json_object_agg(id, revision) FROM "CostTable" WHERE "workspaceId" = parent.id) AS "costTables"
  FROM (${DATA_REVISION}) AS own`;

export type DataFingerprints = (picks: DataPicks) => string;

export async function loadDataFingerprints(db: Transaction, workspaceId: string): Promise<DataFingerprints> {
  const [tokens] = await readRowsIn<DataTokens>(db, workspaceId, DATA_TOKENS);
  return fingerprintsAt(db, workspaceId, tokens);
}

/** At most one more statement, for any number of scenarios. */
export async function fingerprintsAt(
  db: Transaction,
  workspaceId: string,
  tokens: DataTokens,
): Promise<DataFingerprints> {
  const imports =
    tokens.historyRows > 0 ? await rememberedBatches(tokens.history, () => readBatches(db, workspaceId)) : [];
  const batches = imports.filter(({ altersHistory }) => altersHistory);
  return (picks) => {
    const { demandSource: source } = picks;
    const usesHistory = source === 'HISTORY' || (source !== 'WEEKLY_MEANS' && batches.length > 0);
    const revisionOf = (tableId: string): string | undefined => tokens.costTables?.[tableId];
    const costs = revisionOf(picks.costTableId);
    const demand = usesHistory ? historyFingerprint(batches, picks) : tokens.weeklyDemand;
    const bookings = usesHistory ? bookingsFingerprint(imports, picks) : [];
    // Weekly means still count where all dated rows are bookings. A level scenario with none has no more parts.
    const more = [
      ...(bookings.length > 0 ? [bookings, tokens.weeklyDemand] : []),
      ...(source === 'FORECAST' ? [tokens.overrides] : []),
      ...(picks.typeCostTableIds ?? []).map(revisionOf),
    ];
    return sha256(JSON.stringify([tokens.network, costs, demand, ...more])).slice(0, 32);
  };
}
