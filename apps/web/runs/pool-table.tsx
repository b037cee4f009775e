import type { ReactNode } from 'react';
import { formatNumber, formatPercent } from '@/format/numbers';
import { amountsUpTo, type Units } from '@/format/units';
import { describeFleet } from '@/results/fleet';
import { TextLink } from '@/ui/link';
import { Panel } from '@/ui/panel';
import { type Column, Note, Table } from '@/ui/table';
import type { FinishedRun, PoolRow } from './result-query';

const SHARING =
  'Each pool is simulated on its share of the slots. On every leg it gets what its steady flow of empties needs there, ' +
  'and a part of the rest. A plan is not bound by these shares: it loads all types together.';

const COST_PARTS = [
  ['repositioning', 'Moving'],
  ['holding', 'Holding'],
  ['leasing', 'Leasing'],
  ['total', 'Total'],
] as const;

const costOf = ({
  optimization,
  simulation,
  comparison,
  backtest,
}: PoolRow): Record<(typeof COST_PARTS)[number][0], number> | null =>
  (optimization ?? simulation ?? comparison?.candidate)?.cost ?? backtest?.lookAhead ?? null;

const savingOf = ({ optimization, comparison, backtest }: PoolRow): { amount: number; percent: number } | null =>
  (optimization ?? comparison)?.saving ?? backtest?.lookAheadSavingOverMatchBack ?? null;

/** Shows nothing for a run of one pool. */
export function PoolTable({ run: { pools, sweep }, units }: { run: FinishedRun; units: Units }): ReactNode {
  if (pools.length < 2) return null;
  const [first] = pools;
  const formatAmount = amountsUpTo(Math.max(...pools.map((pool) => costOf(pool)?.total ?? 0)));
  const boxes = (count: number, { unit }: PoolRow): string =>
    `${formatNumber(Math.round(count))} ${unit === 'TEU' ? 'TEU' : 'boxes'}`;
  const figure = (header: string, render: Column<PoolRow>['render'], unit?: string): Column<PoolRow> => ({
    header,
    unit,
    numeric: true,
    render,
  });
  const columns = [
    {
      header: 'Pool',
      render: ({ key, name }: PoolRow) => (
        <TextLink href={`?pool=${key}`} fw={560} style={{ whiteSpace: 'nowrap' }}>
          {name}
        </TextLink>
      ),
    },
    figure('Fleet', (pool) => (
      <>
        {boxes(pool.fleet.size, pool)}
        <Note>{describeFleet(pool.fleet)}</Note>
      </>
    )),
    sweep && figure('Its best size', (pool) => <b>{boxes(pool.sweep?.bestFleetSize ?? 0, pool)}</b>),
    first.slotShare !== null && {
      ...figure('Slots', ({ slotShare }) => formatPercent(100 * (slotShare ?? 0), 0), 'of all'),
      wideOnly: true,
    },
    ...(costOf(first) ? COST_PARTS : []).map(([part, header]) => ({
      ...figure(header, (pool) => formatAmount(costOf(pool)?.[part] ?? 0), units.moneyRate),
      wideOnly: part !== 'total',
    })),
    savingOf(first) &&
      figure(
        'Saving',
        (pool) => (
          <>
            {formatAmount(savingOf(pool)?.amount ?? 0)}
            <Note>{formatPercent(savingOf(pool)?.percent ?? 0)}</Note>
          </>
        ),
        units.moneyRate,
      ),
  ];
  return (
    <Panel title="By pool" description={first.slotShare !== null && SHARING} flush>
      <Table label="Pools" columns={columns.filter((column) => !!column)} rows={pools} rowKey={({ key }) => key} />
    </Panel>
  );
}
