import { describe, expect, it } from 'vitest';
import { LIMITS, parseScenario, plan, simulate } from '../../../engine/index.js';
import { threePortFile, threePorts } from '../support/scenarios.js';
import { fivePortFile, fivePorts } from '../support/ship-network.js';

/** The example with the value at a dotted path replaced. */
function edited(path, value) {
  const file = fivePortFile();
  const keys = path.split('.');
  keys.slice(0, -1).reduce((part, key) => part[key], file)[keys.at(-1)] = value;
  return file;
}

const ones = (length) => Array(length).fill(1);

describe('a format 2 file', () => {
  it.each([
    ['startsOn', '2026-02-30', 'startsOn: must be a date like 2026-03-02, not "2026-02-30"'],
    ['equipment.teu', 0, 'equipment.teu: must be at least 0.1'],
    ['ports.0.loadCost', -1, 'ports[0].loadCost (CNSHA): cannot be negative'],
    ['ports.0.errorPersistence', 1, 'must be at most 0.99'],
    ['lanes.0.capacity', '40', 'lanes[0].capacity (DEHAM → NLRTM): must be a number, not "40"'],
    ['lanes.0.transitDays', 9_000, 'lanes[0].transitDays (DEHAM → NLRTM): is more than 400 periods'],
    ['services.1.code', 'AE1', 'services[1].code (AE1): duplicate service: services[0] has the same code'],
    ['services.0.everyDays', 0, 'services[0].everyDays (AE1): must be at least 0.25'],
    ['services.0.roundTripDays', 72, 'is 72, but must be a multiple of everyDays, which is 7'],
    ['services.0.roundTripDays', 42, 'is 42, but the calls take 43 days from first to last'],
    ['services.0.roundTripDays', 7_000, 'is more than 400 periods'],
    ['services.0.calls', [], undefined],
    ['services.1.calls', [], 'services[1].calls (IA2): needs at least two calls'],
    ['services.0.calls.2.port', 'X', 'services[0].calls[2].port (AE1): unknown port "X"'],
    ['services.0.calls.2.day', 2, 'calls[2].day (AE1): is 2, before the ship leaves the previous call on day 3'],
    ['services.0.calls.2.arrivalDay', 27, 'is 27, after the ship leaves on day 26'],
    ['services.0.calls.2.arrivalDays', 25, 'calls[2].arrivalDay (AE1): is missing, and "arrivalDays" is not a known'],
    ['services.0.calls.2.slots', undefined, 'calls[2].slots (AE1): is missing'],
    ['services.0.calls.2.cost', null, undefined],
    ['services.0.sailings.1.voyage', 0, 'sailings[1].voyage (AE1): duplicate sailing'],
    ['services.0.sailings.1.voyage', undefined, 'a sailing needs the voyage that it changes, or calls of its own'],
    ['services.0.sailings.1.calls', [{ port: 'CNSHA', day: 1, slots: 1 }], 'must be left out of a blank sailing'],
    ['services.0.sailings.0.calls', [{ port: 'X', day: 1, slots: 1 }], 'sailings[0].calls[0].port (AE1): unknown port'],
    ['demand.0.season', 'constructor', 'demand[0].season (CNSHA → NLRTM): unknown season "constructor"'],
    ['seasons.asia', [], 'seasons.asia: needs at least one factor'],
    ['seasons.asia', [1, -1], 'seasons.asia[1]: cannot be negative'],
    [
      'demand.5.booked',
      [90, 141],
      "demand[5].booked[1] (NLRTM → CNSHA): is 141, but is a part of that period's forecast",
    ],
  ])('where %s is %j gives: %s', (path, value, message) => {
    const parse = () => parseScenario(edited(path, value));
    if (message) expect(parse).toThrow(message);
    else expect(parse).not.toThrow();
  });

  it('is refused beyond each limit', () => {
    expect(() => fivePorts({ services: ones(LIMITS.services + 1) })).toThrow(
      'services: has 501 rows; the limit is 500',
    );
    expect(() => fivePorts({ services: [{ calls: ones(5_001) }] })).toThrow('has 5,001 calls; the limit is 5,000');
    expect(() => parseScenario(edited('demand.0.forecast', ones(1_101)))).toThrow('has more than 1,100 periods');
    const demand = fivePortFile()
      .demand.slice(0, 2)
      .map((flow, index) => ({ ...flow, season: 'ab'[index] }));
    expect(() => fivePorts({ demand, seasons: { a: ones(52), b: ones(365) } })).toThrow('more than 5,000 periods');
  });

  it('is refused for a run whose ships would make too many calls', async () => {
    await expect(simulate(fivePorts(), { periods: 900_000, replications: 1 })).rejects.toThrow(
      'the limit is 4,000,000',
    );
  });

  it('is still the same file once it is checked', () => {
    expect(parseScenario(JSON.parse(JSON.stringify(fivePorts())))).toEqual(fivePorts());
  });
});

describe('a format 1 file', () => {
  it('may keep notes under the names of format 2’s keys', () => {
    const { ports, lanes, demand } = threePortFile();
    const noted = threePorts({
      ...{ startsOn: 'spring', equipment: '40HC', services: [{ code: 1 }], seasons: 4, sevrices: 'none' },
      ports: ports.map((port) => ({ ...port, loadCost: 50, dischargeCost: 'high', forecastError: [1] })),
      lanes: lanes.map((lane) => ({ ...lane, capacity: 1, transitPeriods: 0, transitDays: 'about 3' })),
      demand: demand.map((flow) => ({ ...flow, season: 'peak', forecast: [1], booked: true })),
    });
    expect(noted).toEqual(threePorts());
  });

  it('gives the digits that release 0.1.0 gave', async () => {
    const scenario = threePorts();
    scenario.lanes[0].transitPeriods = 2;
    scenario.demand[1].returnPeriods = 1;
    const thresholds = { A: 300, B: 250, C: 200 };
    expect([
      (await simulate(scenario, { thresholds, periods: 500 })).cost.total,
      (await simulate(scenario, { policy: 'match-back', periods: 500 })).cost.total,
      (await plan(scenario, { thresholds, stock: { A: 500, B: 100, C: 100 } })).projectedCost,
    ]).toEqual([3807.6735804507557, 2360.4882861443125, 20023.3071269367]);
  });
});
