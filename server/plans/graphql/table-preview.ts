// How a plan would read a table of stock or shipments.
import { sum } from '../../../engine/arrays.js';
import { isoOfDay } from '../../../engine/history/days.js';
import { builder, describedEnum } from '../../graphql/builder.js';
import { refusedAsBadArgument, type TableReading, TableReadingRef } from '../../imports/graphql/table-reading.js';
import { shownRows } from '../../imports/importer.js';
import { requireScenario } from '../../scenarios/graphql/refs.js';
import type { ShipmentEntry } from '../../tables/kinds/shipments.js';
import { onHand } from '../../tables/kinds/stock.js';
import { inUnits, type Measure } from '../../tables/measure.js';
import { unplannedWarnings } from '../../tables/run-inputs.js';
import { loadPlanInputs, measureOf } from '../inputs.js';
import { planShipmentsTable, planStockTable } from '../pasted.js';
import { type PlanTable, readTableInput, type TableRead } from '../table-input.js';
import { TableInputRef } from './table-input.js';

interface PlanTablePreview extends TableReading {
  total: number | null;
  isRemembered: boolean;
}

interface PreviewedRow {
  equipment: string | null;
  teu: number;
}

async function previewOf<Result, Row extends PreviewedRow>(
  read: (kind: PlanTable<Result>) => Promise<TableRead<Result>>,
  measure: Measure,
  kind: PlanTable<Result> & { rowsOf: (result: Result) => Row[]; titles: Partial<Record<keyof Row, string>> },
): Promise<PlanTablePreview> {
  const {
    reading: { result, ...reading },
    isRemembered,
  } = await read(kind);
  const rows = result === null ? null : kind.rowsOf(result);
  const planned = rows?.filter((row) => inUnits(row, measure) !== null);
  const totalTeu = planned ? sum(planned.map(({ teu }) => teu)) : null;
  return {
    ...reading,
    isRemembered,
    fields: kind.spec.fields,
    warnings: [...reading.findings.warnings, ...unplannedWarnings(rows ?? [], measure)],
    understood: planned ? shownRows(planned, kind.titles) : null,
    totalTeu,
    total: totalTeu === null ? null : inUnits({ equipment: null, teu: totalTeu }, measure),
  };
}

const shownShipment = (entry: ShipmentEntry): ShipmentEntry & { when: string | null; state: string } => ({
  ...entry,
  teu: entry.status === 'cancelled' ? 0 : entry.teu,
  when: entry.arrives && ('day' in entry.arrives ? isoOfDay(entry.arrives.day) : `period ${entry.arrives.periods}`),
  state: entry.status === 'underWay' ? 'under way' : entry.status,
});

const BOXES = { equipment: 'Equipment', quantity: 'Boxes, or TEU' };

const PlanTableKindRef = describedEnum('PlanTableKind', 'A table that a plan takes.', {
  STOCK: 'As `stockTable` takes it.',
  SHIPMENTS: 'As `upsertShipments` takes it.',
});

const PlanTablePreviewRef = builder.objectRef<PlanTablePreview>('PlanTablePreview').implement({
  description: 'How a table is read for one scenario: with its ports, and only its equipment.',
  interfaces: [TableReadingRef],
  fields: (t) => ({
    total: t.exposeFloat('total', {
      nullable: true,
      description: 'In the scenario’s unit. Null while it cannot be read.',
    }),
    isRemembered: t.exposeBoolean('isRemembered', { description: 'Whether earlier choices for this layout apply.' }),
  }),
});

builder.queryField('planTablePreview', (t) =>
  t.field({
    type: PlanTablePreviewRef,
    description: 'Reads a table as a plan of the scenario would, and changes nothing. It needs the planner role.',
    args: {
      scenarioId: t.arg.id({ required: true, description: 'The scenario whose ports and unit the table is in.' }),
      kind: t.arg({ type: PlanTableKindRef, required: true, description: 'What the table holds.' }),
      table: t.arg({ type: TableInputRef, required: true, description: 'The table, and how to read it.' }),
    },
    extensions: { cost: 40_000 },
    async resolve(_, { scenarioId, kind, table }, context) {
      const { member, scenario } = await requireScenario(context, scenarioId, 'PLANNER');
      return refusedAsBadArgument(async () => {
        const inputs = await loadPlanInputs(context, scenario);
        const measure = measureOf(inputs);
        const read = <Result>(of: PlanTable<Result>): Promise<TableRead<Result>> =>
          readTableInput(context.db, member, 'table', table, of);
        return kind === 'STOCK'
          ? previewOf(read, measure, {
              ...planStockTable(inputs),
              rowsOf: onHand,
              titles: { port: 'Port', ...BOXES, asOf: 'As of' },
            })
          : previewOf(read, measure, {
              ...planShipmentsTable(inputs),
              rowsOf: (entries) => entries.map(shownShipment),
              titles: { reference: 'Reference', from: 'From', to: 'To', ...BOXES, when: 'Arrives', state: 'State' },
            });
      });
    },
  }),
);
