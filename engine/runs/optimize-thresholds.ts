import { type RunContext, runnerFor } from '../executor.js';
import { type Network, pipelinePeriods } from '../network/network.js';
import { searchBest } from '../optimizers/best.js';
import { searchAsInPaper } from '../optimizers/paper.js';
import type { Search } from '../optimizers/search.js';
import type { OptimizeOptions } from '../options.js';
import { type ConvergencePoint, ENGINE_VERSION, type OptimizationResult } from '../results.js';
import { toByPort, toVector } from '../scenario/by-port.js';
import type { Tally } from '../simulation/ledger.js';
import { evaluateMatchBack, evaluateThresholds, settledTrial, warningsOf, withProgress } from './evaluate.js';
import { costsOf, outcomeOf } from './outcome.js';
import { seedOf } from './settings.js';
import { batchMeans, intervalAround, meanOf, pairedSaving } from './statistics.js';

/** The share of a run's progress that the search stands for. */
const SEARCH_SHARE = 0.85;

/** Without lags the balanced solution is exact on Σγ = N, so a search must clearly beat it on demand of its own. */
async function beatsBalanced(search: Search, found: Float64Array, balanced: Float64Array): Promise<boolean> {
  const { network, runner, seed } = search;
  const trial = await settledTrial(network, runner, { seed }, 'select', [found, balanced]);
  const [challenger, holder] = await Promise.all([found, balanced].map((each) => evaluateThresholds(trial, each)));
  return (pairedSaving(challenger.tallies, holder.tallies, 0).interval?.low ?? 0) > 0;
}

export async function findThresholds(
  search: Search,
  { method = 'best', startThresholds }: OptimizeOptions,
): Promise<Float64Array> {
  const { network, runner } = search;
  const balanced = await runner.run('balancedThresholds', network);
  if (method === 'balanced') return balanced;
  if (method === 'paper') return searchAsInPaper(search, balanced);
  const found = await searchBest(search, startThresholds && toVector(network.codes, startThresholds));
  return pipelinePeriods(network) > 0 || (await beatsBalanced(search, found, balanced)) ? found : balanced;
}

export function gapTo(bound: number, network: Network, tallies: Tally[]): OptimizationResult['gap'] {
  if (bound <= 1e-9 * Math.max(1e-3, meanOf(tallies, 'total'))) return null;
  const toPercent = (cost: number): number => 100 * (cost / bound - 1);
  const percent = toPercent(meanOf(tallies, 'steadyTotal'));
  const batches = batchMeans(tallies, 'steadyTotal', pipelinePeriods(network));
  return { percent, interval: intervalAround(percent, batches.map(toPercent)) };
}

/** Keeps a search's steps, and reports them as the part of a run's progress between two fractions. */
export function recordConvergence(
  onProgress: RunContext['onProgress'],
  from: number,
  to: number,
): { convergence: ConvergencePoint[]; report: Search['report'] } {
  const convergence: ConvergencePoint[] = [];
  const report = (cost: number, fraction: number): void => {
    const point = { iteration: convergence.length, cost: Math.min(cost, convergence.at(-1)?.cost ?? cost) };
    convergence.push(point);
    onProgress?.({ phase: 'searching', fraction: from + (to - from) * fraction, point });
  };
  return { convergence, report };
}

export async function optimizeThresholds(
  network: Network,
  options: OptimizeOptions,
  context: RunContext,
): Promise<OptimizationResult> {
  const { method = 'best' } = options;
  const { onProgress } = context;
  const runner = runnerFor(context);
  const { convergence, report } = recordConvergence(onProgress, 0, SEARCH_SHARE);
  const thresholds = await findThresholds({ network, runner, seed: seedOf(options), report }, options);

  const trial = await settledTrial(network, runner, options, 'report', [thresholds]);
  const searchShare = method === 'balanced' ? 0 : SEARCH_SHARE;
  const [matchBack, lowerBound, optimized] = await withProgress(
    trial,
    2,
    (fraction) => onProgress?.({ phase: 'evaluating', fraction: searchShare + (1 - searchShare) * fraction }),
    (counted) =>
      Promise.all([
        evaluateMatchBack(counted),
        runner.run('lowerBound', network),
        evaluateThresholds(counted, thresholds),
      ]),
  );

  const warnings = warningsOf(optimized, matchBack);
  if (method !== 'best' && pipelinePeriods(network) > 0) {
    warnings.push(
      `The ${method} method is made for networks without transit or return times; the best method allows for them.`,
    );
  }
  const { legs: _, ...outcome } = outcomeOf(network, optimized);
  return {
    method,
    fleetSize: network.fleetSize,
    thresholds: toByPort(network.codes, thresholds),
    ...outcome,
    matchBack: costsOf(network, matchBack),
    saving: pairedSaving(optimized.tallies, matchBack.tallies, pipelinePeriods(network)),
    lowerBound,
    gap: gapTo(lowerBound, network, optimized.tallies),
    convergence,
    settings: trial.settings,
    warnings,
    engineVersion: ENGINE_VERSION,
  };
}
