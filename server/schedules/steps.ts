// The steps of a firing: refit and optimize, compare with the approved policy, and judge. Each gives the next state.

import type { ComparisonResult, OptimizationResult, Saving } from '../../engine/results.js';
import type { ByPort } from '../../engine/scenario/types.js';
import type { Approval, Firing, Prisma, Run, Scenario, ScenarioPolicy, Schedule, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import type { Actor } from '../outbox/activity.js';
import { thresholdsFor } from '../plans/policy.js';
import { approveRun, currentApproval, lockPolicy } from '../runs/approvals.js';
import { approvedPools } from '../runs/approved-pools.js';
import { numbersOf, policyOf } from '../runs/policies.js';
import { readResult, readResults } from '../runs/results.js';
import { followRun, startRun } from '../runs/start.js';
import { type FrozenPool, freezePools, frozenPoolsOf, thawPools } from '../scenarios/frozen-pools.js';
import { type ResolvedPool, resolveRevision } from '../scenarios/resolve.js';
import { latestRevision } from '../scenarios/revisions.js';
import { withSharedSlots } from '../scenarios/shared-slots.js';
import type { Settings } from '../settings.js';
import { announceProposal } from './announce.js';
import { changesOf, objectionTo } from './proposals.js';

export interface Step {
  tx: Transaction;
  settings: Settings;
  firing: Firing;
  schedule: Schedule;
  scenario: Scenario;
}

export type NextState = Pick<Firing, 'status'> &
  Partial<Pick<Firing, 'message' | 'inputsKey' | 'baselineId' | 'optimizationId' | 'comparisonId'>> & {
    saving?: Prisma.InputJsonValue;
  };

const systemActor = ({ workspaceId }: Schedule): Actor => ({ workspaceId, userId: null, apiKeyId: null });

/**
 * The approved thresholds or safety stocks of each pool, on today's ports. Null where they do not cover every pool, or
 * are for the other policy.
 */
async function baselinesFor(
  tx: Transaction,
  approval: Approval | null,
  pools: ResolvedPool[],
  policy: ScenarioPolicy,
): Promise<ByPort[] | null> {
  if (!approval || policyOf(approval) !== policy) return null;
  const approved = await approvedPools(tx, approval, pools);
  if (!approved.every((each) => each !== null)) return null;
  return pools.map(({ file }, pool) => {
    const meanExports = new Map(file.ports.map(({ code }) => [code, 0]));
    for (const { from, mean } of file.demand) meanExports.set(from, (meanExports.get(from) ?? 0) + mean);
    return approved[pool].safetyStock ?? thresholdsFor(approved[pool], meanExports).thresholds;
  });
}

const fileIdsOf = (pools: FrozenPool[]): string => pools.map(({ fileId }) => fileId).join(' ');

async function whyNothingIsNew(
  { tx, schedule }: Step,
  now: { fileIds: string; inputsKey: string; approval: Approval | null; policy: ScenarioPolicy },
): Promise<string | null> {
  const { fileIds, inputsKey, approval, policy } = now;
  const source =
    approval && policyOf(approval) === policy && (await tx.run.findUniqueOrThrow({ where: { id: approval.runId } }));
  if (
    source &&
    fileIdsOf(await frozenPoolsOf(tx, source)) === fileIds &&
    (source.summary as { method?: string }).method === 'best'
  ) {
    return 'The approved policy was optimized on these very inputs.';
  }
  const last = await tx.firing.findFirst({
    where: { scheduleId: schedule.id, status: { in: ['PROPOSED', 'APPROVED', 'NO_GAIN'] } },
    orderBy: { sequence: 'desc' },
  });
  const isSame = last?.inputsKey === inputsKey && last.baselineId === (approval?.id ?? null);
  return isSame ? 'Nothing has changed since the last optimization.' : null;
}

export async function optimizeAgain(step: Step): Promise<NextState> {
  const { tx, settings, schedule, scenario } = step;
  const revision = await latestRevision(tx, scenario);
  const resolved = await resolveRevision(tx, revision);
  const fileIds = fileIdsOf(await freezePools(tx, scenario.workspaceId, withSharedSlots(resolved.pools)));
  const approval = await currentApproval(tx, scenario.id);
  const { policy } = revision;
  const rules = [schedule.minimumSavingPercent, schedule.autoApprove, ...(policy === 'THRESHOLD' ? [] : [policy])];
  const inputsKey = [fileIds, ...rules].join(' ');
  const message = await whyNothingIsNew(step, { fileIds, inputsKey, approval, policy });
  if (message) return { status: 'NOTHING_NEW', message };

  const starts = (await baselinesFor(tx, approval, resolved.pools, policy)) ?? [];
  const run = await startRun(tx, settings, systemActor(schedule), {
    revision,
    resolved,
    kind: 'OPTIMIZE',
    options: { method: 'best' },
    poolOptions: starts.map((start) => ({ [policy === 'LOOK_AHEAD' ? 'startSafetyStock' : 'startThresholds']: start })),
  });
  return { status: 'OPTIMIZING', inputsKey, baselineId: approval?.id ?? null, optimizationId: run.id };
}

/** Compares on the optimization's own frozen inputs, with demand that neither policy has seen. */
export async function compareWithApproved(step: Step, optimization: Run): Promise<NextState> {
  const { tx, settings, firing, schedule } = step;
  const found = await readResults<OptimizationResult>(tx, optimization);
  const revision = await tx.revision.findUniqueOrThrow({ where: { id: optimization.revisionId } });
  const pools = await thawPools(tx, await frozenPoolsOf(tx, optimization));
  const approval = await tx.approval.findUnique({ where: { id: firing.baselineId ?? '' } });
  const baselines = await baselinesFor(tx, approval, pools, revision.policy);
  if (!baselines) return judge(step, optimization, found.total.saving, null);

  const run = await followRun(tx, settings, systemActor(schedule), {
    earlier: optimization,
    pools,
    revision,
    kind: 'COMPARE',
    options: { seed: firing.id },
    poolOptions: baselines.map((baseline, pool) => ({ candidate: numbersOf(found.pools[pool]), baseline })),
  });
  return { status: 'COMPARING', comparisonId: run.id };
}

export async function judgeComparison(step: Step, optimization: Run, comparison: Run): Promise<NextState> {
  const { saving } = await readResult<ComparisonResult>(step.tx, comparison);
  const approval = await step.tx.approval.findUniqueOrThrow({ where: { id: step.firing.baselineId ?? '' } });
  return judge(step, optimization, saving, approval);
}

/** @param baseline null where the saving is over match-back, for want of a policy to compare with */
async function judge(step: Step, run: Run, found: Saving, baseline: Approval | null): Promise<NextState> {
  const { tx, firing, schedule, scenario } = step;
  const { id: scenarioId, workspaceId } = scenario;
  const saving = found as unknown as Prisma.InputJsonObject;
  await lockPolicy(tx, scenarioId);
  if (((await currentApproval(tx, scenarioId))?.id ?? null) !== firing.baselineId) {
    return { status: 'CANCELLED', message: 'Another policy was approved in the meantime.' };
  }
  // Whatever the verdict, it rests on newer inputs than any proposal that is still open.
  const superseded = { status: 'SUPERSEDED', decidedAt: new Date() } as const;
  const { total: result, pools: results } = await readResults<OptimizationResult>(tx, run);
  // Match-back that overbooks the ships is no choice, whatever it seems to cost.
  const isUnrivalled = !baseline && result.policy && result.matchBack.ignoresLimits;
  const objection = isUnrivalled ? null : objectionTo(found, schedule.minimumSavingPercent, policyOf(result));
  const open = { scenarioId, status: 'PENDING', firing: objection ? { scheduleId: schedule.id } : undefined } as const;
  await tx.proposal.updateMany({ where: open, data: superseded });
  if (objection) {
    if (baseline) await tx.approval.update({ where: { id: baseline.id }, data: { confirmedById: run.id } });
    return { status: 'NO_GAIN', message: objection, saving };
  }

  const pools = await thawPools(tx, await frozenPoolsOf(tx, run));
  const before = baseline ? await approvedPools(tx, baseline, pools) : [];
  const changes = changesOf(
    pools.map(({ name, file, teu }, pool) => ({
      ...{ name, teu, ports: file.ports },
      before: before[pool] ? numbersOf(before[pool]) : {},
      after: numbersOf(results[pool]),
    })),
  ) as never;
  const links = { workspaceId, scenarioId, firingId: firing.id, runId: run.id, baselineId: baseline?.id };
  const { id } = await tx.proposal.create({ data: { ...links, id: newId('prp'), saving, changes } });

  const optimized = await tx.revision.findUniqueOrThrow({ where: { id: run.revisionId } });
  const wasEdited = optimized.inputsHash !== (await latestRevision(tx, scenario)).inputsHash;
  const approves = schedule.autoApprove && !wasEdited;
  if (approves) await approveRun(tx, systemActor(schedule), run, 'Approved by a schedule.');
  await announceProposal(tx, scenario, await tx.proposal.findUniqueOrThrow({ where: { id } }), policyOf(result));
  const message =
    schedule.autoApprove && wasEdited ? 'The scenario was edited in the meantime, so a planner must approve.' : '';
  return { status: approves ? 'APPROVED' : 'PROPOSED', message, saving };
}
