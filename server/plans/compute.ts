// A planner waits for a plan, so it is solved on threads of the server itself and not through the queue of runs.
import { indexes, lowestBy } from '../../engine/arrays.js';
import type { Executor } from '../../engine/executor.js';
import type { CompiledScenario } from '../../engine/plan/compiled-scenario.js';
import { type ComputePool, createPool } from '../../workers/pool.js';
import type { Member } from '../access/roles.js';
import { keyedMutex } from '../concurrency/keyed-mutex.js';
import { lruCache } from '../concurrency/lru-cache.js';
import { Refusal } from '../errors.js';
import { readFileText } from '../scenarios/files.js';
import type { Services } from '../services.js';

/**
 * One person's plans take only some of the threads, so that another's start at once. There may be more threads than
 * cores: the system shares those out, and a small plan is not kept waiting for the end of a large one.
 */
const THREADS_A_PERSON = 2;
const MOST_THREADS = 8;
const MOST_AT_ONCE = 10;

// Threads start when they are needed, and idle ones do not keep the process alive, so the pool needs no closing.
let pool: ComputePool | undefined;
const remembered = lruCache<CompiledScenario>(4);
const inTurn = keyedMutex();
const solving = new Map<string, number>();
const waiting = new Map<string, number>();

function threads(): ComputePool {
  pool ??= createPool({ threads: MOST_THREADS });
  return pool;
}

export function compiledScenarioOf({ db }: Services, fileId: string): Promise<CompiledScenario> {
  return remembered(fileId, async () =>
    threads().run({ name: 'compileScenario', input: await readFileText(db, fileId) }),
  );
}

async function counted<Result>(counts: Map<string, number>, key: string, work: () => Promise<Result>): Promise<Result> {
  counts.set(key, (counts.get(key) ?? 0) + 1);
  try {
    return await work();
  } finally {
    const left = (counts.get(key) ?? 1) - 1;
    if (left > 0) counts.set(key, left);
    else counts.delete(key);
  }
}

function executorFor({ settings }: Services, { userId }: Member): Executor {
  const queues = indexes(Math.min(THREADS_A_PERSON, settings.TARE_THREADS)).map((index) => `${userId} ${index}`);
  return {
    threads: queues.length,
    run(task, signal) {
      const queue = lowestBy(queues, (key) => waiting.get(key) ?? 0);
      return counted(waiting, queue, () => inTurn(queue, () => threads().run(task, signal)));
    },
  };
}

export function withPlanThreads<Result>(
  services: Services,
  member: Member,
  work: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  if ((solving.get(member.workspaceId) ?? 0) >= MOST_AT_ONCE) {
    const message = `This workspace is solving ${MOST_AT_ONCE} plans at once. Try again shortly.`;
    throw new Refusal('LIMIT_EXCEEDED', [], message);
  }
  return counted(solving, member.workspaceId, () => work(executorFor(services, member)));
}
