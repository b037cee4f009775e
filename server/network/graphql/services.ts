import { isoOfDay } from '../../../engine/history/days.js';
import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { defineLookup, defineNode } from '../../graphql/node.js';
import { hasPosition, type Position } from '../distance.js';
import { seaRoute } from '../sea-routes.js';
import { type ServiceEntry, serviceEntry } from '../ships/entries.js';
import { putServices } from '../ships/services.js';
import type { ServiceCall } from '../ships/types.js';
import { type EditableTable, PORT_DESCRIPTION } from './edits.js';
import { gridField } from './grid.js';
import { loadPort, PortRef } from './refs.js';
import { loadService, ServiceRef, timetableOf } from './ship-refs.js';

const ABOUT = {
  code: 'Such as AE1. Case and spaces do not tell two codes apart.',
  name: 'Its name for people.',
  everyDays: 'The days between two ships.',
  roundTripDays: 'The days until a ship is back at the first port: a multiple of `everyDays`.',
  dayZero: 'The date from which one of its voyages, any one, counts the days of its calls.',
  slots: 'Free TEU on a leg that has no figure of its own.',
  currency: 'Of its costs. Null stands for that of any cost table.',
  liftsByTeu: 'Whether its lift costs are for a TEU, not for a box.',
  arrivalDay: 'When the ship arrives, in days from day 0.',
  departureDay: 'When it leaves.',
  legSlots: 'Free TEU on the leg that leaves this call.',
  cost: 'Of one TEU on that leg.',
  loadCost: 'Of lifting an empty aboard here.',
  dischargeCost: 'Of lifting one off.',
};

const PositionRef = builder.objectRef<Position>('Position').implement({
  description: 'A point on the globe.',
  fields: (t) => ({
    latitude: t.exposeFloat('latitude', { description: 'In degrees north.' }),
    longitude: t.exposeFloat('longitude', { description: 'In degrees east.' }),
  }),
});

const ServiceCallRef = builder.objectRef<ServiceCall & { nextPortId?: string }>('ServiceCall').implement({
  description: 'A call of a service’s rotation, with the leg that leaves it.',
  fields: (t) => ({
    port: t.field({
      type: PortRef,
      description: 'Where.',
      resolve: ({ portId }, _, context) => present(loadPort(context, portId)),
    }),
    arrivalDay: t.exposeFloat('arrivalDay', { nullable: true, description: ABOUT.arrivalDay }),
    departureDay: t.exposeFloat('departureDay', { nullable: true, description: ABOUT.departureDay }),
    slots: t.exposeFloat('slots', { nullable: true, description: `${ABOUT.legSlots} Null stands for the service’s.` }),
    cost: t.exposeFloat('cost', { nullable: true, description: ABOUT.cost }),
    loadCost: t.exposeFloat('loadCost', { nullable: true, description: ABOUT.loadCost }),
    dischargeCost: t.exposeFloat('dischargeCost', { nullable: true, description: ABOUT.dischargeCost }),
    route: t.field({
      type: [PositionRef],
      description:
        'The leg’s way by sea on a coarse chart, with great circles between the points. Empty where a port has no position.',
      extensions: { cost: 20 },
      async resolve({ portId, nextPortId }, _, context) {
        const [from, to] = await Promise.all([portId, nextPortId ?? ''].map((id) => loadPort(context, id)));
        return from && to && hasPosition(from) && hasPosition(to) ? seaRoute(from, to) : [];
      },
    }),
  }),
});

const OF_PATTERN = 'Null where it has no pro forma and too few sailings to show a pattern.';

defineNode(ServiceRef, {
  description: 'Ships that sail the same rotation at a regular interval.',
  prefix: 'svc',
  load: loadService,
  fields: (t) => ({
    code: t.exposeString('code', { description: ABOUT.code }),
    name: t.exposeString('name', { nullable: true, description: ABOUT.name }),
    slots: t.exposeFloat('slots', { nullable: true, description: ABOUT.slots }),
    currency: t.exposeString('currency', { nullable: true, description: ABOUT.currency }),
    liftsByTeu: t.exposeBoolean('liftsByTeu', { description: ABOUT.liftsByTeu }),
    hasProForma: t.boolean({
      description: 'Whether its pattern is stated. If not, the pattern is derived from its dated sailings.',
      resolve: ({ everyDays }) => everyDays !== null,
    }),
    everyDays: t.float({
      nullable: true,
      description: `${ABOUT.everyDays} ${OF_PATTERN}`,
      resolve: async (service, _, context) => (await timetableOf(context, service)).rotation?.everyDays,
    }),
    roundTripDays: t.float({
      nullable: true,
      description: ABOUT.roundTripDays,
      resolve: async (service, _, context) => (await timetableOf(context, service)).rotation?.roundTripDays,
    }),
    dayZero: t.field({
      type: 'Date',
      nullable: true,
      description: ABOUT.dayZero,
      async resolve(service, _, context) {
        const { rotation } = await timetableOf(context, service);
        return rotation && isoOfDay(rotation.dayZero);
      },
    }),
    calls: t.field({
      type: [ServiceCallRef],
      description: 'Its rotation. Where it has no pattern, the terms that it has at any ports, with no days.',
      extensions: { cost: 20 },
      async resolve(parent, _, context) {
        const { rotation, service } = await timetableOf(context, parent);
        if (!rotation) return service.calls;
        return rotation.calls.map((call, index, all) => ({
          ...call,
          nextPortId: all[(index + 1) % all.length].portId,
        }));
      },
    }),
  }),
});

defineLookup('service', ServiceRef, loadService);

builder.objectField(WorkspaceRef, 'services', (t) =>
  gridField(t, {
    row: ServiceRef,
    description: 'Its services.',
    rows: 'SELECT * FROM "Service" WHERE "workspaceId" = parent.id',
    orders: ['code', 'name', 'slots'],
    searchIn: ['code', 'name'],
  }),
);

const ServiceCallInputRef = builder.inputType('ServiceCallInput', {
  description: 'A call of a rotation. Slots and costs that are left out stay as they are at that port.',
  fields: (t) => ({
    port: t.string({ required: true, description: PORT_DESCRIPTION }),
    arrivalDay: t.float({ description: `${ABOUT.arrivalDay} The day of departure unless given.` }),
    departureDay: t.float({ description: ABOUT.departureDay }),
    slots: t.float({ description: ABOUT.legSlots }),
    cost: t.float({ description: ABOUT.cost }),
    loadCost: t.float({ description: ABOUT.loadCost }),
    dischargeCost: t.float({ description: ABOUT.dischargeCost }),
  }),
});

export const SERVICE_EDITS: EditableTable<ServiceEntry> = {
  name: 'Services',
  noun: 'service',
  table: 'services',
  identity: 'id or else by code',
  input: builder.inputType('ServiceInput', {
    description: 'A service.',
    fields: (t) => ({
      id: t.id({ description: 'Needed only to change the code.' }),
      code: t.string({ required: true, description: ABOUT.code }),
      name: t.string({ description: ABOUT.name }),
      everyDays: t.float({ description: `${ABOUT.everyDays} 7 unless given.` }),
      roundTripDays: t.float({
        description: `${ABOUT.roundTripDays} The shortest that a ship can sail, unless given.`,
      }),
      dayZero: t.field({
        type: 'Date',
        description: `${ABOUT.dayZero} Unless given, as its dated sailings show, or else a Monday.`,
      }),
      slots: t.float({ description: ABOUT.slots }),
      currency: t.string({ description: ABOUT.currency }),
      liftsByTeu: t.boolean({ description: ABOUT.liftsByTeu }),
      calls: t.field({
        type: [ServiceCallInputRef],
        description:
          'With days, the whole rotation in order. With no days, only new slots and costs at these ports. An empty list leaves the pattern to its dated sailings.',
      }),
    }),
  }),
  entry: serviceEntry,
  put: putServices,
  dependents: 'sailings',
};
