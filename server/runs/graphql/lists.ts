// The ways from a workspace and from a scenario to their runs.

import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { Prisma, type Run, type RunKind, type RunStatus } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { connectionOf, pageArgs } from '../../graphql/pagination.js';
import { newestOf, pageBySequence, type SequenceList, withStatus } from '../../graphql/sequence-pages.js';
import { notPrivateToOthers } from '../../scenarios/access.js';
import { ScenarioRef } from '../../scenarios/graphql/refs.js';
import { ApprovalRef, loadRun, RunRef } from './refs.js';
import { RunKindRef, RunStatusRef } from './run.js';

const RunConnection = connectionOf(RunRef);

const filterArgs = builder.args((t) => ({
  status: t.field({ type: [RunStatusRef], description: 'Only runs with one of these statuses.' }),
  kind: t.field({ type: [RunKindRef], description: 'Only runs of one of these kinds.' }),
}));

interface Filter {
  status?: RunStatus[] | null;
  kind?: RunKind[] | null;
}

function runsOf(parent: SequenceList['parent'], { status, kind }: Filter, ...more: Prisma.Sql[]): SequenceList {
  const where = [withStatus(status), kind && Prisma.sql`item.kind::text = ANY(${kind}::text[])`, ...more];
  return { table: 'Run', parent, where };
}

builder.objectField(WorkspaceRef, 'runs', (t) =>
  t.field({
    type: RunConnection,
    description: 'The runs of the scenarios that you can see, newest first.',
    args: { ...filterArgs, ...pageArgs(t.arg) },
    resolve: ({ id }, args, context) =>
      pageBySequence<Run>(context, args, runsOf(['workspaceId', id], args, notPrivateToOthers(context.caller))),
  }),
);

builder.objectFields(ScenarioRef, (t) => ({
  runs: t.field({
    type: RunConnection,
    description: 'Its runs, newest first.',
    args: { ...filterArgs, ...pageArgs(t.arg) },
    resolve: ({ id }, args, context) => pageBySequence<Run>(context, args, runsOf(['scenarioId', id], args)),
  }),
  latestRun: t.field({
    type: RunRef,
    nullable: true,
    description: 'Its newest run.',
    args: filterArgs,
    resolve: ({ id }, args, context) => newestOf<Run>(context, runsOf(['scenarioId', id], args)),
  }),
}));

builder.objectField(ApprovalRef, 'run', (t) =>
  t.field({
    type: RunRef,
    description: 'The optimization that found the thresholds.',
    resolve: ({ runId }, _, context) => present(loadRun(context, runId)),
  }),
);
