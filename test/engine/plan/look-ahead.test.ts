import { describe, expect, it } from 'vitest';
import { parseScenario, plan } from '../../../engine/index.js';
import { threePortFile, threePorts, total } from '../support/scenarios.js';
import { fivePorts } from '../support/ship-network.js';

/** B has boxes to spare and pays dearly to keep them. A ship leaves it every Wednesday, and is at A nine days later. */
function line({ service = {}, flow = {}, ...changes } = {}) {
  const calls = [
    { port: 'B', day: 2.5, slots: 101, cost: 20 },
    { port: 'C', day: 8, slots: 101, cost: 5 },
    { port: 'A', day: 12, arrivalDay: 11.5, slots: 0 },
  ];
  return parseScenario({
    format: 'tare.scenario/2',
    startsOn: '2026-03-02',
    equipment: { code: '40HC', teu: 2 },
    fleetSize: 400,
    ports: [
      { code: 'A', holdingCost: 1, leasingCost: 200, dischargeCost: 7 },
      { code: 'B', holdingCost: 30, leasingCost: 2_000, loadCost: 3 },
      { code: 'C', holdingCost: 40, leasingCost: 200, dischargeCost: 90 },
    ],
    services: [{ code: 'S', everyDays: 7, roundTripDays: 21, calls, ...service }],
    demand: [
      { from: 'A', to: 'B', mean: 30, sd: 0, returnPeriods: 1 },
      { from: 'B', to: 'A', mean: 0, sd: 0, returnPeriods: 3, ...flow },
    ],
    ...changes,
  });
}

const stock = { A: 60, B: 310, C: 0 };

describe('a plan of the look-ahead policy', () => {
  it('puts whole boxes on a named sailing, with true dates, as far as the slots go', async () => {
    const sailings = [{ voyage: 0, vessel: 'Example', voyageName: '610E' }];
    const { moves, laterMoves, cost } = await plan(line({ service: { sailings } }), { stock });
    expect(moves).toMatchObject([
      {
        ...{ period: 1, from: 'B', to: 'A', quantity: 50, equipment: '40HC', via: [], unitCost: 35, cost: 1_750 },
        ...{ service: 'S', voyage: 0, loadCall: 0, legs: 2, vessel: 'Example', voyageName: '610E' },
        ...{ departsOn: '2026-03-04', arrivesOn: '2026-03-13', transitPeriods: 2 },
      },
    ]);
    expect(cost).toBe(1_750);
    expect(laterMoves[0]).toMatchObject({ period: 2, voyage: 1, quantity: 50, departsOn: '2026-03-11' });
  });

  it('orders no round trip, where a free ride would be cheaper than storage', async () => {
    const calls = ['B', 'A'].map((port, index) => ({ port, day: 2 + 7 * index, slots: 400 }));
    const ports = ['A', 'B'].map((code) => ({ code, holdingCost: 10, leasingCost: 200 }));
    const result = await plan(line({ service: { calls }, ports }), { stock: { A: 60, B: 310 } });
    expect([...result.moves, ...result.laterMoves].filter(({ to }) => to === 'B')).toEqual([]);
    expect(result.warnings.join()).toMatch(/Spare boxes stay at .*B/);
    // What stays is in the port's stock, and A is supplied all the same.
    const [atA, atB] = result.ports;
    expect(atB.periods[0].stock).toBe(310 - atB.sent);
    expect(Math.min(...atA.periods.map(({ stock }) => stock))).toBe(0);
  });

  it('keeps the boxes that bookings need', async () => {
    const { moves } = await plan(line({ flow: { booked: [0, 320] } }), { stock });
    // 310 on hand and 30 coming back leave 20.
    expect(moves.map(({ quantity }) => quantity)).toEqual([20]);
  });

  it('loads nothing on a blank sailing, or on a ship that left before its date', async () => {
    expect((await plan(line({ service: { sailings: [{ voyage: 0, blank: true }] } }), { stock })).moves).toEqual([]);
    expect((await plan(line(), { stock, date: '2026-03-04' })).moves).toHaveLength(1);
    expect((await plan(line(), { stock, date: '2026-03-05' })).moves).toEqual([]);
  });

  it('follows a late ship, and uses an extra one', async () => {
    const calls = (first) => [
      { port: 'B', day: first, slots: 20 },
      { port: 'A', day: first + 10, slots: 0 },
    ];
    const { moves } = await plan(
      line({ service: { sailings: [{ voyage: 0, calls: calls(6) }, { calls: calls(1) }] } }),
      { stock },
    );
    expect(moves).toMatchObject([
      { voyage: null, quantity: 10, departsOn: '2026-03-03', arrivesOn: '2026-03-13' },
      { voyage: 0, quantity: 10, departsOn: '2026-03-08', arrivesOn: '2026-03-18', transitPeriods: 3 },
    ]);
  });

  it('takes the period, the forecast and the voyage from its date', async () => {
    const { moves, startsOn } = await plan(line({ flow: { booked: [0, 0, 0, 320] } }), { stock, date: '2026-03-16' });
    expect(startsOn).toBe('2026-03-16');
    expect(moves).toMatchObject([{ voyage: 2, quantity: 20, departsOn: '2026-03-18' }]);
    const undated = await plan(line({ startsOn: undefined }), { stock, date: '2027-01-01' });
    expect(undated.moves).toMatchObject([{ voyage: 0, departsOn: '2027-01-03' }]);
  });

  it('expects back the boxes that were booked for the periods before its date', async () => {
    const { ports } = await plan(line({ flow: { booked: [0, 320] } }), { stock, date: '2026-03-16' });
    // Shipped a period ago and out for three, they are at A at the start of the fourth.
    expect(ports[0].periods.slice(0, 5).map(({ returns }) => returns)).toEqual([0, 0, 0, 320, 0]);
  });

  it('leaves last week’s boxes their slots, and counts on them when they arrive', async () => {
    const options = { stock: { A: 30, B: 0, C: 260 }, date: '2026-03-09' };
    const fromC = async (underWay) => {
      const { moves, ports, warnings } = await plan(line(), { ...options, underWay });
      return [
        total(moves.map(({ quantity }) => quantity)),
        ports[0].periods[1].arrivals,
        warnings.join().includes('No sailing matches'),
      ];
    };
    const [first] = (await plan(line(), { stock })).moves;
    expect(await fromC([])).toEqual([50, 50, false]);
    expect(await fromC([{ ...first, quantity: 35 }])).toEqual([15, 50, false]);
    expect(await fromC([{ ...first, quantity: 35, service: 'T' }])).toEqual([50, 85, true]);
    expect(await fromC([{ ...first, arrivesOn: '2026-03-06' }])).toEqual([50, 50, false]);
  });

  it('sends no more than is on hand, and its periods add up', async () => {
    const counted = { CNSHA: 900, KRPUS: -20, SGSIN: 150.7, NLRTM: 420, DEHAM: 300 };
    const { moves, laterMoves, ports } = await plan(fivePorts(), { stock: counted });
    expect([...moves, ...laterMoves].filter(({ quantity }) => !Number.isInteger(quantity) || quantity < 1)).toEqual([]);
    expect(moves.length).toBeGreaterThan(1);
    for (const { code, sent, periods } of ports) {
      expect(sent).toBeLessThanOrEqual(Math.max(0, counted[code]));
      let before = counted[code];
      for (const { returns, arrivals, departures, exports, stock: after } of periods) {
        expect(after).toBeCloseTo(before + returns + arrivals - departures - exports, 2);
        before = after;
      }
    }
  });

  it.each([
    [{ date: '2026-03-01' }, 'date: is 2026-03-01, which is before the scenario starts on 2026-03-02'],
    [{ underWay: [{ to: 'A', quantity: 1 }] }, 'underWay[0]: needs arrivesOn or periods'],
    [{ stock: { A: 1, B: 1 } }, 'stock.C: is missing'],
  ])('refuses %j', (options, message) => expect(plan(line(), { stock, ...options })).rejects.toThrow(message));
});

describe('a lane’s true transit', () => {
  const options = { thresholds: { A: 0, B: 0, C: 10 }, stock: { A: 10, B: 0, C: 0 } };
  const daysOver = async (...lanes) => (await plan(threePorts({ lanes }), options)).moves[0].transitDays;

  it('dates a threshold plan’s moves, rounded up, over chains too', async () => {
    expect(await daysOver({ from: 'A', to: 'C', cost: 1, transitPeriods: 0, transitDays: 3 })).toBe(3);
    expect(await daysOver({ from: 'A', to: 'C', cost: 1, transitPeriods: 3, transitDays: 24.2 })).toBe(25);
    expect(await daysOver({ from: 'A', to: 'C', cost: 1, transitPeriods: 3 })).toBe(21);
    const hop = { cost: 1, transitPeriods: 0, transitDays: 1.5 };
    expect(await daysOver({ from: 'A', to: 'B', ...hop }, { from: 'B', to: 'C', ...hop })).toBe(3);
  });

  it('dates a look-ahead plan’s, whose boxes count from the next period', async () => {
    const lanes = [{ from: 'B', to: 'A', cost: 10, transitDays: 3, capacity: 81 }];
    const { moves } = await plan(line({ services: [], lanes }), { stock });
    expect(moves).toMatchObject([
      { service: null, quantity: 40, departsOn: '2026-03-02', arrivesOn: '2026-03-05', transitPeriods: 1 },
    ]);
  });
});

it('a threshold plan’s outlook follows the forecast', async () => {
  const demand = threePortFile().demand.map((flow) => ({
    ...flow,
    forecast: [flow.from === 'A' ? 500 : 0],
    booked: [flow.from === 'A' ? 500 : 0],
  }));
  const level = { A: 100, B: 100, C: 100 };
  const { projection } = await plan(threePorts({ format: 'tare.scenario/2', demand }), {
    thresholds: level,
    stock: level,
  });
  expect(projection.map(({ withPlan }) => withPlan[0].mean)).toEqual([-900, 100, 100]);
});
