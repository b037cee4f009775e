import { describe, expect, it } from 'vitest';
import { parseScenario, replay, simulate } from '../../../engine/index.js';
import { Simulation } from '../../../engine/simulation/simulation.js';
import { ThresholdPolicy } from '../../../engine/simulation/threshold-policy.js';
import { meanCostByHighs } from '../support/highs-loop.js';
import { coveringThresholds, synthetic, total } from '../support/scenarios.js';
import { workloadOf } from '../support/workload.js';

const SHAPES = {
  'no lags': {},
  'transit and return lags': { transit: 6 },
  // Chains that share a leg tie in cost. With transit, either of two tied plans would lead to its own future.
  'missing lanes': { ports: 9, lanes: 0.2 },
  'cheaper detours': { costNoise: 1 },
  'a fleet far too small': { cover: 0.05, transit: 2 },
  'whole boxes': { distribution: 'poisson' },
};

describe.each(Object.entries(SHAPES))('with %s, the threshold policy', (name, shape) => {
  const scenario = synthetic(name, shape);
  const thresholds = coveringThresholds(scenario, 1.5);

  it('keeps stock, empties under way and laden boxes at the fleet size', () => {
    const { network, demand, startStock, ...workload } = workloadOf(scenario, thresholds, 500);
    const policy = new ThresholdPolicy(network, workload.thresholds);
    const boxes = new Simulation(network, startStock);
    let laden = 0;
    for (let row = 0; row < demand.exports.length; row += network.portCount) {
      boxes.reposition(policy);
      boxes.serveDemand(demand, row);
      const [exported, returned] = [demand.exports, demand.returns].map((each) =>
        each.subarray(row, row + network.portCount),
      );
      laden += total(exported) - total(returned);
      expect(total(boxes.stock) + total(boxes.underWay) + laden).toBeCloseTo(scenario.fleetSize, 6);
    }
  });

  it('costs what a plain loop on HiGHS does', async () => {
    const { cost } = await simulate(scenario, { thresholds, periods: 150, warmup: 0 });
    expect(cost.total / meanCostByHighs(workloadOf(scenario, thresholds, 150), 150)).toBeCloseTo(1, 8);
  });
});

describe('a pair of ports with no lane', () => {
  const line = (lanes) =>
    parseScenario({
      format: 'tare.scenario/1',
      fleetSize: 10,
      ports: ['A', 'B', 'C'].map((code, index) => ({
        code,
        holdingCost: 0,
        leasingCost: 0,
        initialStock: index ? 0 : 10,
      })),
      lanes,
      demand: [],
    });
  const legs = [
    { from: 'A', to: 'B', cost: 2, transitPeriods: 1 },
    { from: 'B', to: 'C', cost: 3, transitPeriods: 2 },
  ];
  const movesOver = async (lanes) =>
    (await replay(line(lanes), { thresholds: { A: 0, B: 0, C: 10 }, demand: [], periods: 1 })).moves;

  it('is joined by the cheapest chain, with costs and transits added', async () => {
    expect(await movesOver(legs)).toEqual([
      { from: 'A', to: 'C', via: ['B'], quantity: 10, cost: 50, transitPeriods: 3 },
    ]);
  });

  it('uses a lane once it has one, even a dearer one', async () => {
    expect(await movesOver([...legs, { from: 'A', to: 'C', cost: 9 }])).toMatchObject([{ via: [], cost: 90 }]);
  });

  it('carries nothing where no chain leads', async () => {
    expect(await movesOver(legs.slice(1))).toEqual([]);
  });
});
