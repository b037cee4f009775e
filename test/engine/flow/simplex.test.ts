import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { FlowProblem, ROOT } from '../../../engine/flow/problem.js';
import { NetworkSimplex } from '../../../engine/flow/simplex.js';
import { leastCostByHighs } from '../support/highs-flow.js';

/** An arc is [tail, head, lowest, ...[slope, upTo]]. */
function problemOf(supplies, arcs, problem = new FlowProblem()) {
  problem.clear();
  for (const supply of supplies) problem.addNode(supply);
  for (const [tail, head, lowest, ...pieces] of arcs) {
    problem.addConvexArc(tail, head, lowest);
    for (const [slope, upTo] of pieces) problem.addPiece(slope, upTo);
  }
  return problem;
}

const plain = (tail, head, cost, capacity = Infinity) => [tail, head, 0, [cost, capacity]];

function solved(supplies, arcs) {
  const simplex = new NetworkSimplex();
  const status = simplex.solve(problemOf(supplies, arcs));
  return { simplex, status, flows: [...simplex.flow.subarray(0, arcs.length)] };
}

describe('on tiny cases, the network simplex', () => {
  it('fills the cheap arc first, and prices the node by the dear one', () => {
    const { simplex, flows } = solved([10, -10], [plain(1, 2, 7), plain(1, 2, 3, 4)]);
    expect(flows).toEqual([6, 4]);
    expect(simplex.price[2] - simplex.price[1]).toBe(7);
  });

  it('shares scarce boxes where they save most', () => {
    const stock = (node, saving) => [node, ROOT, -10, [-saving, -4], [-saving / 2, 0], [1, Infinity]];
    const { flows } = solved([14, -10, -10], [plain(1, 2, 3), plain(1, 3, 6), stock(2, 100), stock(3, 100)]);
    expect(flows).toEqual([8, 6, -2, -4]);
  });

  it('shares one box among three deficits of a third', () => {
    const { status, flows } = solved([1, -1 / 3, -1 / 3, -1 / 3], [plain(1, 2, 1), plain(1, 3, 1), plain(1, 4, 1)]);
    expect(status).toBe('optimal');
    for (const flow of flows) expect(flow).toBeCloseTo(1 / 3, 14);
  });

  it('reports boxes that cannot all leave', () => {
    expect(solved([5, 4, -9], [plain(1, 2, 1), plain(2, 1, 1), plain(2, 3, 1, 6)]).status).toBe('infeasible');
  });

  it('fills a cycle that gains, and reports one without limit', () => {
    expect(solved([0, 0], [plain(1, 2, 1), plain(2, 1, -2, 5)]).flows).toEqual([5, 5]);
    expect(solved([0, 0], [plain(1, 2, 1), plain(2, 1, -2)]).status).toBe('unbounded');
  });

  it('refuses numbers that are not finite, and slopes that fall', () => {
    expect(() => solved([Number.NaN], [])).toThrow('finite');
    expect(() => solved([0], [plain(1, ROOT, Number.NaN), plain(1, ROOT, 1)])).toThrow('finite');
    expect(() => solved([0], [[1, ROOT, 0, [2, 1], [1, 2]]])).toThrow('must not fall');
  });
});

const NUMBERS = {
  'fractions at random': (random, most) => random() * most,
  'a few whole numbers, so that ties abound': (random, most) => Math.floor(random() * Math.min(most, 3)),
  'tenths, which binary fractions cannot hold': (random, most) => Math.floor(random() * Math.min(most, 4)) / 10,
};

function randomArc(random, draw, tail, head) {
  const lowest = random() < 0.2 ? -draw(random, 10) : 0;
  let [slope, upTo] = [draw(random, 20) - (random() < 0.2 ? draw(random, 20) : 0), lowest];
  const pieces = Array.from({ length: Math.floor(random() * 4) }, () => {
    slope += draw(random, 5);
    upTo += draw(random, 15);
    return [slope, upTo];
  });
  return [tail, head, lowest, ...pieces, ...(random() < 0.3 ? [[Math.max(slope, 0), Infinity]] : [])];
}

/** The flows balance and keep their bounds, and the prices prove them optimal. */
function expectOptimal(problem, { flow, price }) {
  const { nodeCount, arcCount, tail, head, lowest, firstPiece, slope, upTo } = problem;
  const left = problem.supply.slice(0, nodeCount);
  let worst = 0;
  for (let arc = 0; arc < arcCount; arc++) {
    left[tail[arc]] -= flow[arc];
    left[head[arc]] += flow[arc];
    const rise = price[head[arc]] - price[tail[arc]];
    let reached = lowest[arc];
    for (let piece = firstPiece[arc]; piece < firstPiece[arc + 1]; piece++) {
      if (upTo[piece] <= reached) continue;
      if (rise > slope[piece] + 1e-8) worst = Math.max(worst, upTo[piece] - flow[arc]);
      if (rise < slope[piece] - 1e-8) worst = Math.max(worst, flow[arc] - reached);
      reached = upTo[piece];
    }
    worst = Math.max(worst, lowest[arc] - flow[arc], flow[arc] - reached);
  }
  expect(Math.max(worst, ...left.subarray(1).map(Math.abs))).toBeLessThan(1e-9);
}

function expectAsHighs(problem, simplex) {
  const status = simplex.solve(problem);
  const leastCost = leastCostByHighs(problem);
  expect(status).toBe(leastCost === null ? 'infeasible' : 'optimal');
  if (leastCost === null) return status;
  expect(problem.costOf(simplex.flow)).toBeCloseTo(leastCost, 6);
  expectOptimal(problem, simplex);
  return status;
}

describe.each(Object.entries(NUMBERS))('on %s, the network simplex equals HiGHS', (name, draw) => {
  it.each([
    ['by the steepest edge', undefined],
    ['by Bland’s rule', 0],
  ])('%s, as supplies, bounds and costs change', (rule, stallsBeforeBland) => {
    const random = seedrandom(name + rule);
    const statuses = [];
    for (let trial = 0; trial < 25; trial++) {
      const nodes = 2 + Math.floor(random() * 20);
      const node = () => Math.floor(random() * (nodes + 1));
      let arcs = Array.from({ length: 6 * nodes }, () => randomArc(random, draw, node(), node()));
      const simplex = new NetworkSimplex(stallsBeforeBland);
      for (let change = 0; change < 4; change++) {
        const supplies = Array.from({ length: nodes }, () => draw(random, 20) - draw(random, 20));
        statuses.push(expectAsHighs(problemOf(supplies, arcs), simplex));
        arcs = arcs.map((arc) => (random() < 0.2 ? randomArc(random, draw, arc[0], arc[1]) : arc));
      }
    }
    expect(statuses.filter((status) => status === 'optimal').length).toBeGreaterThan(40);
    expect(statuses).toContain('infeasible');
  });

  it('as a window rolls over layers, in fewer pivots than from cold', () => {
    const [width, depth, rolls] = [6, 8, 25];
    const random = seedrandom(name);
    const layers = Array.from({ length: depth + rolls }, () => ({
      supplies: Array.from({ length: width }, () => draw(random, 20) - draw(random, 20)),
      arcs: Array.from({ length: 4 * width }, (_, index) =>
        index < width
          ? [index, width + index, -500, [-draw(random, 20), draw(random, 5)], [draw(random, 5), Infinity]]
          : plain(index % width, width + Math.floor(random() * 2 * width), draw(random, 9), draw(random, 15)),
      ),
    }));
    const [simplex, problem] = [new NetworkSimplex(), new FlowProblem()];
    const pivots = { warm: 0, cold: 0 };
    for (let first = 0; first < rolls; first++) {
      const window = layers.slice(first, first + depth);
      const node = (layer, place) => (layer * width + place < depth * width ? 1 + layer * width + place : ROOT);
      const arcs = window.flatMap((layer, index) =>
        layer.arcs.map(([tail, head, ...rest]) => [node(index, tail), node(index, head), ...rest]),
      );
      const supplies = window.flatMap((layer) => layer.supplies);
      expect(expectAsHighs(problemOf(supplies, arcs, problem), simplex)).toBe('optimal');
      pivots.warm += simplex.pivots;
      pivots.cold += solved(supplies, arcs).simplex.pivots;
      simplex.forget(width, 4 * width);
    }
    expect(pivots.warm).toBeLessThan(0.6 * pivots.cold);
  });
});
