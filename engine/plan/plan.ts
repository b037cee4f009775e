import { sharedFloats } from '../arrays.js';
import { type RunContext, runnerFor } from '../executor.js';
import { isoOfDay } from '../history/days.js';
import { InputError, type InputPath, problemAt } from '../input-error.js';
import { checkPoolCount } from '../joint/check.js';
import type { Gauge, PreparedPlan } from '../joint/solve.js';
import type { Progress } from '../results.js';
import { checkPolicyOptions, tunablePolicyOf } from '../runs/policies.js';
import type { Scenario } from '../scenario/types.js';
import type {
  JointPlanOptions,
  LookAheadPlan,
  LookAheadPlanOptions,
  PlanOverrides,
  PlanTerms,
  PoolInput,
} from './look-ahead-types.js';
import { forecastPast, planStartOf, scenarioFrom } from './start.js';
import type { PlanOptions, PlanResult } from './types.js';

export type { PreparedPlan };

const MILLISECONDS_BETWEEN_REPORTS = 200;
/** Of the time that a new plan takes, the shares by which its pools are ready, and its optimum. */
const POOLS_READY = 0.2;
const SOLVED = 0.7;

/** A context whose whole progress is the part of the caller's from `first` to `last`. */
function during(context: RunContext, first: number, last: number): RunContext {
  const onProgress = (progress: Progress): void =>
    context.onProgress?.({ ...progress, fraction: first + (last - first) * progress.fraction });
  return { ...context, onProgress };
}

/** Passes on what a task on another thread says of its progress. */
async function watch<Result>(
  { onProgress }: RunContext,
  phase: Progress['phase'],
  work: (gauge: Gauge) => Promise<Result>,
): Promise<Result> {
  const gauge = sharedFloats(1);
  let fraction = 0;
  const timer = setInterval(() => {
    fraction = Math.max(fraction, gauge[0]);
    onProgress?.({ phase, fraction });
  }, MILLISECONDS_BETWEEN_REPORTS);
  try {
    const result = await work(gauge);
    onProgress?.({ phase, fraction: 1 });
    return result;
  } finally {
    clearInterval(timer);
  }
}

/** Gives the problems of a refusal other paths. */
async function withPaths<Result>(work: Promise<Result>, pathOf: (path: InputPath) => InputPath): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ path, place, cause }) => {
        const moved = problemAt(pathOf(path), cause);
        return { ...moved, place: moved.place + place.slice(problemAt(path, cause).place.length) };
      }),
    );
  }
}

/** The slow part of a plan, which no override changes. */
export async function preparePlan(
  pools: PoolInput[],
  terms: PlanTerms = {},
  context: RunContext = {},
): Promise<PreparedPlan> {
  checkPoolCount(pools);
  const runner = runnerFor(context);
  context.onProgress?.({ phase: 'preparing', fraction: 0 });
  const prepared = await Promise.all(
    pools.map((pool, index) =>
      withPaths(runner.run('preparePool', { pool, date: terms.date }), (path) =>
        path[0] === 'date' ? path : ['pools', index, ...path],
      ),
    ),
  );
  return watch(during(context, POOLS_READY / SOLVED, 1), 'searching', (gauge) =>
    runner.run('solveJointPlan', { pools: prepared, terms, gauge }),
  );
}

/** The plan with these overrides. It leaves `prepared` as it is, which can thus serve any number of edits. */
export function finishPlan(
  prepared: PreparedPlan,
  { locked }: PlanOverrides = {},
  context: RunContext = {},
): Promise<LookAheadPlan> {
  return watch(context, 'evaluating', (gauge) =>
    runnerFor(context).run('finishJointPlan', { prepared, overrides: { locked }, gauge }),
  );
}

/** One plan for all equipment, within the slots that the pools share. */
export async function planPools(
  pools: PoolInput[],
  options: JointPlanOptions = {},
  context: RunContext = {},
): Promise<LookAheadPlan> {
  return finishPlan(await preparePlan(pools, options, during(context, 0, SOLVED)), options, during(context, SOLVED, 1));
}

/** This period's moves in whole boxes, from the stock that is really there. */
export function plan(scenario: Scenario, options: PlanOptions, context?: RunContext): Promise<PlanResult>;
export function plan(scenario: Scenario, options: LookAheadPlanOptions, context?: RunContext): Promise<LookAheadPlan>;
export async function plan(
  scenario: Scenario,
  given: PlanOptions | LookAheadPlanOptions,
  context: RunContext = {},
): Promise<PlanResult | LookAheadPlan> {
  const { periodsPast, date } = planStartOf(scenario, given.date);
  switch (tunablePolicyOf(scenario, given)) {
    case 'threshold': {
      const runner = runnerFor(context);
      const options = { ...given, recentDemand: given.recentDemand ?? forecastPast(scenario, periodsPast) };
      const compiled = await runner.run('compileScenario', scenarioFrom(scenario, periodsPast));
      return runner.run('makePlan', { compiled, options: options as PlanOptions });
    }
    case 'look-ahead': {
      checkPolicyOptions(scenario, { ...given, policy: 'look-ahead' });
      const { stock, safetyStock, underWay, recentDemand, equipment, ...options } = given as LookAheadPlanOptions;
      const pool = { scenario, stock, safetyStock, underWay, recentDemand, equipment };
      const planning = planPools([pool], { ...options, date: isoOfDay(date) }, context);
      return withPaths(planning, (path) => (path[0] === 'pools' ? path.slice(2) : path));
    }
  }
}
