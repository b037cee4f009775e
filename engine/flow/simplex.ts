/**
 * The minimum-cost flow problem with convex, piecewise linear costs:
 *
 *     minimize Σ c_a(f_a)   subject to   flow out − flow in = supply at every node but the root,
 *
 * whose dual asks for a price at every node, such that the rise in price along each arc is a slope of c_a at f_a.
 *
 * The method is a dual network simplex. A basis is a spanning tree. An arc on it lies in one piece, whose slope is the
 * rise in price; any other arc rests where two pieces meet, or at a bound. The prices are always feasible. A pivot
 * takes a tree arc whose flow has left its piece, shifts the prices of the subtree below it until an arc across the
 * cut is worth using, and swaps the two. Narrower pieces that it passes on the way are filled (see ratio-test.ts).
 *
 * Each solve starts from the last one's prices and tree, whatever has changed since. New supplies and bounds leave
 * the prices feasible. New costs may not: then they are lowered by Bellman–Ford. Tree arcs that no longer fit the
 * prices are cut, and new arcs that fit them are taken in. A node that the tree then does not reach hangs loose from
 * the root until a pivot finds it an arc.
 *
 * A solve costs O(pieces) to begin, and a pivot the arcs at its subtree plus the depth of the tree. No array is
 * allocated unless the problem is larger than any before it.
 *
 * It cannot loop. Flows and costs are rounded to binary grids, so every sum and comparison is exact. A pivot that
 * shifts prices raises the dual objective, and after a run of pivots that do not, it changes to Bland's rule, which
 * never repeats a basis. Flows are good to about 1e-15 of all supplies and bounds together, and costs to about 1e-14
 * of the highest one times the number of nodes.
 *
 * Sources: Ahuja, Magnanti and Orlin, Network Flows (1993), for the method; Forrest and Goldfarb, Steepest-edge simplex
 * algorithms for linear programming (1992), whose weight is here a subtree's size; Maros, A generalized dual phase-2
 * simplex algorithm (2003), for the long step; Bland, New finite pivoting rules for the simplex method (1977).
 */
import { withRoom } from './growing.js';
import { type FlowProblem, ROOT } from './problem.js';
import { RatioTest } from './ratio-test.js';
import { ResidualGraph } from './residual-graph.js';
import { LOOSE, SpanningTree } from './spanning-tree.js';

/** `unbounded`: a cycle of arcs without limit costs less than nothing. */
export type FlowStatus = 'optimal' | 'infeasible' | 'unbounded';

/** Whether following `next`, which is −1 at an end, ever comes back to a node. */
function hasCycle(next: Int32Array, nodeCount: number, reachedFrom: Int32Array): boolean {
  reachedFrom.fill(-1, 0, nodeCount);
  for (let start = 0; start < nodeCount; start++) {
    let node = start;
    for (; node >= 0 && reachedFrom[node] < 0; node = next[node]) reachedFrom[node] = start;
    if (node >= 0 && reachedFrom[node] === start) return true;
  }
  return false;
}

export class NetworkSimplex {
  /** By arc. */
  flow: Float64Array = new Float64Array(0);
  /** By node: what one more box there would save. */
  price: Float64Array = new Float64Array(0);
  /** By arc: 1 on the tree. */
  isBasic: Uint8Array = new Uint8Array(0);
  readonly tree = new SpanningTree();
  /** How many the last solve took. */
  pivots = 0;

  private readonly graph = new ResidualGraph();
  private readonly ratioTest = new RatioTest(this.graph, this.tree);
  /** For each node, a chain of the basic arcs at it, each as the link of the node at its other end. */
  private firstBasic: Int32Array = new Int32Array(0);
  private nextBasic: Int32Array = new Int32Array(0);
  /** How much of `price`, and of `flow` and `isBasic`, is left from the last solve. */
  private knownNodes = 0;
  private knownArcs = 0;

  constructor(private readonly stallsBeforeBland?: number) {}

  solve(problem: FlowProblem): FlowStatus {
    this.graph.load(problem);
    this.reserve(problem);
    if (!this.makePricesFeasible(problem)) {
      this.forget(this.knownNodes, this.knownArcs);
      return 'unbounded';
    }
    this.placeArcs(problem);
    this.plantTree(problem);
    const status = this.pivotToOptimum(problem);
    this.readFlows(problem);
    return status;
  }

  /** Says that the next problem lacks the first nodes after the root and the first arcs, and that the rest move up. */
  forget(nodes: number, arcs: number): void {
    this.price.copyWithin(1, 1 + nodes, this.knownNodes);
    this.flow.copyWithin(0, arcs, this.knownArcs);
    this.isBasic.copyWithin(0, arcs, this.knownArcs);
    this.knownNodes = Math.max(this.knownNodes - nodes, 0);
    this.knownArcs = Math.max(this.knownArcs - arcs, 0);
  }

  /** All nodes from the root down, parents before their children. It is good until the next solve. */
  topDown(): Int32Array {
    this.tree.listSubtree(ROOT);
    return this.tree.members;
  }

  private reserve({ nodeCount, arcCount }: FlowProblem): void {
    this.price = withRoom(this.price, nodeCount).fill(0, this.knownNodes, nodeCount);
    this.flow = withRoom(this.flow, arcCount).fill(0, this.knownArcs, arcCount);
    this.isBasic = withRoom(this.isBasic, arcCount).fill(1, this.knownArcs, arcCount);
    this.firstBasic = withRoom(this.firstBasic, nodeCount);
    this.nextBasic = withRoom(this.nextBasic, 2 * arcCount);
    this.ratioTest.reserve(nodeCount, arcCount);
    this.tree.reserve(nodeCount);
    this.knownNodes = nodeCount;
    this.knownArcs = arcCount;
  }

  /** Lowers prices until none rises along an arc without limit by more than its last slope. */
  private makePricesFeasible({ nodeCount, arcCount, tail, head }: FlowProblem): boolean {
    const { price } = this;
    const { firstPoint, level, slope, costRounder, priceReach } = this.graph;
    for (let node = 0; node < nodeCount; node++) {
      price[node] = Math.abs(price[node]) <= priceReach ? price[node] + costRounder - costRounder : 0;
    }
    const loweredBy = this.tree.parent.fill(-1, 0, nodeCount);
    for (let isFeasible = false; !isFeasible; ) {
      isFeasible = true;
      for (let arc = 0; arc < arcCount; arc++) {
        const last = firstPoint[arc + 1] - 1;
        if (level[last] !== Infinity || price[head[arc]] <= price[tail[arc]] + slope[last - 1]) continue;
        price[head[arc]] = price[tail[arc]] + slope[last - 1];
        loweredBy[head[arc]] = tail[arc];
        isFeasible = false;
      }
      if (!isFeasible && hasCycle(loweredBy, nodeCount, this.tree.members)) return false;
    }
    for (let node = nodeCount - 1; node >= 0; node--) price[node] -= price[ROOT];
    return true;
  }

  /** Rests each arc where the prices put it, and keeps as basic only those whose piece fits the prices exactly. */
  private placeArcs({ nodeCount, arcCount, tail, head, supply }: FlowProblem): void {
    const { graph, price, flow, isBasic, firstBasic, nextBasic } = this;
    const { firstPoint, level, slope, flowRounder } = graph;
    const { net } = this.tree;
    firstBasic.fill(-1, 0, nodeCount);
    for (let node = 0; node < nodeCount; node++) net[node] = supply[node] + flowRounder - flowRounder;
    for (let arc = 0; arc < arcCount; arc++) {
      const from = tail[arc];
      const to = head[arc];
      const rise = price[to] - price[from];
      let point = firstPoint[arc];
      while (slope[point] < rise) point++;
      if (slope[point] === rise && isBasic[arc] === 1) {
        graph.release(arc, point);
        nextBasic[2 * arc + 1] = firstBasic[from];
        firstBasic[from] = 2 * arc + 1;
        nextBasic[2 * arc] = firstBasic[to];
        firstBasic[to] = 2 * arc;
      } else {
        if (slope[point] === rise && 2 * flow[arc] > level[point] + level[point + 1]) point++;
        isBasic[arc] = 0;
        graph.rest(arc, point);
      }
      net[from] -= level[point];
      net[to] += level[point];
    }
  }

  /** Hangs the nodes from the root by the basic arcs, and those that these do not reach, loose. */
  private plantTree({ nodeCount, tail, head }: FlowProblem): void {
    const { graph, tree, isBasic, firstBasic, nextBasic } = this;
    const { point, level } = graph;
    const { parent, link, members: order } = tree;
    tree.clear(nodeCount);
    let count = 0;
    for (let index = 0; index < nodeCount; index++) {
      const top = index === 0 ? ROOT : nodeCount - index;
      if (top !== ROOT && parent[top] >= 0) continue;
      if (top !== ROOT) tree.hang(top, ROOT, LOOSE, 0, 0);
      order[count++] = top;
      for (let rank = count - 1; rank < count; rank++) {
        const node = order[rank];
        for (let side = firstBasic[node]; side >= 0; side = nextBasic[side]) {
          const arc = side >> 1;
          if ((side ^ 1) === link[node]) continue;
          const child = (side & 1) === 0 ? tail[arc] : head[arc];
          if (parent[child] < 0) {
            order[count++] = child;
            tree.hang(child, node, side, level[point[arc]], level[point[arc] + 1]);
          } else {
            // It would close a cycle.
            isBasic[arc] = 0;
            graph.rest(arc, point[arc]);
          }
        }
      }
    }
    tree.accumulate();
  }

  private pivotToOptimum({ nodeCount, arcCount }: FlowProblem): FlowStatus {
    const { tree } = this;
    const stallsBeforeBland = this.stallsBeforeBland ?? 10 * nodeCount + 100;
    // Supplies that balance may fail to by this much once they are rounded.
    let roundingLeft = (nodeCount + arcCount) * this.graph.flowRounder * Number.EPSILON;
    let stalls = 0;
    for (this.pivots = 0; ; this.pivots++) {
      const top = stalls < stallsBeforeBland ? tree.steepestExcess() : tree.firstExcess();
      if (top === ROOT) return 'optimal';
      if (this.pivot(top, stalls >= stallsBeforeBland)) {
        stalls = this.ratioTest.shift === 0 ? stalls + 1 : 0;
        continue;
      }
      roundingLeft -= Math.abs(tree.excess(top));
      if (roundingLeft < 0) return 'infeasible';
      tree.send(ROOT, top, tree.excess(top), 0);
    }
  }

  /** Replaces the link above `top`. Returns false, and changes nothing, if no arc can take its excess. */
  private pivot(top: number, byBland: boolean): boolean {
    const { graph, tree, price, ratioTest } = this;
    const { neighbour, side, point, level } = graph;
    const direction = tree.excess(top) > 0 ? 1 : -1;
    const leaving = tree.link[top];
    const leavingArc = leaving >> 1;
    const leavingPoint = leaving === LOOSE ? 0 : point[leavingArc];
    if (leaving !== LOOSE) graph.rest(leavingArc, leavingPoint + +((leaving & 1) === +(direction < 0)));

    const entering = ratioTest.run(top, price, byBland);
    if (entering < 0) {
      if (leaving !== LOOSE) graph.release(leavingArc, leavingPoint);
      return false;
    }

    const arc = side[entering] >> 1;
    const piece = graph.pieceToward(entering, direction);
    if (leaving !== LOOSE) this.isBasic[leavingArc] = 0;
    this.isBasic[arc] = 1;
    graph.release(arc, piece);
    tree.rehang(graph.nodeAt(entering), neighbour[entering], side[entering], level[piece], level[piece + 1]);
    return true;
  }

  private readFlows({ nodeCount, arcCount }: FlowProblem): void {
    const { flow } = this;
    const { level, point } = this.graph;
    const { link, net } = this.tree;
    for (let arc = 0; arc < arcCount; arc++) flow[arc] = level[point[arc]];
    for (let node = 1; node < nodeCount; node++) {
      if (link[node] !== LOOSE) flow[link[node] >> 1] = (link[node] & 1) === 0 ? net[node] + 0 : 0 - net[node];
    }
  }
}
