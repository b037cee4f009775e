import type { ByPort } from '../../../engine/scenario/types.js';
import { IDEMPOTENCY_KEY_DESCRIPTION, idempotently } from '../../access/idempotency.js';
import type { Transaction } from '../../db/client.js';
import { Refusal } from '../../errors.js';
import { present } from '../../graphql/context.js';
import { defineMutation } from '../../graphql/mutation.js';
import { scenarioRole } from '../../scenarios/graphql/refs.js';
import { ScenarioPolicyRef } from '../../scenarios/graphql/scenario.js';
import { givenFields } from '../../text.js';
import { approvalFor, approveRun } from '../approvals.js';
import { ENGINE_POLICIES, safetyStockFor } from '../policies.js';
import { cancelRun, type RunRequest, repeatRun } from '../start.js';
import { FleetRangeInputRef, MethodRef, PolicyRef, startFields } from './options.js';
import { type PortValue, PortValueInputRef, toByPort } from './outcomes.js';
import { ApprovalRef, loadRun, RunRef, requireRun } from './refs.js';
import { STARTED_RUN, startOnScenario } from './start.js';

function engineOptions({
  scenarioId: _,
  idempotencyKey: __,
  ...options
}: {
  scenarioId: string;
  idempotencyKey?: unknown;
}): object {
  return givenFields(options);
}

async function givenOrApproved(
  tx: Transaction,
  { revision, resolved }: Pick<RunRequest, 'revision' | 'resolved'>,
  given: PortValue[] | null | undefined,
  key: string,
): Promise<ByPort> {
  if (given) return toByPort(given, [key]);
  const approval = await approvalFor(tx, revision.scenarioId, resolved.file.ports);
  if (!approval) throw new Refusal('INVALID', [key], 'Give thresholds: this scenario has no approved policy.');
  return approval.thresholds as ByPort;
}

/** All zero, which is untuned, where no look-ahead policy is approved. */
async function givenOrApprovedStock(
  tx: Transaction,
  { revision, resolved }: Pick<RunRequest, 'revision' | 'resolved'>,
  given: PortValue[] | null | undefined,
  key: string,
): Promise<ByPort> {
  if (given) return toByPort(given, [key]);
  const codes = resolved.file.ports.map(({ code }) => code);
  const approval = await approvalFor(tx, revision.scenarioId, resolved.file.ports);
  return safetyStockFor(approval ?? { safetyStock: null }, codes);
}

defineMutation('startOptimization', {
  description: 'Queues a search for the best thresholds or safety stocks, as the scenario’s policy takes.',
  input: (t) => ({
    ...startFields(t),
    method: t.field({ type: MethodRef, description: 'BEST unless given.' }),
    startThresholds: t.field({
      type: [PortValueInputRef],
      description: 'One more place for the search to start from.',
    }),
  }),
  output: STARTED_RUN,
  authorize: scenarioRole('PLANNER'),
  resolve: (grant, input, context) =>
    startOnScenario(context, grant, 'OPTIMIZE', input, () => ({
      ...engineOptions(input),
      ...(input.startThresholds && { startThresholds: toByPort(input.startThresholds, ['startThresholds']) }),
    })),
});

defineMutation('startSimulation', {
  description: 'Queues a simulation of one policy.',
  input: (t) => ({
    ...startFields(t),
    policy: t.field({
      type: PolicyRef,
      description: 'Unless given, the one whose numbers are, or else the scenario’s.',
    }),
    thresholds: t.field({
      type: [PortValueInputRef],
      description: 'One for each port. The approved ones unless given.',
    }),
    safetyStock: t.field({
      type: [PortValueInputRef],
      description: 'For LOOK_AHEAD, one for each port. Unless given, the approved ones or else none.',
    }),
    gradient: t.boolean({ description: 'Also find how the cost changes with each threshold or safety stock.' }),
  }),
  output: STARTED_RUN,
  authorize: scenarioRole('PLANNER'),
  resolve: (grant, input, context) =>
    startOnScenario(context, grant, 'SIMULATE', input, async (tx, request) => {
      const { thresholds, safetyStock } = input;
      const own = ENGINE_POLICIES[request.revision.policy];
      const policy = input.policy ?? (thresholds ? 'threshold' : safetyStock ? 'look-ahead' : own);
      const options = { ...engineOptions(input), ...(policy !== own && { policy }) };
      switch (policy) {
        case 'threshold':
          return { ...options, thresholds: await givenOrApproved(tx, request, thresholds, 'thresholds') };
        case 'look-ahead':
          return { ...options, safetyStock: await givenOrApprovedStock(tx, request, safetyStock, 'safetyStock') };
        case 'match-back':
          return options;
      }
    }),
});

defineMutation('startSweep', {
  description: 'Queues an optimization at each of several fleet sizes. The sizes spread over all workers.',
  input: (t) => ({
    ...startFields(t),
    fleet: t.field({ type: FleetRangeInputRef, required: true, description: 'The sizes.' }),
    ownershipCost: t.float({ description: 'Of owning one box for one period. 0 unless given.' }),
    method: t.field({ type: MethodRef, description: 'BEST unless given.' }),
  }),
  output: STARTED_RUN,
  authorize: scenarioRole('PLANNER'),
  resolve: (grant, input, context) => startOnScenario(context, grant, 'SWEEP', input, () => engineOptions(input)),
});

defineMutation('startComparison', {
  description: 'Queues a comparison of two policies on the same fresh demand.',
  input: (t) => ({
    ...startFields(t),
    candidate: t.field({
      type: [PortValueInputRef],
      required: true,
      description: 'The thresholds or safety stocks on trial.',
    }),
    policy: t.field({ type: ScenarioPolicyRef, description: 'Of the candidate. THRESHOLD unless given.' }),
    baselinePolicy: t.field({ type: ScenarioPolicyRef, description: 'The candidate’s unless given.' }),
    baseline: t.field({
      type: [PortValueInputRef],
      description: 'The thresholds or safety stocks to beat. The approved ones unless given.',
    }),
  }),
  output: STARTED_RUN,
  authorize: scenarioRole('PLANNER'),
  resolve: (grant, input, context) =>
    startOnScenario(context, grant, 'COMPARE', input, async (tx, request) => {
      const { policy: asked, baselinePolicy: askedOfBaseline, ...rest } = input;
      const policy = asked ?? 'THRESHOLD';
      const baselinePolicy = askedOfBaseline ?? policy;
      return {
        ...engineOptions(rest),
        ...(policy !== request.revision.policy && { policy: ENGINE_POLICIES[policy] }),
        ...(baselinePolicy !== policy && { baselinePolicy: ENGINE_POLICIES[baselinePolicy] }),
        candidate: toByPort(input.candidate, ['candidate']),
        baseline: await (baselinePolicy === 'LOOK_AHEAD'
          ? givenOrApprovedStock(tx, request, input.baseline, 'baseline')
          : givenOrApproved(tx, request, input.baseline, 'baseline')),
      };
    }),
});

defineMutation('repeatRun', {
  description: 'Queues a run on the frozen inputs, options and seed of an earlier one.',
  input: (t) => ({
    runId: t.id({ required: true, description: 'The earlier run.' }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output: STARTED_RUN,
  authorize: (context, { runId }) => requireRun(context, runId, 'PLANNER'),
  resolve: async ({ member, run }, input, context) => {
    const repeat = async (tx: Transaction): Promise<string> => (await repeatRun(tx, context.settings, member, run)).id;
    return { run: await present(loadRun(context, await idempotently(context.db, member, 'repeatRun', input, repeat))) };
  },
});

defineMutation('cancelRun', {
  description: 'Stops a run that is queued or running.',
  input: (t) => ({ runId: t.id({ required: true, description: 'The run.' }) }),
  output: { run: { type: RunRef, description: 'The cancelled run.' } },
  authorize: (context, { runId }) => requireRun(context, runId, 'PLANNER'),
  resolve: async ({ member, run }, _, { db }) => ({
    run: await db.$transaction((tx) => cancelRun(tx, member, run.id)),
  }),
});

defineMutation('approveRun', {
  description: 'Makes what an optimization found the policy of its scenario.',
  input: (t) => ({
    runId: t.id({ required: true, description: 'An optimization that succeeded.' }),
    note: t.string({ description: 'Why.' }),
  }),
  output: { approval: { type: ApprovalRef, description: 'The scenario’s policy from now on.' } },
  authorize: (context, { runId }) => requireRun(context, runId, 'PLANNER'),
  resolve: async ({ member, run }, { note }, { db }) => ({
    approval: await db.$transaction((tx) => approveRun(tx, member, run, note ?? '')),
  }),
});
