import { type RunContext, runnerFor } from '../executor.js';
import { tunablePolicyOf } from '../runs/policies.js';
import type { Scenario } from '../scenario/types.js';
import type { LookAheadPlan, LookAheadPlanOptions } from './look-ahead-types.js';
import { forecastPast, planStartOf, scenarioFrom } from './start.js';
import type { PlanOptions, PlanResult } from './types.js';

/** This period's moves in whole boxes, from the stock that is really there. */
export function plan(scenario: Scenario, options: PlanOptions, context?: RunContext): Promise<PlanResult>;
export function plan(scenario: Scenario, options: LookAheadPlanOptions, context?: RunContext): Promise<LookAheadPlan>;
export async function plan(
  scenario: Scenario,
  given: PlanOptions | LookAheadPlanOptions,
  context: RunContext = {},
): Promise<PlanResult | LookAheadPlan> {
  const runner = runnerFor(context);
  const { periodsPast } = planStartOf(scenario, given.date);
  const options = { ...given, recentDemand: given.recentDemand ?? forecastPast(scenario, periodsPast) };
  switch (tunablePolicyOf(scenario, options)) {
    case 'threshold': {
      const compiled = await runner.run('compileScenario', scenarioFrom(scenario, periodsPast));
      return runner.run('makePlan', { compiled, options: options as PlanOptions });
    }
    case 'look-ahead':
      return runner.run('makeLookAheadPlan', { scenario, options: options as LookAheadPlanOptions });
  }
}
