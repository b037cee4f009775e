import { describe, expect, it } from 'vitest';
import { RandomSource } from '../../../engine/demand/sources.js';
import { drawPortTotals } from '../../../engine/demand/stream.js';
import { parseScenario, simulate } from '../../../engine/index.js';
import { compileNetwork } from '../../../engine/network/network.js';
import { RollingOutlook } from '../../../engine/simulation/outlook.js';
import { total } from '../support/scenarios.js';

const scenarioOf = (flows, port = {}) =>
  parseScenario({
    format: 'tare.scenario/2',
    fleetSize: 260,
    ports: ['A', 'B', 'C'].map((code) => ({ code, holdingCost: 1, leasingCost: 20, ...(code === 'A' && port) })),
    lanes: ['B', 'C'].map((from) => ({ from, to: 'A', cost: 1 })),
    seasons: { peak: [0.5, 1, 2] },
    demand: flows.map((flow, index) => ({ from: 'A', to: 'BC'[index], mean: 100, sd: 10, ...flow })),
  });

function exportsOfA(scenario, periods) {
  const { flows, codes } = compileNetwork(scenario);
  const source = new RandomSource(flows, codes, { seed: 'calendar', purpose: 'report', replication: 0 });
  return [...drawPortTotals(flows, 3, source, periods).exports].filter((_, slot) => slot % 3 === 0);
}

const meanOf = (values) => total(values) / values.length;

describe('a flow’s draw', () => {
  const level = exportsOfA(scenarioOf([{}]), 100);

  it('is multiplied by its season’s factor', () => {
    expect(exportsOfA(scenarioOf([{ season: 'peak' }]), 100)).toEqual(
      level.map((draw, period) => draw * [0.5, 1, 2][period % 3]),
    );
  });

  it('is the bookings plus a draw for the rest of the forecast, and later follows the season', () => {
    const drawn = exportsOfA(scenarioOf([{ season: 'peak', forecast: [300, 40], booked: [100, 40, 50, 400] }]), 5);
    expect(drawn).toEqual([100 + 2 * level[0], 40, 50 + 1.5 * level[2], 400, level[4]]);
  });
});

describe('a port’s forecast error', () => {
  const scenario = scenarioOf([{}, {}], { forecastError: [0.1, 0.3], errorPersistence: 0.6 });

  it('sets the deviation of its exports, and keeps their mean', () => {
    const drawn = exportsOfA(scenario, 20_000).map((boxes) => boxes / 200 - 1);
    const variance = meanOf(drawn.map((error) => error * error));
    expect(Math.abs(meanOf(drawn))).toBeLessThan(0.015);
    expect(Math.sqrt(variance)).toBeCloseTo(0.3, 1.7);
    expect(meanOf(drawn.slice(1).map((error, period) => error * drawn[period])) / variance).toBeCloseTo(0.56, 1);
  });

  it('reaches the policy by periods ahead, and makes it keep more stock', async () => {
    const outlook = new RollingOutlook(compileNetwork(scenario).flows, 3, 4);
    expect([0, 1, 4].map((ahead) => Math.sqrt(outlook.exportVariance(ahead, 0)))).toEqual(
      [20, 60, 60].map((sd) => expect.closeTo(sd, 6)),
    );
    const stockOfA = async ({ ports, ...rest }) => {
      const cheapElsewhere = ports.map((port) => ({ ...port, holdingCost: port.code === 'A' ? 2 : 1 }));
      return (await simulate({ ...rest, ports: cheapElsewhere, fleetSize: 900 }, { periods: 60, replications: 1 }))
        .ports[0].meanStock;
    };
    expect(await stockOfA(scenarioOf([{}, {}], { forecastError: [0.3] }))).toBeGreaterThan(
      (await stockOfA(scenarioOf([{}, {}]))) + 50,
    );
  });
});

it.each(['normal', 'gamma'])('the expected cost follows the season of %s flows', async (distribution) => {
  const scenario = scenarioOf([{ season: 'peak', distribution, sd: 25 }]);
  const { cost, expectedTotal } = await simulate(scenario, { thresholds: { A: 190, B: 0, C: 0 }, periods: 30_100 });
  expect(cost.leasing).toBeGreaterThan(100);
  expect(expectedTotal / cost.total).toBeCloseTo(1, 1.7);
});

it('the outlook counts on the laden boxes that were shipped, and on the mean of those to come', () => {
  const outlook = new RollingOutlook(compileNetwork(scenarioOf([{ season: 'peak', returnPeriods: 2 }])).flows, 3, 3);
  const returnsAtB = () => [0, 1, 2, 3].map((ahead) => Math.round(outlook.returnMean(ahead, 1)));
  expect(returnsAtB()).toEqual([0, 0, 50, 100]);
  outlook.advance(Float64Array.of(77), 1, 0);
  expect(returnsAtB()).toEqual([0, 77, 100, 200]);
  expect([1, 2].map((ahead) => Math.round(outlook.returnVariance(ahead, 1)))).toEqual([0, 100]);
});
