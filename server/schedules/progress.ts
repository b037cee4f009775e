// What other subjects call to move firings and proposals along. It imports none of them.

import type { Approval, FiringStatus, Run, Schedule, Transaction } from '../db/client.js';
import { takeTurns } from '../db/locks.js';
import { signalChange } from '../outbox/signal.js';
import { enqueue } from '../queue/enqueue.js';

export const IN_PROGRESS: FiringStatus[] = ['STARTING', 'OPTIMIZING', 'COMPARING'];

/** The pauses between that many attempts add up to about half an hour. */
const MOST_ATTEMPTS = 8;

export function enqueueAdvance(tx: Transaction, firingId: string): Promise<void> {
  return enqueue(tx, 'advanceFiring', { firingId }, { maxAttempts: MOST_ATTEMPTS });
}

export function signalSchedule(tx: Transaction, { id, workspaceId, scenarioId }: Schedule): Promise<void> {
  return signalChange(tx, { workspaceId, scenarioId, kind: 'SCHEDULE', subjectId: id });
}

export async function advanceFiringOf(tx: Transaction, { id }: Run): Promise<void> {
  const firing = await tx.firing.findFirst({ where: { OR: [{ optimizationId: id }, { comparisonId: id }] } });
  if (firing) await enqueueAdvance(tx, firing.id);
}

/** Whoever approves a policy, or judges a proposal against the current one, holds this. */
export const lockPolicy = (tx: Transaction, scenarioId: string): Promise<void> =>
  takeTurns(tx, `policy of ${scenarioId}`);

/** A new policy settles the scenario's open proposals, whichever way it was approved. */
export async function settleProposals(tx: Transaction, approval: Approval): Promise<void> {
  const { scenarioId, runId, approvedById: decidedById, createdAt: decidedAt } = approval;
  const open = { scenarioId, status: 'PENDING' } as const;
  await tx.proposal.updateMany({ where: { ...open, runId }, data: { status: 'APPROVED', decidedById, decidedAt } });
  await tx.proposal.updateMany({ where: open, data: { status: 'SUPERSEDED', decidedAt } });
}
