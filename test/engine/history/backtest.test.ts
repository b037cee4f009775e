import { expect, test } from 'vitest';
import { backtest } from '../../../engine/history/backtest.js';
import { dayOfIso } from '../../../engine/history/days.js';
import { parseScenario } from '../../../engine/index.js';

const scenarioWith = (lag: number, fleetSize: number) =>
  parseScenario({
    format: 'tare.scenario/1',
    fleetSize,
    ports: ['A', 'B'].map((code) => ({ code, holdingCost: 1, leasingCost: 20 })),
    lanes: [{ from: 'B', to: 'A', cost: 5, transitPeriods: lag }],
    demand: [{ from: 'A', to: 'B', mean: 10, sd: 0, returnPeriods: lag }],
  });

const options = (later: number[], thresholds: Record<string, number>) => ({
  demand: {
    firstDay: dayOfIso('2026-01-05'),
    periodDays: 7,
    count: 4 + later.length,
    flows: [{ from: 'A', to: 'B', quantities: [10, 10, 10, 10, ...later] }],
  },
  testPeriods: later.length,
  method: 'balanced' as const,
  thresholds,
});

test('each period costs what working it out by hand gives', async () => {
  const result = await backtest(scenarioWith(0, 12), options([10, 15, 4], { A: 12, B: 0 }));
  // A starts each period with all 12 boxes, and B returns what it received in the period before.
  expect(result.periods.map(({ start, quantity, approved }) => [start, quantity, approved])).toEqual([
    ['2026-02-02', 10, { repositioning: 50, holding: 2, leasing: 0, total: 52 }],
    ['2026-02-09', 15, { repositioning: 50, holding: 0, leasing: 60, total: 110 }],
    ['2026-02-16', 4, { repositioning: 75, holding: 8, leasing: 0, total: 83 }],
  ]);
  expect(result.approved?.total).toBeCloseTo(245 / 3);
  expect(result.savingOverMatchBack.amount).toBeCloseTo(result.matchBack.total - result.optimized.total);
});

test('pipelines are full when costs begin to count, even where the earlier history is shorter than they are', async () => {
  const { periods } = await backtest(scenarioWith(5, 110), options([10, 10], { A: 60, B: 0 }));
  expect(periods.flatMap(({ approved, matchBack }) => [approved?.repositioning, matchBack.repositioning])).toEqual([
    50, 50, 50, 50,
  ]);
});
