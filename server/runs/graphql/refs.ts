// The types that other subjects point at or add fields to, with the loaders that guard them.

import { type Member, requireRole } from '../../access/roles.js';
import { type Approval, Prisma, type Role, type Run } from '../../db/client.js';
import { readRows } from '../../db/read-rows.js';
import { notFound } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { type Context, defineLoader, defineRowLoader, present } from '../../graphql/context.js';
import { newestOf } from '../../graphql/sequence-pages.js';
import { isVisibleTo } from '../../scenarios/access.js';
import { combineParts } from '../results.js';

export const RunRef = builder.objectRef<Run>('Run');
export const ApprovalRef = builder.objectRef<Approval>('Approval');

export const loadRun = defineRowLoader<Run>('Run', isVisibleTo);

export const loadApproval = defineRowLoader<Approval>('Approval', isVisibleTo);

export function approvedPolicyOf(context: Context, scenarioId: string): Promise<Approval | null> {
  return newestOf<Approval>(context, { table: 'Approval', parent: ['scenarioId', scenarioId] });
}

export async function requireRun(context: Context, id: string, needed: Role): Promise<{ member: Member; run: Run }> {
  const run = (await loadRun(context, id)) ?? notFound('run');
  return { member: requireRole(context.caller, run.workspaceId, needed), run };
}

const loadResultParts = defineLoader<{ id: string; parts: unknown[] }>(({ pool }, ids) =>
  readRows(
    pool,
    Prisma.sql`SELECT "runId" AS id, json_agg(result ORDER BY index) AS parts FROM "RunTask"
    WHERE "runId" = ANY(${ids}::text[]) GROUP BY "runId"`,
  ),
);

/** The whole result of a run that succeeded. `run.summary` is the same without its tables, and costs nothing. */
export async function loadResult<Result>(context: Context, run: Run): Promise<Result> {
  return combineParts(run.kind, (await present(loadResultParts(context, run.id))).parts) as Result;
}
