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
import { type PointerEvent, type ReactNode, useEffect, useRef, useState } from 'react';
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

export const PLOT = {
  left: 4,
  right: 12,
  top: 2,
  bottom: 4,
  outerBoundsMode: 'same',
  outerBoundsContain: 'all',
} as const;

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

/** The first and last index of some steps along the level axis. */
export type Span = [first: number, last: number];

interface ChartProps {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  option: EChartsOption;
  height?: number;
  /** Told of the steps that the mouse is dragged over. A finger scrolls the page instead. */
  onDrag?: (span: Span, isDone: boolean) => void;
}

export function Chart({ label, option, height = 280, onDrag }: ChartProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const dragStart = useRef<number>(null);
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
    const motion = { animation: !reducedMotion, animationDuration: 0, animationDurationUpdate: 200 };
    chart.setOption({ grid: PLOT, ...motion, ...option }, { replaceMerge: ['series'] });
  }, [chart, option, reducedMotion]);

  function follow(event: PointerEvent<HTMLDivElement>): void {
    if (!chart || !onDrag || event.pointerType === 'touch') return;
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const point = [event.clientX - left, event.clientY - top];
    const [step] = chart.convertFromPixel('grid', point);
    if (event.type === 'pointerdown' && event.button === 0 && chart.containPixel('grid', point)) {
      dragStart.current = step;
      event.currentTarget.setPointerCapture(event.pointerId);
    }
    const start = dragStart.current;
    if (start === null) return;
    if (event.type === 'pointerup') dragStart.current = null;
    onDrag([Math.min(start, step), Math.max(start, step)], event.type === 'pointerup');
  }

  return (
    <div
      ref={container}
      role="img"
      aria-label={label}
      style={{ height, minWidth: 0 }}
      onPointerDown={follow}
      onPointerMove={follow}
      onPointerUp={follow}
    />
  );
}
