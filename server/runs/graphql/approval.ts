import type { ByPort } from '../../../engine/scenario/types.js';
import { loadUser, UserRef } from '../../accounts/graphql/refs.js';
import type { Approval } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { ScenarioRef } from '../../scenarios/graphql/refs.js';
import { ScenarioPolicyRef } from '../../scenarios/graphql/scenario.js';
import { policyOf } from '../policies.js';
import { PortValueRef, toPortValues } from './outcomes.js';
import { ApprovalRef, approvedPolicyOf, loadApproval } from './refs.js';

defineNode(ApprovalRef, {
  description: 'A decision to use what one optimization found.',
  prefix: 'apr',
  load: loadApproval,
  fields: (t) => ({
    policy: t.field({ type: ScenarioPolicyRef, description: 'Which policy it is.', resolve: policyOf }),
    safetyStock: t.field({
      type: [PortValueRef],
      nullable: true,
      description: 'Of a look-ahead policy: what each port keeps beyond what the policy would by itself.',
      extensions: { listSize: 20 },
      resolve: ({ safetyStock }) => (safetyStock ? toPortValues(safetyStock as ByPort) : null),
    }),
    thresholds: t.field({
      type: [PortValueRef],
      description:
        'Each port’s target for its stock plus the empties under way to it. Beside a look-ahead policy, the best that were found with it.',
      extensions: { listSize: 20 },
      resolve: ({ thresholds }) => toPortValues(thresholds as ByPort),
    }),
    fleetSize: t.exposeFloat('fleetSize', { description: 'The fleet that they were found for.' }),
    note: t.exposeString('note', { description: 'Why.' }),
    approvedBy: t.field({
      type: UserRef,
      nullable: true,
      description: 'Who decided. Null where a schedule did.',
      resolve: ({ approvedById }, _, context) => (approvedById ? loadUser(context, approvedById) : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When.' }),
  }),
});

const ApprovalConnection = connectionOf(ApprovalRef);

builder.objectFields(ScenarioRef, (t) => ({
  approvedPolicy: t.field({
    type: ApprovalRef,
    nullable: true,
    description: 'The thresholds in use: its latest approval.',
    resolve: ({ id }, _, context) => approvedPolicyOf(context, id),
  }),
  approvals: t.field({
    type: ApprovalConnection,
    description: 'Every approval, newest first.',
    args: pageArgs(t.arg),
    resolve: ({ id }, args, context) =>
      pageBySequence<Approval>(context, args, { table: 'Approval', parent: ['scenarioId', id] }),
  }),
}));
