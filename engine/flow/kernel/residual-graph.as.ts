/**
 * The problem rounded to binary grids and listed by node, with what it costs to change each arc's flow.
 *
 * An arc is a run of points, the ends of its pieces. `slope[point]` holds from that point to the next, and is ∞ at
 * the last. Each arc has two ends in the lists, one at either node.
 */
import { allot, fill, none } from '../../memory.as';
import {
  arcCount,
  firstPiece,
  slope as givenSlope,
  head,
  lowest,
  nodeCount,
  pieceCount,
  tail,
  upTo,
} from './problem.as';

/** A node's ends stop where the next node's begin. */
export let firstEnd = none<i32>();
export let neighbour = none<i32>();
/** 2 · arc at the arc's tail, and one more at its head. */
export let side = none<i32>();
export let endOfSide = none<i32>();
/** The cost of one more box out to the neighbour, or in from it; ∞ where there is no room, and on the tree. */
export let outCost = none<f64>();
export let inCost = none<f64>();

export let firstPoint = none<i32>();
export let level = none<f64>();
export let slope = none<f64>();
/** The point at which an arc rests, or at which its piece begins if it is on the tree. */
export let point = none<i32>();

export function reserve(): void {
  firstEnd = allot<i32>(nodeCount + 1);
  neighbour = allot<i32>(2 * arcCount);
  side = allot<i32>(2 * arcCount);
  endOfSide = allot<i32>(2 * arcCount);
  outCost = allot<f64>(2 * arcCount);
  inCost = allot<f64>(2 * arcCount);
  firstPoint = allot<i32>(arcCount + 1);
  level = allot<f64>(arcCount + pieceCount);
  slope = allot<f64>(arcCount + pieceCount);
  point = allot<i32>(arcCount);
}

/** Returns false if the slopes of an arc fall. */
export function roundPieces(flowRounder: f64, costRounder: f64): bool {
  let next = 0;
  for (let arc = 0; arc < arcCount; arc++) {
    firstPoint[arc] = next;
    let reached = lowest[arc] + flowRounder - flowRounder;
    let lastSlope: f64 = -Infinity;
    level[next] = reached;
    for (let piece = firstPiece[arc], stop = firstPiece[arc + 1]; piece < stop; piece++) {
      const end = upTo[piece] + flowRounder - flowRounder;
      if (end <= reached) continue;
      const cost = givenSlope[piece] + costRounder - costRounder;
      if (cost < lastSlope) return false;
      // Pieces of one slope are joined.
      if (cost > lastSlope) slope[next++] = cost;
      level[next] = end;
      reached = end;
      lastSlope = cost;
    }
    slope[next++] = Infinity;
  }
  firstPoint[arcCount] = next;
  return true;
}

export function listEnds(): void {
  fill(firstEnd, 0, nodeCount + 1);
  for (let arc = 0; arc < arcCount; arc++) {
    firstEnd[tail[arc]] += 1;
    firstEnd[head[arc]] += 1;
  }
  for (let node = 0; node < nodeCount; node++) firstEnd[node + 1] += firstEnd[node];
  for (let arc = arcCount - 1; arc >= 0; arc--) {
    addEnd(tail[arc], head[arc], 2 * arc);
    addEnd(head[arc], tail[arc], 2 * arc + 1);
  }
}

function addEnd(node: i32, other: i32, ownSide: i32): void {
  const end = firstEnd[node] - 1;
  firstEnd[node] = end;
  neighbour[end] = other;
  side[end] = ownSide;
  endOfSide[ownSide] = end;
}

/** The end of the same arc at its other node. */
export function oppositeOf(end: i32): i32 {
  return endOfSide[side[end] ^ 1];
}

export function nodeAt(end: i32): i32 {
  return neighbour[oppositeOf(end)];
}

/** The piece into which a resting arc goes as boxes leave by one of its ends (1), or come in by it (−1). */
export function pieceToward(end: i32, direction: f64): i32 {
  return point[side[end] >> 1] - ((side[end] & 1) ^ i32(direction < 0));
}

/** Takes an arc off the tree, to rest at a point. */
export function rest(arc: i32, at: i32): void {
  point[arc] = at;
  setCosts(arc, slope[at], at === firstPoint[arc] ? Infinity : -slope[at - 1]);
}

/** Puts an arc on the tree, in the piece that begins at a point. */
export function release(arc: i32, at: i32): void {
  point[arc] = at;
  setCosts(arc, Infinity, Infinity);
}

function setCosts(arc: i32, forward: f64, backward: f64): void {
  const atTail = endOfSide[2 * arc];
  const atHead = endOfSide[2 * arc + 1];
  outCost[atTail] = forward;
  inCost[atHead] = forward;
  inCost[atTail] = backward;
  outCost[atHead] = backward;
}
