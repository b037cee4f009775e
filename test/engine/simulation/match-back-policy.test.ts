import { expect, it } from 'vitest';
import { optimize, simulate } from '../../../engine/index.js';
import { synthetic, threePortFile, threePorts, total } from '../support/scenarios.js';

const matchBack = (scenario) => simulate(scenario, { policy: 'match-back', periods: 20_000 });

it('match-back without lags holds the balanced thresholds as its stock', async () => {
  const { thresholds } = await optimize(threePorts(), { method: 'balanced', periods: 10 });
  for (const { code, meanStock } of (await matchBack(threePorts())).ports) {
    expect(meanStock).toBeCloseTo(thresholds[code], 6);
  }
});

it('match-back with lags starts from a stock that no shift between two ports improves', async () => {
  const scenario = synthetic('fair start', { ports: 3, transit: 5, cover: 2 });
  const startingAt = (stocks) => ({
    ...scenario,
    ports: scenario.ports.map((port, index) => ({ ...port, initialStock: stocks[index] })),
  });
  const own = await matchBack(scenario);
  // Moves do not depend on stock, so a run from any known stock reveals the default one.
  const probe = await matchBack(startingAt([scenario.fleetSize, 0, 0]));
  const start = own.ports.map(
    ({ meanStock }, index) => meanStock - probe.ports[index].meanStock + (index ? 0 : scenario.fleetSize),
  );
  expect(total(start)).toBeCloseTo(scenario.fleetSize, 6);
  for (const signs of [
    [1, -1, 0],
    [-1, 1, 0],
    [1, 0, -1],
    [-1, 0, 1],
    [0, 1, -1],
    [0, -1, 1],
  ]) {
    const shifted = await matchBack(
      startingAt(start.map((boxes, index) => boxes + 0.02 * scenario.fleetSize * signs[index])),
    );
    expect(shifted.expectedTotal).toBeGreaterThan(own.expectedTotal);
  }
});

it('match-back says so when boxes have no route back', async () => {
  const result = await matchBack(threePorts({ lanes: threePortFile().lanes.filter(({ from }) => from !== 'A') }));
  expect(result.settled).toBe(false);
  expect(result.warnings.join()).toMatch(/no route back|never get back/);
});
