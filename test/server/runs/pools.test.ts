import { beforeAll, expect, test } from 'vitest';
import { sum } from '../../../engine/arrays.js';
import { useApi } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { weekly } from '../demand/trade.js';
import { SHORT, threeTypes } from '../scenarios/three-types.js';

const api = useApi();

const VALUES = '{ port value }';
const FOUND = `cost { total } costInterval { low high } fleetSize safetyStock ${VALUES} saving { amount percent } matchBack { cost { total } }
  legs { from slots used } ports { code meanExports }`;
const { method: _, ...LENGTH } = SHORT;

let trade: Awaited<ReturnType<typeof threeTypes>>;
let scenarioId: string;
let optimized: Json;

async function resultOf(
  mutation: string,
  input: object,
  selection: string,
  scenario = scenarioId,
  { person } = trade.ann,
) {
  const { id } = (await person.mutate(mutation, { scenarioId: scenario, ...input }, 'run { id }')).run;
  expect(await person.finished(id)).toMatchObject({ status: 'SUCCEEDED' });
  return (
    await person.query(`{ run(id: "${id}") { id ${selection} pools { key name teu slotShare fileUrl ${selection} } } }`)
  ).run;
}

beforeAll(async () => {
  trade = await threeTypes(api);
  scenarioId = await trade.create();
  optimized = await resultOf('startOptimization', SHORT, `optimization { ${FOUND} }`);
  await trade.ann.person.mutate('approveRun', { runId: optimized.id });
});

test('one optimization covers all pools, and its total is their sum, in TEU', () => {
  const { optimization: total, pools } = optimized;
  const added = (figure: (found: Json) => number, byTeu = false) =>
    sum(pools.map(({ optimization, teu }) => figure(optimization) * (byTeu ? teu : 1)));
  expect(pools.map(({ name }) => name)).toEqual(['20DV', '20RF', '40HC']);
  expect(total.cost.total).toBeCloseTo(added(({ cost }) => cost.total));
  expect(total.fleetSize).toBe(added(({ fleetSize }) => fleetSize, true));
  expect(total.ports[0].meanExports).toBeCloseTo(added(({ ports }) => ports[0].meanExports, true));
  expect(total.saving.percent).toBeCloseTo(100 * (1 - total.cost.total / total.matchBack.cost.total));
  const width = ({ costInterval: { low, high } }) => high - low;
  expect(width(total) ** 2).toBeCloseTo(
    added((found) => width(found) ** 2),
    2,
  );
});

test('the pools share each leg by their needs, and their files say so', async () => {
  const { optimization: total, pools } = optimized;
  expect(total.legs.map(({ slots }) => slots)).toEqual([400, 100]);
  const [dry, reefer, high] = pools.map(({ optimization }) => optimization.legs[1].slots);
  expect([dry > 25, reefer > 0.5, high > 60]).toEqual([true, true, true]);
  expect(sum(pools.map(({ slotShare }) => slotShare))).toBeCloseTo(1);
  const file = await (await trade.ann.person.fetch(pools[2].fileUrl)).json();
  expect(file.services[0].calls[1].slots).toBeCloseTo(high);
});

test('an approval holds each pool’s numbers, which simulations and comparisons take', async () => {
  const { approvedPolicy } = await trade.read(
    scenarioId,
    `approvedPolicy { pools { safetyStock ${VALUES} fleet { size } } }`,
  );
  expect(approvedPolicy.pools).toEqual(
    optimized.pools.map(({ optimization: { safetyStock, fleetSize } }) => ({
      safetyStock,
      fleet: { size: fleetSize },
    })),
  );
  const { simulation } = await resultOf('startSimulation', LENGTH, 'simulation { cost { total } }');
  expect(simulation.cost).toEqual(optimized.optimization.cost);

  const worse = [
    { port: 'NLRTM', value: -60 },
    { port: 'PLGDN', value: 60 },
  ];
  const candidate = worse.map((value) => ({ ...value, pool: optimized.pools[2].key }));
  const compared = await resultOf(
    'startComparison',
    { ...LENGTH, policy: 'LOOK_AHEAD', candidate },
    'comparison { saving { amount } }',
  );
  expect(compared.comparison.saving.amount).toBeLessThan(0);
  expect(compared.pools.map(({ comparison }) => comparison.saving.amount)).toEqual([
    0,
    0,
    compared.comparison.saving.amount,
  ]);
  const { errors } = await trade.ann.person.attempt('startComparison', {
    scenarioId,
    policy: 'LOOK_AHEAD',
    candidate: worse,
  });
  expect(errors[0].message).toMatch(/several pools/);
});

test('a sweep scales every pool’s fleet, and prices ownership by the TEU', async () => {
  const size = optimized.optimization.fleetSize;
  const input = { ...SHORT, fleet: { from: size, to: 2 * size, step: size }, ownershipCost: 3 };
  const { sweep, pools } = await resultOf('startSweep', input, 'sweep { points { fleetSize ownershipCost } }');
  expect(sweep.points).toEqual(
    [1, 2].map((by) => ({ fleetSize: by * size, ownershipCost: expect.closeTo(3 * by * size) })),
  );
  expect(pools[2].sweep.points[1].fleetSize).toBeCloseTo(2 * optimized.pools[2].optimization.fleetSize);
});

test('a backtest replays each pool on the ships, and leaves out a type that is too new', async () => {
  const steady = (teu: number) => Array.from({ length: 12 }, (_, week) => teu + 2 * (week % 3));
  const history = weekly({
    'NLRTM,PLGDN,40HC': steady(40),
    'NLRTM,PLGDN,20DV': steady(20),
    'PLGDN,NLRTM,20RF': [...new Array(11).fill(0), 3],
  });
  const { ann, create } = await threeTypes(api, history);
  const selection = 'backtest { lookAhead { total repositioning } periods { quantity } }';
  const { id, backtest, pools } = await resultOf(
    'startBacktest',
    { testPeriods: 3, method: 'BALANCED' },
    selection,
    await create(),
    ann,
  );
  expect(backtest.periods.map(({ quantity }) => quantity)).toEqual([60, 64, 68]);
  expect(backtest.lookAhead.total).toBeCloseTo(sum(pools.map((pool) => pool.backtest.lookAhead.total)));
  // A TEU goes back for 120 on the legs and 100 in lifts, which count by the box.
  expect(backtest.lookAhead.repositioning / (64 * 120 + 43 * 100)).toBeCloseTo(1, 0.7);
  expect((await ann.person.finished(id, 'dataWarnings')).dataWarnings).toContainEqual(
    expect.stringMatching(/^20RF is left out/),
  );
});
