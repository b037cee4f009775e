// Means and 95% intervals from replications whose periods are correlated in time.
import { average, averageVector, indexes, sum } from '../arrays.js';
import type { Interval, Saving } from '../results.js';
import type { Tally } from '../simulation/ledger.js';

const ENOUGH_REPLICATIONS = 8;
/** Drift below this share of the cost is not worth a warning. */
const NOTABLE_DRIFT = 0.005;

type Measure = 'total' | 'steadyTotal';

/** The 97.5% point of Student's t: exact up to 4 degrees of freedom, then Fisher's expansion, good to 0.002. */
export function studentQuantile(degrees: number): number {
  const z = 1.959964;
  const terms = [z, (z ** 3 + z) / 4, (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96, 2.555, 1.589];
  return [12.7062, 4.3027, 3.1824, 2.7764][degrees - 1] ?? sum(terms.map((term, power) => term / degrees ** power));
}

/**
 * Means that are close to independent: whole replications where there are enough, else long batches within them.
 * @param memory for how many periods the model's lags keep costs correlated
 */
export function batchMeans(tallies: Tally[], measure: Measure, memory: number): number[] {
  const { periods } = tallies[0].slices;
  const longEnough = (count: number): boolean => sum(periods) / count >= 50 + 10 * memory;
  const perReplication = tallies.length >= ENOUGH_REPLICATIONS ? 1 : ([20, 10, 5, 4, 2].find(longEnough) ?? 1);
  const width = periods.length / perReplication;
  return tallies.flatMap(({ slices }) =>
    indexes(perReplication).map((batch) => {
      const sumOf = (values: Float64Array): number => sum(values.subarray(batch * width, (batch + 1) * width));
      return sumOf(slices[measure]) / sumOf(slices.periods);
    }),
  );
}

/** An interval around `center` as wide as that of the samples' mean. */
export function intervalAround(center: number, samples: number[]): Interval | null {
  if (samples.length < 2) return null;
  const mean = average(samples);
  const variance = sum(samples.map((sample) => (sample - mean) ** 2)) / (samples.length - 1);
  const reach = studentQuantile(samples.length - 1) * Math.sqrt(variance / samples.length);
  return { low: center - reach, high: center + reach };
}

export function meanOf(tallies: Tally[], measure: Measure): number {
  return average(tallies.map(({ slices }) => sum(slices[measure]) / sum(slices.periods)));
}

/** Both policies must have met the same demand. */
export function pairedSaving(candidate: Tally[], baseline: Tally[], memory: number): Saving {
  const baselineCost = meanOf(baseline, 'total');
  const amount = baselineCost - meanOf(candidate, 'total');
  const baselineBatches = batchMeans(baseline, 'total', memory);
  const savings = batchMeans(candidate, 'total', memory).map((cost, batch) => baselineBatches[batch] - cost);
  const interval = intervalAround(amount, savings);
  if (baselineCost === 0) return { amount, interval, percent: 0, percentInterval: null };
  // The baseline is noisy too, so the ratio's interval comes from its residuals.
  const share = amount / baselineCost;
  const residuals = savings.map((saving, batch) => (100 * (saving - share * baselineBatches[batch])) / baselineCost);
  return { amount, interval, percent: 100 * share, percentInterval: intervalAround(100 * share, residuals) };
}

/** Whether the second half of the counted periods costs clearly more or less than the first. */
export function isDrifting(tallies: Tally[], seasonCycle = 1): boolean {
  const costs = averageVector(
    tallies.map(({ slices }) => slices.steadyTotal.map((total, slice) => total / slices.periods[slice])),
  );
  const periods = sum(tallies[0].slices.periods);
  // Halves that cut a season differ without any drift.
  if (periods < 200 || (seasonCycle > 1 && periods % (2 * seasonCycle) !== 0)) return false;
  const half = costs.length / 2;
  const drift = Math.abs(average(costs.subarray(half)) - average(costs.subarray(0, half)));
  // Differences between neighbours show the noise without the drift.
  const variance = average(costs.subarray(1).map((cost, slice) => (cost - costs[slice]) ** 2)) / 2;
  return drift > NOTABLE_DRIFT * Math.abs(average(costs)) && drift > 5 * Math.sqrt((2 * variance) / half);
}
