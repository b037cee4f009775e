import { describe, expect, it } from 'vitest';
import { parseScenario, simulate } from '../../../engine/index.js';
import { LookAheadPolicy } from '../../../engine/look-ahead/policy.js';
import { prepareLookAhead } from '../../../engine/look-ahead/setup.js';
import { compileLookAheadNetwork } from '../../../engine/network/shipping.js';
import { runWithShips } from '../../../engine/simulation/ship-run.js';
import { leastCostByHighs } from '../support/highs-flow.js';
import { syntheticShips, withFreeLegs } from '../support/synthetic-ships.js';

/** Runs the policy, and shows `watch` each decision with what the policy knew. */
function watched(file, periods, watch) {
  const network = compileLookAheadNetwork(parseScenario(file));
  const setup = prepareLookAhead(network);
  const newPolicy = () => new LookAheadPolicy(network, setup, new Float64Array(network.portCount));
  const rolling = newPolicy();
  const decide = (known, orders) => {
    const moves = movesOf(rolling, known);
    watch({ policy: rolling, moves, known, newPolicy });
    for (const { by, way, quantity } of moves) orders[by](...way, quantity);
  };
  const demand = { seed: 'watched', purpose: 'report', replication: 0 };
  runWithShips(
    { network, startStock: setup.startStock, demand, periods, warmup: 0 },
    { policy: { decide }, reach: setup.reach },
  );
}

function movesOf(policy, known) {
  const moves = [];
  policy.decide(known, {
    sendByLane: (lane, quantity) => moves.push({ by: 'sendByLane', way: [lane], quantity }),
    sendByShip: (load, discharge, quantity) => moves.push({ by: 'sendByShip', way: [load, discharge], quantity }),
  });
  return moves;
}

describe.each([
  ['a season and tight slots', { season: 6, room: 0.75 }],
  ['a short fleet and trucks', { fleet: 0.7, trucks: true }],
  ['ships every 14 days and free lifts', { everyDays: 14, liftCost: 0 }],
])('with %s, the look-ahead policy', (name, shape) => {
  const file = syntheticShips(name, shape);

  it('solves its flow as HiGHS does', () => {
    watched(file, 13, ({ policy: { graph, simplex }, known }) => {
      if (known.period % 4 !== 0) return;
      expect(graph.problem.costOf(simplex.flow) / leastCostByHighs(graph.problem)).toBeCloseTo(1, 9);
    });
  });

  it('orders from the last basis what it would from none, in fewer pivots', () => {
    const pivots = { warm: 0, cold: 0 };
    watched(file, 30, ({ policy, moves, known, newPolicy }) => {
      const cold = newPolicy();
      expect(movesOf(cold, known)).toEqual(
        moves.map((move) => ({ ...move, quantity: expect.closeTo(move.quantity, 6) })),
      );
      pivots.warm += policy.simplex.pivots;
      pivots.cold += cold.simplex.pivots;
    });
    expect(pivots.warm).toBeLessThan(0.7 * pivots.cold);
  });
});

const port = (code, leasingCost, initialStock) => ({ code, holdingCost: 1, leasingCost, initialStock });
const flow = (from, to, mean, sd = 0) => ({ from, to, mean, sd, returnPeriods: 30 });
const lane = (from, to, cost) => ({ from, to, cost, transitPeriods: 1 });
const trade = (ports, lanes, demand) => ({
  format: 'tare.scenario/2',
  name: 'By hand',
  fleetSize: ports.reduce((boxes, { initialStock }) => boxes + initialStock, 0),
  ports,
  lanes,
  demand,
});

describe('the look-ahead policy', () => {
  it('plans no later move of boxes that a port would have to lease', () => {
    // Leasing at A and moving the boxes would be far cheaper than leasing at B, but A has only 25 to send.
    const file = trade([port('A', 10, 25), port('B', 500, 0)], [lane('A', 'B', 5)], [flow('B', 'A', 10)]);
    watched(file, 1, ({ policy, moves }) => {
      expect(moves).toEqual([{ by: 'sendByLane', way: [0], quantity: 20 }]);
      const { graph, simplex } = policy;
      const planned = Array.from({ length: graph.horizon }, (_, ahead) => simplex.flow[graph.laneArc(ahead, 0)]);
      expect(planned.filter((boxes) => boxes > 0)).toEqual([20, 5]);
    });
  });

  it('shares scarce boxes, though one port is a little nearer', () => {
    const ports = [port('A', 200, 400), port('B', 200, 100), port('C', 200, 100)];
    const file = trade(
      ports,
      [lane('A', 'B', 50), lane('A', 'C', 53)],
      [flow('B', 'A', 100, 20), flow('C', 'A', 100, 20)],
    );
    watched(file, 1, ({ moves }) => {
      expect(moves.map(({ way }) => way)).toEqual([[0], [1]]);
      for (const { quantity } of moves) expect(quantity).toBeGreaterThan(100);
    });
  });

  it.each([1e8, 1e12])('keeps a port from leasing where that costs %d, at little cost to the rest', async (never) => {
    const file = syntheticShips('never');
    const run = (leasingCost) => {
      const ports = file.ports.with(0, { ...file.ports[0], leasingCost });
      return simulate(parseScenario({ ...file, ports }), { periods: 80, warmup: 40, replications: 1 });
    };
    const [usual, strict] = await Promise.all([run(file.ports[0].leasingCost), run(never)]);
    expect(strict.ports[0].leasedUnits).toBe(0);
    expect(strict.cost.repositioning).toBeLessThan(1.05 * usual.cost.repositioning);
  });

  it('leaves spare boxes ashore, though a round trip on free legs would be cheaper, and supplies the ports', async () => {
    const file = withFreeLegs(syntheticShips('spare', { fleet: 1.5, liftCost: 1 }));
    const { moves, cost } = await simulate(parseScenario(file), { periods: 80, warmup: 40, replications: 1 });
    expect(moves.length).toBeGreaterThan(0);
    expect(moves.filter(({ from, to }) => from === to)).toEqual([]);
    expect(cost.leasing).toBeLessThan(0.02 * cost.total);
  });

  it('refuses a horizon of more periods than it can plan', () => {
    const network = compileLookAheadNetwork(parseScenario(syntheticShips('long')));
    const services = network.shipping.services.map((service) => ({ ...service, roundTripDays: 7e6 }));
    expect(() => prepareLookAhead({ ...network, shipping: { ...network.shipping, services } })).toThrow(
      'Use longer periods',
    );
  });
});
