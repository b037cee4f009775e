// The tables of a workspace's master data.
import {
  type EquipmentType,
  type Lane,
  type LaneCost,
  type Port,
  type PortCost,
  Prisma,
  type StockLevel,
  type WeeklyDemand,
} from '../db/client.js';
import { type Change, Sheet } from './tracked-table.js';

export type StockRow = Omit<StockLevel, 'asOf'> & { asOf: string };

export interface RowOfSheet {
  ports: Port;
  equipmentTypes: EquipmentType;
  lanes: Lane;
  laneCosts: LaneCost;
  portCosts: PortCost;
  weeklyDemand: WeeklyDemand;
  stock: StockRow;
}

export type SheetName = keyof RowOfSheet;
export type Sheets = { [Name in SheetName]: Sheet<RowOfSheet[Name]> };
/** An import's journal holds this, so names and columns are for keeps. */
export type Changes = { [Name in SheetName]?: Change<RowOfSheet[Name]>[] };

/** A row refers only to rows of sheets before its own. */
export const SHEET_NAMES: SheetName[] = [
  'ports',
  'equipmentTypes',
  'lanes',
  'laneCosts',
  'portCosts',
  'weeklyDemand',
  'stock',
];

/** The id of a row that ports, an equipment type or a cost table identify. */
export const rowId = (...ids: (string | null | undefined)[]): string => ids.join('.');

export function emptySheets(workspaceId: string): Sheets {
  const own = Prisma.sql`"workspaceId" = ${workspaceId}`;
  const ofOwnCostTable = Prisma.sql`"costTableId" IN (SELECT id FROM "CostTable" WHERE ${own})`;
  const pair = ['fromPortId', 'toPortId'] as const;
  return {
    ports: new Sheet<Port>(
      {
        name: 'Port',
        key: ['id'],
        values: ['code', 'key', 'name', 'locode', 'latitude', 'longitude', 'aliases'],
        anchor: 'id',
      },
      own,
    ),
    equipmentTypes: new Sheet<EquipmentType>(
      { name: 'EquipmentType', key: ['id'], values: ['code', 'key', 'name', 'teuFactor'], anchor: 'id' },
      own,
    ),
    lanes: new Sheet<Lane>(
      { name: 'Lane', key: [...pair], values: ['transitDays', 'transitEstimated', 'distance'], anchor: 'fromPortId' },
      own,
    ),
    laneCosts: new Sheet<LaneCost>(
      { name: 'LaneCost', key: [...pair, 'costTableId'], values: ['cost', 'estimated'], anchor: 'fromPortId' },
      ofOwnCostTable,
    ),
    portCosts: new Sheet<PortCost>(
      {
        name: 'PortCost',
        key: ['portId', 'costTableId'],
        values: ['holdingCostPerDay', 'leasingCostPerDay'],
        anchor: 'portId',
      },
      ofOwnCostTable,
    ),
    weeklyDemand: new Sheet<WeeklyDemand>(
      { name: 'WeeklyDemand', key: ['id'], values: ['mean', 'sd'], anchor: 'fromPortId' },
      own,
    ),
    stock: new Sheet<StockRow>(
      { name: 'StockLevel', key: ['id'], values: ['quantity', 'asOf'], anchor: 'portId' },
      own,
    ),
  };
}
