import { IconStack2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { EDITABLE_NUMBER, EQUIPMENT_COLUMN, portColumns, UNIT_COLUMN, withUnit } from '@/data/columns';
import { DataTableGrid, defineTable } from '@/data/data-table';
import { graphql } from '@/graphql/graphql';

const COUNTS = defineTable({
  table: 'STOCK',
  noun: 'stock count',
  query: graphql(`
    query StockCounts($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: StockCountOrder, $descending: Boolean) {
      parent: workspace(id: $id) {
        rows: stockCounts(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id port portName depot equipment condition quantity asOf time }
        }
      }
    }
  `),
  toRow: (count) => ({ ...withUnit(count), condition: count.condition.toLowerCase() }),
  nameOf: ({ port, depot, equipment }) => [port, depot, equipment].filter(Boolean).join(' '),
  columns: [
    ...portColumns(),
    {
      key: 'depot',
      header: 'Depot',
      width: 110,
      input: 'once',
      sortable: true,
      blank: 'all',
      hint: 'Without one, the count is of the whole port.',
    },
    EQUIPMENT_COLUMN,
    {
      key: 'condition',
      header: 'Condition',
      width: 105,
      input: 'once',
      sortable: true,
      hint: 'Sound unless you write “damaged”.',
    },
    {
      ...EDITABLE_NUMBER,
      key: 'quantity',
      header: 'Empties on hand',
      width: 150,
      required: true,
      hint: 'Below zero means boxes on hire.',
    },
    UNIT_COLUMN,
    {
      key: 'asOf',
      header: 'Counted on',
      width: 130,
      input: 'always',
      isDate: true,
      sortable: true,
      hint: 'Such as 2026-03-02. A new count is dated today unless you say otherwise.',
      tag: ({ time }) => time,
    },
  ],
  empty: { icon: IconStack2, text: 'Plans start from the empties that each port has now.' },
  edits: {
    upsert: graphql(`
      mutation UpsertStock($input: UpsertStockInput!) {
        edit: upsertStock(input: $input) { added errors { code message path } }
      }
    `),
    remove: graphql(`
      mutation DeleteStock($input: DeleteStockInput!) {
        edit: deleteStock(input: $input) { errors { code message path } }
      }
    `),
    toInput: ({ id: _, condition, ...count }) => ({
      ...count,
      condition: condition?.toUpperCase(),
    }),
  },
});

export const CountGrid = (): ReactNode => <DataTableGrid definition={COUNTS} />;
