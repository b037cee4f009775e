// A process that only takes runs and jobs from the queue.

import { startWorker } from './app/worker.js';
import { healthCheck } from './http/health.js';
import { openPort } from './http/listen.js';
import type { Worker } from './queue/worker.js';
import { openServices } from './services.js';
import type { Settings } from './settings.js';

export async function work(settings: Settings, { answersHealthChecks = false }): Promise<Worker> {
  const port = answersHealthChecks ? await openPort(settings) : null;
  const services = await openServices(settings, 'join').catch(async (error: unknown) => {
    await port?.close();
    throw error;
  });
  const worker = startWorker(services);
  port?.answerWith(healthCheck(services));
  return {
    async stop() {
      await Promise.allSettled([worker.stop(), port?.close()]);
      await services.close();
    },
  };
}
