import { eliminate } from './elimination.js';
import { linesOf, type SparseLines, Triplets } from './programme.js';
import { type SparseVector, TINY } from './sparse-vector.js';

/** A column that took a place in the basis, in terms of the basis before it. */
interface Update {
  place: number;
  pivot: number;
  index: number[];
  entry: number[];
}

/** Solves a triangular system, from the first place on or from the last. */
function sweep(
  { start, index, entry }: SparseLines,
  diagonal: Float64Array,
  vector: SparseVector,
  isForward: boolean,
): void {
  const { values, marks } = vector;
  for (let count = 0; count < marks.length; count++) {
    const word = isForward ? count : marks.length - 1 - count;
    for (let seen = 0, bits = marks[word]; bits !== 0; bits = marks[word] & ~seen) {
      const bit = 31 - Math.clz32(isForward ? bits & -bits : bits);
      seen |= 1 << bit;
      const place = 32 * word + bit;
      if (Math.abs(values[place]) <= TINY) continue;
      const value = values[place] / diagonal[place];
      values[place] = value;
      for (let at = start[place], end = start[place + 1]; at < end; at++) {
        const other = index[at];
        values[other] -= value * entry[at];
        marks[other >> 5] |= 1 << other;
      }
    }
  }
}

/** A basis as the product of two triangular matrices and of the updates since. Its vectors go by `place`. */
export class Factors {
  /** The variable at each place, when it was factorized. */
  readonly basis: Int32Array;
  readonly placeOfRow: Int32Array;
  readonly rowAt: Int32Array;
  /** Cutting it short undoes the last ones. */
  readonly updates: Update[] = [];
  private readonly diagonal: Float64Array;
  private readonly ones: Float64Array;
  private readonly lowerColumns: SparseLines;
  private readonly lowerRows: SparseLines;
  private readonly upperColumns: SparseLines;
  private readonly upperRows: SparseLines;

  constructor(columns: SparseLines, basis: Int32Array) {
    const size = basis.length;
    const { stepOfRow, stepOfColumn, entries } = eliminate(columns, basis);
    this.placeOfRow = stepOfRow;
    [this.basis, this.rowAt] = [new Int32Array(size), new Int32Array(size)];
    for (let line = 0; line < size; line++) {
      this.basis[stepOfColumn[line]] = basis[line];
      this.rowAt[stepOfRow[line]] = line;
    }
    [this.diagonal, this.ones] = [new Float64Array(size), new Float64Array(size).fill(1)];
    const [lower, upper] = [new Triplets(), new Triplets()];
    for (let at = 0; at < entries.entry.length; at++) {
      const row = stepOfRow[entries.row[at]];
      const column = stepOfColumn[entries.column[at]];
      if (row === column) this.diagonal[row] = entries.entry[at];
      else (row > column ? lower : upper).add(row, column, entries.entry[at]);
    }
    for (let at = 0; at < lower.entry.length; at++) lower.entry[at] /= this.diagonal[lower.column[at]];
    this.lowerColumns = linesOf(size, lower.column, lower.row, lower.entry);
    this.lowerRows = linesOf(size, lower.row, lower.column, lower.entry);
    this.upperColumns = linesOf(size, upper.column, upper.row, upper.entry);
    this.upperRows = linesOf(size, upper.row, upper.column, upper.entry);
  }

  /** Replaces v, whose rows lie at their `placeOfRow`, by B⁻¹ v, and gathers it. */
  solve(vector: SparseVector): void {
    const { values, marks } = vector;
    sweep(this.lowerColumns, this.ones, vector, true);
    sweep(this.upperColumns, this.diagonal, vector, false);
    for (const { place, pivot, index, entry } of this.updates) {
      if (Math.abs(values[place]) <= TINY) continue;
      const value = values[place] / pivot;
      values[place] = value;
      for (let at = 0; at < index.length; at++) {
        const other = index[at];
        values[other] -= value * entry[at];
        marks[other >> 5] |= 1 << other;
      }
    }
    vector.gather();
  }

  /** Replaces v by B⁻ᵀ v, whose rows lie at their `placeOfRow`, and gathers it. */
  solveTransposed(vector: SparseVector): void {
    const { values } = vector;
    for (let update = this.updates.length - 1; update >= 0; update--) {
      const { place, pivot, index, entry } = this.updates[update];
      let value = values[place];
      for (let at = 0; at < index.length; at++) value -= values[index[at]] * entry[at];
      values[place] = 0;
      if (value !== 0) vector.add(place, value / pivot);
    }
    sweep(this.upperRows, this.diagonal, vector, true);
    sweep(this.lowerRows, this.ones, vector, false);
    vector.gather();
  }

  /** @param column the newcomer, as `solve` left it */
  replace(place: number, { values, places, count }: SparseVector): void {
    const update: Update = { place, pivot: values[place], index: [], entry: [] };
    for (let rank = 0; rank < count; rank++) {
      if (places[rank] === place) continue;
      update.index.push(places[rank]);
      update.entry.push(values[places[rank]]);
    }
    this.updates.push(update);
  }
}
