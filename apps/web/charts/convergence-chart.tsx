import type { EChartsOption } from 'echarts';
import { type ReactNode, useMemo } from 'react';
import type { Units } from '@/format/units';
import { amountAxis, Chart, stepAxis } from './chart';
import { usePalette } from './palette';

interface ConvergenceChartProps {
  points: readonly { iteration: number; cost: number }[];
  units: Units;
  height?: number;
}

export function ConvergenceChart({ points, units, height }: ConvergenceChartProps): ReactNode {
  const palette = usePalette();
  const option = useMemo(
    (): EChartsOption => ({
      tooltip: { trigger: 'axis', valueFormatter: (cost) => units.money(Number(cost)) },
      xAxis: stepAxis('Search step', (step) => `Step ${step}`),
      // Without a least step, a search that began at the best would show rounding noise as a cliff.
      yAxis: {
        ...amountAxis(units.moneyRate, false),
        minInterval: Number(((points[0]?.cost ?? 0) / 5_000).toPrecision(1)),
      },
      series: {
        id: 'cost',
        name: 'Best cost so far',
        type: 'line',
        data: points.map(({ iteration, cost }) => [iteration, cost]),
        color: palette.primary,
        showSymbol: points.length < 30,
        symbol: 'circle',
        symbolSize: 5,
        areaStyle: { opacity: 0.08, origin: 'start' },
      },
    }),
    [points, units, palette],
  );
  const [first, last] = [points[0], points.at(-1)];
  const label = last
    ? `Cost curve: from ${units.money(first.cost)} to ${units.money(last.cost)} in ${points.length} steps`
    : 'Cost curve: no steps yet';
  return <Chart label={label} option={option} height={height} />;
}
