import type { OptimizationResult } from '../../engine/results.js';
import type { Approval, Run, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { advisoryLock } from '../db/locks.js';
import { parseInput, Refusal } from '../errors.js';
import { type Actor, recordActivity } from '../outbox/activity.js';
import { refuseIfArchived } from '../scenarios/access.js';
import type { ResolvedPool } from '../scenarios/resolve.js';
import { longText } from '../text.js';
import { approvedPools, type PoolPolicy } from './approved-pools.js';
import { readResults } from './results.js';

export function currentApproval(tx: Transaction, scenarioId: string): Promise<Approval | null> {
  return tx.approval.findFirst({ where: { scenarioId }, orderBy: { sequence: 'desc' } });
}

/** What the current approval holds for each of these pools. */
export async function currentPolicies(
  tx: Transaction,
  scenarioId: string,
  pools: ResolvedPool[],
): Promise<(PoolPolicy | null)[]> {
  const approval = await currentApproval(tx, scenarioId);
  return approval ? approvedPools(tx, approval, pools) : pools.map(() => null);
}

/** Whoever approves a policy, or judges a proposal against the current one, holds this. */
export const lockPolicy = (tx: Transaction, scenarioId: string): Promise<void> =>
  advisoryLock(tx, `policy of ${scenarioId}`);

/** A new policy settles the scenario's open proposals, whichever way it was approved. */
async function settleProposals(tx: Transaction, approval: Approval): Promise<void> {
  const { scenarioId, runId, approvedById: decidedById, createdAt: decidedAt } = approval;
  const open = { scenarioId, status: 'PENDING' } as const;
  await tx.proposal.updateMany({ where: { ...open, runId }, data: { status: 'APPROVED', decidedById, decidedAt } });
  await tx.proposal.updateMany({ where: open, data: { status: 'SUPERSEDED', decidedAt } });
}

/** Makes what an optimization found its scenario's policy. */
export async function approveRun(tx: Transaction, actor: Actor, run: Run, note = ''): Promise<Approval> {
  if (run.kind !== 'OPTIMIZE') throw new Refusal('INVALID', ['runId'], 'Only an optimization can be approved.');
  if (run.status !== 'SUCCEEDED')
    throw new Refusal('WRONG_STATE', ['runId'], 'Only a run that succeeded can be approved.');
  const { id: runId, workspaceId, scenarioId } = run;
  const scenario = await tx.scenario.findUniqueOrThrow({ where: { id: scenarioId } });
  refuseIfArchived(scenario);
  const results = await readResults<OptimizationResult>(tx, run);
  const { thresholds, safetyStock, fleetSize } = results.total;
  const pools = results.pools.map((pool) => ({
    safetyStock: pool.safetyStock ?? null,
    thresholds: pool.thresholds,
    fleetSize: pool.fleetSize,
  }));
  await lockPolicy(tx, scenarioId);
  const approval = await tx.approval.create({
    data: {
      id: newId('apr'),
      ...{ workspaceId, scenarioId, runId, thresholds, safetyStock, fleetSize },
      ...(pools.length > 1 && { pools }),
      note: parseInput(longText, note, ['note']),
      approvedById: actor.userId,
    },
  });
  const summary = `approved ${safetyStock ? 'a new look-ahead policy' : 'new thresholds'} for “${scenario.name}”`;
  await recordActivity(tx, actor, { kind: 'APPROVAL', summary, subjectId: runId, scenarioId });
  await settleProposals(tx, approval);
  return approval;
}
