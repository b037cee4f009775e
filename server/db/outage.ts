// Work that must outlast an outage of Postgres, however long that is.
import type pg from 'pg';
import { pause } from '../concurrency/repeat.js';

const PROBE_MILLISECONDS = 500;
const MOST_TRIES = 5;

export const isReachable = (pool: pg.Pool): Promise<boolean> => pool.query('SELECT 1').then(Boolean, () => false);

/** Returns once Postgres answers, or `stopping` is aborted. */
export async function waitOutOutage(pool: pg.Pool, stopping: AbortSignal): Promise<void> {
  while (!stopping.aborted && !(await isReachable(pool))) await pause(PROBE_MILLISECONDS, stopping);
}

/** Tries `work` a few times, each while Postgres answers. It must be safe to repeat: a commit's answer can be lost. */
export async function despiteOutage<Result>(
  pool: pg.Pool,
  stopping: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (error) {
      if (tries === MOST_TRIES || stopping.aborted) throw error;
      await pause(PROBE_MILLISECONDS, stopping);
      await waitOutOutage(pool, stopping);
    }
  }
}
