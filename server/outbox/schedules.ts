// Wakes schedules and their firings, in the transaction that gives them something to do.
import type { Run, Schedule, Transaction } from '../db/client.js';
import { dequeue, enqueue } from '../queue/enqueue.js';

/** A feed that never pauses still gets a firing, after this many times the settling time. */
const MOST_SETTLING_TIMES = 12;

export const secondsAfter = (moment: Date, seconds: number): Date => new Date(moment.getTime() + seconds * 1_000);

/** Servers' clocks may differ, so all go by the database's. */
export async function databaseNow(tx: Transaction): Promise<Date> {
  return (await tx.$queryRaw<{ now: Date }[]>`SELECT clock_timestamp() AS now`)[0].now;
}

export async function setNextFiring(
  tx: Transaction,
  { id }: Schedule,
  nextFiringAt: Date | null,
  waitingSince: Date | null = null,
): Promise<Schedule> {
  const jobKey = `fire ${id}`;
  if (nextFiringAt) await enqueue(tx, 'fireSchedule', { scheduleId: id }, { jobKey, runAt: nextFiringAt });
  else await dequeue(tx, jobKey);
  return tx.schedule.update({ where: { id }, data: { nextFiringAt, waitingSince } });
}

export function awaitSettling(tx: Transaction, schedule: Schedule, now: Date): Promise<Schedule> {
  const since = schedule.waitingSince ?? now;
  const settled = secondsAfter(now, schedule.settleSeconds);
  const latest = secondsAfter(since, MOST_SETTLING_TIMES * schedule.settleSeconds);
  return setNextFiring(tx, schedule, new Date(Math.min(+settled, +latest)), since);
}

/** The changes of one sitting share a forecast. */
const RECORDING_DELAY_SECONDS = 60;

/** Called in every transaction that changes a workspace's demand or its forecast. */
export async function onDemandChanged(tx: Transaction, workspaceId: string): Promise<void> {
  const schedules = await tx.$queryRaw<Schedule[]>`
    SELECT * FROM "Schedule" WHERE "workspaceId" = ${workspaceId} AND trigger = 'NEW_DEMAND' AND NOT paused
    ORDER BY id FOR NO KEY UPDATE`;
  for (const schedule of schedules) await awaitSettling(tx, schedule, await databaseNow(tx));
  await enqueue(
    tx,
    'recordForecast',
    { workspaceId },
    {
      jobKey: `record ${workspaceId}`,
      jobKeyMode: 'preserve_run_at',
      runAt: secondsAfter(new Date(), RECORDING_DELAY_SECONDS),
      maxAttempts: MOST_ATTEMPTS,
    },
  );
}

/** The pauses between that many attempts add up to about half an hour. */
const MOST_ATTEMPTS = 8;

export function enqueueAdvance(tx: Transaction, firingId: string): Promise<void> {
  return enqueue(tx, 'advanceFiring', { firingId }, { maxAttempts: MOST_ATTEMPTS });
}

export async function advanceFiringOf(tx: Transaction, { id }: Run): Promise<void> {
  const firing = await tx.firing.findFirst({ where: { OR: [{ optimizationId: id }, { comparisonId: id }] } });
  if (firing) await enqueueAdvance(tx, firing.id);
}
