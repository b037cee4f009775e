import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import type { Executor } from '../engine/executor.js';
import { InputError } from '../engine/input-error.js';
import type { Task, TaskName, TaskOutput } from '../engine/tasks.js';
import type { ThreadReply } from './thread.js';

export interface ComputePool extends Executor {
  /** Ends the threads. Tasks under way reject. */
  close(): Promise<void>;
}

export interface PoolOptions {
  /** One for each core, unless given. */
  threads?: number;
  /** A thread whose heap outgrows this is ended, and its task rejects. */
  heapMegabytes?: number;
  /** Gives way to other work on the machine, such as a server's requests. */
  inBackground?: boolean;
}

// Threads cannot load TypeScript, so under a test runner they too take the compiled file.
const THREAD_ENTRY = new URL(
  import.meta.url.endsWith('.ts') ? '../dist/workers/thread.js' : 'thread.js',
  import.meta.url,
);

/** A thread that has compiled the hot loops is worth keeping between runs. */
const IDLE_MILLISECONDS = 60_000;

export function createPool(options: PoolOptions = {}): ComputePool {
  const { threads = availableParallelism(), heapMegabytes, inBackground } = options;
  const piscina = new Piscina<Task, ThreadReply>({
    filename: THREAD_ENTRY.href,
    // A command starts its second thread while it still reads its input.
    minThreads: inBackground ? 1 : Math.min(2, threads),
    maxThreads: threads,
    idleTimeout: IDLE_MILLISECONDS,
    execArgv: [],
    workerData: { inBackground },
    resourceLimits: { maxOldGenerationSizeMb: heapMegabytes },
  });
  // A thread that dies with a task rejects that task; one that dies without has harmed nothing, and is replaced.
  piscina.on('error', () => {});

  return {
    threads,
    async run<Name extends TaskName>(task: Task<Name>, signal?: AbortSignal): Promise<TaskOutput<Name>> {
      // Every waiting task of a run listens to its one signal.
      if (signal) setMaxListeners(0, signal);
      const reply = await piscina.run(task, { signal });
      if ('problems' in reply) throw new InputError(reply.problems);
      return reply.output as TaskOutput<Name>;
    },
    close: () => piscina.destroy(),
  };
}
