// Optimizes on a scenario that was fitted to earlier history, and replays the later history under each policy.
import { largest } from '../arrays.js';
import type { RunContext } from '../executor.js';
import type { OptimizeOptions, ReplayOptions } from '../options.js';
import { type CostSplit, ENGINE_VERSION, type Saving } from '../results.js';
import { checkOptimizeOptions, optimize } from '../runs/optimize.js';
import { replay } from '../runs/replay.js';
import type { ByPort, DemandRow, Scenario } from '../scenario/types.js';
import { isoOfDay } from './days.js';
import { type PeriodHistory, periodStarts, sumOfFlows } from './periods.js';

export interface BacktestOptions extends Pick<OptimizeOptions, 'method' | 'seed'> {
  /** The whole history. The scenario must rest on none of its last `testPeriods`. */
  demand: PeriodHistory;
  testPeriods: number;
  /** Of the approved policy, where there is one. */
  thresholds?: ByPort;
}

export interface BacktestPeriod {
  start: string;
  /** All laden demand of the period. */
  quantity: number;
  optimized: CostSplit;
  matchBack: CostSplit;
  approved: CostSplit | null;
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
  /** What the fitted model expected the optimized policy to cost. */
  predicted: CostSplit;
  savingOverMatchBack: Saving;
  savingOverApproved: Saving | null;
  warnings: string[];
  engineVersion: string;
}

/** The share of the progress that the optimization stands for. */
const OPTIMIZING_SHARE = 0.9;
const LONGEST_LEAD_IN = 52;

const searchOptions = ({ method, seed }: BacktestOptions): OptimizeOptions => ({ method, seed });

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
  scenario: Scenario,
  options: BacktestOptions,
  context: RunContext = {},
): Promise<BacktestResult> {
  const { onProgress, ...quiet } = context;
  const { demand, testPeriods } = options;
  const found = await optimize(scenario, searchOptions(options), {
    ...quiet,
    onProgress: (progress) => onProgress?.({ ...progress, fraction: OPTIMIZING_SHARE * progress.fraction }),
  });
  const replayed = replayedDemand(scenario, options);
  const optimized = await replay(scenario, { ...replayed, thresholds: found.thresholds }, quiet);
  const matchBack = await replay(scenario, { ...replayed, policy: 'match-back' }, quiet);
  const approved =
    options.thresholds && (await replay(scenario, { ...replayed, thresholds: options.thresholds }, quiet));
  onProgress?.({ phase: 'evaluating', fraction: 1 });

  const fittedPeriods = demand.count - testPeriods;
  const totals = sumOfFlows(demand.flows, demand.count);
  const periods = periodStarts(demand)
    .slice(fittedPeriods)
    .map((start, period) => ({
      start: isoOfDay(start),
      quantity: totals[fittedPeriods + period],
      optimized: optimized.periodCosts[replayed.warmup + period],
      matchBack: matchBack.periodCosts[replayed.warmup + period],
      approved: approved?.periodCosts[replayed.warmup + period] ?? null,
    }));
  return {
    fittedFrom: isoOfDay(demand.firstDay),
    fittedPeriods,
    thresholds: found.thresholds,
    periods,
    optimized: optimized.cost,
    matchBack: matchBack.cost,
    approved: approved?.cost ?? null,
    predicted: found.cost,
    savingOverMatchBack: savingOver(matchBack.cost, optimized.cost),
    savingOverApproved: approved ? savingOver(approved.cost, optimized.cost) : null,
    warnings: found.warnings,
    engineVersion: ENGINE_VERSION,
  };
}
