import { describe, expect, it } from 'vitest';
import { type ProjectedPeriod, plan } from '../../../engine/index.js';
import { periodsUntil } from '../../../engine/plan/calendar.js';
import { likelyShortages } from '../../../engine/plan/shortages.js';
import { scenarioOf } from './cases.js';

const means = (periods: ProjectedPeriod[]) => periods.map(({ mean }) => mean);
/** B exports to A, where the boxes are empty again three periods later. Empties take two periods back. */
const trade = (sd: number, fleetSize = 100) => scenarioOf('AB', [['A', 'B', 3, 2]], [['B', 'A', 10, sd, 3]], fleetSize);
const options = { stock: { A: 50, B: 15 }, thresholds: { A: 0, B: 40 } };

describe('the projection', () => {
  it('follows the model’s steps exactly where demand is certain', async () => {
    const { projection, projectedCost, cost } = await plan(trade(0), options);
    const [a, b] = projection;
    expect(means(b.withPlan)).toEqual([5, -5, 10, 10, 10, 10, 10, 10]);
    expect(means(b.withoutPlan)).toEqual([5, -5, -15, 10, 10, 10, 10, 10]);
    expect(means(b.noLaterMoves.withPlan)).toEqual([5, -5, 10, 0, -10, -20, -30, -40]);
    expect(means(b.noLaterMoves.withoutPlan)).toEqual([5, -5, -15, -25, -35, -45, -55, -65]);
    expect(b.noLaterMoves.withPlan.map(({ shortChance }) => shortChance)).toEqual([0, 1, 0, 0, 1, 1, 1, 1]);
    expect(b.withPlan.every(({ position }) => position === 40)).toBe(true);
    expect(means(a.withPlan)).toEqual(Array(8).fill(25));
    expect(projectedCost).toBeCloseTo(cost + 7 * 30 + 8 * 25 + 65 + 50, 6);
    expect(likelyShortages(projection)).toEqual([{ port: 'B', periods: [{ period: 1, chance: 1, meanStock: -5 }] }]);
  });

  it('brings boxes under way in when they are due', async () => {
    const { projection } = await plan(trade(0), { ...options, underWay: [{ to: 'B', quantity: 100, periods: 3 }] });
    expect(means(projection[1].noLaterMoves.withoutPlan)).toEqual([5, -5, -15, 75, 65, 55, 45, 35]);
  });

  it('takes laden boxes from history where there is some, and from the model elsewhere', async () => {
    const shipped = (periodsAgo: number, quantity: number) => ({
      periodsAgo,
      flows: [{ from: 'B', to: 'A', quantity }],
    });
    const recentDemand = [shipped(3, 70), { periodsAgo: 2, flows: [] }, shipped(4, 999)];
    const { projection, fleet } = await plan(trade(0), { ...options, recentDemand });
    expect(means(projection[0].noLaterMoves.withoutPlan)).toEqual([50, 120, 120, 130, 140, 150, 160, 170]);
    expect(fleet).toMatchObject({ laden: 80, estimatedLaden: 10 });
  });

  it('has the band and the chance of a sum of normal periods', async () => {
    const { projection } = await plan(trade(2), { ...options, stock: { A: 50, B: 42 } });
    const fourth = projection[1].noLaterMoves.withoutPlan[3];
    expect(Math.abs(fourth.low - (2 - 1.2816 * 4))).toBeLessThan(0.7);
    expect(Math.abs(fourth.high - (2 + 1.2816 * 4))).toBeLessThan(0.7);
    expect(Math.abs(fourth.shortChance - 0.3085)).toBeLessThan(0.045);
    // Three periods of an unknown past, and one of the future, have come back by then.
    const fifth = projection[0].noLaterMoves.withoutPlan[4];
    expect(Math.abs(fifth.high - fifth.low - 2 * 1.2816 * 4)).toBeLessThan(1);
  });

  it('repeats under the same seed, which changes no move', async () => {
    const [first, again, other] = await Promise.all(
      ['1', '1', '2'].map((seed) => plan(trade(2), { ...options, seed })),
    );
    expect(again).toEqual(first);
    expect(other.projection).not.toEqual(first.projection);
    expect(other.moves).toEqual(first.moves);
  });
});

describe('the count of the fleet', () => {
  it('passes over a small difference', async () => {
    expect(await plan(trade(0, 98), options)).toMatchObject({ fleet: { difference: -3 }, warnings: [] });
  });

  it('warns of a large one, and still plans with what is there', async () => {
    const { warnings, moves } = await plan(trade(0, 200), options);
    expect(warnings).toEqual([
      expect.stringMatching(/95 \(65 in stock, 0 under way, about 30 laden\).*105 \(53%\) fewer/),
    ]);
    expect(moves).toHaveLength(1);
  });

  it('allows for the uncertainty of laden boxes that it had to estimate', async () => {
    expect((await plan(trade(2, 86), options)).warnings).toEqual([]);
    expect((await plan(trade(0, 86), options)).warnings).toHaveLength(1);
  });
});

it('counts on boxes from the first period that begins on or after their arrival', () => {
  const weekly = { start: 100, periodDays: 7 };
  expect([90, 100, 101, 107, 108].map((day) => periodsUntil(weekly, day))).toEqual([0, 0, 1, 1, 2]);
  expect(periodsUntil({ start: 100, periodDays: 3.5 }, 104)).toBe(1);
});
