// A plan's moves, and those that its planner has ruled out.
import type { FieldRef } from '@pothos/core';
import type { NextBestSource } from '../../../engine/plan/types.js';
import type { Shipment } from '../../db/client.js';
import { builder, describedEnum, type Types } from '../../graphql/builder.js';
import { type Context, defineLoader } from '../../graphql/context.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { idOfDeparture } from '../look-ahead/departure-ids.js';
import type { Departure, NamedMove } from '../look-ahead/types.js';
import type { ShownMove } from '../moves.js';
import type { Lock } from '../types.js';
import { movesOf, TABLE_COST, tableOf, type Weeks } from './content.js';
import { PlanRef, ShipmentRef } from './refs.js';

/** Where a move has been reported by equipment type since, its first part stands for it. */
const loadShipmentOfMove = defineLoader<Shipment>(
  ({ db }, keys) =>
    db.shipment.findMany({
      where: { planId: { in: [...new Set(keys.map((key) => key.split(' ')[0]))] } },
      orderBy: [{ status: 'desc' }, { sequence: 'asc' }],
    }),
  ({ planId, reference }) => `${planId} ${reference}`,
);

export const shipmentOf = async (context: Context, { plan, reference }: ShownMove): Promise<Shipment | null> =>
  reference ? loadShipmentOfMove(context, `${plan.id} ${reference}`) : null;

export const PlanWeeksRef = describedEnum<Weeks>('PlanWeeks', 'Which of a plan’s periods, here called weeks.', {
  THIS_WEEK: 'The first, whose moves are orders.',
  LATER: 'The others, whose moves are provisional. Only a look-ahead plan has any.',
  ALL: 'Both.',
});

type Ship = Pick<Departure, 'service' | 'vessel' | 'voyageName'>;

/** The fields that name a ship. */
export function shipFields<Parent>(
  t: PothosSchemaTypes.ObjectFieldBuilder<Types, Parent>,
  shipOf: (parent: Parent) => Ship | undefined,
): Record<'service' | 'vessel' | 'voyage', FieldRef<Types, unknown, 'Object'>> {
  const field = (key: keyof Ship, description: string): FieldRef<Types, unknown, 'Object'> =>
    t.string({ nullable: true, description, resolve: (parent) => shipOf(parent)?.[key] as never });
  return {
    service: field('service', 'The code of the ship’s service. Null by lane.'),
    vessel: field('vessel', 'Where the schedule names it.'),
    voyage: field('voyageName', 'The carrier’s voyage number, where the schedule has one.'),
  };
}

const NextBestSourceRef = builder.objectRef<NextBestSource>('NextBestSource').implement({
  description: 'The cheapest other way to supply a move’s receiver.',
  fields: (t) => ({
    from: t.exposeString('from', { description: 'The other port’s code.' }),
    unitCost: t.exposeFloat('unitCost', { description: 'Of one box from there.' }),
    extraUnitCost: t.exposeFloat('extraUnitCost', {
      description:
        'What the whole plan costs more for one box taken from there, with the other moves that must then change. Below zero only for a locked move.',
    }),
  }),
});

const MoveReasonRef = builder.objectRef<NamedMove['reason']>('MoveReason').implement({
  description: 'Why a look-ahead plan makes a move.',
  fields: (t) => ({
    text: t.exposeString('text', { description: 'What it prevents, costs and saves, in whole sentences.' }),
    costIfLeftOut: t.exposeFloat('costIfLeftOut', {
      nullable: true,
      description: 'What the best plan without it costs more. Null for a provisional or locked move.',
    }),
  }),
});

const DEPARTURE_ID = 'Names its departure in `lock` and `unlock`. Null in a threshold plan.';

export const PlanMoveRef = builder.objectRef<ShownMove>('PlanMove').implement({
  description: 'Whole empty boxes to send from one port to another, and why.',
  fields: (t) => ({
    key: t.exposeID('key', { description: 'Unique in its plan, and the same from one solve to the next.' }),
    from: t.exposeString('from', { description: 'The sender’s code.' }),
    to: t.exposeString('to', { description: 'The receiver’s code.' }),
    via: t.exposeStringList('via', { description: 'The ports in between, where the pair has no lane of its own.' }),
    quantity: t.exposeFloat('quantity', {
      description: 'In the plan’s unit, which is TEU where it has several types.',
    }),
    equipment: t.exposeString('equipment', {
      nullable: true,
      description: 'The type of its boxes. Null for TEU of any type.',
    }),
    boxes: t.exposeFloat('boxes', { description: 'A whole number of `equipment`, or of TEU where that is null.' }),
    teu: t.exposeFloat('teu', { description: 'The slots that it takes.' }),
    unitCost: t.exposeFloat('unitCost', { description: 'Of one of the plan’s units.' }),
    cost: t.exposeFloat('cost', { description: 'Of the whole move.' }),
    week: t.exposeInt('week', { description: 'The period in which it leaves, counted from 0.' }),
    arrivalWeek: t.exposeInt('arrivalWeek', { description: 'The period from which its boxes can be used.' }),
    isProvisional: t.boolean({
      description: 'Whether it leaves in a later period, so that approval does not order it.',
      resolve: ({ week }) => week > 0,
    }),
    transitPeriods: t.exposeInt('transitPeriods', { description: 'With 0, the boxes can be used in the same period.' }),
    ...shipFields(t, ({ departure }) => departure),
    departureId: t.id({
      nullable: true,
      description: DEPARTURE_ID,
      resolve: ({ reason, departure }) => reason && idOfDeparture(departure),
    }),
    departsOn: t.field({
      type: 'Date',
      description: 'When it leaves.',
      resolve: ({ departure }) => departure.departsOn,
    }),
    arrivesOn: t.field({
      type: 'Date',
      description: 'When the boxes are due.',
      resolve: ({ departure }) => departure.arrivesOn,
    }),
    locked: t.exposeBoolean('locked', { description: 'Whether a planner has fixed it.' }),
    reason: t.expose('reason', { type: MoveReasonRef, nullable: true, description: 'Null in a threshold plan.' }),
    previousBoxes: t.exposeFloat('previousBoxes', {
      nullable: true,
      description: 'What `Plan.previousPlan` had for it. Null where there is no such plan.',
    }),
    senderSurplus: t.exposeFloat('senderSurplus', { description: 'What the sender could spare before any move.' }),
    receiverDeficit: t.exposeFloat('receiverDeficit', { description: 'What the receiver lacked before any move.' }),
    nextBest: t.expose('nextBest', {
      type: NextBestSourceRef,
      nullable: true,
      description:
        'Null where no other port could send the boxes, or a locked move goes beyond its sender’s surplus. A look-ahead plan has `reason` instead.',
    }),
    shipment: t.field({
      type: ShipmentRef,
      nullable: true,
      description: 'What has become of it since the plan was approved.',
      resolve: (move, _, context) => shipmentOf(context, move),
    }),
  }),
});

const RemovedMoveRef = builder.objectRef<Lock>('RemovedMove').implement({
  description: 'A pair of ports that a planner has ruled out: in a look-ahead plan, for one type on one departure.',
  fields: (t) => ({
    key: t.id({
      description: 'Unique in its plan.',
      resolve: ({ from, to, equipment, departure }) =>
        JSON.stringify([from, to, equipment, departure && idOfDeparture(departure)]),
    }),
    from: t.exposeString('from', { description: 'The sender’s code.' }),
    to: t.exposeString('to', { description: 'The receiver’s code.' }),
    equipment: t.exposeString('equipment', { nullable: true, description: 'The type of box.' }),
    ...shipFields(t, ({ departure }) => departure),
    departureId: t.id({
      nullable: true,
      description: DEPARTURE_ID,
      resolve: ({ departure }) => departure && idOfDeparture(departure),
    }),
    departsOn: t.field({
      type: 'Date',
      nullable: true,
      description: 'When it would have left. Null in a threshold plan.',
      resolve: ({ departure }) => departure?.departsOn,
    }),
  }),
});

const MoveConnection = connectionOf(PlanMoveRef);

builder.objectFields(PlanRef, (t) => ({
  moves: t.field({
    type: MoveConnection,
    description: 'Its moves: largest first, or in a look-ahead plan as they leave.',
    extensions: TABLE_COST,
    args: {
      port: t.arg.string({ description: 'Only moves from or to this port.' }),
      equipment: t.arg.string({ description: 'Only moves of this type, or of this pool.' }),
      weeks: t.arg({
        type: PlanWeeksRef,
        defaultValue: 'THIS_WEEK',
        description: 'Orders, provisional moves or both.',
      }),
      ...pageArgs(t.arg),
    },
    resolve: async (plan, { port, equipment, weeks, ...page }, context) =>
      pageOfArray(
        page,
        (await movesOf(context, plan, weeks ?? 'THIS_WEEK'))
          .filter(({ from, to }) => !port || port === from || port === to)
          .filter((move) => !equipment || equipment === move.equipment || equipment === move.pool),
      ),
  }),
  removedMoves: t.field({
    type: [RemovedMoveRef],
    description: 'The moves that are locked at 0.',
    extensions: TABLE_COST,
    resolve: (plan, _, context) => tableOf(context, plan, 'removedMoves'),
  }),
}));
