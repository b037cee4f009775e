// What each Piscina thread runs.
import { setPriority } from 'node:os';
import { workerData } from 'piscina';
import { InputError, type InputProblem } from '../engine/input-error.js';
import { performTask, type Task } from '../engine/tasks.js';

/** An error loses its class between threads, so a refusal travels as data. */
export type ThreadReply = { output: unknown } | { problems: InputProblem[] };

const LOW_PRIORITY = 19;

// Only Linux gives each thread a priority of its own; elsewhere this would slow the whole process.
if (workerData.inBackground && process.platform === 'linux') setPriority(LOW_PRIORITY);

export default function runInThread(task: Task): ThreadReply {
  try {
    return { output: performTask(task) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}
