// Turns each flow's history into the distribution that a simulation draws from, by matching mean and variance.
import { sum } from '../arrays.js';
import type { Distribution, Flow } from '../scenario/types.js';
import type { Grain } from './coverage.js';
import { DAYS_A_MONTH, type Day } from './days.js';
import type { PeriodHistory } from './periods.js';
import { reportedPeriods, withGapsFilled } from './unreported.js';

export type FittedFlow = Omit<Flow, 'returnPeriods'>;

export interface FitOptions {
  /** Chosen flow by flow unless given. `history` resamples whole periods, which all weigh the same. */
  distribution?: Distribution | null;
  /** A period this far back weighs half as much as the latest. */
  halfLifePeriods?: number | null;
  /** The deviation, as a share of the mean, where a single period can show none. */
  assumedVariation: number;
  /** Of the records behind the periods. */
  grain?: Grain;
  /** Where finer records follow monthly totals: the last day that those stand for. */
  monthlyUntil?: Day;
}

export interface Moments {
  mean: number;
  sd: number;
}

/** Up to this share of the mean, a normal is as good as never cut off at zero. */
const NORMAL_VARIATION = 0.25;
/** Above this mean, a Poisson cannot be told from a normal. */
const LARGEST_POISSON_MEAN = 30;

function asShares(weights: number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

export const periodWeights = (count: number, halfLifePeriods?: number | null): number[] =>
  asShares(Array.from({ length: count }, (_, period) => 0.5 ** ((count - 1 - period) / (halfLifePeriods ?? Infinity))));

/** How many equally weighted periods would tell as much (Kish's effective sample size). */
export const effectivePeriods = (weights: number[]): number =>
  1 / weights.reduce((sum, weight) => sum + weight ** 2, 0);

const rounded = (value: number): number => Number(value.toFixed(9));

/** The variance is the unbiased one for weights that sum to 1. */
export function weightedMoments(quantities: number[], weights: number[]): Moments {
  const mean = quantities.reduce((sum, quantity, period) => sum + weights[period] * quantity, 0);
  if (quantities.length < 2) return { mean, sd: 0 };
  const spread = quantities.reduce((sum, quantity, period) => sum + weights[period] * (quantity - mean) ** 2, 0);
  return { mean: rounded(mean), sd: rounded(Math.sqrt(spread / (1 - 1 / effectivePeriods(weights)))) };
}

/** Fisher's dispersion test: small whole counts whose variance is within two standard errors of their mean. */
function looksPoisson(quantities: number[], { mean, sd }: Moments, periods: number): boolean {
  if (sd === 0 || periods < 2 || mean > LARGEST_POISSON_MEAN || !quantities.every(Number.isInteger)) return false;
  return Math.abs(sd ** 2 / mean - 1) <= Math.min(0.5, 2 * Math.sqrt(2 / (periods - 1)));
}

export function withDistribution(
  { mean, sd }: Moments,
  chosen?: Distribution | null,
): Moments & { distribution: Distribution } {
  const distribution = chosen ?? (sd <= NORMAL_VARIATION * mean ? 'normal' : 'gamma');
  if (distribution === 'poisson') return { mean, sd: rounded(Math.sqrt(mean)), distribution };
  return { mean, sd, distribution: distribution === 'gamma' && (sd === 0 || mean === 0) ? 'normal' : distribution };
}

/**
 * Spreading a monthly total over its days hides how the days differ. If they are independent, this factor brings a
 * period's deviation back. The share kept is Σ overlap² / (month × period), averaged over where a period can start.
 */
export function spreadCorrection(periodDays: number): number {
  const ratio = periodDays / DAYS_A_MONTH;
  const shareOfVarianceKept = ratio < 1 ? ratio * (1 - ratio / 3) : 1 - 1 / (3 * ratio);
  return 1 / Math.sqrt(shareOfVarianceKept);
}

/** Only the periods that were spread from monthly totals have lost variance. */
function deviationCorrection(history: PeriodHistory, weights: number[], { grain, monthlyUntil }: FitOptions): number {
  const until = grain === 'month' ? Infinity : (monthlyUntil ?? -Infinity);
  const spread = sum(weights.filter((_, period) => history.firstDay + period * history.periodDays <= until));
  return 1 / Math.sqrt(1 - spread + spread / spreadCorrection(history.periodDays) ** 2);
}

/** Whole periods are drawn, so one that a single port did not report stays, with that port's means. */
function resampledFlows(history: PeriodHistory): FittedFlow[] {
  const reported = reportedPeriods(history, null);
  return withGapsFilled(history).flows.map(({ from, to, quantities }) => {
    const kept = quantities.filter((_, period) => reported[period]);
    return { from, to, ...weightedMoments(kept, periodWeights(kept.length)), distribution: 'history', history: kept };
  });
}

export function fitFlows(history: PeriodHistory, options: FitOptions): FittedFlow[] {
  if (options.distribution === 'history') return resampledFlows(history);
  const allWeights = periodWeights(history.count, options.halfLifePeriods);
  const correction = deviationCorrection(history, allWeights, options);
  return history.flows.map((flow) => {
    const { from, to } = flow;
    const reported = history.unreported && reportedPeriods(history, from);
    const isReported = (_: number, period: number): boolean => reported?.[period] ?? true;
    const quantities = flow.quantities.filter(isReported);
    const weights = reported ? asShares(allWeights.filter(isReported)) : allWeights;
    const moments = weightedMoments(quantities, weights);
    moments.sd = rounded(moments.sd * correction);
    if (quantities.length === 1) moments.sd = options.assumedVariation * moments.mean;
    const isPoisson = (): boolean => looksPoisson(quantities, moments, effectivePeriods(weights));
    return { from, to, ...withDistribution(moments, options.distribution ?? (isPoisson() ? 'poisson' : null)) };
  });
}
