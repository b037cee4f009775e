import type { Progress } from './results.js';
import { performTask, type Task, type TaskInput, type TaskName, type TaskOutput } from './tasks.js';

/** Somewhere to run tasks. Results never depend on which executor ran them. */
export interface Executor {
  readonly threads: number;
  run<Name extends TaskName>(task: Task<Name>, signal?: AbortSignal): Promise<TaskOutput<Name>>;
}

export interface RunContext {
  /** The calling thread, unless given. */
  executor?: Executor;
  /** Aborting it stops the work, and the call rejects. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const callingThread: Executor = {
  threads: 1,
  async run(task, signal) {
    // Gives timers and signals their turn between tasks.
    await new Promise((resolve) => setImmediate(resolve));
    signal?.throwIfAborted();
    return performTask(task);
  },
};

/** An executor bound to one run's signal. */
export interface Runner {
  readonly threads: number;
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
}

export function runnerFor({ executor = callingThread, signal }: RunContext): Runner {
  return { threads: executor.threads, run: (name, input) => executor.run({ name, input }, signal) };
}
