// One solve of the dual network simplex that ../simplex.ts describes. Call `reserve`, fill the arrays, and call `solve`.
import { allot, fill, freeAll, none } from '../../memory.as';
import {
  arcCount,
  flow,
  head,
  isBasic,
  nodeCount,
  price,
  ROOT,
  reserve as reserveProblem,
  supply,
  tail,
} from './problem.as';
import { reserve as reserveRatioTest, runRatioTest, shift } from './ratio-test.as';
import {
  firstPoint,
  level,
  listEnds,
  neighbour,
  nodeAt,
  pieceToward,
  point,
  release,
  reserve as reserveGraph,
  rest,
  roundPieces,
  side,
  slope,
} from './residual-graph.as';
import {
  accumulate,
  clear,
  excessAt,
  firstExcess,
  hang,
  LOOSE,
  link,
  listSubtree,
  members,
  net,
  parent,
  rehang,
  reserve as reserveTree,
  send,
  steepestExcess,
} from './spanning-tree.as';

export { firstPiece, flow, head, isBasic, lowest, price, slope, supply, tail, upTo } from './problem.as';
export { link, members, parent } from './spanning-tree.as';

enum Outcome {
  Optimal = 0,
  Infeasible = 1,
  Unbounded = 2,
  NotConvex = 3,
}

/** How many the last solve took. */
export let pivots = 0;

/** For each node, a chain of the basic arcs at it, each as the link of the node at its other end. */
let firstBasic = none<i32>();
let nextBasic = none<i32>();

export function reserve(nodes: i32, arcs: i32, pieces: i32): void {
  freeAll();
  reserveProblem(nodes, arcs, pieces);
  reserveGraph();
  reserveTree();
  reserveRatioTest();
  firstBasic = allot<i32>(nodes);
  nextBasic = allot<i32>(2 * arcs);
}

/** It leaves all nodes in `members`, from the root down. */
export function solve(flowRounder: f64, costRounder: f64, priceReach: f64, stallsBeforeBland: i32): Outcome {
  if (!roundPieces(flowRounder, costRounder)) return Outcome.NotConvex;
  if (!makePricesFeasible(costRounder, priceReach)) return Outcome.Unbounded;
  listEnds();
  placeArcs(flowRounder);
  plantTree();
  const outcome = pivotToOptimum(flowRounder, stallsBeforeBland);
  readFlows();
  listSubtree(ROOT);
  return outcome;
}

/** Whether following `next`, which is −1 at an end, ever comes back to a node. */
function hasCycle(next: StaticArray<i32>, reachedFrom: StaticArray<i32>): bool {
  fill(reachedFrom, -1, nodeCount);
  for (let start = 0; start < nodeCount; start++) {
    let node = start;
    for (; node >= 0 && reachedFrom[node] < 0; node = next[node]) reachedFrom[node] = start;
    if (node >= 0 && reachedFrom[node] === start) return true;
  }
  return false;
}

/** Lowers prices until none rises along an arc without limit by more than its last slope. */
function makePricesFeasible(costRounder: f64, priceReach: f64): bool {
  for (let node = 0; node < nodeCount; node++) {
    price[node] = abs(price[node]) <= priceReach ? price[node] + costRounder - costRounder : 0;
  }
  const loweredBy = parent;
  fill(loweredBy, -1, nodeCount);
  for (let isFeasible = false; !isFeasible; ) {
    isFeasible = true;
    for (let arc = 0; arc < arcCount; arc++) {
      const last = firstPoint[arc + 1] - 1;
      if (level[last] !== Infinity || price[head[arc]] <= price[tail[arc]] + slope[last - 1]) continue;
      price[head[arc]] = price[tail[arc]] + slope[last - 1];
      loweredBy[head[arc]] = tail[arc];
      isFeasible = false;
    }
    if (!isFeasible && hasCycle(loweredBy, members)) return false;
  }
  for (let node = nodeCount - 1; node >= 0; node--) price[node] -= price[ROOT];
  return true;
}

/** Rests each arc where the prices put it, and keeps as basic only those whose piece fits the prices exactly. */
function placeArcs(flowRounder: f64): void {
  fill(firstBasic, -1, nodeCount);
  for (let node = 0; node < nodeCount; node++) net[node] = supply[node] + flowRounder - flowRounder;
  for (let arc = 0; arc < arcCount; arc++) {
    const from = tail[arc];
    const to = head[arc];
    const rise = price[to] - price[from];
    let at = firstPoint[arc];
    while (slope[at] < rise) at++;
    if (slope[at] === rise && isBasic[arc] === 1) {
      release(arc, at);
      nextBasic[2 * arc + 1] = firstBasic[from];
      firstBasic[from] = 2 * arc + 1;
      nextBasic[2 * arc] = firstBasic[to];
      firstBasic[to] = 2 * arc;
    } else {
      if (slope[at] === rise && 2 * flow[arc] > level[at] + level[at + 1]) at++;
      isBasic[arc] = 0;
      rest(arc, at);
    }
    net[from] -= level[at];
    net[to] += level[at];
  }
}

/** Hangs the nodes from the root by the basic arcs, and those that these do not reach, loose. */
function plantTree(): void {
  const order = members;
  clear();
  let count = 0;
  for (let index = 0; index < nodeCount; index++) {
    const top = index === 0 ? ROOT : nodeCount - index;
    if (top !== ROOT && parent[top] >= 0) continue;
    if (top !== ROOT) hang(top, ROOT, LOOSE, 0, 0);
    order[count++] = top;
    for (let rank = count - 1; rank < count; rank++) {
      const node = order[rank];
      for (let by = firstBasic[node]; by >= 0; by = nextBasic[by]) {
        const arc = by >> 1;
        if ((by ^ 1) === link[node]) continue;
        const child = (by & 1) === 0 ? tail[arc] : head[arc];
        if (parent[child] < 0) {
          order[count++] = child;
          hang(child, node, by, level[point[arc]], level[point[arc] + 1]);
        } else {
          // It would close a cycle.
          isBasic[arc] = 0;
          rest(arc, point[arc]);
        }
      }
    }
  }
  accumulate();
}

function pivotToOptimum(flowRounder: f64, stallsBeforeBland: i32): Outcome {
  // Supplies that balance may fail to by this much once they are rounded.
  let roundingLeft = f64(nodeCount + arcCount) * flowRounder * f64.EPSILON;
  let stalls = 0;
  for (pivots = 0; roundingLeft >= 0; pivots++) {
    const top = stalls < stallsBeforeBland ? steepestExcess() : firstExcess();
    if (top === ROOT) return Outcome.Optimal;
    if (pivot(top, stalls >= stallsBeforeBland)) stalls = shift === 0 ? stalls + 1 : 0;
    else {
      roundingLeft -= abs(excessAt(top));
      if (roundingLeft >= 0) send(ROOT, top, excessAt(top), 0);
    }
  }
  return Outcome.Infeasible;
}

/** Replaces the link above `top`. Returns false, and changes nothing, if no arc can take its excess. */
function pivot(top: i32, byBland: bool): bool {
  const direction: f64 = excessAt(top) > 0 ? 1 : -1;
  const leaving = link[top];
  const leavingArc = leaving >> 1;
  const leavingPoint = leaving === LOOSE ? 0 : point[leavingArc];
  if (leaving !== LOOSE) rest(leavingArc, leavingPoint + i32((leaving & 1) === i32(direction < 0)));

  const entering = runRatioTest(top, byBland);
  if (entering < 0) {
    if (leaving !== LOOSE) release(leavingArc, leavingPoint);
    return false;
  }

  const arc = side[entering] >> 1;
  const piece = pieceToward(entering, direction);
  if (leaving !== LOOSE) isBasic[leavingArc] = 0;
  isBasic[arc] = 1;
  release(arc, piece);
  rehang(nodeAt(entering), neighbour[entering], side[entering], level[piece], level[piece + 1]);
  return true;
}

function readFlows(): void {
  for (let arc = 0; arc < arcCount; arc++) flow[arc] = level[point[arc]];
  for (let node = 1; node < nodeCount; node++) {
    if (link[node] !== LOOSE) flow[link[node] >> 1] = (link[node] & 1) === 0 ? net[node] + 0 : 0 - net[node];
  }
}
