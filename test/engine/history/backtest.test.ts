import { describe, expect, test } from 'vitest';
import { average } from '../../../engine/arrays.js';
import { backtest, leasingIsOfOneSize } from '../../../engine/history/backtest.js';
import { dayOfIso } from '../../../engine/history/days.js';
import { startingEarlier } from '../../../engine/history/walk-forward.js';
import { parseScenario } from '../../../engine/index.js';
import { syntheticDemand } from '../support/synthetic-demand.js';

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

describe('walking forward', () => {
  const { mondays, flows } = syntheticDemand(4, {
    calendar: 'steps',
    ports: 1,
    flowsPerPort: 1,
    size: 100,
    variation: 0.08,
    weeks: 130,
    endsOn: '2026-11-16',
  });
  const [{ from, to, quantities, means }] = flows;
  const scenario = parseScenario({
    format: 'tare.scenario/2',
    startsOn: '2026-12-23',
    fleetSize: Math.round(9.3 * means[0]),
    ports: [from, to].map((code) => ({ code, holdingCost: code === to ? 1 : 4, leasingCost: 40 })),
    lanes: [{ from: to, to: from, cost: 5, transitPeriods: 3 }],
    demand: [{ from, to, mean: 1, sd: 0, returnPeriods: 3 }],
  });
  const run = (history: number[]) =>
    backtest(scenario, {
      demand: { firstDay: mondays[0], periodDays: 7, count: 130, flows: [{ from, to, quantities: history }] },
      testPeriods: 22,
      forecast: {},
    });
  const asItWas = run(quantities);

  test('look-ahead meets the peak season that thresholds miss, at about the cost that was expected', async () => {
    const { lookAhead, optimized, predictedLookAhead, predicted, periods } = await asItWas;
    expect(periods[0].start).toBe('2026-06-15');
    expect(lookAhead?.total).toBeLessThan(optimized.total);
    expect(average(periods.map((period) => period.lookAhead?.total ?? 0))).toBeCloseTo(lookAhead?.total ?? 0);
    expect((lookAhead?.total ?? 0) / (predictedLookAhead?.total ?? 0)).toBeCloseTo(1, 0.5);
    expect(leasingIsOfOneSize(predicted, optimized)).toBe(true);
  });

  test('no period knows a later one, and each learns from the earlier ones', async () => {
    const [before, after] = await Promise.all([
      asItWas,
      run(quantities.map((quantity, week) => quantity * (week >= 118 ? 0.4 : 1))),
    ]);
    expect(after.periods.slice(0, 10)).toEqual(before.periods.slice(0, 10));
    expect(after.predictedLookAhead).toEqual(before.predictedLookAhead);
    // The policy comes to hold less at the dear port than the thresholds, which still expect the old demand.
    const last = after.periods[21];
    expect(last.lookAhead?.holding).toBeLessThan(0.85 * last.optimized.holding);
  });

  test('ships keep their weekdays, and seasons their dates, when the start moves back', () => {
    const calls = [from, to].map((port, index) => ({ port, day: 1 + 20 * index, slots: 9 }));
    const services = [{ code: 'S', everyDays: 14, roundTripDays: 42, calls, sailings: [{ voyage: 0, blank: true }] }];
    const earlier = startingEarlier({ ...scenario, services, seasons: { peak: [1, 2, 3, 4] } }, 3);
    expect(earlier).toMatchObject({ startsOn: '2026-12-02', seasons: { peak: [2, 3, 4, 1] } });
    expect(earlier.services).toEqual([
      {
        ...services[0],
        sailings: undefined,
        calls: [
          { ...calls[0], day: 8 },
          { ...calls[1], day: 28 },
        ],
      },
    ]);
  });
});

test.each([
  [708, 87_543, false],
  [50_000, 120_000, true],
  [100, 900, true],
  [90_000, 0, false],
])('leasing of %i and %i in a cost of 700,000 is of one size: %s', (expected, found, isIt) => {
  const cost = (leasing: number) => ({ total: 700_000, repositioning: 700_000 - leasing, holding: 0, leasing });
  expect(leasingIsOfOneSize(cost(expected), cost(found))).toBe(isIt);
});
