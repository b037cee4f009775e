// Runs a policy's replications on the executor, and judges whether they had settled.
import { indexes, sharedInts } from '../arrays.js';
import type { StreamId } from '../demand/random.js';
import type { Runner } from '../executor.js';
import { type Network, pipelinePeriods } from '../network/network.js';
import type { RunOptions } from '../options.js';
import type { RunSettings } from '../results.js';
import type { Replication } from '../simulation/replication.js';
import { type Evaluated, routeOutcomes } from './outcome.js';
import { comparisonLength, inWholeSeasons, settingsOf, usualWarmup } from './settings.js';
import { isDrifting } from './statistics.js';

const PROGRESS_MILLISECONDS = 200;

export interface Trial {
  network: Network;
  runner: Runner;
  settings: RunSettings;
  /** One entry a replication. */
  demands: Replication['demand'][];
  periodsDone?: Int32Array;
  /** Whether the first replication lists its moves. */
  withTrace?: boolean;
}

export function randomDemands({ seed, replications }: RunSettings, purpose: StreamId['purpose']): StreamId[] {
  return indexes(replications).map((replication) => ({ seed, purpose, replication }));
}

/** Runs `work`, which simulates `policies` policies, and tells how far it has come while it waits. */
export async function withProgress<Result>(
  trial: Trial,
  policies: number,
  report: (fraction: number) => void,
  work: (trial: Trial) => Promise<Result>,
): Promise<Result> {
  const periodsDone = sharedInts(1);
  const periods = trial.settings.periods * trial.demands.length * policies;
  report(0);
  const timer = setInterval(() => report(Atomics.load(periodsDone, 0) / periods), PROGRESS_MILLISECONDS);
  try {
    const result = await work({ ...trial, periodsDone });
    report(1);
    return result;
  } finally {
    clearInterval(timer);
  }
}

export function replicationsOf({ network, settings, demands, periodsDone, withTrace }: Trial): Replication[] {
  return demands.map((demand, index) => ({
    withTrace: withTrace && index === 0,
    network,
    demand,
    periodsDone,
    periods: settings.periods,
    warmup: settings.warmup,
  }));
}

/** The warm-up that these thresholds need, or null if more than `longestWarmup`. */
function warmupNeeded(trial: Trial, thresholds: Float64Array, longestWarmup: number): Promise<number | null> {
  const { network, runner, settings, demands } = trial;
  const countedPeriods = settings.periods - settings.warmup;
  return runner.run('settlingPeriods', { network, thresholds, demand: demands[0], longestWarmup, countedPeriods });
}

/** A trial for comparing policies. Unless the options fix the warm-up, it is as long as the thresholds need. */
export async function settledTrial(
  network: Network,
  runner: Runner,
  options: RunOptions,
  purpose: StreamId['purpose'],
  thresholdSets: Float64Array[],
): Promise<Trial> {
  const length = inWholeSeasons(network, comparisonLength(network.portCount));
  const settings = settingsOf(options, length, usualWarmup(network));
  const trial = { network, runner, settings, demands: randomDemands(settings, purpose) };
  if (options.warmup !== undefined) return trial;
  const longest = Math.max(settings.warmup, 2 * length.countedPeriods);
  const needs = await Promise.all(thresholdSets.map((thresholds) => warmupNeeded(trial, thresholds, longest)));
  // Half as long again, since other replications may be slower to settle than the one that was tried.
  const needed = Math.max(...needs.map((need) => Math.min(longest, 100 * Math.ceil((1.5 * (need ?? longest)) / 100))));
  const { replications } = settings;
  return { ...trial, settings: settingsOf({ ...options, replications }, length, Math.max(settings.warmup, needed)) };
}

export const shortWarmup = (policy: string, warmup: number): string =>
  `Under ${policy}, stock and pipelines had not settled after the warm-up of ${warmup} periods, ` +
  'so the costs are not long-run costs. Use a longer warm-up.';

const stranding = (policy: string): string =>
  `Under ${policy}, some boxes have no route back to the port that they came from, ` +
  'so the stock never settles and the cost grows with the length of the run.';

/** Whether a port gains or loses boxes week after week, and has no route to or from any that does the opposite. */
function isCutOff({ meanImbalance, meanExports, routes, portCount }: Network): boolean {
  const [gaining, losing] = [1, -1].map((sign) =>
    indexes(portCount).filter((port) => sign * meanImbalance[port] > 1e-9 * meanExports[port]),
  );
  const hasRoute = (from: number, to: number): boolean => routes.cost[from * portCount + to] < Infinity;
  return (
    gaining.some((from) => !losing.some((to) => hasRoute(from, to))) ||
    losing.some((to) => !gaining.some((from) => hasRoute(from, to)))
  );
}

export async function evaluateThresholds(
  trial: Trial,
  thresholds: Float64Array,
  withGradient = false,
): Promise<Evaluated> {
  const { network, runner, settings } = trial;
  const [tallies, needed] = await Promise.all([
    Promise.all(
      replicationsOf(trial).map((each) => runner.run('replicateThresholds', { ...each, thresholds, withGradient })),
    ),
    warmupNeeded(trial, thresholds, settings.warmup),
  ]);
  const isUnsettled = needed === null || isDrifting(tallies, network.flows.seasons.cycle);
  return {
    tallies,
    moves: routeOutcomes(network, tallies),
    thresholds,
    ignoresLimits: network.hasLimits ? 'the thresholds' : null,
    unsettled: isCutOff(network)
      ? stranding('the thresholds')
      : isUnsettled
        ? shortWarmup('the thresholds', settings.warmup)
        : null,
  };
}

export async function evaluateMatchBack(trial: Trial): Promise<Evaluated> {
  const { network, runner, settings } = trial;
  const startStock = await runner.run('matchBackStart', network);
  const tallies = await Promise.all(
    replicationsOf(trial).map((each) => runner.run('replicateMatchBack', { ...each, startStock })),
  );
  let unsettled = settings.warmup <= pipelinePeriods(network) ? shortWarmup('match-back', settings.warmup) : null;
  if (tallies.some(({ hasStranded }) => hasStranded)) unsettled = stranding('match-back');
  return {
    tallies,
    moves: routeOutcomes(network, tallies),
    thresholds: null,
    ignoresLimits: network.hasLimits ? 'match-back' : null,
    unsettled,
  };
}

export function limitWarnings(...evaluated: Evaluated[]): string[] {
  const policies = [...new Set(evaluated.flatMap(({ ignoresLimits }) => ignoresLimits ?? []))];
  if (policies.length === 0) return [];
  return [
    `Under ${policies.join(' and ')}, slot limits and lane capacities are ignored: boxes move as if a ship with room ` +
      'were always due, so those costs may be out of reach.',
  ];
}

export const warningsOf = (...evaluated: Evaluated[]): string[] => [
  ...new Set(evaluated.flatMap(({ unsettled }) => unsettled ?? [])),
  ...limitWarnings(...evaluated),
];
