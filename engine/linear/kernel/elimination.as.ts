// Gaussian elimination of a sparse basis, by Markowitz's rule: next comes the pivot that can cause the least fill. Most
// are alone in their row or column, and cause none.
import { allot, allotRecords, none, noRecords, Records } from '../../memory.as';
import { ENTRY_BYTES, entryAt, Line, layOut, transposed } from './lines.as';
import { entry, index, rowCount, start } from './programme.as';

/** A pivot is at least this share of the largest entry in its column. */
const THRESHOLD: f64 = 0.1;
const CANCELLED: f64 = 1e-13;

/** Lines by their number of entries, in a ring for each number. The rings' heads come after the lines. */
@unmanaged
class ByCount {
  next: StaticArray<i32> = none<i32>();
  previous: StaticArray<i32> = none<i32>();

  @inline
  file(line: i32, count: i32): void {
    const next = this.next;
    const previous = this.previous;
    next[previous[line]] = next[line];
    previous[next[line]] = previous[line];
    const head = rowCount + count;
    next[line] = next[head];
    previous[line] = head;
    previous[next[head]] = line;
    next[head] = line;
  }

  /** Of equals, the one that was filed first. −1 if all are empty. */
  shortest(): i32 {
    for (let head = rowCount + 1; head <= 2 * rowCount; head++)
      if (this.next[head] !== head) return this.previous[head];
    return -1;
  }
}

function fileAll(lines: Records<Line>): ByCount {
  const files = allotRecords<ByCount>(1).at(0);
  files.next = allot<i32>(2 * rowCount + 1);
  files.previous = allot<i32>(2 * rowCount + 1);
  for (let line = 0; line <= 2 * rowCount; line++) {
    files.next[line] = line;
    files.previous[line] = line;
  }
  for (let line = 0; line < rowCount; line++) files.file(line, lines.at(line).count);
  return files;
}

/** What is left of the matrix. A pivot's column keeps its multipliers, and only a pivot's row has true values. */
export let columns = noRecords<Line>();
export let rows = noRecords<Line>();
let columnFiles = changetype<ByCount>(0);
let rowFiles = changetype<ByCount>(0);

export let pivotRow = -1;
export let pivotColumn = -1;
let leastFill: f64 = 0;

/** @param basis the variable of each column */
export function begin(basis: StaticArray<i32>): void {
  columns = allotRecords<Line>(rowCount);
  let count = 0;
  for (let column = 0; column < rowCount; column++) {
    const length = start[basis[column] + 1] - start[basis[column]];
    columns.at(column).limit = usize(length) * ENTRY_BYTES;
    count += length;
  }
  layOut(columns, rowCount, changetype<usize>(allot<u8>(count * i32(ENTRY_BYTES))));
  for (let column = 0; column < rowCount; column++) {
    for (let at = start[basis[column]]; at < start[basis[column] + 1]; at++)
      columns.at(column).add(index[at], entry[at]);
  }
  rows = transposed(columns, rowCount, rowCount);
  columnFiles = fileAll(columns);
  rowFiles = fileAll(rows);
}

function consider(row: i32, column: i32): void {
  const line = columns.at(column);
  const fill = f64(line.count - 1) * f64(rows.at(row).count - 1);
  if (fill >= leastFill) return;
  if (fill > 0) {
    const size = abs(entryAt(line.find(row)).value);
    for (let at = line.start; at < line.end; at += ENTRY_BYTES) if (size < THRESHOLD * abs(entryAt(at).value)) return;
  }
  leastFill = fill;
  pivotRow = row;
  pivotColumn = column;
}

/** The best of the shortest column's entries and the shortest row's. Returns false if the basis is singular. */
export function choosePivot(): bool {
  const shortColumn = columnFiles.shortest();
  if (shortColumn < 0) return false;
  leastFill = Infinity;
  const column = columns.at(shortColumn);
  for (let at = column.start; at < column.end; at += ENTRY_BYTES) consider(entryAt(at).index, shortColumn);
  if (leastFill === 0) return true;
  const shortRow = rowFiles.shortest();
  const row = rows.at(shortRow);
  for (let at = row.start; at < row.end; at += ENTRY_BYTES) consider(shortRow, entryAt(at).index);
  return leastFill < Infinity;
}

function addTo(row: i32, column: i32, change: f64): void {
  const line = columns.at(column);
  const at = line.find(row);
  if (at === line.end) {
    line.add(row, change);
    rows.at(row).add(column, 0);
    return;
  }
  entryAt(at).value += change;
  if (abs(entryAt(at).value) > CANCELLED * abs(change)) return;
  line.take(row);
  rows.at(row).take(column);
}

/** Returns the pivot's value, which leaves its row and its column. */
export function eliminate(): f64 {
  const column = columns.at(pivotColumn);
  const row = rows.at(pivotRow);
  const pivot = column.take(pivotRow);
  row.take(pivotColumn);
  for (let below = column.start; below < column.end; below += ENTRY_BYTES) {
    entryAt(below).value /= pivot;
    rows.at(entryAt(below).index).take(pivotColumn);
  }
  for (let beside = row.start; beside < row.end; beside += ENTRY_BYTES) {
    const other = entryAt(beside).index;
    const value = columns.at(other).take(pivotRow);
    entryAt(beside).value = value;
    for (let below = column.start; below < column.end; below += ENTRY_BYTES)
      addTo(entryAt(below).index, other, -value * entryAt(below).value);
    columnFiles.file(other, columns.at(other).count);
  }
  for (let below = column.start; below < column.end; below += ENTRY_BYTES)
    rowFiles.file(entryAt(below).index, rows.at(entryAt(below).index).count);
  columnFiles.file(pivotColumn, 0);
  rowFiles.file(pivotRow, 0);
  return pivot;
}
