// Every table as a file, with headers and units that the reader takes back unchanged.
import type { CostTable, DataTable, Transaction } from '../db/client.js';
import { recordCount } from '../demand/bookings.js';
import { type DaySpan, readFlows, readLiveDays } from '../demand/history-store.js';
import { Refusal } from '../errors.js';
import { ChangeSet } from '../network/change-set.js';
import { inCostTable } from '../network/costs.js';
import type { OutputCell, OutputTable } from '../tables/write-table.js';
import { exportForecast } from './forecast-importer.js';
import { TABLE_NAMES } from './import-data.js';
import { shipmentRows, stockRows, tableOf } from './inventory-exports.js';
import { exportShips } from './ship-exports.js';

export interface ExportRequest {
  table: DataTable;
  costTable: CostTable | null;
  /** Of demand history. */
  span?: DaySpan;
}

type Content = Omit<OutputTable, 'name'> & { rowCount: number };

interface Names {
  port(id: string): string;
  route(row: { fromPortId: string; toPortId: string }): string[];
  /** The type's code, and the unit of a quantity beside it. */
  equipment(id: string | null): [code: string | null, unit: string];
}

const mark = (isSet: boolean): string => (isSet ? 'yes' : 'no');

function sorted(header: string[], rows: OutputCell[][]): Content {
  const keyed = rows.map((row) => ({ row, key: row.slice(0, 3).join('\n') }));
  return {
    header,
    rows: [keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ row }) => row)],
    rowCount: rows.length,
  };
}

async function history({ db, workspaceId }: ChangeSet, names: Names, span?: DaySpan): Promise<Content> {
  const records = await readLiveDays(db, workspaceId, span);
  const flows = (await readFlows(db, workspaceId))
    .map((flow) => ({ id: flow.id, cells: [...names.route(flow), ...names.equipment(flow.equipmentTypeId)] }))
    .sort((a, b) => (a.cells.join('\n') < b.cells.join('\n') ? -1 : 1));
  const rankOf = new Map(flows.map(({ id }, rank) => [id, rank]));
  function* rows(): Generator<OutputCell[][]> {
    for (const { day, flowIds, quantities } of records) {
      const ranked = Array.from(flowIds, (id, row) => [rankOf.get(id) ?? 0, quantities[row]]).sort(
        (a, b) => a[0] - b[0],
      );
      yield ranked.map(([rank, quantity]) => [{ day }, ...flows[rank].cells, quantity]);
    }
  }
  const rowCount = recordCount(records);
  return { header: ['Date', 'From', 'To', 'Equipment', 'Unit', 'Quantity'], rows: rows(), rowCount };
}

async function costs(
  changeSet: ChangeSet,
  names: Names,
  table: 'LANE_COSTS' | 'PORT_COSTS',
  costTable: CostTable | null,
): Promise<Content> {
  if (!costTable) throw new Refusal('INVALID', ['costTableId'], 'Name the cost table to export.');
  const { laneCosts, portCosts } = changeSet.tables;
  const priced = [costTable.currency, names.equipment(costTable.equipmentTypeId)[0] ?? 'TEU'];
  await (table === 'LANE_COSTS' ? laneCosts : portCosts).load(changeSet.db, undefined, inCostTable(costTable.id));
  if (table === 'LANE_COSTS') {
    return sorted(
      ['From', 'To', 'Cost', 'Currency', 'Equipment', 'Estimated'],
      laneCosts.rows.map((row) => [...names.route(row), row.cost, ...priced, mark(row.estimated)]),
    );
  }
  return sorted(
    ['Port', 'Holding cost per day', 'Leasing cost per day', 'Currency', 'Equipment'],
    portCosts.rows.map((row) => [names.port(row.portId), row.holdingCostPerDay, row.leasingCostPerDay, ...priced]),
  );
}

async function contentOf(
  changeSet: ChangeSet,
  names: Names,
  { table, costTable, span }: ExportRequest,
): Promise<Content> {
  const { ports, equipmentTypes, substitutions, lanes, weeklyDemand } = changeSet.tables;
  switch (table) {
    case 'PORTS':
      return sorted(
        ['Code', 'Name', 'UN/LOCODE', 'Latitude', 'Longitude', 'Aliases'],
        ports.rows.map((port) => [
          port.code,
          port.name,
          port.locode,
          port.latitude,
          port.longitude,
          port.aliases.join(', '),
        ]),
      );
    case 'EQUIPMENT_TYPES':
      return sorted(
        ...tableOf(equipmentTypes.rows, [
          ['Code', ({ code }) => code],
          ['Name', ({ name }) => name],
          ['TEU factor', ({ teuFactor }) => teuFactor],
          ['Minimum lot', ({ minimumLot }) => minimumLot, ({ minimumLot }) => minimumLot],
        ]),
      );
    case 'SUBSTITUTIONS':
      await substitutions.load(changeSet.db);
      return sorted(
        ['Equipment', 'In place of', 'Port', 'Cost per box', 'Allowed'],
        substitutions.rows.map((rule) => [
          ...[rule.equipmentTypeId, rule.standsForId].map((id) => names.equipment(id)[0]),
          rule.portId && names.port(rule.portId),
          rule.cost,
          mark(rule.allowed),
        ]),
      );
    case 'LANES':
      await lanes.load(changeSet.db);
      return sorted(
        ['From', 'To', 'Transit days', 'Transit estimated', 'Distance (nm)', 'Capacity (TEU a week)'],
        lanes.rows.map((lane) => [
          ...names.route(lane),
          lane.transitDays,
          mark(lane.transitEstimated),
          lane.distance,
          lane.capacity,
        ]),
      );
    case 'SERVICES':
    case 'SAILINGS':
      return exportShips(changeSet, table);
    case 'WEEKLY_DEMAND':
      await weeklyDemand.load(changeSet.db);
      return sorted(
        ['From', 'To', 'Equipment', 'Unit', 'Quantity per week', 'Standard deviation'],
        weeklyDemand.rows.map((row) => [
          ...names.route(row),
          ...names.equipment(row.equipmentTypeId),
          row.mean,
          row.sd,
        ]),
      );
    case 'STOCK':
      return sorted(...(await stockRows(changeSet)));
    case 'SHIPMENTS':
      return sorted(...(await shipmentRows(changeSet)));
    case 'FORECAST':
      return exportForecast(changeSet);
    case 'DEMAND':
      return history(changeSet, names, span);
    default:
      return costs(changeSet, names, table, costTable);
  }
}

/** `db` should see one snapshot. Nothing is read once this has returned, so a slow download holds no connection. */
export async function exportTable(
  db: Transaction,
  workspaceId: string,
  request: ExportRequest,
): Promise<OutputTable & Content> {
  const changeSet = await ChangeSet.open(db, workspaceId);
  const port = (id: string): string => changeSet.tables.ports.get(id)?.code ?? '';
  const names: Names = {
    port,
    route: ({ fromPortId, toPortId }) => [port(fromPortId), port(toPortId)],
    equipment: (id) => (id === null ? [null, 'TEU'] : [changeSet.tables.equipmentTypes.get(id)?.code ?? '', 'boxes']),
  };
  const name = [request.costTable?.name, TABLE_NAMES[request.table]].filter(Boolean).join(' ');
  return { name, ...(await contentOf(changeSet, names, request)) };
}
