// The tables of a workspace's master data.
import {
  type EquipmentType,
  type Lane,
  type LaneCost,
  type Port,
  type PortCost,
  Prisma,
  type Substitution,
  type WeeklyDemand,
} from '../db/client.js';
import type { SailingRow, ServiceRow } from './ships/types.js';
import { type Change, TrackedTable } from './tracked-table.js';

export interface MasterRow {
  ports: Port;
  equipmentTypes: EquipmentType;
  substitutions: Substitution;
  services: ServiceRow;
  sailings: SailingRow;
  lanes: Lane;
  laneCosts: LaneCost;
  portCosts: PortCost;
  weeklyDemand: WeeklyDemand;
}

export type MasterTableName = keyof MasterRow;
export type MasterTables = { [Name in MasterTableName]: TrackedTable<MasterRow[Name]> };
/** An import's journal holds this, so names and columns are for keeps. */
export type Changes = { [Name in MasterTableName]?: Change<MasterRow[Name]>[] };

/** A row refers only to rows of sheets before its own. */
export const MASTER_TABLE_NAMES: MasterTableName[] = [
  'ports',
  'equipmentTypes',
  'substitutions',
  'services',
  'sailings',
  'lanes',
  'laneCosts',
  'portCosts',
  'weeklyDemand',
];

/** The id of a row that ports, an equipment type or a cost table identify. */
export const rowId = (...ids: (string | null | undefined)[]): string => ids.join('.');

export function emptyMasterTables(workspaceId: string): MasterTables {
  const own = Prisma.sql`"workspaceId" = ${workspaceId}`;
  const ofOwnCostTable = Prisma.sql`"costTableId" IN (SELECT id FROM "CostTable" WHERE ${own})`;
  const pair = ['fromPortId', 'toPortId'] as const;
  return {
    ports: new TrackedTable<Port>(
      {
        name: 'Port',
        key: ['id'],
        values: ['code', 'key', 'name', 'locode', 'latitude', 'longitude', 'aliases', 'formerCodes'],
        anchor: 'id',
      },
      own,
    ),
    equipmentTypes: new TrackedTable<EquipmentType>(
      { name: 'EquipmentType', key: ['id'], values: ['code', 'key', 'name', 'teuFactor', 'minimumLot'], anchor: 'id' },
      own,
    ),
    substitutions: new TrackedTable<Substitution>(
      { name: 'Substitution', key: ['id'], values: ['cost', 'allowed'], anchor: 'equipmentTypeId' },
      own,
    ),
    services: new TrackedTable<ServiceRow>(
      {
        name: 'Service',
        key: ['id'],
        values: [
          'code',
          'key',
          'name',
          'everyDays',
          'roundTripDays',
          'dayZero',
          'slots',
          'currency',
          'liftsByTeu',
          'calls',
        ],
        anchor: 'id',
      },
      own,
    ),
    sailings: new TrackedTable<SailingRow>(
      {
        name: 'Sailing',
        key: ['id'],
        values: ['vessel', 'imo', 'voyage', 'blank', 'slots', 'startsOn', 'endsOn', 'calls'],
        anchor: 'id',
      },
      own,
    ),
    lanes: new TrackedTable<Lane>(
      {
        name: 'Lane',
        key: [...pair],
        values: ['transitDays', 'transitEstimated', 'distance', 'capacity'],
        anchor: 'fromPortId',
      },
      own,
    ),
    laneCosts: new TrackedTable<LaneCost>(
      { name: 'LaneCost', key: [...pair, 'costTableId'], values: ['cost', 'estimated'], anchor: 'fromPortId' },
      ofOwnCostTable,
    ),
    portCosts: new TrackedTable<PortCost>(
      {
        name: 'PortCost',
        key: ['portId', 'costTableId'],
        values: ['holdingCostPerDay', 'leasingCostPerDay'],
        anchor: 'portId',
      },
      ofOwnCostTable,
    ),
    weeklyDemand: new TrackedTable<WeeklyDemand>(
      { name: 'WeeklyDemand', key: ['id'], values: ['mean', 'sd'], anchor: 'fromPortId' },
      own,
    ),
  };
}
