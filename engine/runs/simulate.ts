import { averageVector } from '../arrays.js';
import type { Forecasts } from '../demand/calendar.js';
import { type RunContext, runnerFor } from '../executor.js';
import { LIMITS } from '../limits.js';
import type { PolicyOptions, SimulateOptions } from '../options.js';
import { ENGINE_VERSION, type Policy, type SimulationResult } from '../results.js';
import { toByPort } from '../scenario/by-port.js';
import { assertOptimizable, pileUpWarnings } from '../scenario/circulation.js';
import type { Scenario } from '../scenario/types.js';
import { type Contender, contenderOf, evaluate } from './contender.js';
import { limitWarnings, randomDemands, type Trial, warningsOf, withProgress } from './evaluate.js';
import { type Evaluated, outcomeOf } from './outcome.js';
import { checkPolicyOptions, chosenPolicy } from './policies.js';
import {
  checkRecordingFits,
  checkRunOptions,
  inWholeSeasons,
  lookAheadLength,
  PAPER_LENGTH,
  type RunLength,
  settingsOf,
  usualWarmup,
} from './settings.js';

interface Rules {
  lengthOn(scenario: Scenario): RunLength;
  gradientPortPeriods: number;
  /** Whether it rests on a steady flow of the mean empties, so that a long run is refused where there is none. */
  needsCirculation: boolean;
}

const BY_ROUTE: Rules = {
  lengthOn: () => PAPER_LENGTH,
  gradientPortPeriods: LIMITS.recordedPortPeriods,
  needsCirculation: false,
};

const RULES: Record<Policy, Rules> = {
  threshold: BY_ROUTE,
  'match-back': BY_ROUTE,
  'look-ahead': {
    lengthOn: ({ ports, periodDays }) => lookAheadLength(ports.length, periodDays),
    gradientPortPeriods: LIMITS.tracedPortPeriods,
    needsCirculation: true,
  },
};

export function checkRecordings(scenario: Scenario, options: PolicyOptions, periods: number): void {
  const { gradientPortPeriods } = RULES[chosenPolicy(scenario, options)];
  if (options.gradient) checkRecordingFits(scenario, periods, 'a gradient', gradientPortPeriods);
  if (options.trace) checkRecordingFits(scenario, periods, 'a trace', LIMITS.tracedPortPeriods);
}

export function checkSimulateOptions(scenario: Scenario, options: SimulateOptions): void {
  const { lengthOn, needsCirculation } = RULES[chosenPolicy(scenario, options)];
  const { periods } = checkRunOptions(options, lengthOn(scenario));
  checkPolicyOptions(scenario, options);
  checkRecordings(scenario, options, periods);
  if (needsCirculation) assertOptimizable(scenario);
}

export async function runPolicy(
  trial: Trial,
  contender: Contender,
  { gradient, trace, revisions }: Pick<PolicyOptions, 'gradient' | 'trace'> & { revisions?: Forecasts[] },
  { onProgress }: RunContext,
): Promise<{ result: SimulationResult; evaluated: Evaluated }> {
  const { network, settings } = trial;
  const evaluated = await withProgress(
    { ...trial, withTrace: trace },
    1,
    (fraction) => onProgress?.({ phase: 'evaluating', fraction }),
    (counted) => evaluate(counted, contender, { withGradient: gradient, revisions }),
  );
  const { tallies } = evaluated;
  const result = {
    policy: contender.policy,
    ...outcomeOf(network, evaluated),
    ...(gradient && {
      gradient: toByPort(network.codes, averageVector(tallies.flatMap((tally) => tally.gradient ?? []))),
    }),
    ...(trace && { trace: tallies[0].trace }),
    settings,
    warnings: warningsOf(evaluated),
    engineVersion: ENGINE_VERSION,
  };
  return { result, evaluated };
}

/** The cost of one policy on random demand. */
export async function simulate(
  scenario: Scenario,
  options: SimulateOptions = {},
  context: RunContext = {},
): Promise<SimulationResult> {
  checkSimulateOptions(scenario, options);
  context.onProgress?.({ phase: 'preparing', fraction: 0 });
  const runner = runnerFor(context);
  const policy = chosenPolicy(scenario, options);
  const contender = await contenderOf(scenario, runner, policy, options.thresholds ?? options.safetyStock);
  const { network } = contender;
  const settings = settingsOf(options, inWholeSeasons(network, RULES[policy].lengthOn(scenario)), usualWarmup(network));
  const trial = { network, runner, settings, demands: randomDemands(settings, 'report') };
  const { result, evaluated } = await runPolicy(
    trial,
    contender,
    { gradient: options.gradient, trace: options.trace },
    context,
  );
  const pileUp = RULES[policy].needsCirculation ? [] : pileUpWarnings(scenario);
  return pileUp.length > 0 ? { ...result, settled: false, warnings: [...pileUp, ...limitWarnings(evaluated)] } : result;
}
