import { describe, expect, it } from 'vitest';
import { parseScenario, planPools } from '../../../engine/index.js';

const CALLS = [
  { port: 'B', day: 2.5, slots: 100, cost: 20 },
  { port: 'C', day: 8, slots: 100, cost: 20 },
  { port: 'A', day: 11.5, slots: 100, cost: 400 },
];

/** A exports what comes back at B, with no doubt about it. A ship leaves B every Wednesday, and is at A nine days later. */
function pool(code, teu, { mean, leasingCost = 200, stock, flow = {}, calls = CALLS, sailings, ...changes }) {
  const codes = Object.keys(stock);
  const scenario = parseScenario({
    format: 'tare.scenario/2',
    startsOn: '2026-03-02',
    equipment: { code, teu },
    fleetSize: 500,
    ports: codes.map((port) => ({
      code: port,
      holdingCost: port === 'B' ? 1 : 2,
      leasingCost,
      loadCost: port === 'C' ? 1e5 : 0,
    })),
    services: [
      { code: 'S', everyDays: 7, roundTripDays: 21, calls: calls.filter(({ port }) => codes.includes(port)), sailings },
    ],
    demand: [
      { from: 'A', to: 'B', mean, sd: 0, returnPeriods: 1 },
      { from: 'B', to: 'A', mean: 0, sd: 0, returnPeriods: 30, ...flow },
    ],
    ...changes,
  });
  return { scenario, stock };
}

const dry = (changes = {}) => pool('20DV', 1, { mean: 60, stock: { A: 120, B: 300, C: 0 }, ...changes });
const high = (changes = {}) =>
  pool('40HC', 2, { mean: 30, leasingCost: 900, stock: { A: 60, B: 200, C: 0 }, ...changes });
const brief = (moves) => moves.map(({ equipment, from, to, quantity }) => `${quantity} ${equipment} ${from}${to}`);
const rowOf = ({ ports }, equipment, port) =>
  ports.find((row) => row.equipment === equipment && row.code === port).periods;
const firstLeg = ({ sailings }) => sailings.find(({ voyage }) => voyage === 0).legs[0];

describe('pools on one ship', () => {
  it('give the slots to the type that saves most by the TEU, and say what each move prevents', async () => {
    const plan = await planPools([dry(), high()]);
    expect(brief(plan.moves)).toEqual(['40 20DV BA', '30 40HC BA']);
    expect(firstLeg(plan)).toMatchObject({
      from: 'B',
      to: 'C',
      departsOn: '2026-03-04',
      slots: 100,
      used: 100,
      left: 0,
    });
    expect(plan.moves[1]).toMatchObject({
      key: '40HC|B|A|S|2026-03-04|2',
      sailing: 'S|2026-03-04',
      teu: 60,
      slotsLeft: 0,
    });
    expect(plan.moves[1].reason.prevents).toEqual({
      kind: 'hire',
      port: 'A',
      period: 3,
      startsOn: '2026-03-16',
      quantity: 30,
      booked: 0,
    });
    // On hire at A for twelve weeks, and stored at B for fourteen.
    expect(plan.moves[1].reason.saves).toBeCloseTo(30 * (12 * 900 + 14), 6);
    expect(plan.leases[0]).toMatchObject({
      equipment: '20DV',
      port: 'A',
      quantity: 20,
      onHireOn: '2026-03-16',
      offHireOn: null,
      cost: 20 * 6 * 200,
    });
  });

  it('share a leg at a port that one of them lacks', async () => {
    const calls = CALLS.with(1, { ...CALLS[1], slots: 70 });
    const plan = await planPools([dry({ calls }), high({ calls, stock: { A: 60, B: 200 } })]);
    expect(brief(plan.moves)).toEqual(['30 40HC BA', '10 20DV BA']);
  });

  it('leave booked boxes their legs, and no others', async () => {
    const ride = { service: 'S', departsOn: '2026-03-10', from: 'C' };
    const underWay = [{ ...ride, to: 'A', arrivesOn: '2026-03-13', quantity: 10 }];
    const plan = await planPools([dry(), { ...high(), underWay }], { booked: [{ ...ride, teu: 15 }] });
    expect(plan.sailings.find(({ voyage }) => voyage === 0).legs.map(({ booked }) => booked)).toEqual([0, 35, 0]);
    expect(brief(plan.moves)).toEqual(['25 20DV BA', '20 40HC BA']);
  });

  it('are refused where their files disagree', async () => {
    const late = [{ voyage: 0, calls: CALLS.map((call) => ({ ...call, day: call.day + 1 })) }];
    await expect(planPools([dry(), high({ sailings: late })])).rejects.toThrow(
      /voyage 0 of S leaves B at different times/,
    );
    await expect(planPools([dry(), dry()])).rejects.toThrow('pools[1].equipment: is 20DV, like an earlier pool’s');
    await expect(planPools([dry(), high({ periodDays: 1 })])).rejects.toThrow(
      'pools[1].periodDays: is 1, but 7 for 20DV',
    );
    await expect(planPools([dry(), { ...high(), stock: { A: 1, B: 1 } }])).rejects.toThrow(
      'pools[1].stock.C: is missing',
    );
  });
});

it('a port keeps what its exports need, however dear leasing is elsewhere', async () => {
  const keeping = async (flow) => {
    const { scenario } = high({ flow });
    const ports = scenario.ports.map((port) => ({ ...port, leasingCost: port.code === 'B' ? 5 : 900 }));
    return brief((await planPools([{ scenario: { ...scenario, ports }, stock: { A: 0, B: 410, C: 0 } }])).moves);
  };
  expect(await keeping({ booked: [400] })).toEqual(['10 40HC BA']);
  expect(await keeping({ booked: [0, 420] })).toEqual(['20 40HC BA']);
});

it('a substitute serves exports where a rule allows, and comes back as what it is', async () => {
  const pools = [dry({ stock: { A: 0, B: 300, C: 0 } }), high({ stock: { A: 500, B: 0, C: 0 } })];
  const rule = { give: '40HC', for: '20DV', cost: 30 };
  const plan = await planPools(pools, { substitutions: [rule] });
  expect(plan.substitutions[0]).toMatchObject({ period: 1, port: 'A', quantity: 60, cost: 1_800 });
  expect(rowOf(plan, '20DV', 'A')[0]).toMatchObject({ exports: 60, substitutedIn: 60, stock: 0 });
  expect(['20DV', '40HC'].map((type) => rowOf(plan, type, 'B')[2].returns)).toEqual([0, 90]);
  expect((await planPools(pools, { substitutions: [{ ...rule, ports: ['C'] }] })).substitutions).toEqual([]);
});

it('a minimum lot gathers a trickle into fewer moves', async () => {
  const reefers = [pool('40RF', 2, { mean: 1, leasingCost: 900, stock: { A: 2, B: 30, C: 0 } })];
  expect(brief((await planPools(reefers)).moves)).toEqual(['1 40RF BA']);
  const plan = await planPools(reefers, { minimumLot: 4 });
  expect(brief(plan.moves)).toEqual(['4 40RF BA']);
  expect(plan.laterMoves.length).toBeLessThan(3);
  expect(plan.horizon.lots).toBeGreaterThan(0);
});

describe('a locked move', () => {
  const move = { equipment: '20DV', from: 'B', to: 'A', quantity: 80 };

  it('takes its slots from the other pool, at a price', async () => {
    const sailings = [{ voyage: 0, voyageName: '610E' }];
    const plan = await planPools([dry({ sailings }), high({ sailings })], {
      locked: [{ ...move, service: 'S', voyageName: '610E' }],
    });
    expect(brief(plan.moves)).toEqual(['80 20DV BA', '10 40HC BA']);
    // For one week 20 more 40HC are on hire, and 20 fewer 20DV; the next ship makes it good.
    expect(plan.horizon.overrides).toBeGreaterThan(20 * (900 - 2 * 200));
  });

  it.each([
    [{ quantity: 101 }, 'locked[0].quantity (B → A): the ship of S has room for 100, not 101, between B and C'],
    [{ from: 'C' }, 'C would send 80 × 20DV, but has 0 on hand'],
    [
      { from: 'C', period: 2, quantity: 99, to: 'B' },
      /C would send 99 × 20DV, but can have only \d+ to send by 2026-03-09/,
    ],
    [
      { service: 'S', departsOn: '2026-03-05' },
      'no ship of S leaves B for A on 2026-03-05. The next leave on 2026-03-04, 2026-03-11',
    ],
    [{ service: null }, 'no lane goes from B to A'],
    [{ period: 9 }, 'lies beyond the plan, whose last period begins on 2026-04-20'],
    [{ equipment: undefined }, 'is missing; the plan has 20DV, 40HC'],
    [{ equipment: '45HC' }, 'unknown equipment "45HC"'],
  ])('is refused with %j', (change, message) =>
    expect(planPools([dry(), high()], { locked: [{ ...move, ...change }] })).rejects.toThrow(message),
  );
});

it('a plan says what changed since the last', async () => {
  const last = await planPools([dry(), high()]);
  const previous = [...last.moves, ...last.laterMoves];
  expect((await planPools([dry(), high()], { previous })).changes).toEqual([]);
  const sailings = [{ voyage: 0, blank: true }];
  const { changes } = await planPools([dry({ sailings }), high({ sailings })], { previous });
  expect(changes.slice(0, 2)).toMatchObject([40, 30].map((before) => ({ key: null, period: 1, before, after: 0 })));
});

it('a plan tells of its progress, and can be cancelled', async () => {
  const fractions = [];
  await planPools([dry()], {}, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions).toEqual(fractions.toSorted());
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  await expect(planPools([dry()], {}, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});

it.each([
  [2, 0],
  [3.2, 0],
  [10, 1],
  [12, 2],
  [24.2, 3],
])('boxes on a lane of %d days are not ordered again', async (transitDays, transitPeriods) => {
  const lanes = [{ from: 'B', to: 'A', cost: 5, transitDays, transitPeriods }];
  const byLane = (atB) => dry({ lanes, services: [], stock: { A: 60 * transitPeriods, B: atB } });
  const first = await planPools([byLane(900)]);
  expect(brief(first.moves)).toEqual(['60 20DV BA']);
  const again = await planPools([{ ...byLane(840), underWay: first.moves }]);
  expect(again.moves).toEqual([]);
  const flows = (plan) => rowOf(plan, '20DV', 'A').map(({ opening, arrivals, stock }) => [opening, arrivals, stock]);
  expect(flows(again)).toEqual(flows(first));
});

it('boxes that a short lane is still bringing cannot be sent on', async () => {
  const lanes = [
    { from: 'B', to: 'C', cost: 5, transitDays: 2, transitPeriods: 0 },
    { from: 'C', to: 'A', cost: 5, transitPeriods: 1 },
  ];
  const underWay = [{ from: 'B', to: 'C', quantity: 50, arrivesOn: '2026-03-04' }];
  const plan = await planPools([{ ...dry({ lanes, services: [], stock: { A: 60, B: 0, C: 7 } }), underWay }]);
  expect(brief(plan.moves)).toEqual(['7 20DV CA']);
});

it('warns of a count that differs from the fleet by more than the pool’s tolerance', async () => {
  // 420 in stock and 60 laden are 11% short of the fleet.
  const warns = async (more) => (await planPools([{ ...dry({ fleetSize: 540 }), ...more }])).fleet.callsForOptimization;
  expect([await warns({}), await warns({ fleetTolerance: 0.2 })]).toEqual([true, false]);
});

it('the fleet of several pools is counted in TEU', async () => {
  const { fleet } = await planPools([dry(), high()]);
  expect(fleet).toMatchObject({ fleetSize: 500 + 2 * 500, stock: 420 + 2 * 260 });
});

it('a move that supplies a hub is priced by what the hub can then no longer send on', async () => {
  const lane = (from, to, capacity) => ({ from, to, cost: 10, transitPeriods: 1, capacity });
  const leasing = { S: 1000, T: 1000, HUB: 50, END: 1000 };
  const scenario = parseScenario({
    format: 'tare.scenario/2',
    startsOn: '2026-03-02',
    fleetSize: 2000,
    ports: Object.entries(leasing).map(([code, leasingCost]) => ({ code, holdingCost: 1, leasingCost })),
    lanes: [lane('S', 'HUB', 100), lane('T', 'HUB', 10), lane('HUB', 'END', 100)],
    demand: ['HUB', 'END'].map((from) => ({ from, to: 'S', mean: 10, sd: 0, returnPeriods: 1 })),
  });
  const pools = [{ scenario, stock: { S: 900, T: 900, HUB: 20, END: 10 } }];
  const own = await planPools(pools);
  const move = own.moves.find(({ from }) => from === 'S');
  const without = await planPools(pools, { locked: [{ ...move, quantity: 0 }] });
  // The hub needs T's ten boxes itself, so END leases ten for a week.
  expect(without.leases).toMatchObject([{ port: 'END', quantity: 10, periods: 1, cost: 10_000 }]);
  expect(move.reason.costToLeaveOut).toBeCloseTo(without.horizon.total - own.horizon.total, 2);
  expect(without.horizon.overrides).toBeCloseTo(move.reason.costToLeaveOut, 2);
});
