// Costs to begin with, for a workspace that has none of its own. Each stays marked as a guess until it is replaced.
import { lowestBy } from '../../engine/arrays.js';
import type { CostTable, Port, Transaction } from '../db/client.js';
import { today } from '../demand/calendar.js';
import type { ChangeSet } from '../network/change-set.js';
import { createCostTable, findCostTable, updateCostTable } from '../network/cost-tables.js';
import { greatCircleDistance, hasPosition } from '../network/distance.js';
import { estimateLaneCosts } from '../network/estimates.js';
import { loadTimetables } from '../network/ships/load.js';
import { portsCalled } from '../network/ships/scenario-services.js';

/** For one TEU, in dollars or a currency near it. Leasing has the fees for picking up and dropping off spread over its days. */
export const STARTING_COSTS = { holdingCostPerDay: 2, leasingCostPerDay: 20, costPerMile: 0.03, costPerMove: 120 };
/** Beside a line's own ships, lanes stand for slots that it buys from others. */
const BOUGHT_SLOT_FACTOR = 2;

export interface StartingCostsRequest {
  costTableId?: string;
  currency?: string;
  holdingCostPerDay?: number;
  leasingCostPerDay?: number;
  everyLane?: boolean;
}

/** That of the services' costs, since a scenario converts none. */
export async function usualCurrency(db: Transaction, workspaceId: string): Promise<string> {
  const priced = await db.service.findFirst({
    where: { workspaceId, currency: { not: null } },
    orderBy: { code: 'asc' },
  });
  return priced?.currency ?? 'USD';
}

async function newTable(changeSet: ChangeSet, currency: string | undefined): Promise<CostTable> {
  const { db, workspaceId } = changeSet;
  const taken = new Set((await db.costTable.findMany({ where: { workspaceId } })).map(({ name }) => name));
  let name = 'Starting costs';
  for (let number = 2; taken.has(name); number++) name = `Starting costs ${number}`;
  return createCostTable(changeSet, { name, currency: currency ?? (await usualCurrency(db, workspaceId)) });
}

async function portsWithDemand({ db, workspaceId, tables }: ChangeSet): Promise<Port[]> {
  const query = { where: { workspaceId }, select: { fromPortId: true, toPortId: true } } as const;
  const flows = [...(await db.demandFlow.findMany(query)), ...(await db.weeklyDemand.findMany(query))];
  const ids = new Set(flows.flatMap(({ fromPortId, toPortId }) => [fromPortId, toPortId]));
  return tables.ports.rows.filter(({ id }) => ids.has(id));
}

/** Where there are ships, empties should go on them. So only a port that none calls at gets lanes, to the nearest that one does. */
async function estimateLanes(changeSet: ChangeSet, { id }: CostTable, teu: number, everyLane: boolean): Promise<void> {
  const { db, workspaceId } = changeSet;
  if (!everyLane && (await db.laneCost.count({ where: { costTableId: id } })) > 0) return;
  const served = portsCalled(await loadTimetables(db, workspaceId, today()), today());
  const ports = await portsWithDemand(changeSet);
  const hubs = ports.filter((port) => served.has(port.id)).filter(hasPosition);
  const factor = teu * (served.size > 0 ? BOUGHT_SLOT_FACTOR : 1);
  const rates = { costPerMile: factor * STARTING_COSTS.costPerMile, costPerMove: factor * STARTING_COSTS.costPerMove };
  const unserved = ports.filter((port) => !served.has(port.id));
  if (everyLane || (hubs.length === 0 && unserved.length > 0)) {
    await estimateLaneCosts(changeSet, id, rates);
    return;
  }
  for (const port of unserved) {
    const hub = hasPosition(port) ? lowestBy(hubs, (each) => greatCircleDistance(port, each)) : hubs[0];
    await estimateLaneCosts(changeSet, id, { ...rates, portIds: [port.id, hub.id] });
  }
}

/** Fills the gaps of a cost table, or of a new one. No figure that it has is changed. */
export async function fillStartingCosts(changeSet: ChangeSet, request: StartingCostsRequest): Promise<CostTable> {
  const { db, workspaceId, tables } = changeSet;
  const before = request.costTableId
    ? await findCostTable(db, workspaceId, request.costTableId, 'costTableId')
    : await newTable(changeSet, request.currency);
  const teu = tables.equipmentTypes.get(before.equipmentTypeId ?? '')?.teuFactor ?? 1;
  const holding = before.defaultHoldingCostPerDay ?? request.holdingCostPerDay;
  const leasing = before.defaultLeasingCostPerDay ?? request.leasingCostPerDay;
  await updateCostTable(changeSet, before, {
    defaultHoldingCostPerDay: holding ?? teu * STARTING_COSTS.holdingCostPerDay,
    defaultLeasingCostPerDay: leasing ?? teu * STARTING_COSTS.leasingCostPerDay,
  });
  await estimateLanes(changeSet, before, teu, request.everyLane ?? false);
  const data = {
    holdingGuessed: before.holdingGuessed || holding === undefined,
    leasingGuessed: before.leasingGuessed || leasing === undefined,
  };
  return db.costTable.update({ where: { id: before.id }, data });
}
