import { type RunContext, runnerFor } from '../executor.js';
import type { Scenario } from '../scenario/types.js';
import type { PlanOptions, PlanResult } from './types.js';

/** This period's moves in whole boxes, from the stock that is really there. */
export async function plan(scenario: Scenario, options: PlanOptions, context: RunContext = {}): Promise<PlanResult> {
  const runner = runnerFor(context);
  return runner.run('makePlan', { planner: await runner.run('compilePlanner', scenario), options });
}
