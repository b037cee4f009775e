import { eliminate } from './elimination.js';
import { type SparseLines, Triplets } from './programme.js';
import { type SparseVector, TINY } from './sparse-vector.js';

/** A column that took a place in the basis, in terms of the basis before it. */
interface Update {
  place: number;
  pivot: number;
  index: Int32Array;
  entry: Float64Array;
  /** The entries of this and the earlier updates, and how many all solves so far have passed. */
  entries: number;
  work: number;
}

/** A factorization takes about as long as passing this many entries of updates for each row. */
const WORK_TO_REFACTOR = 150;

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
  /** Where the next updates' entries go. */
  private indexes = new Int32Array(0);
  private entries = new Float64Array(0);
  private used = 0;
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
    const [lower, upper] = [new Triplets(size), new Triplets(entries.count)];
    for (let at = 0; at < entries.count; at++) {
      const row = stepOfRow[entries.row[at]];
      const column = stepOfColumn[entries.column[at]];
      if (row === column) this.diagonal[row] = entries.entry[at];
      else (row > column ? lower : upper).add(row, column, entries.entry[at]);
    }
    for (let at = 0; at < lower.count; at++) lower.entry[at] /= this.diagonal[lower.column[at]];
    this.lowerColumns = lower.by('column', size);
    this.lowerRows = lower.by('row', size);
    this.upperColumns = upper.by('column', size);
    this.upperRows = upper.by('row', size);
  }

  /** Whether the updates now take so long that factorizing again pays. */
  get isStale(): boolean {
    return (this.updates.at(-1)?.work ?? 0) > WORK_TO_REFACTOR * this.basis.length;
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
    const last = this.updates.at(-1) ?? { entries: 0, work: 0 };
    if (this.used + count > this.indexes.length) {
      [this.indexes, this.entries, this.used] = [
        new Int32Array(4 * values.length),
        new Float64Array(4 * values.length),
        0,
      ];
    }
    const { indexes, entries, used } = this;
    let end = used;
    for (let rank = 0; rank < count; rank++) {
      if (places[rank] === place) continue;
      indexes[end] = places[rank];
      entries[end++] = values[places[rank]];
    }
    this.used = end;
    const update = {
      place,
      pivot: values[place],
      index: indexes.subarray(used, end),
      entry: entries.subarray(used, end),
      entries: last.entries + count + 10,
      work: last.work + last.entries,
    };
    this.updates.push(update);
  }
}
