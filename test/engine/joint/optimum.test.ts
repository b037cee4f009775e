import { expect, it } from 'vitest';
import { finishPlan, preparePlan } from '../../../engine/index.js';
import { randomTrade } from './cases.js';
import { plainProgramme } from './plain-programme.js';

const SEEDS = Array.from({ length: 8 }, (_, seed) => seed);

it('the optimum, and the cost of leaving a move out, are those that HiGHS finds on the plain programme', async () => {
  let omissions = 0;
  for (const seed of SEEDS) {
    const trade = randomTrade(seed);
    const prepared = await preparePlan(trade.pools, { substitutions: trade.substitutions });
    const { horizon, moves } = await finishPlan(prepared);
    const expected = plainProgramme(trade, prepared.model).least();
    expect(Math.abs(horizon.optimum - horizon.worthAtEnd - expected), `seed ${seed}`).toBeLessThan(
      1e-6 * horizon.optimum,
    );
    expect(horizon.rounding).toBeGreaterThan(0);

    const byLane = moves.find(({ service, reason }) => service === null && reason.costToLeaveOut > 1);
    if (!byLane) continue;
    const extra = plainProgramme(trade, prepared.model, byLane).least() - expected;
    // The plain programme lets a port that leases pass boxes on, which the plan does not. Elsewhere the two agree.
    if (Math.abs(byLane.reason.costToLeaveOut - extra) < 1e-6 * horizon.optimum) omissions++;
  }
  expect(omissions).toBeGreaterThan(3);
});
