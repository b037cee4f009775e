import { EventEmitter } from 'node:events';
import { Logger, type Runner, run, type TaskList, type WorkerEvents } from 'graphile-worker';
import type pg from 'pg';
import type { Logger as Log } from 'pino';
import { pause } from '../concurrency/repeat.js';

export interface RunnerOptions {
  pool: pg.Pool;
  log: Log;
  tasks: TaskList;
  concurrency: number;
  /** Kept up to date with the name under which the runner locks jobs. */
  liveIds: Set<string>;
  stopping: AbortSignal;
}

const RESTART_MILLISECONDS = 1_000;

/** Takes jobs until `stopping` is aborted. graphile-worker gives up in a long outage, and is then started again. */
export async function keepTakingJobs({
  pool,
  log,
  tasks,
  concurrency,
  liveIds,
  stopping,
}: RunnerOptions): Promise<void> {
  // Its complaints during an outage repeat many times a second; Tare reports outages and failed jobs itself.
  const logger = new Logger(() => (_level, message) => log.debug(message));
  while (!stopping.aborted) {
    let runner: Runner | undefined;
    let id = '';
    const events = new EventEmitter() as WorkerEvents;
    events.on('pool:create', ({ workerPool }) => {
      id = workerPool.id;
      liveIds.add(id);
    });
    const stop = (): void => void runner?.stop().catch(() => {});
    events.on('worker:fatalError', stop);
    stopping.addEventListener('abort', stop);
    try {
      const options = { pgPool: pool, logger, events, concurrency, noHandleSignals: true, pollInterval: 1_000 };
      runner = await run(options, tasks, []);
      if (stopping.aborted) stop();
      await runner.promise;
    } catch (error) {
      log.warn({ err: error }, 'The job runner stopped; starting it again');
    }
    stopping.removeEventListener('abort', stop);
    liveIds.delete(id);
    await pause(RESTART_MILLISECONDS, stopping);
  }
}
