// Computes one claimed task, from its frozen inputs to its stored outcome.

import type { Executor } from '../../engine/executor.js';
import { InputError } from '../../engine/input-error.js';
import type { Progress } from '../../engine/results.js';
import { repeat } from '../concurrency/repeat.js';
import type { Run, Transaction } from '../db/client.js';
import { despiteOutage } from '../db/outage.js';
import { heartbeatMilliseconds } from '../queue/heartbeat.js';
import { readFile } from '../scenarios/files.js';
import { storedPoolsOf } from '../scenarios/frozen-pools.js';
import type { Services } from '../services.js';
import { type ClaimedTask, completeTask, reportAlive, retryTask, type TaskProgress, whileHolding } from './claims.js';
import { rulesOf } from './kinds.js';
import { finishRun } from './status.js';

const PROGRESS_MILLISECONDS = 200;
/** A sweep shows no live curve, and all its workers report at once, at the cost of their computing. */
const SWEEP_PROGRESS_MILLISECONDS = 1_500;

type Interruption = 'claim lost' | 'stopping' | 'overran';
type Outcome = (tx: Transaction, run: Run) => Promise<unknown>;

function describeCrash(error: unknown): string {
  const { code, name, message } = error as NodeJS.ErrnoException;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY' || (name === 'RangeError' && /alloc/i.test(message))) {
    return 'The computation ran out of memory.';
  }
  return 'The computation crashed; the worker’s log says why.';
}

/** Reports progress and heartbeats until `signal` is aborted, and interrupts the task when its claim is lost. */
function watchClaim(
  { db, events, log, settings }: Services,
  task: ClaimedTask,
  signal: AbortSignal,
  interrupt: (reason: Interruption) => void,
): { progress: TaskProgress; onProgress(step: Progress): void; done: Promise<void> } {
  const progress: TaskProgress = { phase: 'preparing', fraction: 0, convergence: [] };
  let hasNews = false;
  let heartbeatDue = 0;
  let newsDue = 0;
  async function report(): Promise<void> {
    if (Date.now() < (hasNews ? Math.min(newsDue, heartbeatDue) : heartbeatDue)) return;
    if (task.run.kind === 'SWEEP') newsDue = Date.now() + SWEEP_PROGRESS_MILLISECONDS;
    const news = hasNews ? progress : null;
    hasNews = false;
    heartbeatDue = Date.now() + heartbeatMilliseconds(settings.TARE_TAKEOVER_SECONDS);
    if (!(await reportAlive(db, task, news))) interrupt('claim lost');
  }
  const stopListening = events.on((event) => {
    if (event.type === 'run' && event.runId === task.runId && event.ended) interrupt('claim lost');
    if (event.type === 'reconnected') heartbeatDue = 0;
  });
  const complain = (error: unknown): void => log.debug({ runId: task.runId, err: error }, 'Progress was not stored');
  return {
    progress,
    onProgress({ phase, fraction, point }) {
      Object.assign(progress, { phase, fraction });
      if (point) progress.convergence.push(point);
      hasNews = true;
    },
    done: repeat(PROGRESS_MILLISECONDS, signal, report, complain).finally(stopListening),
  };
}

/** A result is worth waiting out an outage. One that cannot be stored is taken over like any silent task. */
async function store(
  { db, pool, log }: Services,
  task: ClaimedTask,
  outcome: Outcome,
  stopping: AbortSignal,
): Promise<void> {
  try {
    if (await despiteOutage(pool, stopping, () => whileHolding(db, task, outcome))) return;
    log.info({ runId: task.runId }, 'An outcome was dropped: the run has ended, or another worker has it');
  } catch (error) {
    log.error({ runId: task.runId, err: error }, 'An outcome could not be stored');
  }
}

export async function executeTask(
  services: Services,
  task: ClaimedTask,
  executor: Executor,
  stopping: AbortSignal,
): Promise<void> {
  const { db, pool, log, settings } = services;
  const work = new AbortController();
  const interrupt = (reason: Interruption): void => work.abort(reason);
  const handBack = (): void => interrupt('stopping');
  stopping.addEventListener('abort', handBack);
  if (stopping.aborted) handBack();
  const deadline = setTimeout(interrupt, settings.TARE_RUN_TIMEOUT_SECONDS * 1000, 'overran');
  const { progress, onProgress, done } = watchClaim(services, task, work.signal, interrupt);

  const fail =
    (error: string): Outcome =>
    (tx, run) =>
      finishRun(tx, run, { status: 'FAILED', error });

  async function compute(): Promise<Outcome> {
    const scenario = await despiteOutage(pool, work.signal, () => readFile(db, task.fileId ?? task.run.fileId));
    const result = await rulesOf(task.run.kind).compute(scenario, task.options, {
      executor,
      signal: work.signal,
      onProgress,
    });
    return (tx, run) => completeTask(tx, run, task, result, progress.convergence);
  }

  function afterError(error: unknown): Outcome {
    if (work.signal.reason === 'overran') {
      return fail(`The computation took longer than the limit of ${settings.TARE_RUN_TIMEOUT_SECONDS} seconds.`);
    }
    if (work.signal.aborted) return (tx, run) => retryTask(tx, run, task, 'handed back');
    if (error instanceof InputError) {
      const pools = storedPoolsOf(task.run) ?? [];
      return fail(pools.length > 1 ? `${pools[task.index % pools.length].name}: ${error.message}` : error.message);
    }
    log.error({ runId: task.runId, err: error }, 'A computation crashed');
    return (tx, run) => retryTask(tx, run, task, { crash: describeCrash(error) });
  }

  const began = performance.now();
  const outcome = await compute().catch(afterError);
  // After an error this also ends the threads that still work on the task.
  work.abort();
  clearTimeout(deadline);
  stopping.removeEventListener('abort', handBack);
  await done;
  await store(services, task, outcome, stopping);
  const seconds = Math.round(performance.now() - began) / 1000;
  log.info({ runId: task.runId, part: task.index, attempt: task.attempt, seconds }, 'Stopped working on a run');
}
