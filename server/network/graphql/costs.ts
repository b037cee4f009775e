// The rows of a cost table.
import type { LaneCost, PortCost } from '../../db/client.js';
import { builder } from '../../graphql/builder.js';
import { putLaneCosts, putPortCosts } from '../costs.js';
import { laneCostEntry, portCostEntry } from '../entries.js';
import { defineEdits, PORT_DESCRIPTION, routeInput } from './edits.js';
import { gridField, ROUTE, type Route, routeFields } from './grid.js';
import { CostTableRef } from './refs.js';

const ABOUT = {
  cost: 'Of moving one of the table’s units.',
  holding: 'Of one unit left over for a day. Null: the table’s default.',
  leasing: 'Of one unit on hire for a day. Null: the table’s default.',
};

const LaneCostRef = builder.objectRef<Route & LaneCost>('LaneCost').implement({
  description: 'What it costs to move empties over a lane.',
  fields: (t) => ({
    ...routeFields(t),
    cost: t.exposeFloat('cost', { description: ABOUT.cost }),
    estimated: t.exposeBoolean('estimated', { description: 'Whether the cost is an estimate from distance.' }),
  }),
});

const PortCostRef = builder
  .objectRef<PortCost & { id: string; port: string; portName: string | null }>('PortCost')
  .implement({
    description: 'What it costs to hold and to lease boxes at a port.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Identifies the row in its table.' }),
      port: t.exposeString('port', { description: 'The port’s code.' }),
      portName: t.exposeString('portName', { nullable: true, description: 'The port’s name.' }),
      holdingCostPerDay: t.exposeFloat('holdingCostPerDay', { nullable: true, description: ABOUT.holding }),
      leasingCostPerDay: t.exposeFloat('leasingCostPerDay', { nullable: true, description: ABOUT.leasing }),
    }),
  });

builder.objectFields(CostTableRef, (t) => ({
  laneCosts: gridField(t, {
    row: LaneCostRef,
    description: 'The lanes that it prices. A scenario moves empties over no others.',
    rows: `SELECT concat_ws('.', own."fromPortId", own."toPortId", own."costTableId") AS id, ${ROUTE.columns}, cost, estimated
      FROM "LaneCost" AS own ${ROUTE.joins('(SELECT "workspaceId" FROM "CostTable" WHERE id = parent.id)')}
      WHERE own."costTableId" = parent.id`,
    orders: ['from', 'to', 'cost', 'estimated'],
    searchIn: ['from', 'fromName', 'to', 'toName'],
  }),
  portCosts: gridField(t, {
    row: PortCostRef,
    description: 'The ports that have costs of their own.',
    rows: `SELECT "portId" || '.' || "costTableId" AS id, code AS port, name AS "portName", "holdingCostPerDay", "leasingCostPerDay"
      FROM "PortCost" JOIN "Port" ON "Port".id = "portId" WHERE "costTableId" = parent.id`,
    orders: ['port', 'holdingCostPerDay', 'leasingCostPerDay'],
    searchIn: ['port', 'portName'],
  }),
}));

defineEdits({
  name: 'LaneCosts',
  noun: 'lane cost',
  table: 'laneCosts',
  identity: 'their ports',
  input: builder.inputType('LaneCostInput', {
    description: 'A lane’s cost. A pair of ports that has no lane gets one.',
    fields: (t) => ({
      ...routeInput(t),
      cost: t.float({ required: true, description: ABOUT.cost }),
      estimated: t.boolean({
        description: 'Marks an estimate. Unless given, an estimate stays one until its cost changes.',
      }),
      transitDays: t.float({ description: 'Sets the lane’s transit, which all cost tables share.' }),
    }),
  }),
  entry: laneCostEntry,
  put: (changeSet, entries, costTableId) => putLaneCosts(changeSet, costTableId, entries),
});

defineEdits({
  name: 'PortCosts',
  noun: 'port cost',
  table: 'portCosts',
  identity: 'their port',
  input: builder.inputType('PortCostInput', {
    description: 'A port’s costs. With neither cost, the row is removed.',
    fields: (t) => ({
      port: t.string({ required: true, description: PORT_DESCRIPTION }),
      holdingCostPerDay: t.float({ description: ABOUT.holding }),
      leasingCostPerDay: t.float({ description: ABOUT.leasing }),
    }),
  }),
  entry: portCostEntry,
  put: (changeSet, entries, costTableId) => putPortCosts(changeSet, costTableId, entries),
});
