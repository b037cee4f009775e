import { type RunContext, runnerFor } from '../executor.js';
import { pipelinePeriods } from '../network/network.js';
import type { CompareOptions } from '../options.js';
import { type ComparisonResult, ENGINE_VERSION } from '../results.js';
import { parseByPort, toVector } from '../scenario/by-port.js';
import { assertOptimizable } from '../scenario/circulation.js';
import type { Scenario } from '../scenario/types.js';
import { evaluateThresholds, settledTrial, warningsOf, withProgress } from './evaluate.js';
import { outcomeOf } from './outcome.js';
import { checkRunOptions, comparisonLength } from './settings.js';
import { pairedSaving } from './statistics.js';

export function checkCompareOptions(scenario: Scenario, options: CompareOptions): void {
  checkRunOptions(options, comparisonLength(scenario.ports.length));
  parseByPort(scenario, options.candidate, 'candidate');
  parseByPort(scenario, options.baseline, 'baseline');
  assertOptimizable(scenario);
}

/** Two sets of thresholds on the same demand, which no search has seen. */
export async function compare(
  scenario: Scenario,
  options: CompareOptions,
  context: RunContext = {},
): Promise<ComparisonResult> {
  checkCompareOptions(scenario, options);
  const runner = runnerFor(context);
  const network = await runner.run('compileNetwork', scenario);
  const both = [options.candidate, options.baseline].map((thresholds) => toVector(network.codes, thresholds));
  const trial = await settledTrial(network, runner, options, 'report', both);
  const [candidate, baseline] = await withProgress(
    trial,
    both.length,
    (fraction) => context.onProgress?.({ phase: 'evaluating', fraction }),
    (counted) => Promise.all(both.map((thresholds) => evaluateThresholds(counted, thresholds))),
  );
  return {
    candidate: outcomeOf(network, candidate),
    baseline: outcomeOf(network, baseline),
    saving: pairedSaving(candidate.tallies, baseline.tallies, pipelinePeriods(network)),
    settings: trial.settings,
    warnings: warningsOf(candidate, baseline),
    engineVersion: ENGINE_VERSION,
  };
}
