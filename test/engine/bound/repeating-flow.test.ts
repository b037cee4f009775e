import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { cycleOf, repeatingFlow } from '../../../engine/bound/repeating-flow.js';
import { seasonalBound } from '../../../engine/bound/seasonal-bound.js';
import { parseScenario, simulate } from '../../../engine/index.js';
import { compileLookAheadNetwork } from '../../../engine/network/shipping.js';
import { lowerBound } from '../../../engine/optimizers/lower-bound.js';
import { synthetic, total } from '../support/scenarios.js';
import { shipNetwork } from '../support/ship-network.js';

const highs = await loadHighs();

/** For certain demand: a variable for each whole move, each leg's slots as a row, and the fleet as another. */
function boundByHighs({ ports, lanes, services, demand, seasons, fleetSize, periodDays, equipment }, cycle) {
  const rows = new Map();
  const rowOf = (key) => rows.get(key) ?? rows.set(key, { terms: [], relation: '=', right: 0 }).get(key);
  const at = (code, period) => `${code} ${period % cycle}`;
  const costs = [];
  const add = (cost, from, to, periods, sign = 1, limits = []) => {
    const name = `x${costs.length}`;
    costs.push(`+ ${cost} ${name}`);
    rowOf(from).terms.push(`${sign > 0 ? '+' : '-'} ${name}`);
    rowOf(to).terms.push(`${sign > 0 ? '-' : '+'} ${name}`);
    rowOf('fleet').terms.push(`${sign > 0 ? '+' : '-'} ${periods} ${name}`);
    for (const [key, teu] of limits)
      Object.assign(rowOf(key), { relation: '<=', right: teu / equipment.teu }).terms.push(`+ ${name}`);
  };
  rowOf('fleet').right = cycle * fleetSize;
  for (let period = 0; period < cycle; period++) {
    for (const { code, holdingCost, leasingCost } of ports) {
      add(holdingCost, at(code, period), at(code, period + 1), 1);
      add(leasingCost, at(code, period), at(code, period + 1), 1, -1);
    }
    for (const { from, to, cost, capacity } of lanes)
      add(cost, at(from, period), at(to, period), 0, 1, [[`lane ${period}`, capacity]]);
    for (const { from, to, mean, returnPeriods } of demand) {
      const boxes = mean * seasons.peak[period % seasons.peak.length];
      rowOf(at(from, period)).right -= boxes;
      rowOf(at(to, period + returnPeriods + 1)).right += boxes;
      rowOf('fleet').right -= boxes * (returnPeriods + 1);
    }
  }
  for (const { code, calls, everyDays, roundTripDays } of services) {
    const voyages = (cycle * periodDays) / everyDays;
    for (let voyage = 0; voyage < voyages; voyage++) {
      const way = [0, 1, 2].flatMap((round) =>
        calls.map((call, index) => ({
          ...call,
          period: Math.floor((call.day + voyage * everyDays + round * roundTripDays) / periodDays),
          leg: `${code} ${(voyage + (round * roundTripDays) / everyDays) % voyages} ${index}`,
        })),
      );
      for (const first of calls.keys()) {
        for (let last = first + 1; last <= first + calls.length; last++) {
          const legs = way.slice(first, last);
          const [from, to] = [at(way[first].port, way[first].period), at(way[last].port, way[last].period + 1)];
          const limits = legs.map(({ leg, slots }) => [leg, slots]);
          add(3 + total(legs.map(({ cost }) => cost)), from, to, way[last].period + 1 - way[first].period, 1, limits);
        }
      }
    }
  }
  const constraints = [...rows.values()].map(
    ({ terms, relation, right }) => `${terms.join('\n')} ${relation} ${right}`,
  );
  const { Status, ObjectiveValue } = highs.solve(
    `Minimize\n${costs.join('\n')}\nSubject To\n${constraints.join('\n')}\nEnd`,
  );
  expect(Status).toBe('Optimal');
  return ObjectiveValue / cycle;
}

const season = [0.3, 0.9, 1.7, 1.5, 1, 0.6];

it.each([
  ['a season', { season }, 6],
  ['tight slots and boxes of 2 TEU', { season, room: 0.45, teu: 2 }, 6],
  ['a short fleet', { season, cover: 0.5 }, 6],
  ['ships every 14 days and a season of three weeks', { season: [0.5, 1, 1.5], everyDays: 14 }, 6],
  ['two ships a week', { season, everyDays: 3.5 }, 6],
])('with %s, the bound is the optimum that HiGHS finds, and the steady one is no higher', (name, shape, cycle) => {
  const file = shipNetwork(name, { ...shape, steady: true });
  // With cheap holding no box is stored aboard for more than a round trip, which the programme above leaves out.
  const scenario = parseScenario({
    ...file,
    ports: file.ports.map((port) => ({ ...port, holdingCost: port.holdingCost / 4 })),
  });
  const network = compileLookAheadNetwork(scenario);
  expect(cycleOf(network)).toBe(cycle);
  const { cost } = repeatingFlow(network, cycle);
  expect(cost / boundByHighs(scenario, cycle)).toBeCloseTo(1, 6);
  expect(repeatingFlow(network, 1).cost).toBeLessThan(cost * (1 + 1e-6));
});

it.each([{}, { transit: 4 }, { transit: 2, cover: 0.3 }, { distribution: 'gamma', variation: 0.8 }])(
  'with lanes alone (%j), the bound is just below the one of the threshold policy',
  (shape) => {
    const network = compileLookAheadNetwork(synthetic('bounds', shape));
    const ratio = repeatingFlow(network, 1).cost / lowerBound(network);
    expect(ratio).toBeLessThan(1 + 1e-6);
    expect(ratio).toBeGreaterThan(0.995);
  },
);

it('where demand is certain, the look-ahead policy comes close to the bound from above', async () => {
  const scenario = parseScenario(shipNetwork('certain', { season, steady: true, cover: 3 }));
  const { cost } = await simulate(scenario, { periods: 120, warmup: 60, replications: 1 });
  const ratio = cost.total / repeatingFlow(compileLookAheadNetwork(scenario), 6).cost;
  expect(ratio).toBeGreaterThan(0.999);
  expect(ratio).toBeLessThan(1.03);
});

it('an optimization’s bound covers the seasons where the policy’s setup had only an average period', () => {
  const network = compileLookAheadNetwork(parseScenario(shipNetwork('average', { season })));
  const setup = { bound: repeatingFlow(network, 1).cost, cycle: 1, costCeiling: 1e9 };
  const { cost, cycle } = seasonalBound({ network, setup });
  expect([cost, cycle]).toEqual([repeatingFlow(network, 6).cost, 6]);
  expect(cost).toBeGreaterThan(setup.bound);
});
