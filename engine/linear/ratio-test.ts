import type { SparseLines, Tolerances } from './programme.js';
import type { SparseVector } from './sparse-vector.js';
import type { Variables } from './variables.js';

/** Smaller coefficients are no pivots, and below the second a larger one is looked for. */
const LEAST_PIVOT = 1e-8;
const GOOD_PIVOT = 0.1;
/** The price shifts within which candidates are looked for first and last, in tolerances. */
const FIRST_REACH = 3e8;
const LAST_REACH = 1e24;

/**
 * Chooses the variable that takes over an excess. As the prices shift, pieces become worth using one after another.
 * Those too narrow for what is left of the excess are filled on the way; the first that is wide enough enters.
 */
export class RatioTest {
  /** After `run`: how far the prices shift, and by how much the entering variable changes. */
  shift = 0;
  change = 0;
  /** By variable, how fast its worth changes with the shift, and the variables for which it does. */
  private readonly rates: Float64Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;

  constructor(
    private readonly variables: Variables,
    private readonly tolerances: Tolerances,
    private readonly onFill: (variable: number, change: number) => void,
  ) {
    this.rates = new Float64Array(variables.value.length);
    this.touched = new Int32Array(variables.value.length + 1);
  }

  /**
   * Shifts the variables' worths, and returns the one that enters: −1 if none has room.
   * @param direction of the prices, with the row of each of its places in `rowAt`
   */
  run(direction: SparseVector, rowAt: Int32Array, rows: SparseLines, excess: number): number {
    const { rates, touched } = this;
    const { worth } = this.variables;
    this.findRates(direction, rowAt, rows);
    this.shift = 0;
    const entering = this.chooseEntering(excess);
    const { shift, touchedCount } = this;
    for (let rank = 0; rank < touchedCount; rank++) {
      worth[touched[rank]] += shift * rates[touched[rank]];
      rates[touched[rank]] = 0;
    }
    return entering;
  }

  private findRates(
    { values, places, count }: SparseVector,
    rowAt: Int32Array,
    { start, index, entry }: SparseLines,
  ): void {
    const { rates, touched } = this;
    let touchedCount = 0;
    for (let rank = 0; rank < count; rank++) {
      const row = rowAt[places[rank]];
      const times = values[places[rank]];
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        const variable = index[at];
        const before = rates[variable];
        touched[touchedCount] = variable;
        touchedCount += +(before === 0);
        // The trifle keeps a sum that cancels from being listed twice.
        rates[variable] = before + times * entry[at] + 1e-100;
      }
    }
    this.touchedCount = touchedCount;
  }

  /** The variables that the shift may reach: enough of the nearest for their next pieces to take the whole excess. */
  private candidatesFor(excess: number): [candidates: number[], shifts: number[]] {
    const { rates, touched, touchedCount, variables } = this;
    const { worth, slopeAbove, slopeBelow } = variables;
    const tolerance = this.tolerances.price;
    for (let reach = FIRST_REACH * tolerance; ; reach *= 100) {
      const [candidates, shifts]: number[][] = [[], []];
      let room = 0;
      for (let rank = 0; rank < touchedCount; rank++) {
        const variable = touched[rank];
        const rate = rates[variable];
        const reached = worth[variable] + reach * rate;
        if ((reached < slopeAbove[variable] && reached > slopeBelow[variable]) || Math.abs(rate) < LEAST_PIVOT)
          continue;
        const shift = ((rate > 0 ? slopeAbove : slopeBelow)[variable] - worth[variable]) / rate;
        if (shift > reach) continue;
        candidates.push(variable);
        shifts.push(shift);
        const takes = rate * (variables.pieceEnd(variable, rate > 0) - variables.value[variable]);
        room += takes;
        if (takes >= excess) reach = Math.min(reach, Math.max(shift, 0) + tolerance / Math.abs(rate));
      }
      if (room >= excess || reach > LAST_REACH * tolerance) return [candidates, shifts];
    }
  }

  /** Fills pieces in the order in which the shift reaches them, until one can take what is left. −1 if none can. */
  private chooseEntering(excess: number): number {
    const { rates, variables } = this;
    const [candidates, shifts] = this.candidatesFor(excess);
    for (let left = excess; ; ) {
      let first = 0;
      for (let rank = 1; rank < shifts.length; rank++) if (shifts[rank] < shifts[first]) first = rank;
      if (shifts.length === 0 || shifts[first] === Infinity) return -1;
      const variable = candidates[first];
      const rate = rates[variable];
      const end = variables.pieceEnd(variable, rate > 0);
      const change = end - variables.value[variable];
      if (rate * change >= left - this.tolerances.quantity) {
        const chosen = Math.abs(rate) < GOOD_PIVOT ? this.firmestNear(first, candidates, shifts) : first;
        this.shift = Math.max(0, shifts[chosen]);
        this.change = left / rates[candidates[chosen]];
        return candidates[chosen];
      }
      left -= rate * change;
      this.onFill(variable, change);
      variables.rest(variable, end);
      shifts[first] =
        ((rate > 0 ? variables.slopeAbove : variables.slopeBelow)[variable] - variables.worth[variable]) / rate;
    }
  }

  /** Of the candidates that tie with the first, within the tolerance, that with the largest pivot. */
  private firmestNear(first: number, candidates: number[], shifts: number[]): number {
    const speeds = candidates.map((variable) => Math.abs(this.rates[variable]));
    const reach = shifts.reduce(
      (least, shift, rank) => Math.min(least, shift + this.tolerances.price / speeds[rank]),
      Infinity,
    );
    return speeds.reduce((best, speed, rank) => (shifts[rank] <= reach && speed > speeds[best] ? rank : best), first);
  }
}
