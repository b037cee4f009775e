import { describe, expect, it } from 'vitest';
import { simulate } from '../../../engine/index.js';
import { compileNetwork } from '../../../engine/network/network.js';
import { drawSearchPath, evaluateOnPath } from '../../../engine/optimizers/search-path.js';
import { toByPort, toVector } from '../../../engine/scenario/by-port.js';
import { coveringThresholds, synthetic, withEvenStock } from '../support/scenarios.js';

const NUDGE = 1e-6;
const HORIZON = { periods: 120, warmup: 15 };

async function expectSlopes(gradient, thresholds, costAt) {
  expect(Math.max(...Object.values(gradient).map(Math.abs))).toBeGreaterThan(0.1);
  for (const [code, threshold] of Object.entries(thresholds)) {
    const above = await costAt({ ...thresholds, [code]: threshold + NUDGE });
    const below = await costAt({ ...thresholds, [code]: threshold - NUDGE });
    expect(gradient[code], code).toBeCloseTo((above - below) / (2 * NUDGE), 2);
  }
}

describe.each([
  ['thresholds below the fleet', {}, 1.1],
  ['thresholds above the fleet', {}, 1.4],
  ['even trade', { imbalance: 0 }, 1.15],
  ['cheaper detours', { costNoise: 1 }, 1.3],
  ['a tiny fleet', { cover: 0.1 }, 0.3],
  ['lags and low thresholds', { transit: 5 }, 1.2],
  ['lags and high thresholds', { transit: 5 }, 3],
  ['missing lanes', { ports: 8, lanes: 0.2, transit: 3 }, 2],
  ['gamma demand', { distribution: 'gamma', variation: 0.8, transit: 2 }, 1.6],
])('with %s, the gradient equals central differences', (name, shape, cover) => {
  const scenario = synthetic(name, shape);
  const thresholds = coveringThresholds(scenario, cover);

  it.each([
    ['a given stock', withEvenStock(scenario)],
    ['the default stock', scenario],
  ])('from %s', async (_, started) => {
    const { gradient } = await simulate(started, { ...HORIZON, thresholds, gradient: true });
    const costAt = async (nudged) => (await simulate(started, { ...HORIZON, thresholds: nudged })).expectedTotal;
    await expectSlopes(gradient, thresholds, costAt);
  });

  it('on the path of a search', async () => {
    const network = compileNetwork(scenario);
    const path = drawSearchPath({ network, ...HORIZON, stream: { seed: name, purpose: 'explore', replication: 0 } });
    const at = (point, hasBases) =>
      evaluateOnPath({ network, path, thresholds: toVector(network.codes, point), hasBases });
    const gradient = toByPort(network.codes, at(thresholds, false).gradient);
    await expectSlopes(gradient, thresholds, (nudged) => at(nudged, true).cost);
  });
});
