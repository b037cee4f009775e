// History against fit, for one flow or for a sum of flows such as a port's exports.
import { empiricalLaw, type Law, lawOf } from '../demand/flow-law.js';
import type { Distribution } from '../scenario/types.js';
import { type FitOptions, type FittedFlow, periodWeights, weightedMoments, withDistribution } from './fit.js';
import { type PeriodHistory, sumOfFlows } from './periods.js';
import { withGapsFilled } from './unreported.js';
import { seriesWarnings } from './warnings.js';

export interface SeriesFit {
  /** One for each period of the history. Empty where there is none. */
  quantities: number[];
  mean: number;
  sd: number;
  /** Null for a sum of flows with different distributions. */
  distribution: Distribution | null;
  /** The model puts a tenth of the periods below `low`, and a tenth above `high`. */
  low: number;
  high: number;
  warnings: string[];
}

/** Flows that move together swing this much more than independent ones before it is worth a warning. */
const NOTABLE_EXCESS = 1.3;

/** By bisection on the chance of exceeding a level, which is the slope of the expected excess. */
function quantileOf(law: Law, share: number): number {
  let { low, high } = law;
  const step = 1e-7 * (high - low);
  for (let round = 0; round < 40 && step > 0; round++) {
    const level = (low + high) / 2;
    const chanceAbove = (law.excessOver(level) - law.excessOver(level + step)) / step;
    if (chanceAbove > 1 - share + 1e-6) low = level;
    else high = level;
  }
  return Number(high.toFixed(3));
}

/** A sum of different distributions is drawn as the normal or gamma with its mean and deviation. */
function lawOfFlows(flows: FittedFlow[], quantities: number[], shared: Distribution | null): Law {
  if (shared === 'history') return empiricalLaw(quantities);
  const laws = flows.map((flow) => lawOf({ ...flow, returnPeriods: 0 }));
  if (laws.length === 1) return laws[0];
  const mean = laws.reduce((sum, law) => sum + law.mean, 0);
  const sd = Math.sqrt(laws.reduce((sum, law) => sum + law.variance, 0));
  return lawOf({
    from: '',
    to: '',
    returnPeriods: 0,
    ...withDistribution({ mean, sd }, shared === 'poisson' ? shared : null),
  });
}

export function seriesFit(
  allFlows: FittedFlow[],
  history: PeriodHistory | null,
  isPart: (flow: { from: string; to: string }) => boolean,
  options: FitOptions,
): SeriesFit | null {
  const flows = allFlows.filter(isPart);
  if (flows.length === 0) return null;
  const own = history && { ...history, flows: history.flows.filter(isPart) };
  const quantities = own ? sumOfFlows(own.flows, own.count) : [];
  const filled = own ? sumOfFlows(withGapsFilled(own).flows, own.count) : [];
  const distribution = flows.every((flow) => flow.distribution === flows[0].distribution)
    ? flows[0].distribution
    : null;
  const law = lawOfFlows(flows, filled, distribution);
  const sd = Math.sqrt(law.variance);
  const warnings = history ? seriesWarnings(filled, history.periodDays, options) : [];
  const seen = weightedMoments(filled, periodWeights(filled.length, options.halfLifePeriods)).sd;
  if (flows.length > 1 && distribution !== 'history' && seen > NOTABLE_EXCESS * sd) {
    warnings.push(
      `These flows move together: their sum swings ${(seen / sd).toFixed(1)} times as much as the model’s independent ` +
        'flows do. Resampling whole periods keeps that.',
    );
  }
  return {
    quantities,
    mean: law.mean,
    sd,
    distribution,
    low: quantileOf(law, 0.1),
    high: quantileOf(law, 0.9),
    warnings,
  };
}
