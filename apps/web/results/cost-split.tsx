import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { amountsUpTo, type Units } from '@/format/units';
import { Swatch } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { Change } from './change';
import classes from './results.module.css';

export interface CostSplit {
  total: number;
  repositioning: number;
  holding: number;
  leasing: number;
}

export interface NamedCost {
  name: string;
  cost: CostSplit;
}

const PARTS = [
  { key: 'repositioning', label: 'Repositioning', color: 'var(--tare-surplus)' },
  { key: 'holding', label: 'Holding', color: 'var(--tare-holding)' },
  { key: 'leasing', label: 'Leasing', color: 'var(--tare-deficit)' },
] as const;

type Row = (typeof PARTS)[number] | { key: 'total' };

interface CostSplitPanelProps {
  /** With two, the last column tells how the second differs from the first. */
  costs: NamedCost[];
  units: Units;
  description?: string;
}

export function CostSplitPanel({ costs, units, description }: CostSplitPanelProps): ReactNode {
  const largest = Math.max(...costs.map(({ cost }) => cost.total));
  const formatAmount = amountsUpTo(largest);
  const columns: Column<Row>[] = [
    {
      header: 'Cost',
      pinned: true,
      render: (row) =>
        row.key === 'total' ? (
          <b>Total</b>
        ) : (
          <span style={{ whiteSpace: 'nowrap' }}>
            <Swatch color={row.color} />
            <Term name={row.key}>{row.label}</Term>
          </span>
        ),
    },
    ...costs.map(({ name, cost }) => ({
      header: name,
      unit: units.moneyRate,
      numeric: true,
      render: ({ key }: Row) => (key === 'total' ? <b>{formatAmount(cost.total)}</b> : formatAmount(cost[key])),
    })),
  ];
  if (costs.length === 2) {
    columns.push({
      header: 'Change',
      unit: units.moneyRate,
      numeric: true,
      render: ({ key }) => <Change by={costs[1].cost[key] - costs[0].cost[key]} format={formatAmount} isCost />,
    });
  }
  return (
    <Panel title="Cost split" description={description ?? `The long-run average per ${units.period}.`} flush>
      <Stack gap={10} px={20} pt={16} pb={8} aria-hidden>
        {costs.map(({ name, cost }) => (
          <div key={name} className={classes.barRow}>
            <Text size="xs" c="dimmed" truncate>
              {name}
            </Text>
            <div className={classes.bar} style={{ width: `${largest > 0 ? (100 * cost.total) / largest : 0}%` }}>
              {PARTS.filter(({ key }) => cost[key] > 0).map(({ key, color }) => (
                <span key={key} style={{ flexGrow: (100 * cost[key]) / cost.total, background: color }} />
              ))}
            </div>
          </div>
        ))}
      </Stack>
      <Table<Row> label="Cost split" columns={columns} rows={[...PARTS, { key: 'total' }]} rowKey={({ key }) => key} />
    </Panel>
  );
}
