import loadHighs from 'highs';
import { describe, expect, it } from 'vitest';
import { type Move, type PlanOptions, plan, type Scenario } from '../../../engine/index.js';
import { randomCase } from './cases.js';

const highs = await (loadHighs as unknown as typeof loadHighs.default)();
const SEEDS = Array.from({ length: 60 }, (_, seed) => seed);
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const quantityOf = (moves: Move[], matches: (move: Move) => boolean) =>
  total(moves.filter(matches).map(({ quantity }) => quantity));

function routeCosts({ ports, lanes }: Scenario) {
  const chains = new Map(lanes.map(({ from, to, cost }) => [from + to, cost]));
  const listed = new Map(chains);
  for (const _ of ports) {
    for (const [pair, cost] of [...chains]) {
      for (const lane of lanes.filter(({ from }) => from === pair[1])) {
        chains.set(pair[0] + lane.to, Math.min(chains.get(pair[0] + lane.to) ?? Infinity, cost + lane.cost));
      }
    }
  }
  return new Map([...chains, ...listed]);
}

function offersOf({ stock, thresholds, underWay = [] }: PlanOptions) {
  return Object.keys(stock).map((code) => {
    const coming = underWay.filter(({ to }) => to === code);
    const onHand = stock[code] + total(coming.filter(({ periods }) => periods === 0).map(({ quantity }) => quantity));
    const position = stock[code] + total(coming.map(({ quantity }) => quantity));
    return { code, onHand, offer: Math.min(Math.round(position - thresholds[code]), Math.floor(Math.max(onHand, 0))) };
  });
}

/** Solves for the most that can move and then for the least cost. `more` adds constraints on variables such as AB. */
function solveByHighs(scenario: Scenario, options: PlanOptions, more: (pairs: string[]) => string[] = () => []) {
  const costs = routeCosts(scenario);
  const offers = new Map(offersOf(options).map(({ code, offer }) => [code, offer]));
  const pairs = [...costs.keys()].filter(([from, to]) => Number(offers.get(from)) > 0 && Number(offers.get(to)) < 0);
  if (pairs.length === 0) return { moved: 0, cost: 0 };
  const sumOf = (some: string[]) => some.map((pair) => `z${pair}`).join(' + ');
  const limits = [...offers].flatMap(([code, offer]) => {
    const touching = pairs.filter((pair) => pair.includes(code));
    return touching.length > 0 ? [`${sumOf(touching)} <= ${Math.abs(offer)}`] : [];
  });
  const solve = (goal: string, rows: string[]) =>
    highs.solve(`${goal}\nSubject To\n${rows.map((row, index) => `c${index}: ${row}`).join('\n')}\nEnd`);
  const moved = solve(`Maximize\n${sumOf(pairs)}`, limits).ObjectiveValue;
  const cheapest = solve(`Minimize\n${pairs.map((pair) => `${costs.get(pair)} z${pair}`).join(' + ')}`, [
    ...limits,
    `${sumOf(pairs)} = ${moved}`,
    ...more(pairs),
  ]);
  return { moved, cost: cheapest.Status === 'Optimal' ? cheapest.ObjectiveValue : null };
}

describe('on random networks, a plan', () => {
  it('moves as many whole boxes as HiGHS at the same cost, and never more than are on hand', async () => {
    for (const seed of SEEDS) {
      const { scenario, options } = randomCase(seed);
      const { moves, cost, openDeficits } = await plan(scenario, options);
      const expected = solveByHighs(scenario, options);
      expect(quantityOf(moves, () => true)).toBeCloseTo(expected.moved, 6);
      expect(cost).toBeCloseTo(expected.cost ?? Number.NaN, 5);
      expect(moves.every(({ quantity }) => Number.isInteger(quantity) && quantity > 0)).toBe(true);
      for (const { code, onHand, offer } of offersOf(options)) {
        const open = openDeficits.find(({ port }) => port === code)?.quantity ?? 0;
        expect(quantityOf(moves, ({ from }) => from === code)).toBeLessThanOrEqual(
          Math.max(0, Math.min(onHand, offer)),
        );
        expect(quantityOf(moves, ({ to }) => to === code) + open).toBe(Math.max(0, -offer));
      }
    }
  });

  it('prices the next best source as HiGHS prices the plan with one box less on the move', async () => {
    let withSource = 0;
    for (const seed of SEEDS) {
      const { scenario, options } = randomCase(seed);
      const { moves, cost, ports } = await plan(scenario, options);
      const spent = ports.filter(({ surplus, sent }) => sent === surplus).map(({ code }) => code);
      for (const { from, to, quantity, nextBest } of moves) {
        const received = quantityOf(moves, (move) => move.to === to);
        const forced = solveByHighs(scenario, options, (pairs) => [
          `z${from}${to} <= ${quantity - 1}`,
          `${pairs.flatMap((pair) => (pair[1] === to ? [`z${pair}`] : [])).join(' + ')} = ${received}`,
          ...pairs
            .filter((pair) => pair[1] === to && spent.includes(pair[0]))
            .map((pair) => `z${pair} <= ${quantityOf(moves, (move) => move.from + move.to === pair)}`),
        ]);
        expect(nextBest === null).toBe(forced.cost === null);
        if (!nextBest) continue;
        expect(nextBest.extraUnitCost).toBeCloseTo((forced.cost ?? Number.NaN) - cost, 5);
        withSource++;
      }
    }
    expect(withSource).toBeGreaterThan(20);
  });

  it('is solved again around a changed or removed move as HiGHS solves it', async () => {
    let compared = 0;
    for (const seed of SEEDS) {
      const { scenario, options, random } = randomCase(seed);
      const [move] = (await plan(scenario, options)).moves;
      if (!move) continue;
      const quantity = seed % 2 ? 0 : Math.floor(random() * move.quantity);
      const changed = await plan(scenario, { ...options, locked: [{ ...move, quantity }] });
      const expected = solveByHighs(scenario, options, () => [`z${move.from}${move.to} = ${quantity}`]);
      expect(quantityOf(changed.moves, ({ from, to }) => from === move.from && to === move.to)).toBe(quantity);
      if (expected.cost === null) expect(quantityOf(changed.moves, () => true)).toBeLessThan(expected.moved);
      else expect(changed.cost).toBeCloseTo(expected.cost, 5);
      compared += expected.cost === null ? 0 : 1;
    }
    expect(compared).toBeGreaterThan(10);
  });

  it('stays the same when one of its moves is locked as it stands, or its rows are reordered', async () => {
    const bare = (moves: Move[]) => moves.map(({ from, to, quantity }) => [from, to, quantity]);
    for (const seed of SEEDS.slice(0, 30)) {
      const { scenario, options } = randomCase(seed);
      const { moves } = await plan(scenario, options);
      const reordered = { ...scenario, ports: scenario.ports.toReversed(), lanes: scenario.lanes.toReversed() };
      expect(bare((await plan(reordered, { ...options, locked: moves.slice(-1) })).moves)).toEqual(bare(moves));
    }
  });
});
