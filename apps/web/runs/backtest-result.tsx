import { SegmentedControl } from '@mantine/core';
import type { EChartsOption } from 'echarts';
import { type ReactNode, useMemo } from 'react';
import { amountAxis, Chart, PLOT } from '@/charts/chart';
import { usePalette } from '@/charts/palette';
import { formatDay } from '@/format/dates';
import { formatNumber, formatPercent } from '@/format/numbers';
import { amountsUpTo, type Units } from '@/format/units';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { Change } from '@/results/change';
import { CostSplitPanel } from '@/results/cost-split';
import { COST } from '@/results/fragments';
import { GuessBadge } from '@/results/headline';
import { Figure, Figures } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import { useIsNarrow } from '@/ui/use-is-narrow';
import { useUrlState } from '@/ui/use-url-state';

export const BACKTEST = graphql(
  `
    fragment Backtest on Backtest {
      fittedFrom fittedPeriods warnings
      periods { start quantity optimized { total } matchBack { total } approved { total } lookAhead { total } }
      optimized { ...Cost }
      matchBack { ...Cost }
      approved { ...Cost }
      lookAhead { ...Cost }
      predicted { total }
      predictedLookAhead { total }
      lookAheadSavingOverThresholds { amount percent }
      lookAheadSavingOverMatchBack { amount percent }
      savingOverMatchBack { amount percent }
      savingOverApproved { amount percent }
    }
  `,
  [COST],
);

type Backtest = FragmentOf<typeof BACKTEST>;
type Period = Backtest['periods'][number];

interface BacktestProps {
  result: Backtest;
  units: Units;
}

const POLICIES = [
  { key: 'matchBack', name: 'Match-back', color: 'baseline' },
  { key: 'approved', name: 'Approved', color: 'third' },
  { key: 'optimized', name: 'Thresholds', color: 'primary' },
  { key: 'lookAhead', name: 'Look-ahead', color: 'accent' },
] as const;

const inWords = (percent: number): string =>
  Math.abs(percent) < 0.05
    ? 'About the same cost.'
    : `${formatPercent(Math.abs(percent))} ${percent < 0 ? 'more' : 'less'} cost.`;

/** The children come after its figures. */
export function BacktestResult({
  result,
  units,
  isGuess,
  children,
}: BacktestProps & { isGuess: boolean; children: ReactNode }): ReactNode {
  const { periods, savingOverApproved, optimized, lookAhead, lookAheadSavingOverThresholds } = result;
  // The page is about the look-ahead policy where that took part.
  const lead = lookAhead ? 'lookAhead' : 'optimized';
  const savingOverMatchBack = result.lookAheadSavingOverMatchBack ?? result.savingOverMatchBack;
  const predicted = result.predictedLookAhead ?? result.predicted;
  const excess = (period: Period): number => (period[lead]?.total ?? 0) - period.matchBack.total;
  const formatAmount = amountsUpTo(optimized.total);
  const policies = POLICIES.filter(({ key }) => result[key]);
  const wins = periods.filter((period) => excess(period) < 0).length;
  const columns: Column<Period>[] = [
    { header: 'Starting', render: ({ start }) => formatDay(start) },
    { header: 'Demand', unit: units.unit, numeric: true, render: ({ quantity }) => formatNumber(quantity) },
    ...policies.map(({ key, name }) => ({
      header: name,
      unit: units.currency,
      numeric: true,
      render: (period: Period) => formatAmount(period[key]?.total ?? 0),
    })),
    {
      header: `${lookAhead ? 'Look-ahead against' : 'Against'} match-back`,
      unit: units.currency,
      numeric: true,
      render: (period) => <Change by={excess(period)} format={formatAmount} isCost />,
    },
  ];
  return (
    <>
      <Figures>
        <Figure
          lead
          label={
            <>
              {lookAhead ? 'Look-ahead’s saving' : 'Saving'} over <Term name="matchBack">match-back</Term>{' '}
              {isGuess && <GuessBadge />}
            </>
          }
          value={formatAmount(savingOverMatchBack.amount)}
          unit={units.moneyRate}
        >
          <b>{inWords(savingOverMatchBack.percent)}</b> Cheaper in {wins} of {periods.length} {units.periods}. One
          history is one sample, so there is no interval.
        </Figure>
        <Figure
          label="Cost on the later history"
          value={formatAmount((lookAhead ?? optimized).total)}
          unit={units.moneyRate}
        >
          From the earlier history, the model expected {formatAmount(predicted.total)} {units.moneyRate}.
        </Figure>
        {lookAheadSavingOverThresholds && (
          <Figure
            label={
              <>
                Saving over <Term name="threshold">thresholds</Term>
              </>
            }
            value={formatAmount(lookAheadSavingOverThresholds.amount)}
            unit={units.moneyRate}
          >
            <b>{inWords(lookAheadSavingOverThresholds.percent)}</b>
          </Figure>
        )}
        {savingOverApproved && !lookAhead && (
          <Figure
            label={
              <>
                Saving over the approved <Term name="policy">policy</Term>
              </>
            }
            value={formatAmount(savingOverApproved.amount)}
            unit={units.moneyRate}
          >
            <b>{inWords(savingOverApproved.percent)}</b>
          </Figure>
        )}
      </Figures>
      {children}
      <PeriodChart result={result} units={units} />
      <CostSplitPanel
        costs={policies.map(({ key, name }) => ({ name, cost: result[key] ?? optimized }))}
        units={units}
        description={`The average of the replayed ${units.periods}.`}
      />
      <Panel title="Period by period" flush>
        <Table
          label="Replayed periods"
          columns={columns}
          rows={periods}
          rowKey={({ start }) => start}
          maxHeight={520}
        />
      </Panel>
    </>
  );
}

function PeriodChart({ result, units }: BacktestProps): ReactNode {
  const palette = usePalette();
  const isNarrow = useIsNarrow();
  const [view, setView] = useUrlState('view', 'each');
  const option = useMemo((): EChartsOption => {
    function costsOf(key: (typeof POLICIES)[number]['key']): number[] {
      let sum = 0;
      return result.periods.map((period) => {
        sum = (view === 'sum' ? sum : 0) + (period[key]?.total ?? 0);
        return sum;
      });
    }
    return {
      legend: {},
      grid: { ...PLOT, top: isNarrow ? 64 : 2 },
      tooltip: { trigger: 'axis', valueFormatter: (cost) => units.money(Number(cost)) },
      xAxis: { type: 'category', boundaryGap: false, data: result.periods.map(({ start }) => formatDay(start)) },
      yAxis: amountAxis(view === 'sum' ? units.currency : units.moneyRate),
      series: POLICIES.filter(({ key }) => result[key]).map(({ key, name, color }) => ({
        name,
        type: 'line',
        color: palette[color],
        symbol: 'circle',
        symbolSize: 4,
        // The approved policy often costs nearly the same, and would vanish under a line of its own width.
        lineStyle:
          key === 'approved' ? { width: 6, opacity: 0.55 } : { type: key === 'matchBack' ? 'dashed' : 'solid' },
        data: costsOf(key),
      })),
    };
  }, [result, units, palette, view, isNarrow]);
  const views = [
    { value: 'each', label: 'Each period' },
    { value: 'sum', label: 'Running total' },
  ];
  return (
    <Panel
      title="What each policy would have cost"
      description={`The ${result.lookAhead ? 'policies' : 'thresholds'} come from the ${result.fittedPeriods} ${units.periods} from ${formatDay(result.fittedFrom)} alone, and never saw the demand replayed here.`}
      actions={<SegmentedControl aria-label="View" size="xs" data={views} value={view} onChange={setView} />}
    >
      <Chart
        label="The cost of each policy, period by period. The table below has the figures."
        option={option}
        height={340}
      />
    </Panel>
  );
}
