// How much a series swings by chance, and how much of an estimate to believe in view of that.

import { DAYS_A_MONTH } from '../history/days.js';

export const WEEKS_A_MONTH = DAYS_A_MONTH / 7;
/** No season or holiday takes demand all the way to zero, so that a level can always be read from under it. */
export const LEAST_FACTOR = 0.02;
const FEWEST_WEEKLY_ROWS = 13;

/**
 * The variance of one week, from the differences between neighbours, which a level or a slow season hardly touches.
 * Weeks that were spread from monthly totals are compared with the next month's, and give the variance of a mean.
 */
export function neighbourVariance(values: Float64Array, known: number, monthly: number): number {
  const [first, lag] = restsOnMonths(known, monthly) ? [0, 5] : [monthly, 1];
  let [total, count] = [0, 0];
  for (let week = first + lag; week < known; week++) {
    const difference = values[week] - values[week - lag];
    if (Number.isNaN(difference)) continue;
    total += difference * difference;
    count++;
  }
  return count > 0 ? total / count / 2 : Infinity;
}

export const restsOnMonths = (known: number, monthly: number): boolean =>
  monthly > 0 && known - monthly < FEWEST_WEEKLY_ROWS;

/** What one week adds to the variance of a long sum. It exceeds a week's own where good and bad weeks come in runs. */
export function longRunVariance(values: Float64Array, known: number, monthly: number): number {
  const single = neighbourVariance(values, known, monthly);
  if (restsOnMonths(known, monthly)) return single * WEEKS_A_MONTH;
  let [total, count] = [0, 0];
  for (let week = monthly; week + 8 <= known; week += 2) {
    let difference = 0;
    for (let step = 0; step < 4; step++) difference += values[week + 4 + step] - values[week + step];
    if (Number.isNaN(difference)) continue;
    total += difference * difference;
    count++;
  }
  return Math.max(single, count > 0 ? total / count / 8 : 0);
}

/**
 * The share of an estimate to keep: none while its square is within `threshold` times its variance, and soon all of it
 * beyond. It lies between Breiman's garrote and a plain cut, so chance is dropped and a clear effect keeps its size.
 */
export function credibility(square: number, variance: number, threshold: number): number {
  const doubt = (threshold * variance) / square;
  return doubt < 1 ? 1 - doubt * doubt : 0;
}
