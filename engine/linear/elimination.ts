// Gaussian elimination of a sparse basis. Rows and columns with one entry go first, which changes no other entry and
// leaves little. The rest, the kernel, goes by Markowitz's rule: the pivot that can cause the least fill.
import { type SparseLines, Triplets } from './programme.js';

/** A pivot is at least this share of the largest entry in its column. */
const THRESHOLD = 0.1;
const CANCELLED = 1e-13;

export interface Elimination {
  /** The step in which each row, and each column of the basis, is eliminated. */
  stepOfRow: Int32Array;
  stepOfColumn: Int32Array;
  /** Each entry as it stood when its row or its column was eliminated. */
  entries: Triplets;
}

/** Lines by their number of entries. One whose number has changed is filed again, and its old place is passed over. */
class ByCount {
  private readonly stacks: number[][] = [];

  constructor(private readonly lines: number[][]) {}

  file(line: number): void {
    const count = this.lines[line].length;
    while (this.stacks.length <= count) this.stacks.push([]);
    this.stacks[count].push(line);
  }

  /** −1 if all are empty. */
  shortest(): number {
    for (let count = 1; count < this.stacks.length; count++) {
      const stack = this.stacks[count];
      while (stack.length > 0 && this.lines[stack[stack.length - 1]].length !== count) stack.pop();
      if (stack.length > 0) return stack[stack.length - 1];
    }
    return -1;
  }
}

function removeAt(list: number[], at: number): number {
  const removed = list[at];
  list[at] = list[list.length - 1];
  list.pop();
  return removed;
}

class Kernel {
  private readonly rowsOf: number[][];
  private readonly entriesOf: number[][];
  private readonly columnsOf: number[][];
  private readonly columns: ByCount;
  private readonly rows: ByCount;

  constructor(size: number, { row, column, entry, count }: Triplets) {
    [this.rowsOf, this.entriesOf, this.columnsOf] = [new Array(size), new Array(size), new Array(size)];
    [this.columns, this.rows] = [new ByCount(this.rowsOf), new ByCount(this.columnsOf)];
    for (let at = 0; at < count; at++) {
      this.rowsOf[column[at]] ??= [];
      this.entriesOf[column[at]] ??= [];
      this.columnsOf[row[at]] ??= [];
      this.rowsOf[column[at]].push(row[at]);
      this.entriesOf[column[at]].push(entry[at]);
      this.columnsOf[row[at]].push(column[at]);
    }
    for (let line = 0; line < size; line++) {
      if (this.rowsOf[line]) this.columns.file(line);
      if (this.columnsOf[line]) this.rows.file(line);
    }
  }

  /** The best of the shortest column's entries and the shortest row's. */
  choose(): [row: number, column: number] {
    const { rowsOf, entriesOf, columnsOf } = this;
    const [shortColumn, shortRow] = [this.columns.shortest(), this.rows.shortest()];
    if (shortColumn < 0) throw new Error('The basis is singular.');
    const best: [number, number] = [-1, -1];
    let leastFill = Infinity;
    const consider = (row: number, column: number): void => {
      const fill = (rowsOf[column].length - 1) * (columnsOf[row].length - 1);
      if (fill >= leastFill) return;
      const entries = entriesOf[column];
      const size = Math.abs(entries[rowsOf[column].indexOf(row)]);
      for (const entry of entries) if (size < THRESHOLD * Math.abs(entry)) return;
      leastFill = fill;
      best[0] = row;
      best[1] = column;
    };
    for (const row of rowsOf[shortColumn]) consider(row, shortColumn);
    for (const column of columnsOf[shortRow]) consider(shortRow, column);
    return best;
  }

  eliminate(pivotRow: number, pivotColumn: number, settled: Triplets): void {
    const { rowsOf, entriesOf, columnsOf } = this;
    const [rows, entries] = [rowsOf[pivotColumn], entriesOf[pivotColumn]];
    for (let at = 0; at < rows.length; at++) {
      settled.add(rows[at], pivotColumn, entries[at]);
      removeAt(columnsOf[rows[at]], columnsOf[rows[at]].indexOf(pivotColumn));
    }
    const pivot = this.take(pivotRow, pivotColumn);
    for (const column of columnsOf[pivotRow]) {
      const entry = this.take(pivotRow, column);
      settled.add(pivotRow, column, entry);
      for (let at = 0; at < rows.length; at++) this.add(rows[at], column, (-entry * entries[at]) / pivot);
      this.columns.file(column);
    }
    for (const row of rows) this.rows.file(row);
    rowsOf[pivotColumn] = [];
    columnsOf[pivotRow] = [];
  }

  private take(row: number, column: number): number {
    const at = this.rowsOf[column].indexOf(row);
    removeAt(this.rowsOf[column], at);
    return removeAt(this.entriesOf[column], at);
  }

  private add(row: number, column: number, change: number): void {
    const at = this.rowsOf[column].indexOf(row);
    if (at < 0) {
      this.rowsOf[column].push(row);
      this.entriesOf[column].push(change);
      this.columnsOf[row].push(column);
      return;
    }
    this.entriesOf[column][at] += change;
    if (Math.abs(this.entriesOf[column][at]) > CANCELLED * Math.abs(change)) return;
    this.take(row, column);
    removeAt(this.columnsOf[row], this.columnsOf[row].indexOf(column));
  }
}

/** Eliminates each line that has one entry left, and those that this leaves so. Returns the next step. */
function peel(
  lines: SparseLines,
  across: SparseLines,
  stepOf: Int32Array,
  stepAcross: Int32Array,
  first: number,
): number {
  const left = new Int32Array(stepOf.length);
  const singles: number[] = [];
  for (let line = 0; line < left.length; line++) {
    if (stepOf[line] >= 0) continue;
    for (let at = lines.start[line]; at < lines.start[line + 1]; at++)
      if (stepAcross[lines.index[at]] < 0) left[line]++;
    if (left[line] === 1) singles.push(line);
  }
  let step = first;
  while (singles.length > 0) {
    const line = singles.pop() as number;
    if (left[line] === 0) continue;
    let at = lines.start[line];
    while (stepAcross[lines.index[at]] >= 0) at++;
    const other = lines.index[at];
    stepOf[line] = step;
    stepAcross[other] = step++;
    for (at = across.start[other]; at < across.start[other + 1]; at++) {
      if (--left[across.index[at]] === 1) singles.push(across.index[at]);
    }
  }
  return step;
}

export function eliminate({ start, index, entry }: SparseLines, basis: Int32Array): Elimination {
  const size = basis.length;
  const all = new Triplets(4 * size);
  for (let column = 0; column < size; column++) {
    for (let at = start[basis[column]]; at < start[basis[column] + 1]; at++) all.add(index[at], column, entry[at]);
  }
  const [columns, rows] = [all.by('column', size), all.by('row', size)];
  const [stepOfRow, stepOfColumn] = [new Int32Array(size).fill(-1), new Int32Array(size).fill(-1)];
  let step = peel(rows, columns, stepOfRow, stepOfColumn, peel(columns, rows, stepOfColumn, stepOfRow, 0));

  const [entries, rest] = [new Triplets(2 * all.count), new Triplets(size)];
  for (let at = 0; at < all.count; at++) {
    const isLeft = stepOfRow[all.row[at]] < 0 && stepOfColumn[all.column[at]] < 0;
    (isLeft ? rest : entries).add(all.row[at], all.column[at], all.entry[at]);
  }
  for (const kernel = new Kernel(size, rest); step < size; step++) {
    const [row, column] = kernel.choose();
    stepOfRow[row] = step;
    stepOfColumn[column] = step;
    kernel.eliminate(row, column, entries);
  }
  return { stepOfRow, stepOfColumn, entries };
}
