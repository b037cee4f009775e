import type { EChartsOption, LineSeriesOption } from 'echarts';
import { type ReactNode, useMemo } from 'react';
import { amountAxis, Chart, PLOT } from '@/charts/chart';
import { usePalette } from '@/charts/palette';
import { formatDayWithoutYear } from '@/format/dates';
import type { Units } from '@/format/units';
import { type FragmentOf, graphql } from '@/graphql/graphql';
import { useIsNarrow } from '@/ui/use-is-narrow';

const STOCK = graphql(`fragment Stock on StockOutlook { low mean high shortChance position }`);

export const PERIOD = graphql(
  `fragment Period on PeriodOutlook { startsOn withPlan { ...Stock } withoutPlan { ...Stock } }`,
  [STOCK],
);

export type Period = FragmentOf<typeof PERIOD>;
type Stock = FragmentOf<typeof STOCK>;

const NAMES = {
  withPlan: 'With the plan',
  withoutPlan: 'Without',
  position: 'Stock and boxes under way',
  threshold: 'Threshold',
};

/** A band is drawn as its height on top of an unseen line. Sharing the mean's name lets the legend switch all three. */
function meanWithBand(name: string, color: string, stocks: Stock[], z: number): LineSeriesOption[] {
  const band = { name, color, type: 'line', stack: name, stackStrategy: 'all', symbol: 'none', silent: true } as const;
  const unseen = { ...band, lineStyle: { opacity: 0 }, tooltip: { show: false } };
  return [
    { id: name, name, color, z, type: 'line', data: stocks.map(({ mean }) => mean), symbol: 'circle', symbolSize: 6 },
    { ...unseen, id: `${name} low`, data: stocks.map(({ low }) => low) },
    { ...unseen, id: `${name} band`, data: stocks.map(({ low, high }) => high - low), areaStyle: { opacity: 0.16 } },
  ];
}

interface OutlookChartProps {
  port: string;
  periods: Period[];
  threshold: number;
  units: Units;
}

export function OutlookChart({ port, periods, threshold, units }: OutlookChartProps): ReactNode {
  const palette = usePalette();
  const isNarrow = useIsNarrow();
  const option = useMemo((): EChartsOption => {
    const [withPlan, withoutPlan] = [
      periods.map((period) => period.withPlan),
      periods.map((period) => period.withoutPlan),
    ];
    const guide = (name: string, color: string, data: number[], type: 'dashed' | 'dotted'): LineSeriesOption => ({
      ...{ id: name, name, color, data, type: 'line', symbol: 'none' },
      lineStyle: { type, width: type === 'dotted' ? 2.5 : 1.5 },
    });
    const zero = {
      silent: true,
      symbol: 'none',
      label: { show: false },
      lineStyle: { color: palette.dimmed, type: 'solid' as const },
      data: [{ yAxis: 0 }],
    };
    return {
      grid: { ...PLOT, top: isNarrow ? 56 : PLOT.top },
      legend: { data: Object.values(NAMES), icon: 'roundRect', itemHeight: 3 },
      tooltip: { trigger: 'axis', valueFormatter: (stock) => units.quantity(Number(stock)) },
      xAxis: {
        type: 'category',
        boundaryGap: false,
        data: periods.map(({ startsOn }) => formatDayWithoutYear(startsOn)),
      },
      yAxis: amountAxis(units.unit),
      series: [
        ...meanWithBand(NAMES.withPlan, palette.primary, withPlan, 4),
        ...meanWithBand(NAMES.withoutPlan, palette.baseline, withoutPlan, 3),
        {
          ...guide(
            NAMES.threshold,
            palette.accent,
            periods.map(() => threshold),
            'dashed',
          ),
          markLine: zero,
        },
        guide(
          NAMES.position,
          palette.third,
          withPlan.map(({ position }) => position),
          'dotted',
        ),
      ],
    };
  }, [periods, threshold, units, palette, isNarrow]);
  return <Chart label={`Projected stock at ${port}. The table below has its figures.`} option={option} height={300} />;
}
