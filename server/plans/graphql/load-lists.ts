// A look-ahead plan by sailing: what each ship loads, and the departures on which a move can be added.
import { sum } from '../../../engine/arrays.js';
import { builder } from '../../graphql/builder.js';
import { connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { loadLane } from '../content.js';
import { summaryOf } from '../days.js';
import { idOfDeparture } from '../look-ahead/departure-ids.js';
import { departuresBetween } from '../look-ahead/departures.js';
import { type LoadList, type OpenDeparture, Sailings, slotsLeftOn, totalsOf } from '../look-ahead/sailings.js';
import type { Leg } from '../look-ahead/types.js';
import { loadedOf, type ShownMove } from '../moves.js';
import { movesOf, RESHAPING_COST, tableOf } from './content.js';
import { PlanMoveRef, PlanWeeksRef, shipFields, shipmentOf } from './moves.js';
import { EquipmentTotalRef } from './outlook.js';
import { PlanRef } from './refs.js';

const LegRef = builder.objectRef<Leg>('LoadListLeg').implement({
  description: 'A ship’s room for empties between two calls, in TEU, as it was when the plan was solved.',
  fields: (t) => ({
    from: t.exposeString('from', { description: 'The code of the port that it leaves.' }),
    to: t.exposeString('to', { description: 'The code of the scenario’s next port at which it calls.' }),
    departsOn: t.expose('departsOn', { type: 'Date', description: 'When it leaves.' }),
    arrivesOn: t.expose('arrivesOn', { type: 'Date', description: 'When it arrives.' }),
    slots: t.exposeFloat('slots', { description: 'All the room for empties.' }),
    booked: t.exposeFloat('booked', { description: 'Taken by earlier orders, of any scenario.' }),
    ordered: t.exposeFloat('ordered', { description: 'Taken by this plan’s orders.' }),
    provisional: t.exposeFloat('provisional', { description: 'Taken by its later moves.' }),
    left: t.float({ description: 'What those three leave.', resolve: slotsLeftOn }),
  }),
});

const LoadListRef = builder.objectRef<LoadList<ShownMove>>('LoadList').implement({
  description: 'What one voyage loads, or what leaves by lane in one week.',
  fields: (t) => ({
    key: t.exposeID('key', { description: 'Unique in its plan.' }),
    ...shipFields(t, (list) => list),
    departsOn: t.expose('departsOn', { type: 'Date', description: 'When its first move leaves.' }),
    isProvisional: t.boolean({
      description: 'Whether none of its moves is an order.',
      resolve: ({ moves }) => moves.every(({ week }) => week > 0),
    }),
    totals: t.field({
      type: [EquipmentTotalRef],
      description: 'Its moves by type.',
      resolve: ({ moves }) => totalsOf(moves, summaryOf(moves[0].plan).unit),
    }),
    loadedTeu: t.float({
      nullable: true,
      description: 'What has been reported as loaded or arrived, against `totals`. Null until something is.',
      async resolve({ moves }, _, context) {
        const shipments = await Promise.all(moves.map((move) => shipmentOf(context, move)));
        const loaded = shipments.flatMap((shipment, index) => {
          const boxes = shipment && loadedOf(shipment);
          return boxes === null ? [] : (boxes * moves[index].teu) / moves[index].boxes;
        });
        return loaded.length > 0 ? sum(loaded) : null;
      },
    }),
    moves: t.expose('moves', { type: [PlanMoveRef], description: 'As they leave.' }),
    legs: t.expose('legs', {
      type: [LegRef],
      description:
        'The voyage’s legs that are still to leave, and those of its next that the moves ride. None by lane.',
    }),
  }),
});

const DepartureRef = builder.objectRef<OpenDeparture>('PlanDeparture').implement({
  description: 'A ship or lane on which boxes can go from one port to another.',
  fields: (t) => ({
    id: t.id({ description: 'Pass it as a lock’s `departureId`.', resolve: idOfDeparture }),
    ...shipFields(t, (departure) => departure),
    via: t.exposeStringList('via', { description: 'The ports in between.' }),
    week: t.exposeInt('week', { description: 'The period in which it leaves. A move in 0 is an order.' }),
    departsOn: t.expose('departsOn', { type: 'Date', description: 'When it leaves.' }),
    arrivesOn: t.expose('arrivesOn', { type: 'Date', description: 'When it arrives.' }),
    slotsLeft: t.exposeFloat('slotsLeft', {
      nullable: true,
      description: 'TEU that earlier orders and this plan’s leave on its fullest leg. Null where there is no limit.',
    }),
  }),
});

const LoadListConnection = connectionOf(LoadListRef);
const DepartureConnection = connectionOf(DepartureRef);

builder.objectFields(PlanRef, (t) => ({
  loadLists: t.field({
    type: LoadListConnection,
    description: 'Its moves by sailing, by their first departure.',
    extensions: RESHAPING_COST,
    args: {
      port: t.arg.string({ description: 'Only the moves from or to this port.' }),
      weeks: t.arg({ type: PlanWeeksRef, defaultValue: 'ALL', description: 'Orders, provisional moves or both.' }),
      ...pageArgs(t.arg),
    },
    async resolve(plan, { port, weeks, ...page }, context) {
      const moves = await movesOf(context, plan, weeks ?? 'ALL');
      const sailings = new Sailings(await tableOf(context, plan, 'sailings'));
      return pageOfArray(
        page,
        sailings.loadLists(moves.filter(({ from, to }) => !port || port === from || port === to)),
      );
    },
  }),
  departures: t.field({
    type: DepartureConnection,
    description: 'What a move between two ports can take: this week’s lane, then each ship. Empty in a threshold plan.',
    extensions: { cost: 2_000 },
    args: {
      from: t.arg.string({ required: true, description: 'The sender’s code.' }),
      to: t.arg.string({ required: true, description: 'The receiver’s code.' }),
      ...pageArgs(t.arg),
    },
    async resolve(plan, { from, to, ...page }, context) {
      const { lookAhead, periodDays } = summaryOf(plan);
      if (!lookAhead) return pageOfArray<OpenDeparture>(page, []);
      const [moves, sailings, laneBookings, lane] = await Promise.all([
        movesOf(context, plan, 'THIS_WEEK'),
        tableOf(context, plan, 'sailings'),
        tableOf(context, plan, 'laneBookings'),
        loadLane(context.db, plan, { from, to }),
      ]);
      const ways = { moves, sailings, laneBookings, weeks: lookAhead.weeks, periodDays };
      return pageOfArray(page, departuresBetween(ways, { from, to }, lane));
    },
  }),
}));
