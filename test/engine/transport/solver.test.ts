import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { toGains, withTiesBroken } from '../../../engine/transport/gains.js';
import { TransportSolver } from '../../../engine/transport/solver.js';
import { movesByHighs } from '../support/highs-transport.js';
import { total } from '../support/scenarios.js';

const NONE = Infinity;

function solverFor(costs, { breakTies = false, pivotsBeforeBland = undefined } = {}) {
  const flat = Float64Array.from(costs.flat());
  const solver = new TransportSolver(toGains(breakTies ? withTiesBroken(flat) : flat, costs.length), pivotsBeforeBland);
  return (offers) => {
    solver.solve(Float64Array.from(offers));
    return solver.moves().sort((one, other) => one.from - other.from || one.to - other.to);
  };
}

const matrixOf = (size, costOf) =>
  Array.from({ length: size }, (_, from) => Array.from({ length: size }, (_, to) => costOf(from, to)));

describe('on tiny cases, the solver', () => {
  it('serves the cheaper deficit first when boxes are short', () => {
    const solve = solverFor(matrixOf(3, (_, to) => [0, 5, 2][to]));
    expect(solve([10, -8, -6])).toEqual([
      { from: 0, to: 1, quantity: 4 },
      { from: 0, to: 2, quantity: 6 },
    ]);
  });

  it('shares one box among three deficits of a third', () => {
    const moves = solverFor(matrixOf(4, () => 0.9))([1, -1 / 3, -1 / 3, -1 / 3]);
    expect(moves.map(({ to }) => to)).toEqual([1, 2, 3]);
    for (const { quantity } of moves) expect(quantity).toBeCloseTo(1 / 3, 14);
  });

  it('takes a dear route where that lets more boxes move', () => {
    const routes = { '0 2': 1, '0 3': 1000, '1 2': 1000 };
    expect(solverFor(matrixOf(4, (from, to) => routes[`${from} ${to}`] ?? NONE))([1, 1, -1, -1])).toEqual([
      { from: 0, to: 3, quantity: 1 },
      { from: 1, to: 2, quantity: 1 },
    ]);
  });

  it('does not pass boxes through a third port, even where that is cheaper', () => {
    const solve = solverFor(matrixOf(3, (from, to) => (from === 0 && to === 2 ? 100 : 1)));
    expect(solve([5, 0, -5])).toEqual([{ from: 0, to: 2, quantity: 5 }]);
  });

  it.each([[[0, 0, 0]], [[1, 2, 0]], [[-1, 0, -2]]])('moves nothing for offers of %j', (offers) => {
    expect(solverFor(matrixOf(3, () => 1))(offers)).toEqual([]);
  });

  it.each([Number.NaN, Infinity])('refuses an offer of %d', (offer) => {
    expect(() => solverFor(matrixOf(2, () => 1))([offer, -1])).toThrow('finite');
  });
});

const whole = (random, count) => Math.floor(random() * count);
const COSTS = {
  'real costs': (random) => 1000 * random(),
  'ties and zero costs': (random) => whole(random, 3),
  'costs like 0.9': (random) => [0.1, 0.2, 0.3, 0.6, 0.9][whole(random, 5)],
  'no costs at all': () => 0,
  'missing routes': (random) => (random() < 0.6 ? NONE : whole(random, 20)),
  'an unreachable port': (random, from, to) => (from === 0 || to === 0 ? NONE : 50 * random()),
};
const QUANTITIES = {
  'a few whole boxes': (random) => whole(random, 7) - 3,
  thirds: (random) => (whole(random, 9) - 4) / 3,
  'quantities from 1e-3 to 1e7': (random) => Math.sign(random() - 0.5) * 10 ** (10 * random() - 3),
};

function expectOptimal(moves, offers, costs) {
  const volume = total(offers.map(Math.abs));
  const left = [...offers];
  for (const { from, to, quantity } of moves) {
    expect([offers[from] > 0, offers[to] < 0, quantity > 0]).toEqual([true, true, true]);
    left[from] -= quantity;
    left[to] += quantity;
  }
  expect(Math.min(...left.map((boxes, port) => boxes * Math.sign(offers[port])))).toBeGreaterThanOrEqual(
    -1e-14 * volume,
  );

  const best = movesByHighs(offers, (from, to) => costs[from][to]);
  const moved = (some) => total(some.map(({ quantity }) => quantity));
  const cost = (some) => total(some.map(({ from, to, quantity }) => quantity * costs[from][to]));
  expect(Math.abs(moved(moves) - moved(best))).toBeLessThanOrEqual(1e-13 * volume);
  expect(Math.abs(cost(moves) - cost(best))).toBeLessThanOrEqual(1e-9 * cost(best) + 1e-11 * volume);
}

describe.each(Object.keys(COSTS))('with %s, the solver costs what HiGHS does', (costKind) => {
  it.each(Object.keys(QUANTITIES))('on %s, from a cold start and warm ones, under either pivot rule', (kind) => {
    const random = seedrandom(`${costKind} ${kind}`);
    for (const [round, size] of [2, 3, 4, 5, 7, 8, 9, 12, 17, 25, 33, 40].entries()) {
      const costs = matrixOf(size, (from, to) => COSTS[costKind](random, from, to));
      const solve = solverFor(costs, { breakTies: round % 2 === 0, pivotsBeforeBland: round % 3 ? undefined : 0 });
      for (let period = 0; period < 6; period++) {
        const offers = costs.map(() => QUANTITIES[kind](random));
        expectOptimal(solve(offers), offers, costs);
      }
    }
  });
});

describe('among equally cheap plans, the solver', () => {
  it('picks the same one whatever it solved before, and whatever other solvers do in between', () => {
    const random = seedrandom('history');
    const costs = matrixOf(12, () => 1 + whole(random, 2));
    const warm = solverFor(costs, { breakTies: true });
    const other = solverFor(matrixOf(20, () => random()));
    for (let period = 0; period < 100; period++) {
      const offers = costs.map(() => whole(random, 9) - 4);
      other(Array.from({ length: 20 }, () => random() - 0.5));
      expect(warm(offers)).toEqual(solverFor(costs, { breakTies: true })(offers));
    }
  });
});
