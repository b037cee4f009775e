// The engine's heavy work, as functions from plain data to plain data that any thread can run.
import { seasonalBound } from './bound/seasonal-bound.js';
import { forecastDemand } from './forecast/forecast.js';
import { meansAfter, scenarioDemandAfter } from './forecast/past-origin.js';
import { reportForecast } from './forecast/report.js';
import { preparePool } from './joint/pool.js';
import { solveJointPlan } from './joint/solve.js';
import { evaluateSafetyStock, replicateLookAhead, slotWorth } from './look-ahead/replication.js';
import { prepareLookAhead } from './look-ahead/setup.js';
import { compileNetwork, type Network } from './network/network.js';
import { compileLookAheadNetwork } from './network/shipping.js';
import { lowerBound } from './optimizers/lower-bound.js';
import { allocateStock, boxesOnLand } from './optimizers/newsvendor.js';
import { drawSearchPath, evaluateOnPaths } from './optimizers/search-path.js';
import { startingPoints } from './optimizers/starting-points.js';
import { compileScenario } from './plan/compiled-scenario.js';
import { finishJointPlan } from './plan/look-ahead-plan.js';
import { makePlan } from './plan/make-plan.js';
import { replicateMatchBack, replicateThresholds } from './simulation/replication.js';
import { settlingPeriods } from './simulation/settling.js';
import { matchBackStart } from './simulation/start.js';

const TASKS = {
  compileNetwork,
  compileLookAheadNetwork,
  balancedThresholds: (network: Network): Float64Array => allocateStock(network, boxesOnLand(network)),
  lowerBound,
  startingPoints,
  drawSearchPath,
  evaluateOnPaths,
  settlingPeriods,
  matchBackStart,
  replicateThresholds,
  replicateMatchBack,
  prepareLookAhead,
  replicateLookAhead,
  evaluateSafetyStock,
  slotWorth,
  seasonalBound,
  compileScenario,
  makePlan,
  forecastDemand,
  reportForecast,
  scenarioDemandAfter,
  meansAfter,
  preparePool,
  solveJointPlan,
  finishJointPlan,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export interface Task<Name extends TaskName = TaskName> {
  name: Name;
  input: TaskInput<Name>;
}

export function performTask<Name extends TaskName>({ name, input }: Task<Name>): TaskOutput<Name> {
  return (TASKS[name] as (input: TaskInput<Name>) => TaskOutput<Name>)(input);
}
