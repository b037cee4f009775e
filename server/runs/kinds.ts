// What differs between the kinds of run. Everything else about a run is the same for all.
import { backtest, checkBacktestOptions } from '../../engine/history/backtest.js';
import * as engine from '../../engine/index.js';
import type { RunKind } from '../db/client.js';
import * as totals from './totals.js';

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
  /** A part's options for one of several pools, which has this share of the fleet's TEU. */
  forPool?(options: Options, pool: { teu: number; fleetShare: number }): Options;
  /** The result of several pools from theirs. */
  total(results: never[], pools: totals.Pools): object;
}

const sweep: KindRules<engine.SweepOptions> = {
  noun: 'a fleet sweep',
  check: engine.checkSweepOptions,
  compute: (scenario, options, context) => engine.sweepPoint(scenario, options.fleet.from, options, context),
  split: (options) =>
    engine.fleetSizesOf(options.fleet).map((size) => ({ ...options, fleet: { from: size, to: size, step: 1 } })),
  combine: engine.combineSweep,
  forPool({ fleet, ownershipCost = 0, ...options }, { teu, fleetShare }) {
    const size = (fleet.from * fleetShare) / teu;
    return { ...options, fleet: { from: size, to: size, step: 1 }, ownershipCost: ownershipCost * teu };
  },
  total: totals.totalSweep,
};

const KINDS: Record<RunKind, KindRules> = {
  OPTIMIZE: {
    noun: 'an optimization',
    check: engine.checkOptimizeOptions,
    compute: engine.optimize,
    total: totals.totalOptimization,
  },
  SIMULATE: {
    noun: 'a simulation',
    check: engine.checkSimulateOptions,
    compute: engine.simulate,
    total: totals.totalSimulation,
  },
  COMPARE: {
    noun: 'a comparison',
    check: engine.checkCompareOptions,
    compute: engine.compare,
    total: totals.totalComparison,
  },
  SWEEP: sweep,
  BACKTEST: { noun: 'a backtest', check: checkBacktestOptions, compute: backtest, total: totals.totalBacktest },
};

export function rulesOf(kind: RunKind): KindRules {
  return KINDS[kind];
}
