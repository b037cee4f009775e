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
 * cut is worth using, and swaps the two.
 *
 * Each solve starts from the last one's prices and tree, whatever has changed since. New supplies and bounds leave
 * the prices feasible. New costs may not: then they are lowered by Bellman–Ford. Tree arcs that no longer fit the
 * prices are cut, and what hung from them, like any new node, hangs loose from the root until a pivot finds it an arc.
 *
 * A solve costs O(pieces) to begin, and a pivot the arcs at its subtree plus the depth of the tree. Nothing is
 * allocated unless the problem is larger than any before it.
 *
 * It cannot loop. Flows and costs are rounded to binary grids, so every sum and comparison is exact. A pivot that
 * shifts prices raises the dual objective, and after a run of pivots that do not, it changes to Bland's rule, which
 * never repeats a basis. Flows are good to about 1e-15 of all supplies and bounds together, and costs to about 1e-14
 * of the highest one times the number of nodes.
 *
 * Sources: Ahuja, Magnanti and Orlin, Network Flows (1993), chapters 11 and 14; Forrest and Goldfarb, Steepest-edge
 * simplex algorithms for linear programming (1992), whose weight is here a subtree's size; Bland, New finite pivoting
 * rules for the simplex method (1977).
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
  /** After a solve, all nodes from the root down, parents before their children. */
  order: Int32Array = new Int32Array(0);
  /** How many the last solve took. */
  pivots = 0;

  private readonly graph = new ResidualGraph();
  private readonly ratioTest = new RatioTest(this.graph, this.tree);
  private isReached: Uint8Array = new Uint8Array(0);
  /** How much of `price`, and of `flow` and `isBasic`, is left from the last solve. */
  private knownNodes = 0;
  private knownArcs = 0;
  private stuck = ROOT;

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

  /** Why a problem was infeasible: nodes with `excess` boxes more than their arcs can take away, or lacking so many. */
  stranded(): { nodes: number[]; excess: number } {
    const nodes = new Int32Array(this.tree.size[this.stuck]);
    this.tree.listSubtree(this.stuck, nodes);
    return { nodes: [...nodes.sort()], excess: this.tree.excess(this.stuck) };
  }

  private reserve({ nodeCount, arcCount }: FlowProblem): void {
    this.price = withRoom(this.price, nodeCount).fill(0, this.knownNodes, nodeCount);
    this.flow = withRoom(this.flow, arcCount).fill(0, this.knownArcs, arcCount);
    this.isBasic = withRoom(this.isBasic, arcCount).fill(1, this.knownArcs, arcCount);
    this.order = withRoom(this.order, nodeCount);
    this.isReached = withRoom(this.isReached, nodeCount);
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
      if (!isFeasible && hasCycle(loweredBy, nodeCount, this.order)) return false;
    }
    for (let node = nodeCount - 1; node >= 0; node--) price[node] -= price[ROOT];
    return true;
  }

  /** Rests each arc where the prices put it, and keeps as basic only those whose piece fits the prices exactly. */
  private placeArcs({ nodeCount, arcCount, tail, head, supply }: FlowProblem): void {
    const { graph, price, flow, isBasic } = this;
    const { firstPoint, level, slope, flowRounder } = graph;
    const { net } = this.tree;
    for (let node = 0; node < nodeCount; node++) net[node] = supply[node] + flowRounder - flowRounder;
    for (let arc = 0; arc < arcCount; arc++) {
      const rise = price[head[arc]] - price[tail[arc]];
      let point = firstPoint[arc];
      while (slope[point] < rise) point++;
      if (slope[point] !== rise) isBasic[arc] = 0;
      else if (isBasic[arc] === 0 && 2 * flow[arc] > level[point] + level[point + 1]) point++;
      graph.rest(arc, point);
      net[tail[arc]] -= level[point];
      net[head[arc]] += level[point];
    }
  }

  /** Hangs the nodes from the root by the basic arcs, and those that these do not reach, loose. */
  private plantTree({ nodeCount }: FlowProblem): void {
    const { graph, tree, order, isBasic, isReached } = this;
    const { firstEnd, neighbour, side, point, level } = graph;
    const { parent, link, net, least, most } = tree;
    let count = 0;
    for (let index = 0; index < nodeCount; index++) {
      const top = index === 0 ? ROOT : nodeCount - index;
      if (isReached[top] === 1) continue;
      isReached[top] = 1;
      parent[top] = ROOT;
      link[top] = LOOSE;
      least[top] = 0;
      most[top] = 0;
      order[count++] = top;
      for (let rank = count - 1; rank < count; rank++) {
        const node = order[rank];
        for (let end = firstEnd[node], stop = firstEnd[node + 1]; end < stop; end++) {
          const arc = side[end] >> 1;
          if (isBasic[arc] === 0 || side[end] === link[node]) continue;
          const child = neighbour[end];
          if (isReached[child] === 1) {
            isBasic[arc] = 0;
            continue;
          }
          isReached[child] = 1;
          order[count++] = child;
          parent[child] = node;
          link[child] = side[end] ^ 1;
          const low = level[point[arc]];
          const high = level[point[arc] + 1];
          const isTail = (side[end] & 1) === 1;
          least[child] = isTail ? low : -high;
          most[child] = isTail ? high : -low;
          net[child] += isTail ? low : -low;
          net[node] -= isTail ? low : -low;
          graph.release(arc, point[arc]);
        }
      }
    }
    isReached.fill(0, 0, nodeCount);
    tree.assemble(nodeCount, order);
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
      const shift = this.pivot(top, stalls >= stallsBeforeBland);
      stalls = shift === 0 ? stalls + 1 : 0;
      if (shift < Infinity) continue;
      this.stuck = top;
      roundingLeft -= Math.abs(tree.excess(top));
      if (roundingLeft < 0) return 'infeasible';
      tree.send(ROOT, top, tree.excess(top), 0);
    }
  }

  /** Replaces the link above `top`. Returns how far the prices below it moved: ∞, and no change, if nothing can. */
  private pivot(top: number, byBland: boolean): number {
    const { graph, tree, price, ratioTest, order: members } = this;
    const { neighbour, side, point, level } = graph;
    const direction = tree.excess(top) > 0 ? 1 : -1;
    const leaving = tree.link[top];
    const leavingArc = leaving >> 1;
    const leavingPoint = leaving === LOOSE ? 0 : point[leavingArc];
    if (leaving !== LOOSE) graph.rest(leavingArc, leavingPoint + +((leaving & 1) === +(direction < 0)));

    const count = tree.listSubtree(top, members);
    const entering = ratioTest.run(members, count, price, byBland);
    if (entering < 0) {
      if (leaving !== LOOSE) graph.release(leavingArc, leavingPoint);
      return Infinity;
    }
    const { shift } = ratioTest;
    for (let rank = 0; rank < count; rank++) price[members[rank]] -= direction * shift;

    const link = side[entering];
    const arc = link >> 1;
    const isTail = (link & 1) === 0;
    const inside = graph.nodeAt(entering);
    const resting = level[point[arc]];
    const piece = graph.pieceToward(entering, direction);
    if (leaving !== LOOSE) this.isBasic[leavingArc] = 0;
    this.isBasic[arc] = 1;
    graph.release(arc, piece);
    if (isTail) tree.rehang(top, inside, neighbour[entering], link, resting, level[piece], level[piece + 1]);
    else tree.rehang(top, inside, neighbour[entering], link, -resting, -level[piece + 1], -level[piece]);
    return shift;
  }

  private readFlows({ nodeCount, arcCount }: FlowProblem): void {
    const { flow } = this;
    const { level, point } = this.graph;
    const { link, net } = this.tree;
    for (let arc = 0; arc < arcCount; arc++) flow[arc] = level[point[arc]];
    for (let node = 1; node < nodeCount; node++) {
      if (link[node] !== LOOSE) flow[link[node] >> 1] = (link[node] & 1) === 0 ? net[node] + 0 : 0 - net[node];
    }
    this.tree.listSubtree(ROOT, this.order);
  }
}
