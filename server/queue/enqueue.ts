import type { Transaction } from '../db/client.js';
import type { JobName } from './jobs.js';

/** Stands for one waiting part of some run. Which part is settled when a worker takes it, so that turns are fair. */
export const COMPUTE_JOB = 'compute';

export interface JobOptions {
  /** A waiting job with the same key is replaced. */
  jobKey?: string;
  /** `preserve_run_at` keeps the replaced job's time. */
  jobKeyMode?: 'replace' | 'preserve_run_at';
  runAt?: Date;
  /** 25 unless given, with growing pauses between them. */
  maxAttempts?: number;
  /** Jobs in one named queue run one after another. */
  queueName?: string;
}

/** The job exists only if the transaction commits. */
export async function enqueue(
  tx: Transaction,
  name: JobName | typeof COMPUTE_JOB,
  payload: object = {},
  { jobKey, jobKeyMode = 'replace', runAt, maxAttempts, queueName }: JobOptions = {},
): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.add_job(
    ${name}::text, ${JSON.stringify(payload)}::json, queue_name => ${queueName ?? null}::text,
    run_at => ${runAt?.toISOString() ?? null}::timestamptz, max_attempts => ${maxAttempts ?? null}::int,
    job_key => ${jobKey ?? null}::text, job_key_mode => ${jobKeyMode}::text)`;
}

export async function dequeue(tx: Transaction, jobKey: string): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.remove_job(${jobKey}::text)`;
}

export async function enqueueCompute(tx: Transaction, count: number): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.add_job(${COMPUTE_JOB}::text) FROM generate_series(1, ${count}::int)`;
}
