/**
 * The search for the tightest edge across a cut, which is most of a pivot's work. It scans whole rows of gains with a
 * SIMD kernel; a port that may not be the far end of the edge has the price ∞, so the scan needs no list of ports.
 *
 * A thread has one such work area. A solver fills it at the start of each solve, and keeps nothing in it.
 */
import { LIMITS } from '../limits.js';
import { LINE_BYTES, reserve, tightestEntry } from '../simd/kernels.js';
import { type BasisTree, DEFICIT, SURPLUS } from './basis-tree.js';
import type { Gains } from './gains.js';

const PORTS_PER_LINE = LINE_BYTES / 8;
const widthFor = (portCount: number): number => Math.ceil(portCount / PORTS_PER_LINE) * PORTS_PER_LINE;
const WIDEST = widthFor(LIMITS.ports);

const rows = reserve(Int32Array, WIDEST);
const rowPrices = reserve(Float64Array, WIDEST);
/** Deficit, idle and surplus ports' prices, one block each, so that a port's side (−1, 0 or 1) picks its block. */
const columnPrices = reserve(Float64Array, 3 * WIDEST);
const matrix = reserve(Float64Array, 2 * WIDEST * WIDEST);
const [ROWS, ROW_PRICES, COLUMN_PRICES, MATRIX] = [rows, rowPrices, columnPrices, matrix].map(
  (view) => view.byteOffset,
);

let loaded: Gains | undefined;

function load(gains: Gains): void {
  const { portCount } = gains;
  const width = widthFor(portCount);
  for (let row = 0; row < 2 * portCount; row++) {
    matrix.set(gains.matrix.subarray(row * portCount, (row + 1) * portCount), row * width);
  }
  columnPrices.fill(Infinity);
  loaded = gains;
}

const blockOf = (side: number): number => (side + 1) * WIDEST;

export class Pricing {
  /** The ends of the edge that the last search found. */
  inside = 0;
  outside = 0;
  private readonly rowLength: number;
  private readonly others: Int16Array;

  constructor(
    private readonly gains: Gains,
    private readonly tree: BasisTree,
    private readonly side: Int8Array,
    private readonly price: Float64Array,
  ) {
    this.rowLength = 8 * widthFor(gains.portCount);
    this.others = new Int16Array(gains.portCount);
  }

  begin(): void {
    const { gains, side, price } = this;
    if (gains !== loaded) load(gains);
    for (let port = 0; port < side.length; port++) {
      columnPrices[blockOf(DEFICIT) + port] = Infinity;
      columnPrices[blockOf(SURPLUS) + port] = Infinity;
      columnPrices[blockOf(side[port]) + port] = price[port];
    }
  }

  /**
   * Finds the edge with the least slack from a port on `seekingSide` in a subtree to the root or a port outside.
   * Follow it with `shiftPrices`.
   * @param members the subtree's ports, its top first
   */
  findTightestEdge(members: Int16Array, memberCount: number, seekingSide: number): void {
    const { tree, others } = this;
    const seekers = blockOf(seekingSide);
    let slackToRoot = Infinity;
    for (let index = 0; index < memberCount; index++) {
      if (columnPrices[seekers + members[index]] >= slackToRoot) continue;
      this.inside = members[index];
      slackToRoot = columnPrices[seekers + members[index]];
    }
    this.outside = tree.root;

    // Rows cost more than columns, so they are taken from the smaller part of the tree.
    const fromInside = 2 * memberCount <= tree.root;
    const count = fromInside ? memberCount : tree.listOutside(members[0], others);
    const entry = this.scan(fromInside ? members : others, count, fromInside ? seekingSide : -seekingSide, slackToRoot);
    if (!fromInside) this.shiftPrices(others, count, 0);
    if (entry < 0) return;
    this.inside = fromInside ? entry >> 16 : entry & 0xffff;
    this.outside = fromInside ? entry & 0xffff : entry >> 16;
  }

  /** Lowers the surplus ports' prices and raises the deficit ports' by `shift`, which keeps the edges between them tight. */
  shiftPrices(ports: Int16Array, count: number, shift: number): void {
    const { side, price } = this;
    for (let index = 0; index < count; index++) {
      const port = ports[index];
      const portSide = side[port];
      const shifted = price[port] - shift * portSide;
      price[port] = shifted;
      columnPrices[blockOf(portSide) + port] = shifted;
    }
  }

  /** Leaves the columns of `ports` closed. */
  private scan(ports: Int16Array, count: number, rowSide: number, limit: number): number {
    const { side, price, rowLength } = this;
    const columns = blockOf(-rowSide);
    let rowCount = 0;
    for (let index = 0; index < count; index++) {
      const port = ports[index];
      columnPrices[columns + port] = Infinity;
      rows[rowCount] = port;
      rowPrices[rowCount] = price[port];
      rowCount += (1 + side[port] * rowSide) >> 1;
    }
    const firstRow = MATRIX + ((1 - rowSide) >> 1) * side.length * rowLength;
    return tightestEntry(firstRow, rowLength, COLUMN_PRICES + 8 * columns, ROWS, ROW_PRICES, rowCount, limit);
  }
}
