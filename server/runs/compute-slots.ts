// Each run at work has a pool of threads to itself, so that a crash or a cancel touches no other run.

import { type ComputePool, createPool } from '../../workers/pool.js';
import type { ComputeSlots } from '../queue/jobs.js';
import type { Services } from '../services.js';
import { claimNextTask } from './claims.js';
import { executeTask } from './execute.js';

export function createComputeSlots(services: Services, stopping: AbortSignal): ComputeSlots {
  const { TARE_THREADS: threads, TARE_THREAD_MEGABYTES: heapMegabytes, TARE_CONCURRENT_RUNS } = services.settings;
  const idlePools: ComputePool[] = [];
  return {
    count: TARE_CONCURRENT_RUNS ?? Math.min(2, threads),
    async computeNext() {
      const task = stopping.aborted ? null : await claimNextTask(services.db);
      if (!task) return;
      const pool = idlePools.pop() ?? createPool({ threads, heapMegabytes, inBackground: true });
      try {
        await executeTask(services, task, pool, stopping);
      } finally {
        idlePools.push(pool);
      }
    },
    async close() {
      await Promise.all(idlePools.map((pool) => pool.close()));
    },
  };
}
