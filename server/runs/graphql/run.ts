import type { Progress } from '../../../engine/results.js';
import { loadUser, loadWorkspace, UserRef, WorkspaceRef } from '../../accounts/graphql/refs.js';
import type { Run, RunKind, RunStatus } from '../../db/client.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { type Context, present } from '../../graphql/context.js';
import { defineLookup, defineNode } from '../../graphql/node.js';
import { pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { poolDifferences } from '../../scenarios/differences.js';
import { storedPoolsOf, thawPools } from '../../scenarios/frozen-pools.js';
import { DifferenceConnection } from '../../scenarios/graphql/differences.js';
import { InputsRef, loadInputs, totalInputs } from '../../scenarios/graphql/inputs.js';
import { GUESSES } from '../../scenarios/graphql/pools.js';
import { loadRevision, loadScenario, RevisionRef, ScenarioRef } from '../../scenarios/graphql/refs.js';
import type { ResolvedPool } from '../../scenarios/resolve.js';
import type { SharingPool } from '../../scenarios/shared-slots.js';
import { addConvergence } from '../totals.js';
import { type AskedOptions, RunOptionsRef } from './options.js';
import { ConvergencePointRef } from './outcomes.js';
import { loadPools, loadTaskProgress } from './pools.js';
import { approvedPolicyOf, loadRun, RunRef, requireRun } from './refs.js';

export const RunKindRef = describedEnum<RunKind>('RunKind', 'What a run computes.', {
  OPTIMIZE: 'The best thresholds, and their saving over match-back.',
  SIMULATE: 'The cost of one policy.',
  SWEEP: 'An optimization at each of several fleet sizes.',
  COMPARE: 'Two sets of thresholds on the same demand.',
  BACKTEST: 'Thresholds from earlier history, replayed on later history.',
});

export const RunStatusRef = describedEnum<RunStatus>('RunStatus', 'Where a run stands. The last three are final.', {
  QUEUED: 'It waits for a worker, or for another one after its first has stopped.',
  RUNNING: 'A worker is computing it.',
  SUCCEEDED: 'Its result is there.',
  FAILED: 'It has no result; `error` says why.',
  CANCELLED: 'Someone stopped it.',
});

const RunPhaseRef = builder.enumType('RunPhase', {
  description: 'What a running run is doing.',
  values: {
    PREPARING: { value: 'preparing', description: 'Working out routes and demand.' },
    SEARCHING: { value: 'searching', description: 'Looking for better thresholds.' },
    EVALUATING: { value: 'evaluating', description: 'Measuring costs on fresh demand.' },
  } as const,
});

const RunProgressRef = builder.objectRef<Run>('RunProgress').implement({
  description: 'How far a run has come.',
  fields: (t) => ({
    phase: t.field({
      type: RunPhaseRef,
      nullable: true,
      description: 'Null unless it is running.',
      resolve: ({ phase }) => phase as Progress['phase'] | null,
    }),
    fraction: t.exposeFloat('fraction', { description: 'From 0 to 1. It never falls.' }),
  }),
});

const readFiles = async (context: Context, run: Run): Promise<SharingPool<ResolvedPool>[]> =>
  thawPools(context.db, await loadPools(context, run));

defineNode(RunRef, {
  description: 'One computation on a frozen copy of a scenario.',
  prefix: 'run',
  load: loadRun,
  fields: (t) => ({
    kind: t.expose('kind', { type: RunKindRef, description: 'What it computes.' }),
    status: t.expose('status', { type: RunStatusRef, description: 'Where it stands.' }),
    progress: t.field({ type: RunProgressRef, description: 'How far it has come.', resolve: (run) => run }),
    convergence: t.field({
      type: [ConvergencePointRef],
      description:
        'The search’s cost, step by step. It grows while the run is at work. Empty for a sweep, and until every pool’s search has begun.',
      extensions: { listSize: 20 },
      resolve: async ({ id, kind }, _, context) =>
        kind === 'SWEEP' ? [] : addConvergence((await present(loadTaskProgress(context, id))).curves),
    }),
    error: t.exposeString('error', { nullable: true, description: 'Why it failed.' }),
    dataWarnings: t.exposeStringList('warnings', { description: 'What to know about the data that went in.' }),
    restsOnGuesses: t.exposeBoolean('restsOnGuesses', { description: GUESSES }),
    options: t.field({
      type: RunOptionsRef,
      description: 'What was asked.',
      resolve: (run) => run.options as AskedOptions,
    }),
    engineVersion: t.exposeString('engineVersion', {
      description: 'Equal inputs give equal digits within one version.',
    }),
    inputs: t.field({
      type: InputsRef,
      description: 'The scenario as it was frozen.',
      async resolve(run, _, context) {
        const pools = storedPoolsOf(run) ?? [{ fileId: run.fileId, teu: 1 }];
        return totalInputs(
          await Promise.all(pools.map(async ({ fileId, teu }) => ({ teu, inputs: await loadInputs(context, fileId) }))),
        );
      },
    }),
    fileUrl: t.string({
      description:
        'Downloads the frozen scenario file, with the same cookie or key. Of several pools, the first one’s.',
      resolve: ({ id }, _, { origin }) => `${origin}/api/runs/${id}/scenario.json`,
    }),
    inputDifferences: t.field({
      type: DifferenceConnection,
      description: 'How its frozen inputs differ from those of another run.',
      args: {
        fromRunId: t.arg.id({ required: true, description: 'The run that stands for “before”.' }),
        ...pageArgs(t.arg),
      },
      extensions: { cost: 10_000 },
      resolve: async (run, args, context) => {
        const { run: other } = await requireRun(context, args.fromRunId, 'VIEWER');
        return pageOfArray(args, poolDifferences(await readFiles(context, other), await readFiles(context, run)));
      },
    }),
    approved: t.boolean({
      description: 'Whether its thresholds are the scenario’s policy now.',
      resolve: async ({ id, scenarioId }, _, context) => (await approvedPolicyOf(context, scenarioId))?.runId === id,
    }),
    workspace: t.field({
      type: WorkspaceRef,
      description: 'Its workspace.',
      resolve: ({ workspaceId }, _, context) => present(loadWorkspace(context, workspaceId)),
    }),
    scenario: t.field({
      type: ScenarioRef,
      description: 'Its scenario, as it is now.',
      resolve: ({ scenarioId }, _, context) => present(loadScenario(context, scenarioId)),
    }),
    revision: t.field({
      type: RevisionRef,
      description: 'The revision that it froze.',
      resolve: ({ revisionId }, _, context) => present(loadRevision(context, revisionId)),
    }),
    createdBy: t.field({
      type: UserRef,
      nullable: true,
      description: 'Who started it. Null where Tare did.',
      resolve: ({ createdById }, _, context) => (createdById ? loadUser(context, createdById) : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was queued.' }),
    startedAt: t.expose('startedAt', { type: 'DateTime', nullable: true, description: 'When a worker first took it.' }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true, description: 'When it ended.' }),
  }),
});

defineLookup('run', RunRef, loadRun);
