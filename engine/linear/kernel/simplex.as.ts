// The dual simplex that ../dual-simplex.ts describes. Call `reserve`, fill the arrays, and call `begin`.
import { allot, freeAll, freeFrom, none } from '../../memory.as';
import {
  addColumn,
  addToBasis,
  catchUp,
  check,
  checkAll,
  listBasis,
  pending,
  placeOf,
  release,
  reserve as reserveBasis,
  seatListed,
  seats,
  steepestExcess,
} from './basis.as';
import {
  clearSolved,
  factors,
  isStale,
  MOST_UPDATES,
  placeOfRow,
  replace,
  reserve as reserveFactors,
  rowAt,
  solve,
  solvedAt,
  solveInPart,
  solveTransposed,
  takeTheRest,
} from './factors.as';
import { reserve as reserveProgramme, rowCount, variableCount } from './programme.as';
import { change, hasFilled, reserve as reserveRatioTest, runRatioTest, shift } from './ratio-test.as';
import { pinAlong, priceOthers, relist, reserve as reserveShortlist, shortlist } from './shortlist.as';
import { allotVector, noVector, SparseVector } from './sparse-vector.as';
import {
  highestOf,
  lower,
  lowestOf,
  pieceEnd,
  price,
  readBounds,
  reprice,
  reserve as reserveVariables,
  rest,
  settle,
  upper,
  value,
} from './variables.as';

export { used } from '../../memory.as';
export { listBasis, listed, listedWeight } from './basis.as';
export { matricesStart } from './factors.as';
export { entry, firstPoint, index, level, setTolerances, slope, start } from './programme.as';
export { price, value } from './variables.as';

enum Outcome {
  Solved,
  Unfinished,
  Infeasible,
  Singular,
}

/** How long a shortlist serves. */
const PIVOTS_TO_RELIST = 250;
/** A snapshot with more would slow every solve that starts from it. */
const UPDATES_TO_KEEP = 20;
const LEAST_WEIGHT: f64 = 0.1;

export let pivots = 0;
/** All that a solve changes lies from here to `stateEnd`, and from `matricesStart` to `used`. */
export let target = none<f64>();

let inverseRow = noVector();
let column = noVector();
let overlap = noVector();
/** Whether the variables off the shortlist have their worths at today's prices. */
let isPriced = false;

export function reserve(rows: i32, variables: i32, entries: i32, points: i32): void {
  freeAll();
  pivots = 0;
  reserveProgramme(rows, variables, entries, points);
  reserveRatioTest();
  inverseRow = allotVector(rows + MOST_UPDATES);
  column = allotVector(rows + MOST_UPDATES);
  overlap = allotVector(rows + MOST_UPDATES);
  target = allot<f64>(rows);
  reserveVariables();
  reserveBasis();
  reserveFactors();
  reserveShortlist();
  takeTheRest();
}

/** Returns false if the basis is singular. */
export function begin(): bool {
  readBounds();
  if (!seatListed()) return false;
  refresh();
  return true;
}

function squaredLength(vector: SparseVector): f64 {
  let total: f64 = 0;
  for (let rank = 0; rank < vector.count; rank++)
    total += vector.values[vector.places[rank]] * vector.values[vector.places[rank]];
  return total;
}

/** For a start that came without weights. */
export function weighAll(): void {
  for (let place = 0; place < rowCount; place++) {
    inverseRow.add(place, 1);
    solveTransposed(inverseRow);
    seats.at(place).weight = squaredLength(inverseRow);
    inverseRow.clear();
  }
}

/** Finds where its worth and its bounds let a variable lie. */
function locate(variable: i32): void {
  if (placeOf[variable] < 0) settle(variable);
  else release(placeOf[variable], variable, lowestOf(variable), highestOf(variable));
}

export function refresh(): void {
  pending.wipe();
  for (let row = 0; row < rowCount; row++) pending.add(placeOfRow[row], target[row]);
  for (let variable = 0; variable < variableCount; variable++) {
    reprice(variable);
    locate(variable);
    if (value[variable] !== 0) addColumn(pending, variable, -value[variable]);
  }
  catchUp(-1);
  checkAll();
  relist();
  isPriced = true;
}

export function restrict(variable: i32, least: f64, most: f64): void {
  lower[variable] = min(upper[variable], max(lower[variable], least));
  upper[variable] = max(lower[variable], min(upper[variable], most));
  const before = value[variable];
  locate(variable);
  if (placeOf[variable] >= 0) check(placeOf[variable]);
  else if (value[variable] !== before) addColumn(pending, variable, before - value[variable]);
}

export function addToTarget(row: i32, quantity: f64): void {
  target[row] += quantity;
  pending.add(placeOfRow[row], quantity);
}

/** Of the rows that the entering column has. Returns that of the row which it takes. */
function reweigh(place: i32): f64 {
  const weight = squaredLength(inverseRow);
  for (let rank = 0; rank < inverseRow.count; rank++)
    overlap.add(inverseRow.places[rank], inverseRow.values[inverseRow.places[rank]]);
  solveInPart(overlap);
  // The row carries the sign of the excess, and its overlap with itself shows which.
  const twice = copysign(2.0, solvedAt(overlap, place));
  const inverse = 1 / column.values[place];
  for (let rank = 0; rank < column.count; rank++) {
    const other = column.places[rank];
    const ratio = column.values[other] * inverse;
    const changed = seats.at(other).weight + ratio * (ratio * weight - twice * solvedAt(overlap, other));
    seats.at(other).weight = changed > LEAST_WEIGHT ? changed : LEAST_WEIGHT;
  }
  clearSolved(overlap);
  return weight * inverse * inverse;
}

/** Returns the entering variable's place. */
function exchange(left: i32, entering: i32, sign: f64): i32 {
  addColumn(column, entering, 1);
  solve(column, true);
  addToBasis(column, -change, left);
  const weight = reweigh(left);
  const place = replace(left, sign * column.values[left]);
  column.clear();
  placeOf[seats.at(left).variable] = -1;
  seats.at(left).variable = -1;
  seats.at(left).square = 0;
  seats.at(place).weight = weight;
  seats.at(place).isSuspect = 0;
  return place;
}

/** Returns false if no variable can take the excess. */
function pivot(left: i32): bool {
  const seat = seats.at(left);
  const leaving = seat.variable;
  const excess = seat.excess;
  const sign = copysign(1.0, excess);
  inverseRow.add(left, sign);
  solveTransposed(inverseRow);
  rest(leaving, excess > 0 ? seat.high : seat.low);
  const entering = runRatioTest(inverseRow, abs(excess));
  for (let rank = 0; rank < inverseRow.count; rank++)
    price[rowAt[inverseRow.places[rank]]] += shift * inverseRow.values[inverseRow.places[rank]];
  isPriced = false;
  if (hasFilled) catchUp(left);
  if (entering >= 0) {
    const before = value[entering];
    const end = pieceEnd(entering, change > 0);
    const place = entering === leaving ? left : exchange(left, entering, sign);
    release(place, entering, min(before, end), max(before, end));
    value[entering] += change;
    check(place);
  }
  const isOffTheList = entering < 0 && pinAlong(inverseRow);
  inverseRow.clear();
  if (isOffTheList) refresh();
  return entering >= 0 || isOffTheList;
}

function refactor(): bool {
  listBasis();
  return seatListed();
}

/** Returns whether any variable off the shortlist has moved. */
function priceAll(): bool {
  const hasMoved = !isPriced && priceOthers();
  isPriced = true;
  if (hasMoved) catchUp(-1);
  return hasMoved;
}

/** As many pivots as one shortlist serves for. */
export function advance(): Outcome {
  catchUp(-1);
  for (let count = 0; count < PIVOTS_TO_RELIST; count++) {
    const place = steepestExcess();
    if (place < 0) {
      if (!priceAll()) return Outcome.Solved;
      break;
    }
    pivots++;
    if (!pivot(place)) return Outcome.Infeasible;
    if (isStale() && !refactor()) return Outcome.Singular;
  }
  priceAll();
  relist();
  return Outcome.Unfinished;
}

/** Before a snapshot. Returns false if the basis is singular. */
export function tidy(): bool {
  catchUp(-1);
  return factors.placeCount - rowCount <= UPDATES_TO_KEEP || refactor();
}

export function stateEnd(): usize {
  return shortlist.end;
}

/** After a snapshot's bytes were put back. */
export function resume(end: usize): void {
  freeFrom(end);
  checkAll();
  isPriced = true;
}
