// A planner waits for a plan, so it is solved on threads of the server itself and not through the queue of runs.
import type { CompiledScenario } from '../../engine/plan/compiled-scenario.js';
import type { PlanOptions, PlanResult } from '../../engine/plan/types.js';
import { type ComputePool, createPool } from '../../workers/pool.js';
import { lruCache } from '../concurrency/lru-cache.js';
import { Refusal } from '../errors.js';
import { readFileText } from '../scenarios/files.js';
import type { Services } from '../services.js';

const MOST_THREADS = 2;
const MOST_AT_ONCE = 10;

// Idle threads do not keep the process alive, so the pool needs no closing.
let pool: ComputePool | undefined;
const remembered = lruCache<CompiledScenario>(4);
const solving = new Map<string, number>();

function poolOf({ settings }: Services): ComputePool {
  pool ??= createPool({ threads: Math.min(MOST_THREADS, settings.TARE_THREADS) });
  return pool;
}

export function compiledScenarioOf(services: Services, fileId: string): Promise<CompiledScenario> {
  return remembered(fileId, async () =>
    poolOf(services).run({ name: 'compileScenario', input: await readFileText(services.db, fileId) }),
  );
}

export async function computePlan(
  services: Services,
  workspaceId: string,
  input: { compiled: CompiledScenario; options: PlanOptions },
): Promise<PlanResult> {
  const count = solving.get(workspaceId) ?? 0;
  if (count >= MOST_AT_ONCE) {
    throw new Refusal(
      'LIMIT_EXCEEDED',
      [],
      `This workspace is solving ${MOST_AT_ONCE} plans at once. Try again shortly.`,
    );
  }
  solving.set(workspaceId, count + 1);
  try {
    return await poolOf(services).run({ name: 'makePlan', input });
  } finally {
    const left = (solving.get(workspaceId) ?? 1) - 1;
    if (left > 0) solving.set(workspaceId, left);
    else solving.delete(workspaceId);
  }
}
