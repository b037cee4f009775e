import { withRoom } from './growing.js';
import type { ResidualGraph } from './residual-graph.js';
import type { SpanningTree } from './spanning-tree.js';

/** In nodes of a subtree. */
const WORTH_SORTING = 32;

/**
 * Chooses the arc that takes over a subtree's excess. As the subtree's prices shift, the pieces across the cut become
 * worth using one after another. Those too narrow for what is left of the excess are filled on the way, which saves a
 * pivot each; the first that is wide enough enters.
 */
export class RatioTest {
  /** After `run`: how far the prices shift. */
  shift = 0;
  /** A bit for each node, all clear between runs. */
  private marks: Int32Array = new Int32Array(0);
  private sorted: Int32Array = new Int32Array(0);
  /** The subtree's prices, in the order of the scan. */
  private ownPrices: Float64Array = new Float64Array(0);
  /** The narrow pieces as a binary heap: the ends at which they leave the subtree, and the shifts that they need. */
  private ends: Int32Array = new Int32Array(0);
  private slacks: Float64Array = new Float64Array(0);
  private narrowCount = 0;

  constructor(
    private readonly graph: ResidualGraph,
    private readonly tree: SpanningTree,
  ) {}

  reserve(nodeCount: number, arcCount: number): void {
    this.marks = withRoom(this.marks, (nodeCount >> 5) + 1);
    this.sorted = withRoom(this.sorted, nodeCount);
    this.ownPrices = withRoom(this.ownPrices, nodeCount);
    this.ends = withRoom(this.ends, arcCount);
    this.slacks = withRoom(this.slacks, arcCount);
  }

  /**
   * Shifts the prices of the subtree below `top`, and returns the entering arc's end in it: −1 if none has room.
   * @param byBland whether to take the first piece, however narrow
   */
  run(top: number, price: Float64Array, byBland: boolean): number {
    const { tree, ownPrices } = this;
    const count = tree.listSubtree(top);
    const members = count < WORTH_SORTING ? tree.members : this.sortMembers(count);
    const excess = tree.excess(top);
    const direction = excess > 0 ? 1 : -1;
    // With this for a price, no arc within the subtree looks worth using.
    const hidden = -direction * Infinity;
    for (let rank = 0; rank < count; rank++) {
      ownPrices[rank] = price[members[rank]];
      price[members[rank]] = hidden;
    }
    const wide = this.scan(members, count, price, direction, byBland ? 0 : direction * excess);
    const entering = this.narrowCount === 0 ? wide : this.fillNarrowPieces(wide, direction, direction * excess);
    const change = entering < 0 ? 0 : direction * this.shift;
    for (let rank = 0; rank < count; rank++) price[members[rank]] = ownPrices[rank] - change;
    return entering;
  }

  /** In the order of their numbers the nodes' arcs lie side by side in memory, which makes a long scan quicker. */
  private sortMembers(count: number): Int32Array {
    const { sorted, marks } = this;
    const { members } = this.tree;
    for (let rank = 0; rank < count; rank++) marks[members[rank] >> 5] |= 1 << members[rank];
    for (let word = 0, rank = 0; rank < count; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        sorted[rank++] = 32 * word + 31 - Math.clz32(bits & -bits);
      }
      marks[word] = 0;
    }
    return sorted;
  }

  /** Finds the first piece that is as wide as `boxes`, and lists the narrow ones that come before it. */
  private scan(members: Int32Array, count: number, price: Float64Array, direction: number, boxes: number): number {
    const { graph, ownPrices, ends, slacks } = this;
    const { firstEnd, neighbour, side, level } = graph;
    const cost = direction > 0 ? graph.outCost : graph.inCost;
    let shift = Number.MAX_VALUE;
    let wide = -1;
    let narrowCount = 0;
    for (let rank = 0; rank < count; rank++) {
      const node = members[rank];
      const own = ownPrices[rank];
      for (let end = firstEnd[node], stop = firstEnd[node + 1]; end < stop; end++) {
        const slack = cost[end] + direction * (own - price[neighbour[end]]);
        if (slack > shift || (slack === shift && side[end] > side[wide])) continue;
        const piece = graph.pieceToward(end, direction);
        if (level[piece + 1] - level[piece] >= boxes) {
          shift = slack;
          wide = end;
        } else {
          ends[narrowCount] = end;
          slacks[narrowCount++] = slack;
        }
      }
    }
    this.shift = shift;
    this.narrowCount = 0;
    for (let index = 0; index < narrowCount; index++) {
      if (slacks[index] >= shift) continue;
      ends[this.narrowCount] = ends[index];
      slacks[this.narrowCount++] = slacks[index];
    }
    return wide;
  }

  private fillNarrowPieces(wide: number, direction: number, boxes: number): number {
    const { graph, ends, slacks } = this;
    const { neighbour, side, level, point } = graph;
    const cost = direction > 0 ? graph.outCost : graph.inCost;
    for (let index = (this.narrowCount >> 1) - 1; index >= 0; index--) this.sink(index);
    for (let left = boxes; this.narrowCount > 0; this.sink(0)) {
      const end = ends[0];
      const arc = side[end] >> 1;
      const piece = graph.pieceToward(end, direction);
      const width = level[piece + 1] - level[piece];
      const resting = point[arc];
      const restingCost = cost[end];
      if (width < left) graph.rest(arc, piece === resting ? piece + 1 : piece);
      const nextSlack = slacks[0] + cost[end] - restingCost;
      const isLastPiece = wide < 0 && this.narrowCount === 1 && nextSlack === Infinity;
      if (width >= left || isLastPiece) {
        graph.rest(arc, resting);
        this.shift = slacks[0];
        return end;
      }
      this.tree.send(neighbour[end], graph.nodeAt(end), direction * width, 0);
      left -= width;
      if (nextSlack < this.shift) slacks[0] = nextSlack;
      else {
        ends[0] = ends[--this.narrowCount];
        slacks[0] = slacks[this.narrowCount];
      }
    }
    return wide;
  }

  private sink(from: number): void {
    const { ends, slacks, narrowCount } = this;
    const end = ends[from];
    const slack = slacks[from];
    let at = from;
    for (let child = 2 * at + 1; child < narrowCount; child = 2 * at + 1) {
      if (child + 1 < narrowCount && slacks[child + 1] < slacks[child]) child++;
      if (slacks[child] >= slack) break;
      ends[at] = ends[child];
      slacks[at] = slacks[child];
      at = child;
    }
    ends[at] = end;
    slacks[at] = slack;
  }
}
