import type { Run, Transaction } from '../db/client.js';
import { announceRunEnded } from '../outbox/notices.js';
import { advanceFiringOf } from '../schedules/progress.js';

/** Called once for a run, in the transaction that makes it SUCCEEDED, FAILED or CANCELLED. */
export type RunFinishedHook = (tx: Transaction, run: Run) => Promise<void>;

export const RUN_FINISHED_HOOKS: RunFinishedHook[] = [announceRunEnded, advanceFiringOf];
