import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { indexes, sum } from '../../../engine/arrays.js';
import { describePileUp } from '../../../engine/scenario/circulation.js';
import { parseScenario } from '../../../engine/scenario/parse.js';
import type { Flow, Lane } from '../../../engine/scenario/types.js';
import { withSharedSlots } from '../../../server/scenarios/shared-slots.js';

const highs = await loadHighs();

const CODES = [...'ABCDEFG'];
const TEU = [1, 2, 2.25];

type Trade = Pick<Flow, 'from' | 'to' | 'mean'>[];

const poolsOf = (trades: Trade[], lanes: Partial<Lane>[]) =>
  trades.map((trade, pool) => ({
    file: parseScenario({
      format: 'tare.scenario/2',
      fleetSize: 100,
      equipment: { code: `T${pool}`, teu: TEU[pool] },
      ports: CODES.map((code) => ({ code, holdingCost: 1, leasingCost: 10 })),
      lanes: lanes.map((lane) => ({ ...lane, cost: (lane.cost ?? 1) * TEU[pool] })),
      demand: trade.map((flow) => ({ ...flow, sd: 1 })),
    }),
  }));

/** The least factor on all capacities with which the pools' empties fit together, by a linear programme. */
function tightestFactor(trades: Trade[], lanes: Lane[]): number {
  const balances = trades.flatMap((trade, pool) =>
    CODES.map((code) => {
      const flows = lanes.map(({ from, to }, lane) =>
        from === code ? `+ x${pool}_${lane}` : to === code ? `- x${pool}_${lane}` : '',
      );
      const surplus = sum(trade.map(({ from, to, mean }) => mean * (Number(to === code) - Number(from === code))));
      return `${flows.join(' ')} = ${surplus * TEU[pool]}`;
    }),
  );
  const limits = lanes.map(
    ({ capacity }, lane) => `${trades.map((_, pool) => `+ x${pool}_${lane}`).join(' ')} - ${capacity} t <= 0`,
  );
  return highs.solve(`Minimize\nobj: t\nSubject To\n${[...balances, ...limits].join('\n')}\nEnd`).ObjectiveValue;
}

test('where all pools fit together with 1% to spare, each fits in its share, and no room is given twice', () => {
  let state = 7;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const pairs = CODES.flatMap((from, one) =>
    CODES.flatMap((to, other) => (one === other ? [] : { from, to, isRing: other === (one + 1) % 7 })),
  );
  for (const round of indexes(40)) {
    const lanes = pairs
      .filter(({ isRing }) => isRing || random() < 0.3)
      .map(({ from, to }) => ({
        from,
        to,
        cost: 100 * random(),
        transitPeriods: 0,
        capacity: 10 + Math.round(40 * random()),
      }));
    const trades = TEU.map(() =>
      pairs
        .filter((_, pair) => pair === round % 42 || random() < 0.06)
        .map(({ from, to }) => ({ from, to, mean: 1 + Math.round(50 * random()) })),
    );
    const factor = 1.01 * tightestFactor(trades, lanes);
    const tight = lanes.map((lane) => ({ ...lane, capacity: factor * lane.capacity }));
    const shared = withSharedSlots(poolsOf(trades, tight));
    expect([round, ...shared.map(({ file }) => describePileUp(file))]).toEqual([round, null, null, null]);
    for (const [lane, { capacity }] of tight.entries())
      expect(sum(shared.map(({ file }) => file.lanes[lane].capacity ?? 0))).toBeCloseTo(capacity, 6);
  }
});

test('a thin pool whose mean flow needs no room still has some, and two that want one lane both get it', () => {
  const lanes = [
    { from: 'B', to: 'A', cost: 1, capacity: 100 },
    { from: 'A', to: 'B', cost: 1, capacity: 100 },
    { from: 'B', to: 'C', cost: 5 },
    { from: 'C', to: 'A', cost: 5 },
  ];
  const out = (mean: number) => ({ from: 'A', to: 'B', mean });
  const shared = withSharedSlots(poolsOf([[out(200)], [out(100)], [out(1), { from: 'B', to: 'A', mean: 1 }]], lanes));
  const [first, second, thin] = shared.map(({ file }) => file.lanes.map(({ capacity }) => capacity ?? 0));
  expect(first[0] / second[0]).toBeCloseTo(1, 1);
  expect(thin[0]).toBeGreaterThan(0.1);
  expect(thin[1]).toBeGreaterThan(5);
});
