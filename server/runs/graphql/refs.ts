// The types that other subjects point at or add fields to, with the loaders that guard them.

import type { ObjectRef } from '@pothos/core';
import { type Member, requireRole } from '../../access/roles.js';
import { type Approval, Prisma, type Role, type Run, type RunKind } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder, type Types } from '../../graphql/builder.js';
import { type Context, defineRowLoader, loadRow, perRequest, present } from '../../graphql/context.js';
import { scenarioGuard } from '../../scenarios/access.js';
import type { FrozenPool } from '../../scenarios/frozen-pools.js';
import { combineParts, summaryOf } from '../results.js';

export const RunRef = builder.objectRef<Run>('Run');
export const RunPoolRef = builder.objectRef<FrozenPool & { run: Run; index: number }>('RunPool');
export const ApprovalRef = builder.objectRef<Approval>('Approval');

export const loadRun = defineRowLoader<Run>('Run', scenarioGuard());

export const loadApproval = defineRowLoader<Approval>('Approval', scenarioGuard());

const LATEST_APPROVAL = Prisma.sql`SELECT * FROM "Approval" WHERE "scenarioId" = parent.id ORDER BY sequence DESC LIMIT 1`;

export function approvedPolicyOf(context: Context, scenarioId: string): Promise<Approval | null> {
  return loadRow(context, scenarioId, LATEST_APPROVAL);
}

export async function requireRun(context: Context, id: string, needed: Role): Promise<{ member: Member; run: Run }> {
  const run = (await loadRun(context, id)) ?? notFound('run');
  return { member: requireRole(context.caller, run.workspaceId, needed), run };
}

const RESULT_PARTS = Prisma.sql`SELECT json_agg(result ORDER BY index) AS parts FROM "RunTask" WHERE "runId" = parent.id`;

/** The whole result of a run that succeeded, or of one of its pools. `summaryOf` is the same without its tables, and costs nothing. */
export async function loadResult<Result>(context: Context, run: Run, pool?: number): Promise<Result> {
  const { total, pools } = await perRequest(context, `result of ${run.id}`, async () =>
    combineParts<Result>(run, (await present(loadRow<{ parts: unknown[] }>(context, run.id, RESULT_PARTS))).parts),
  );
  return pool === undefined ? total : pools[pool];
}

export type StoredResult<Result, Tables extends string> = Omit<Result, Tables> & {
  whole(context: Context): Promise<Result>;
};

/** Gives a run, and each of its pools, the field for one kind of result. */
export function defineResultField(name: string, kind: RunKind, type: ObjectRef<Types, never>): void {
  function stored(run: Run, pool?: number): never {
    const whole = (context: Context): Promise<object> => loadResult(context, run, pool);
    return (run.kind === kind && run.summary ? { ...summaryOf<object>(run, pool), whole } : null) as never;
  }
  const options = {
    type,
    nullable: true,
    description: `The result, once a run of the kind ${kind} has succeeded.`,
  } as const;
  builder.objectField(RunRef, name, (t) => t.field({ ...options, resolve: (run) => stored(run) }));
  builder.objectField(RunPoolRef, name, (t) =>
    t.field({ ...options, resolve: ({ run, index }) => stored(run, index) }),
  );
}
