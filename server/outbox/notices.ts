// What Tare tells people and other systems: a notice in the app, and a delivery to each webhook that wants it.
import type { Saving } from '../../engine/results.js';
import type { NoticeKind, Plan, Proposal, Run, RunKind, Scenario, Transaction } from '../db/client.js';
import { newId } from '../db/ids.js';
import { isoOfDate, planName, summaryOf } from '../plans/days.js';
import { countOf } from '../tables/cells.js';
import { signalChange } from './signal.js';
import { queueEvent } from './webhooks.js';

interface Notice {
  kind: NoticeKind;
  text: string;
  subjectId: string;
  /** Everyone who can see the scenario, unless given. */
  recipientId?: string;
}

export async function addNotice(tx: Transaction, scenario: Scenario, notice: Notice): Promise<void> {
  const { id: scenarioId, workspaceId } = scenario;
  await tx.notice.create({ data: { ...notice, id: newId('ntc'), workspaceId, scenarioId } });
  await signalChange(tx, { workspaceId, scenarioId, kind: 'NOTICE', subjectId: notice.subjectId });
}

const NOUNS: Record<RunKind, string> = {
  OPTIMIZE: 'optimization',
  SIMULATE: 'simulation',
  SWEEP: 'fleet sweep',
  COMPARE: 'comparison',
  BACKTEST: 'backtest',
};

/** Only whoever started a run gets a notice of it. A schedule speaks for its own runs. */
export async function announceRunEnded(tx: Transaction, run: Run): Promise<void> {
  if (run.status === 'CANCELLED') return;
  const scenario = await tx.scenario.findUniqueOrThrow({ where: { id: run.scenarioId } });
  const kind = run.status === 'FAILED' ? 'RUN_FAILED' : 'RUN_FINISHED';
  const outcome = run.status === 'FAILED' ? `failed. ${run.error}` : 'has finished.';
  const text = `Your ${NOUNS[run.kind]} of “${scenario.name}” ${outcome}`;
  if (run.createdById) await addNotice(tx, scenario, { kind, text, subjectId: run.id, recipientId: run.createdById });
  await queueEvent(tx, scenario, kind, { runId: run.id, kind: run.kind, error: run.error });
}

export async function announceProposal(tx: Transaction, scenario: Scenario, proposal: Proposal): Promise<void> {
  const { id: proposalId, runId, status, baselineId } = proposal;
  const saving = proposal.saving as unknown as Saving;
  const gain = `save ${saving.percent.toFixed(1)}%${baselineId ? '' : ' over match-back'}`;
  const state = status === 'APPROVED' ? 'were approved by their schedule' : 'await approval';
  const text = `New thresholds for “${scenario.name}” ${gain}, and ${state}.`;
  await addNotice(tx, scenario, { kind: 'POLICY_PROPOSED', text, subjectId: proposalId });
  await queueEvent(tx, scenario, 'POLICY_PROPOSED', { proposalId, runId, status, saving });
}

export async function announcePlanApproved(tx: Transaction, scenario: Scenario, plan: Plan): Promise<void> {
  const { moveCount, quantity, unit, cost, currency } = summaryOf(plan);
  const startsOn = isoOfDate(plan.startsOn);
  const { name } = await tx.user.findUniqueOrThrow({ where: { id: plan.approvedById ?? plan.createdById } });
  const text = `${name} approved ${planName(plan)} for “${scenario.name}”, with ${countOf(moveCount, 'move')}.`;
  await addNotice(tx, scenario, { kind: 'PLAN_APPROVED', text, subjectId: plan.id });
  const data = { planId: plan.id, number: plan.number, startsOn, moveCount, quantity, unit, cost, currency };
  await queueEvent(tx, scenario, 'PLAN_APPROVED', data);
}
