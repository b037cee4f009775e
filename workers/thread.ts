// What each Piscina thread runs.
import { InputError, type InputProblem } from '../engine/input-error.js';
import { performTask, type Task } from '../engine/tasks.js';

/** An error loses its class between threads, so a refusal travels as data. */
export type ThreadReply = { output: unknown } | { problems: InputProblem[] };

export default function runInThread(task: Task): ThreadReply {
  try {
    return { output: performTask(task) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}
