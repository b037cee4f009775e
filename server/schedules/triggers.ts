// What sets a schedule off: its time coming, or new demand that has settled. The row holds the time; a job only looks.
import { clamp } from '../../engine/arrays.js';
import type { Firing, FiringCause, Schedule, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { dequeue, enqueue } from '../queue/enqueue.js';
import type { Services } from '../services.js';
import { firingsAfter } from './cron.js';
import { enqueueAdvance, IN_PROGRESS, signalSchedule } from './progress.js';

/** A feed that never pauses still gets a firing, after this many times the settling time. */
const MOST_SETTLING_TIMES = 12;
const BUSY_WAIT_SECONDS = { least: 5, most: 60 };

const secondsAfter = (moment: Date, seconds: number): Date => new Date(moment.getTime() + seconds * 1_000);

/** Servers' clocks may differ, so all go by the database's. */
export async function databaseNow(tx: Transaction): Promise<Date> {
  return (await tx.$queryRaw<{ now: Date }[]>`SELECT clock_timestamp() AS now`)[0].now;
}

export async function lockSchedule(tx: Transaction, id: string): Promise<Schedule | null> {
  return (await tx.$queryRaw<Schedule[]>`SELECT * FROM "Schedule" WHERE id = ${id} FOR NO KEY UPDATE`)[0] ?? null;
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

export function nextCronTime({ cron, timeZone }: Schedule, now: Date): Date | null {
  return cron ? firingsAfter(cron, timeZone, now, 1)[0] : null;
}

export function awaitSettling(tx: Transaction, schedule: Schedule, now: Date): Promise<Schedule> {
  const since = schedule.waitingSince ?? now;
  const settled = secondsAfter(now, schedule.settleSeconds);
  const latest = secondsAfter(since, MOST_SETTLING_TIMES * schedule.settleSeconds);
  return setNextFiring(tx, schedule, new Date(Math.min(+settled, +latest)), since);
}

/** Called in every transaction that changes a workspace's demand. */
export async function onDemandChanged(tx: Transaction, workspaceId: string): Promise<void> {
  const schedules = await tx.$queryRaw<Schedule[]>`
    SELECT * FROM "Schedule" WHERE "workspaceId" = ${workspaceId} AND trigger = 'NEW_DEMAND' AND NOT paused
    ORDER BY id FOR NO KEY UPDATE`;
  for (const schedule of schedules) await awaitSettling(tx, schedule, await databaseNow(tx));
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
