import { describe, expect, it } from 'vitest';
import { compare, simulate } from '../../../engine/index.js';
import { studentQuantile } from '../../../engine/runs/statistics.js';
import { coveringThresholds, synthetic } from '../support/scenarios.js';

const TRIALS = 200;
const seeds = Array.from({ length: TRIALS }, (_, seed) => `trial ${seed}`);

/** Of 200 true 95% intervals, from 180 to 198 cover the value, but for a chance of 0.2%. */
function expectCoverage(intervals, truth) {
  const covering = intervals.filter(({ low, high }) => low <= truth && truth <= high).length;
  expect(covering).toBeGreaterThanOrEqual(180);
  expect(covering).toBeLessThanOrEqual(198);
}

it.each([
  [1, 12.706],
  [5, 2.571],
  [7, 2.365],
  [19, 2.093],
  [999, 1.962],
])('Student’s t with %d degrees of freedom is %d', (degrees, value) => {
  expect(studentQuantile(degrees)).toBeCloseTo(value, 2);
});

describe.each([
  ['without lags', {}, 1.2],
  ['with lags', { transit: 4 }, 2],
])('%s, 95 in 100 intervals cover the long-run', (name, shape, cover) => {
  const scenario = synthetic(name, { ports: 3, ...shape });
  const [candidate, baseline] = [cover, 0.85 * cover].map((each) => coveringThresholds(scenario, each));
  const longRun = compare(scenario, { candidate, baseline, seed: 'truth', periods: 100_000, warmup: 200 });

  it('cost and saving, from replications', async () => {
    const trials = await Promise.all(
      seeds.map((seed) => compare(scenario, { candidate, baseline, seed, periods: 250, warmup: 100 })),
    );
    const truth = await longRun;
    expectCoverage(
      trials.map((trial) => trial.candidate.costInterval),
      truth.candidate.cost.total,
    );
    expectCoverage(
      trials.map(({ saving }) => saving.interval),
      truth.saving.amount,
    );
    expectCoverage(
      trials.map(({ saving }) => saving.percentInterval),
      truth.saving.percent,
    );
  });

  it('cost, from batches of one run', async () => {
    const trials = await Promise.all(
      seeds.map((seed) => simulate(scenario, { thresholds: candidate, seed, periods: 2_100 })),
    );
    expectCoverage(
      trials.map(({ costInterval }) => costInterval),
      (await longRun).candidate.cost.total,
    );
  });
});
