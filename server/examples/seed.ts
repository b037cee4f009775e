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
import type {
  EquipmentEntry,
  LaneCostEntry,
  LaneEntry,
  PortCostEntry,
  PortEntry,
  SubstitutionEntry,
} from '../network/entries.js';
import { putEquipmentTypes } from '../network/equipment.js';
import { putLanes } from '../network/lanes.js';
import { putSubstitutions } from '../network/plan-rules.js';
import { putPorts } from '../network/ports.js';
import { lockData } from '../network/revisions.js';
import type { SailingEntry, ServiceEntry } from '../network/ships/entries.js';
import { putSailings } from '../network/ships/sailings.js';
import { putServices } from '../network/ships/services.js';

export interface SeedData {
  ports: PortEntry[];
  lanes: LaneEntry[];
  equipmentTypes?: EquipmentEntry[];
  substitutions?: SubstitutionEntry[];
  services?: ServiceEntry[];
  sailings?: SailingEntry[];
  costTable: { name: string; currency: string; laneCosts: LaneCostEntry[]; portCosts: PortCostEntry[] };
  history: { name: string; rows: { date: string; from: string; to: string; equipment?: string; quantity: number }[] };
  stock?: StockEntry[];
}

export async function seedCosts(
  tx: Transaction,
  workspaceId: string,
  costTable: SeedData['costTable'],
): Promise<string> {
  const changeSet = await ChangeSet.open(tx, workspaceId);
  const { id } = await createCostTable(changeSet, costTable);
  await putLaneCosts(changeSet, id, costTable.laneCosts);
  await putPortCosts(changeSet, id, costTable.portCosts);
  await changeSet.save();
  return id;
}

/** The history is an import like any other, so it can be undone. */
export async function seedData(
  tx: Transaction,
  workspaceId: string,
  { ports, lanes, costTable, history, ...more }: SeedData,
): Promise<{ costTableId: string; portIds: Record<string, string> }> {
  const { equipmentTypes = [], substitutions = [], services = [], sailings = [], stock = [] } = more;
  await lockData(tx, workspaceId);
  const network = await ChangeSet.open(tx, workspaceId);
  putPorts(network, ports);
  putEquipmentTypes(network, equipmentTypes);
  await putSubstitutions(network, substitutions);
  await putLanes(network, lanes);
  await putServices(network, services);
  await putSailings(network, sailings);
  await network.save();

  const costTableId = await seedCosts(tx, workspaceId, costTable);
  const counts = await prepareStock(await ChangeSet.open(tx, workspaceId), stock, 'LINES');
  await counts.store({ source: 'EDIT', userId: null });

  const bookings = new Bookings();
  for (const [index, { date, from, to, equipment = null, quantity }] of history.rows.entries())
    bookings.add(dayOfIso(date), from, to, equipment, quantity, index);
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
