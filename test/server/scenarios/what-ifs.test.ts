import { expect, test } from 'vitest';
import { parseScenario } from '../../../engine/index.js';
import { parseInput } from '../../../server/errors.js';
import { resolveOn } from '../../../server/scenarios/resolve.js';
import { whatIfsSchema } from '../../../server/scenarios/what-ifs.js';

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

const resolve = (whatIfs: object[], fleetSize = 30) =>
  resolveOn(
    { network, warnings: [], dataStamp: null },
    { name: 'Test', fleetSize, whatIfs: parseInput(whatIfsSchema, whatIfs, ['whatIfs']) },
  );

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
