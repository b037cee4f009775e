// Whether new thresholds are worth proposing, and what becomes of a proposal.

import type { Saving } from '../../engine/results.js';
import type { ByPort } from '../../engine/scenario/types.js';
import type { Member } from '../access/roles.js';
import type { Proposal, ScenarioPolicy, Transaction } from '../db/client.js';
import { Refusal } from '../errors.js';
import { recordActivity } from '../outbox/activity.js';
import { approveRun, lockPolicy } from '../runs/approvals.js';

export interface ThresholdChange {
  port: string;
  name: string | null;
  /** Its name, where the scenario has several. */
  pool?: string;
  /** Null where the approved policy has none. */
  before: number | null;
  after: number;
}

export const NEW_NUMBERS: Record<ScenarioPolicy, string> = {
  THRESHOLD: 'New thresholds',
  LOOK_AHEAD: 'New safety stocks',
};

/** Why a saving is not worth a change of policy, or null where it is. */
export function objectionTo(
  { percent, interval }: Saving,
  minimumPercent: number,
  policy: ScenarioPolicy = 'THRESHOLD',
): string | null {
  const subject = NEW_NUMBERS[policy];
  if (percent <= 0) return `${subject} would save nothing.`;
  const gain = `${subject} would save ${percent.toFixed(2)}%`;
  if (!interval || interval.low <= 0) return `${gain}, which could be chance.`;
  return percent > minimumPercent ? null : `${gain}, which is not above the minimum of ${minimumPercent}%.`;
}

interface PoolChange {
  name: string;
  teu: number;
  ports: { code: string; name?: string }[];
  before: ByPort;
  after: ByPort;
}

/** Largest first. */
export function changesOf(pools: PoolChange[]): ThresholdChange[] {
  const sized = pools.flatMap(({ ports, after, ...pool }) => {
    const earlier = new Map(Object.entries(pool.before));
    return ports.map(({ code, name }) => ({
      size: pool.teu * Math.abs(after[code] - (earlier.get(code) ?? 0)),
      change: {
        port: code,
        name: name ?? null,
        ...(pools.length > 1 && { pool: pool.name }),
        before: earlier.get(code) ?? null,
        after: after[code],
      },
    }));
  });
  return sized.sort((one, other) => other.size - one.size).map(({ change }) => change);
}

async function refuseUnlessPending(tx: Transaction, { id, scenarioId }: Proposal): Promise<void> {
  await lockPolicy(tx, scenarioId);
  const { status } = await tx.proposal.findUniqueOrThrow({ where: { id } });
  if (status === 'PENDING') return;
  throw new Refusal('WRONG_STATE', ['proposalId'], `This proposal is already ${status.toLowerCase()}.`);
}

export async function approveProposal(
  tx: Transaction,
  member: Member,
  proposal: Proposal,
  note = '',
): Promise<Proposal> {
  await refuseUnlessPending(tx, proposal);
  await approveRun(tx, member, await tx.run.findUniqueOrThrow({ where: { id: proposal.runId } }), note);
  return tx.proposal.findUniqueOrThrow({ where: { id: proposal.id } });
}

export async function rejectProposal(tx: Transaction, member: Member, proposal: Proposal): Promise<Proposal> {
  const { id, scenarioId } = proposal;
  await refuseUnlessPending(tx, proposal);
  const { name } = await tx.scenario.findUniqueOrThrow({ where: { id: scenarioId } });
  const summary = `rejected a proposed policy for “${name}”`;
  await recordActivity(tx, member, { kind: 'SCHEDULE', summary, subjectId: id, scenarioId });
  return tx.proposal.update({
    where: { id },
    data: { status: 'REJECTED', decidedById: member.userId, decidedAt: new Date() },
  });
}
