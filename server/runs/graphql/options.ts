// What a caller may ask of a run, as inputs and as they are read back.
import type { InputFieldRef } from '@pothos/core';
import type { OptimizeOptions, SimulateOptions, SweepOptions } from '../../../engine/options.js';
import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { builder, type Types } from '../../graphql/builder.js';

export const MethodRef = builder.enumType('Method', {
  description: 'How thresholds are found.',
  values: {
    BEST: { value: 'best', description: 'A gradient search that allows for transit and return times.' },
    BALANCED: { value: 'balanced', description: 'The closed-form solution whose thresholds sum to the fleet.' },
    PAPER: { value: 'paper', description: 'The hill climbing of Lee, Chew and Luo, as they wrote it.' },
  } as const,
});

export const PolicyRef = builder.enumType('Policy', {
  description: 'A rule for moving empties.',
  values: {
    THRESHOLD: {
      value: 'threshold',
      description: 'Ports above their threshold send to ports below, at the least cost.',
    },
    MATCH_BACK: { value: 'match-back', description: 'Each port returns its excess to the port that it came from.' },
    LOOK_AHEAD: {
      value: 'look-ahead',
      description: 'Plans the coming periods within the ships’ slots, and makes this period’s moves.',
    },
  } as const,
});

const FLEET_RANGE = 'Fleet sizes from `from` as far as `to`, in steps.';
const DESCRIPTIONS = { from: 'The smallest fleet.', to: 'The largest fleet.', step: 'The distance between two sizes.' };

export const FleetRangeInputRef = builder.inputType('FleetRangeInput', {
  description: FLEET_RANGE,
  fields: (t) => ({
    from: t.float({ required: true, description: DESCRIPTIONS.from }),
    to: t.float({ required: true, description: DESCRIPTIONS.to }),
    step: t.float({ required: true, description: DESCRIPTIONS.step }),
  }),
});

const FleetRangeRef = builder.objectRef<SweepOptions['fleet']>('FleetRange').implement({
  description: FLEET_RANGE,
  fields: (t) => ({
    from: t.exposeFloat('from', { description: DESCRIPTIONS.from }),
    to: t.exposeFloat('to', { description: DESCRIPTIONS.to }),
    step: t.exposeFloat('step', { description: DESCRIPTIONS.step }),
  }),
});

export type AskedOptions = Partial<Omit<OptimizeOptions & SweepOptions, 'policy'> & SimulateOptions>;

export const RunOptionsRef = builder.objectRef<AskedOptions>('RunOptions').implement({
  description: 'What was asked of a run. Null stands for the default, or for an option of another kind of run.',
  fields: (t) => ({
    method: t.expose('method', { type: MethodRef, nullable: true, description: 'How to find thresholds.' }),
    policy: t.expose('policy', { type: PolicyRef, nullable: true, description: 'What to simulate or optimize.' }),
    fleet: t.expose('fleet', { type: FleetRangeRef, nullable: true, description: 'The sizes to sweep.' }),
    ownershipCost: t.exposeFloat('ownershipCost', { nullable: true, description: 'Of one box for one period.' }),
    periods: t.exposeInt('periods', { nullable: true, description: 'Of each replication, warm-up included.' }),
    warmup: t.exposeInt('warmup', { nullable: true, description: 'The first periods, whose costs do not count.' }),
    replications: t.exposeInt('replications', { nullable: true, description: 'Independent demand paths.' }),
    seed: t.exposeString('seed', { nullable: true, description: 'The seed of the random demand.' }),
  }),
});

type Optional<Value> = InputFieldRef<Types, Value | null | undefined>;
type StartFields = { scenarioId: InputFieldRef<Types, string> } & Record<'seed' | 'idempotencyKey', Optional<string>> &
  Record<'periods' | 'warmup' | 'replications', Optional<number>>;

/** The input fields of every mutation that starts a run on random demand. */
export function startFields(t: PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>): StartFields {
  return {
    scenarioId: t.id({ required: true, description: 'The scenario. The run freezes its latest revision and data.' }),
    periods: t.int({ description: 'Of each replication, warm-up included. The default suits the scenario.' }),
    warmup: t.int({ description: 'The first periods, whose costs do not count. The default suits the scenario.' }),
    replications: t.int({ description: 'Independent demand paths. The default suits the scenario.' }),
    seed: t.string({ description: 'Any text; `1` unless given. The same seed gives the same demand.' }),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  };
}
