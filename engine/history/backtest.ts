// Optimizes on what earlier history showed, and replays the later history under each policy.
import { clamp, largest } from '../arrays.js';
import { type RunContext, runnerFor } from '../executor.js';
import type { ForecastInput } from '../forecast/types.js';
import type { OptimizeOptions, PolicyOptions, ReplayOptions } from '../options.js';
import { type CostSplit, ENGINE_VERSION, type ReplayResult, type Saving, type TunablePolicy } from '../results.js';
import { withChainsForBaselines } from '../runs/baselines.js';
import { checkOptimizeOptions, optimize } from '../runs/optimize.js';
import { replay } from '../runs/replay.js';
import { simulate } from '../runs/simulate.js';
import type { ByPort, DemandRow, Scenario } from '../scenario/types.js';
import { isoOfDay } from './days.js';
import { type PeriodHistory, periodStarts, sumOfFlows } from './periods.js';
import { forecastRevisions, startingEarlier, startingOn, withForecast } from './walk-forward.js';

export interface BacktestOptions extends Pick<OptimizeOptions, 'method' | 'seed'> {
  /** The whole history. The scenario must rest on none of its last `testPeriods`. */
  demand: PeriodHistory;
  testPeriods: number;
  /** Of the approved policy, where there is one. */
  thresholds?: ByPort;
  /** With `look-ahead`, that policy stands beside the thresholds and match-back. */
  policy?: TunablePolicy;
  /**
   * Where given, the scenario's flows follow a forecast from the earlier history in place of their own means, and the
   * look-ahead policy gets a new one each period, from what was known before it.
   */
  forecast?: Pick<ForecastInput, 'countries'>;
}

export interface BacktestPeriod {
  start: string;
  /** All laden demand of the period. */
  quantity: number;
  optimized: CostSplit;
  matchBack: CostSplit;
  approved: CostSplit | null;
  lookAhead?: CostSplit;
}

export interface BacktestResult {
  fittedFrom: string;
  fittedPeriods: number;
  /** What the earlier history called for. */
  thresholds: ByPort;
  periods: BacktestPeriod[];
  /** Means over the periods. */
  optimized: CostSplit;
  matchBack: CostSplit;
  approved: CostSplit | null;
  /** What the model expected the optimized thresholds to cost; with a season, in that same stretch of it. */
  predicted: CostSplit;
  /** These five are present where the look-ahead policy took part. */
  lookAhead?: CostSplit;
  predictedLookAhead?: CostSplit;
  safetyStock?: ByPort;
  lookAheadSavingOverThresholds?: Saving;
  lookAheadSavingOverMatchBack?: Saving;
  savingOverMatchBack: Saving;
  savingOverApproved: Saving | null;
  warnings: string[];
  engineVersion: string;
}

/** The share of the progress that the optimization stands for. */
const OPTIMIZING_SHARE = 0.8;
const LONGEST_LEAD_IN = 52;

/** A prediction for one stretch of the year rests on about this many periods. */
const PREDICTED_PERIODS = 800;
/** Leasing is of one size within this factor, or where it differs by less than this share of all costs. */
const ONE_SIZE = { factor: 3, shareOfTotal: 0.02 };

const searchOptions = ({ method, seed, policy, forecast }: BacktestOptions): OptimizeOptions => ({
  method,
  seed,
  policy: forecast ? 'look-ahead' : (policy ?? 'threshold'),
});

export function leasingIsOfOneSize(expected: CostSplit, found: CostSplit): boolean {
  const [less, more] = [Math.min(expected.leasing, found.leasing), Math.max(expected.leasing, found.leasing)];
  return more <= ONE_SIZE.factor * less || more - less <= ONE_SIZE.shareOfTotal * expected.total;
}

export function checkBacktestOptions(scenario: Scenario, options: BacktestOptions): void {
  checkOptimizeOptions(scenario, searchOptions(options));
}

/**
 * A replay starts with nothing under way, which would flatter every policy's first periods. So each first runs, at no
 * cost, through the end of the earlier history, repeated where that is too short to fill the pipelines.
 */
function replayedDemand(
  { lanes, demand: flows }: Scenario,
  { demand, testPeriods }: BacktestOptions,
): Required<Pick<ReplayOptions, 'demand' | 'periods' | 'warmup'>> {
  const pipeline = largest(flows.map((flow) => flow.returnPeriods)) + largest(lanes.map((lane) => lane.transitPeriods));
  const fitted = demand.count - testPeriods;
  const warmup = Math.max(Math.min(fitted, LONGEST_LEAD_IN), 2 * pipeline + 2);
  const rows: DemandRow[] = [];
  for (const { from, to, quantities } of demand.flows) {
    for (let step = 0; step < warmup + testPeriods; step++) {
      const period = fitted - warmup + step;
      const quantity = quantities[period >= 0 ? period : ((period % fitted) + fitted) % fitted];
      if (quantity > 0) rows.push({ period: step + 1, from, to, quantity });
    }
  }
  return { demand: rows, periods: warmup + testPeriods, warmup };
}

/** One history is one sample, so there is no interval. */
function savingOver(baseline: CostSplit, { total }: CostSplit): Saving {
  const amount = baseline.total - total;
  return {
    amount,
    interval: null,
    percent: baseline.total > 0 ? (100 * amount) / baseline.total : 0,
    percentInterval: null,
  };
}

export async function backtest(
  given: Scenario,
  options: BacktestOptions,
  context: RunContext = {},
): Promise<BacktestResult> {
  const { onProgress, ...quiet } = context;
  const { demand, testPeriods, forecast, seed } = options;
  const runner = runnerFor(quiet);
  const fittedPeriods = demand.count - testPeriods;
  const starts = periodStarts(demand).slice(fittedPeriods);
  const dated = startingOn(given, starts[0]);
  const scenario = forecast ? await withForecast(dated, demand, fittedPeriods, forecast, runner) : dated;
  const found = await optimize(scenario, searchOptions(options), {
    ...quiet,
    onProgress: (progress) => onProgress?.({ ...progress, fraction: OPTIMIZING_SHARE * progress.fraction }),
  });

  const replayed = replayedDemand(scenario, options);
  const { periods: length, warmup } = replayed;
  const leadIn = startingEarlier(scenario, warmup);
  const { thresholds, safetyStock } = found;
  const revisions = forecast && (await forecastRevisions(leadIn, demand, { testPeriods, warmup, ...forecast }, runner));
  const forBaselines = (safetyStock && withChainsForBaselines(leadIn)) || leadIn;
  const scenarioFor = (policy: PolicyOptions): Scenario => (policy.safetyStock ? leadIn : forBaselines);
  const replayOf = (policy: Omit<ReplayOptions, 'demand'>): Promise<ReplayResult> =>
    replay(scenarioFor(policy), { ...replayed, ...policy }, quiet);
  // A peak season costs more than the year's mean, so the prediction is for the same weeks of the year.
  const replications = clamp(Math.round(PREDICTED_PERIODS / testPeriods), 4, 32);
  const predictionOf = (
    policy: PolicyOptions,
    overTheYear: CostSplit,
  ): Promise<{ cost: CostSplit }> | { cost: CostSplit } =>
    forecast
      ? simulate(scenarioFor(policy), { ...policy, periods: length, warmup, replications, seed }, quiet)
      : { cost: overTheYear };
  const [optimized, matchBack, approved, lookAhead, predicted, predictedLookAhead] = await Promise.all([
    replayOf({ thresholds }),
    replayOf({ policy: 'match-back' }),
    options.thresholds && replayOf({ thresholds: options.thresholds }),
    safetyStock && replayOf({ safetyStock, revisions }),
    predictionOf({ thresholds }, (found.thresholdPolicy ?? found).cost),
    safetyStock && predictionOf({ safetyStock }, found.cost),
  ]);
  onProgress?.({ phase: 'evaluating', fraction: 1 });

  const totals = sumOfFlows(demand.flows, demand.count);
  const periods = starts.map((start, period) => ({
    start: isoOfDay(start),
    quantity: totals[fittedPeriods + period],
    optimized: optimized.periodCosts[warmup + period],
    matchBack: matchBack.periodCosts[warmup + period],
    approved: approved?.periodCosts[warmup + period] ?? null,
    ...(lookAhead && { lookAhead: lookAhead.periodCosts[warmup + period] }),
  }));
  return {
    fittedFrom: isoOfDay(demand.firstDay),
    fittedPeriods,
    thresholds,
    periods,
    optimized: optimized.cost,
    matchBack: matchBack.cost,
    approved: approved?.cost ?? null,
    predicted: predicted.cost,
    savingOverMatchBack: savingOver(matchBack.cost, optimized.cost),
    savingOverApproved: approved ? savingOver(approved.cost, optimized.cost) : null,
    ...(lookAhead && {
      lookAhead: lookAhead.cost,
      predictedLookAhead: predictedLookAhead?.cost,
      safetyStock,
      lookAheadSavingOverThresholds: savingOver(optimized.cost, lookAhead.cost),
      lookAheadSavingOverMatchBack: savingOver(matchBack.cost, lookAhead.cost),
    }),
    warnings: found.warnings,
    engineVersion: ENGINE_VERSION,
  };
}
