// Keeps a graphile-worker runner going through outages of Postgres.
//
// A runner locks jobs under an id of its own. Whenever it may have lost track of a lock, it ends, and another starts
// under a new id. The old id then has no heartbeat, which frees its jobs and their queues (heartbeat.ts).
import { EventEmitter } from 'node:events';
import { Logger, type Runner, run, type Task, type TaskList, type WorkerEvents } from 'graphile-worker';
import type pg from 'pg';
import type { Logger as Log } from 'pino';
import { pause } from '../concurrency/repeat.js';
import { waitOutOutage } from '../db/outage.js';

export interface RunnerOptions {
  pool: pg.Pool;
  log: Log;
  tasks: TaskList;
  concurrency: number;
  /**
   * A fetch whose answer was lost may have locked a job that nobody works on. That does no harm where jobs are alike
   * and lost ones are replaced, and there the runner goes on, since a new one must wait for the jobs at work.
   */
  mayLoseJobs?: boolean;
  /** Kept up to date with the name under which the runner locks jobs. */
  liveIds: Set<string>;
  stopping: AbortSignal;
}

const RESTART_MILLISECONDS = 1_000;

/** Without these delays, a failure to store a job's end is an unhandled rejection. With them, it ends the runner. */
const PRESET = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };

/** graphile-worker tries only once to store a job's end, so it learns of the end only when Postgres answers. */
function endingAfterOutage({ tasks, pool, stopping }: RunnerOptions): TaskList {
  const holdBack =
    (task: Task): Task =>
    async (payload, helpers) => {
      try {
        await task(payload, helpers);
      } finally {
        await waitOutOutage(pool, stopping);
      }
    };
  return Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, holdBack(task as Task)]));
}

async function runUntilTrouble(options: RunnerOptions): Promise<void> {
  const { pool, log, concurrency, mayLoseJobs, liveIds, stopping } = options;
  // Its complaints during an outage repeat many times a second; Tare reports outages and failed jobs itself.
  const logger = new Logger(() => (_level, message) => log.debug(message));
  const events = new EventEmitter() as WorkerEvents;
  let runner: Runner | undefined;
  let id = '';
  const stop = (): void => void runner?.stop().catch(() => {});
  events.on('pool:create', ({ workerPool }) => {
    id = workerPool.id;
    liveIds.add(id);
  });
  events.on('worker:fatalError', stop);
  if (!mayLoseJobs) events.once('worker:getJob:error', () => waitOutOutage(pool, stopping).then(stop));
  stopping.addEventListener('abort', stop);
  try {
    const settings = { pgPool: pool, logger, events, concurrency, noHandleSignals: true, pollInterval: 1_000 };
    runner = await run({ ...settings, preset: PRESET }, endingAfterOutage(options), []);
    if (stopping.aborted) stop();
    await runner.promise;
  } finally {
    stopping.removeEventListener('abort', stop);
    liveIds.delete(id);
  }
}

/** Takes jobs until `stopping` is aborted. */
export async function keepTakingJobs(options: RunnerOptions): Promise<void> {
  const { pool, log, stopping } = options;
  while (!stopping.aborted) {
    await runUntilTrouble(options).catch((err) => log.warn({ err }, 'The job runner stopped; starting it again'));
    await pause(RESTART_MILLISECONDS, stopping);
    await waitOutOutage(pool, stopping);
  }
}
