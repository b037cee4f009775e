import { describe, expect, it } from 'vitest';
import { compare, optimize, parseScenario, replay, simulate } from '../../../engine/index.js';
import { coveringThresholds, synthetic, threePorts, total, withEvenStock } from '../support/scenarios.js';

describe('a result', () => {
  const scenario = synthetic('repeat', { transit: 3, lanes: 0.5 });
  const options = { thresholds: coveringThresholds(scenario, 2), periods: 400, gradient: true };

  it('repeats under the same seed, and not under another', async () => {
    const [first, again, other] = await Promise.all(
      ['a', 'a', 'b'].map((seed) => simulate(scenario, { ...options, seed })),
    );
    expect(again).toEqual(first);
    expect(other.cost.total).not.toBe(first.cost.total);
  });

  it('takes new demand for each replication', async () => {
    const sums = [];
    for (const replications of [1, 2, 3]) {
      sums.push(replications * (await simulate(scenario, { ...options, replications })).cost.total);
    }
    const each = sums.map((sum, index) => Math.round(sum - (sums[index - 1] ?? 0)));
    expect(new Set(each).size).toBe(3);
  });

  it('does not depend on the order of rows, even with tied costs', async () => {
    const tied = { ...scenario, lanes: scenario.lanes.map((lane) => ({ ...lane, cost: 100 })) };
    const reversed = {
      ...tied,
      ports: tied.ports.toReversed(),
      lanes: tied.lanes.toReversed(),
      demand: tied.demand.toReversed(),
    };
    expect(await simulate(reversed, options)).toEqual(await simulate(tied, options));
    expect(await simulate(reversed, { policy: 'match-back' })).toEqual(await simulate(tied, { policy: 'match-back' }));
  });

  it('has ports and moves that add up to its costs', async () => {
    const { cost, ports, moves } = await simulate(scenario, options);
    const leasing = ports.map(({ leasedUnits }, index) => leasedUnits * scenario.ports[index].leasingCost);
    expect(total(leasing)).toBeCloseTo(cost.leasing, 6);
    expect(total(moves.map((move) => move.cost))).toBeCloseTo(cost.repositioning, 6);
    expect(cost.repositioning + cost.holding + cost.leasing).toBeCloseTo(cost.total, 6);
  });
});

it('a port that is short serves only part of its exports with owned boxes', async () => {
  const demand = [{ from: 'A', to: 'B', mean: 100, sd: 0 }];
  const { ports } = await simulate(threePorts({ fleetSize: 80, demand }), { thresholds: { A: 80, B: 0, C: 0 } });
  expect(ports[0]).toMatchObject({ meanStock: 80, meanExports: 100, ownedShare: 0.8, leasedUnits: 20, received: 100 });
});

it('port codes that JavaScript objects know are codes like any other', async () => {
  const names = { A: '__proto__', B: 'constructor', C: 'toString' };
  const renamed = parseScenario(
    JSON.parse(JSON.stringify(threePorts()).replace(/"([ABC])"/g, (_, code) => `"${names[code]}"`)),
  );
  const { thresholds } = await optimize(renamed, { method: 'balanced', periods: 200 });
  const { gradient } = await simulate(renamed, { thresholds, gradient: true, periods: 200 });
  expect(Object.keys(gradient)).toEqual(Object.values(names));
  expect(Object.values(gradient).every(Number.isFinite)).toBe(true);
});

describe('a run says whether it had settled', () => {
  const lagged = synthetic('settling', { transit: 20 });
  const thresholds = coveringThresholds(lagged, 4);

  it.each([{ thresholds }, { policy: 'match-back' }])(
    'when the warm-up ends before the pipelines fill',
    async (policy) => {
      const result = await simulate(lagged, { ...policy, periods: 300, warmup: 5 });
      expect(result.settled).toBe(false);
      expect(result.warnings[0]).toContain('had not settled after the warm-up of 5 periods');
    },
  );

  it('when a given stock takes long to drain, and a comparison waits for it', async () => {
    const glut = withEvenStock(threePorts({ fleetSize: 300_000 }));
    const some = { A: 330, B: 230, C: 190 };
    expect((await simulate(glut, { thresholds: some, periods: 1_000 })).settled).toBe(false);
    const { settings, candidate } = await compare(glut, { candidate: some, baseline: some });
    expect(settings.warmup).toBeGreaterThan(1_000);
    expect(candidate.settled).toBe(true);
  });

  it('when it had', async () => {
    expect(await simulate(threePorts(), { thresholds: { A: 320, B: 220, C: 180 } })).toMatchObject({
      settled: true,
      warnings: [],
    });
  });
});

describe('options are refused', () => {
  const thresholds = { A: 1, B: 1, C: 1 };
  it.each([
    [{ thresholds, periods: 0 }, 'periods: must be at least 1'],
    [{ thresholds, periods: 1e12 }, 'periods: must be at most 1,000,000'],
    [{ thresholds, periods: 50, warmup: 50 }, 'warmup: must be less than the 50 periods'],
    [{ thresholds, periods: 1e6, replications: 21 }, 'the limit is 20,000,000'],
    [{ thresholds: { A: 1, B: 1 } }, 'thresholds.C: is missing'],
    [{ thresholds: { ...thresholds, D: 1 } }, 'thresholds: unknown port "D"'],
    [{ thresholds: { ...thresholds, A: -1 } }, 'thresholds.A: cannot be negative'],
    [{ policy: 'match-back', gradient: true }, 'gradient: needs the threshold policy'],
  ])('such as %j', async (options, message) => {
    await expect(simulate(threePorts(), options)).rejects.toThrow(message);
  });
});

it('a replay adds up repeated rows, takes missing ones as 0, and warns of flows that the scenario lacks', async () => {
  const scenario = withEvenStock(threePorts({ fleetSize: 30, demand: [] }));
  const demand = [7, 8].map((quantity) => ({ period: 2, from: 'A', to: 'B', quantity }));
  const { periodCosts, warnings } = await replay(scenario, { thresholds: { A: 10, B: 10, C: 10 }, demand });
  expect(periodCosts.map(({ holding, leasing }) => [holding, leasing])).toEqual([
    [75, 0],
    [55, 120],
  ]);
  expect(warnings[0]).toContain('A → B');
});

it.each([
  [{ period: 0 }, 'demand[0].period (period 0, A → B): must be at least 1'],
  [{ period: 1.5 }, 'must be a whole number'],
  [{ quantity: Number.NaN }, 'quantity (period 1, A → B): must be a number, not NaN'],
  [{ quantity: '5' }, 'must be a number, not "5"'],
  [{ quantity: -1 }, 'cannot be negative'],
  [{ to: 'Z' }, 'unknown port "Z"'],
  [{ to: 'A' }, 'from a port to itself'],
])('a replay refuses a row with %o', async (change, message) => {
  const demand = [{ period: 1, from: 'A', to: 'B', quantity: 5, ...change }];
  await expect(replay(threePorts(), { policy: 'match-back', demand })).rejects.toThrow(message);
});
