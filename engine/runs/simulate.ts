import { type RunContext, runnerFor } from '../executor.js';
import type { PolicyOptions, SimulateOptions } from '../options.js';
import { ENGINE_VERSION, type SimulationResult } from '../results.js';
import { toByPort, toVector } from '../scenario/by-port.js';
import { describePileUp } from '../scenario/circulation.js';
import type { Scenario } from '../scenario/types.js';
import {
  evaluateMatchBack,
  evaluateThresholds,
  randomDemands,
  type Trial,
  warningsOf,
  withProgress,
} from './evaluate.js';
import { type Evaluated, outcomeOf } from './outcome.js';
import {
  checkPolicyOptions,
  checkRecordingFits,
  checkRunOptions,
  PAPER_LENGTH,
  settingsOf,
  usualWarmup,
} from './settings.js';

export function checkSimulateOptions(scenario: Scenario, options: SimulateOptions): void {
  const { periods } = checkRunOptions(options, PAPER_LENGTH);
  checkPolicyOptions(scenario, options);
  if (options.gradient) checkRecordingFits(scenario, periods, 'a gradient');
}

export async function runPolicy(
  trial: Trial,
  { policy = 'threshold', thresholds = {}, gradient }: PolicyOptions,
  { onProgress }: RunContext,
): Promise<{ result: SimulationResult; evaluated: Evaluated }> {
  const { network, settings } = trial;
  const evaluated: Evaluated & { gradient?: Float64Array } = await withProgress(
    trial,
    1,
    (fraction) => onProgress?.({ phase: 'evaluating', fraction }),
    (counted) =>
      policy === 'threshold'
        ? evaluateThresholds(counted, toVector(network.codes, thresholds), gradient)
        : evaluateMatchBack(counted),
  );
  const result = {
    policy,
    ...outcomeOf(network, evaluated),
    ...(evaluated.gradient && { gradient: toByPort(network.codes, evaluated.gradient) }),
    settings,
    warnings: warningsOf(evaluated),
    engineVersion: ENGINE_VERSION,
  };
  return { result, evaluated };
}

/** The cost of one policy on random demand. */
export async function simulate(
  scenario: Scenario,
  options: SimulateOptions,
  context: RunContext = {},
): Promise<SimulationResult> {
  checkSimulateOptions(scenario, options);
  context.onProgress?.({ phase: 'preparing', fraction: 0 });
  const runner = runnerFor(context);
  const network = await runner.run('compileNetwork', scenario);
  const settings = settingsOf(options, PAPER_LENGTH, usualWarmup(network));
  const { result } = await runPolicy(
    { network, runner, settings, demands: randomDemands(settings, 'report') },
    options,
    context,
  );
  const pileUp = describePileUp(scenario);
  return pileUp ? { ...result, settled: false, warnings: [`In this scenario ${pileUp}.`] } : result;
}
