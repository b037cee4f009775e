/**
 * A linear programme with convex, piecewise linear costs:
 *
 *     minimize Σ c_j(x_j)   subject to   A x = b,   lower ≤ x ≤ upper,
 *
 * whose dual asks for a price y on every row, such that each variable's worth a_jᵀ y is a slope of c_j at x_j.
 *
 * The method is a dual simplex, as in flow/simplex.ts but with a factorized basis in place of a tree. The prices say
 * where each variable may lie: in the piece whose slope is its worth, or else at the one point where the slopes pass
 * it. The variables outside the basis lie there. A pivot takes one in the basis that does not, and shifts the prices
 * until another can take up its excess. Narrower pieces that it passes on the way are filled.
 *
 * Every variable is bounded, so any prices with any basis are a valid start, and a solve goes on from the last after
 * any change of bounds or targets. It takes about as many pivots as the change alters moves. A pivot costs what the
 * rows that it reprices hold of the shortlist (kernel/shortlist.as.ts), and no more. The work is done by kernel/, in
 * AssemblyScript.
 *
 * It does not guard against cycles: the caller settles ties by small costs. It throws after too many pivots, and where
 * rounding has made the basis singular.
 *
 * Sources: Koberstein, The dual simplex method (thesis, 2005), for the method; Fourer, A simplex algorithm for
 * piecewise-linear programming (1985); Forrest and Goldfarb, Steepest-edge simplex algorithms for linear programming
 * (1992); Harris, Pivot selection methods of the Devex LP code (1973), for the choice among near ties.
 */
import { BINARY } from './generated/binary.js';
import type { Entry, Programme, Tolerances } from './programme.js';
import { Spares } from './spares.js';

const MOST_PIVOTS_A_ROW = 50;

/** Where a solve starts. It is plain data. */
export interface Vertex {
  basis: Int32Array;
  prices: Float64Array;
  /** By variable. Where the prices leave a choice, it lies nearest to its value here. */
  values?: Float64Array;
  /** In the order of `basis`. */
  weights?: Float64Array;
}

export interface Snapshot {
  values: Float64Array;
  restore(): void;
}

/** In the order of the kernel's `Outcome`. */
const OUTCOMES = ['solved', 'unfinished', 'infeasible', 'singular'] as const;

type Ints = 'start' | 'index' | 'firstPoint' | 'listed';
type Floats = 'entry' | 'level' | 'slope' | 'target' | 'value' | 'price' | 'listedWeight';

/** An array's value is its address. */
interface Kernel extends Record<Ints | Floats | 'pivots' | 'matricesStart' | 'used', { value: number }> {
  memory: WebAssembly.Memory;
  reserve(rows: number, variables: number, entries: number, points: number): void;
  setTolerances(quantity: number, price: number): void;
  begin(): number;
  weighAll(): void;
  restrict(variable: number, least: number, most: number): void;
  addToTarget(row: number, quantity: number): void;
  advance(): number;
  refresh(): void;
  listBasis(): void;
  tidy(): number;
  stateEnd(): number;
  resume(end: number): void;
}

const KERNEL = new WebAssembly.Module(BINARY);
const kernels = new Spares<Kernel>(({ memory }) => memory.buffer.byteLength);
const copies = new Spares<Uint8Array>(({ length }) => length);
/** So that a copy also serves for a snapshot that is a little larger. */
const ROOM_TO_SPARE = 1.2;

function throwIfSingular(isRegular: number | boolean): void {
  if (!isRegular) throw new Error('The basis is singular.');
}

/** It and its snapshots must not be used across an `await`, after which their memory serves others. */
export class DualSimplex {
  /** Called after every hundred pivots or so. */
  onProgress: (() => void) | null = null;

  private readonly kernel = kernels.borrow(0, () => new WebAssembly.Instance(KERNEL).exports as unknown as Kernel);
  private readonly rowCount: number;
  private readonly variableCount: number;
  private view: Float64Array = new Float64Array(0);

  constructor({ target, columns, curves }: Programme, start: Vertex, tolerances: Tolerances) {
    const { kernel } = this;
    [this.rowCount, this.variableCount] = [target.length, curves.firstPoint.length - 1];
    kernel.reserve(this.rowCount, this.variableCount, columns.index.length, curves.level.length);
    kernel.setTolerances(tolerances.quantity, tolerances.price);
    const ints = { start: columns.start, index: columns.index, firstPoint: curves.firstPoint, listed: start.basis };
    for (const [name, values] of Object.entries(ints)) this.ints(name as Ints, values.length).set(values);
    const floats = { entry: columns.entry, level: curves.level, slope: curves.slope, target, price: start.prices };
    for (const [name, values] of Object.entries(floats)) this.floats(name as Floats, values.length).set(values);
    this.values.fill(0).set(start.values ?? []);
    this.floats('listedWeight', this.rowCount).set(start.weights ?? []);
    throwIfSingular(kernel.begin());
    if (!start.weights) kernel.weighAll();
  }

  /** Since it was made. */
  get pivots(): number {
    return this.kernel.pivots.value;
  }

  /** By variable. After a solve, the optimum. Ask again after a solve or a snapshot, which may move the memory. */
  get values(): Float64Array {
    if (this.view.length === 0) this.view = this.floats('value', this.variableCount);
    return this.view;
  }

  /** As short-lived as `values`. */
  get vertex(): Required<Vertex> {
    this.kernel.listBasis();
    return {
      basis: this.ints('listed', this.rowCount),
      prices: this.floats('price', this.rowCount),
      values: this.values,
      weights: this.floats('listedWeight', this.rowCount),
    };
  }

  /** Narrows a variable's bounds. Where they would cross, the old one holds. */
  restrict(variable: number, least: number, most: number): void {
    this.kernel.restrict(variable, least, most);
  }

  /** Adds a column whose quantity is fixed. */
  impose(entries: Entry[], quantity: number): void {
    for (const [row, coefficient] of entries) this.kernel.addToTarget(row, -coefficient * quantity);
  }

  /** Returns false if nothing meets the rows and bounds. It must then be restored from a snapshot. */
  solve(): boolean {
    const most = this.pivots + MOST_PIVOTS_A_ROW * this.rowCount;
    while (this.pivots <= most) {
      const outcome = OUTCOMES[this.kernel.advance()];
      throwIfSingular(outcome !== 'singular');
      if (outcome !== 'unfinished') return outcome === 'solved';
      this.onProgress?.();
    }
    throw new Error('The simplex does not come to an end.');
  }

  /** Works the worths and the basis's values out anew, which rids them of the rounding of many pivots. */
  refresh(): void {
    this.kernel.refresh();
  }

  /** Of a solved programme. It can be restored any number of times. */
  snapshot(): Snapshot {
    const { kernel } = this;
    throwIfSingular(kernel.tidy());
    const [first, second, end] = [kernel.target.value, kernel.matricesStart.value, kernel.used.value];
    const [stateBytes, allBytes] = [kernel.stateEnd() - first, kernel.stateEnd() - first + end - second];
    const copy = copies.borrow(allBytes, () => new Uint8Array(ROOM_TO_SPARE * allBytes));
    const [state, matrices] = [copy.subarray(0, stateBytes), copy.subarray(stateBytes, allBytes)];
    state.set(this.bytes.subarray(first, first + stateBytes));
    matrices.set(this.bytes.subarray(second, end));
    return {
      values: new Float64Array(state.buffer, kernel.value.value - first, this.variableCount),
      restore: (): void => {
        this.bytes.set(state, first);
        this.bytes.set(matrices, second);
        kernel.resume(end);
      },
    };
  }

  private get bytes(): Uint8Array {
    return new Uint8Array(this.kernel.memory.buffer);
  }

  private ints(name: Ints, length: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel[name].value, length);
  }

  private floats(name: Floats, length: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, this.kernel[name].value, length);
  }
}
