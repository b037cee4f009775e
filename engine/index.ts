// The engine's public interface. Whatever is exported here keeps working in every later release.
export type { Executor, RunContext } from './executor.js';
export { InputError, type InputPath, type InputProblem } from './input-error.js';
export { LIMITS } from './limits.js';
export type * from './options.js';
export type * from './plan/look-ahead-types.js';
export { plan } from './plan/plan.js';
export * from './plan/types.js';
export * from './results.js';
export { checkCompareOptions, compare } from './runs/compare.js';
export { checkOptimizeOptions, optimize } from './runs/optimize.js';
export { replay } from './runs/replay.js';
export { checkSimulateOptions, simulate } from './runs/simulate.js';
export { checkSweepOptions, combineSweep, fleetSizesOf, sweep, sweepPoint } from './runs/sweep.js';
export { assertOptimizable } from './scenario/circulation.js';
export { parseJsonText } from './scenario/json-text.js';
export { parseScenario } from './scenario/parse.js';
export * from './scenario/types.js';
