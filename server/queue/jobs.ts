import type { Services } from '../services.js';

/** Waiting jobs are stored under these names, so a name is for keeps. */
export type JobName = 'fireSchedule' | 'advanceFiring' | 'deliverWebhook' | 'recordForecast';

export interface JobAttempt {
  /** Counted from 1. */
  attempt: number;
  maxAttempts: number;
  /** Aborted when the worker is stopping. */
  signal: AbortSignal;
}

/** A job runs at least once. One that throws is tried again. */
export type Job = (services: Services, payload: never, attempt: JobAttempt) => Promise<void>;

/** Upkeep that any number of workers may do at once. */
export type Chore = (services: Services) => Promise<void>;

export interface ComputeSlots {
  count: number;
  /** Computes whichever waiting task is next in turn, if there is one. */
  computeNext(): Promise<void>;
  close(): Promise<void>;
}

/** All that a worker does. The queue is handed it, and so knows no subject. */
export interface Duties {
  openComputeSlots(services: Services, stopping: AbortSignal): ComputeSlots;
  /** Short jobs have slots of their own, so they never wait behind a computation. */
  jobs: Record<JobName, Job>;
  /** Done with every heartbeat: takes over what dead workers held. */
  recover: Chore;
  /** Done at the start, and every ten minutes. */
  housekeeping: Chore[];
}
