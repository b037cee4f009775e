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
 * cut is worth using, and swaps the two. Narrower pieces that it passes on the way are filled (see kernel/ratio-test.as.ts).
 *
 * Each solve starts from the last one's prices and tree, whatever has changed since. New supplies and bounds leave
 * the prices feasible. New costs may not: then they are lowered by Bellman–Ford. Tree arcs that no longer fit the
 * prices are cut, and new arcs that fit them are taken in. A node that the tree then does not reach hangs loose from
 * the root until a pivot finds it an arc.
 *
 * A solve costs O(pieces) to begin, and a pivot the arcs at its subtree plus the depth of the tree. No array is
 * allocated unless the problem is larger than any before it. The work is done by kernel/, in AssemblyScript, where it
 * takes little over half the time.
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
import { BINARY } from './generated/binary.js';
import { withRoom } from './growing.js';
import type { FlowProblem } from './problem.js';

/** `unbounded`: a cycle of arcs without limit costs less than nothing. */
export type FlowStatus = 'optimal' | 'infeasible' | 'unbounded';

/** The link of a node that hangs from the root by no arc. */
export const LOOSE = -1;

/** In the order of the kernel's `Outcome`. */
const OUTCOMES = ['optimal', 'infeasible', 'unbounded', 'not convex'] as const;

type Given = 'supply' | 'tail' | 'head' | 'lowest' | 'firstPiece' | 'slope' | 'upTo';
type ArrayName = Given | 'price' | 'flow' | 'isBasic' | 'parent' | 'link' | 'members';
type Values = Float64Array | Int32Array | Uint8Array;

/** An array's value is its address. */
interface Kernel extends Record<ArrayName | 'pivots', { value: number }> {
  memory: WebAssembly.Memory;
  reserve(nodes: number, arcs: number, pieces: number): void;
  solve(flowRounder: number, costRounder: number, priceReach: number, stallsBeforeBland: number): number;
}

// It keeps nothing between solves, so a thread's solvers share one.
const kernel = new WebAssembly.Instance(new WebAssembly.Module(BINARY)).exports as unknown as Kernel;

function copyIn(name: ArrayName, values: Values, length: number): void {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, length * values.BYTES_PER_ELEMENT);
  new Uint8Array(kernel.memory.buffer).set(bytes, kernel[name].value);
}

/** Into `values`, or a larger array of their kind. */
function copyOut<Kept extends Values>(name: ArrayName, values: Kept, length: number): Kept {
  const kept = withRoom(values, length);
  new Uint8Array(kept.buffer).set(
    new Uint8Array(kernel.memory.buffer, kernel[name].value, length * kept.BYTES_PER_ELEMENT),
  );
  return kept;
}

/** Adding and taking away this number leaves a multiple of a power of two, in which sums up to `reach` are exact. */
const rounderFor = (reach: number): number => 3 * 2 ** Math.ceil(Math.log2(reach + 1e-100));

/** All supplies and bounds together, and the highest cost. */
function sizeOf(problem: FlowProblem): { volume: number; steepest: number } {
  const { nodeCount, arcCount, pieceCount, supply, lowest, slope, upTo } = problem;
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
  return { volume, steepest };
}

export class NetworkSimplex {
  /** By arc. */
  flow: Float64Array = new Float64Array(0);
  /** By node: what one more box there would save. */
  price: Float64Array = new Float64Array(0);
  /** By arc: 1 on the tree. */
  isBasic: Uint8Array = new Uint8Array(0);
  /** By node. A link is 2 · arc where the node is the arc's tail, one more where it is the head, or `LOOSE`. */
  readonly tree: Record<'parent' | 'link', Int32Array> = { parent: new Int32Array(0), link: new Int32Array(0) };
  /** How many the last solve took. */
  pivots = 0;

  private order: Int32Array = new Int32Array(0);
  /** How much of `price`, and of `flow` and `isBasic`, is left from the last solve. */
  private knownNodes = 0;
  private knownArcs = 0;
  private costRounder = 0;
  /** No path costs more than this. */
  private priceReach = 0;

  constructor(private readonly stallsBeforeBland?: number) {}

  solve(problem: FlowProblem): FlowStatus {
    const { volume, steepest } = sizeOf(problem);
    this.chooseCostGrid(steepest * problem.nodeCount);
    this.handOver(problem);
    const stalls = this.stallsBeforeBland ?? 10 * problem.nodeCount + 100;
    const outcome = OUTCOMES[kernel.solve(rounderFor(volume), this.costRounder, this.priceReach, stalls)];
    if (outcome === 'not convex') throw new RangeError('The slopes of an arc must not fall.');
    if (outcome === 'unbounded') this.forget(this.knownNodes, this.knownArcs);
    else this.takeBack(problem);
    return outcome;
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
    return this.order;
  }

  /** Prices kept from the last solve stay exact while the grid stays, so it changes only where it must. */
  private chooseCostGrid(reach: number): void {
    if (reach <= this.priceReach && reach >= this.priceReach / 16) return;
    this.costRounder = rounderFor(4 * reach);
    this.priceReach = this.costRounder / 12;
  }

  private handOver(problem: FlowProblem): void {
    const { nodeCount, arcCount, pieceCount } = problem;
    this.price = withRoom(this.price, nodeCount).fill(0, this.knownNodes, nodeCount);
    this.flow = withRoom(this.flow, arcCount).fill(0, this.knownArcs, arcCount);
    this.isBasic = withRoom(this.isBasic, arcCount).fill(1, this.knownArcs, arcCount);
    this.knownNodes = nodeCount;
    this.knownArcs = arcCount;
    kernel.reserve(nodeCount, arcCount, pieceCount);
    copyIn('supply', problem.supply, nodeCount);
    copyIn('tail', problem.tail, arcCount);
    copyIn('head', problem.head, arcCount);
    copyIn('lowest', problem.lowest, arcCount);
    copyIn('firstPiece', problem.firstPiece, arcCount + 1);
    copyIn('slope', problem.slope, pieceCount);
    copyIn('upTo', problem.upTo, pieceCount);
    copyIn('price', this.price, nodeCount);
    copyIn('flow', this.flow, arcCount);
    copyIn('isBasic', this.isBasic, arcCount);
  }

  private takeBack({ nodeCount, arcCount }: FlowProblem): void {
    const { tree } = this;
    this.price = copyOut('price', this.price, nodeCount);
    this.flow = copyOut('flow', this.flow, arcCount);
    this.isBasic = copyOut('isBasic', this.isBasic, arcCount);
    tree.parent = copyOut('parent', tree.parent, nodeCount);
    tree.link = copyOut('link', tree.link, nodeCount);
    this.order = copyOut('members', this.order, nodeCount);
    this.pivots = kernel.pivots.value;
  }
}
