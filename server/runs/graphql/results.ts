// The result of each kind of run. Figures come from the run's own row; tables are loaded only when asked for.
import type { FieldMap } from '@pothos/core';
import type * as results from '../../../engine/results.js';
import { builder, type Types } from '../../graphql/builder.js';
import { wholeTable } from '../../graphql/long-work.js';
import { badArgument } from '../../graphql/pagination.js';
import { ScenarioPolicyRef } from '../../scenarios/graphql/scenario.js';
import { LegOutcomeRef } from './legs.js';
import { MethodRef, PolicyRef } from './options.js';
import * as parts from './outcomes.js';
import { defineResultField, type StoredResult } from './refs.js';

type Tables = 'ports' | 'moves' | 'thresholds' | 'safetyStock' | 'gradient' | 'convergence';
type Stored<Result> = StoredResult<Result, Tables>;

const TABLE = wholeTable(100, 20);
const DEFAULT_MOVES = 1_000;

function storedPart<Result, Part>(stored: Stored<Result>, partOf: (result: Result) => Part): Stored<Part> {
  return { ...partOf(stored as Result), whole: async (context) => partOf(await stored.whole(context)) };
}

type FieldsOn<Shape> = PothosSchemaTypes.ObjectFieldBuilder<Types, Shape>;

function costFields(builderOfFields: unknown): FieldMap {
  const t = builderOfFields as FieldsOn<results.OptimizationResult['matchBack']>;
  return {
    cost: t.expose('cost', { type: parts.CostSplitRef, description: 'The mean per period after the warm-up.' }),
    costInterval: t.expose('costInterval', {
      type: parts.IntervalRef,
      nullable: true,
      description: 'Around `cost.total`.',
    }),
    settled: t.exposeBoolean('settled', {
      description: 'False where stock was still drifting when costs began to count.',
    }),
    ignoresLimits: t.boolean({
      description:
        'True where it takes no heed of the slots or capacities that the scenario has, and so looks too cheap.',
      resolve: ({ ignoresLimits }) => ignoresLimits ?? false,
    }),
  };
}

function outcomeFields(builderOfFields: unknown): FieldMap {
  const t = builderOfFields as FieldsOn<Stored<results.PolicyOutcome>>;
  return {
    ...costFields(t),
    expectedTotal: t.exposeFloat('expectedTotal', {
      description: 'The total with expected, not drawn, holding and leasing.',
    }),
    ports: t.field({
      type: [parts.PortOutcomeRef],
      description: 'How each port fares.',
      extensions: TABLE,
      resolve: async (stored, _, context) => (await stored.whole(context)).ports,
    }),
    moves: t.field({
      type: [parts.LaneOutcomeRef],
      description: 'The pairs of ports that carry empties, largest first.',
      args: { first: t.arg.int({ defaultValue: DEFAULT_MOVES, description: 'At most this many.' }) },
      extensions: TABLE,
      resolve: async (stored, { first }, context) => {
        if ((first ?? 0) < 0) badArgument('`first` cannot be negative.');
        return (await stored.whole(context)).moves.slice(0, first ?? DEFAULT_MOVES);
      },
    }),
  };
}

function recordFields(builderOfFields: unknown): FieldMap {
  const t = builderOfFields as FieldsOn<results.RunRecord>;
  return {
    settings: t.expose('settings', { type: parts.RunSettingsRef, description: 'How the costs were measured.' }),
    warnings: t.exposeStringList('warnings', { description: 'What to know before relying on these figures.' }),
  };
}

const BaselineRef = builder.objectRef<results.OptimizationResult['matchBack']>('Baseline').implement({
  description: 'What match-back costs on the same demand.',
  fields: costFields,
});

const ThresholdBaselineRef = builder
  .objectRef<results.LookAheadFindings['thresholdPolicy']>('ThresholdBaseline')
  .implement({
    description: 'What the best thresholds cost on the same demand.',
    fields: (t) => ({
      ...costFields(t),
      saving: t.expose('saving', { type: parts.SavingRef, description: 'Of the look-ahead policy over them.' }),
    }),
  });

const PolicyOutcomeRef = builder.objectRef<Stored<results.PolicyOutcome>>('PolicyOutcome').implement({
  description: 'What one policy costs and does.',
  fields: outcomeFields,
});

const OptimizationRef = builder
  .objectRef<Stored<Omit<results.OptimizationResult, 'convergence'>>>('Optimization')
  .implement({
    description: 'The policy that a search found, measured on demand that it never saw.',
    fields: (t) => ({
      policy: t.field({
        type: ScenarioPolicyRef,
        description: 'The policy that the figures are about.',
        resolve: ({ policy }) => (policy ? 'LOOK_AHEAD' : 'THRESHOLD'),
      }),
      safetyStock: t.field({
        type: [parts.PortValueRef],
        nullable: true,
        description: 'Of a look-ahead policy: what each port keeps beyond what the policy would by itself.',
        extensions: TABLE,
        resolve: async (stored, _, context) =>
          stored.policy ? parts.toPortValues((await stored.whole(context)).safetyStock ?? {}) : null,
      }),
      legs: t.field({
        type: [LegOutcomeRef],
        description: 'Of a look-ahead policy: every leg of the scenario’s services.',
        extensions: TABLE,
        resolve: async (stored, _, context) => (await stored.whole(context)).legs ?? [],
      }),
      thresholdPolicy: t.expose('thresholdPolicy', {
        type: ThresholdBaselineRef,
        nullable: true,
        description: 'Beside a look-ahead policy: what `thresholds` would cost.',
      }),
      method: t.expose('method', { type: MethodRef, description: 'How the thresholds were found.' }),
      fleetSize: t.exposeFloat('fleetSize', { description: 'The fleet that they are for.' }),
      thresholds: t.field({
        type: [parts.PortValueRef],
        description: 'Each port’s target for its stock plus the empties under way to it.',
        extensions: TABLE,
        resolve: async (stored, _, context) => parts.toPortValues((await stored.whole(context)).thresholds),
      }),
      ...outcomeFields(t),
      matchBack: t.expose('matchBack', {
        type: BaselineRef,
        description: 'The policy that returns boxes whence they came.',
      }),
      saving: t.expose('saving', { type: parts.SavingRef, description: 'Over match-back.' }),
      lowerBound: t.exposeFloat('lowerBound', { description: 'No policy’s long-run cost per period is below this.' }),
      gap: t.expose('gap', {
        type: parts.GapRef,
        nullable: true,
        description: 'To the bound. Null where that is zero.',
      }),
      ...recordFields(t),
    }),
  });

const SimulationRef = builder.objectRef<Stored<results.SimulationResult>>('Simulation').implement({
  description: 'What one policy costs and does on random demand.',
  fields: (t) => ({
    policy: t.expose('policy', { type: PolicyRef, description: 'The policy.' }),
    ...outcomeFields(t),
    gradient: t.field({
      type: [parts.PortValueRef],
      nullable: true,
      description:
        'How `expectedTotal` changes with each threshold. Null unless it was asked for, and in a total of several pools.',
      extensions: TABLE,
      resolve: async (stored, _, context) => {
        const { gradient } = await stored.whole(context);
        return gradient && parts.toPortValues(gradient);
      },
    }),
    ...recordFields(t),
  }),
});

const SweepPointRef = builder.objectRef<Stored<results.SweepPoint>>('SweepPoint').implement({
  description: 'One fleet size of a sweep.',
  fields: (t) => ({
    fleetSize: t.exposeFloat('fleetSize', { description: 'Owned boxes.' }),
    ownershipCost: t.exposeFloat('ownershipCost', { description: 'Of owning them, per period.' }),
    totalWithOwnership: t.exposeFloat('totalWithOwnership', {
      description: 'The optimized cost plus `ownershipCost`.',
    }),
    optimization: t.field({
      type: OptimizationRef,
      description: 'The best policy for this fleet.',
      resolve: (point) => point,
    }),
  }),
});

const SweepRef = builder.objectRef<Stored<results.SweepResult>>('Sweep').implement({
  description: 'The cost of the optimized policy and of match-back against the size of the fleet.',
  fields: (t) => ({
    points: t.field({
      type: [SweepPointRef],
      description: 'Smallest fleet first.',
      extensions: { listSize: 20 },
      resolve: (sweep) => sweep.points.map((_, index) => storedPart(sweep, ({ points }) => points[index])),
    }),
    bestFleetSize: t.exposeFloat('bestFleetSize', { description: 'The point with the lowest `totalWithOwnership`.' }),
    warnings: t.exposeStringList('warnings', { description: 'What to know before relying on these figures.' }),
  }),
});

const ComparisonRef = builder.objectRef<Stored<results.ComparisonResult>>('Comparison').implement({
  description: 'Two policies on the same fresh demand.',
  fields: (t) => ({
    candidate: t.field({
      type: PolicyOutcomeRef,
      description: 'The policy on trial.',
      resolve: (comparison) => storedPart(comparison, ({ candidate }) => candidate),
    }),
    baseline: t.field({
      type: PolicyOutcomeRef,
      description: 'The policy to beat.',
      resolve: (comparison) => storedPart(comparison, ({ baseline }) => baseline),
    }),
    saving: t.expose('saving', { type: parts.SavingRef, description: 'Of the candidate over the baseline.' }),
    ...recordFields(t),
  }),
});

const RESULT_FIELDS = [
  ['optimization', 'OPTIMIZE', OptimizationRef],
  ['simulation', 'SIMULATE', SimulationRef],
  ['sweep', 'SWEEP', SweepRef],
  ['comparison', 'COMPARE', ComparisonRef],
] as const;

for (const [name, kind, type] of RESULT_FIELDS) defineResultField(name, kind, type as never);
