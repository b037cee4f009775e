// A result is stored whole with its task, and without its tables with its run, so that lists of runs stay light.
import type { Prisma, Run, Transaction } from '../db/client.js';
import { rulesOf } from './kinds.js';

const TABLES = new Set([
  ...['ports', 'moves', 'legs', 'thresholds', 'gradient', 'convergence'],
  ...['safetyStock', 'startThresholds', 'startSafetyStock', 'demand'],
]);

export function withoutTables(value: object): Prisma.InputJsonObject {
  return JSON.parse(
    JSON.stringify(value, (key, part) => (TABLES.has(key) && typeof part === 'object' ? undefined : part)),
  );
}

export function combineParts(kind: Run['kind'], parts: unknown[]): object {
  return rulesOf(kind).combine?.(parts as never[]) ?? (parts[0] as object);
}

/** The whole result of a run that succeeded, as the engine gave it. */
export async function readResult<Result>(tx: Transaction, run: Pick<Run, 'id' | 'kind'>): Promise<Result> {
  const tasks = await tx.runTask.findMany({
    where: { runId: run.id },
    select: { result: true },
    orderBy: { index: 'asc' },
  });
  return combineParts(
    run.kind,
    tasks.map(({ result }) => result),
  ) as Result;
}
