import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readByPort, readDemand, readScenario } from '../../apps/cli/input/files.js';
import { optimize, replay } from '../../engine/index.js';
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

function byCommand(file, warmup) {
  const replayed = (...flags) =>
    tareJson('simulate', file('scenario.json'), '--demand', file('demand.csv'), '--warmup', `${warmup}`, ...flags);
  return {
    thresholds: () => replayed('--thresholds', file('thresholds.json'), '--gradient'),
    matchBack: () => replayed('--policy', 'match-back'),
    balanced: () => tareJson('optimize', file('scenario.json'), '--method', 'balanced', '--periods', '50'),
  };
}

/** What the commands call, without a process and its threads to start for each result. */
function byFunction(file, warmup) {
  const read = () => readScenario(file('scenario.json'));
  const replayed = async (scenario, options) =>
    replay(scenario, { demand: await readDemand(file('demand.csv'), scenario), warmup, ...options });
  return {
    async thresholds() {
      const scenario = await read();
      const thresholds = await readByPort(file('thresholds.json'), 'threshold', scenario);
      return replayed(scenario, { thresholds, gradient: true });
    },
    matchBack: async () => replayed(await read(), { policy: 'match-back' }),
    balanced: async () => optimize(await read(), { method: 'balanced', periods: 50 }),
  };
}

describe.each([
  ...CASES.map((name) => [name, 'functions', byFunction]),
  ['six-ports-transit-low', 'command', byCommand],
])('the independent model’s results for %s, by the %s', (name, _, way) => {
  const file = (base) => `${FOLDER}/${name}/${base}`;
  const expected = JSON.parse(readFileSync(file('expected.json'), 'utf8'));
  const results = way(file, expected.warmup);

  it('match under the thresholds, gradient included', async () => {
    const { cost, expectedTotal, gradient = {} } = expected.threshold;
    const result = await results.thresholds();
    expectWithin(result.cost, cost, relative);
    expectWithin(result, { expectedTotal }, relative);
    expectWithin(result.gradient, gradient, absolute);
  });

  it('match under match-back', async () => {
    expectWithin((await results.matchBack()).cost, expected.matchBack.cost, relative);
  });

  it('match in the lower bound and the balanced thresholds', async () => {
    const result = await results.balanced();
    expectWithin(result, { lowerBound: expected.lowerBound }, relative);
    expectWithin(result.thresholds, expected.balancedThresholds ?? {}, absolute);
  });
});
