import { z } from 'zod';
import { type RunContext, type Runner, runnerFor } from '../executor.js';
import { pipelinePeriods } from '../network/network.js';
import type { CompareOptions } from '../options.js';
import { type ComparisonResult, ENGINE_VERSION, TUNABLE_POLICIES, type TunablePolicy } from '../results.js';
import { assertOptimizable } from '../scenario/circulation.js';
import { oneOf, parseInput } from '../scenario/fields.js';
import type { Scenario } from '../scenario/types.js';
import { type Contender, contenderOf, evaluate } from './contender.js';
import { settledTrial, type Trial, warningsOf, withProgress } from './evaluate.js';
import { lookAheadTrial } from './evaluate-look-ahead.js';
import { outcomeOf } from './outcome.js';
import { checkNumbers, tunablePolicyOf } from './policies.js';
import { checkRunOptions, comparisonLength } from './settings.js';
import { pairedSaving } from './statistics.js';

function policiesOf(scenario: Scenario, options: CompareOptions): [TunablePolicy, TunablePolicy] {
  const policy = tunablePolicyOf(scenario, options);
  const { baselinePolicy } = parseInput(z.object({ baselinePolicy: oneOf(TUNABLE_POLICIES).optional() }), options);
  return [policy, baselinePolicy ?? policy];
}

export function checkCompareOptions(scenario: Scenario, options: CompareOptions): void {
  checkRunOptions(options, comparisonLength(scenario.ports.length));
  const [policy, baselinePolicy] = policiesOf(scenario, options);
  checkNumbers(scenario, policy, options.candidate, 'candidate');
  checkNumbers(scenario, baselinePolicy, options.baseline, 'baseline');
  assertOptimizable(scenario);
}

/** The look-ahead policy is the slower by far, so it sets the length where it takes part. */
async function trialFor(both: Contender[], runner: Runner, options: CompareOptions): Promise<Trial> {
  const lookAhead = both.find((each) => each.policy === 'look-ahead');
  if (lookAhead) return lookAheadTrial(lookAhead.network, runner, options);
  const thresholdSets = both.flatMap((each) => (each.policy === 'threshold' ? [each.thresholds] : []));
  return settledTrial(both[0].network, runner, options, 'report', thresholdSets);
}

/** Two policies on the same demand, which no search has seen. */
export async function compare(
  scenario: Scenario,
  options: CompareOptions,
  context: RunContext = {},
): Promise<ComparisonResult> {
  checkCompareOptions(scenario, options);
  const runner = runnerFor(context);
  const [policy, baselinePolicy] = policiesOf(scenario, options);
  const first = await contenderOf(scenario, runner, policy, options.candidate);
  const both = [first, await contenderOf(scenario, runner, baselinePolicy, options.baseline, first)];
  const trial = await trialFor(both, runner, options);
  const { network } = trial;
  const [candidate, baseline] = await withProgress(
    trial,
    both.length,
    (fraction) => context.onProgress?.({ phase: 'evaluating', fraction }),
    (counted) => Promise.all(both.map((contender) => evaluate(counted, contender))),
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
