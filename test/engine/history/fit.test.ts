import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { findUnreported } from '../../../engine/forecast/weekly-history.js';
import { coverageOf } from '../../../engine/history/coverage.js';
import { dayOfIso } from '../../../engine/history/days.js';
import { type FitOptions, fitFlows } from '../../../engine/history/fit.js';
import { patternFinder } from '../../../engine/history/patterns.js';
import { groupIntoPeriods } from '../../../engine/history/periods.js';
import { seriesFit } from '../../../engine/history/series.js';
import { historyWarnings } from '../../../engine/history/warnings.js';

const USUAL: FitOptions = { assumedVariation: 0.2 };

const historyOf = (...series: number[][]) => ({
  firstDay: dayOfIso('2024-01-01'),
  periodDays: 7,
  count: series[0].length,
  flows: series.map((quantities, index) => ({ from: 'A', to: `B${index}`, quantities })),
});

const fitted = (quantities: number[], options: Partial<FitOptions> = {}) =>
  fitFlows(historyOf(quantities), { ...USUAL, ...options })[0];

function draws(seed: string) {
  const uniform = seedrandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  function poisson(mean: number) {
    let count = 0;
    for (let product = uniform(); product > Math.exp(-mean); product *= uniform()) count++;
    return count;
  }
  return { uniform, normal, poisson };
}

const weeks = (count: number, valueAt: (week: number) => number) =>
  Array.from({ length: count }, (_, week) => valueAt(week));

describe('a fit of a feed that skipped two weeks, and three more at one port,', () => {
  const firstDay = dayOfIso('2025-04-07');
  const flows = ['A', 'B', 'C'].map((from) => {
    const isSent = (week) => week !== 10 && week !== 11 && !(from === 'C' && week >= 20 && week < 23);
    const sent = weeks(40, (week) => week).filter(isSent);
    return { from, to: 'Z', days: sent.map((week) => firstDay + 7 * week), quantities: sent.map(() => 100) };
  });
  const unreported = findUnreported(flows, coverageOf(flows[0].days));

  test.each([
    [7, null],
    [28, null],
    [7, 'history'],
  ])('reads none of them as zero, with periods of %d days and the distribution %s', (periodDays, distribution) => {
    const history = { ...groupIntoPeriods(flows, { firstDay, periodDays, count: 280 / periodDays }), unreported };
    const fit = fitFlows(history, { ...USUAL, distribution });
    expect(fit).toMatchObject(Array(3).fill({ mean: (100 * periodDays) / 7, sd: 0 }));
    expect(historyWarnings(history, USUAL).filter((text) => !text.startsWith('Thin'))).toEqual([
      expect.stringMatching(/from 2025-06-16 to 2025-06-29.*missing data/),
      expect.stringMatching(/C \(2025-08-25 to 2025-09-14\).*missing data/),
    ]);
  });
});

describe('a fit', () => {
  test('has the sample’s mean and deviation, zeros included', () => {
    expect(fitted([0, 100, 200, 100])).toMatchObject({ mean: 100, sd: expect.closeTo(Math.sqrt(20_000 / 3), 6) });
  });

  test('is normal for a steady flow, gamma for an uneven one, and Poisson for small counts', () => {
    const { normal, uniform, poisson } = draws('kinds');
    const series = [
      () => 100 + 10 * normal(),
      () => -100 * Math.log(uniform()),
      () => poisson(3),
      () => 5,
      () => 8 * poisson(0.4),
    ];
    expect(series.map((draw) => fitted(weeks(104, draw)).distribution)).toEqual([
      'normal',
      'gamma',
      'poisson',
      'normal',
      'gamma',
    ]);
  });

  test('weighs a period one half-life back half as much', () => {
    expect(fitted([30, 60], { halfLifePeriods: 1 }).mean).toBe(50);
  });

  test('assumes a deviation where a single period shows none', () => {
    expect(fitted([100])).toMatchObject({ mean: 100, sd: 20 });
  });

  test('keeps the periods themselves for resampling', () => {
    expect(fitted([0, 7, 2], { distribution: 'history' })).toMatchObject({
      distribution: 'history',
      history: [0, 7, 2],
    });
  });

  test.each([7, 28, 91])('of monthly totals finds the deviation of %s independent days', (periodDays) => {
    const { normal } = draws('months');
    const days = weeks(600, (month) => Date.UTC(1975, month, 1) / 86_400_000);
    const quantities = days
      .map(() => 3_044 + 10 * Math.sqrt(30.44) * normal())
      .map((total, month) => total + 100 * (Date.UTC(1975, month + 1, 1) / 86_400_000 - days[month]) - 3_044);
    const periods = { firstDay: days[0], periodDays, count: Math.floor(18_000 / periodDays) };
    const [flow] = fitFlows(groupIntoPeriods([{ from: 'A', to: 'B', days, quantities }], periods, 'month'), {
      ...USUAL,
      grain: 'month',
    });
    expect(flow.mean / (100 * periodDays)).toBeCloseTo(1, 2);
    expect(Math.abs(flow.sd / (10 * Math.sqrt(periodDays)) - 1)).toBeLessThan(0.12);
  });
});

describe('warnings', () => {
  const { normal } = draws('patterns');
  const warningsOf = (...series: number[][]) =>
    historyWarnings(historyOf(...series), USUAL).map((warning) => warning.split(/:| in /)[0]);

  test.each([
    ['steady demand', weeks(104, () => 100 + 15 * normal()), []],
    ['a short history', [90, 100, 110], ['Thin data']],
    ['growth', weeks(104, (week) => 100 + week / 2 + 15 * normal()), ['Trend']],
    ['a yearly wave', weeks(104, (week) => 100 + 25 * Math.sin(week / 8.3) + 15 * normal()), ['Season']],
    ['a holiday every year', weeks(156, (week) => (week % 52 === 6 ? 10 : 100) + 5 * normal()), ['Season']],
    ['a hole in the data', weeks(30, (week) => (week === 12 ? 0 : 100 + 15 * normal())), ['No flow has a booking']],
  ])('%s', (_, quantities, expected) => {
    expect(warningsOf(quantities)).toEqual(expected);
  });

  test('a flow with few bookings is named once it matters', () => {
    const rare = weeks(26, (week) => (week % 13 === 6 ? 100 : 0));
    expect(
      historyWarnings(
        historyOf(
          weeks(26, () => 100 + 20 * normal()),
          rare,
        ),
        USUAL,
      ),
    ).toEqual([expect.stringMatching(/^Thin data.*A → B1/)]);
  });

  test('chance alone is seldom taken for a pattern', () => {
    const find = patternFinder(104, 7);
    const found = weeks(1_000, () => Number(Object.values(find(weeks(104, () => 100 + 25 * normal()))).some(Boolean)));
    expect(found.filter(Boolean).length).toBeLessThan(6);
  });
});

describe('history against fit', () => {
  const seriesOf = (history: ReturnType<typeof historyOf>, options: Partial<FitOptions> = {}) =>
    seriesFit(fitFlows(history, { ...USUAL, ...options }), history, () => true, USUAL);

  test('a normal’s band is its mean give or take 1.28 deviations', () => {
    expect(seriesOf(historyOf([90, 100, 110]))).toMatchObject({
      low: expect.closeTo(87.18, 1),
      high: expect.closeTo(112.82, 1),
    });
  });

  test('the band of counts and of resampled periods lies on their values', () => {
    expect(seriesOf(historyOf([2, 4]), { distribution: 'poisson' })).toMatchObject({ low: 1, high: 5 });
    expect(seriesOf(historyOf(weeks(21, (week) => week)), { distribution: 'history' })).toMatchObject({
      low: 2,
      high: 18,
    });
  });

  test('flows that move together are added up, with a warning', () => {
    const { normal } = draws('together');
    const shared = weeks(52, () => Math.round(100 + 10 * normal()));
    expect(seriesOf(historyOf(shared, shared, shared))).toMatchObject({
      quantities: shared.map((quantity) => 3 * quantity),
      warnings: [expect.stringContaining('swings 1.7 times')],
    });
  });
});
