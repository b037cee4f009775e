// What a look-ahead plan expects and advises beside its moves: its costs, leases, substitutions and changes.
import { sum } from '../../../engine/arrays.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { ScenarioPolicyRef } from '../../scenarios/graphql/scenario.js';
import { policyKindOf, summaryOf } from '../days.js';
import type {
  EquipmentTotal,
  Lease,
  LookAheadSummary,
  MoveChange,
  PoolOutline,
  Substitution,
} from '../look-ahead/types.js';
import { RESHAPING_COST, tableOf } from './content.js';
import { shipFields } from './moves.js';
import { loadPlan, PlanRef } from './refs.js';

const PoolRef = builder.objectRef<PoolOutline>('PlanPool').implement({
  description: 'Equipment that a plan counts together: one type, or several that are joined.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'What `pool` arguments take.' }),
    unit: t.exposeString('unit', { description: 'Its one type, or TEU.' }),
    teuPerUnit: t.exposeFloat('teuPerUnit', { description: 'The slots that one of those takes.' }),
    equipment: t.exposeStringList('equipment', { description: 'The codes of its types.' }),
  }),
});

export const EquipmentTotalRef = builder.objectRef<EquipmentTotal>('EquipmentTotal').implement({
  description: 'The boxes of one type in some moves.',
  fields: (t) => ({
    equipment: t.exposeString('equipment', { description: 'Its code, or the plan’s unit for boxes with no type.' }),
    boxes: t.exposeFloat('boxes', { description: 'A whole number.' }),
    teu: t.exposeFloat('teu', { description: 'The slots that they take.' }),
  }),
});

const OutlookRef = builder.objectRef<LookAheadSummary>('PlanOutlook').implement({
  description: 'A look-ahead plan in a few figures. Costs are expected ones, over `horizonWeeks`.',
  fields: (t) => {
    const part = (key: keyof LookAheadSummary['parts'], description: string): ReturnType<typeof t.float> =>
      t.float({ description, resolve: ({ parts }) => parts[key] });
    return {
      orders: t.expose('orders', { type: [EquipmentTotalRef], description: 'This week’s moves by type.' }),
      teu: t.float({
        description: 'Of this week’s moves.',
        resolve: ({ orders }) => sum(orders.map(({ teu }) => teu)),
      }),
      provisionalMoveCount: t.exposeInt('provisionalMoveCount', { description: 'How many moves later weeks have.' }),
      shortPortCount: t.exposeInt('shortPortCount', { description: 'How many ports run short in the weeks shown.' }),
      horizonWeeks: t.exposeInt('horizonWeeks', {
        description: 'The periods that were solved, which may be more than are shown.',
      }),
      cost: t.float({ description: 'The sum of the next five.', resolve: ({ parts }) => sum(Object.values(parts)) }),
      moveCost: part('moves', 'Of all weeks’ moves.'),
      holdingCost: part('holding', 'Of the boxes in stock.'),
      leasingCost: part('leasing', 'Of the boxes on hire.'),
      substitutionCost: part('substitutions', 'Of boxes that stand in for another type.'),
      laterCost: part(
        'beyond',
        'What the boxes are worth less after the horizon than the optimum’s, by where they are left.',
      ),
      overrideCost: t.exposeFloat('overrideCost', {
        description: 'What the locked and removed moves add to Tare’s own plan.',
      }),
      steadinessCost: t.exposeFloat('steadinessCost', {
        description: 'What keeping to the last plan adds to the optimum.',
      }),
      roundingCost: t.exposeFloat('roundingCost', {
        description: 'What whole boxes and minimum lots add, with none sent by a port that leases.',
      }),
      saving: t.exposeFloat('saving', { description: 'Against ordering nothing this week, before rounding.' }),
      restsOnGuesses: t.exposeBoolean('restsOnGuesses', {
        description: 'Whether some costs are starting values or estimates.',
      }),
      minimumLot: t.exposeInt('minimumLot', { description: 'The smallest of its types’ minimum lots, in boxes.' }),
    };
  },
});

const LeaseRef = builder.objectRef<Lease>('LeaseAdvice').implement({
  description: 'Boxes to take on hire together, which can go back together.',
  fields: (t) => ({
    port: t.exposeString('port', { description: 'Its code.' }),
    name: t.exposeString('name', { nullable: true, description: 'The port’s name.' }),
    pool: t.exposeString('pool', { description: 'The equipment.' }),
    unit: t.exposeString('unit', { description: 'What `quantity` counts.' }),
    quantity: t.exposeFloat('quantity', { description: 'How many.' }),
    alreadyOnHire: t.exposeBoolean('alreadyOnHire', { description: 'Whether they are on hire as the plan begins.' }),
    onHireOn: t.expose('onHireOn', {
      type: 'Date',
      description: 'The first day of the week in which they are needed.',
    }),
    offHireOn: t.expose('offHireOn', {
      type: 'Date',
      nullable: true,
      description: 'The first day of the first week that does without them. Null where none of those shown does.',
    }),
    cost: t.exposeFloat('cost', { description: 'Within the weeks shown.' }),
  }),
});

const SubstitutionRef = builder.objectRef<Substitution>('PlanSubstitution').implement({
  description: 'Exports that a port gives boxes of another type than was booked.',
  fields: (t) => ({
    port: t.exposeString('port', { description: 'Its code.' }),
    week: t.exposeInt('week', { description: 'The period, counted from 0.' }),
    startsOn: t.expose('startsOn', { type: 'Date', description: 'Its first day.' }),
    equipment: t.exposeString('equipment', { description: 'The type that is given.' }),
    inPlaceOf: t.exposeString('inPlaceOf', { description: 'The type that was booked.' }),
    boxes: t.exposeFloat('boxes', { description: 'How many.' }),
    cost: t.exposeFloat('cost', { description: 'Of all of them.' }),
  }),
});

const ChangeKindRef = describedEnum('PlanChangeKind', 'How a move differs from the last plan’s.', {
  ADDED: 'The last plan did not have it.',
  DROPPED: 'This plan does not have it.',
  CHANGED: 'It has another quantity.',
});

const ChangeRef = builder.objectRef<MoveChange>('PlanChange').implement({
  description: 'A move that differs from the last plan’s.',
  fields: (t) => ({
    kind: t.field({
      type: ChangeKindRef,
      description: 'How.',
      resolve: ({ before, after }) => (before === 0 ? 'ADDED' : after === 0 ? 'DROPPED' : 'CHANGED'),
    }),
    from: t.exposeString('from', { description: 'The sender’s code.' }),
    to: t.exposeString('to', { description: 'The receiver’s code.' }),
    equipment: t.exposeString('equipment', { nullable: true, description: 'The name of its pool.' }),
    ...shipFields(t, (change) => change),
    departsOn: t.expose('departsOn', { type: 'Date', description: 'When it leaves, or would have.' }),
    isProvisional: t.boolean({ description: 'Whether that is in a later week.', resolve: ({ week }) => week > 0 }),
    before: t.exposeFloat('before', { description: 'In the last plan, in the pool’s unit.' }),
    after: t.exposeFloat('after', { description: 'In this one.' }),
  }),
});

const LeaseConnection = connectionOf(LeaseRef);
const SubstitutionConnection = connectionOf(SubstitutionRef);
const ChangeConnection = connectionOf(ChangeRef);

builder.objectFields(PlanRef, (t) => ({
  policyKind: t.field({
    type: ScenarioPolicyRef,
    description: 'The kind of policy that it follows.',
    resolve: policyKindOf,
  }),
  pools: t.field({
    type: [PoolRef],
    description: 'What it plans together. Empty in a threshold plan.',
    resolve: (plan) => summaryOf(plan).lookAhead?.pools ?? [],
  }),
  weeks: t.field({
    type: ['Date'],
    description: 'The first days of the periods that it shows. Empty in a threshold plan.',
    resolve: (plan) => summaryOf(plan).lookAhead?.weeks ?? [],
  }),
  outlook: t.field({
    type: OutlookRef,
    nullable: true,
    description: 'Its orders and its expected costs. Null in a threshold plan.',
    resolve: (plan) => summaryOf(plan).lookAhead,
  }),
  leases: t.field({
    type: LeaseConnection,
    description: 'Where and when to take boxes on hire, if demand is as forecast.',
    extensions: RESHAPING_COST,
    args: pageArgs(t.arg),
    resolve: async (plan, page, context) => pageOfArray(page, await tableOf(context, plan, 'leases')),
  }),
  substitutions: t.field({
    type: SubstitutionConnection,
    description: 'Where one type stands in for another, by the workspace’s rules.',
    extensions: RESHAPING_COST,
    args: pageArgs(t.arg),
    resolve: async (plan, page, context) => pageOfArray(page, await tableOf(context, plan, 'substitutions')),
  }),
  previousPlan: t.field({
    type: PlanRef,
    nullable: true,
    description:
      'The plan that it keeps to: its scenario’s last approved one that reaches this far, or else its last draft.',
    resolve(plan, _, context) {
      const id = summaryOf(plan).lookAhead?.previousPlanId;
      return id ? loadPlan(context, id) : null;
    },
  }),
  changes: t.field({
    type: ChangeConnection,
    description: 'How its moves differ from those of `previousPlan` that were not yet ordered.',
    extensions: RESHAPING_COST,
    args: pageArgs(t.arg),
    resolve: async (plan, page, context) => pageOfArray(page, await tableOf(context, plan, 'changes')),
  }),
}));
