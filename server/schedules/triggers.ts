// What sets a schedule off: its time coming, or new demand that has settled. The row holds the time; a job only looks.
import { clamp } from '../../engine/arrays.js';
import type { Firing, FiringCause, Schedule, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { databaseNow, enqueueAdvance, secondsAfter, setNextFiring } from '../outbox/schedules.js';
import type { Services } from '../services.js';
import { firingsAfter } from './cron.js';
import { IN_PROGRESS, signalSchedule } from './progress.js';

const BUSY_WAIT_SECONDS = { least: 5, most: 60 };

export async function lockSchedule(tx: Transaction, id: string): Promise<Schedule | null> {
  return (await tx.$queryRaw<Schedule[]>`SELECT * FROM "Schedule" WHERE id = ${id} FOR NO KEY UPDATE`)[0] ?? null;
}

export function nextCronTime({ cron, timeZone }: Schedule, now: Date): Date | null {
  return cron ? firingsAfter(cron, timeZone, now, 1)[0] : null;
}

export async function isBusy(tx: Transaction, { id }: Schedule): Promise<boolean> {
  return (await tx.firing.count({ where: { scheduleId: id, status: { in: IN_PROGRESS } } })) > 0;
}

/** The schedule must be locked, and not busy. */
export async function beginFiring(
  tx: Transaction,
  schedule: Schedule,
  cause: FiringCause,
  dueAt: Date,
): Promise<Firing> {
  const { id: scheduleId, workspaceId } = schedule;
  const firing = await tx.firing.create({ data: { id: newId('fir'), workspaceId, scheduleId, cause, dueAt } });
  await enqueueAdvance(tx, firing.id);
  return firing;
}

/** Safe to run at any time, and any number of times at once. */
export async function fireSchedule({ db }: Services, { scheduleId }: { scheduleId: string }): Promise<void> {
  await db.$transaction(async (tx) => {
    const schedule = await lockSchedule(tx, scheduleId);
    if (!schedule?.nextFiringAt) return;
    const { workspaceId, trigger: cause, nextFiringAt: dueAt, waitingSince, settleSeconds } = schedule;
    const now = await databaseNow(tx);
    const busy = await isBusy(tx, schedule);
    if (dueAt > now) return void (await setNextFiring(tx, schedule, dueAt, waitingSince));
    if (busy && cause === 'NEW_DEMAND') {
      // The firing under way has not seen this demand, so it waits its turn.
      const retryAt = secondsAfter(now, clamp(settleSeconds, BUSY_WAIT_SECONDS.least, BUSY_WAIT_SECONDS.most));
      return void (await setNextFiring(tx, schedule, retryAt, waitingSince));
    }
    if (busy) {
      const skipped = { status: 'SKIPPED', message: 'The firing before was still at work.', finishedAt: now } as const;
      await tx.firing.create({ data: { id: newId('fir'), workspaceId, scheduleId, cause, dueAt, ...skipped } });
    } else await beginFiring(tx, schedule, cause, dueAt);
    // Counting from now, and not from the time that was due, leaves one catch-up after downtime and no backlog.
    await setNextFiring(tx, schedule, nextCronTime(schedule, now));
    await signalSchedule(tx, schedule);
  });
}

/** Makes up for jobs that are missing, as after a restore from a backup. */
export async function resumeSchedules(services: Services): Promise<void> {
  const { db } = services;
  for (const { id } of await db.schedule.findMany({ where: { nextFiringAt: { not: null } }, select: { id: true } })) {
    await fireSchedule(services, { scheduleId: id });
  }
  for (const { id } of await db.firing.findMany({ where: { status: { in: IN_PROGRESS } }, select: { id: true } })) {
    await enqueueAdvance(db, id);
  }
}
