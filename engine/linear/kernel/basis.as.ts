// The variables of the basis, and how far each lies from where the prices would have it.
import { allot, allotRecords, fill, none, noRecords } from '../../memory.as';
import { factorize, factors, MOST_UPDATES, placeOfColumn, placeOfRow, solve } from './factors.as';
import { entry, index, quantityTolerance, rowCount, start, variableCount } from './programme.as';
import { allotVector, noVector, SparseVector } from './sparse-vector.as';
import { margins, value } from './variables.as';

@unmanaged
export class Seat {
  /** Its variable's squared excess, and the squared length of its row of B⁻¹. */
  square: f64 = 0;
  weight: f64 = 0;
  /** Where its variable may lie. */
  low: f64 = 0;
  high: f64 = 0;
  /** −1 once it was left. */
  variable: i32 = 0;
  isSuspect: i32 = 0;

  /** How far its variable lies above its place; below zero, under it. */
  @inline
  get excess(): f64 {
    const quantity = value[this.variable];
    if (quantity > this.high) return quantity - this.high;
    return quantity < this.low ? quantity - this.low : 0;
  }
}

/** By place. */
export let seats = noRecords<Seat>();
/** By variable; −1 outside the basis. */
export let placeOf = none<i32>();
/** What the basis has yet to make up for. */
export let pending = noVector();

/** The basis without the seats that were left: to start from, and after `listBasis`. */
export let listed = none<i32>();
export let listedWeight = none<f64>();
let listedLow = none<f64>();
let listedHigh = none<f64>();

/** Every place whose variable is out of place, and some whose variable was. */
let suspects = none<i32>();
let suspectCount = 0;

export function reserve(): void {
  seats = allotRecords<Seat>(rowCount + MOST_UPDATES);
  placeOf = allot<i32>(variableCount);
  fill(placeOf, -1, variableCount);
  pending = allotVector(rowCount + MOST_UPDATES);
  listed = allot<i32>(rowCount);
  listedWeight = allot<f64>(rowCount);
  listedLow = allot<f64>(rowCount);
  listedHigh = allot<f64>(rowCount);
  suspects = allot<i32>(rowCount + MOST_UPDATES);
}

export function check(place: i32): void {
  const seat = seats.at(place);
  const excess = seat.excess;
  const isOut = abs(excess) > quantityTolerance;
  seat.square = isOut ? excess * excess : 0;
  if (!isOut || seat.isSuspect) return;
  seat.isSuspect = 1;
  suspects[suspectCount++] = place;
}

export function checkAll(): void {
  suspectCount = 0;
  for (let place = 0; place < factors.placeCount; place++) {
    seats.at(place).isSuspect = 0;
    if (seats.at(place).variable >= 0) check(place);
  }
}

/** Lets a variable of the basis lie anywhere from `low` to `high`. */
export function release(place: i32, variable: i32, low: f64, high: f64): void {
  const seat = seats.at(place);
  seat.variable = variable;
  seat.low = low;
  seat.high = high;
  placeOf[variable] = place;
  margins.at(variable).slopeAbove = Infinity;
  margins.at(variable).slopeBelow = -Infinity;
}

export function listBasis(): void {
  let count = 0;
  for (let place = 0; place < factors.placeCount; place++) {
    const seat = seats.at(place);
    if (seat.variable < 0) continue;
    listed[count] = seat.variable;
    listedWeight[count] = seat.weight;
    listedLow[count] = seat.low;
    listedHigh[count++] = seat.high;
  }
}

/** Factorizes the listed basis, which puts it in a new order. Returns false if it is singular. */
export function seatListed(): bool {
  if (!factorize(listed)) return false;
  for (let column = 0; column < rowCount; column++) {
    release(placeOfColumn[column], listed[column], listedLow[column], listedHigh[column]);
    seats.at(placeOfColumn[column]).weight = listedWeight[column];
  }
  checkAll();
  return true;
}

export function addColumn(vector: SparseVector, variable: i32, times: f64): void {
  for (let at = start[variable]; at < start[variable + 1]; at++) vector.add(placeOfRow[index[at]], times * entry[at]);
}

/** But for the variable at one place. */
export function addToBasis(vector: SparseVector, times: f64, but: i32): void {
  const values = vector.values;
  const places = vector.places;
  for (let rank = vector.count - 1; rank >= 0; rank--) {
    const place = places[rank];
    if (place === but) continue;
    value[seats.at(place).variable] += times * values[place];
    check(place);
  }
}

/** Lets the basis make up for what is pending, but for the variable at one place. */
export function catchUp(but: i32): void {
  solve(pending, false);
  addToBasis(pending, 1, but);
  pending.clear();
}

/** The place with the greatest excess² / weight, or −1 if all variables are in place. */
export function steepestExcess(): i32 {
  const all = seats;
  const places = suspects;
  let count = suspectCount;
  let steepest = -1;
  let steepness: f64 = 0;
  for (let rank = count - 1; rank >= 0; rank--) {
    const seat = all.at(places[rank]);
    if (seat.square === 0) {
      seat.isSuspect = 0;
      places[rank] = places[--count];
    } else if (seat.square > steepness * seat.weight) {
      steepest = places[rank];
      steepness = seat.square / seat.weight;
    }
  }
  suspectCount = count;
  return steepest;
}
