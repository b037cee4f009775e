import { Prisma } from '../db/client.js';
import { COMPUTE_JOB } from '../queue/enqueue.js';
import { silentSince } from '../queue/heartbeat.js';
import type { Services } from '../services.js';
import { type Claim, retryTask, whileHolding } from './claims.js';

/** Queues again the tasks whose workers have fallen silent. Any number of workers may do this at once. */
export async function recoverTasks({ db, settings, log }: Services): Promise<void> {
  const silent = await db.$queryRaw<Claim[]>`
    SELECT "runId", index, attempt FROM "RunTask"
    WHERE status = 'RUNNING' AND ${silentSince(Prisma.sql`"heartbeatAt"`, settings.TARE_TAKEOVER_SECONDS)}`;
  for (const claim of silent) {
    const taken = await whileHolding(db, claim, (tx, run) => retryTask(tx, run, claim, 'taken over'));
    if (taken) log.warn(claim, 'A worker fell silent; its run was queued again');
  }
  // A job can be lost with its worker, or wait out a pause after an outage. A spare one does no harm.
  await db.$executeRaw`
    SELECT graphile_worker.add_job(${COMPUTE_JOB}::text) FROM generate_series(1,
      (SELECT count(*) FROM "RunTask" WHERE status = 'QUEUED') -
      (SELECT count(*) FROM graphile_worker.jobs
       WHERE task_identifier = ${COMPUTE_JOB} AND locked_at IS NULL AND run_at <= now() AND attempts < max_attempts))`;
}
