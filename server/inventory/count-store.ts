// The record of counts, and the stock levels that it comes to.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { groupBy } from '../../engine/arrays.js';
import { type CountReach, Prisma, type Transaction } from '../db/client.js';
import { assertRoom } from '../network/change-set.js';
import { type ChangeCounts, selectRows, TrackedTable } from '../network/tracked-table.js';
import { type Count, coverageOf, isRepeat, layOver, lineOf } from './counts.js';
import { addEntry, type Coverage, IS_UNDONE, loadEntries, lockInventory, type Origin, PENDING } from './entries.js';

export const MOST_STOCK_LINES = 500_000;

export interface Level extends Count {
  id: string;
  workspaceId: string;
  portId: string;
}

/** With no quantity, it deletes its line. */
export type WorkspaceCount = Omit<Count, 'quantity'> & { portId: string; quantity: number | null };

/** A count that was entered in a plan. It has no id until it is stored. */
export interface EnteredCount extends Count {
  id?: number;
  portId: string | null;
  portCode: string | null;
}

export const levelId = (count: Omit<WorkspaceCount, 'entryId'>): string => `${count.portId}.${lineOf(count)}`;

export function loadLevels(db: Transaction, workspaceId: string): Promise<Level[]> {
  return selectRows(db, Prisma.sql`SELECT * FROM "StockLevel" WHERE "workspaceId" = ${workspaceId} ORDER BY id`);
}

export function loadEnteredCounts(db: Transaction, ids: number[]): Promise<EnteredCount[]> {
  return selectRows(db, Prisma.sql`SELECT * FROM "StockCount" WHERE id = ANY(${ids}::int[]) ORDER BY id`);
}

/** Returns the counts' ids. */
export async function appendCounts(
  tx: Transaction,
  workspaceId: string,
  entryId: number,
  counts: (WorkspaceCount | EnteredCount)[],
): Promise<number[]> {
  const [{ ids }] = await tx.$queryRaw<{ ids: number[] }[]>`
    WITH added AS (
      INSERT INTO "StockCount"
        ("workspaceId", "entryId", "portId", "portCode", depot, "equipmentTypeId", condition, quantity, "asOf", time, timing)
      SELECT ${workspaceId}, ${entryId}, "portId", "portCode", depot, "equipmentTypeId", condition, quantity, "asOf", time, timing
      FROM json_populate_recordset(NULL::"StockCount", ${JSON.stringify(counts.map((count) => ({ ...count, entryId })))}::json)
      RETURNING id)
    SELECT ARRAY(SELECT id FROM added) AS ids`;
  return ids;
}

/** A workspace's levels while entries are laid over them. */
class Levels {
  private readonly table: TrackedTable<Level>;
  byPort = new Map<string, Level[]>();

  constructor(private readonly workspaceId: string) {
    const values = ['entryId', 'depot', 'quantity', 'asOf', 'time', 'timing'] as const;
    this.table = new TrackedTable<Level>(
      { name: 'StockLevel', key: ['id'], values: [...values], anchor: 'portId' },
      Prisma.sql`"workspaceId" = ${workspaceId}`,
    );
  }

  async load(db: Transaction, portIds?: string[]): Promise<Level[]> {
    await this.table.load(db, portIds);
    this.byPort = groupBy(this.table.rows, ({ portId }) => portId);
    return this.table.rows;
  }

  /** Returns the counts that gave way to later ones. Only a file's do, unless it replaces the whole table. */
  apply(counts: WorkspaceCount[], coverage: Coverage, coverageOfEntry: (id: number) => Coverage): Level[] {
    const before = this.byPort;
    if (coverage.reach === 'ALL') this.byPort = new Map();
    return [...groupBy(counts, ({ portId }) => portId)].flatMap(([portId, atPort]) => {
      const earlier = new Map(before.get(portId)?.map((level) => [level.id, level]));
      const given = atPort.map((count) => ({ ...count, workspaceId: this.workspaceId, id: levelId(count) }));
      const deleted = new Set(given.filter(({ quantity }) => quantity === null).map(({ id }) => id));
      const { lines, outdated } = layOver(
        this.byPort.get(portId)?.filter(({ id }) => !deleted.has(id)) ?? [],
        given.filter((level): level is Level => level.quantity !== null),
        coverage,
        coverage.reach === 'PLACES' ? coverageOfEntry : undefined,
      );
      // The same count again is no new count, so a file can be loaded twice.
      const firstOf = (line: Level, same = earlier.get(line.id)): Level => (same && isRepeat(same, line) ? same : line);
      this.byPort.set(
        portId,
        lines.map((line) => firstOf(line)),
      );
      return outdated;
    });
  }

  /** Holds the outcome against what was loaded. */
  settle(): ChangeCounts {
    const levels = [...this.byPort.values()].flat();
    const ids = new Set(levels.map(({ id }) => id));
    for (const level of this.table.rows) if (!ids.has(level.id)) this.table.remove(level);
    for (const level of levels) this.table.put(level);
    return this.table.counts;
  }

  async save(tx: Transaction, pendingId = PENDING): Promise<void> {
    const { changes } = this.table;
    const stored = (level: Level): Level => (level.entryId === PENDING ? { ...level, entryId: pendingId } : level);
    await this.table.erase(
      tx,
      changes.flatMap(([before, after]) => (before && !after ? [before] : [])),
    );
    await this.table.write(
      tx,
      changes.flatMap(([, after]) => (after ? [stored(after)] : [])),
    );
  }
}

export interface PendingCounts {
  counts: ChangeCounts;
  /** All that will stand. */
  levels: Level[];
  /** The given counts that will not, because later ones do. */
  outdated: Level[];
  store(origin: Origin): Promise<void>;
}

/** Works out what counts would change. To be stored, it must be called in the same transaction. */
export async function prepareCounts(
  db: Transaction,
  workspaceId: string,
  given: Omit<WorkspaceCount, 'entryId'>[],
  reach: CountReach,
): Promise<PendingCounts> {
  await lockInventory(db, workspaceId);
  const counts = given.map((count) => ({ ...count, entryId: PENDING }));
  const coverage = coverageOf(counts, reach);
  const levels = new Levels(workspaceId);
  const standing = await levels.load(db);
  const entries = await loadEntries(
    db,
    standing.map(({ entryId }) => entryId),
  );
  const outdated = levels.apply(counts, coverage, (id) => entries.get(id) ?? coverage);
  const outcome = { counts: levels.settle(), levels: [...levels.byPort.values()].flat(), outdated };
  if (outcome.counts.added > 0) assertRoom(outcome.levels.length, MOST_STOCK_LINES, 'lines of stock');
  return {
    ...outcome,
    async store(origin) {
      if (counts.length === 0 && reach !== 'ALL') return;
      const entryId = await addEntry(db, workspaceId, origin, coverage);
      await appendCounts(db, workspaceId, entryId, counts);
      await levels.save(db, entryId);
    },
  };
}

const ENTRIES_AT_ONCE = 20;

/** Works the levels of these ports, or of all, out again from the entries that are not undone. */
export async function replayCounts(tx: Transaction, workspaceId: string, portIds?: string[]): Promise<void> {
  const all = await selectRows<Coverage & { id: number }>(
    tx,
    Prisma.sql`SELECT id, reach, "equipmentTypeIds", conditions FROM "InventoryEntry" entry
      WHERE "workspaceId" = ${workspaceId} AND reach IS NOT NULL AND source <> 'PLAN' AND NOT ${IS_UNDONE} ORDER BY id`,
  );
  const byId = new Map(all.map((entry) => [entry.id, entry]));
  const levels = new Levels(workspaceId);
  await levels.load(tx, portIds);
  levels.byPort.clear();
  const lastOfAll = all.findLastIndex(({ reach }) => reach === 'ALL');
  for (let start = Math.max(0, lastOfAll); start < all.length; start += ENTRIES_AT_ONCE) {
    const entries = all.slice(start, start + ENTRIES_AT_ONCE);
    const counts = await selectRows<WorkspaceCount>(
      tx,
      Prisma.sql`SELECT "entryId", "portId", depot, "equipmentTypeId", condition, quantity, "asOf", time, timing
        FROM "StockCount" WHERE "entryId" = ANY(${entries.map(({ id }) => id)}::int[])
          AND ${portIds ? Prisma.sql`"portId" = ANY(${portIds}::text[])` : Prisma.sql`true`} ORDER BY id`,
    );
    const byEntry = groupBy(counts, ({ entryId }) => entryId);
    for (const entry of entries) {
      levels.apply(byEntry.get(entry.id) ?? [], entry, (id) => byId.get(id) ?? entry);
      await letOthersRun();
    }
  }
  levels.settle();
  await levels.save(tx);
}

/** Changes whenever a count of sound boxes does. */
export async function stockFingerprint(db: Transaction, workspaceId: string): Promise<string> {
  const [{ fingerprint }] = await db.$queryRaw<{ fingerprint: string }[]>`
    SELECT coalesce(sum(hashtextextended(
      concat_ws(' ', concat("portId", '.', "equipmentTypeId"), quantity, "asOf", nullif(depot, ''), time, timing), 0)), 0)::text AS fingerprint
    FROM "StockLevel" WHERE "workspaceId" = ${workspaceId} AND condition = 'SOUND'`;
  return fingerprint;
}
