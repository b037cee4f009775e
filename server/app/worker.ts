// The work of every subject, as the queue is handed it.
import { forgetOldIdempotencyKeys } from '../access/idempotency.js';
import { forgetExpiredSignIns } from '../accounts/users.js';
import { recordForecast } from '../demand/forecast/past.js';
import { forgetOldUploads } from '../imports/uploads.js';
import { pruneLogs } from '../notices/prune.js';
import type { Duties } from '../queue/jobs.js';
import { startQueueWorker, type Worker } from '../queue/worker.js';
import { createComputeSlots } from '../runs/compute-slots.js';
import { pruneExpiredRuns } from '../runs/prune.js';
import { recoverTasks } from '../runs/recover.js';
import { advanceFiring } from '../schedules/advance.js';
import { fireSchedule, resumeSchedules } from '../schedules/triggers.js';
import type { Services } from '../services.js';
import { deliverWebhook, resumeDeliveries } from '../webhooks/deliver.js';

const DUTIES: Duties = {
  openComputeSlots: createComputeSlots,
  jobs: { fireSchedule, advanceFiring, deliverWebhook, recordForecast },
  recover: recoverTasks,
  housekeeping: [
    ({ db }) => forgetOldIdempotencyKeys(db),
    ({ db }) => forgetOldUploads(db),
    ({ db }) => forgetExpiredSignIns(db),
    pruneExpiredRuns,
    pruneLogs,
    resumeSchedules,
    resumeDeliveries,
  ],
};

export const startWorker = (services: Services): Worker => startQueueWorker(services, DUTIES);
