import { describe, expect, it } from 'vitest';
import { assertOptimizable, InputError, LIMITS, parseJsonText, parseScenario } from '../../../engine/index.js';
import { threePortFile, threePorts } from '../support/scenarios.js';

function refusalOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error('It was accepted.');
}

/** The example with the value at a dotted path replaced. */
function edited(path, value) {
  const file = threePortFile();
  const keys = path.split('.');
  keys.slice(0, -1).reduce((part, key) => part[key], file)[keys.at(-1)] = value;
  return file;
}

describe('a scenario is refused with the place and the cause', () => {
  it.each([
    ['lanes.1.to', 'Z', 'lanes[1].to (A → Z): unknown port "Z"'],
    ['demand.0.from', 'a', 'demand[0].from (a → B): unknown port "a"'],
    ['ports.2.code', 'A', 'ports[2].code (A): duplicate port: ports[0] has the same code'],
    ['lanes.0.to', 'A', 'lanes[0].to (A → A): a lane cannot lead from a port to itself'],
    ['lanes.0.to', 'C', 'lanes[1] (A → C): duplicate lane: lanes[0] joins the same ports'],
    ['lanes.0.cost', -1, 'lanes[0].cost (A → B): cannot be negative, but is -1'],
    ['lanes.0.cost', null, 'lanes[0].cost (A → B): must be a number, not null'],
    ['lanes.0.cost', '6', 'lanes[0].cost (A → B): must be a number, not "6"'],
    ['lanes.0.transitPeriods', 1.5, 'lanes[0].transitPeriods (A → B): must be a whole number, not 1.5'],
    ['lanes.0.transitPeriods', 1e9, 'must be at most 400'],
    ['lanes.0.transitPeriod', 2, 'is missing, and "transitPeriod" is not a known key'],
    ['ports.1.holdingCost', Number.NaN, 'ports[1].holdingCost (B): must be a number, not NaN'],
    ['ports.1.leasingCost', Infinity, 'ports[1].leasingCost (B): must be a number, not Infinity'],
    ['ports.1.leasingCost', undefined, 'ports[1].leasingCost (B): is missing'],
    ['ports.0.latitude', 91, 'ports[0].latitude (A): must be at most 90'],
    ['ports.0.code', ' ', 'ports[0].code: cannot be empty'],
    ['ports.0.name', 'A\u001b[2J', 'contains a control character'],
    ['ports.0.initialStock', 741, 'ports[1].initialStock (B): is missing; give it at all ports or at none'],
    ['demand.0.sd', undefined, 'demand[0].sd (A → B): is missing'],
    ['demand.0.distribution', 'uniform', 'must be one of normal, gamma, poisson, history, not "uniform"'],
    ['demand.0.distribution', 'history', 'demand[0].history (A → B): is missing'],
    ['fleetSize', -5, 'fleetSize: cannot be negative'],
    ['format', 'tare.scenario/3', 'format: must be "tare.scenario/1"'],
    ['ports', [], 'ports: needs at least two ports'],
  ])('where %s is %o', (path, value, message) => {
    expect(refusalOf(() => parseScenario(edited(path, value))).message).toContain(message);
  });

  it('where the stock does not sum to the fleet', () => {
    const ports = threePortFile().ports.map((port) => ({ ...port, initialStock: 100 }));
    expect(refusalOf(() => threePorts({ ports })).problems).toEqual([
      { path: ['fleetSize'], place: 'fleetSize', cause: "is 741, but the ports' initialStock sums to 300" },
    ]);
  });

  it('where there are too many ports, before looking at any', () => {
    expect(refusalOf(() => threePorts({ ports: Array(LIMITS.ports + 1).fill(null) })).message).toBe(
      'ports: has 1,001 rows; the limit is 1,000',
    );
  });

  it.each([null, [], 'text', 5])('where the whole of it is %j', (file) => {
    expect(refusalOf(() => parseScenario(file)).message).toContain('must be an object');
  });
});

describe('a scenario is accepted', () => {
  it('with padded, empty or missing labels', () => {
    expect(threePorts({ name: ' ', currency: ' EUR ' })).toMatchObject({ name: 'Scenario', currency: 'EUR' });
    expect(threePorts({ name: undefined }).name).toBe('Scenario');
    expect(
      parseScenario({ format: 'tare.scenario/1', fleetSize: 0, ports: threePortFile().ports, lanes: [], demand: [] })
        .name,
    ).toBe('Scenario');
  });

  it('with notes of the user’s own and nulls for what is optional, and reads back the same', () => {
    const scenario = parseScenario({ ...edited('ports.0.latitude', null), comment: 'ours', currency: null });
    expect(scenario.lanes[0].transitPeriods).toBe(0);
    expect(parseScenario(JSON.parse(JSON.stringify(scenario)))).toEqual(scenario);
  });
});

describe('an optimization', () => {
  const withLanes = (...pairs) => threePorts({ lanes: pairs.map(([from, to]) => ({ from, to, cost: 1 })) });

  it('names the ports whose boxes can never get back', () => {
    expect(refusalOf(() => assertOptimizable(withLanes('AB', 'BA', 'AC'))).message).toContain(
      'boxes pile up at C (85 a period) and can never get back to A',
    );
  });

  it('needs no lanes but those that undo the mean imbalance', () => {
    expect(() => assertOptimizable(withLanes('BA', 'CB'))).not.toThrow();
  });
});

describe('JSON text is refused with the line and the key', () => {
  it.each([
    ['{"lanes": [\n {"cost": NaN}]}', 'lanes[0].cost (line 2, column 11): must be a finite number, not NaN'],
    ['{"fleetSize": -Infinity}', 'fleetSize (line 1, column 15): must be a finite number, not -Infinity'],
    ['{"a": 1,}', 'line 1, column 9: not valid JSON: expected a key in double quotes, but found "}"'],
    ['{"a": [1', 'the file ends here'],
    [' \n', 'the file is empty'],
    ['['.repeat(200_000), 'not valid JSON'],
  ])('in case %#', (text, message) => {
    expect(refusalOf(() => parseJsonText(text)).message).toContain(message);
  });
});
