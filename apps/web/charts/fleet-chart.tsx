import type { EChartsOption, LineSeriesOption } from 'echarts';
import { type ReactNode, useMemo } from 'react';
import { formatNumber } from '@/format/numbers';
import type { Units } from '@/format/units';
import { amountAxis, Chart, stepAxis } from './chart';
import { usePalette } from './palette';

export interface FleetPoint {
  fleetSize: number;
  optimized: number;
  matchBack: number;
}

interface FleetChartProps {
  /** Of the optimized policy. */
  name: string;
  points: readonly FleetPoint[];
  best: FleetPoint;
  units: Units;
}

/** Both policies' cost against the fleet size, with the best size marked. */
export function FleetChart({ name, points, best, units }: FleetChartProps): ReactNode {
  const palette = usePalette();
  const option = useMemo((): EChartsOption => {
    const line = (label: string, key: keyof FleetPoint, color: string): LineSeriesOption => ({
      name: label,
      type: 'line',
      color,
      symbol: 'circle',
      symbolSize: 6,
      data: points.map((point) => [point.fleetSize, point[key]]),
    });
    return {
      legend: { data: [name, 'Match-back'] },
      tooltip: { trigger: 'axis', valueFormatter: (cost) => units.money(Number(cost)) },
      xAxis: stepAxis(`Fleet size (${units.unit})`, (size) => `A fleet of ${units.quantity(size)}`),
      yAxis: { ...amountAxis(units.moneyRate, false), boundaryGap: ['10%', 0] },
      series: [
        { ...line('Match-back', 'matchBack', palette.baseline), lineStyle: { type: 'dashed' } },
        line(name, 'optimized', palette.primary),
        {
          type: 'scatter',
          data: [[best.fleetSize, best.optimized]],
          symbolSize: 14,
          z: 5,
          tooltip: { show: false },
          itemStyle: { color: palette.accent, borderColor: palette.surface, borderWidth: 2, opacity: 1 },
          label: {
            show: true,
            position: 'bottom',
            align: best === points[0] ? 'left' : best === points.at(-1) ? 'right' : 'center',
            formatter: `Best: ${formatNumber(best.fleetSize)}`,
            color: palette.text,
            fontWeight: 600,
            textBorderColor: palette.surface,
            textBorderWidth: 3,
          },
        },
      ],
    };
  }, [name, points, best, units, palette]);
  const label = `Cost against fleet size. It is lowest with ${units.quantity(best.fleetSize)}, at ${units.money(best.optimized)}.`;
  return <Chart label={label} option={option} height={360} />;
}
