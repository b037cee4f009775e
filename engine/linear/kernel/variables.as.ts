// Where each variable of a programme lies on its cost curve.
import { allot, allotRecords, none, noRecords } from '../../memory.as';
import { entry, firstPoint, index, level, priceTolerance, rowCount, slope, start, variableCount } from './programme.as';

/** What a ratio test reads of a variable, side by side. */
@unmanaged
export class Margin {
  /** What a unit earns at the rows' prices. */
  worth: f64 = 0;
  /** During a ratio test, how fast that changes as the prices shift. */
  rate: f64 = 0;
  /** The worths at which it would rise and fall. They are infinite at a bound, and in the basis. */
  slopeAbove: f64 = 0;
  slopeBelow: f64 = 0;

  /** How far its worth is from making it move. Below zero it should have moved. */
  @inline
  get gap(): f64 {
    return min(this.slopeAbove - this.worth, this.worth - this.slopeBelow);
  }
}

export let margins = noRecords<Margin>();
export let value = none<f64>();
export let lower = none<f64>();
export let upper = none<f64>();
/** By row. */
export let price = none<f64>();

export function reserve(): void {
  margins = allotRecords<Margin>(variableCount);
  value = allot<f64>(variableCount);
  lower = allot<f64>(variableCount);
  upper = allot<f64>(variableCount);
  price = allot<f64>(rowCount);
}

export function readBounds(): void {
  for (let variable = 0; variable < variableCount; variable++) {
    lower[variable] = level[firstPoint[variable]];
    upper[variable] = level[firstPoint[variable + 1] - 1];
  }
}

export function reprice(variable: i32): void {
  const rows = index;
  const entries = entry;
  const prices = price;
  const end = start[variable + 1];
  let worth: f64 = 0;
  for (let at = start[variable]; at < end; at++) worth += entries[at] * prices[rows[at]];
  margins.at(variable).worth = worth;
}

function bounded(variable: i32, quantity: f64): f64 {
  if (quantity < lower[variable]) return lower[variable];
  return quantity > upper[variable] ? upper[variable] : quantity;
}

/** The least that its worth and its bounds let it be. A worth within the tolerance of a slope is that slope. */
export function lowestOf(variable: i32): f64 {
  const worth = margins.at(variable).worth - priceTolerance;
  let point = firstPoint[variable];
  while (slope[point] < worth) point++;
  return bounded(variable, level[point]);
}

export function highestOf(variable: i32): f64 {
  const worth = margins.at(variable).worth + priceTolerance;
  let point = firstPoint[variable];
  while (slope[point] <= worth) point++;
  return bounded(variable, level[point]);
}

function pieceNextTo(variable: i32, isAbove: bool): i32 {
  const quantity = value[variable];
  let point = firstPoint[variable];
  while (isAbove ? level[point + 1] <= quantity : level[point + 1] < quantity) point++;
  return point;
}

/** The far end of the piece above a resting variable, or below it. */
export function pieceEnd(variable: i32, isAbove: bool): f64 {
  return bounded(variable, level[pieceNextTo(variable, isAbove) + i32(isAbove)]);
}

/** Outside the basis. */
export function rest(variable: i32, quantity: f64): void {
  const margin = margins.at(variable);
  value[variable] = quantity;
  margin.slopeAbove = quantity < upper[variable] ? slope[pieceNextTo(variable, true)] : Infinity;
  margin.slopeBelow = quantity > lower[variable] ? slope[pieceNextTo(variable, false)] : -Infinity;
}

/** At the nearer end of where it may lie. */
export function settle(variable: i32): void {
  const low = lowestOf(variable);
  const high = highestOf(variable);
  rest(variable, 2 * value[variable] > low + high ? high : low);
}
