import { describe, expect, it } from 'vitest';
import { NORMAL_TABLE_ADDRESS, standardNormal } from '../../../engine/demand/normal.js';
import { bitsAt } from '../../../engine/demand/random.js';
import { BLOCK, FLOW_BLOCK_ADDRESS, flowBlock, RandomSource } from '../../../engine/demand/sources.js';
import { normalTail } from '../../../engine/demand/special-functions.js';
import { simulate } from '../../../engine/index.js';
import { compileNetwork } from '../../../engine/network/network.js';
import { drawNormals } from '../../../engine/simd/kernels.js';
import { threePorts, total } from '../support/scenarios.js';

const DRAWS = 2_000 * BLOCK;
const mean = (values) => total(values) / values.length;
const covariance = (one, other) => mean(one.map((value, index) => value * other[index])) - mean(one) * mean(other);
const correlation = (one, other) => covariance(one, other) / Math.sqrt(covariance(one, one) * covariance(other, other));

/** One list for each flow, in the order of their port codes. */
function draw(demand, stream = {}) {
  const { flows, codes } = compileNetwork(threePorts({ demand }));
  const source = new RandomSource(flows, codes, { seed: 'draws', purpose: 'report', replication: 0, ...stream });
  return demand.map((_, flow) => {
    const quantities = new Float64Array(DRAWS);
    for (let period = 0; period < DRAWS; period += BLOCK) {
      source.fill(flow, period);
      quantities.set(flowBlock, period);
    }
    return quantities;
  });
}

const AB = { from: 'A', to: 'B' };
const NORMAL = { mean: 100, sd: 20 };

describe('a normal draw', () => {
  it('has the chance of its tail that its bits give', () => {
    expect(normalTail(1.959964)).toBeCloseTo(0.025, 8);
    for (let tail = 1; tail < 2 ** 31; tail = 2 * Math.ceil(tail * 0.52) + 1) {
      expect(normalTail(standardNormal(tail)) / (tail / 2 ** 32)).toBeCloseTo(1, 4);
      expect(standardNormal(tail | (1 << 31))).toBe(-standardNormal(tail));
    }
  });

  it('is the same from the SIMD kernel', () => {
    drawNormals(FLOW_BLOCK_ADDRESS, 8 * BLOCK, NORMAL_TABLE_ADDRESS, 1, 2, 640, 12345, -678);
    for (const [step, quantity] of flowBlock.entries()) {
      expect(quantity).toBeCloseTo(Math.max(0, 1 + 2 * standardNormal(bitsAt(640 + step, 12345, -678))), 5);
    }
  });
});

describe.each([
  ['normal', NORMAL, 100, 20],
  ['normal cut off at zero', { mean: 0, sd: 10 }, 3.98942, 5.83819],
  ['gamma', { distribution: 'gamma', mean: 40, sd: 20 }, 40, 20],
  ['lumpy gamma', { distribution: 'gamma', mean: 10, sd: 20 }, 10, 20],
  ['rare poisson', { distribution: 'poisson', mean: 0.49 }, 0.49, 0.7],
  ['poisson', { distribution: 'poisson', mean: 81 }, 81, 9],
  ['large poisson', { distribution: 'poisson', mean: 10_000 }, 10_000, 100],
  ['resampled', { distribution: 'history', history: [0, 0, 0, 0, 50] }, 10, 20],
])('%s demand', (_, law, expectedMean, expectedSd) => {
  it('has the stated mean and deviation, and is never negative', () => {
    const [quantities] = draw([{ ...AB, ...law }]);
    expect(Math.abs(mean(quantities) - expectedMean)).toBeLessThan((4 * expectedSd) / Math.sqrt(DRAWS));
    expect(Math.sqrt(covariance(quantities, quantities)) / expectedSd).toBeCloseTo(1, 1.4);
    expect(quantities.every((quantity) => quantity >= 0)).toBe(true);
  });

  it('costs what its tabulated distribution expects', async () => {
    const scenario = threePorts({
      fleetSize: 2 * expectedMean + expectedSd,
      demand: [
        { ...AB, ...law },
        { from: 'A', to: 'C', ...law },
      ],
      lanes: ['B', 'C'].map((from) => ({ from, to: 'A', cost: 0 })),
    });
    const thresholds = { A: scenario.fleetSize, B: 0, C: 0 };
    const { expectedTotal, cost, costInterval } = await simulate(scenario, { thresholds, periods: 200_000 });
    expect(Math.abs(expectedTotal - cost.total)).toBeLessThan(costInterval.high - costInterval.low);
  });
});

describe('a flow’s random stream', () => {
  const [alone] = draw([{ ...AB, ...NORMAL }]);
  const unrelated = (one, other) => expect(Math.abs(correlation(one, other))).toBeLessThan(4 / Math.sqrt(DRAWS));

  it('does not change when other flows are added, and is unrelated to theirs', () => {
    const [same, ...others] = draw(['AB', 'AC', 'BA', 'CB'].map(([from, to]) => ({ from, to, ...NORMAL })));
    expect(Buffer.from(same.buffer).equals(Buffer.from(alone.buffer))).toBe(true);
    for (const other of others) unrelated(alone, other);
  });

  it.each([{ seed: 'other' }, { replication: 1 }, { purpose: 'refine' }])('is unrelated under %j', (stream) => {
    unrelated(alone, draw([{ ...AB, ...NORMAL }], stream)[0]);
  });

  it.each([1, 2, 4, 64])('is unrelated to itself %d periods later', (lag) => {
    unrelated(alone.subarray(lag), alone.subarray(0, -lag));
  });
});

it('resampling draws whole periods, in blocks', () => {
  const history = [0, 1, 2, 3, 4, 5, 6];
  const [one, other] = draw([
    { ...AB, distribution: 'history', history },
    { from: 'B', to: 'A', distribution: 'history', history: history.map((value) => 10 * value) },
  ]);
  expect(other.every((value, period) => value === 10 * one[period])).toBe(true);
  expect(one.every((value, period) => period % 4 === 0 || value === (one[period - 1] + 1) % 7)).toBe(true);
});
