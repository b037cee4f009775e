// Figures and messages for a terminal.
import type { Interval } from '../../../engine/results.js';

/** Users' text must not reach a terminal as control codes. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\uFFFD');

/** Whole numbers from 100 on, and about three significant digits below that. */
export function figure(value: number): string {
  const size = Math.abs(value);
  const digits = size >= 100 ? 0 : size >= 10 ? 1 : size >= 0.1 ? 2 : 3;
  return value.toLocaleString('en-US', { maximumFractionDigits: digits }).replace(/^-0$/, '0');
}

export const percent = (value: number): string => `${value.toFixed(1).replace(/^-(?=0\.0$)/, '')}%`;

export function withInterval(value: number, interval: Interval | null, format = figure): string {
  return interval ? `${format(value)} (${format(interval.low)} to ${format(interval.high)})` : format(value);
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}
