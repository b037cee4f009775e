// A result is stored whole with its task, and without its tables with its run, so that lists of runs stay light.

import { indexes } from '../../engine/arrays.js';
import type { Prisma, Run, Transaction } from '../db/client.js';
import { storedPoolsOf } from '../scenarios/frozen-pools.js';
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

type Shape = Pick<Run, 'kind' | 'pools'>;

/** A run's tasks take its pools in turn. */
export function byPool<Part>(run: Pick<Run, 'pools'>, parts: Part[]): Part[][] {
  const count = storedPoolsOf(run)?.length ?? 1;
  return indexes(count).map((pool) => parts.filter((_, index) => index % count === pool));
}

export interface RunResults<Result> {
  total: Result;
  pools: Result[];
}

/** From the results of all its tasks, or from their summaries. */
export function combineParts<Result = object>(run: Shape, parts: unknown[]): RunResults<Result> {
  const rules = rulesOf(run.kind);
  const pools = byPool(run, parts as never[]).map((own) => rules.combine?.(own) ?? own[0]) as Result[];
  const total = pools.length === 1 ? pools[0] : rules.total(pools as never[], storedPoolsOf(run) ?? []);
  return { total: total as Result, pools };
}

/** The total's, which holds those of the pools where there are several. */
export function summaryFrom(run: Shape, summaries: unknown[]): Prisma.InputJsonObject {
  const { total, pools } = combineParts(run, summaries);
  return withoutTables(pools.length > 1 ? { ...total, pools } : total);
}

/** The total's, unless a pool is given. */
export function summaryOf<Result>({ summary }: Pick<Run, 'summary'>, pool?: number): Result {
  const { pools } = summary as { pools?: unknown[] };
  return (pools && pool !== undefined ? pools[pool] : summary) as Result;
}

/** The whole results of a run that succeeded. */
export async function readResults<Result>(tx: Transaction, { id }: Pick<Run, 'id'>): Promise<RunResults<Result>> {
  const { tasks, ...run } = await tx.run.findUniqueOrThrow({
    where: { id },
    select: { kind: true, pools: true, tasks: { select: { result: true }, orderBy: { index: 'asc' } } },
  });
  return combineParts(
    run,
    tasks.map(({ result }) => result),
  );
}

export const readResult = async <Result>(tx: Transaction, run: Pick<Run, 'id' | 'kind'>): Promise<Result> =>
  (await readResults<Result>(tx, run)).total;
