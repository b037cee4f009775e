import { expect, test } from 'vitest';
import { indexes } from '../../../engine/arrays.js';
import { accuracyOf, forecastCases } from '../support/forecast-accuracy.js';
import { syntheticDemand } from '../support/synthetic-demand.js';

/** From every fourth week of a year, after two years of history. */
const accuracyOn = (shape) =>
  accuracyOf(
    forecastCases(
      syntheticDemand('accuracy', { weeks: 164, ...shape }),
      indexes(13).map((step) => 104 + 4 * step),
    ),
  );

test.each(['waves', 'steps', 'mixed'])('on %s, the forecast goes 70% of the way to the true means', (calendar) => {
  const { weekly, total, coverage } = accuracyOn({ calendar });
  expect(Math.min(weekly.wayToTruth, total.wayToTruth)).toBeGreaterThan(0.7);
  expect(Math.abs(coverage - 0.8)).toBeLessThan(0.05);
});

test.each([
  ['independent flows', {}],
  ['thin flows', { size: 2 }],
  ['flows that swing together', { shared: 0.25 }],
])('on level demand of %s, it is as good as the best recent mean, and its band covers 80%%', (_, shape) => {
  const { weekly, total, coverage } = accuracyOn({ calendar: 'level', ...shape });
  expect(Math.max(weekly.ratio, total.ratio)).toBeLessThan(1.05);
  expect(Math.abs(coverage - 0.8)).toBeLessThan(0.05);
});
