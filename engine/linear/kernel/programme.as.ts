// A copy of the `Programme` that is being solved. The caller fills the arrays.
import { allot, none } from '../../memory.as';

export let rowCount = 0;
export let variableCount = 0;
export let entryCount = 0;
export let quantityTolerance: f64 = 0;
export let priceTolerance: f64 = 0;

/** The columns. */
export let start = none<i32>();
export let index = none<i32>();
export let entry = none<f64>();
/** The curves. */
export let firstPoint = none<i32>();
export let level = none<f64>();
export let slope = none<f64>();

export function reserve(rows: i32, variables: i32, entries: i32, points: i32): void {
  rowCount = rows;
  variableCount = variables;
  entryCount = entries;
  start = allot<i32>(variables + 1);
  index = allot<i32>(entries);
  entry = allot<f64>(entries);
  firstPoint = allot<i32>(variables + 1);
  level = allot<f64>(points);
  slope = allot<f64>(points);
}

export function setTolerances(quantity: f64, price: f64): void {
  quantityTolerance = quantity;
  priceTolerance = price;
}
