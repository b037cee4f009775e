import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { badArgument, connectionOf, pageArgs, pageOfArray } from '../../graphql/pagination.js';
import { EquipmentIndex } from '../../network/catalog.js';
import { quoted } from '../../tables/cells.js';
import { DAY_OUT_OF_RANGE, isDayInRange, today } from '../days.js';
import { positionsOn } from '../position.js';
import { teamScope } from '../scope.js';
import { abridge, countedOn, onHand, type Term, type TermKind, totalOf } from '../terms.js';
import { View } from '../view.js';
import { CountTimingRef, InventorySourceRef, SOURCE_NAME, StockPositionRef } from './refs.js';

const TermKindRef = describedEnum<TermKind>('StockTermKind', 'What a part of a port’s stock is.', {
  COUNT: 'A count of sound empties.',
  ARRIVAL: 'A shipment to the port.',
  DEPARTURE: 'A shipment from the port, even one that is only ordered.',
  RETURNS: 'Laden boxes that have come back empty since the count.',
  EXPORTS: 'Empties that exports have taken since the count.',
});

const TermRef = builder.objectRef<Term>('StockTerm').implement({
  description: 'One part of a port’s stock.',
  fields: (t) => ({
    kind: t.expose('kind', { type: TermKindRef, description: 'What it is.' }),
    quantity: t.exposeFloat('quantity', { description: 'In the position’s unit. Below zero where boxes leave.' }),
    day: t.expose('day', { type: 'Date', nullable: true, description: 'Null for a total of shipments.' }),
    until: t.expose('until', { type: 'Date', nullable: true, description: 'The last day of returns or exports.' }),
    equipment: t.exposeString('equipment', { nullable: true, description: 'The equipment type’s code.' }),
    isEstimate: t.boolean({
      description: 'Whether it comes from the forecast, or is this equipment’s share of a shipment with no type.',
      resolve: ({ isEstimate }) => isEstimate ?? false,
    }),
    depot: t.exposeString('depot', { nullable: true, description: 'Of a count.' }),
    time: t.exposeString('time', { nullable: true, description: 'Of a count, such as `08:30`.' }),
    timing: t.expose('timing', {
      type: CountTimingRef,
      nullable: true,
      description: 'Of a count. With none, it includes only those moves of its day that were confirmed before it.',
    }),
    source: t.expose('source', { type: InventorySourceRef, nullable: true, description: 'Where a count comes from.' }),
    sourceName: t.exposeString('sourceName', { nullable: true, description: SOURCE_NAME }),
    reference: t.exposeString('reference', { nullable: true, description: 'Of a shipment.' }),
    otherPort: t.exposeString('otherPort', { nullable: true, description: 'Where a shipment comes from or goes to.' }),
    shipmentCount: t.exposeInt('shipmentCount', { nullable: true, description: 'How many shipments a total has.' }),
  }),
});

const TERMS = { type: [TermRef] as [typeof TermRef], extensions: { listSize: 5 } };

StockPositionRef.implement({
  description: 'A port’s sound empties at the start of a day, and how they add up.',
  fields: (t) => ({
    port: t.exposeString('port', { description: 'Its code.' }),
    portName: t.exposeString('portName', { nullable: true, description: 'Its name among the workspace’s ports.' }),
    day: t.expose('day', { type: 'Date', description: 'The day.' }),
    unit: t.exposeString('unit', { description: 'What quantities count: TEU, or an equipment type.' }),
    counted: t.float({
      nullable: true,
      description: 'Its counts together.',
      resolve: (position) => (countedOn(position) ? totalOf(position.terms, 'COUNT') : null),
    }),
    countedOn: t.field({ type: 'Date', nullable: true, description: 'The day of the latest.', resolve: countedOn }),
    onHand: t.float({ description: 'The sum of `terms`. Below zero, boxes on hire.', resolve: onHand }),
    underWay: t.float({ description: 'The sum of `due`.', resolve: ({ due }) => totalOf(due) }),
    damaged: t.exposeFloat('damaged', { description: 'As last counted. They are no part of `onHand`.' }),
    terms: t.expose('terms', { ...TERMS, description: 'Its counts, and all that they do not include.' }),
    inCount: t.expose('inCount', { ...TERMS, description: 'The moves of a count’s own day that it includes.' }),
    due: t.expose('due', { ...TERMS, description: 'The shipments that are still to arrive.' }),
  }),
});

const PositionConnection = connectionOf(StockPositionRef);

builder.objectField(WorkspaceRef, 'stockPositions', (t) =>
  t.field({
    type: PositionConnection,
    description: 'Each port’s empties, by code: what plans start from. A count from a later day stands for the day.',
    extensions: { cost: 2_000 },
    args: {
      day: t.arg({ type: 'Date', description: 'Today in UTC unless given.' }),
      equipment: t.arg.string({ description: 'One type, in boxes. Without it, all equipment in TEU.' }),
      port: t.arg.string({ description: 'Only this port.' }),
      ...pageArgs(t.arg),
    },
    async resolve({ id: workspaceId }, { day, equipment, port, ...page }, { db }) {
      if (day && !isDayInRange(day)) badArgument(`The day ${DAY_OUT_OF_RANGE}.`);
      const types = equipment ? await db.equipmentType.findMany({ where: { workspaceId } }) : [];
      const type = equipment && new EquipmentIndex(types).find(equipment);
      if (equipment && !type) badArgument(`There is no equipment type ${quoted(equipment)}.`);
      const view = await View.open(db, teamScope(workspaceId, type ? [type.id] : []));
      const ports = port ? [view.codeOf(view.placeOf(port))].filter((code) => code !== null) : undefined;
      const states = await positionsOn(db, view, { day: day ?? today(), ports });
      return pageOfArray(
        page,
        [...states.values()].map(({ position }) => abridge(position)),
      );
    },
  }),
);
