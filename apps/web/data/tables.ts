import type { graphql } from '@/graphql/graphql';

export type DataTable = ReturnType<typeof graphql.scalar<'DataTable'>>;

/** `page` is where the table shows, under /data. */
export const TABLES: Record<DataTable, { label: string; page: string }> = {
  DEMAND: { label: 'Demand history', page: 'history' },
  WEEKLY_DEMAND: { label: 'Weekly means', page: 'weekly' },
  LANE_COSTS: { label: 'Lane costs', page: 'costs' },
  PORT_COSTS: { label: 'Holding and leasing costs', page: 'costs' },
  STOCK: { label: 'Stock', page: 'stock' },
  PORTS: { label: 'Ports', page: 'ports' },
  LANES: { label: 'Lanes', page: 'lanes' },
  EQUIPMENT_TYPES: { label: 'Equipment', page: 'equipment' },
};

export const isCosts = (table: DataTable): boolean => TABLES[table].page === 'costs';
