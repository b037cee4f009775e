import type { InputFieldRef } from '@pothos/core';
import { IDEMPOTENCY_KEY_DESCRIPTION } from '../../access/idempotency.js';
import { builder, type Types } from '../../graphql/builder.js';
import { defineMutation } from '../../graphql/mutation.js';
import { CountTimingRef } from '../../inventory/graphql/refs.js';
import { changeData } from '../../network/change-data.js';
import { scenarioRole } from '../../scenarios/graphql/refs.js';
import { approvePlan, cancelPlan } from '../approve.js';
import { createPlan, type DraftInput, deletePlan, updatePlan } from '../drafts.js';
import { shareStock } from '../share-stock.js';
import { PlanRef, plannerOfPlan } from './refs.js';
import { TableInputRef } from './table-input.js';

type Inputs = PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>;

const StockCountInputRef = builder.inputType('StockCountInput', {
  description: 'One port’s empties on hand at the start of a plan’s first day.',
  fields: (t) => ({
    port: t.string({ required: true, description: 'Its code.' }),
    equipment: t.string({ description: 'The type that is counted. Needed where the plan has several pools.' }),
    quantity: t.float({
      description:
        'Boxes of that type, or else in the scenario’s unit; below zero, boxes on hire. Null goes back to the workspace’s count.',
    }),
  }),
});

const CountTimingInputRef = builder.inputType('CountTimingInput', {
  description: 'When in its day a port’s latest count was taken.',
  fields: (t) => ({
    port: t.string({ required: true, description: 'Its code.' }),
    pool: t.string({ description: 'Only this pool’s counts.' }),
    timing: t.field({ type: CountTimingRef, required: true, description: 'Before or after that day’s moves.' }),
  }),
});

const LockInputRef = builder.inputType('LockedMoveInput', {
  description: 'A move to keep as it is.',
  fields: (t) => ({
    from: t.string({ required: true, description: 'The sender’s code.' }),
    to: t.string({ required: true, description: 'The receiver’s code.' }),
    quantity: t.float({
      required: true,
      description:
        'A whole number: boxes of `equipment`, or else in the plan’s unit. 0 removes the move, and rules it out.',
    }),
    equipment: t.string({
      description:
        'In a look-ahead plan, the type of box. Needed where there are several, but 0 without it rules out all.',
    }),
    departureId: t.id({
      description:
        'In a look-ahead plan, a move’s or one of `Plan.departures`. Without it, that of this week’s move between the ports, or else the first to arrive that has room; 0 then rules out all of this week’s.',
    }),
  }),
});

const PairInputRef = builder.inputType('PortPairInput', {
  description: 'A sender and a receiver.',
  fields: (t) => ({
    from: t.string({ required: true, description: 'The sender’s code.' }),
    to: t.string({ required: true, description: 'The receiver’s code.' }),
    equipment: t.string({ description: 'In a look-ahead plan, only this type, with those that are joined to it.' }),
    departureId: t.id({ description: 'In a look-ahead plan, only this departure.' }),
  }),
});

type DraftFields = { [Key in 'stock' | 'stockTable' | 'countTiming' | 'lock']: InputFieldRef<Types, DraftInput[Key]> };

const draftFields = (t: Inputs): DraftFields => ({
  stock: t.field({
    type: [StockCountInputRef],
    description: 'Counts that replace the workspace’s, here and in the scenario’s next plans, until those change.',
  }),
  stockTable: t.field({ type: TableInputRef, description: 'The same as a table of ports, types and quantities.' }),
  countTiming: t.field({
    type: [CountTimingInputRef],
    description: 'Overrides the rule on a count’s own day. It holds as an entered count does.',
  }),
  lock: t.field({
    type: [LockInputRef],
    description: 'Moves to add, change, keep or remove. The rest is solved around them.',
  }),
});

const planId = (t: Inputs): InputFieldRef<Types, string> => t.id({ required: true, description: 'The plan.' });

const version = (t: Inputs): InputFieldRef<Types, number | null | undefined> =>
  t.int({ description: 'The version that you saw. If the plan has another by now, the answer is a CONFLICT.' });

const output = { plan: { type: PlanRef, description: 'The plan as it is now.' } };

defineMutation('createPlan', {
  description:
    'Drafts a period’s moves from the approved policy, the stock and the boxes under way. Needs the planner role.',
  input: (t) => ({
    scenarioId: t.id({ required: true, description: 'A scenario with an approved policy.' }),
    startsOn: t.field({ type: 'Date', description: 'The first day of the period. Today in UTC unless given.' }),
    ...draftFields(t),
    idempotencyKey: t.string({ description: IDEMPOTENCY_KEY_DESCRIPTION }),
  }),
  output,
  authorize: scenarioRole('PLANNER'),
  resolve: async (grant, input, context) => ({ plan: await createPlan(context, grant, input) }),
});

defineMutation('updatePlan', {
  description: 'Changes a draft, and solves it again on what is known now. Needs the planner role.',
  input: (t) => ({
    planId: planId(t),
    version: version(t),
    ...draftFields(t),
    unlock: t.field({ type: [PairInputRef], description: 'Locked or removed moves to leave to the solver again.' }),
    unlockAll: t.boolean({ description: 'Leaves every earlier locked or removed move to the solver again.' }),
  }),
  output,
  authorize: plannerOfPlan,
  resolve: async (grant, input, context) => ({ plan: await updatePlan(context, grant, input) }),
});

defineMutation('sharePlanStock', {
  description:
    'Makes the counts that were entered in a plan the workspace’s, as a stock file with them would. Needs the planner role.',
  input: (t) => ({ planId: planId(t) }),
  output: { portCount: { type: 'Int', description: 'How many ports got a count.' } },
  authorize: plannerOfPlan,
  resolve: async (grant, _, { db }) => ({
    portCount: await changeData(db, grant.member, 'sharePlanStock', {}, ({ db: tx }) => shareStock(tx, grant)),
  }),
});

defineMutation('approvePlan', {
  description:
    'Puts a draft’s moves under way. Answers CONFLICT where newer stock, shipments or data would change them. Needs the planner role.',
  input: (t) => ({ planId: planId(t), version: version(t) }),
  output,
  authorize: plannerOfPlan,
  resolve: async (grant, input, context) => ({ plan: await approvePlan(context, grant, input.version) }),
});

defineMutation('cancelPlan', {
  description:
    'Takes back an approved plan’s moves, but for those marked as loaded or arrived. Needs the planner role.',
  input: (t) => ({ planId: planId(t) }),
  output,
  authorize: plannerOfPlan,
  resolve: async (grant, _, { db }) => ({ plan: await db.$transaction((tx) => cancelPlan(tx, grant)) }),
});

defineMutation('deletePlan', {
  description: 'Discards a draft. Needs the planner role.',
  input: (t) => ({ planId: planId(t) }),
  output: { deletedId: { type: 'ID', description: 'The id that it had.' } },
  authorize: plannerOfPlan,
  async resolve(grant, _, { db }) {
    await db.$transaction((tx) => deletePlan(tx, grant));
    return { deletedId: grant.plan.id };
  },
});
