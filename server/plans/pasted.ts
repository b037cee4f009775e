// A table of stock or shipments that is given to a plan. It is read as an import would read it, but for one scenario.
import { dayOfIso } from '../../engine/history/days.js';
import type { Member } from '../access/roles.js';
import type { Database } from '../db/client.js';
import { today } from '../inventory/days.js';
import type { ShipmentRow } from '../inventory/shipment-rows.js';
import { countOfRow, type Recording, shipmentOfRow, statedCounts } from '../inventory/table-rows.js';
import { type ShipmentEntry, shipmentsTable } from '../tables/kinds/shipments.js';
import { type StockCount, stockTable } from '../tables/kinds/stock.js';
import type { Vocabulary } from '../tables/kinds/vocabulary.js';
import { inUnits } from '../tables/measure.js';
import { scenarioVocabulary } from '../tables/run-inputs.js';
import { measureOf, type PlanInputs } from './inputs.js';
import type { GivenCount } from './stock.js';
import { type PlanTable, plannedRows, readTableInput, type TableInput } from './table-input.js';

interface Pasted<Row> {
  rows: Row[];
  warnings: string[];
}

const vocabularyOf = (inputs: PlanInputs): Vocabulary =>
  scenarioVocabulary(measureOf(inputs), inputs.compiled.network.codes);

export const planStockTable = (inputs: PlanInputs): PlanTable<StockCount[]> => ({
  table: 'STOCK',
  spec: stockTable(vocabularyOf(inputs), measureOf(inputs)),
});

export const planShipmentsTable = (inputs: PlanInputs): PlanTable<ShipmentEntry[]> => ({
  table: 'SHIPMENTS',
  spec: shipmentsTable(vocabularyOf(inputs), measureOf(inputs)),
});

/** A row keeps a type that the workspace has. Any other is put in the scenario's unit, or is null if it is not planned. */
function recorder(inputs: PlanInputs): (equipment: string | null) => Recording | null {
  const { view } = inputs;
  const measure = measureOf(inputs);
  const { findEquipment } = scenarioVocabulary(measure);
  return (equipment) => {
    const type = view.findType(equipment ?? '');
    if (type && view.hasType(type.id)) return { equipmentTypeId: type.id, scale: 1 };
    const scale = inUnits({ equipment, teu: findEquipment(equipment ?? '')?.teuFactor ?? 1 }, measure);
    return scale === null ? null : { equipmentTypeId: view.onlyTypeId, scale };
  };
}

export async function pastedStock(
  db: Database,
  member: Member,
  inputs: PlanInputs,
  table: TableInput,
): Promise<Pasted<GivenCount>> {
  const read = await readTableInput(db, member, 'stockTable', table, planStockTable(inputs));
  const { result: counts, warnings } = await plannedRows(read, measureOf(inputs), 'stockTable');
  const recordingOf = recorder(inputs);
  const rows = statedCounts(counts).flatMap((count) => {
    const recording = recordingOf(count.equipment);
    return recording ? [{ ...countOfRow(count, recording.scale), equipmentTypeId: recording.equipmentTypeId }] : [];
  });
  return { rows, warnings };
}

export async function pastedShipments(
  db: Database,
  member: Member,
  inputs: PlanInputs,
  table: TableInput,
): Promise<Pasted<ShipmentRow>> {
  const { view, compiled } = inputs;
  const read = await readTableInput(db, member, 'table', table, planShipmentsTable(inputs));
  const { result: entries, warnings } = await plannedRows(read, measureOf(inputs), 'table');
  const calendar = { start: dayOfIso(today()), periodDays: compiled.outline.periodDays };
  const recordingOf = recorder(inputs);
  const rows = entries.flatMap((entry) => {
    const recording = recordingOf(entry.equipment);
    return recording ? [shipmentOfRow(entry, view.routeOf(entry.from, entry.to), recording, calendar)] : [];
  });
  return { rows, warnings };
}
