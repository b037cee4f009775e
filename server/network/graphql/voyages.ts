// A service's timetable: its voyages, and the slots that they give each leg.
import { type Day, dayOfDate, dayOfIso, weekdayOf } from '../../../engine/history/days.js';
import { dateOf } from '../../../engine/plan/calendar.js';
import { builder, type Types } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { wholeTable } from '../../graphql/long-work.js';
import { badArgument } from '../../graphql/pagination.js';
import { FIRST_YEAR, LAST_YEAR } from '../../tables/values/dates.js';
import { legsOf } from '../ships/legs.js';
import { isMade, type Voyage, type VoyageCall } from '../ships/timetable.js';
import { loadPort, PortRef } from './refs.js';
import { CallStatusRef, SailingRef, ServiceRef, timetableOf } from './ship-refs.js';

const USUAL_WEEKS = 12;
const MOST_WEEKS = 53;

type ShownCall = VoyageCall & { legSlots?: number };

const VoyageCallRef = builder.objectRef<ShownCall>('VoyageCall').implement({
  description: 'A call as it will be made, by a dated sailing or by the pattern.',
  fields: (t) => ({
    port: t.field({
      type: PortRef,
      description: 'Where.',
      resolve: ({ portId }, _, context) => present(loadPort(context, portId)),
    }),
    index: t.exposeInt('index', {
      nullable: true,
      description: 'Its place among the service’s calls, from 0. Null for an added call.',
    }),
    plannedOn: t.field({
      type: 'Date',
      description: 'When the ship was planned to leave.',
      resolve: ({ plannedDay }) => dateOf(plannedDay),
    }),
    arrivesOn: t.field({ type: 'Date', description: 'When it arrives.', resolve: ({ arrival }) => dateOf(arrival) }),
    departsOn: t.field({ type: 'Date', description: 'When it leaves.', resolve: ({ departure }) => dateOf(departure) }),
    isDated: t.exposeBoolean('isDated', { description: 'Whether a sailing gives the dates, not the pattern.' }),
    isMade: t.boolean({ description: 'Whether boxes can be loaded and discharged.', resolve: isMade }),
    statuses: t.expose('statuses', { type: [CallStatusRef], description: 'Empty for a usual call.' }),
    slots: t.exposeFloat('legSlots', {
      nullable: true,
      description: 'Free TEU from here to the next call that is made. Null where this one is not.',
    }),
    sailing: t.expose('sailing', {
      type: SailingRef,
      nullable: true,
      description: 'Null where only the pattern has the call.',
    }),
  }),
});

const VoyageRef = builder.objectRef<Voyage & { calls: ShownCall[] }>('Voyage').implement({
  description: 'One round trip of a service.',
  fields: (t) => ({
    isExtra: t.boolean({
      description: 'Whether it is a ship that has no place in the pattern.',
      resolve: ({ number }) => number === null,
    }),
    sailings: t.field({
      type: [SailingRef],
      description: 'The dated sailings that it is made of.',
      resolve: ({ calls }) => [...new Set(calls.flatMap(({ sailing }) => sailing ?? []))],
    }),
    calls: t.expose('calls', { type: [VoyageCallRef], description: 'In their order.' }),
  }),
});

interface SpanArgs {
  from?: string | null;
  weeks?: number | null;
}

export const spanArgs = (arg: PothosSchemaTypes.ObjectFieldBuilder<Types, unknown>['arg']) => ({
  from: arg({ type: 'Date', description: 'A day of the first week. Today unless given.' }),
  weeks: arg.int({ description: `How many weeks, up to ${MOST_WEEKS}. ${USUAL_WEEKS} unless given.` }),
});

export function spanOf({ from, weeks }: SpanArgs): { monday: Day; weeks: number } {
  const count = weeks ?? USUAL_WEEKS;
  if (count < 1 || count > MOST_WEEKS) badArgument(`Ask for 1 to ${MOST_WEEKS} weeks.`);
  if (from && (from < `${FIRST_YEAR}` || from >= `${LAST_YEAR + 1}`))
    badArgument(`A date must be from ${FIRST_YEAR} to ${LAST_YEAR}.`);
  const day = from ? dayOfIso(from) : dayOfDate(new Date());
  return { monday: day - weekdayOf(day), weeks: count };
}

builder.objectFields(ServiceRef, (t) => ({
  voyages: t.field({
    type: [VoyageRef],
    description:
      'The round trips that are under way in some weeks: its dated sailings, and its pattern where there are none.',
    args: spanArgs(t.arg),
    extensions: wholeTable(500, 25),
    async resolve(service, args, context) {
      const { monday, weeks } = spanOf(args);
      const timetable = await timetableOf(context, service, args.from ? monday : undefined);
      return timetable.between(monday, monday + 7 * weeks - 1).map((voyage) => {
        const slots = new Map(
          legsOf(voyage.calls, timetable.after(voyage)?.calls ?? []).map((leg) => [leg.call, leg.slots]),
        );
        return { ...voyage, calls: voyage.calls.map((call) => ({ ...call, legSlots: slots.get(call) })) };
      });
    },
  }),
}));
