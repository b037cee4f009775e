import { afterAll, describe, expect, it } from 'vitest';
import { compare, optimize, simulate, sweep } from '../../../engine/index.js';
import { performTask } from '../../../engine/tasks.js';
import { createPool } from '../../../workers/pool.js';
import { mapValues, synthetic, threePortFile, threePorts, total } from '../support/scenarios.js';

const SHORT = { periods: 1_500 };

const pool = createPool();
afterAll(() => pool.close());

/** The whole search, on a tenth of the demand. It will do for what does not test how near the search comes. */
const brief = {
  executor: {
    threads: 1,
    run({ name, input }) {
      const periods = name === 'drawSearchPath' && input.warmup + Math.round((input.periods - input.warmup) / 10);
      return Promise.resolve(performTask({ name, input: periods ? { ...input, periods } : input }));
    },
  },
};

describe.each([
  ['uneven trade', {}],
  ['even trade', { imbalance: 0 }],
  ['a short fleet', { cover: 0.6 }],
  ['detours', { costNoise: 1 }],
  ['long transits', { transit: 12 }],
])('with %s, the best method', (name, shape) => {
  it('beats balanced, match-back and all thresholds near its own, but not the bound', async () => {
    const scenario = synthetic(name, { ports: 4, ...shape });
    const best = await optimize(scenario, SHORT, { executor: pool });
    const { thresholds: balanced } = await optimize(scenario, { method: 'balanced', periods: 10 });
    const nudged = [0.95, 1.05].flatMap((factor) =>
      [...Object.keys(best.thresholds), 'all'].map((which) =>
        mapValues(best.thresholds, (value, code) => ([code, 'all'].includes(which) ? factor * value : value)),
      ),
    );
    for (const baseline of [balanced, ...nudged]) {
      const options = { candidate: best.thresholds, baseline, seed: 'fresh', ...SHORT };
      const { saving } = await compare(scenario, options, { executor: pool });
      expect(saving.percentInterval.high).toBeGreaterThan(-0.05);
    }
    expect(best).toMatchObject({ settled: true, warnings: [] });
    expect(best.saving.interval.low).toBeGreaterThan(0);
    expect(best.gap.interval.high).toBeGreaterThan(0);
  });
});

describe('an optimization', () => {
  it('reports what a simulation of its thresholds gives, with progress and a cost curve that never turn back', async () => {
    const seen = [];
    const result = await optimize(threePorts(), SHORT, { ...brief, onProgress: (progress) => seen.push(progress) });
    const { cost } = await simulate(threePorts(), { thresholds: result.thresholds, ...result.settings });
    expect(result.cost).toEqual(cost);
    expect(seen.flatMap(({ point }) => point ?? [])).toEqual(result.convergence);
    const [fractions, costs] = [seen.map(({ fraction }) => fraction), result.convergence.map((point) => point.cost)];
    expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
    expect(costs).toEqual(costs.toSorted((one, other) => other - one));
    expect(fractions.at(-1)).toBe(1);
  });

  it('has a gap whose interval is far narrower than the cost’s', async () => {
    const { gap, costInterval, lowerBound } = await optimize(threePorts(), { method: 'balanced' });
    const costWidth = (100 * (costInterval.high - costInterval.low)) / lowerBound;
    expect(gap.interval.high - gap.interval.low).toBeLessThan(costWidth / 2);
  });

  it('by the balanced method leaves laden boxes out of the thresholds', async () => {
    const demand = threePortFile().demand.map((flow) => ({ ...flow, returnPeriods: 2 }));
    const { thresholds, warnings } = await optimize(threePorts({ fleetSize: 2_031, demand }), {
      method: 'balanced',
      ...SHORT,
    });
    expect(total(Object.values(thresholds))).toBeCloseTo(2_031 - 2 * 645, 3);
    expect(warnings.join()).toContain('made for networks without transit or return times');
  });

  it('as in the paper leaves the balanced solution for a cheaper one', async () => {
    const [balanced, paper] = await Promise.all(
      ['balanced', 'paper'].map((method) => optimize(threePorts(), { method }, { executor: pool })),
    );
    expect(total(Object.values(balanced.thresholds))).toBeCloseTo(741, 9);
    const { saving } = await compare(threePorts(), { candidate: paper.thresholds, baseline: balanced.thresholds });
    expect(saving.interval.low).toBeGreaterThan(0);
  });
});

it('a search whose lags would need too much memory is refused', async () => {
  const ring = synthetic('ring', { ports: 100, lanes: 0, flowsPerPort: 0 });
  const slow = { ...ring, lanes: ring.lanes.map((lane) => ({ ...lane, transitPeriods: 65 })) };
  await expect(optimize(slow)).rejects.toThrow('a search over 100 ports allows 3000');
});

describe('odd but valid scenarios optimize', () => {
  const { ports, lanes, demand } = threePortFile();
  it.each([
    ['a port with no exports', { demand: demand.filter(({ from }) => from !== 'C') }],
    ['a port with no trade and no lanes', { ports: [...ports, { code: 'D', holdingCost: 1, leasingCost: 5 }] }],
    ['no demand', { demand: [] }],
    ['sd 0', { demand: demand.map((flow) => ({ ...flow, sd: 0 })) }],
    ['zero holding costs', { ports: ports.map((port) => ({ ...port, holdingCost: 0 })) }],
    ['zero leasing costs', { ports: ports.map((port) => ({ ...port, leasingCost: 0 })) }],
    ['free lanes', { lanes: lanes.map((lane) => ({ ...lane, cost: 0 })) }],
    ['no fleet', { fleetSize: 0 }],
    ['a fleet far too small', { fleetSize: 5 }],
    ['a fleet far too large', { fleetSize: 1e7 }],
  ])('with %s', async (_, changes) => {
    const result = await optimize(threePorts(changes), SHORT, brief);
    expect(Object.values(result.thresholds).every((value) => value >= 0 && Number.isFinite(value))).toBe(true);
    expect(result.costInterval.high).toBeGreaterThanOrEqual(result.lowerBound * (1 - 1e-3));
    expect(result.cost.total).toBeLessThanOrEqual(result.matchBack.cost.total * (1 + 1e-9));
  });

  it('and steady demand reaches the bound', async () => {
    const steady = threePorts({ demand: demand.map((flow) => ({ ...flow, sd: 0 })) });
    const { cost, lowerBound } = await optimize(steady, SHORT, brief);
    expect(cost.total / lowerBound).toBeCloseTo(1, 3);
  });
});

describe('a sweep', () => {
  const fleet = { from: 483, to: 1128, step: 129 };

  it('finds the paper’s results: thresholds win at every fleet size, and cost is convex in the fleet', async () => {
    const { points, bestFleetSize } = await sweep(threePorts(), { fleet, ...SHORT }, brief);
    const costs = points.map(({ cost }) => cost.total);
    expect(points.map(({ fleetSize }) => fleetSize)).toEqual([483, 612, 741, 870, 999, 1128]);
    for (const { saving } of points) expect(saving.interval.low).toBeGreaterThan(0);
    const slopes = costs.slice(1).map((cost, index) => cost - costs[index]);
    for (const [index, slope] of slopes.slice(1).entries()) expect(slope).toBeGreaterThan(slopes[index] - 2);
    expect(bestFleetSize).toBe(741);
  });

  it('prefers a smaller fleet when boxes cost something to own', async () => {
    const { points, bestFleetSize } = await sweep(threePorts(), {
      fleet,
      method: 'balanced',
      ownershipCost: 10,
      ...SHORT,
    });
    expect(points[0].totalWithOwnership).toBe(points[0].cost.total + 4830);
    expect(bestFleetSize).toBe(612);
  });

  it.each([
    [{ from: 1, to: 1e9, step: 1 }, 'the limit is 200'],
    [{ from: 9, to: 1, step: 1 }, 'fleet.to: must be at least'],
    [{ from: 1, to: 9, step: 0 }, 'fleet.step: must be above 0'],
  ])('refuses the range %j', async (range, message) => {
    await expect(sweep(threePorts(), { fleet: range })).rejects.toThrow(message);
  });
});
