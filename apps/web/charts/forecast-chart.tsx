import type { EChartsOption } from 'echarts';
import { type ReactNode, useMemo, useState } from 'react';
import { formatDay } from '@/format/dates';
import type { Units } from '@/format/units';
import { useIsNarrow } from '@/ui/use-is-narrow';
import { amountAxis, Chart, PLOT, type Span } from './chart';
import { usePalette } from './palette';

export interface ForecastWeek {
  start: string;
  mean: number;
  low: number;
  high: number;
  booked: number;
  withoutOverrides: number;
}

interface ForecastChartProps {
  history: readonly { start: string; quantity: number }[];
  weeks: readonly ForecastWeek[];
  thisWeek: string;
  units: Units;
  /** Makes the weeks from `thisWeek` on selectable, by a click or a drag. */
  onSelect?: (firstWeek: string, lastWeek: string) => void;
}

const BAND = '10–90% band';

/** History, then bookings under the forecast and the band that should hold eight weeks in ten. */
export function ForecastChart({ history, weeks, thisWeek, units, onSelect }: ForecastChartProps): ReactNode {
  const palette = usePalette();
  const isNarrow = useIsNarrow();
  const [dragged, setDragged] = useState<Span | null>(null);
  const starts = useMemo(() => [...history, ...weeks].map(({ start }) => start), [history, weeks]);
  const now = starts.indexOf(thisWeek);

  const option = useMemo((): EChartsOption => {
    const ahead = (pick: (week: ForecastWeek) => number | null): (number | null)[] => [
      ...history.map(() => null),
      ...weeks.map(pick),
    ];
    const hasOverrides = weeks.some(({ mean, withoutOverrides }) => mean !== withoutOverrides);
    const hasBookings = weeks.some(({ booked }) => booked > 0);
    const unseen = { type: 'line', stack: 'band', symbol: 'none', lineStyle: { opacity: 0 }, silent: true } as const;
    const bandAt = (index: number): string => {
      const week = weeks[index - history.length];
      return week ? `${units.quantity(week.low)} to ${units.quantity(week.high)}` : '–';
    };
    return {
      animation: false,
      grid: { ...PLOT, top: isNarrow ? 64 : 24 },
      legend: {
        data: [
          ...(history.length > 0 ? ['History'] : []),
          ...(hasBookings ? ['Booked'] : []),
          'Forecast',
          ...(hasOverrides ? ['Without overrides'] : []),
          { name: BAND, icon: 'roundRect', itemStyle: { opacity: 0.3 } },
        ],
        selectedMode: false,
      },
      tooltip: {
        trigger: 'axis',
        valueFormatter: (quantity) => (typeof quantity === 'number' ? units.quantity(quantity) : '–'),
      },
      xAxis: { type: 'category', data: starts.map(formatDay) },
      yAxis: amountAxis(units.quantityRate),
      series: [
        {
          name: 'History',
          type: 'line',
          color: palette.primary,
          symbol: 'none',
          lineStyle: { width: 1.5 },
          data: history.map(({ quantity }) => quantity),
        },
        {
          name: 'Booked',
          type: 'bar',
          color: palette.third,
          barMinWidth: 2,
          data: ahead(({ booked }) => booked || null),
        },
        {
          name: 'Forecast',
          type: 'line',
          z: 4,
          color: palette.accent,
          symbol: 'none',
          data: ahead(({ mean }) => mean),
          markLine: {
            silent: true,
            symbol: 'none',
            lineStyle: { color: palette.dimmed, type: 'dotted' },
            label: { formatter: 'This week', color: palette.dimmed },
            data: now < 0 ? [] : [{ xAxis: now }],
          },
          markArea: {
            silent: true,
            itemStyle: { color: palette.primary, opacity: 0.15 },
            data: dragged ? [[{ xAxis: dragged[0] }, { xAxis: dragged[1] }]] : [],
          },
        },
        {
          name: 'Without overrides',
          type: 'line',
          color: palette.baseline,
          symbol: 'none',
          lineStyle: { type: 'dashed', width: 1.5 },
          data: hasOverrides ? ahead(({ withoutOverrides }) => withoutOverrides) : [],
        },
        { ...unseen, tooltip: { show: false }, data: ahead(({ low }) => low) },
        {
          ...unseen,
          name: BAND,
          color: palette.accent,
          areaStyle: { opacity: 0.16 },
          tooltip: { valueFormatter: (_, index) => bandAt(index) },
          data: ahead(({ low, high }) => high - low),
        },
      ],
    };
  }, [history, weeks, starts, now, dragged, units, palette, isNarrow]);

  function onDrag([first, last]: Span, isDone: boolean): void {
    const span: Span | null = last < now ? null : [Math.max(first, now), Math.min(last, starts.length - 1)];
    setDragged(isDone ? null : span);
    if (isDone && span) onSelect?.(starts[span[0]], starts[span[1]]);
  }

  const label = `${history.length} weeks of history and ${weeks.length} of forecast. The grid below has the figures.`;
  return <Chart label={label} option={option} height={isNarrow ? 380 : 340} onDrag={onSelect && onDrag} />;
}
