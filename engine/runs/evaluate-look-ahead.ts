// Runs the look-ahead policy's replications, and turns what they moved into what a user reads.
import { sum } from '../arrays.js';
import type { Forecasts } from '../demand/calendar.js';
import type { Runner } from '../executor.js';
import type { LookAheadSetup } from '../look-ahead/setup.js';
import { pipelinePeriods } from '../network/network.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { RunOptions } from '../options.js';
import type { LaneOutcome, LegOutcome } from '../results.js';
import type { LegTotals, MoveTotal, ShipFindings } from '../simulation/ship-run.js';
import { randomDemands, replicationsOf, shortWarmup, type Trial } from './evaluate.js';
import { countedPeriods, type Evaluated } from './outcome.js';
import { inWholeSeasons, lookAheadLength, settingsOf, usualWarmup } from './settings.js';
import { isDrifting } from './statistics.js';

/** A network with the policy's setup for its fleet. */
export interface LookAheadModel {
  network: LookAheadNetwork;
  setup: LookAheadSetup;
}

export async function lookAheadModel(network: LookAheadNetwork, runner: Runner): Promise<LookAheadModel> {
  return { network, setup: await runner.run('prepareLookAhead', network) };
}

export function lookAheadTrial(network: LookAheadNetwork, runner: Runner, options: RunOptions): Trial {
  const length = inWholeSeasons(network, lookAheadLength(network.portCount, network.shipping.periodDays));
  const settings = settingsOf(options, length, usualWarmup(network));
  return { network, runner, settings, demands: randomDemands(settings, 'report') };
}

function moveOutcomes({ codes, shipping, meanExports }: LookAheadNetwork, tallies: ShipFindings[]): LaneOutcome[] {
  const totals = new Map<number, MoveTotal>();
  for (const [key, move] of tallies.flatMap(({ moves }) => [...moves])) {
    const { quantity = 0, cost = 0, periods = 0 } = totals.get(key) ?? {};
    totals.set(key, {
      ...move,
      quantity: quantity + move.quantity,
      cost: cost + move.cost,
      periods: periods + move.periods,
    });
  }
  const counted = countedPeriods(tallies) * tallies.length;
  return [...totals]
    .filter(([, { quantity }]) => quantity > 1e-9 * sum(meanExports) * counted)
    .sort(([oneKey, one], [otherKey, other]) => other.quantity - one.quantity || oneKey - otherKey)
    .map(([, { from, to, lane, service, quantity, cost, periods }]) => ({
      from: codes[from],
      to: codes[to],
      via: (shipping.lanes.via.get(lane) ?? []).map((port) => codes[port]),
      quantity: quantity / counted,
      cost: cost / counted,
      transitPeriods: Math.round(periods / quantity),
      ...(service >= 0 && { service: shipping.services[service].code }),
    }));
}

/** In the order of the pattern calls. */
function legOutcomes({ codes, shipping }: LookAheadNetwork, tallies: ShipFindings[]): LegOutcome[] {
  return shipping.services.flatMap(({ code, calls }) =>
    calls.map(({ pattern, port, slots }, call) => {
      const total = (key: keyof LegTotals): number => sum(tallies.map(({ legs }) => legs[key][pattern]));
      const sailings = total('sailings');
      return {
        service: code,
        call,
        from: codes[port],
        to: codes[calls[(call + 1) % calls.length].port],
        slots: shipping.teu * (sailings > 0 ? Number((total('slots') / sailings).toPrecision(12)) : slots),
        used: (shipping.teu * total('used')) / Math.max(1, sailings),
        fullShare: total('full') / Math.max(1, sailings),
      };
    }),
  );
}

export async function evaluateLookAhead(
  trial: Trial,
  { network, setup }: LookAheadModel,
  safetyStock: Float64Array,
  { withGradient = false, revisions }: { withGradient?: boolean; revisions?: Forecasts[] } = {},
): Promise<Evaluated & { legs: LegOutcome[] }> {
  const { runner, settings } = trial;
  const { startStock } = setup;
  const tallies = await Promise.all(
    replicationsOf(trial).map((each) =>
      runner.run('replicateLookAhead', { ...each, network, setup, startStock, safetyStock, withGradient, revisions }),
    ),
  );
  const isUnsettled = settings.warmup < pipelinePeriods(network) || isDrifting(tallies, network.flows.seasons.cycle);
  return {
    tallies,
    moves: moveOutcomes(network, tallies),
    legs: legOutcomes(network, tallies),
    thresholds: null,
    ignoresLimits: null,
    unsettled: isUnsettled ? shortWarmup('the look-ahead policy', settings.warmup) : null,
  };
}
