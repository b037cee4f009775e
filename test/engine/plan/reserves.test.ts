import { describe, expect, it } from 'vitest';
import { parseScenario, plan } from '../../../engine/index.js';
import { scenarioOf } from './cases.js';

/** A exports 10 a period and gets 30 back, so it has 20 a period to spare for B. */
const LEVEL = scenarioOf(
  'AB',
  [['A', 'B', 3, 2]],
  [
    ['A', 'B', 10, 0, 3],
    ['B', 'A', 30, 0, 3],
  ],
);

/** The bookings come on top of A's usual exports. */
function planWith(booked: number[], options = {}, sd = 0) {
  const [out, back] = LEVEL.demand;
  const demand = [{ ...out, sd, booked, forecast: booked.map((boxes) => boxes + 10) }, back];
  const scenario = parseScenario({ ...LEVEL, format: 'tare.scenario/2', demand });
  return plan(scenario, { stock: { A: 200, B: 0 }, thresholds: { A: 15, B: 500 }, ...options });
}

const sent = async (...given: Parameters<typeof planWith>) => (await planWith(...given)).ports[0].sent;

describe('a port with bookings', () => {
  it('keeps what they need beyond what comes back before them, and says so', async () => {
    // 10 now, and 110 in the next period, of which 30 come back in time.
    const { moves, warnings } = await planWith([0, 100]);
    expect(moves).toMatchObject([{ from: 'A', quantity: 200 - 90 }]);
    expect(warnings[0]).toMatch(/^Kept above the threshold, for booked and forecast exports: 75 \w+ at A\.$/);
    expect(await sent([100])).toBe(200 - 110);
    expect(await sent([0, 0, 0, 0, 0, 100])).toBe(200 - 15);
  });

  it('goes on keeping them in the projection', async () => {
    const { projection } = await planWith([0, 0, 0, 100]);
    expect(projection[0].withPlan.map(({ mean }) => mean).slice(0, 5)).toEqual([40, 60, 80, 0, 5]);
  });

  it('counts the empties that arrive in time, and no later ones', async () => {
    const arriving = (periods: number) => ({ underWay: [{ to: 'A', quantity: 50, periods }] });
    expect([await sent([0, 100], arriving(1)), await sent([0, 100], arriving(2))]).toEqual([160, 110]);
  });

  it('adds a margin for what is not booked yet', async () => {
    expect(await sent([0, 100], {}, 2)).toBe(200 - Math.ceil(90 + 1.28 * 2));
  });

  it('offers nothing where they need more than it has, unless the planner locks a move', async () => {
    expect((await planWith([0, 400])).moves).toEqual([]);
    expect(await sent([0, 400], { locked: [{ from: 'A', to: 'B', quantity: 60 }] })).toBe(60);
  });

  it('follows its threshold where that covers them', async () => {
    const { moves, warnings } = await planWith([0, 5]);
    expect(moves).toMatchObject([{ quantity: 185 }]);
    expect(warnings.join()).not.toMatch(/Kept/);
  });
});
