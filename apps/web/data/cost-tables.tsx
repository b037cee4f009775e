'use client';

import { Badge, Button, Group } from '@mantine/core';
import { IconCoins, IconPlus } from '@tabler/icons-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatExact, formatNumber } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { TextLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { Empty } from '@/ui/states';
import { type Column, Table } from '@/ui/table';
import { Time } from '@/ui/time';
import { useWorkspace } from '@/workspace/context';
import { COST_TABLE, type CostTable, CostTableDialog, costUnit } from './cost-table-dialogs';

export const COST_TABLES = graphql(
  `query CostTables($id: ID!) { workspace(id: $id) { costTables(first: 200) { nodes { ...CostTable } } } }`,
  [COST_TABLE],
);

const perDay = (cost: number | null): string => (cost === null ? '–' : formatExact(cost));

export function CostTables(): ReactNode {
  const { id, canEdit, href } = useWorkspace();
  const router = useRouter();
  const [creating, setCreating] = useState(false);
  const query = useQuery({ query: COST_TABLES, variables: { id } });
  const columns: Column<CostTable>[] = [
    {
      header: 'Cost table',
      render: (table) => (
        <TextLink href={href('data', 'costs', table.id)} fw={560}>
          {table.name}
        </TextLink>
      ),
    },
    { header: 'In', render: costUnit },
    {
      header: 'Lane costs',
      numeric: true,
      render: ({ laneCostCount, estimateCount }) => (
        <Group gap="xs" justify="flex-end" wrap="nowrap">
          {estimateCount > 0 && (
            <Badge color="gray">
              {estimateCount === laneCostCount ? 'all' : formatNumber(estimateCount)} estimated
            </Badge>
          )}
          {formatNumber(laneCostCount)}
        </Group>
      ),
    },
    { header: 'Port costs', numeric: true, render: ({ portCostCount }) => formatNumber(portCostCount) },
    {
      header: 'Holding',
      unit: 'default, a day',
      term: 'holding',
      numeric: true,
      render: (table) => perDay(table.defaultHoldingCostPerDay),
    },
    {
      header: 'Leasing',
      unit: 'default, a day',
      term: 'leasing',
      numeric: true,
      render: (table) => perDay(table.defaultLeasingCostPerDay),
    },
    { header: 'Changed', numeric: true, render: ({ updatedAt }) => <Time value={updatedAt} /> },
  ];
  const create = canEdit && (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setCreating(true)}>
      New cost table
    </Button>
  );
  return (
    <>
      <Loaded query={query} pick={({ workspace }) => workspace?.costTables.nodes}>
        {(tables) =>
          tables.length === 0 ? (
            <Panel>
              <Empty icon={IconCoins} title="No cost tables yet" action={create}>
                A cost table holds what it costs to move, store and lease boxes. Make one, then import its lane costs or
                estimate them from distance.
              </Empty>
            </Panel>
          ) : (
            <Panel
              title="Cost tables"
              description="Keep several side by side. Each scenario picks one."
              actions={create}
              flush
            >
              <Table label="Cost tables" columns={columns} rows={tables} rowKey={(table) => table.id} />
            </Panel>
          )
        }
      </Loaded>
      {creating && (
        <CostTableDialog
          onSaved={(created) => router.push(href('data', 'costs', created))}
          onClose={() => setCreating(false)}
        />
      )}
    </>
  );
}
