import type { graphql } from '@/graphql/graphql';

export type DataTable = ReturnType<typeof graphql.scalar<'DataTable'>>;

/** `page` is where the table shows, under /data, or for the forecast under /demand. `columns` are those of a simple file. */
export const TABLES: Record<DataTable, { label: string; page: string; columns: string }> = {
  DEMAND: { label: 'Demand history', page: 'history', columns: 'Date, From, To, TEU' },
  WEEKLY_DEMAND: { label: 'Weekly means', page: 'weekly', columns: 'From, To, TEU per week' },
  FORECAST: { label: 'The company’s forecast', page: 'overrides', columns: 'Week or Month, From, Forecast TEU' },
  LANE_COSTS: { label: 'Lane costs', page: 'costs', columns: 'From, To, Cost, or a from/to matrix' },
  PORT_COSTS: {
    label: 'Holding and leasing costs',
    page: 'costs',
    columns: 'Port, Holding cost per day, Leasing cost per day',
  },
  STOCK: { label: 'Stock', page: 'stock', columns: 'Port, TEU' },
  SHIPMENTS: { label: 'Boxes under way', page: 'shipments', columns: 'Reference, From, To, TEU, ETA' },
  PORTS: { label: 'Ports', page: 'ports', columns: 'Code, Name, Latitude, Longitude' },
  LANES: { label: 'Lanes', page: 'lanes', columns: 'From, To, Transit days' },
  SERVICES: { label: 'Services', page: 'services', columns: 'Service, Port, Arrival day, Departure day, Free slots' },
  SAILINGS: {
    label: 'Sailings',
    page: 'sailings',
    columns: 'Vessel, Voyage and a column for each port, or DCSA’s JSON',
  },
  EQUIPMENT_TYPES: { label: 'Equipment', page: 'equipment', columns: 'Code, TEU factor, Minimum lot' },
  SUBSTITUTIONS: {
    label: 'Substitution rules',
    page: 'substitutions',
    columns: 'Equipment, In place of, Port, Cost per box',
  },
};

export const isCosts = (table: DataTable): boolean => TABLES[table].page === 'costs';
