import { type Database, Prisma, type Transaction } from '../db/client.js';
import type { Services } from '../services.js';

/** True of a row, called `item`, that no foreign key forbids deleting. Asking Postgres keeps the list of keys whole. */
async function nothingRestsOn(tx: Transaction, table: Prisma.ModelName): Promise<Prisma.Sql> {
  const keys = await tx.$queryRaw<{ table: string; column: string }[]>`
    SELECT conrelid::regclass::text AS "table", quote_ident(attname) AS "column"
    FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1]
    WHERE contype = 'f' AND confrelid = quote_ident(${table})::regclass AND confdeltype IN ('a', 'r')`;
  return Prisma.raw(
    keys.map((key) => `NOT EXISTS (SELECT FROM ${key.table} WHERE ${key.column} = item.id)`).join(' AND '),
  );
}

/** Deletes the runs that finished over `days` ago and that nothing rests on, and gives their number. */
export function pruneRuns(db: Database, days: number, { dryRun = false } = {}): Promise<number> {
  return db.$transaction(async (tx) => {
    const old = Prisma.sql`FROM "Run" item
      WHERE item."finishedAt" < now() - make_interval(days => ${days}) AND ${await nothingRestsOn(tx, 'Run')}`;
    if (dryRun) return (await tx.$queryRaw<{ count: number }[]>`SELECT count(*)::int ${old}`)[0].count;
    const count = await tx.$executeRaw`DELETE ${old}`;
    // A file that a new run is about to use is locked, and stays.
    await tx.$executeRaw`
      DELETE FROM "ScenarioFile" WHERE id IN (
        SELECT id FROM "ScenarioFile" item WHERE ${await nothingRestsOn(tx, 'ScenarioFile')} FOR UPDATE SKIP LOCKED)`;
    return count;
  });
}

export async function pruneExpiredRuns({ db, log, settings }: Services): Promise<void> {
  if (settings.TARE_KEEP_RUNS_DAYS === undefined) return;
  const count = await pruneRuns(db, settings.TARE_KEEP_RUNS_DAYS);
  if (count > 0) log.info({ count }, 'Pruned old runs');
}
