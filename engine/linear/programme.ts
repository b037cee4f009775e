import { shareFloats, shareInts } from '../arrays.js';
import { withRoom } from '../flow/growing.js';

/** Lines of a sparse matrix, which are its columns or its rows. A line's entries end where the next line's begin. */
export interface SparseLines {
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
  columns: SparseLines;
  rows: SparseLines;
  curves: Curves;
}

/** Differences up to these are none. */
export interface Tolerances {
  quantity: number;
  price: number;
}

export type Entry = [row: number, coefficient: number];
export type Piece = [slope: number, upTo: number];

/** Entries in any order. The arrays may be longer than the count. */
export class Triplets {
  count = 0;
  row: Int32Array;
  column: Int32Array;
  entry: Float64Array;

  constructor(expected = 0) {
    [this.row, this.column, this.entry] = [
      new Int32Array(expected),
      new Int32Array(expected),
      new Float64Array(expected),
    ];
  }

  add(row: number, column: number, entry: number): void {
    if (this.count === this.row.length) this.grow();
    this.row[this.count] = row;
    this.column[this.count] = column;
    this.entry[this.count++] = entry;
  }

  /** Each line keeps the order in which its entries were added. */
  by(kind: 'row' | 'column', lineCount: number): SparseLines {
    const { count, entry: entries } = this;
    const [line, other] = kind === 'row' ? [this.row, this.column] : [this.column, this.row];
    const start = new Int32Array(lineCount + 1);
    for (let at = 0; at < count; at++) start[line[at] + 1]++;
    for (let at = 0; at < lineCount; at++) start[at + 1] += start[at];
    const [free, index, entry] = [start.slice(), new Int32Array(count), new Float64Array(count)];
    for (let at = 0; at < count; at++) {
      const place = free[line[at]]++;
      index[place] = other[at];
      entry[place] = entries[at];
    }
    return { start, index, entry };
  }

  private grow(): void {
    this.row = withRoom(this.row, this.count + 1);
    this.column = withRoom(this.column, this.count + 1);
    this.entry = withRoom(this.entry, this.count + 1);
  }
}

const shareLines = ({ start, index, entry }: SparseLines): SparseLines => ({
  start: shareInts(start),
  index: shareInts(index),
  entry: shareFloats(entry),
});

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
  private readonly entries = new Triplets();
  private readonly curves = new CurveWriter();
  private columnCount = 0;

  get entryCount(): number {
    return this.entries.count;
  }

  addRow(target: number): number {
    return this.target.push(target) - 1;
  }

  /** @param entries at most one in each row */
  addColumn(entries: Entry[], lowest: number, pieces: Piece[]): number {
    for (const [row, coefficient] of entries) this.entries.add(row, this.columnCount, coefficient);
    this.curves.add(lowest, pieces);
    return this.columnCount++;
  }

  finish(): Programme {
    return {
      target: shareFloats(this.target),
      columns: shareLines(this.entries.by('column', this.columnCount)),
      rows: shareLines(this.entries.by('row', this.target.length)),
      curves: this.curves.finish(),
    };
  }
}
