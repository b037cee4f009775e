// The short jobs of every subject. They have slots of their own, so they never wait behind a computation.

import { forgetOldIdempotencyKeys } from '../access/idempotency.js';
import { forgetExpiredSignIns } from '../accounts/users.js';
import { forgetOldUploads } from '../imports/uploads.js';
import { pruneLogs } from '../notices/prune.js';
import { pruneExpiredRuns } from '../runs/prune.js';
import { advanceFiring } from '../schedules/advance.js';
import { fireSchedule, resumeSchedules } from '../schedules/triggers.js';
import type { Services } from '../services.js';
import { deliverWebhook, resumeDeliveries } from '../webhooks/deliver.js';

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
export const JOBS = { fireSchedule, advanceFiring, deliverWebhook } satisfies Record<string, Job>;

export type JobName = keyof typeof JOBS;

/** Every worker does these when it starts, and every ten minutes. */
export const HOUSEKEEPING: ((services: Services) => Promise<void>)[] = [
  ({ db }) => forgetOldIdempotencyKeys(db),
  ({ db }) => forgetOldUploads(db),
  ({ db }) => forgetExpiredSignIns(db),
  pruneExpiredRuns,
  pruneLogs,
  resumeSchedules,
  resumeDeliveries,
];
