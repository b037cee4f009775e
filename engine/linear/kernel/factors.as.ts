// A basis as the product of two triangular matrices. Its vectors go by `place`, which is the order of the elimination.
//
// A variable that enters gets a new place after all others, with one more row and column in each matrix, and the place
// of the one that leaves is passed over from then on. That is the update of Forrest and Tomlin (1972).
import { allot, allotRecords, fill, freeFrom, none, noRecords, Records, used } from '../../memory.as';
import { begin, choosePivot, columns, eliminate, pivotColumn, pivotRow, rows } from './elimination.as';
import { ENTRY_BYTES, entryAt, Line, transposed } from './lines.as';
import { rowCount } from './programme.as';
import { SparseVector } from './sparse-vector.as';

export const MOST_UPDATES = 300;
/** Factorizing again pays once the solves could have passed this many entries of updates for each row. */
const WORK_TO_REFACTOR: f64 = 20;
/** The updates after a smaller pivot would lose too many digits. */
const SOUND_PIVOT: f64 = 1e-4;

@unmanaged
class Factors {
  lowerColumns: Records<Line> = noRecords<Line>();
  lowerRows: Records<Line> = noRecords<Line>();
  upperColumns: Records<Line> = noRecords<Line>();
  upperRows: Records<Line> = noRecords<Line>();
  /** The rows, and one more for each update. */
  placeCount: i32 = 0;
  /** The first places, in words of 64, whose variables have one entry, such as free slots. No other place depends on them. */
  leafWords: i32 = 0;
  updateEntries: f64 = 0;
  work: f64 = 0;
}

export let factors = changetype<Factors>(0);
export let placeOfRow = none<i32>();
export let rowAt = none<i32>();
/** By column of the basis that was last factorized. */
export let placeOfColumn = none<i32>();
/** The inverse of each matrix's diagonal. The upper one's is 0 at a place that was left. */
let ones = none<f64>();
let scale = none<f64>();
/** The row that leaves and the column that enters, each after the first half of its solve. */
let halfRow = changetype<Line>(0);
let halfColumn = changetype<Line>(0);
/** Where the matrices begin. Nothing else lies beyond it. */
export let matricesStart: usize = 0;

export function reserve(): void {
  const places = rowCount + MOST_UPDATES;
  factors = allotRecords<Factors>(1).at(0);
  placeOfRow = allot<i32>(rowCount);
  rowAt = allot<i32>(rowCount);
  placeOfColumn = allot<i32>(rowCount);
  scale = allot<f64>(places);
  ones = allot<f64>(places);
  for (let place = 0; place < places; place++) ones[place] = 1;
  halfRow = allotRecords<Line>(1).at(0);
  halfRow.makeRoom(places);
  halfColumn = allotRecords<Line>(1).at(0);
  halfColumn.makeRoom(places);
}

/** Call it once all else has been reserved. */
export function takeTheRest(): void {
  matricesStart = used;
}

function renumber(lines: Records<Line>, placeOf: StaticArray<i32>): void {
  for (let place = 0; place < rowCount; place++) {
    const line = lines.at(place);
    for (let at = line.start; at < line.end; at += ENTRY_BYTES) entryAt(at).index = placeOf[entryAt(at).index];
  }
}

/** Returns false if the basis is singular. */
export function factorize(basis: StaticArray<i32>): bool {
  const places = rowCount + MOST_UPDATES;
  freeFrom(matricesStart);
  const lower = allotRecords<Line>(places);
  const upper = allotRecords<Line>(places);
  begin(basis);
  for (let place = 0; place < rowCount; place++) {
    if (!choosePivot()) return false;
    scale[place] = 1 / eliminate();
    placeOfRow[pivotRow] = place;
    rowAt[place] = pivotRow;
    placeOfColumn[pivotColumn] = place;
    lower.at(place).adopt(columns.at(pivotColumn));
    upper.at(place).adopt(rows.at(pivotRow));
  }
  renumber(lower, placeOfRow);
  renumber(upper, placeOfColumn);
  factors.lowerColumns = lower;
  factors.lowerRows = transposed(lower, rowCount, places);
  factors.upperRows = upper;
  factors.upperColumns = transposed(upper, rowCount, places);
  let leaves = 0;
  while (leaves < rowCount && factors.upperColumns.at(leaves).count === 0) leaves++;
  factors.leafWords = leaves >> 6;
  factors.placeCount = rowCount;
  factors.updateEntries = 0;
  factors.work = 0;
  return true;
}

export function isStale(): bool {
  return factors.placeCount === rowCount + MOST_UPDATES || factors.work > WORK_TO_REFACTOR * f64(rowCount);
}

function sweepForward(vector: SparseVector, lines: Records<Line>, times: StaticArray<f64>): void {
  vector.sweep(lines, times, true, 0);
}

function sweepBack(vector: SparseVector, lines: Records<Line>, times: StaticArray<f64>, leftOver: i32 = 0): void {
  vector.sweep(lines, times, false, leftOver);
}

function keep(vector: SparseVector, half: Line): void {
  half.end = half.start;
  for (let rank = 0; rank < vector.count; rank++) {
    const place = vector.places[rank];
    if (scale[place] !== 0) half.add(place, vector.values[place]);
  }
}

/** Replaces v, whose rows lie at their `placeOfRow`, by B⁻¹ v. */
export function solve(vector: SparseVector, isEntering: bool): void {
  sweepForward(vector, factors.lowerColumns, ones);
  if (isEntering) keep(vector, halfColumn);
  sweepBack(vector, factors.upperColumns, scale);
}

/** As `solve`, for a caller that reads a few places with `solvedAt` and then calls `clearSolved`. It saves the leaves. */
export function solveInPart(vector: SparseVector): void {
  sweepForward(vector, factors.lowerColumns, ones);
  sweepBack(vector, factors.upperColumns, scale, factors.leafWords);
}

export function solvedAt(vector: SparseVector, place: i32): f64 {
  return vector.values[place] * select<f64>(scale[place], 1, place >> 6 < factors.leafWords);
}

export function clearSolved(vector: SparseVector): void {
  fill(vector.values, 0, factors.leafWords << 6);
  vector.clear();
}

/** Replaces v by B⁻ᵀ v, whose rows lie at their `placeOfRow`. */
export function solveTransposed(vector: SparseVector): void {
  sweepForward(vector, factors.upperRows, scale);
  keep(vector, halfRow);
  sweepBack(vector, factors.lowerRows, ones);
  const places = vector.places;
  let count = 0;
  for (let rank = 0; rank < vector.count; rank++) {
    if (places[rank] < rowCount) places[count++] = places[rank];
    else vector.values[places[rank]] = 0;
  }
  vector.count = count;
}

/**
 * Lets the entering column replace that of the last transposed solve, and returns its place.
 * @param pivot the product of that solve's result and the column
 */
export function replace(left: i32, pivot: f64): i32 {
  const place = factors.placeCount++;
  scale[left] = 0;
  scale[place] = 1 / pivot;
  const lowerRow = factors.lowerRows.at(place);
  lowerRow.makeRoom(halfRow.count);
  for (let at = halfRow.start; at < halfRow.end; at += ENTRY_BYTES) {
    lowerRow.add(entryAt(at).index, -entryAt(at).value);
    factors.lowerColumns.at(entryAt(at).index).add(place, -entryAt(at).value);
  }
  const upperColumn = factors.upperColumns.at(place);
  upperColumn.makeRoom(halfColumn.count);
  for (let at = halfColumn.start; at < halfColumn.end; at += ENTRY_BYTES) {
    if (entryAt(at).index === left) continue;
    upperColumn.add(entryAt(at).index, entryAt(at).value);
    factors.upperRows.at(entryAt(at).index).add(place, entryAt(at).value);
  }
  factors.updateEntries += f64(halfRow.count + halfColumn.count);
  factors.work += abs(pivot) < SOUND_PIVOT ? Infinity : factors.updateEntries;
  return place;
}
