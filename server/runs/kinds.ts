// What differs between the kinds of run. Everything else about a run is the same for all.
import { backtest, checkBacktestOptions } from '../../engine/history/backtest.js';
import * as engine from '../../engine/index.js';
import type { RunKind } from '../db/client.js';

export interface KindRules<Options = object> {
  /** For the activity log: `started an optimization`. */
  noun: string;
  /** Quick. Throws an InputError. */
  check(scenario: engine.Scenario, options: Options): void;
  compute(scenario: engine.Scenario, options: Options, context: engine.RunContext): Promise<object>;
  /** The options of each part, where a run spreads over workers. */
  split?(options: Options): Options[];
  /** The whole result from those of the parts. */
  combine?(parts: never[]): object;
}

const sweep: KindRules<engine.SweepOptions> = {
  noun: 'a fleet sweep',
  check: engine.checkSweepOptions,
  compute: (scenario, options, context) => engine.sweepPoint(scenario, options.fleet.from, options, context),
  split: (options) =>
    engine.fleetSizesOf(options.fleet).map((size) => ({ ...options, fleet: { from: size, to: size, step: 1 } })),
  combine: engine.combineSweep,
};

const KINDS: Record<RunKind, KindRules> = {
  OPTIMIZE: { noun: 'an optimization', check: engine.checkOptimizeOptions, compute: engine.optimize },
  SIMULATE: { noun: 'a simulation', check: engine.checkSimulateOptions, compute: engine.simulate },
  COMPARE: { noun: 'a comparison', check: engine.checkCompareOptions, compute: engine.compare },
  SWEEP: sweep,
  BACKTEST: { noun: 'a backtest', check: checkBacktestOptions, compute: backtest },
};

export function rulesOf(kind: RunKind): KindRules {
  return KINDS[kind];
}
