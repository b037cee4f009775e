/**
 * Chooses the arc that takes over a subtree's excess. As the subtree's prices shift, the pieces across the cut become
 * worth using one after another. Those too narrow for what is left of the excess are filled on the way, which saves a
 * pivot each; the first that is wide enough enters.
 */
import { sink } from '../../heap.as';
import { allot, fill, none } from '../../memory.as';
import { arcCount, nodeCount, price } from './problem.as';
import {
  firstEnd,
  inCost,
  level,
  neighbour,
  nodeAt,
  oppositeOf,
  outCost,
  pieceToward,
  point,
  rest,
  side,
} from './residual-graph.as';
import { excessAt, listOthers, listSubtree, members, send } from './spanning-tree.as';

/** After `runRatioTest`: how far the prices shift. */
export let shift: f64 = 0;
/** The end of the first piece that is wide enough, of those that were offered. */
let wide = -1;
/** All clear between runs. */
let isInside = none<u8>();
/** The narrow pieces as a binary heap: the ends at which they leave the subtree, and the shifts that they need. */
let ends = none<i32>();
let slacks = none<f64>();
let narrowCount = 0;

export function reserve(): void {
  isInside = allot<u8>(nodeCount);
  fill(isInside, 0, nodeCount);
  ends = allot<i32>(arcCount);
  slacks = allot<f64>(arcCount);
}

/**
 * Shifts the prices of the subtree below `top`, and returns the entering arc's end in it: −1 if none has room.
 * @param byBland whether to take the first piece, however narrow
 */
export function runRatioTest(top: i32, byBland: bool): i32 {
  const count = listSubtree(top);
  const excess = excessAt(top);
  const direction: f64 = excess > 0 ? 1 : -1;
  const boxes = byBland ? 0 : direction * excess;
  const cost = direction > 0 ? outCost : inCost;
  shift = f64.MAX_VALUE;
  wide = -1;
  narrowCount = 0;
  const listed = members;
  const marks = isInside;
  const prices = price;
  for (let rank = 0; rank < count; rank++) marks[listed[rank]] = 1;
  // The cut is the same from either side.
  if (2 * count <= nodeCount) inline.always(scan(0, count, true, direction, boxes));
  else {
    listOthers(top);
    inline.always(scan(count, nodeCount, false, direction, boxes));
  }
  dropLaterPieces();
  const entering = narrowCount === 0 ? wide : fillNarrowPieces(cost, direction, direction * excess);
  const change = entering < 0 ? 0 : direction * shift;
  for (let rank = 0; rank < count; rank++) {
    const node = listed[rank];
    prices[node] -= change;
    marks[node] = 0;
  }
  return entering;
}

/** Offers the arcs by which some of the listed nodes reach the other side of the cut. */
function scan(firstRank: i32, endRank: i32, areInside: bool, direction: f64, boxes: f64): void {
  // The compiler would read a module's variables again at each use.
  const listed = members;
  const marks = isInside;
  const prices = price;
  const firstEnds = firstEnd;
  const neighbours = neighbour;
  const outward = areInside ? direction : -direction;
  const cost = outward > 0 ? outCost : inCost;
  let least = shift;
  for (let rank = firstRank; rank < endRank; rank++) {
    const node = listed[rank];
    const own = prices[node];
    for (let end = firstEnds[node], stop = firstEnds[node + 1]; end < stop; end++) {
      const other = neighbours[end];
      const slack = cost[end] + outward * (own - prices[other]);
      if ((i32(slack <= least) & (marks[other] ^ i32(areInside))) === 0) continue;
      offer(areInside ? end : oppositeOf(end), slack, direction, boxes);
      least = shift;
    }
  }
}

/** Keeps the first piece that is as wide as `boxes`, and lists the narrow ones that may come before it. */
function offer(end: i32, slack: f64, direction: f64, boxes: f64): void {
  if (slack === shift && side[end] > side[wide]) return;
  const piece = pieceToward(end, direction);
  if (level[piece + 1] - level[piece] >= boxes) {
    shift = slack;
    wide = end;
  } else {
    ends[narrowCount] = end;
    slacks[narrowCount++] = slack;
  }
}

function dropLaterPieces(): void {
  let kept = 0;
  for (let index = 0; index < narrowCount; index++) {
    ends[kept] = ends[index];
    slacks[kept] = slacks[index];
    kept += i32(slacks[index] < shift);
  }
  narrowCount = kept;
}

function fillNarrowPieces(cost: StaticArray<f64>, direction: f64, boxes: f64): i32 {
  for (let index = (narrowCount >> 1) - 1; index >= 0; index--) sink(ends, slacks, narrowCount, index);
  for (let left = boxes; narrowCount > 0; sink(ends, slacks, narrowCount, 0)) {
    const end = ends[0];
    const arc = side[end] >> 1;
    const piece = pieceToward(end, direction);
    const width = level[piece + 1] - level[piece];
    const resting = point[arc];
    const restingCost = cost[end];
    if (width < left) rest(arc, piece === resting ? piece + 1 : piece);
    const nextSlack = slacks[0] + cost[end] - restingCost;
    const isLastPiece = wide < 0 && narrowCount === 1 && nextSlack === Infinity;
    if (width >= left || isLastPiece) {
      rest(arc, resting);
      shift = slacks[0];
      return end;
    }
    send(neighbour[end], nodeAt(end), direction * width, 0);
    left -= width;
    if (nextSlack < shift) slacks[0] = nextSlack;
    else {
      ends[0] = ends[--narrowCount];
      slacks[0] = slacks[narrowCount];
    }
  }
  return wide;
}
