import { expect, it } from 'vitest';
import { finishPlan, parseScenario, planPools, preparePlan } from '../../../engine/index.js';
import { total } from '../support/scenarios.js';
import { audit } from './audit.js';
import { randomTrade } from './cases.js';

const SEEDS = Array.from({ length: 9 }, (_, seed) => 100 + seed);
const brief = (moves) => moves.map(({ key, quantity }) => `${key} ${quantity}`).sort();

it('every plan can be carried out, in its lots, and with any of its moves locked, changed or left out', async () => {
  const seen = { full: 0, substitutions: 0, lots: 0 };
  for (const seed of SEEDS) {
    const trade = randomTrade(seed);
    const minimumLot = [1, 4, 9][Math.floor(seed / 3) % 3];
    const prepared = await preparePlan(trade.pools, { substitutions: trade.substitutions, minimumLot });
    const plan = await finishPlan(prepared);
    const { faults, full } = audit(trade, plan, minimumLot);
    expect(faults, `seed ${seed}`).toEqual([]);
    expect(total(Object.values(plan.horizon.parts))).toBeCloseTo(plan.horizon.total, 4);
    expect(plan.horizon.total).toBeGreaterThan(plan.horizon.optimum);
    seen.full += full;
    seen.substitutions += plan.substitutions.length;
    seen.lots += plan.horizon.lots;

    const [first, second] = plan.moves;
    const later = plan.laterMoves[seed % plan.laterMoves.length];
    const locked = [first && { ...first, quantity: 0 }, second && { ...second, quantity: 1 }, later].filter(Boolean);
    const edited = await finishPlan(prepared, { locked });
    expect(audit(trade, edited, minimumLot).faults, `seed ${seed}`).toEqual([]);
    const named = [...edited.moves, ...edited.laterMoves].filter(({ key }) => locked.some((move) => move.key === key));
    expect(brief(named)).toEqual(brief(locked.filter(({ quantity }) => quantity > 0)));
    expect(edited.horizon.overrides).toBeGreaterThan(-0.1);
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(20);
});

it('neither the order of the files and their rows, nor the edits before, change a plan', async () => {
  const { pools, substitutions } = randomTrade(3);
  const terms = { substitutions, minimumLot: 3 };
  const prepared = await preparePlan(pools, terms);
  const [move] = (await finishPlan(prepared)).moves;
  await finishPlan(prepared, { locked: [{ ...move, quantity: 1 }] });
  const reversed = pools.toReversed().map(({ scenario, stock }) => {
    const lists = ['ports', 'lanes', 'services', 'demand'].map((key) => [key, scenario[key].toReversed()]);
    return { stock, scenario: JSON.stringify(parseScenario({ ...scenario, ...Object.fromEntries(lists) })) };
  });
  const locked = [{ ...move, quantity: 0 }];
  expect(await planPools(reversed, { ...terms, substitutions: substitutions.toReversed(), locked })).toEqual(
    await finishPlan(prepared, { locked }),
  );
});

it('a move’s cost to leave out is the price of the override that leaves it out', async () => {
  const prepared = await preparePlan(randomTrade(4).pools);
  const { moves } = await finishPlan(prepared);
  expect(moves.filter(({ reason }) => reason.costToLeaveOut > 1).length).toBeGreaterThan(3);
  for (const move of moves) {
    const { horizon } = await finishPlan(prepared, { locked: [{ ...move, quantity: 0 }] });
    expect(Math.abs(horizon.overrides - move.reason.costToLeaveOut)).toBeLessThan(0.05);
  }
});

it('a new plan keeps the last one’s moves where little has changed, and says what that costs', async () => {
  const { pools } = randomTrade(2);
  const last = await planPools(pools);
  const previous = [...last.moves, ...last.laterMoves];
  const drifted = pools.map(({ scenario, stock }, pool) => ({
    stock,
    scenario: {
      ...scenario,
      ports: scenario.ports.map((port, at) => ({ ...port, holdingCost: port.holdingCost + 0.5 * ((at + pool) % 3) })),
    },
  }));
  const [free, steady] = await Promise.all([0, 0.05].map((tolerance) => planPools(drifted, { previous, tolerance })));
  const shifted = ({ changes }) => total(changes.map(({ before, after }) => Math.abs(after - before)));
  expect(shifted(steady)).toBeLessThan(0.5 * shifted(free));
  expect(free.horizon.steadiness).toBe(0);
  expect(steady.horizon.optimum).toBe(free.horizon.optimum);
  expect(steady.horizon.steadiness).toBeGreaterThan(0);
  expect(steady.horizon.steadiness).toBeLessThan(0.05 * total(previous.map(({ cost }) => cost)));
});

it('locking moves as they stand, or planning again from the same facts, changes nothing', async () => {
  for (const seed of [1, 3]) {
    const { pools, substitutions } = randomTrade(seed);
    const terms = { substitutions, minimumLot: 5 };
    const prepared = await preparePlan(pools, terms);
    const own = await finishPlan(prepared);
    const all = ({ moves, laterMoves }) => [...moves, ...laterMoves];
    const locked = [own.moves[0], own.laterMoves[3]];
    const held = await finishPlan(prepared, { locked });
    expect(brief(all(held))).toEqual(brief(all(own)));
    expect(brief(all(held).filter((move) => move.locked))).toEqual(brief(locked));
    expect(held.horizon).toEqual(own.horizon);
    expect((await planPools(pools, { ...terms, previous: all(own) })).changes).toEqual([]);
  }
});
