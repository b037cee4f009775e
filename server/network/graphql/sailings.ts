import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { present } from '../../graphql/context.js';
import { defineNode } from '../../graphql/node.js';
import { type SailingEntry, sailingEntry } from '../ships/entries.js';
import { putSailings } from '../ships/sailings.js';
import type { SailingCall } from '../ships/types.js';
import { type EditableTable, PORT_DESCRIPTION } from './edits.js';
import { gridField } from './grid.js';
import { loadPort, PortRef } from './refs.js';
import { CallStatusRef, loadSailing, loadService, type SailingNode, SailingRef, ServiceRef } from './ship-refs.js';

const ABOUT = {
  vessel: 'The ship’s name.',
  imo: 'Its IMO number.',
  voyage: 'The carrier’s voyage number.',
  blank: 'Whether it is cancelled.',
  slots: 'Free TEU on each of its legs, in place of the service’s.',
  plannedOn:
    'The planned departure, or else the first that was given. It stays when the ship is late, and so keeps its place in the service.',
  arrivesOn: 'By the port’s own calendar.',
  departsOn: 'By the port’s own calendar.',
  hasArrived: 'Whether the arrival is an actual one. A later estimate does not change it.',
  hasDeparted: 'Whether the departure is an actual one.',
  statuses: 'Empty for a usual call.',
  legSlots: 'Free TEU on the leg that leaves this call, in place of the sailing’s and the service’s.',
};

const SailingCallRef = builder.objectRef<SailingCall>('SailingCall').implement({
  description: 'A dated sailing’s call.',
  fields: (t) => ({
    port: t.field({
      type: PortRef,
      description: 'Where.',
      resolve: ({ portId }, _, context) => present(loadPort(context, portId)),
    }),
    plannedOn: t.expose('plannedOn', { type: 'Date', nullable: true, description: ABOUT.plannedOn }),
    arrivesOn: t.expose('arrivesOn', { type: 'Date', nullable: true, description: ABOUT.arrivesOn }),
    departsOn: t.expose('departsOn', { type: 'Date', nullable: true, description: ABOUT.departsOn }),
    hasArrived: t.exposeBoolean('hasArrived', { description: ABOUT.hasArrived }),
    hasDeparted: t.exposeBoolean('hasDeparted', { description: ABOUT.hasDeparted }),
    statuses: t.expose('statuses', { type: [CallStatusRef], description: ABOUT.statuses }),
    slots: t.exposeFloat('slots', { nullable: true, description: ABOUT.legSlots }),
  }),
});

defineNode(SailingRef, {
  description:
    'One vessel’s dated calls under one voyage number. It keeps its id through delays, new imports and a change of vessel.',
  prefix: 'sail',
  load: loadSailing,
  fields: (t) => ({
    service: t.field({
      type: ServiceRef,
      description: 'Its service.',
      resolve: ({ serviceId }, _, context) => present(loadService(context, serviceId)),
    }),
    vessel: t.exposeString('vessel', { nullable: true, description: ABOUT.vessel }),
    imo: t.exposeString('imo', { nullable: true, description: ABOUT.imo }),
    voyage: t.exposeString('voyage', { nullable: true, description: ABOUT.voyage }),
    blank: t.exposeBoolean('blank', { description: ABOUT.blank }),
    slots: t.exposeFloat('slots', { nullable: true, description: ABOUT.slots }),
    startsOn: t.expose('startsOn', { type: 'Date', description: 'The earliest date of its calls.' }),
    endsOn: t.expose('endsOn', { type: 'Date', description: 'The latest.' }),
    calls: t.field({
      type: [SailingCallRef],
      description: 'In their order.',
      resolve: ({ calls }) => calls as SailingCall[],
    }),
  }),
});

builder.objectField(WorkspaceRef, 'sailings', (t) =>
  gridField<{ id: string }, SailingNode & { service?: string }>(t as never, {
    row: SailingRef,
    description: 'Its dated sailings.',
    rows: `SELECT own.*, service.code AS service FROM "Sailing" AS own JOIN "Service" AS service ON service.id = "serviceId"
      WHERE own."workspaceId" = parent.id`,
    orders: ['service', 'startsOn', 'endsOn', 'vessel', 'voyage', 'slots'],
    searchIn: ['service', 'vessel', 'imo', 'voyage'],
  }),
);

const SailingCallInputRef = builder.inputType('SailingCallInput', {
  description: 'A dated call. It needs a date, unless it is not made.',
  fields: (t) => ({
    port: t.string({ required: true, description: PORT_DESCRIPTION }),
    plannedOn: t.field({ type: 'Date', description: ABOUT.plannedOn }),
    arrivesOn: t.field({ type: 'Date', description: ABOUT.arrivesOn }),
    departsOn: t.field({ type: 'Date', description: ABOUT.departsOn }),
    hasArrived: t.boolean({ description: ABOUT.hasArrived }),
    hasDeparted: t.boolean({ description: ABOUT.hasDeparted }),
    statuses: t.field({ type: [CallStatusRef], description: ABOUT.statuses }),
    slots: t.float({ description: ABOUT.legSlots }),
  }),
});

export const SAILING_EDITS: EditableTable<SailingEntry> = {
  name: 'Sailings',
  noun: 'sailing',
  table: 'sailings',
  identity: 'id, or else by vessel and voyage number, or else by their dates',
  input: builder.inputType('SailingInput', {
    description: 'A dated sailing.',
    fields: (t) => ({
      id: t.id({ description: 'Names the sailing for certain.' }),
      service: t.string({ required: true, description: 'Its service’s code.' }),
      vessel: t.string({ description: ABOUT.vessel }),
      imo: t.string({ description: ABOUT.imo }),
      voyage: t.string({ description: ABOUT.voyage }),
      blank: t.boolean({ description: `${ABOUT.blank} With a single call, the whole round trip from there.` }),
      slots: t.float({ description: ABOUT.slots }),
      calls: t.field({
        type: [SailingCallInputRef],
        description:
          'Every call from the first given to the last. With an id they replace its calls. With none, its calls before and after them stay.',
      }),
    }),
  }),
  entry: sailingEntry,
  put: putSailings,
};
