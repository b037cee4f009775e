// A worker: takes runs and short jobs from the queue, and looks after those of workers that died.
import { setMaxListeners } from 'node:events';
import type { Task, TaskList } from 'graphile-worker';
import { repeat } from '../concurrency/repeat.js';
import type { Services } from '../services.js';
import { COMPUTE_JOB } from './enqueue.js';
import { forgetSpentJobs, heartbeatMilliseconds, recordHeartbeat, unlockJobsOfSilentRunners } from './heartbeat.js';
import type { Duties, Job } from './jobs.js';
import { keepTakingJobs } from './runner.js';

export interface Worker {
  /** Hands unfinished runs back to the queue. */
  stop(): Promise<void>;
}

const SHORT_JOB_SLOTS = 4;
const HOUSEKEEPING_MILLISECONDS = 600_000;

function shortJobs(services: Services, { jobs }: Duties, signal: AbortSignal): TaskList {
  function toTask(name: string, perform: Job): Task {
    return async (payload, { job }) => {
      try {
        await perform(services, payload as never, { attempt: job.attempts, maxAttempts: job.max_attempts, signal });
      } catch (error) {
        services.log.warn({ job: name, attempt: job.attempts, err: error }, 'A job failed');
        throw error;
      }
    };
  }
  return Object.fromEntries(Object.entries(jobs).map(([name, perform]) => [name, toTask(name, perform)]));
}

export function startQueueWorker(services: Services, duties: Duties): Worker {
  const { db, log, settings } = services;
  const stopper = new AbortController();
  const stopping = stopper.signal;
  setMaxListeners(0, stopping);
  const slots = duties.openComputeSlots(services, stopping);
  // Each runner holds one connection for LISTEN; they must not come out of those that answer requests.
  const pool = services.openPool(4);
  const liveIds = new Set<string>();
  const shared = { pool, log, liveIds, stopping };
  const complain = (doing: string) => (error: unknown) => log.warn({ err: error }, `${doing} failed`);

  async function beatAndRecover(): Promise<void> {
    await recordHeartbeat(db, [...liveIds]);
    await unlockJobsOfSilentRunners(db, settings.TARE_TAKEOVER_SECONDS);
    await forgetSpentJobs(db);
    await duties.recover(services);
  }

  async function keepHouse(): Promise<void> {
    for (const chore of duties.housekeeping) await chore(services).catch(complain('Housekeeping'));
  }

  const loops = Promise.all([
    keepTakingJobs({
      ...shared,
      tasks: { [COMPUTE_JOB]: slots.computeNext },
      concurrency: slots.count,
      mayLoseJobs: true,
    }),
    keepTakingJobs({ ...shared, tasks: shortJobs(services, duties, stopping), concurrency: SHORT_JOB_SLOTS }),
    repeat(heartbeatMilliseconds(settings.TARE_TAKEOVER_SECONDS), stopping, beatAndRecover, complain('A heartbeat')),
    repeat(HOUSEKEEPING_MILLISECONDS, stopping, keepHouse, complain('Housekeeping')),
  ]);

  return {
    async stop() {
      stopper.abort();
      await loops;
      await slots.close();
      await pool.end();
    },
  };
}
