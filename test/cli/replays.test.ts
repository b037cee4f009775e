import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { inRepository, tareJson } from './tare.js';

const FOLDER = inRepository('test/fixtures/replays');
const CASES = readdirSync(FOLDER).filter((name) => name !== 'README.md');

function expectWithin(actual, expected, toleranceFor) {
  for (const [key, value] of Object.entries(expected)) {
    expect(Math.abs(actual[key] - value), key).toBeLessThanOrEqual(toleranceFor(value));
  }
}
const relative = (value) => 1e-6 * Math.max(1, Math.abs(value));
const absolute = () => 1e-4;

describe.each(CASES)('the independent model’s results for %s', (name) => {
  const file = (base) => `${FOLDER}/${name}/${base}`;
  const expected = JSON.parse(readFileSync(file('expected.json'), 'utf8'));
  const replay = (...flags) =>
    tareJson(
      'simulate',
      file('scenario.json'),
      '--demand',
      file('demand.csv'),
      '--warmup',
      `${expected.warmup}`,
      ...flags,
    );

  it('match under the thresholds, gradient included', async () => {
    const { cost, expectedTotal, gradient = {} } = expected.threshold;
    const result = await replay('--thresholds', file('thresholds.json'), '--gradient');
    expectWithin(result.cost, cost, relative);
    expectWithin(result, { expectedTotal }, relative);
    expectWithin(result.gradient, gradient, absolute);
  });

  it('match under match-back', async () => {
    expectWithin((await replay('--policy', 'match-back')).cost, expected.matchBack.cost, relative);
  });

  it('match in the lower bound and the balanced thresholds', async () => {
    const result = await tareJson('optimize', file('scenario.json'), '--method', 'balanced', '--periods', '50');
    expectWithin(result, { lowerBound: expected.lowerBound }, relative);
    expectWithin(result.thresholds, expected.balancedThresholds ?? {}, absolute);
  });
});
