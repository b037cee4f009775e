import { init } from 'echarts';
import type { SweepPoint, SweepResult } from '../../../engine/results.js';
import type { Scenario } from '../../../engine/scenario/types.js';
import { unitOf } from '../../../engine/scenario/unit.js';

const CURVES: {
  name: string;
  color: string;
  type: 'solid' | 'dashed';
  costOf(point: SweepPoint): number | undefined;
}[] = [
  { name: 'Match-back', color: '#c2610c', type: 'solid', costOf: ({ matchBack }) => matchBack.cost.total },
  {
    name: 'Thresholds',
    color: '#1c64b8',
    type: 'solid',
    costOf: (point) => (point.thresholdPolicy ?? point).cost.total,
  },
  {
    name: 'Look-ahead',
    color: '#15803d',
    type: 'solid',
    costOf: ({ thresholdPolicy, cost }) => thresholdPolicy && cost.total,
  },
  { name: 'Lower bound', color: '#6b7280', type: 'dashed', costOf: ({ lowerBound }) => lowerBound },
];

/** Each policy's cost against the fleet size, as SVG. */
export function sweepFigure({ name, currency, ...scenario }: Scenario, { points }: SweepResult): string {
  const unit = unitOf(scenario);
  const withOwnership = points.some(({ ownershipCost }) => ownershipCost > 0) ? ', ownership included' : '';
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 720, height: 420 });
  chart.setOption({
    animation: false,
    backgroundColor: '#ffffff',
    textStyle: { fontFamily: 'sans-serif' },
    title: {
      text: name,
      left: 16,
      top: 12,
      textStyle: { fontSize: 15, width: 680, overflow: 'truncate' },
    },
    legend: { left: 16, top: 40, itemGap: 20 },
    grid: { left: 72, right: 32, top: 80, bottom: 56 },
    xAxis: { name: `Fleet size${unit ? ` (${unit})` : ''}`, nameLocation: 'middle', nameGap: 30, scale: true },
    yAxis: { name: `${currency ?? 'Cost'} a period${withOwnership}`, nameLocation: 'middle', nameGap: 52 },
    series: CURVES.filter(({ costOf }) => costOf(points[0]) !== undefined).map(({ name, color, type, costOf }) => ({
      type: 'line',
      name,
      color,
      lineStyle: { type },
      symbol: type === 'solid' ? 'circle' : 'none',
      data: points.map((point) => [point.fleetSize, (costOf(point) ?? 0) + point.ownershipCost]),
    })),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}
