// Between a scenario's days and its periods, both counted from 0.

/** 0.3 days are three periods of 0.1, though the division gives less. */
const NOISE = 1e-9;

export const periodOfDay = (day: number, periodDays: number): number => Math.floor(day / periodDays + NOISE);

/** Boxes that arrive within a period cannot be counted on before the next one begins. */
export const periodsToCover = (days: number, periodDays: number): number =>
  Math.max(0, Math.ceil(days / periodDays - NOISE));

export const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;

const commonDivisor = (one: number, other: number): number => (other === 0 ? one : commonDivisor(other, one % other));

/** After how many periods patterns of these lengths repeat together; ∞ where that is more than `most`. */
export function commonCycle(lengths: Iterable<number>, most: number): number {
  let cycle = 1;
  for (const length of lengths) {
    if (length > most) return Infinity;
    cycle *= length / commonDivisor(cycle, length);
    if (cycle > most) return Infinity;
  }
  return cycle;
}
