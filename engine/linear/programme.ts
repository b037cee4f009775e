import { shareFloats, shareInts } from '../arrays.js';
import { withRoom } from '../flow/growing.js';

/** A column's entries end where the next column's begin. */
export interface SparseColumns {
  start: Int32Array;
  index: Int32Array;
  entry: Float64Array;
}

/** Convex costs. A variable runs from its first `level` to its last, at `slope` a unit from each level to the next. */
export interface Curves {
  firstPoint: Int32Array;
  level: Float64Array;
  slope: Float64Array;
}

/** Minimize Σ c_j(x_j) subject to A x = `target`. It is plain data in shared memory. */
export interface Programme {
  target: Float64Array;
  columns: SparseColumns;
  curves: Curves;
}

/** Differences up to these are none. */
export interface Tolerances {
  quantity: number;
  price: number;
}

export type Entry = [row: number, coefficient: number];
export type Piece = [slope: number, upTo: number];

export class CurveWriter {
  private readonly firstPoint = [0];
  private readonly level: number[] = [];
  private readonly slope: number[] = [];

  /** All levels are finite, and slopes must not fall. A piece that ends no higher than the last is left out. */
  add(lowest: number, pieces: Piece[]): number {
    const { level } = this;
    level.push(lowest);
    for (const [slope, upTo] of pieces) {
      if (upTo <= level[level.length - 1]) continue;
      this.slope.push(slope);
      level.push(upTo);
    }
    this.slope.push(Infinity);
    return this.firstPoint.push(level.length) - 2;
  }

  finish(): Curves {
    return { firstPoint: shareInts(this.firstPoint), level: shareFloats(this.level), slope: shareFloats(this.slope) };
  }
}

export class ProgrammeWriter {
  readonly target: number[] = [];
  entryCount = 0;
  private readonly start = [0];
  private index: Int32Array = new Int32Array(0);
  private entry: Float64Array = new Float64Array(0);
  private readonly curves = new CurveWriter();

  addRow(target: number): number {
    return this.target.push(target) - 1;
  }

  /** @param entries at most one in each row */
  addColumn(entries: Entry[], lowest: number, pieces: Piece[]): number {
    this.index = withRoom(this.index, this.entryCount + entries.length);
    this.entry = withRoom(this.entry, this.entryCount + entries.length);
    for (const entry of entries) {
      this.index[this.entryCount] = entry[0];
      this.entry[this.entryCount++] = entry[1];
    }
    this.start.push(this.entryCount);
    return this.curves.add(lowest, pieces);
  }

  finish(): Programme {
    const [index, entry] = [this.index, this.entry].map((values) => values.subarray(0, this.entryCount));
    return {
      target: shareFloats(this.target),
      columns: { start: shareInts(this.start), index: shareInts(index), entry: shareFloats(entry) },
      curves: this.curves.finish(),
    };
  }
}
