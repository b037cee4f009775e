import { z } from 'zod';
import { type RunContext, runnerFor } from '../executor.js';
import type { Network } from '../network/network.js';
import type { OptimizeOptions } from '../options.js';
import { METHODS, type OptimizationResult } from '../results.js';
import { assertOptimizable } from '../scenario/circulation.js';
import { oneOf, parseInput } from '../scenario/fields.js';
import type { Scenario } from '../scenario/types.js';
import { withChainsForBaselines } from './baselines.js';
import { optimizeLookAhead } from './optimize-look-ahead.js';
import { optimizeThresholds } from './optimize-thresholds.js';
import { checkNumbers, tunablePolicyOf } from './policies.js';
import { checkRunOptions, comparisonLength, refuse } from './settings.js';

export function checkOptimizeOptions(scenario: Scenario, options: OptimizeOptions): void {
  checkRunOptions(options, comparisonLength(scenario.ports.length));
  parseInput(z.object({ method: oneOf(METHODS).optional() }), options);
  const { policy, startThresholds, startSafetyStock } = options;
  if (tunablePolicyOf(scenario, { policy }) === 'threshold' && startSafetyStock) {
    refuse(['startSafetyStock'], 'cannot be used with the threshold policy');
  }
  if (startThresholds) checkNumbers(scenario, 'threshold', startThresholds, 'startThresholds');
  if (startSafetyStock) checkNumbers(scenario, 'look-ahead', startSafetyStock, 'startSafetyStock');
  assertOptimizable(scenario);
}

/** Optimizes the compiled scenario, with its own fleet or another. */
export type Optimizer = (
  fleet: Partial<Pick<Network, 'fleetSize' | 'initialStock'>>,
  context: RunContext,
) => Promise<OptimizationResult>;

export async function optimizerOf(
  scenario: Scenario,
  options: OptimizeOptions,
  context: RunContext,
): Promise<Optimizer> {
  const runner = runnerFor(context);
  switch (tunablePolicyOf(scenario, { policy: options.policy })) {
    case 'threshold': {
      const network = await runner.run('compileNetwork', scenario);
      return (fleet, own) => optimizeThresholds({ ...network, ...fleet }, options, own);
    }
    case 'look-ahead': {
      const network = await runner.run('compileLookAheadNetwork', scenario);
      const chained = withChainsForBaselines(scenario);
      const forBaselines = chained && { ...(await runner.run('compileNetwork', chained)), hasLimits: true };
      return (fleet, own) =>
        optimizeLookAhead({ ...network, ...fleet }, forBaselines && { ...forBaselines, ...fleet }, options, own);
    }
  }
}

/** Tunes the policy, then measures it and its baselines on demand that the search never saw. */
export async function optimize(
  scenario: Scenario,
  options: OptimizeOptions = {},
  context: RunContext = {},
): Promise<OptimizationResult> {
  checkOptimizeOptions(scenario, options);
  context.onProgress?.({ phase: 'preparing', fraction: 0 });
  return (await optimizerOf(scenario, options, context))({}, context);
}
