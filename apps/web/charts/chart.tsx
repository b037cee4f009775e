import { useReducedMotion } from '@mantine/hooks';
import type { EChartsOption, YAXisComponentOption } from 'echarts';
import { BarChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
} from 'echarts/components';
import { type EChartsType, init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { formatCompact, formatNumber } from '@/format/numbers';
import { FONT_FAMILY } from '@/theme/theme';
import { type Palette, usePalette } from './palette';

use([
  BarChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
  SVGRenderer,
]);

function chartTheme(palette: Palette): object {
  const axis = {
    axisLine: { show: false, lineStyle: { color: palette.line } },
    axisTick: { show: false },
    axisLabel: { color: palette.dimmed, hideOverlap: true },
    nameTextStyle: { color: palette.dimmed },
    splitLine: { lineStyle: { color: palette.line } },
  };
  return {
    textStyle: { fontFamily: FONT_FAMILY },
    categoryAxis: { ...axis, axisLabel: { ...axis.axisLabel, margin: 14 } },
    valueAxis: axis,
    legend: {
      top: 0,
      right: 0,
      left: 'auto',
      bottom: 'auto',
      itemWidth: 14,
      itemHeight: 8,
      itemGap: 16,
      textStyle: { color: palette.text },
    },
    tooltip: {
      backgroundColor: palette.surface,
      borderColor: palette.line,
      textStyle: { color: palette.text, fontSize: 13 },
      confine: true,
    },
  };
}

/** An upright axis of amounts, headed by their unit. */
export function amountAxis(unit: string, fromZero = true): Extract<YAXisComponentOption, { type?: 'value' }> {
  return {
    type: 'value',
    name: unit,
    nameGap: 18,
    nameTextStyle: { align: 'left' },
    scale: !fromZero,
    axisLabel: { formatter: formatCompact },
  };
}

/** A level axis of whole numbers. `describe` heads the tooltip. */
export function stepAxis(name: string, describe: (value: number) => string): EChartsOption['xAxis'] {
  return {
    type: 'value',
    name,
    nameLocation: 'middle',
    nameGap: 28,
    min: 'dataMin',
    max: 'dataMax',
    minInterval: 1,
    splitLine: { show: false },
    // The ends fall between the round numbers, and would crowd them.
    axisLabel: { formatter: formatNumber, showMaxLabel: false },
    axisPointer: { label: { formatter: ({ value }) => describe(Number(value)) } },
  };
}

interface ChartProps {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  option: EChartsOption;
  height?: number;
}

export function Chart({ label, option, height = 280 }: ChartProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<EChartsType>();
  const palette = usePalette();
  const reducedMotion = useReducedMotion(false, { getInitialValueInEffect: false });

  useEffect(() => {
    if (!container.current) return;
    const created = init(container.current, chartTheme(palette), { renderer: 'svg' });
    const observer = new ResizeObserver(() => created.resize());
    observer.observe(container.current);
    setChart(created);
    return () => {
      observer.disconnect();
      created.dispose();
    };
  }, [palette]);

  useEffect(() => {
    if (!chart || chart.isDisposed()) return;
    const grid = { left: 4, right: 12, top: 2, bottom: 4, outerBoundsMode: 'same', outerBoundsContain: 'all' };
    const motion = { animation: !reducedMotion, animationDuration: 0, animationDurationUpdate: 200 };
    chart.setOption({ grid, ...motion, ...option }, { replaceMerge: ['series'] });
  }, [chart, option, reducedMotion]);

  return <div ref={container} role="img" aria-label={label} style={{ height, minWidth: 0 }} />;
}
