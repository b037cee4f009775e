'use client';

import { Group, TextInput } from '@mantine/core';
import { IconCalendarStats, IconChartBar } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { isIsoDate } from '@/format/dates';
import { graphql } from '@/graphql/graphql';
import { useUrlState } from '@/ui/use-url-state';
import { EDITABLE_NUMBER, EQUIPMENT_COLUMN, routeColumns, routeName, UNIT_COLUMN, withUnit } from './columns';
import { DataTableGrid, defineTable } from './data-table';

const HISTORY = defineTable({
  table: 'DEMAND',
  noun: 'booking',
  query: graphql(`
    query DemandHistory($id: ID!, $offset: Int, $first: Int, $search: String, $descending: Boolean, $since: Date, $until: Date) {
      parent: workspace(id: $id) {
        rows: demandHistory(offset: $offset, first: $first, search: $search, descending: $descending, since: $since, until: $until) {
          totalCount
          nodes { id date from fromName to toName equipment quantity importName }
        }
      }
    }
  `),
  toRow: withUnit,
  nameOf: routeName,
  initialSort: '-date',
  columns: [
    { key: 'date', header: 'Date', width: 120, sortable: true },
    ...routeColumns(false),
    { ...EQUIPMENT_COLUMN, sortable: false },
    { key: 'quantity', header: 'Quantity', numeric: true, width: 100 },
    UNIT_COLUMN,
    { key: 'importName', header: 'Import', width: 170, dimmed: true },
  ],
  note: 'To correct the history, import the same days again or undo an import.',
  empty: {
    icon: IconCalendarStats,
    text: 'Import your bookings or liftings: a date, two ports and a quantity in each row.',
  },
});

const WEEKLY = defineTable({
  table: 'WEEKLY_DEMAND',
  noun: 'weekly mean',
  query: graphql(`
    query WeeklyDemand($id: ID!, $offset: Int, $first: Int, $search: String, $orderBy: WeeklyDemandOrder, $descending: Boolean) {
      parent: workspace(id: $id) {
        rows: weeklyDemand(offset: $offset, first: $first, search: $search, orderBy: $orderBy, descending: $descending) {
          totalCount
          nodes { id from fromName to toName equipment mean sd }
        }
      }
    }
  `),
  toRow: withUnit,
  nameOf: routeName,
  columns: [
    ...routeColumns(),
    EQUIPMENT_COLUMN,
    { ...EDITABLE_NUMBER, key: 'mean', header: 'Mean', unit: 'a week', width: 135, required: true },
    {
      ...EDITABLE_NUMBER,
      key: 'sd',
      header: 'Deviation',
      width: 115,
      hint: 'The standard deviation of a week. Without one, a scenario assumes one.',
    },
    UNIT_COLUMN,
  ],
  empty: {
    icon: IconChartBar,
    text: 'With no dated history at hand, a mean a week for each pair of ports is enough to start.',
  },
  edits: {
    upsert: graphql(`
      mutation UpsertWeeklyDemand($input: UpsertWeeklyDemandInput!) {
        edit: upsertWeeklyDemand(input: $input) { added errors { code message path } }
      }
    `),
    remove: graphql(`
      mutation DeleteWeeklyDemand($input: DeleteWeeklyDemandInput!) {
        edit: deleteWeeklyDemand(input: $input) { errors { code message path } }
      }
    `),
  },
});

export function History(): ReactNode {
  const [since, setSince] = useUrlState('since');
  const [until, setUntil] = useUrlState('until');
  // A year that is still being typed gives dates such as 0020-01-01.
  const span = Object.fromEntries(
    Object.entries({ since, until }).filter(([, day]) => isIsoDate(day) && /^[12]/.test(day)),
  );
  const dates = (
    <Group gap={8} wrap="nowrap" mr="xs">
      <TextInput
        type="date"
        aria-label="First day"
        max="2099-12-31"
        defaultValue={since}
        onChange={(event) => setSince(event.currentTarget.value)}
      />
      to
      <TextInput
        type="date"
        aria-label="Last day"
        max="2099-12-31"
        defaultValue={until}
        onChange={(event) => setUntil(event.currentTarget.value)}
      />
    </Group>
  );
  return <DataTableGrid definition={HISTORY} span={span} tool={dates} />;
}

export const WeeklyMeans = (): ReactNode => <DataTableGrid definition={WEEKLY} />;
