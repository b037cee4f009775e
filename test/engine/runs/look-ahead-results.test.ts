import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { assertOptimizable, compare, optimize, parseScenario, replay, simulate, sweep } from '../../../engine/index.js';
import { createPool } from '../../../workers/pool.js';
import { mapValues, threePorts, total } from '../support/scenarios.js';
import { fivePortFile, fivePorts } from '../support/ship-network.js';

/** 30 boxes of 2 TEU a week pile up at B. The ship takes them back for 40 each, as far as it has room; a lane for 100. */
const shuttle = (slots, changes = {}) =>
  parseScenario({
    format: 'tare.scenario/2',
    equipment: { code: '40HC', teu: 2 },
    fleetSize: 200,
    ports: ['A', 'B'].map((code) => ({ code, holdingCost: 2, leasingCost: 150, loadCost: 10, dischargeCost: 10 })),
    lanes: [{ from: 'B', to: 'A', cost: 100, transitPeriods: 1 }],
    services: [
      {
        code: 'S',
        everyDays: 7,
        roundTripDays: 7,
        calls: [
          { port: 'B', day: 1, slots, cost: 20 },
          { port: 'A', day: 4, slots: 0 },
        ],
      },
    ],
    demand: [{ from: 'A', to: 'B', mean: 30, sd: 3 }],
    ...changes,
  });

const SHORT = { periods: 140, warmup: 40, replications: 2 };
const executor = createPool({ threads: 2 });
afterAll(() => executor.close());

describe('an optimization of a format 2 scenario', () => {
  const fractions = [];
  const result = {};
  beforeAll(async () => {
    const onProgress = ({ fraction }) => fractions.push(fraction);
    Object.assign(result, await optimize(shuttle(40), SHORT, { onProgress }));
  }, 60_000);

  it('fills the ship, sends the rest by lane, and values a slot at what it saves', () => {
    expect(result.policy).toBe('look-ahead');
    expect(result.moves).toMatchObject([
      { from: 'B', to: 'A', service: 'S', quantity: expect.closeTo(20, 1), cost: expect.closeTo(800, -1) },
      { from: 'B', to: 'A', quantity: expect.closeTo(10, -0.3) },
    ]);
    // One more TEU is half a box, which then goes for 40 and not for 100.
    expect(result.legs[0]).toMatchObject({
      service: 'S',
      call: 0,
      from: 'B',
      to: 'A',
      slots: 40,
      used: expect.closeTo(40, 0),
    });
    expect(result.legs.map(({ slotWorth }) => slotWorth)).toEqual([expect.closeTo(30, -0.5), expect.closeTo(0, 0)]);
  });

  it('is just above its bound', () => {
    expect(result.lowerBound).toBeGreaterThan(20 * 40 + 10 * 100);
    expect(result.gap.percent).toBeGreaterThan(-1);
    expect(result.gap.percent).toBeLessThan(3);
  });

  it('says that the thresholds and match-back beside it ignore the slots', () => {
    expect(Object.keys(result.thresholds)).toEqual(['A', 'B']);
    expect(result.thresholdPolicy).toMatchObject({
      ignoresLimits: true,
      cost: { repositioning: expect.closeTo(1_200, -2) },
    });
    expect(result.thresholdPolicy.saving.amount).toBeCloseTo(result.thresholdPolicy.cost.total - result.cost.total, 6);
    expect([result.matchBack.ignoresLimits, result.ignoresLimits]).toEqual([true, undefined]);
    expect(result.warnings.join()).toMatch(/thresholds and match-back, slot limits .* are ignored/);
  });

  it('reports progress that never falls', () => {
    expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
    expect(fractions.at(-1)).toBe(1);
  });

  it('gives the same digits on two threads, and so does a simulation of its safety stocks', async () => {
    expect(await optimize(shuttle(40), SHORT, { executor })).toEqual(result);
    expect((await simulate(shuttle(40), { ...SHORT, safetyStock: result.safetyStock })).cost).toEqual(result.cost);
  });

  it('is not significantly worse than the untuned policy, and clearly better than a wrong safety stock', async () => {
    const against = async (baseline) =>
      (await compare(shuttle(40), { ...SHORT, replications: 8, candidate: result.safetyStock, baseline }, { executor }))
        .saving;
    expect((await against({ A: 0, B: 0 })).interval.high).toBeGreaterThanOrEqual(0);
    expect((await against({ A: -200, B: 200 })).interval.low).toBeGreaterThan(0);
  });

  it('can be compared with thresholds', async () => {
    const options = {
      ...SHORT,
      candidate: result.safetyStock,
      baseline: result.thresholds,
      baselinePolicy: 'threshold',
    };
    const { candidate, baseline } = await compare(shuttle(40), options);
    expect([candidate.cost, baseline.cost]).toEqual([result.cost, result.thresholdPolicy.cost]);
  });

  it('stops when it is cancelled', async () => {
    const controller = new AbortController();
    const onProgress = ({ phase }) => phase === 'searching' && controller.abort();
    await expect(optimize(fivePorts(), {}, { signal: controller.signal, onProgress })).rejects.toThrow(/abort/i);
  });
});

it('a sweep finds that too few boxes cost leasing, and too many holding', async () => {
  const fleet = { from: 40, to: 240, step: 100 };
  const { points, bestFleetSize } = await sweep(shuttle(100), { ...SHORT, fleet }, { executor });
  expect(bestFleetSize).toBe(140);
  expect(points[0].cost.leasing).toBeGreaterThan(1_000);
  for (const { lowerBound, cost, safetyStock } of points) {
    expect(lowerBound).toBeLessThan(1.02 * cost.total);
    expect(Object.keys(safetyStock)).toEqual(['A', 'B']);
  }
});

describe('a network that cannot carry its mean empties', () => {
  const tight = shuttle(40, { lanes: [{ from: 'B', to: 'A', cost: 100, capacity: 6 }] });
  const cause =
    /too little room.* pile up at B \(7 a period, or 14 TEU\) while A runs short.*S B → A \(40 TEU\), the lane B → A \(6 TEU\)/;

  it('is refused for a long run, with the legs and the shortfall', async () => {
    await expect(optimize(tight)).rejects.toThrow(cause);
    await expect(optimize(tight, { policy: 'threshold' })).rejects.toThrow(cause);
    await expect(simulate(tight)).rejects.toThrow(cause);
  });

  it('is replayed with a warning, on full ships', async () => {
    const demand = Array.from({ length: 12 }, (_, index) => ({ period: index + 1, from: 'A', to: 'B', quantity: 30 }));
    const { warnings, legs } = await replay(tight, { demand, warmup: 4 });
    expect(warnings[0]).toMatch(cause);
    expect(legs[0].used).toBeCloseTo(40, 6);
  });

  it('is judged by the mean of its season and by how often its ships sail', () => {
    const exact = shuttle(60, { lanes: [] });
    expect(() => assertOptimizable(exact)).not.toThrow();
    const peaked = { ...exact, seasons: { peak: [1, 2] }, demand: [{ ...exact.demand[0], season: 'peak' }] };
    expect(() => assertOptimizable(peaked)).toThrow('(15 a period');
    const fortnightly = { ...exact, services: [{ ...exact.services[0], everyDays: 14, roundTripDays: 14 }] };
    expect(() => assertOptimizable(fortnightly)).toThrow('(15 a period');
  });

  it('names the ports where no ship leads back at all', () => {
    const { services } = fivePortFile();
    expect(() => assertOptimizable(fivePorts({ services: services.slice(1) }))).toThrow(
      /at DEHAM, NLRTM .* never get back to CNSHA, KRPUS/,
    );
  });
});

describe('thresholds on a format 2 scenario', () => {
  const thresholds = { A: 80, B: 0 };

  it('take a ship for a lane that always has room, and say so', async () => {
    const asLane = { ...shuttle(2), services: [], lanes: [{ from: 'B', to: 'A', cost: 40, transitPeriods: 1 }] };
    const [byShip, byLane] = await Promise.all(
      [shuttle(2), asLane].map((each) => simulate(each, { ...SHORT, thresholds })),
    );
    expect(byShip.cost).toEqual(byLane.cost);
    expect([byShip.ignoresLimits, byLane.ignoresLimits]).toEqual([true, undefined]);
    expect(byShip.warnings.join()).toContain('slot limits');
  });

  it('say so where that strands boxes, but beside the look-ahead policy they may chain it', async () => {
    const depot = parseScenario({
      format: 'tare.scenario/2',
      fleetSize: 150,
      ports: ['DEPOT', 'HUB', 'MILL'].map((code) => ({ code, holdingCost: 1, leasingCost: 50 })),
      lanes: [
        { from: 'DEPOT', to: 'HUB', cost: 3, transitPeriods: 1, capacity: 40 },
        { from: 'HUB', to: 'MILL', cost: 7, transitPeriods: 1 },
      ],
      demand: [{ from: 'MILL', to: 'DEPOT', mean: 20, sd: 2 }],
    });
    const alone = await simulate(depot, { ...SHORT, thresholds: { DEPOT: 0, HUB: 0, MILL: 80 } });
    expect(alone.warnings.join()).toMatch(/thresholds, some boxes have no route back/);
    expect(alone.warnings.join()).not.toMatch(/warm-up/);

    const { matchBack, thresholdPolicy, warnings } = await optimize(depot, { ...SHORT, method: 'balanced' });
    for (const { cost } of [matchBack, thresholdPolicy]) expect(cost.repositioning / (20 * 10)).toBeCloseTo(1, 1);
    expect(matchBack.ignoresLimits).toBe(true);
    expect(warnings.join()).toMatch(/may use such chains/);
    expect(warnings.join()).not.toMatch(/no route back/);
  });

  it('make no chain through a lane with a capacity', async () => {
    const chain = (capacity) => {
      const lanes = [
        { from: 'A', to: 'B', cost: 1, capacity },
        { from: 'B', to: 'C', cost: 1 },
      ];
      const ports = threePorts().ports.map((port, index) => ({ ...port, initialStock: index ? 0 : 10 }));
      const scenario = threePorts({ format: 'tare.scenario/2', fleetSize: 10, ports, lanes });
      return replay(scenario, { thresholds: { A: 0, B: 0, C: 10 }, demand: [], periods: 1 });
    };
    expect((await chain(undefined)).moves).toMatchObject([{ via: ['B'] }]);
    expect((await chain(99)).moves).toEqual([]);
  });

  it('have a gradient that equals central differences through a season', async () => {
    const levels = { CNSHA: 1_300, KRPUS: 350, SGSIN: 70, NLRTM: 180, DEHAM: 90 };
    const costAt = (step) =>
      simulate(fivePorts(), {
        periods: 300,
        gradient: true,
        thresholds: mapValues(levels, (level, code) => level + (code === 'KRPUS' ? step : 0)),
      });
    const [below, at, above] = await Promise.all([-1e-4, 0, 1e-4].map(costAt));
    expect(at.gradient.KRPUS).toBeCloseTo((above.expectedTotal - below.expectedTotal) / 2e-4, 3);
  });
});

it('the look-ahead policy also runs on a format 1 scenario, if asked', async () => {
  const { policy, moves, legs } = await simulate(threePorts(), { ...SHORT, policy: 'look-ahead' });
  expect([policy, legs]).toEqual(['look-ahead', []]);
  expect(total(moves.map(({ quantity }) => quantity))).toBeGreaterThan(0);
});

it.each([
  [{ policy: 'look-ahead', thresholds: { A: 1, B: 1 } }, 'thresholds: cannot be used with the look-ahead policy'],
  [{ safetyStock: { A: 1 } }, 'safetyStock.B: is missing'],
  [{ policy: 'match-back', trace: true }, 'trace: cannot be used with match-back'],
  [{ trace: true, periods: 900_000 }, 'periods: can be at most 250,000 for a trace'],
])('a simulation refuses %j', (options, message) => expect(simulate(shuttle(40), options)).rejects.toThrow(message));
