import { type RunContext, runnerFor } from '../executor.js';
import { tuneSafetyStock } from '../look-ahead/tuning.js';
import { type Network, pipelinePeriods } from '../network/network.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { OptimizeOptions } from '../options.js';
import { ENGINE_VERSION, type OptimizationResult } from '../results.js';
import { toByPort, toVector } from '../scenario/by-port.js';
import { CHAINED_FOR_BASELINES } from './baselines.js';
import { evaluateMatchBack, evaluateThresholds, warningsOf, withProgress } from './evaluate.js';
import { evaluateLookAhead, lookAheadModel, lookAheadTrial } from './evaluate-look-ahead.js';
import { findThresholds, gapTo, recordConvergence } from './optimize-thresholds.js';
import { costsOf, outcomeOf } from './outcome.js';
import { seedOf } from './settings.js';
import { pairedSaving } from './statistics.js';

/** Where in a run's progress the search for thresholds ends, and then the tuning. */
const THRESHOLDS_DONE = 0.1;
const TUNING_DONE = 0.8;

/** @param forBaselines where thresholds and match-back need a network of their own */
export async function optimizeLookAhead(
  network: LookAheadNetwork,
  forBaselines: Network | null,
  options: OptimizeOptions,
  context: RunContext,
): Promise<OptimizationResult> {
  const { method = 'best', startSafetyStock } = options;
  const { onProgress } = context;
  const { codes, shipping } = network;
  const runner = runnerFor(context);
  const seed = seedOf(options);
  const plain = forBaselines ?? network;
  // Thresholds can take thousands of periods to forget a given stock, and this run is too short for that.
  const settled = { ...plain, initialStock: null };
  const onThresholdStep = (_: number, fraction: number): void =>
    onProgress?.({ phase: 'searching', fraction: THRESHOLDS_DONE * fraction });
  const [model, thresholds] = await Promise.all([
    lookAheadModel(network, runner),
    findThresholds({ network: settled, runner, seed, report: onThresholdStep }, options),
  ]);
  const { setup } = model;
  const { convergence, report } = recordConvergence(onProgress, THRESHOLDS_DONE, TUNING_DONE);
  const start = startSafetyStock && toVector(codes, startSafetyStock);
  const safetyStock = await tuneSafetyStock({ network, runner, seed, report }, setup, start);

  const trial = lookAheadTrial(network, runner, options);
  const [bound, worth, underThresholds, matchBack, tuned] = await withProgress(
    trial,
    1,
    (fraction) => onProgress?.({ phase: 'evaluating', fraction: TUNING_DONE + (1 - TUNING_DONE) * fraction }),
    (counted) =>
      Promise.all([
        runner.run('seasonalBound', { network, setup }),
        runner.run('slotWorth', { network, setup, safetyStock, startStock: setup.startStock, seed }),
        evaluateThresholds({ ...trial, network: settled }, thresholds),
        evaluateMatchBack({ ...trial, network: plain }),
        evaluateLookAhead(counted, model, safetyStock),
      ]),
  );

  const memory = pipelinePeriods(network);
  return {
    policy: 'look-ahead',
    method,
    fleetSize: network.fleetSize,
    safetyStock: toByPort(codes, safetyStock),
    ...outcomeOf(network, tuned),
    legs: tuned.legs.map((leg, pattern) => ({ ...leg, slotWorth: worth[pattern] / shipping.teu })),
    thresholds: toByPort(codes, thresholds),
    thresholdPolicy: {
      ...costsOf(network, underThresholds),
      saving: pairedSaving(tuned.tallies, underThresholds.tallies, memory),
    },
    matchBack: costsOf(network, matchBack),
    saving: pairedSaving(tuned.tallies, matchBack.tallies, memory),
    lowerBound: bound.cost,
    boundCycle: bound.cycle,
    gap: gapTo(bound.cost, network, tuned.tallies),
    convergence,
    settings: trial.settings,
    warnings: [...warningsOf(tuned, underThresholds, matchBack), ...(forBaselines ? [CHAINED_FOR_BASELINES] : [])],
    engineVersion: ENGINE_VERSION,
  };
}
