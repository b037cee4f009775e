import type { Saving } from '../../engine/results.js';
import type { Proposal, Scenario, Transaction } from '../db/client.js';
import { addNotice } from '../outbox/notices.js';
import { queueEvent } from '../outbox/webhooks.js';

export async function announceProposal(tx: Transaction, scenario: Scenario, proposal: Proposal): Promise<void> {
  const { id: proposalId, runId, status, baselineId } = proposal;
  const saving = proposal.saving as unknown as Saving;
  const gain = `save ${saving.percent.toFixed(1)}%${baselineId ? '' : ' over match-back'}`;
  const state = status === 'APPROVED' ? 'were approved by their schedule' : 'await approval';
  const text = `New thresholds for “${scenario.name}” ${gain}, and ${state}.`;
  await addNotice(tx, scenario, { kind: 'POLICY_PROPOSED', text, subjectId: proposalId });
  await queueEvent(tx, scenario, 'POLICY_PROPOSED', { proposalId, runId, status, saving });
}
