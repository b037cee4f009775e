import { describe, expect, it } from 'vitest';
import { type Move, plan } from '../../../engine/index.js';
import { scenarioOf } from './cases.js';

const brief = ({ moves }: { moves: Move[] }) => moves.map(({ from, to, quantity }) => `${from}${to} ${quantity}`);
const twoPorts = scenarioOf('AB', [['A', 'B', 3, 2]], [['B', 'A', 20]]);
const fourPorts = scenarioOf('ABCD', [
  ['A', 'C', 1],
  ['A', 'D', 2],
  ['B', 'C', 3],
  ['B', 'D', 10],
  ['C', 'D', 1],
  ['D', 'A', 20],
]);
const even = { thresholds: { A: 10, B: 10, C: 10, D: 10 }, stock: { A: 20, B: 20, C: 0, D: 0 } };

describe('moves', () => {
  it.each([
    ['round to the nearest box', { A: 10.4, B: 0 }, { A: 3.01, B: 6.99 }, ['AB 7']],
    ['never round up beyond what is on hand', { A: 9.9, B: 0 }, { A: 0, B: 50 }, ['AB 9']],
    ['leave half a box where it is', { A: 10, B: 0 }, { A: 0, B: 0.5 }, []],
    ['pay back boxes on hire', { A: 100, B: -15 }, { A: 0, B: 10 }, ['AB 25']],
    ['take nothing from a port with boxes on hire', { A: -5, B: 0 }, { A: 0, B: 10 }, []],
  ])('%s', async (_, stock, thresholds, expected) => {
    expect(brief(await plan(twoPorts, { stock, thresholds }))).toEqual(expected);
  });

  it('count boxes under way towards the threshold, but send only those that are due', async () => {
    const underWay = [
      { to: 'A', quantity: 4, periods: 0 },
      { to: 'A', quantity: 90, periods: 1 },
      { to: 'B', quantity: 30, periods: 12 },
    ];
    const result = await plan(twoPorts, { stock: { A: 6, B: 0 }, thresholds: { A: 20, B: 55 }, underWay });
    expect(result.moves).toMatchObject([{ quantity: 10, cost: 30, senderSurplus: 10, receiverDeficit: 25 }]);
    expect(result.openDeficits).toMatchObject([
      { port: 'B', quantity: 15, reason: 'no-surplus', expectedLeasedUnits: 20, expectedLeasingCost: 200 },
    ]);
  });

  it('show the ports that a chain of lanes goes through, and say where there is no route', async () => {
    const chain = scenarioOf('ABCD', [
      ['A', 'B', 2, 1],
      ['B', 'C', 5, 3],
    ]);
    const result = await plan(chain, { stock: { A: 50, B: 0, C: 0, D: 0 }, thresholds: { A: 0, B: 0, C: 8, D: 4 } });
    expect(result.moves).toMatchObject([{ via: ['B'], unitCost: 7, transitPeriods: 4, nextBest: null }]);
    expect(result.openDeficits).toMatchObject([{ port: 'D', quantity: 4, reason: 'no-route' }]);
  });

  it('name as the next best source only a port with boxes left', async () => {
    const sourcesWith = async (stock) =>
      (await plan(fourPorts, { ...even, stock: { ...even.stock, ...stock } })).moves.map(({ to, nextBest }) => [
        to,
        nextBest,
      ]);
    expect(Object.fromEntries(await sourcesWith({}))).toEqual({ C: null, D: null });
    // A is nearer to C, but has given all to D.
    expect(Object.fromEntries(await sourcesWith({ B: 25 }))).toEqual({
      C: null,
      D: { from: 'B', unitCost: 10, extraUnitCost: 6 },
    });
  });
});

describe('locked moves', () => {
  it('are solved around, and the suggested plan’s cost is kept for comparison', async () => {
    const stock = { ...even.stock, B: 25 };
    const result = await plan(fourPorts, { ...even, stock, locked: [{ from: 'A', to: 'C', quantity: 4 }] });
    expect(brief(result)).toEqual(['AD 6', 'BC 6', 'AC 4', 'BD 4']);
    expect(result).toMatchObject({ cost: 74, suggested: { cost: 50 } });
    expect(result.moves.filter(({ locked }) => locked)).toMatchObject([{ nextBest: { extraUnitCost: -6 } }]);
  });

  it('may take a port below its threshold, which is then filled up again', async () => {
    const stock = { A: 30, B: 10, C: 10, D: 10 };
    const result = await plan(fourPorts, { ...even, stock, locked: [{ from: 'C', to: 'D', quantity: 7 }] });
    expect(brief(result)).toEqual(['AC 7', 'CD 7']);
  });

  it('are not undone by sending the receiver’s new boxes on', async () => {
    const stock = { A: 15, B: 10, C: 10, D: 0 };
    const result = await plan(fourPorts, { ...even, stock, locked: [{ from: 'A', to: 'C', quantity: 5 }] });
    expect(brief(result)).toEqual(['AC 5']);
  });

  it('leave a deficit open where they rule out its only source', async () => {
    const options = { stock: { A: 50, B: 0 }, thresholds: { A: 0, B: 10 } };
    const result = await plan(twoPorts, { ...options, locked: [{ from: 'A', to: 'B', quantity: 0 }] });
    expect(result).toMatchObject({ moves: [], openDeficits: [{ port: 'B', quantity: 10, reason: 'locked' }] });
  });

  it.each([
    [['AC15', 'AD6'], 'A would send 21 in all, but has 20 on hand'],
    [['AC10', 'CD1'], 'C would send 1, but has 0 on hand'],
    [['AB1'], 'no lanes lead from A to B'],
    [['AA1'], 'cannot send to itself'],
    [['AC1', 'AC2'], 'is listed twice'],
    [['AC1.5'], 'must be a whole number'],
    [['AC-1'], 'cannot be negative'],
    [['AX1'], 'unknown port "X"'],
  ])('such as %j are refused: %s', async (moves, cause) => {
    const locked = moves.map((text) => ({ from: text[0], to: text[1], quantity: Number(text.slice(2)) }));
    await expect(plan(fourPorts, { ...even, locked })).rejects.toThrow(cause);
  });
});
