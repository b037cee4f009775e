// What one of a pool's units costs: by its type's own cost table where that has a figure, and else by the scenario's.
import type { CostTable, PortCost, Transaction } from '../../db/client.js';
import { rowId } from '../../network/master-tables.js';
import type { Pool } from '../../network/pool.js';
import { type CostedLane, readLanes } from '../../network/transit-times.js';
import { type Picked, refusePick } from './picked.js';

export const PORT_COSTS = ['holding', 'leasing'] as const;
type PortCostKind = (typeof PORT_COSTS)[number];

interface Price {
  cost: number;
  isGuess: boolean;
}

export interface PoolPrices {
  /** For a day. Null where no table has one. */
  ofPort(portId: string, kind: PortCostKind): Price | null;
  /** Of a lane that the scenario's cost table prices. */
  ofLane(lane: CostedLane): Price;
}

interface PriceList {
  table: CostTable;
  ports: Map<string, PortCost>;
  lanes: Map<string, CostedLane>;
}

const keyOf = ({ fromPortId, toPortId }: CostedLane): string => rowId(fromPortId, toPortId);

async function loadPriceList(db: Transaction, table: CostTable): Promise<PriceList> {
  const ports = await db.portCost.findMany({ where: { costTableId: table.id } });
  const lanes = await readLanes(db, table.workspaceId, table.id);
  return {
    table,
    ports: new Map(ports.map((row) => [row.portId, row])),
    lanes: new Map(lanes.map((lane) => [keyOf(lane), lane])),
  };
}

function portPrice({ table, ports }: PriceList, portId: string, kind: PortCostKind): Price | null {
  const own = ports.get(portId)?.[`${kind}CostPerDay`] ?? null;
  const cost = own ?? (kind === 'holding' ? table.defaultHoldingCostPerDay : table.defaultLeasingCostPerDay);
  return cost === null ? null : { cost, isGuess: own === null && table[`${kind}Guessed`] };
}

function lanePrice(lane: CostedLane | undefined): Price | null {
  return !lane || lane.cost === null ? null : { cost: lane.cost, isGuess: lane.costEstimated ?? false };
}

/** What one of the pool's units costs for each unit that the table prices. */
function costScale({ name, equipmentTypeId }: CostTable, { types, teuPerUnit }: Pool): number {
  if (equipmentTypeId === null) return teuPerUnit;
  if (types.length === 1 && types[0].id === equipmentTypeId) return 1;
  return refusePick(['equipmentTypeIds'], `The cost table “${name}” prices one equipment type. Pick just that type.`);
}

/** `allLanes` have the costs of the scenario's table, and `prices` are in the order of the pools. */
export async function loadPrices(
  db: Transaction,
  { costTable, typeCostTables }: Picked,
  pools: Pool[],
): Promise<{ allLanes: CostedLane[]; prices: PoolPrices[] }> {
  const common = await loadPriceList(db, costTable);
  const prices: PoolPrices[] = [];
  for (const pool of pools) {
    const scale = costScale(costTable, pool);
    const scaled = (price: Price | null): Price | null => price && { ...price, cost: price.cost * scale };
    const ownTable = pool.types.length === 1 ? typeCostTables.get(pool.types[0].id) : undefined;
    const own = ownTable ? await loadPriceList(db, ownTable) : null;
    prices.push({
      ofPort: (portId, kind) => (own && portPrice(own, portId, kind)) ?? scaled(portPrice(common, portId, kind)),
      ofLane: (lane) => lanePrice(own?.lanes.get(keyOf(lane))) ?? (scaled(lanePrice(lane)) as Price),
    });
  }
  return { allLanes: [...common.lanes.values()], prices };
}
