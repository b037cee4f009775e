import { IconCoins } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { graphql } from '@/graphql/graphql';
import { EDITABLE_NUMBER, portColumns, routeColumns, routeName } from './columns';
import { DataTableGrid, defineTable } from './data-table';

const LANE_COSTS = defineTable({
  table: 'LANE_COSTS',
  noun: 'lane cost',
  query: graphql(`
    query LaneCosts($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: LaneCostOrder, $descending: Boolean) {
      parent: costTable(id: $id) {
        rows: laneCosts(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id from fromName to toName cost estimated }
        }
      }
    }
  `),
  toRow: (cost) => cost,
  nameOf: routeName,
  columns: [
    ...routeColumns(),
    {
      ...EDITABLE_NUMBER,
      key: 'cost',
      header: 'Cost',
      width: 180,
      required: true,
      tag: ({ estimated }) => (estimated ? 'estimate' : null),
    },
  ],
  empty: { icon: IconCoins, text: 'Import them as rows or as a from/to matrix, or estimate them from distance.' },
  edits: {
    upsert: graphql(`
      mutation UpsertLaneCosts($input: UpsertLaneCostsInput!) {
        edit: upsertLaneCosts(input: $input) { added errors { code message path } }
      }
    `),
    remove: graphql(`
      mutation DeleteLaneCosts($input: DeleteLaneCostsInput!) {
        edit: deleteLaneCosts(input: $input) { errors { code message path } }
      }
    `),
  },
});

const PORT_COSTS = defineTable({
  table: 'PORT_COSTS',
  noun: 'port cost',
  query: graphql(`
    query PortCosts($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: PortCostOrder, $descending: Boolean) {
      parent: costTable(id: $id) {
        rows: portCosts(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id port portName holdingCostPerDay leasingCostPerDay }
        }
      }
    }
  `),
  toRow: (cost) => cost,
  nameOf: ({ port }) => port,
  columns: [
    ...portColumns(),
    {
      ...EDITABLE_NUMBER,
      key: 'holdingCostPerDay',
      blank: 'default',
      header: 'Holding',
      width: 200,
      hint: 'Of storing an empty. Left empty, the table’s default.',
    },
    {
      ...EDITABLE_NUMBER,
      key: 'leasingCostPerDay',
      blank: 'default',
      header: 'Leasing',
      width: 200,
      hint: 'Of a box on hire. Left empty, the table’s default.',
    },
  ],
  empty: { icon: IconCoins, text: 'A port with no costs of its own has the table’s defaults.' },
  edits: {
    upsert: graphql(`
      mutation UpsertPortCosts($input: UpsertPortCostsInput!) {
        edit: upsertPortCosts(input: $input) { added errors { code message path } }
      }
    `),
    remove: graphql(`
      mutation DeletePortCosts($input: DeletePortCostsInput!) {
        edit: deletePortCosts(input: $input) { errors { code message path } }
      }
    `),
  },
});

interface CostGridProps {
  costTableId: string;
  /** Such as `USD/TEU`. */
  unit: string;
  tool?: ReactNode;
}

function inUnit<Column extends { numeric?: boolean }>(columns: Column[], unit: string): Column[] {
  return columns.map((column) => (column.numeric ? { ...column, unit } : column));
}

export function LaneCosts({ unit, ...props }: CostGridProps): ReactNode {
  return <DataTableGrid definition={{ ...LANE_COSTS, columns: inUnit(LANE_COSTS.columns, unit) }} {...props} />;
}

export function PortCosts({ unit, ...props }: CostGridProps): ReactNode {
  return (
    <DataTableGrid definition={{ ...PORT_COSTS, columns: inUnit(PORT_COSTS.columns, `${unit}/day`) }} {...props} />
  );
}
