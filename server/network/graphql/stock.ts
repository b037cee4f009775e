import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import { builder } from '../../graphql/builder.js';
import { stockEntry } from '../entries.js';
import { putStock } from '../stock.js';
import { defineEdits, EQUIPMENT_DESCRIPTION, PORT_DESCRIPTION } from './edits.js';
import { EQUIPMENT_JOIN, gridField } from './grid.js';

interface StockLevel {
  id: string;
  port: string;
  portName: string | null;
  equipment: string | null;
  quantity: number;
  teu: number;
  asOf: Date;
}

const QUANTITY = 'Boxes of the equipment type, or TEU where there is none. Below zero, boxes on hire.';

const StockLevelRef = builder.objectRef<StockLevel>('StockLevel').implement({
  description: 'The empties on hand at a port.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Identifies the row in its table.' }),
    port: t.exposeString('port', { description: 'The port’s code.' }),
    portName: t.exposeString('portName', { nullable: true, description: 'The port’s name.' }),
    equipment: t.exposeString('equipment', { nullable: true, description: 'The equipment type’s code.' }),
    quantity: t.exposeFloat('quantity', { description: QUANTITY }),
    teu: t.exposeFloat('teu', { description: 'The quantity in TEU.' }),
    asOf: t.expose('asOf', { type: 'Date', description: 'When it was counted.' }),
  }),
});

builder.objectField(WorkspaceRef, 'stock', (t) =>
  gridField(t, {
    row: StockLevelRef,
    description: 'Its current stock, from which plans start.',
    rows: `SELECT own.id, port.code AS port, port.name AS "portName", kind.code AS equipment, quantity,
        quantity * coalesce("teuFactor", 1) AS teu, "asOf"
      FROM "StockLevel" AS own JOIN "Port" AS port ON port.id = "portId" ${EQUIPMENT_JOIN} WHERE own."workspaceId" = parent.id`,
    orders: ['port', 'equipment', 'quantity', 'teu', 'asOf'],
    searchIn: ['port', 'portName', 'equipment'],
  }),
);

defineEdits({
  name: 'Stock',
  noun: 'stock level',
  table: 'stock',
  identity: 'their port and equipment type',
  input: builder.inputType('StockLevelInput', {
    description: 'The empties on hand at a port.',
    fields: (t) => ({
      port: t.string({ required: true, description: PORT_DESCRIPTION }),
      equipment: t.string({ description: EQUIPMENT_DESCRIPTION }),
      quantity: t.float({ required: true, description: QUANTITY }),
      asOf: t.field({ type: 'Date', description: 'When it was counted. Today in UTC unless given.' }),
    }),
  }),
  entry: stockEntry,
  put: putStock,
});
