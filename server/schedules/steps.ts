// The steps of a firing: refit and optimize, compare with the approved policy, and judge. Each gives the next state.

import type { ComparisonResult, OptimizationResult, Saving } from '../../engine/results.js';
import type { ByPort, Scenario as ScenarioFile } from '../../engine/scenario/types.js';
import type { Approval, Firing, Prisma, Run, Scenario, ScenarioPolicy, Schedule, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import type { Actor } from '../outbox/activity.js';
import { policyFits, thresholdsFor } from '../plans/policy.js';
import { approveRun, currentApproval, lockPolicy, recodedApproval } from '../runs/approvals.js';
import { numbersOf, policyOf, safetyStockFor } from '../runs/policies.js';
import { readResult } from '../runs/results.js';
import { startRun } from '../runs/start.js';
import { readFile, storeFile } from '../scenarios/files.js';
import { resolveRevision } from '../scenarios/resolve.js';
import { latestRevision } from '../scenarios/revisions.js';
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

/** The approved thresholds or safety stocks on today's ports. Null where none fit, as after a change of policy. */
async function baselineFor(
  tx: Transaction,
  approval: Approval | null,
  file: ScenarioFile,
  policy: ScenarioPolicy,
): Promise<ByPort | null> {
  if (!approval || policyOf(approval) !== policy || !(await policyFits(tx, approval, file))) return null;
  const recoded = await recodedApproval(tx, approval, file.ports);
  if (policy === 'LOOK_AHEAD')
    return safetyStockFor(
      recoded,
      file.ports.map(({ code }) => code),
    );
  const meanExports = new Map(file.ports.map(({ code }) => [code, 0]));
  for (const { from, mean } of file.demand) meanExports.set(from, (meanExports.get(from) ?? 0) + mean);
  return thresholdsFor(recoded, meanExports).thresholds;
}

async function whyNothingIsNew(
  { tx, schedule }: Step,
  now: { fileId: string; inputsKey: string; approval: Approval | null; policy: ScenarioPolicy },
): Promise<string | null> {
  const { fileId, inputsKey, approval, policy } = now;
  const source =
    approval && policyOf(approval) === policy && (await tx.run.findUniqueOrThrow({ where: { id: approval.runId } }));
  if (source && source.fileId === fileId && (source.summary as { method?: string }).method === 'best') {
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
  const fileId = await storeFile(tx, scenario.workspaceId, resolved.file);
  const approval = await currentApproval(tx, scenario.id);
  const { policy } = revision;
  const rules = [schedule.minimumSavingPercent, schedule.autoApprove, ...(policy === 'THRESHOLD' ? [] : [policy])];
  const inputsKey = [fileId, ...rules].join(' ');
  const message = await whyNothingIsNew(step, { fileId, inputsKey, approval, policy });
  if (message) return { status: 'NOTHING_NEW', message };

  const start = (await baselineFor(tx, approval, resolved.file, policy)) ?? undefined;
  const options = { method: 'best', [policy === 'LOOK_AHEAD' ? 'startSafetyStock' : 'startThresholds']: start };
  const run = await startRun(tx, settings, systemActor(schedule), { revision, resolved, kind: 'OPTIMIZE', options });
  return { status: 'OPTIMIZING', inputsKey, baselineId: approval?.id ?? null, optimizationId: run.id };
}

/** Compares on the optimization's own frozen inputs, with demand that neither policy has seen. */
export async function compareWithApproved(step: Step, optimization: Run): Promise<NextState> {
  const { tx, settings, firing, schedule } = step;
  const found = await readResult<OptimizationResult>(tx, optimization);
  const revision = await tx.revision.findUniqueOrThrow({ where: { id: optimization.revisionId } });
  const file = await readFile(tx, optimization.fileId);
  const approval = await tx.approval.findUnique({ where: { id: firing.baselineId ?? '' } });
  const baseline = await baselineFor(tx, approval, file, revision.policy);
  if (!baseline) return judge(step, optimization, found.saving, null);

  const run = await startRun(tx, settings, systemActor(schedule), {
    revision,
    resolved: { file, warnings: optimization.warnings, dataStamp: optimization.dataStamp },
    kind: 'COMPARE',
    options: { candidate: numbersOf(found), baseline, seed: firing.id },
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
  const result = await readResult<OptimizationResult>(tx, run);
  // Match-back that overbooks the ships is no choice, whatever it seems to cost.
  const isUnrivalled = !baseline && result.policy && result.matchBack.ignoresLimits;
  const objection = isUnrivalled ? null : objectionTo(found, schedule.minimumSavingPercent, policyOf(result));
  const open = { scenarioId, status: 'PENDING', firing: objection ? { scheduleId: schedule.id } : undefined } as const;
  await tx.proposal.updateMany({ where: open, data: superseded });
  if (objection) return { status: 'NO_GAIN', message: objection, saving };

  const { ports } = await tx.scenarioFile.findUniqueOrThrow({ where: { id: run.fileId }, select: { ports: true } });
  const before = baseline ? numbersOf(await recodedApproval(tx, baseline, ports as never)) : {};
  const changes = changesOf(ports as never, before, numbersOf(result)) as never;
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
