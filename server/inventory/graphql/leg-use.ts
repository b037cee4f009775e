// A service's legs week by week: their slots, and the empties that are booked on them.
import { groupBy } from '../../../engine/arrays.js';
import { dateOf } from '../../../engine/plan/calendar.js';
import { builder } from '../../graphql/builder.js';
import { defineLoader, type Loader, perRequest, present } from '../../graphql/context.js';
import { wholeTable } from '../../graphql/long-work.js';
import { loadPort, PortRef } from '../../network/graphql/refs.js';
import { loadService, ServiceRef, timetableOf } from '../../network/graphql/ship-refs.js';
import { spanArgs, spanOf } from '../../network/graphql/voyages.js';
import { type LegWeek, type LegWeeks, legWeeks } from '../../network/ships/leg-weeks.js';
import { loadLedger, type SlotLedger } from '../aboard/bookings.js';
import { teamScope } from '../scope.js';

const LegWeekRef = builder.objectRef<LegWeek>('LegWeek').implement({
  description: 'The ships that start a leg in one week.',
  fields: (t) => ({
    startsOn: t.field({ type: 'Date', description: 'The week’s Monday.', resolve: ({ monday }) => dateOf(monday) }),
    departures: t.exposeInt('departures', { description: 'How many ships.' }),
    slots: t.exposeFloat('slots', { description: 'Their TEU for empties, booked or not.' }),
    booked: t.exposeFloat('booked', { description: 'The TEU of the team’s orders and shipments on them.' }),
  }),
});

const ServiceLegRef = builder.objectRef<LegWeeks>('ServiceLeg').implement({
  description: 'A leg of a rotation, week by week.',
  fields: (t) => ({
    from: t.field({
      type: PortRef,
      description: 'Where it starts.',
      resolve: (leg, _, context) => present(loadPort(context, leg.fromPortId)),
    }),
    to: t.field({
      type: PortRef,
      description: 'The rotation’s next port.',
      resolve: (leg, _, context) => present(loadPort(context, leg.toPortId)),
    }),
    weeks: t.expose('weeks', { type: [LegWeekRef], description: 'In their order.' }),
  }),
});

/** The bookings of the services that one request asks for, in one go. */
const ledgerLoader = (monday: number): Loader<{ id: string; ledger: SlotLedger }> =>
  defineLoader(async (context, ids) => {
    const services = await Promise.all(ids.map((id) => present(loadService(context, id))));
    const loaded: { id: string; ledger: SlotLedger }[] = [];
    for (const [workspaceId, own] of groupBy(services, (service) => service.workspaceId)) {
      const timetables = await Promise.all(own.map((service) => timetableOf(context, service, monday)));
      const ledger = await loadLedger(context.db, teamScope(workspaceId), timetables, { day: monday });
      loaded.push(...own.map(({ id }) => ({ id, ledger })));
    }
    return loaded;
  });

builder.objectField(ServiceRef, 'legs', (t) =>
  t.field({
    type: [ServiceLegRef],
    description: 'The slots of each leg of its rotation and their use, by the week in which ships start it.',
    args: spanArgs(t.arg),
    extensions: wholeTable(500, 12),
    async resolve(service, args, context) {
      const { monday, weeks } = spanOf(args);
      const load = perRequest(context, `bookings from ${monday}`, () => ledgerLoader(monday));
      const { ledger } = await present(load(context, service.id));
      return legWeeks(await timetableOf(context, service, monday), monday, weeks, (stop) => ledger.teuFrom(stop));
    },
  }),
);
