import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../engine/index.js';
import { parseInput } from '../../../server/errors.js';
import { identityOfFile } from '../../../server/scenarios/pools.js';
import { resolveOn } from '../../../server/scenarios/resolve.js';
import { describeWhatIf, whatIfsSchema } from '../../../server/scenarios/what-ifs.js';

const network = parseScenario({
  format: 'tare.scenario/1',
  fleetSize: 30,
  ports: ['A', 'B', 'C'].map((code) => ({ code, holdingCost: 1, leasingCost: 10, initialStock: 10 })),
  lanes: ['AB', 'BA', 'BC'].map(([from, to]) => ({ from, to, cost: 4 })),
  demand: [
    { from: 'A', to: 'B', mean: 10, sd: 2 },
    { from: 'B', to: 'C', mean: 4, distribution: 'poisson' },
    { from: 'C', to: 'A', distribution: 'history', history: [1, 3] },
  ],
});

function resolve(whatIfs: object[], fleetSize = 30, base = network) {
  const { pools, warnings } = resolveOn(
    { pools: [{ ...identityOfFile(base), network: base }], warnings: [], dataStamp: null, restsOnGuesses: false },
    { name: 'Test', fleetSize, whatIfs: parseInput(whatIfsSchema, whatIfs, ['whatIfs']) },
  );
  return { file: pools[0].file, warnings };
}

test.each([
  [{ kind: 'SCALE_DEMAND', value: 4 }, 'demand', 'mean', [40, 16, 8]],
  [{ kind: 'SCALE_DEMAND', value: 4 }, 'demand', 'sd', [8, 4, 4]],
  [{ kind: 'SCALE_DEMAND', port: 'A', value: 0 }, 'demand', 'mean', [0, 4, 0]],
  [{ kind: 'SCALE_DEMAND', from: 'A', value: 2 }, 'demand', 'mean', [20, 4, 2]],
  [{ kind: 'SET_RETURN_PERIODS', to: 'A', value: 3 }, 'demand', 'returnPeriods', [0, 0, 3]],
  [{ kind: 'SCALE_LANE_COST', from: 'B', value: 1.5 }, 'lanes', 'cost', [4, 6, 6]],
  [{ kind: 'SET_LANE_COST', from: 'B', to: 'A', value: 0 }, 'lanes', 'cost', [4, 0, 4]],
  [{ kind: 'SET_TRANSIT_PERIODS', port: 'C', value: 2 }, 'lanes', 'transitPeriods', [0, 0, 2]],
  [{ kind: 'CLOSE_LANE', from: 'B', to: 'A' }, 'lanes', 'to', ['B', 'C']],
  [{ kind: 'SET_HOLDING_COST', port: 'B', value: 7 }, 'ports', 'holdingCost', [1, 7, 1]],
  [{ kind: 'SET_LEASING_COST', value: 7 }, 'ports', 'leasingCost', [7, 7, 7]],
])('%j changes %s.%s to %j', (whatIf, list, key, expected) => {
  const before = structuredClone(network);
  expect(resolve([whatIf]).file[list].map((row) => row[key])).toEqual(expected);
  expect(network).toEqual(before);
});

test('what-ifs apply in order', () => {
  const [set, scale] = [
    { kind: 'SET_LANE_COST', value: 5 },
    { kind: 'SCALE_LANE_COST', value: 2 },
  ];
  expect([resolve([set, scale]).file.lanes[0].cost, resolve([scale, set]).file.lanes[0].cost]).toEqual([10, 5]);
});

test.each([
  [{ kind: 'SCALE_DEMAND' }, 'whatIfs[0].value: is missing'],
  [{ kind: 'SET_TRANSIT_PERIODS', value: 1.5 }, 'whatIfs[0].value: must be a whole number'],
  [{ kind: 'CLOSE_LANE', value: 1 }, 'whatIfs[0].value: does not apply'],
  [{ kind: 'CLOSE_LANE', port: 'A', to: 'B' }, 'whatIfs[0].to: cannot be given together'],
  [{ kind: 'SET_HOLDING_COST', from: 'A', value: 1 }, 'whatIfs[0].from: does not apply'],
  [{ kind: 'CLOSE_LANE', from: 'X' }, 'whatIfs[0].from: the scenario has no port "X"'],
  [{ kind: 'CLOSE_LANE', from: 'A', to: 'C' }, 'finds no such lane'],
])('%j is refused', (whatIf, message) => {
  expect(() => resolve([whatIf])).toThrow(message);
});

test('a file’s initial stock is dropped, with a warning, when the fleet changes', () => {
  expect(resolve([])).toMatchObject({ warnings: [], file: { ports: [{ initialStock: 10 }, {}, {}] } });
  const { file, warnings } = resolve([], 40);
  expect([file.ports[0].initialStock, warnings.length]).toEqual([undefined, 1]);
});

describe('on ships', () => {
  const calls = ['A', 'B', 'C'].map((port, day) => ({ port, day: 1 + 5 * day, slots: 100 }));
  const services = ['Loop 1', 'X'].map((code) => ({ code, roundTripDays: 21, calls }));
  const shipped = parseScenario({ ...network, format: 'tare.scenario/2', startsOn: '2027-01-04', services });
  const servicesAfter = (whatIf: object, base = shipped) => resolve([whatIf], 30, base).file.services;

  test.each([
    [{ kind: 'CLOSE_SERVICE', service: 'loop1' }, 'Close loop1', { code: 'X' }],
    [
      { kind: 'BLANK_SAILING', service: 'Loop 1', port: 'B', date: '2027-01-25' },
      'Blank the sailing of Loop 1 from B on 2027-01-25',
      { sailings: [{ voyage: 2, blank: true }] },
    ],
    [
      { kind: 'SET_SLOTS', from: 'B', value: 7 },
      'Free slots on the legs from B set to 7',
      { calls: [{ slots: 100 }, { slots: 7 }, { slots: 100 }] },
    ],
    [
      { kind: 'SCALE_SLOTS', service: 'Loop 1', value: 0.5 },
      'Free slots on Loop 1 × 0.5',
      { calls: Array(3).fill({ slots: 50 }) },
    ],
    [
      { kind: 'DELAY_PORT', port: 'C', value: 1 },
      'Ships wait 1 day at C',
      { calls: [{ day: 1 }, { day: 6 }, { day: 12 }] },
    ],
  ])('%j', (whatIf, description, first) => {
    expect(servicesAfter(whatIf)?.[0]).toMatchObject(first);
    expect(whatIfsSchema.parse([whatIf]).map(describeWhatIf)).toEqual([description]);
  });

  test.each([
    [{ kind: 'CLOSE_SERVICE' }, shipped, /service: is missing/],
    [{ kind: 'CLOSE_SERVICE', service: 'Y' }, shipped, /no service "Y"/],
    [{ kind: 'CLOSE_SERVICE', service: 'X' }, network, /needs ships/],
    [{ kind: 'SET_SLOTS', from: 'A', to: 'C', value: 1 }, shipped, /no such leg/],
    [{ kind: 'BLANK_SAILING', service: 'X', date: '2027-01-05' }, { ...shipped, startsOn: undefined }, /startsOn/],
    [{ kind: 'SCALE_DEMAND', service: 'X', value: 2 }, shipped, /only to a change of ships/],
  ])('%j is refused', (whatIf, base, message) => {
    expect(() => servicesAfter(whatIf, base)).toThrow(message);
  });

  test('other what-ifs keep the JSON that the fingerprints of stored runs were made of', () => {
    expect(JSON.stringify(whatIfsSchema.parse([{ kind: 'CLOSE_LANE', to: 'A', service: null, date: null }]))).toBe(
      '[{"kind":"CLOSE_LANE","port":null,"from":null,"to":"A","value":null}]',
    );
  });
});
