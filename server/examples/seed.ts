// Fills a new workspace with an example's data.
import { dayOfIso } from '../../engine/history/days.js';
import type { Transaction } from '../db/client.js';
import { Bookings } from '../demand/bookings.js';
import { prepareLoad } from '../demand/load-history.js';
import { recordImport } from '../imports/record.js';
import { prepareStock, type StockEntry } from '../inventory/stock.js';
import { ChangeSet } from '../network/change-set.js';
import { createCostTable } from '../network/cost-tables.js';
import { putLaneCosts, putPortCosts } from '../network/costs.js';
import type { LaneCostEntry, LaneEntry, PortCostEntry, PortEntry } from '../network/entries.js';
import { putLanes } from '../network/lanes.js';
import { putPorts } from '../network/ports.js';
import { lockData } from '../network/revisions.js';
import type { SailingEntry, ServiceEntry } from '../network/ships/entries.js';
import { putSailings } from '../network/ships/sailings.js';
import { putServices } from '../network/ships/services.js';

export interface SeedData {
  ports: PortEntry[];
  lanes: LaneEntry[];
  services?: ServiceEntry[];
  sailings?: SailingEntry[];
  costTable: { name: string; currency: string; laneCosts: LaneCostEntry[]; portCosts: PortCostEntry[] };
  history: { name: string; rows: { date: string; from: string; to: string; teu: number }[] };
  stock?: StockEntry[];
}

/** The history is an import like any other, so it can be undone. */
export async function seedData(
  tx: Transaction,
  workspaceId: string,
  { ports, lanes, services = [], sailings = [], costTable, history, stock = [] }: SeedData,
): Promise<{ costTableId: string; portIds: Record<string, string> }> {
  await lockData(tx, workspaceId);
  const network = await ChangeSet.open(tx, workspaceId);
  putPorts(network, ports);
  await putLanes(network, lanes);
  await putServices(network, services);
  await putSailings(network, sailings);
  await network.save();

  const costs = await ChangeSet.open(tx, workspaceId);
  const { id: costTableId } = await createCostTable(costs, costTable);
  await putLaneCosts(costs, costTableId, costTable.laneCosts);
  await putPortCosts(costs, costTableId, costTable.portCosts);
  const counts = await prepareStock(costs, stock, 'LINES');
  await costs.save();
  await counts.store({ source: 'EDIT', userId: null });

  const bookings = new Bookings();
  for (const [index, { date, from, to, teu }] of history.rows.entries())
    bookings.add(dayOfIso(date), from, to, null, teu, index);
  if (bookings.count > 0) {
    const changeSet = await ChangeSet.open(tx, workspaceId);
    const load = await prepareLoad(changeSet, bookings, 'REPLACE_LANES');
    await recordImport(
      { changeSet, table: 'DEMAND', costTableId: null, rowCount: bookings.count, load },
      history.name,
      null,
    );
  }
  return { costTableId, portIds: Object.fromEntries(network.tables.ports.rows.map(({ code, id }) => [code, id])) };
}
