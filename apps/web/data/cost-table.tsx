'use client';

import { Button, Group, Menu, SegmentedControl, Stack, Text, Title } from '@mantine/core';
import { IconCopy, IconRuler2, IconTrash } from '@tabler/icons-react';
import { useParams, useRouter } from 'next/navigation';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { formatExact } from '@/format/numbers';
import { graphql } from '@/graphql/graphql';
import { Loaded } from '@/graphql/loaded';
import { useMutate } from '@/graphql/use-mutate';
import { Confirm } from '@/ui/confirm';
import { MoreMenu } from '@/ui/more-menu';
import { useUrlState } from '@/ui/use-url-state';
import { useWorkspace } from '@/workspace/context';
import { LaneCosts, PortCosts } from './cost-grids';
import { COST_TABLE, type CostTable, CostTableDialog, costUnit, EstimateDialog } from './cost-table-dialogs';

const ONE_TABLE = graphql(`query CostTable($id: ID!) { costTable(id: $id) { ...CostTable } }`, [COST_TABLE]);

const DELETE = graphql(`
  mutation DeleteCostTable($costTableId: ID!) {
    deleteCostTable(input: { costTableId: $costTableId }) { errors { code message path } }
  }
`);

const PARTS = [
  { value: 'lanes', label: 'Lane costs' },
  { value: 'ports', label: 'Holding and leasing' },
];

export function CostTablePage(): ReactNode {
  const { table: id } = useParams<{ table: string }>();
  return (
    <Loaded
      query={useQuery({ query: ONE_TABLE, variables: { id } })}
      pick={({ costTable }) => costTable}
      what="cost table"
    >
      {(table) => <Costs key={table.id} table={table} />}
    </Loaded>
  );
}

function describeDefaults(table: CostTable): string {
  if (table.defaultHoldingCostPerDay === null && table.defaultLeasingCostPerDay === null)
    return 'No default holding or leasing cost.';
  const cost = (value: number | null, isGuess: boolean): string =>
    value === null ? 'not set' : `${formatExact(value)} ${costUnit(table)}/day${isGuess ? ', a guess' : ''}`;
  return `Default holding: ${cost(table.defaultHoldingCostPerDay, table.holdingGuessed)}. Default leasing: ${cost(table.defaultLeasingCostPerDay, table.leasingGuessed)}.`;
}

function Costs({ table }: { table: CostTable }): ReactNode {
  const { canEdit, href } = useWorkspace();
  const mutate = useMutate();
  const router = useRouter();
  const [part, setPart] = useUrlState('part', 'lanes');
  const [dialog, setDialog] = useState<'settings' | 'copy' | 'estimate' | 'delete' | null>(null);
  const close = (): void => setDialog(null);
  const grid = { costTableId: table.id, unit: costUnit(table) };

  async function remove(): Promise<readonly { message: string }[]> {
    const { payload, problems } = await mutate(DELETE, { costTableId: table.id });
    if (payload) router.push(href('data', 'costs'));
    return problems;
  }

  const estimate = canEdit && (
    <Button variant="default" leftSection={<IconRuler2 size={16} />} onClick={() => setDialog('estimate')}>
      Estimate
    </Button>
  );
  return (
    <Stack style={{ '--above': '336px' } as CSSProperties}>
      <Group gap="xs">
        <div style={{ flex: '1 1 220px', overflowWrap: 'anywhere' }}>
          <Title order={2}>{table.name}</Title>
          <Text c="dimmed">{describeDefaults(table)}</Text>
        </div>
        <SegmentedControl aria-label="Which costs" data={PARTS} value={part} onChange={setPart} />
        {canEdit && (
          <Group gap="xs" wrap="nowrap">
            <Button variant="default" onClick={() => setDialog('settings')}>
              Table settings
            </Button>
            <MoreMenu>
              <Menu.Item leftSection={<IconCopy size={16} />} onClick={() => setDialog('copy')}>
                Copy this table
              </Menu.Item>
              <Menu.Item leftSection={<IconTrash size={16} />} onClick={() => setDialog('delete')}>
                Delete this table
              </Menu.Item>
            </MoreMenu>
          </Group>
        )}
      </Group>
      {part === 'ports' ? <PortCosts {...grid} /> : <LaneCosts {...grid} tool={estimate} />}
      {dialog === 'settings' && <CostTableDialog edit={table} onClose={close} />}
      {dialog === 'copy' && (
        <CostTableDialog copy={table} onSaved={(id) => router.push(href('data', 'costs', id))} onClose={close} />
      )}
      {dialog === 'estimate' && <EstimateDialog table={table} onClose={close} />}
      {dialog === 'delete' && (
        <Confirm title={`Delete “${table.name}”?`} action="Delete" danger onConfirm={remove} onClose={close}>
          All its costs are deleted for the whole workspace. That cannot be undone.
        </Confirm>
      )}
    </Stack>
  );
}
