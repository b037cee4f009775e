import { withRoom } from './growing.js';
import type { FlowProblem } from './problem.js';

/** Adding and taking away this number leaves a multiple of a power of two, in which sums up to `reach` are exact. */
const rounderFor = (reach: number): number => 3 * 2 ** Math.ceil(Math.log2(reach + 1e-100));

/**
 * A problem rounded to binary grids and listed by node, with what it costs to change each arc's flow.
 *
 * An arc is a run of points, the ends of its pieces. `slope[point]` holds from that point to the next, and is ∞ at
 * the last. Each arc has two ends in the lists, one at either node.
 */
export class ResidualGraph {
  /** A node's ends stop where the next node's begin. */
  firstEnd: Int32Array = new Int32Array(0);
  neighbour: Int32Array = new Int32Array(0);
  /** 2 · arc at the arc's tail, and one more at its head. */
  side: Int32Array = new Int32Array(0);
  /** The cost of one more box out to the neighbour, or in from it; ∞ where there is no room, and on the tree. */
  outCost: Float64Array = new Float64Array(0);
  inCost: Float64Array = new Float64Array(0);

  firstPoint: Int32Array = new Int32Array(0);
  level: Float64Array = new Float64Array(0);
  slope: Float64Array = new Float64Array(0);
  /** The point at which an arc rests, or at which its piece begins if it is on the tree. */
  point: Int32Array = new Int32Array(0);

  flowRounder = 0;
  costRounder = 0;
  /** No path costs more than this. */
  priceReach = 0;
  private endOfSide: Int32Array = new Int32Array(0);

  load(problem: FlowProblem): void {
    this.chooseGrids(problem);
    this.roundPieces(problem);
    this.listEnds(problem);
  }

  nodeAt(end: number): number {
    return this.neighbour[this.endOfSide[this.side[end] ^ 1]];
  }

  /** The piece into which a resting arc goes as boxes leave by one of its ends (1), or come in by it (−1). */
  pieceToward(end: number, direction: number): number {
    const side = this.side[end];
    return this.point[side >> 1] - ((side & 1) ^ +(direction < 0));
  }

  /** Takes an arc off the tree, to rest at a point. */
  rest(arc: number, point: number): void {
    const { slope } = this;
    this.point[arc] = point;
    this.setCosts(arc, slope[point], point === this.firstPoint[arc] ? Infinity : -slope[point - 1]);
  }

  /** Puts an arc on the tree, in the piece that begins at a point. */
  release(arc: number, point: number): void {
    this.point[arc] = point;
    this.setCosts(arc, Infinity, Infinity);
  }

  private setCosts(arc: number, forward: number, backward: number): void {
    const { outCost, inCost, endOfSide } = this;
    const atTail = endOfSide[2 * arc];
    const atHead = endOfSide[2 * arc + 1];
    outCost[atTail] = forward;
    inCost[atHead] = forward;
    inCost[atTail] = backward;
    outCost[atHead] = backward;
  }

  private chooseGrids({ nodeCount, arcCount, pieceCount, supply, lowest, slope, upTo }: FlowProblem): void {
    let volume = 0;
    let steepest = 0;
    for (let node = 1; node < nodeCount; node++) volume += Math.abs(supply[node]);
    for (let arc = 0; arc < arcCount; arc++) volume += Math.abs(lowest[arc]);
    for (let piece = 0; piece < pieceCount; piece++) {
      if (upTo[piece] !== Infinity) volume += Math.abs(upTo[piece]);
      const size = Math.abs(slope[piece]);
      if (!(size <= steepest)) steepest = Number.isNaN(size) ? Infinity : size;
    }
    if (!(volume + steepest < 1e100)) throw new RangeError('Supplies, bounds and costs must be finite numbers.');
    this.flowRounder = rounderFor(volume);
    // Prices kept from the last solve stay exact while the grid stays, so it changes only where it must.
    const reach = steepest * nodeCount;
    if (reach > this.priceReach || reach < this.priceReach / 16) {
      this.costRounder = rounderFor(4 * reach);
      this.priceReach = this.costRounder / 12;
    }
  }

  private roundPieces(problem: FlowProblem): void {
    const { arcCount, pieceCount, firstPiece, lowest, upTo, slope: givenSlope } = problem;
    this.firstPoint = withRoom(this.firstPoint, arcCount + 1);
    this.point = withRoom(this.point, arcCount);
    this.level = withRoom(this.level, arcCount + pieceCount);
    this.slope = withRoom(this.slope, arcCount + pieceCount);
    const { firstPoint, level, slope, flowRounder, costRounder } = this;
    let point = 0;
    for (let arc = 0; arc < arcCount; arc++) {
      firstPoint[arc] = point;
      let reached = lowest[arc] + flowRounder - flowRounder;
      let lastSlope = -Infinity;
      level[point] = reached;
      for (let piece = firstPiece[arc], stop = firstPiece[arc + 1]; piece < stop; piece++) {
        const end = upTo[piece] + flowRounder - flowRounder;
        if (end <= reached) continue;
        const cost = givenSlope[piece] + costRounder - costRounder;
        if (cost < lastSlope) throw new RangeError('The slopes of an arc must not fall.');
        // Pieces of one slope are joined.
        if (cost > lastSlope) slope[point++] = cost;
        level[point] = end;
        reached = end;
        lastSlope = cost;
      }
      slope[point++] = Infinity;
    }
    firstPoint[arcCount] = point;
  }

  private listEnds({ nodeCount, arcCount, tail, head }: FlowProblem): void {
    this.firstEnd = withRoom(this.firstEnd, nodeCount + 1);
    this.neighbour = withRoom(this.neighbour, 2 * arcCount);
    this.side = withRoom(this.side, 2 * arcCount);
    this.endOfSide = withRoom(this.endOfSide, 2 * arcCount);
    this.outCost = withRoom(this.outCost, 2 * arcCount);
    this.inCost = withRoom(this.inCost, 2 * arcCount);
    const { firstEnd, neighbour, side, endOfSide } = this;
    firstEnd.fill(0, 0, nodeCount + 1);
    for (let arc = 0; arc < arcCount; arc++) {
      firstEnd[tail[arc]]++;
      firstEnd[head[arc]]++;
    }
    for (let node = 0; node < nodeCount; node++) firstEnd[node + 1] += firstEnd[node];
    for (let arc = arcCount - 1; arc >= 0; arc--) {
      const atTail = --firstEnd[tail[arc]];
      const atHead = --firstEnd[head[arc]];
      neighbour[atTail] = head[arc];
      neighbour[atHead] = tail[arc];
      side[atTail] = 2 * arc;
      side[atHead] = 2 * arc + 1;
      endOfSide[2 * arc] = atTail;
      endOfSide[2 * arc + 1] = atHead;
    }
  }
}
