import { Badge, Group } from '@mantine/core';
import { type ReactNode, useMemo } from 'react';
import { FleetChart } from '@/charts/fleet-chart';
import { formatNumber, formatPercent } from '@/format/numbers';
import { amountsUpTo } from '@/format/units';
import { type Saving, SavingFigure } from '@/results/headline';
import { POLICY_NAMES } from '@/results/policies';
import { Figure, Figures } from '@/ui/figures';
import { Panel } from '@/ui/panel';
import { type Column, Table } from '@/ui/table';
import { Term } from '@/ui/term';
import type { ResultProps } from './policy-results';
import { PoolTable } from './pool-table';

type Point = ResultProps<'sweep'>['result']['points'][number];

const matchBackTotal = (point: Point): number => point.optimization.matchBack.cost.total + point.ownershipCost;

/** Its share is of match-back's cost as the table has it, with the cost of owning. */
function savingWithOwnership(point: Point): Saving {
  const { saving, matchBack } = point.optimization;
  const scale = matchBack.cost.total / matchBackTotal(point) || 0;
  const { percent, percentInterval: interval } = saving;
  return {
    ...saving,
    percent: scale * percent,
    percentInterval: interval && { low: scale * interval.low, high: scale * interval.high },
  };
}

export function SweepResult({ run, result: { points, bestFleetSize }, units }: ResultProps<'sweep'>): ReactNode {
  const bestIndex = points.findIndex(({ fleetSize }) => fleetSize === bestFleetSize);
  const best = points[bestIndex];
  const formatAmount = amountsUpTo(best.totalWithOwnership);
  const largest = points[points.length - 1];
  const perBox = largest.ownershipCost / largest.fleetSize || 0;
  const curve = useMemo(
    () =>
      points.map((point) => ({
        fleetSize: point.fleetSize,
        optimized: point.totalWithOwnership,
        matchBack: matchBackTotal(point),
      })),
    [points],
  );
  const money = (header: string, amountOf: (point: Point) => number): Column<Point> => ({
    header,
    unit: units.moneyRate,
    numeric: true,
    render: (point) => formatAmount(amountOf(point)),
  });
  const columns: Column<Point>[] = [
    {
      header: 'Fleet',
      unit: units.unit,
      render: (point) => (
        <Group gap="xs" wrap="nowrap">
          {formatNumber(point.fleetSize)} {point === best && <Badge color="green">Best</Badge>}
        </Group>
      ),
    },
    money('Repositioning', ({ optimization }) => optimization.cost.repositioning),
    money('Holding', ({ optimization }) => optimization.cost.holding),
    money('Leasing', ({ optimization }) => optimization.cost.leasing),
    ...(perBox > 0 ? [money('Owning', ({ ownershipCost }) => ownershipCost)] : []),
    { ...money('Total', () => 0), render: (point) => <b>{formatAmount(point.totalWithOwnership)}</b> },
    money('Match-back', matchBackTotal),
    money('Saving', ({ optimization }) => optimization.saving.amount),
  ];
  const change = (100 * (bestFleetSize - run.inputs.fleetSize)) / run.inputs.fleetSize;
  return (
    <>
      <Figures>
        <Figure lead label="Best fleet size" value={formatNumber(bestFleetSize)} unit={units.unit}>
          {change === 0 || !Number.isFinite(change)
            ? `The scenario has ${units.quantity(run.inputs.fleetSize)}.`
            : `${formatPercent(Math.abs(change))} ${change < 0 ? 'less' : 'more'} than the scenario’s ${units.quantity(run.inputs.fleetSize)}.`}
          <br />
          The best of the {points.length} sizes tried.
        </Figure>
        <Figure label="Cost at that size" value={formatAmount(best.totalWithOwnership)} unit={units.moneyRate}>
          {perBox > 0
            ? `With ${units.money(perBox)} per ${units.unit} and ${units.period} for `
            : 'Without the cost of '}
          <Term name="ownership">owning boxes</Term>.
        </Figure>
        <SavingFigure
          saving={savingWithOwnership(best)}
          isGuess={run.restsOnGuesses}
          baseline={<Term name="matchBack">match-back</Term>}
          units={units}
          lead={false}
          overbooks={best.optimization.matchBack.ignoresLimits}
        />
      </Figures>
      <PoolTable run={run} units={units} />
      <Panel
        title="Cost against fleet size"
        description="Too few boxes means leasing, and too many means storing them. Each size has its own best policy."
      >
        <FleetChart
          name={POLICY_NAMES[best.optimization.policy]}
          points={curve}
          best={curve[bestIndex]}
          units={units}
        />
      </Panel>
      <Panel title="Every size" flush>
        <Table label="Fleet sizes" columns={columns} rows={points} rowKey={({ fleetSize }) => fleetSize} />
      </Panel>
    </>
  );
}
