import { expect, test } from 'vitest';
import { suggestFleetSize } from '../../../server/scenarios/outline.js';
import { scenarioOf } from '../../engine/plan/cases.js';

/** 100 boxes a period are laden for two periods, and take two more to come back. */
const trade = scenarioOf('AB', [['B', 'A', 1, 2]], [['A', 'B', 100, 0, 1]]);
const withSeason = (year: number[]) =>
  suggestFleetSize({ ...trade, seasons: { year }, demand: [{ ...trade.demand[0], season: 'year' }] });

test('the suggested fleet carries the busiest round trip of the year', () => {
  expect(suggestFleetSize(trade)).toBe(400);
  expect(withSeason([1.5, 1.5, 0.5, 0.5, 0.5, 0.5, 1.5, 1.5])).toBe(600);
  expect(withSeason([1, 2, 1, 1, 1, 0, 1, 1])).toBe(500);
});
