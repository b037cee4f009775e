// Stock and shipments as tables that the reader takes back unchanged.
import { dayOfIso } from '../../engine/history/days.js';
import { loadLevels } from '../inventory/count-store.js';
import { inScope, teamScope } from '../inventory/scope.js';
import { loadShipments } from '../inventory/shipment-table.js';
import type { ChangeSet } from '../network/change-set.js';
import type { OutputCell } from '../tables/write-table.js';

type Table = [header: string[], rows: OutputCell[][]];
type Column<Row> = [header: string, cell: (row: Row) => OutputCell, isNeeded?: (row: Row) => unknown];

/** A column with a test is left out unless some row passes it. */
export function tableOf<Row>(rows: Row[], all: Column<Row>[]): Table {
  const columns = all.filter(([, , isNeeded]) => !isNeeded || rows.some(isNeeded));
  return [columns.map(([header]) => header), rows.map((row) => columns.map(([, cell]) => cell(row)))];
}

const dateCell = (iso: string | null): OutputCell => (iso === null ? null : { day: dayOfIso(iso) });

function equipmentColumns({ tables }: ChangeSet): Column<{ equipmentTypeId: string | null }>[] {
  return [
    ['Equipment', ({ equipmentTypeId }) => tables.equipmentTypes.get(equipmentTypeId ?? '')?.code ?? null],
    ['Unit', ({ equipmentTypeId }) => (equipmentTypeId ? 'boxes' : 'TEU')],
  ];
}

export async function stockRows(changeSet: ChangeSet): Promise<Table> {
  const { db, workspaceId, tables } = changeSet;
  return tableOf(await loadLevels(db, workspaceId), [
    ['Port', ({ portId }) => tables.ports.get(portId)?.code ?? null],
    ['Depot', ({ depot }) => depot || null, ({ depot }) => depot],
    ...equipmentColumns(changeSet),
    ['Condition', ({ condition }) => condition.toLowerCase(), ({ condition }) => condition === 'DAMAGED'],
    ['Quantity', ({ quantity }) => quantity],
    ['As of', ({ asOf }) => dateCell(asOf)],
    ['Time', ({ time }) => time, ({ time }) => time],
  ]);
}

export async function shipmentRows(changeSet: ChangeSet): Promise<Table> {
  const { db, workspaceId, tables } = changeSet;
  return tableOf(await loadShipments(db, inScope(teamScope(workspaceId))), [
    ['Reference', ({ reference }) => reference],
    ['From', ({ fromPortId, from }) => tables.ports.get(fromPortId ?? '')?.code ?? from],
    ['To', ({ toPortId, to }) => tables.ports.get(toPortId ?? '')?.code ?? to],
    ...equipmentColumns(changeSet),
    ['Ordered', ({ ordered }) => ordered],
    ['Loaded', ({ loaded }) => loaded, ({ loaded }) => loaded !== null],
    ['Discharged', ({ discharged }) => discharged, ({ discharged }) => discharged !== null],
    ['Departs', ({ departsOn }) => dateCell(departsOn)],
    ['Arrives', ({ arrivesOn }) => dateCell(arrivesOn)],
    ['Service', ({ passage }) => passage?.service ?? null, ({ passage }) => passage],
    ['Vessel', ({ passage }) => passage?.vessel ?? null, ({ passage }) => passage],
    ['Voyage', ({ passage }) => passage?.voyage ?? null, ({ passage }) => passage],
    ['Status', ({ status }) => status.toLowerCase().replace('_', ' ')],
  ]);
}
