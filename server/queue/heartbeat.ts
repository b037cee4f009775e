// graphile-worker keeps a dead worker's jobs locked for four hours. These heartbeats free them in seconds.
import { type Database, Prisma } from '../db/client.js';

/** Several heartbeats fit into the time after which a silent worker counts as dead. */
export const heartbeatMilliseconds = (takeoverSeconds: number): number => Math.min(5_000, (takeoverSeconds * 1000) / 6);

/** True in SQL where `moment` is long past. Just after Postgres has started, nobody has had a chance to be heard. */
export function silentSince(moment: Prisma.Sql, takeoverSeconds: number): Prisma.Sql {
  return Prisma.sql`greatest(${moment}, pg_postmaster_start_time()) < now() - make_interval(secs => ${takeoverSeconds})`;
}

export async function recordHeartbeat(db: Database, runnerIds: string[]): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "WorkerHeartbeat" (id, "seenAt") SELECT unnest(${runnerIds}::text[]), now()
    ON CONFLICT (id) DO UPDATE SET "seenAt" = now()`;
}

export async function unlockJobsOfSilentRunners(db: Database, takeoverSeconds: number): Promise<void> {
  await db.$executeRaw`DELETE FROM "WorkerHeartbeat" WHERE ${silentSince(Prisma.sql`"seenAt"`, takeoverSeconds)}`;
  await db.$executeRaw`
    SELECT graphile_worker.force_unlock_workers(array_agg(DISTINCT locked_by)) FROM graphile_worker.jobs
    WHERE locked_by IS NOT NULL AND locked_by NOT IN (SELECT id FROM "WorkerHeartbeat")
      AND ${silentSince(Prisma.sql`locked_at`, takeoverSeconds)}
    HAVING count(*) > 0`;
}

/**
 * A job that is replaced while at work loses its attempts. If its worker then dies, nothing takes it again, and
 * graphile-worker keeps it for ever, as it does one that failed every time.
 */
export async function forgetSpentJobs(db: Database): Promise<void> {
  await db.$executeRaw`
    SELECT graphile_worker.complete_jobs(array_agg(id)) FROM graphile_worker.jobs
    WHERE attempts >= max_attempts AND locked_at IS NULL HAVING count(*) > 0`;
}
