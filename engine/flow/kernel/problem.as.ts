// A copy of the `FlowProblem` that is being solved, and of what the last solve left. The caller fills the arrays.
import { allot, none } from '../../memory.as';

export const ROOT = 0;

export let nodeCount = 0;
export let arcCount = 0;
export let pieceCount = 0;
export let supply = none<f64>();
export let tail = none<i32>();
export let head = none<i32>();
export let lowest = none<f64>();
export let firstPiece = none<i32>();
export let slope = none<f64>();
export let upTo = none<f64>();

export let price = none<f64>();
export let flow = none<f64>();
export let isBasic = none<u8>();

export function reserve(nodes: i32, arcs: i32, pieces: i32): void {
  nodeCount = nodes;
  arcCount = arcs;
  pieceCount = pieces;
  supply = allot<f64>(nodes);
  tail = allot<i32>(arcs);
  head = allot<i32>(arcs);
  lowest = allot<f64>(arcs);
  firstPiece = allot<i32>(arcs + 1);
  slope = allot<f64>(pieces);
  upTo = allot<f64>(pieces);
  price = allot<f64>(nodes);
  flow = allot<f64>(arcs);
  isBasic = allot<u8>(arcs);
}
