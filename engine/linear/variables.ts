import { clamp } from '../arrays.js';
import type { Curves } from './programme.js';

/** Where each variable of a programme lies on its cost curve. */
export class Variables {
  readonly value: Float64Array;
  /** What a unit earns at the rows' prices. */
  readonly worth: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** In the basis: where its worth lets it lie. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The worths at which it would rise and fall. They are infinite at a bound, and in the basis. */
  readonly slopeAbove: Float64Array;
  readonly slopeBelow: Float64Array;
  /** All of the above. */
  readonly arrays: Float64Array[];

  /** @param tolerance a worth this near to a slope is that slope */
  constructor(
    private readonly curves: Curves,
    private readonly tolerance: number,
  ) {
    const { firstPoint, level } = curves;
    this.arrays = Array.from({ length: 8 }, () => new Float64Array(firstPoint.length - 1));
    [this.value, this.worth, this.lower, this.upper, this.low, this.high, this.slopeAbove, this.slopeBelow] =
      this.arrays;
    for (let variable = 0; variable < this.value.length; variable++) {
      this.lower[variable] = level[firstPoint[variable]];
      this.upper[variable] = level[firstPoint[variable + 1] - 1];
    }
  }

  /** Of a variable in the basis: how far it lies above its place; below zero, under it. */
  excess(variable: number): number {
    const value = this.value[variable];
    return value > this.high[variable] ? value - this.high[variable] : Math.min(0, value - this.low[variable]);
  }

  /** How far its worth is from making it move. Below zero it should have moved; in the basis it is infinite. */
  gap(variable: number): number {
    return Math.min(this.slopeAbove[variable] - this.worth[variable], this.worth[variable] - this.slopeBelow[variable]);
  }

  /** Finds where its worth and its bounds let it lie. Outside the basis, it goes to the nearer end of that. */
  settle(variable: number, isBasic: boolean): void {
    const { firstPoint, level, slope } = this.curves;
    const worth = this.worth[variable];
    let point = firstPoint[variable];
    while (slope[point] < worth - this.tolerance) point++;
    const low = this.bounded(variable, level[point]);
    while (slope[point] <= worth + this.tolerance) point++;
    const high = this.bounded(variable, level[point]);
    if (isBasic) this.free(variable, low, high);
    else this.rest(variable, 2 * this.value[variable] > low + high ? high : low);
  }

  rest(variable: number, value: number): void {
    const { slope } = this.curves;
    this.value[variable] = value;
    this.slopeAbove[variable] = value < this.upper[variable] ? slope[this.pieceNextTo(variable, true)] : Infinity;
    this.slopeBelow[variable] = value > this.lower[variable] ? slope[this.pieceNextTo(variable, false)] : -Infinity;
  }

  /** The far end of the piece above a resting variable, or below it. */
  pieceEnd(variable: number, isAbove: boolean): number {
    return this.bounded(variable, this.curves.level[this.pieceNextTo(variable, isAbove) + (isAbove ? 1 : 0)]);
  }

  /** Lets a resting variable into the piece above it, or below. */
  release(variable: number, isAbove: boolean): void {
    const [value, end] = [this.value[variable], this.pieceEnd(variable, isAbove)];
    this.free(variable, Math.min(value, end), Math.max(value, end));
  }

  private free(variable: number, low: number, high: number): void {
    this.low[variable] = low;
    this.high[variable] = high;
    this.slopeAbove[variable] = Infinity;
    this.slopeBelow[variable] = -Infinity;
  }

  private bounded(variable: number, value: number): number {
    return clamp(value, this.lower[variable], this.upper[variable]);
  }

  private pieceNextTo(variable: number, isAbove: boolean): number {
    const { firstPoint, level } = this.curves;
    const value = this.value[variable];
    let point = firstPoint[variable];
    while (isAbove ? level[point + 1] <= value : level[point + 1] < value) point++;
    return point;
  }
}
