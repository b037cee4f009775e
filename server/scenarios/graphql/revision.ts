import { InputError } from '../../../engine/input-error.js';
import { loadUser, UserRef } from '../../accounts/graphql/refs.js';
import type { Revision } from '../../db/client.js';
import { notFound } from '../../errors.js';
import { builder } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { defineNode } from '../../graphql/node.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { pageBySequence } from '../../graphql/sequence-pages.js';
import { revisionDifferences } from '../differences.js';
import { setFleetsOf } from '../fleets.js';
import { ignoresSeason } from '../inputs/forecast-model.js';
import { loadPicked } from '../inputs/picked.js';
import { picksOf, whatIfsOf } from '../resolve.js';
import { DifferenceConnection } from './differences.js';
import { DataPicksRef } from './picks.js';
import { PoolFleetRef } from './pools.js';
import { currentRevision, loadRevision, loadScenario, RevisionRef, revisionOf, ScenarioRef } from './refs.js';
import { ScenarioPolicyRef } from './scenario.js';
import { WhatIfRef } from './what-ifs.js';

defineNode(RevisionRef, {
  description: 'One save of a scenario. It never changes.',
  prefix: 'rev',
  load: loadRevision,
  fields: (t) => ({
    number: t.exposeInt('number', { description: 'Counted from 1 within its scenario.' }),
    name: t.exposeString('name', { description: 'The scenario’s name.' }),
    description: t.exposeString('description', { description: 'What the scenario is for.' }),
    fleetSize: t.exposeFloat('fleetSize', {
      description: 'Owned boxes. With `fleets`, their total when it was saved: in TEU where there are several pools.',
    }),
    fleets: t.field({
      type: [PoolFleetRef],
      nullable: true,
      description:
        'The fleets that the planner set. The other pools’ follow the counts. Null where `fleetSize` is the fleet.',
      resolve: setFleetsOf,
    }),
    policy: t.expose('policy', { type: ScenarioPolicyRef, description: 'What its runs optimize.' }),
    picks: t.field({
      type: DataPicksRef,
      nullable: true,
      description: 'What it takes from the workspace’s data. Null where it has a scenario file of its own.',
      resolve: picksOf,
    }),
    ignoresSeason: t.boolean({
      description:
        'Whether it holds demand level although its history shows a season or a holiday. Costly: ask on one scenario.',
      extensions: { cost: 10_000 },
      async resolve(revision, _, { db }) {
        const picks = picksOf(revision);
        try {
          return picks !== null && (await ignoresSeason(db, await loadPicked(db, revision.workspaceId, picks)));
        } catch (error) {
          if (error instanceof InputError) return false;
          throw error;
        }
      },
    }),
    whatIfs: t.field({ type: [WhatIfRef], description: 'Applied in this order.', resolve: whatIfsOf }),
    note: t.exposeString('note', { description: 'What its author said about this save.' }),
    author: t.field({
      type: UserRef,
      description: 'Who saved it.',
      resolve: ({ authorId }, _, context) => present(loadUser(context, authorId)),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was saved.' }),
    scenario: t.field({
      type: ScenarioRef,
      description: 'Its scenario.',
      resolve: ({ scenarioId }, _, context) => present(loadScenario(context, scenarioId)),
    }),
    differences: t.field({
      type: DifferenceConnection,
      description: 'How it differs from another revision, of this scenario or of any other.',
      args: {
        fromRevisionId: t.arg.id({
          description: 'The revision that stands for “before”. The previous one unless given.',
        }),
        ...pageArgs(t.arg),
      },
      extensions: { cost: 1_000 },
      resolve: async (revision, args, context) => {
        const before = args.fromRevisionId
          ? ((await loadRevision(context, args.fromRevisionId)) ?? notFound('revision'))
          : await revisionOf(context, await present(loadScenario(context, revision.scenarioId)), revision.number - 1);
        return pageOfArray(args, before ? await revisionDifferences(context.db, before, revision) : []);
      },
    }),
  }),
});

const RevisionConnection = connectionOf(RevisionRef);

builder.objectFields(ScenarioRef, (t) => ({
  revision: t.field({
    type: RevisionRef,
    description: 'Its latest revision, or the one with this number.',
    args: { number: t.arg.int({ description: 'Counted from 1.' }) },
    resolve: async (scenario, { number }, context) =>
      typeof number === 'number'
        ? ((await revisionOf(context, scenario, number)) ?? notFound('revision'))
        : currentRevision(context, scenario),
  }),
  revisions: t.field({
    type: RevisionConnection,
    description: 'Every save, newest first.',
    args: pageArgs(t.arg),
    resolve: ({ id }, args, context) =>
      pageBySequence<Revision>(context, args, { table: 'Revision', parent: ['scenarioId', id] }),
  }),
}));
