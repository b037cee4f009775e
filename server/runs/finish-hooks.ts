import type { Run, Transaction } from '../db/client.js';
import { advanceFiringOf } from '../outbox/schedules.js';
import { announceRunEnded } from './announce.js';

/** Called once for a run, in the transaction that makes it SUCCEEDED, FAILED or CANCELLED. */
export type RunFinishedHook = (tx: Transaction, run: Run) => Promise<void>;

export const RUN_FINISHED_HOOKS: RunFinishedHook[] = [announceRunEnded, advanceFiringOf];
