// The counts that stand: line by line, and added up for each port and equipment type.

import type { FieldMap } from '@pothos/core';
import { WorkspaceRef } from '../../accounts/graphql/refs.js';
import type { BoxCondition, CountTiming, InventorySource } from '../../db/client.js';
import { builder, type Types } from '../../graphql/builder.js';
import { EQUIPMENT_JOIN, gridField } from '../../network/graphql/grid.js';
import { BoxConditionRef, CountTimingRef, InventorySourceRef, SOURCE_NAME } from './refs.js';

interface StockLevel {
  id: string;
  port: string;
  portName: string | null;
  equipment: string | null;
  quantity: number;
  teu: number;
  asOf: Date;
}

interface StockCount extends StockLevel {
  depot: string | null;
  condition: BoxCondition;
  time: string | null;
  timing: CountTiming | null;
  source: InventorySource;
  sourceName: string | null;
}

export const QUANTITY = 'Boxes of the equipment type, or TEU where there is none. Below zero, boxes on hire.';
export const TIME = 'The port’s time of day, such as `08:30`. From `12:00` on, a count includes its day’s moves.';
export const TIMING = 'Says whether it includes its day’s moves, whatever its time.';

function levelFields<Row extends StockLevel>(fields: PothosSchemaTypes.ObjectFieldBuilder<Types, Row>): FieldMap {
  const t = fields as unknown as PothosSchemaTypes.ObjectFieldBuilder<Types, StockLevel>;
  return {
    id: t.exposeID('id', { description: 'Identifies the row in its table.' }),
    port: t.exposeString('port', { description: 'The port’s code.' }),
    portName: t.exposeString('portName', { nullable: true, description: 'The port’s name.' }),
    equipment: t.exposeString('equipment', { nullable: true, description: 'The equipment type’s code.' }),
    quantity: t.exposeFloat('quantity', { description: QUANTITY }),
    teu: t.exposeFloat('teu', { description: 'The quantity in TEU.' }),
    asOf: t.expose('asOf', { type: 'Date', description: 'When it was last counted.' }),
  };
}

const StockLevelRef = builder.objectRef<StockLevel>('StockLevel').implement({
  description: 'The sound empties of one type that were counted at a port, in all its depots.',
  fields: levelFields,
});

const StockCountRef = builder.objectRef<StockCount>('StockCount').implement({
  description: 'The count that stands for one port, depot, equipment type and condition.',
  fields: (t) => ({
    ...levelFields(t),
    depot: t.exposeString('depot', { nullable: true, description: 'Null for the whole port.' }),
    condition: t.expose('condition', { type: BoxConditionRef, description: 'Sound or damaged.' }),
    time: t.exposeString('time', { nullable: true, description: TIME }),
    timing: t.expose('timing', { type: CountTimingRef, nullable: true, description: TIMING }),
    source: t.expose('source', { type: InventorySourceRef, description: 'Where it comes from.' }),
    sourceName: t.exposeString('sourceName', { nullable: true, description: SOURCE_NAME }),
  }),
});

const NAMES = 'port.code AS port, port.name AS "portName", kind.code AS equipment';
const LEVELS = `"StockLevel" AS own JOIN "Port" AS port ON port.id = "portId" ${EQUIPMENT_JOIN}`;

builder.objectFields(WorkspaceRef, (t) => ({
  stock: gridField(t, {
    row: StockLevelRef,
    description: 'Its latest counts of sound empties. `stockPositions` carries them forward to a day.',
    rows: `SELECT concat(port.id, '.', kind.id) AS id, ${NAMES}, sum(quantity ORDER BY own.id) AS quantity,
        sum(quantity ORDER BY own.id) * coalesce("teuFactor", 1) AS teu, max("asOf") AS "asOf"
      FROM ${LEVELS} WHERE own."workspaceId" = parent.id AND condition = 'SOUND' GROUP BY port.id, kind.id`,
    orders: ['port', 'equipment', 'quantity', 'teu', 'asOf'],
    searchIn: ['port', 'portName', 'equipment'],
  }),
  stockCounts: gridField(t, {
    row: StockCountRef,
    description: 'Its latest counts, by depot and with the damaged empties.',
    rows: `SELECT own.id, ${NAMES}, nullif(depot, '') AS depot, condition::text, quantity,
        quantity * coalesce("teuFactor", 1) AS teu, "asOf", time, timing::text, source::text,
        coalesce(file.name, person.name) AS "sourceName"
      FROM ${LEVELS} JOIN "InventoryEntry" AS entry ON entry.id = "entryId"
      LEFT JOIN "Import" AS file ON file.id = "importId" LEFT JOIN "User" AS person ON person.id = "userId"
      WHERE own."workspaceId" = parent.id`,
    orders: ['port', 'depot', 'equipment', 'condition', 'quantity', 'teu', 'asOf'],
    searchIn: ['port', 'portName', 'depot', 'equipment'],
  }),
}));
