import type { Saving } from '../../../engine/results.js';
import { loadUser, UserRef, WorkspaceRef } from '../../accounts/graphql/refs.js';
import type { Proposal, ProposalStatus } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { defineLookup, defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { pageBySequence, withStatus } from '../../graphql/sequence-pages.js';
import { SavingRef } from '../../runs/graphql/outcomes.js';
import { ApprovalRef, loadApproval, loadRun, RunRef } from '../../runs/graphql/refs.js';
import { notPrivateToOthers } from '../../scenarios/access.js';
import { loadScenario, ScenarioRef } from '../../scenarios/graphql/refs.js';
import type { ThresholdChange } from '../proposals.js';
import { FiringRef, loadFiring, loadProposal, ProposalRef } from './refs.js';

const StatusRef = describedEnum<ProposalStatus>('ProposalStatus', 'What has become of a proposal.', {
  PENDING: 'It awaits a planner’s decision.',
  APPROVED: 'Its thresholds became the scenario’s policy.',
  REJECTED: 'A planner turned it down.',
  SUPERSEDED: 'A later firing, or another approval, came first.',
});

const ChangeConnection = connectionOf(
  builder.objectRef<ThresholdChange>('ThresholdChange').implement({
    description: 'One port’s threshold, or its safety stock under the look-ahead policy, as approved and as proposed.',
    fields: (t) => ({
      port: t.exposeString('port', { description: 'Its code.' }),
      name: t.exposeString('name', { nullable: true, description: 'Its name.' }),
      pool: t.exposeString('pool', { nullable: true, description: 'The pool’s name, where the scenario has several.' }),
      before: t.exposeFloat('before', { nullable: true, description: 'As approved. Null where it had none.' }),
      after: t.exposeFloat('after', { description: 'As proposed.' }),
    }),
  }),
);

defineNode(ProposalRef, {
  description:
    'New thresholds or safety stocks that a schedule found to be significantly cheaper, by more than its minimum.',
  prefix: 'prp',
  load: loadProposal,
  fields: (t) => ({
    status: t.expose('status', { type: StatusRef, description: 'What has become of it.' }),
    saving: t.field({
      type: SavingRef,
      description: 'Over `baseline`, on the same fresh demand.',
      resolve: ({ saving }) => saving as unknown as Saving,
    }),
    changes: t.field({
      type: ChangeConnection,
      description: 'Port by port, largest change first.',
      args: pageArgs(t.arg),
      resolve: ({ changes }, page) => pageOfArray(page, changes as unknown as ThresholdChange[]),
    }),
    baseline: t.field({
      type: ApprovalRef,
      nullable: true,
      description: 'The policy that it was held against. Null where there was none, and the saving is over match-back.',
      resolve: ({ baselineId }, _, context) => (baselineId ? loadApproval(context, baselineId) : null),
    }),
    scenario: t.field({
      type: ScenarioRef,
      description: 'The scenario that it is for.',
      resolve: ({ scenarioId }, _, context) => present(loadScenario(context, scenarioId)),
    }),
    run: t.field({
      type: RunRef,
      description: 'The optimization that found the thresholds.',
      resolve: ({ runId }, _, context) => present(loadRun(context, runId)),
    }),
    firing: t.field({
      type: FiringRef,
      nullable: true,
      description: 'The firing that made it. Null once its schedule is deleted.',
      resolve: ({ firingId }, _, context) => (firingId ? loadFiring(context, firingId) : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    decidedAt: t.expose('decidedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it stopped being pending.',
    }),
    decidedBy: t.field({
      type: UserRef,
      nullable: true,
      description: 'Who approved or rejected it. Null where its schedule did.',
      resolve: ({ decidedById }, _, context) => (decidedById ? loadUser(context, decidedById) : null),
    }),
  }),
});

defineLookup('proposal', ProposalRef, loadProposal);

const ProposalConnection = connectionOf(ProposalRef);

for (const [ref, column] of [
  [WorkspaceRef, 'workspaceId'],
  [ScenarioRef, 'scenarioId'],
] as const) {
  builder.objectField(ref as typeof WorkspaceRef, 'proposals', (t) =>
    t.field({
      type: ProposalConnection,
      description: 'What its schedules have proposed, newest first.',
      args: {
        status: t.arg({ type: [StatusRef], description: 'Only proposals with one of these statuses.' }),
        ...pageArgs(t.arg),
      },
      resolve: ({ id }, { status, ...page }, context) =>
        pageBySequence<Proposal>(context, page, {
          table: 'Proposal',
          parent: [column, id],
          where: [notPrivateToOthers(context.caller), withStatus(status)],
        }),
    }),
  );
}
