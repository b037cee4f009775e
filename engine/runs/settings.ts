// The checks on a run's options, and the defaults for what they leave out.
import { z } from 'zod';
import { largest } from '../arrays.js';
import { InputError, type InputPath, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { type Network, pipelinePeriods } from '../network/network.js';
import type { RunOptions } from '../options.js';
import type { RunSettings } from '../results.js';
import { inFigures, parseInput, textUpTo, wholeNumberFrom } from '../scenario/fields.js';
import type { Scenario } from '../scenario/types.js';

const DEFAULT_SEED = '1';
const PAPER_WARMUP = 100;

/** How long a run is where the caller does not say. */
export interface RunLength {
  countedPeriods: number;
  replications: number;
}

export const PAPER_LENGTH: RunLength = { countedPeriods: 10_000, replications: 1 };

/** Enough replications for an interval that holds however slowly the stock mixes, and fewer periods for more ports. */
export function comparisonLength(portCount: number): RunLength {
  return { countedPeriods: portCount > 100 ? 1_500 : portCount > 30 ? 3_000 : 10_000, replications: 8 };
}

/** A period of the look-ahead policy takes about a thousand times as long, so its runs are some years and not centuries. */
export function lookAheadLength(portCount: number, periodDays: number): RunLength {
  const weeks = portCount > 100 ? 104 : portCount > 30 ? 208 : 520;
  return {
    countedPeriods: periodDays < 7 ? Math.round((weeks / 2) * Math.min(7, 7 / periodDays + 1)) : weeks,
    replications: 8,
  };
}

const runOptions = z.object({
  periods: wholeNumberFrom(1, LIMITS.periods).optional(),
  warmup: wholeNumberFrom(0, LIMITS.periods / 2).optional(),
  replications: wholeNumberFrom(1, LIMITS.replications).optional(),
  seed: textUpTo(LIMITS.seedLength).optional(),
});

export function refuse(path: InputPath, cause: string): never {
  throw new InputError([problemAt(path, cause)]);
}

export const seedOf = ({ seed }: RunOptions): string => seed ?? DEFAULT_SEED;

/** @param usualWarmup used where no warm-up is given, but for never more than half of a given length */
export function settingsOf(options: RunOptions, length: RunLength, usualWarmup = PAPER_WARMUP): RunSettings {
  const warmup = options.warmup ?? Math.min(usualWarmup, Math.floor((options.periods ?? Infinity) / 2));
  const periods = options.periods ?? warmup + length.countedPeriods;
  // Defaults must not push a long run over the limit.
  const replications =
    options.replications ?? Math.min(length.replications, Math.floor(LIMITS.simulatedPeriods / periods));
  return { periods, warmup, replications, seed: seedOf(options) };
}

/** Long-run costs begin once the pipelines are full, and the forecast has run out. */
export const usualWarmup = (network: Network): number =>
  Math.max(PAPER_WARMUP, 4 * pipelinePeriods(network) + network.flows.forecasts.longest);

/** The counted periods as an even number of the seasons' cycles, so that no part of a season counts more than another. */
export function inWholeSeasons({ flows: { seasons } }: Network, length: RunLength): RunLength {
  if (seasons.cycle === 1) return length;
  const cycle = 2 * (2 * seasons.cycle <= length.countedPeriods ? seasons.cycle : largest(seasons.length));
  return { ...length, countedPeriods: cycle * Math.max(1, Math.round(length.countedPeriods / cycle)) };
}

export function checkRunOptions(options: RunOptions, length: RunLength): RunSettings {
  parseInput(runOptions, options);
  const settings = settingsOf(options, length);
  const { periods, warmup, replications } = settings;
  if (warmup >= periods) refuse(['warmup'], `must be less than the ${inFigures(periods)} periods, which include it`);
  if (periods * replications > LIMITS.simulatedPeriods) {
    refuse(
      ['replications'],
      `times periods is ${inFigures(periods * replications)}; the limit is ${inFigures(LIMITS.simulatedPeriods)}`,
    );
  }
  return settings;
}

export function checkRecordingFits(
  { ports }: Scenario,
  periods: number,
  what: string,
  limit: number = LIMITS.recordedPortPeriods,
): void {
  const most = Math.floor(limit / ports.length);
  if (periods > most) refuse(['periods'], `can be at most ${inFigures(most)} for ${what} on ${ports.length} ports`);
}
