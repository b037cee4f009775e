import type { Saving } from '../../engine/results.js';
import type { Proposal, Scenario, ScenarioPolicy, Transaction } from '../db/client.js';
import { addNotice } from '../outbox/notices.js';
import { queueEvent } from '../outbox/webhooks.js';
import { NEW_NUMBERS } from './proposals.js';

export async function announceProposal(
  tx: Transaction,
  scenario: Scenario,
  proposal: Proposal,
  policy: ScenarioPolicy,
): Promise<void> {
  const { id: proposalId, runId, status, baselineId } = proposal;
  const saving = proposal.saving as unknown as Saving;
  const gain =
    saving.percent > 0
      ? `save ${saving.percent.toFixed(1)}%${baselineId ? '' : ' over match-back'}`
      : 'keep within the ships’ slots';
  const state = status === 'APPROVED' ? 'were approved by their schedule' : 'await approval';
  const text = `${NEW_NUMBERS[policy]} for “${scenario.name}” ${gain}, and ${state}.`;
  await addNotice(tx, scenario, { kind: 'POLICY_PROPOSED', text, subjectId: proposalId });
  await queueEvent(tx, scenario, 'POLICY_PROPOSED', { proposalId, runId, status, saving, policy });
}
