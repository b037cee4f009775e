import type { Saving } from '../../../engine/results.js';
import type { Firing, FiringCause, FiringStatus, Proposal } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { defineLoader, present } from '../../graphql/context.js';
import { defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { newestOf, pageBySequence, withStatus } from '../../graphql/sequence-pages.js';
import { SavingRef } from '../../runs/graphql/outcomes.js';
import { loadRun, RunRef } from '../../runs/graphql/refs.js';
import { FiringRef, loadFiring, loadSchedule, ProposalRef, ScheduleRef } from './refs.js';

const CauseRef = describedEnum<FiringCause>('FiringCause', 'Why a schedule fired.', {
  CRON: 'Its time had come.',
  NEW_DEMAND: 'New demand had settled.',
  MANUAL: 'Someone told it to.',
});

const StatusRef = describedEnum<FiringStatus>(
  'FiringStatus',
  'Where a firing stands. All but the first three are final.',
  {
    STARTING: 'It is fitting demand to the latest history.',
    OPTIMIZING: 'It is searching from the approved thresholds.',
    COMPARING: 'It is simulating the new and the approved thresholds on the same fresh demand.',
    PROPOSED: 'It proposed new thresholds.',
    APPROVED: 'It proposed new thresholds, and approved them itself.',
    NO_GAIN: 'The saving was not significant, or not above the minimum.',
    NOTHING_NEW: 'Its inputs were unchanged, so it computed nothing.',
    SKIPPED: 'The firing before was still at work.',
    CANCELLED: 'Its run was cancelled, or another policy was approved in the meantime.',
    FAILED: 'It could not do its work. The message says why.',
  },
);

const loadProposalOfFiring = defineLoader<Proposal>(
  ({ db }, ids) => db.proposal.findMany({ where: { firingId: { in: ids } } }),
  ({ firingId }) => firingId ?? '',
);

defineNode(FiringRef, {
  description: 'One time that a schedule went off.',
  prefix: 'fir',
  load: loadFiring,
  fields: (t) => ({
    cause: t.expose('cause', { type: CauseRef, description: 'Why.' }),
    status: t.expose('status', { type: StatusRef, description: 'Where it stands.' }),
    message: t.exposeString('message', { description: 'More on its outcome, for people. It may be empty.' }),
    saving: t.field({
      type: SavingRef,
      nullable: true,
      description: 'Of the new thresholds over the approved ones or, where there were none, over match-back.',
      resolve: ({ saving }) => saving as Saving | null,
    }),
    dueAt: t.expose('dueAt', { type: 'DateTime', description: 'When it was meant to start.' }),
    startedAt: t.expose('startedAt', { type: 'DateTime', description: 'When it did: later after downtime.' }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true, description: 'When it ended.' }),
    schedule: t.field({
      type: ScheduleRef,
      description: 'Its schedule.',
      resolve: ({ scheduleId }, _, context) => present(loadSchedule(context, scheduleId)),
    }),
    optimization: t.field({
      type: RunRef,
      nullable: true,
      description: 'The run that looked for new thresholds.',
      resolve: ({ optimizationId }, _, context) => (optimizationId ? loadRun(context, optimizationId) : null),
    }),
    comparison: t.field({
      type: RunRef,
      nullable: true,
      description: 'The run that held them against the approved ones.',
      resolve: ({ comparisonId }, _, context) => (comparisonId ? loadRun(context, comparisonId) : null),
    }),
    proposal: t.field({
      type: ProposalRef,
      nullable: true,
      description: 'What it proposed.',
      resolve: ({ id }, _, context) => loadProposalOfFiring(context, id),
    }),
  }),
});

const FiringConnection = connectionOf(FiringRef);

builder.objectFields(ScheduleRef, (t) => ({
  firings: t.field({
    type: FiringConnection,
    description: 'Its history, newest first.',
    args: {
      status: t.arg({ type: [StatusRef], description: 'Only firings with one of these statuses.' }),
      ...pageArgs(t.arg),
    },
    resolve: ({ id }, { status, ...page }, context) =>
      pageBySequence<Firing>(context, page, {
        table: 'Firing',
        parent: ['scheduleId', id],
        where: [withStatus(status)],
      }),
  }),
  latestFiring: t.field({
    type: FiringRef,
    nullable: true,
    description: 'Its newest firing.',
    resolve: ({ id }, _, context) => newestOf<Firing>(context, { table: 'Firing', parent: ['scheduleId', id] }),
  }),
}));
