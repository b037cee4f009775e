import { beforeAll, describe, expect, it } from 'vitest';
import { parseScenario, replay } from '../../../engine/index.js';
import { audit, drawRows, shipNetwork } from '../support/ship-network.js';

const PERIODS = 24;

function withDatedSailings(file) {
  const [east, west] = file.services;
  const own = (voyage, change) => east.calls.map((call) => change({ ...call, day: call.day + 7 * voyage }));
  const sailings = [
    { voyage: 4, blank: true },
    { voyage: 7, calls: own(7, (call) => ({ ...call, day: call.day + 2.5 })) },
    { voyage: 9, calls: own(9, (call) => call).toSpliced(2, 1) },
    { voyage: 10, calls: own(10, (call) => ({ ...call, slots: call.slots / 20, arrivalDay: call.day - 1 })) },
  ];
  return { ...file, services: [{ ...east, sailings }, west] };
}

function withLongStays(file) {
  const stretch = (call, index) => ({ ...call, arrivalDay: 3.2 * index - 2, day: 3.2 * index + 0.2 });
  return {
    ...file,
    services: file.services.map((each) => ({ ...each, roundTripDays: 21, calls: each.calls.map(stretch) })),
  };
}

const FILES = {
  'weekly ships and a season': shipNetwork('season', { season: [0.4, 0.8, 1.2, 1.6, 1.2, 0.8] }),
  'tight slots and boxes of 2 TEU': shipNetwork('tight', { room: 0.4, teu: 2 }),
  'a short fleet': shipNetwork('short', { cover: 0.3 }),
  'ships every 14 days': shipNetwork('fortnight', { everyDays: 14 }),
  'two ships a week': shipNetwork('twice', { everyDays: 3.5 }),
  'periods of one day': shipNetwork('daily', { periodDays: 1, cover: 8 }),
  'ships that stay in port for several periods': withLongStays(shipNetwork('stays', { periodDays: 1, cover: 8 })),
  'blank, late, shortened and small sailings': withDatedSailings(shipNetwork('dated', { room: 0.5 })),
};

describe.each(Object.entries(FILES))('with %s, the look-ahead policy', (name, file) => {
  const scenario = parseScenario(file);
  const demand = drawRows(scenario, PERIODS, name);
  const run = (changes = {}, on = scenario) => replay(on, { demand, trace: true, periods: PERIODS, ...changes });
  const usual = {};
  beforeAll(async () => void Object.assign(usual, await run()), 60_000);

  it('makes only moves that are possible, keeps every box, and costs what its moves cost', async () => {
    const { trace, periodCosts } = usual;
    expect(trace.filter(({ service }) => service).length).toBeGreaterThan(5);
    const { costs, boxes } = audit(scenario, demand, trace, PERIODS);
    for (const [period, { total }] of periodCosts.entries()) {
      expect(total / costs[period]).toBeCloseTo(1, 9);
      expect(boxes[period] / scenario.fleetSize).toBeCloseTo(1, 9);
    }
  });

  it('moves the same up to and in a period, whatever the demand is from that period on', async () => {
    const changed = await run({
      demand: demand.map((row) => (row.period >= 9 ? { ...row, quantity: 3 * row.quantity } : row)),
    });
    const upTo = (last, { trace }) => trace.filter(({ period }) => period <= last);
    expect(upTo(9, changed)).toEqual(upTo(9, usual));
    expect(changed.trace).not.toEqual(usual.trace);
  });

  it('gives the same digits with all rows in another order', async () => {
    const services = scenario.services.map((each) => ({ ...each, sailings: each.sailings?.toReversed() })).reverse();
    const reversed = {
      ...scenario,
      services,
      ports: scenario.ports.toReversed(),
      demand: scenario.demand.toReversed(),
    };
    expect(await run({ demand: demand.toReversed() }, reversed)).toEqual(usual);
  });
});

it('tight slots are filled, and the audit would notice one box more', async () => {
  const scenario = parseScenario(FILES['tight slots and boxes of 2 TEU']);
  const demand = drawRows(scenario, PERIODS, 'full');
  const { trace, legs } = await replay(scenario, { demand, trace: true });
  expect(Math.max(...legs.map(({ fullShare }) => fullShare))).toBeGreaterThan(0.2);
  const smaller = scenario.services.map((each) => ({
    ...each,
    calls: each.calls.map((call) => ({ ...call, slots: call.slots - 2 })),
  }));
  expect(() => audit({ ...scenario, services: smaller }, demand, trace, PERIODS)).toThrow(
    /(EAST|WEST).* is overbooked/,
  );
});

describe('a replay with revised forecasts', () => {
  const scenario = parseScenario({
    format: 'tare.scenario/2',
    fleetSize: 500,
    ports: [
      { code: 'A', holdingCost: 1, leasingCost: 100, initialStock: 500 },
      { code: 'B', holdingCost: 9, leasingCost: 100, initialStock: 0 },
    ],
    lanes: [{ from: 'A', to: 'B', cost: 5, transitPeriods: 2 }],
    demand: [{ from: 'B', to: 'A', mean: 0, sd: 0 }],
  });
  const demand = [{ period: 7, from: 'B', to: 'A', quantity: 120 }];
  const revision = { period: 3, flows: [{ from: 'B', to: 'A', forecast: [0, 0, 0, 0, 120] }] };

  it('sends boxes for what a revision announces, just in time', async () => {
    expect((await replay(scenario, { demand, trace: true })).trace).toEqual([]);
    const { trace, cost } = await replay(scenario, { demand, trace: true, revisions: [revision] });
    expect(trace).toEqual([{ period: 5, from: 'A', to: 'B', quantity: 120 }]);
    expect(cost.leasing).toBe(0);
  });

  it('forgets a forecast that a later revision leaves out', async () => {
    const revisions = [revision, { period: 5, flows: [] }];
    expect((await replay(scenario, { demand, trace: true, revisions })).trace).toEqual([]);
  });

  it.each([
    [{ revisions: [revision, revision] }, 'revisions[1].period: is listed twice'],
    [{ revisions: [{ period: 1, flows: [{ from: 'A', to: 'B' }] }] }, '(A → B): is not a flow of the scenario'],
    [{ revisions: [revision], policy: 'match-back' }, 'revisions: need the look-ahead policy'],
  ])('refuses %j', (options, message) => expect(replay(scenario, { demand, ...options })).rejects.toThrow(message));
});
