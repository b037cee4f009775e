import type { ByPort } from '../../../engine/scenario/types.js';
import { IDEMPOTENCY_KEY_DESCRIPTION, idempotently } from '../../access/idempotency.js';
import type { ScenarioPolicy, Transaction } from '../../db/client.js';
import { Refusal } from '../../errors.js';
import { present } from '../../graphql/context.js';
import { defineMutation } from '../../graphql/mutation.js';
import { scenarioRole } from '../../scenarios/graphql/refs.js';
import { ScenarioPolicyRef } from '../../scenarios/graphql/scenario.js';
import { givenFields } from '../../text.js';
import { approveRun, currentPolicies } from '../approvals.js';
import { untuned } from '../approved-pools.js';
import { ENGINE_POLICIES } from '../policies.js';
import { cancelRun, type RunRequest, repeatRun } from '../start.js';
import { FleetRangeInputRef, MethodRef, PolicyRef, startFields } from './options.js';
import { type PoolPortValue, PortValueInputRef, toByPool } from './outcomes.js';
import { ApprovalRef, loadRun, RunRef, requireRun } from './refs.js';
import { STARTED_RUN, startOnScenario } from './start.js';

const PER_POOL = new Set(['startThresholds', 'thresholds', 'safetyStock', 'candidate', 'baseline']);

/** Those that all pools share. */
function engineOptions({
  scenarioId: _,
  idempotencyKey: __,
  ...options
}: {
  scenarioId: string;
  idempotencyKey?: unknown;
}): object {
  return Object.fromEntries(Object.entries(givenFields(options)).filter(([key]) => !PER_POOL.has(key)));
}

/** For each pool, the numbers that are given, or else the approved ones. A look-ahead policy that has none is untuned. */
async function givenOrApproved(
  tx: Transaction,
  { revision, resolved: { pools } }: Pick<RunRequest, 'revision' | 'resolved'>,
  policy: ScenarioPolicy,
  given: PoolPortValue[] | null | undefined,
  key: string,
): Promise<ByPort[]> {
  const own = given ? toByPool(given, pools, [key]) : [];
  if (own.length > 0 && !own.includes(null)) return own as ByPort[];
  const approved = await currentPolicies(tx, revision.scenarioId, pools);
  return pools.map(({ file, name }, pool) => {
    const numbers =
      own[pool] ??
      (policy === 'LOOK_AHEAD' ? (approved[pool]?.safetyStock ?? untuned(file)) : approved[pool]?.thresholds);
    if (numbers) return numbers;
    const subject = pools.length > 1 ? ` for ${name}` : '';
    throw new Refusal('INVALID', [key], `Give thresholds: this scenario has no approved policy${subject}.`);
  });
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
    startOnScenario(context, grant, 'OPTIMIZE', input, (_, { resolved }) => ({
      options: engineOptions(input),
      poolOptions: input.startThresholds
        ? toByPool(input.startThresholds, resolved.pools, ['startThresholds']).map((startThresholds) =>
            givenFields({ startThresholds }),
          )
        : [],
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
      // The engine refuses the numbers of a policy other than the one that runs.
      const numbers = async (key: 'thresholds' | 'safetyStock', of: ScenarioPolicy): Promise<ByPort[]> =>
        input[key] || policy === ENGINE_POLICIES[of] ? givenOrApproved(tx, request, of, input[key], key) : [];
      const [targets, stocks] = [await numbers('thresholds', 'THRESHOLD'), await numbers('safetyStock', 'LOOK_AHEAD')];
      const poolOptions = request.resolved.pools.map((_, pool) =>
        givenFields({ thresholds: targets[pool], safetyStock: stocks[pool] }),
      );
      return { options, poolOptions };
    }),
});

defineMutation('startSweep', {
  description: 'Queues an optimization at each of several fleet sizes. The sizes spread over all workers.',
  input: (t) => ({
    ...startFields(t),
    fleet: t.field({
      type: FleetRangeInputRef,
      required: true,
      description: 'The sizes. With several pools they are in TEU, and each pool keeps its share of today’s fleet.',
    }),
    ownershipCost: t.float({
      description: 'Of owning one box for one period, or one TEU with several pools. 0 unless given.',
    }),
    method: t.field({ type: MethodRef, description: 'BEST unless given.' }),
  }),
  output: STARTED_RUN,
  authorize: scenarioRole('PLANNER'),
  resolve: (grant, input, context) =>
    startOnScenario(context, grant, 'SWEEP', input, () => ({ options: engineOptions(input) })),
});

defineMutation('startComparison', {
  description: 'Queues a comparison of two policies on the same fresh demand.',
  input: (t) => ({
    ...startFields(t),
    candidate: t.field({
      type: [PortValueInputRef],
      required: true,
      description:
        'The thresholds or safety stocks on trial. Of several pools, one that is left out keeps its approved ones.',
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
      const candidates = await givenOrApproved(tx, request, policy, input.candidate, 'candidate');
      const baselines = await givenOrApproved(tx, request, baselinePolicy, input.baseline, 'baseline');
      return {
        options: {
          ...engineOptions(rest),
          ...(policy !== request.revision.policy && { policy: ENGINE_POLICIES[policy] }),
          ...(baselinePolicy !== policy && { baselinePolicy: ENGINE_POLICIES[baselinePolicy] }),
        },
        poolOptions: candidates.map((candidate, pool) => ({ candidate, baseline: baselines[pool] })),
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
