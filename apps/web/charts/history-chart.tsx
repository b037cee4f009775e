import type { EChartsOption } from 'echarts';
import { type ReactNode, useMemo } from 'react';
import { formatDay } from '@/format/dates';
import type { Units } from '@/format/units';
import { amountAxis, Chart } from './chart';
import { usePalette } from './palette';

interface HistoryChartProps {
  series: { periods: readonly { start: string; quantity: number }[]; mean: number; low: number; high: number };
  units: Units;
}

/** Each period's demand, over the model's mean and the band that should hold eight periods in ten. */
export function HistoryChart({ series, units }: HistoryChartProps): ReactNode {
  const palette = usePalette();
  const option = useMemo((): EChartsOption => {
    const { periods, mean, low, high } = series;
    const level = (value: number): number[] => periods.map(() => value);
    return {
      legend: {
        data: [
          'History',
          'Model mean',
          { name: 'Model’s 10–90% band', icon: 'roundRect', itemStyle: { opacity: 0.3 } },
        ],
        selectedMode: false,
      },
      tooltip: { trigger: 'axis', valueFormatter: (quantity) => units.quantity(Number(quantity)) },
      xAxis: { type: 'category', boundaryGap: false, data: periods.map(({ start }) => formatDay(start)) },
      yAxis: amountAxis(units.quantityRate, false),
      series: [
        {
          name: 'History',
          type: 'line',
          z: 4,
          color: palette.primary,
          symbol: 'circle',
          symbolSize: 4,
          showAllSymbol: periods.length <= 160,
          lineStyle: { width: 1.5 },
          data: periods.map(({ quantity }) => quantity),
        },
        // Unseen, but it makes the axis reach the foot of the band.
        { type: 'line', symbol: 'none', lineStyle: { opacity: 0 }, tooltip: { show: false }, data: level(low) },
        { name: 'Model mean', type: 'line', color: palette.accent, symbol: 'none', data: level(mean) },
        {
          name: 'Model’s 10–90% band',
          type: 'line',
          color: palette.accent,
          symbol: 'none',
          lineStyle: { opacity: 0 },
          markArea: {
            silent: true,
            itemStyle: { color: palette.accent, opacity: 0.14 },
            data: [[{ yAxis: low }, { yAxis: high }]],
          },
          tooltip: { valueFormatter: () => `${units.quantity(low)} to ${units.quantity(high)}` },
          data: level(high),
        },
      ],
    };
  }, [series, units, palette]);
  const label = `Demand in ${series.periods.length} ${units.periods}, against a model mean of ${units.quantity(series.mean)}`;
  return <Chart label={label} option={option} height={320} />;
}
