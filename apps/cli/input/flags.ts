import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Day, dayOfIso, dayOfParts, isoOfDay } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import type { RunOptions } from '../../../engine/options.js';
import { METHODS, type Policy } from '../../../engine/results.js';

export interface RunFlags extends RunOptions {
  threads?: number;
  json?: boolean;
}

/** Only the spelling is judged here. The engine checks the range, as it does for every other caller. */
export function toNumber(text: string): number {
  if (!/^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text.trim())) {
    throw new InvalidArgumentError('It must be a number, with no thousands separator.');
  }
  return Number(text);
}

export function toDate(text: string): string {
  const day = /^\d{4}-\d\d-\d\d$/.test(text) ? dayOfIso(text) : Number.NaN;
  if (Number.isNaN(day) || isoOfDay(day) !== text) throw new InvalidArgumentError('It must be a date like 2026-03-02.');
  return text;
}

/** By the user's own clock, where the server goes by UTC. */
export function localToday(): Day {
  const now = new Date();
  return dayOfParts(now.getFullYear(), now.getMonth() + 1, now.getDate()) as Day;
}

function toThreadCount(text: string): number {
  const threads = toNumber(text);
  if (Number.isInteger(threads) && threads >= 1 && threads <= LIMITS.threads) return threads;
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${LIMITS.threads}.`);
}

export const methodOption = (): Option =>
  new Option('--method <method>', 'how to find the thresholds').choices(METHODS).default('best');

export const policyOption = (choices: readonly Policy[]): Option =>
  new Option(
    '--policy <policy>',
    'how empties are moved (default: look-ahead for a format 2 file, else threshold)',
  ).choices(choices);

export const safetyStockOption = (): Option =>
  new Option('--safety-stock <file>', 'each port’s safety stock for the look-ahead policy (default: untuned)');

export function withRunFlags(command: Command): Command {
  return command
    .argument('<scenario>', 'a scenario file')
    .option('--periods <count>', 'the length of each replication, warm-up included', toNumber)
    .option('--warmup <count>', 'periods before costs count', toNumber)
    .option('--replications <count>', 'independent runs to average', toNumber)
    .option('--seed <text>', 'the same seed gives the same digits (default: 1)')
    .option('--threads <count>', 'changes no result (default: one a core)', toThreadCount)
    .option('--json', 'print the whole result as one JSON object');
}
