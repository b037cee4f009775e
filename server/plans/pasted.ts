// A table of stock or shipments that is given to a plan. It is read as an import would read it, but for one scenario.
import { dayOfIso } from '../../engine/history/days.js';
import type { Member } from '../access/roles.js';
import type { Database } from '../db/client.js';
import { today } from '../inventory/days.js';
import type { ShipmentRow } from '../inventory/shipment-rows.js';
import { countOfRow, type Recording, shipmentOfRow, statedCounts } from '../inventory/table-rows.js';
import { inUnits } from '../tables/measure.js';
import { readShipments, readStock, scenarioVocabulary } from '../tables/run-inputs.js';
import { measureOf, type PlanInputs } from './inputs.js';
import type { GivenCount } from './stock.js';
import { readTableInput, type TableInput } from './table-input.js';

interface Pasted<Row> {
  rows: Row[];
  warnings: string[];
}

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
  const { counts, warnings } = await readTableInput(db, member, 'stockTable', table, (source, options) =>
    readStock(source, measureOf(inputs), { ...options, codes: inputs.compiled.network.codes }),
  );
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
  const { entries, warnings } = await readTableInput(db, member, 'table', table, (source, options) =>
    readShipments(source, measureOf(inputs), { ...options, codes: compiled.network.codes }),
  );
  const calendar = { start: dayOfIso(today()), periodDays: compiled.outline.periodDays };
  const recordingOf = recorder(inputs);
  const rows = entries.flatMap((entry) => {
    const recording = recordingOf(entry.equipment);
    return recording ? [shipmentOfRow(entry, view.routeOf(entry.from, entry.to), recording, calendar)] : [];
  });
  return { rows, warnings };
}
