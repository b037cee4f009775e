import { withRoom } from './growing.js';

/** The node that every problem begins with. Its price is 0, and it takes up whatever the other supplies leave. */
export const ROOT = 0;

/**
 * A minimum-cost flow problem whose arcs have convex, piecewise linear costs. An arc's flow starts at `lowest`, and
 * each of its pieces takes it on to `upTo` at `slope` a box. The arrays may be longer than the counts: they are kept
 * by `clear`, so that writing a problem of the same size again allocates nothing.
 */
export class FlowProblem {
  nodeCount = 1;
  arcCount = 0;
  pieceCount = 0;
  /** Below zero, a demand. */
  supply: Float64Array = new Float64Array(1);
  tail: Int32Array = new Int32Array(0);
  head: Int32Array = new Int32Array(0);
  lowest: Float64Array = new Float64Array(0);
  /** An arc's pieces end where the next arc's begin. */
  firstPiece: Int32Array = new Int32Array(1);
  slope: Float64Array = new Float64Array(0);
  upTo: Float64Array = new Float64Array(0);

  clear(): void {
    this.nodeCount = 1;
    this.arcCount = 0;
    this.pieceCount = 0;
  }

  addNode(supply: number): number {
    if (this.nodeCount === this.supply.length) this.supply = withRoom(this.supply, this.nodeCount + 1);
    this.supply[this.nodeCount] = supply;
    return this.nodeCount++;
  }

  addArc(tail: number, head: number, cost: number, capacity: number = Infinity): number {
    const arc = this.addConvexArc(tail, head, 0);
    this.addPiece(cost, capacity);
    return arc;
  }

  /** An arc whose flow is fixed at `lowest`, until `addPiece` lets it rise. */
  addConvexArc(tail: number, head: number, lowest: number): number {
    const arc = this.arcCount++;
    if (arc === this.tail.length) this.growArcs();
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.lowest[arc] = lowest;
    this.firstPiece[arc + 1] = this.pieceCount;
    return arc;
  }

  /** Extends the last arc. Slopes must not fall. A piece that ends no higher than the arc reaches already is empty. */
  addPiece(slope: number, upTo: number): void {
    const piece = this.pieceCount++;
    if (piece === this.slope.length) this.growPieces();
    this.slope[piece] = slope;
    this.upTo[piece] = upTo;
    this.firstPiece[this.arcCount] = piece + 1;
  }

  /** What the flows cost, each counted from its arc's `lowest`. */
  costOf(flow: Float64Array): number {
    let cost = 0;
    for (let arc = 0; arc < this.arcCount; arc++) {
      let reached = this.lowest[arc];
      for (let piece = this.firstPiece[arc]; piece < this.firstPiece[arc + 1]; piece++) {
        const end = Math.max(reached, Math.min(this.upTo[piece], flow[arc]));
        cost += this.slope[piece] * (end - reached);
        reached = end;
      }
    }
    return cost;
  }

  private growArcs(): void {
    this.tail = withRoom(this.tail, this.arcCount);
    this.head = withRoom(this.head, this.arcCount);
    this.lowest = withRoom(this.lowest, this.arcCount);
    this.firstPiece = withRoom(this.firstPiece, this.tail.length + 1);
  }

  private growPieces(): void {
    this.slope = withRoom(this.slope, this.pieceCount);
    this.upTo = withRoom(this.upTo, this.pieceCount);
  }
}
