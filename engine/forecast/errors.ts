// How far a series' forecasts missed from past origins, by weeks ahead.
import { average, clamp, lowestBy } from '../arrays.js';
import { spreadCorrection } from '../history/fit.js';
import { fitLevel, type LevelFit, type LevelSeries, levelAfter, RECENCY, TESTED_WEEKS } from './level.js';
import { restsOnMonths } from './noise.js';
import { meanOfKnown } from './sums.js';
import { WEEKS_A_YEAR } from './timeline.js';
import type { Errors, PortMethod } from './types.js';

const MEASURED_WEEKS = 16;
/** Errors are taken to stop growing here. */
const FARTHEST_WEEK = 52;
const FEWEST_ORIGINS = 4;
/** The deviation as a share of the mean where history is too short to show one. */
const ASSUMED_VARIATION = 0.25;
const RECENT_MEANS = [8, 13, 26, 52];

/** Variance grows with the mean to the power 1.5: counts of single boxes would have 1, and a fixed percentage 2. */
const sizeOf = (mean: number): number => mean * Math.sqrt(mean);

/** @param ahead 1 for the week after history ends */
export function varianceAt(errors: Errors | null, mean: number, ahead: number): number {
  if (!errors) return (ASSUMED_VARIATION * mean) ** 2;
  return (errors.first + errors.rise * (clamp(ahead, 1, FARTHEST_WEEK) - 1)) * sizeOf(mean);
}

/** How many times the variance of a period's total is that of its weeks taken as independent. */
export const togetherness = (errors: Errors | null, weeks: number): number =>
  1 + (errors?.correlation ?? 0) * Math.max(0, weeks - 1);

/** The line through the values by weighted least squares, level where it would fall. */
function risingLine(values: number[], weights: number[]): { first: number; rise: number } {
  const meanOf = (valueAt: (index: number) => number): number =>
    average(weights.map((weight, index) => weight * valueAt(index))) / average(weights);
  const [centre, mean] = [meanOf((index) => index), meanOf((index) => values[index])];
  const slope = meanOf((index) => (index - centre) * values[index]) / meanOf((index) => (index - centre) ** 2) || 0;
  const rise = clamp(slope, 0, (mean - Math.min(values[0], mean)) / centre || 0);
  return { first: mean - rise * centre, rise };
}

/** Null where history is too short to show any. */
export function measureErrors(series: LevelSeries, { outlookFrom }: LevelFit = fitLevel(series)): Errors | null {
  const { quantities, factors, origins, monthly } = series;
  const known = quantities.length;
  const zeros = (): number[] => new Array<number>(MEASURED_WEEKS).fill(0);
  const [squares, sizes, sumSquares, independent] = [zeros(), zeros(), zeros(), zeros()];
  let tested = 0;
  for (const origin of origins) {
    const outlook = outlookFrom(origin);
    if (levelAfter(outlook, 1) === 0) continue;
    tested++;
    const recency = RECENCY[known - origin];
    let total = 0;
    let totalSquares = 0;
    for (let step = 0; step < MEASURED_WEEKS && origin + step < known; step++) {
      const expected = levelAfter(outlook, step + 1) * factors[origin + step];
      const error = quantities[origin + step] - expected;
      if (Number.isNaN(error)) break;
      total += error;
      totalSquares += error * error;
      squares[step] += recency * error * error;
      sizes[step] += recency * sizeOf(expected);
      sumSquares[step] += recency * total * total;
      independent[step] += recency * totalSquares;
    }
  }
  const reach = sizes.findLastIndex((size) => size > 0) + 1;
  if (tested < FEWEST_ORIGINS || reach === 0) return null;

  const scales = squares.slice(0, reach).map((square, step) => square / sizes[step] || 0);
  const { first, rise } = risingLine(scales, sizes.slice(0, reach));
  // Monthly totals hide how the weeks of a month differ. They are taken to differ independently.
  const hidden = restsOnMonths(known, monthly) ? first * (spreadCorrection(7) ** 2 - 1) : 0;
  // The method was chosen on these same errors, which flatters it, and more so where they are few.
  const allowance = 1 + 8 / (known - origins[0]);

  // The variance of k weeks' total is 1 + correlation × (k − 1) times that of independent weeks.
  const excesses = sumSquares
    .slice(0, Math.min(reach, TESTED_WEEKS))
    .map((square, step) => square / independent[step] - 1 || 0);
  const correlation = clamp(average(excesses) / ((excesses.length - 1) / 2) || 0, 0, 1);
  return {
    first: allowance * (first + hidden),
    rise: allowance * rise,
    correlation: hidden > 0 ? (correlation * first) / (first + hidden) : correlation,
  };
}

/** The mean absolute error of a week, over the tests from `firstOrigin` on. */
function testError(
  { quantities, origins }: LevelSeries,
  firstOrigin: number,
  forecastFrom: (origin: number) => (week: number) => number,
): number {
  let [total, count] = [0, 0];
  for (const origin of origins.filter((origin) => origin >= firstOrigin)) {
    const expectedIn = forecastFrom(origin);
    for (let week = origin; week < Math.min(origin + TESTED_WEEKS, quantities.length); week++) {
      const error = quantities[week] - expectedIn(week);
      if (Number.isNaN(error)) continue;
      total += Math.abs(error);
      count++;
    }
  }
  return total / count;
}

export function errorOfForecast(series: LevelSeries, firstOrigin: number): number {
  const { outlookFrom } = fitLevel(series);
  return testError(series, firstOrigin, (origin) => {
    const outlook = outlookFrom(origin);
    return (week) => levelAfter(outlook, week - origin + 1) * series.factors[week];
  });
}

/** The forecast beside the best of the plain recent means, over the last year's origins. */
export function compareWithRecentMeans(series: LevelSeries): PortMethod['test'] {
  const { quantities } = series;
  const firstOrigin = quantities.length - WEEKS_A_YEAR;
  const origins = series.origins.filter((origin) => origin >= firstOrigin).length;
  const meanOf = (start: number, end: number): number => meanOfKnown(quantities.subarray(Math.max(0, start), end));
  const error = errorOfForecast(series, firstOrigin);
  const byRecentMean = RECENT_MEANS.map((weeks) => ({
    recentMeanWeeks: weeks,
    recentMeanError: testError(series, firstOrigin, (origin) => {
      const mean = meanOf(origin - weeks, origin);
      return () => mean;
    }),
  }));
  const best = lowestBy(byRecentMean, ({ recentMeanError }) => recentMeanError);
  if (origins < FEWEST_ORIGINS || Number.isNaN(error + best.recentMeanError)) return null;
  return { origins, error, ...best, mean: meanOf(firstOrigin, quantities.length) };
}
