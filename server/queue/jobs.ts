// The short jobs of every subject. They have slots of their own, so they never wait behind a computation.
import { forgetOldIdempotencyKeys } from '../db/idempotency.js';
import { forgetOldUploads } from '../imports/uploads.js';
import { pruneExpiredRuns } from '../runs/prune.js';
import type { Services } from '../services.js';

export interface JobAttempt {
  /** Counted from 1. */
  attempt: number;
  maxAttempts: number;
  /** Aborted when the worker is stopping. */
  signal: AbortSignal;
}

/** A job runs at least once. One that throws is tried again. */
export type Job = (services: Services, payload: never, attempt: JobAttempt) => Promise<void>;

/** Waiting jobs are stored under these names, so a name is for keeps. */
export const JOBS = {} satisfies Record<string, Job>;

export type JobName = keyof typeof JOBS;

/** Every worker does these when it starts, and every ten minutes. */
export const HOUSEKEEPING: ((services: Services) => Promise<void>)[] = [
  ({ db }) => forgetOldIdempotencyKeys(db),
  ({ db }) => forgetOldUploads(db),
  pruneExpiredRuns,
];
