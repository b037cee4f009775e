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
 * rows that it reprices hold of the shortlist (shortlist.ts), and no more.
 *
 * It does not guard against cycles: the caller settles ties by small costs. It throws after too many pivots, and where
 * rounding has made the basis singular.
 *
 * Sources: Koberstein, The dual simplex method (thesis, 2005), for the method; Fourer, A simplex algorithm for
 * piecewise-linear programming (1985); Forrest and Goldfarb, Steepest-edge simplex algorithms for linear programming
 * (1992); Harris, Pivot selection methods of the Devex LP code (1973), for the choice among near ties.
 */
import { Factors } from './factors.js';
import type { Entry, Programme, Tolerances } from './programme.js';
import { RatioTest } from './ratio-test.js';
import { type Shortlist, shortlistOf } from './shortlist.js';
import { SparseVector } from './sparse-vector.js';
import { Variables } from './variables.js';

/** A snapshot with more would slow every solve that starts from it. */
const UPDATES_TO_KEEP = 20;
/** The shortlist's length, beside the basis, and how long it serves. */
const LISTED_A_ROW = 2;
const PIVOTS_TO_RELIST = 150;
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

export class DualSimplex {
  /** Since it was made. */
  pivots = 0;
  /** Called after every hundred pivots or so. */
  onProgress: (() => void) | null = null;

  private readonly variables: Variables;
  private readonly target: Float64Array;
  private readonly prices: Float64Array;
  private factors: Factors;
  private shortlist: Shortlist;
  /** By variable: 1 once it was missed on the shortlist. It then stays on, so that this cannot recur without end. */
  private readonly isPinned: Uint8Array;
  /** The variable at each place, and each variable's place or −1. */
  private readonly basis: Int32Array;
  private readonly placeOf: Int32Array;
  /** By place, its variable's squared excess, and the squared length of its row of B⁻¹. */
  private readonly squares: Float64Array;
  private readonly weights: Float64Array;
  /** Every place whose variable is out of place, and some whose variable was. */
  private readonly suspects: number[] = [];
  private readonly isSuspect: Uint8Array;

  /** What the basis has yet to make up for. */
  private readonly pending: SparseVector;
  private readonly inverseRow: SparseVector;
  private readonly column: SparseVector;
  private readonly overlap: SparseVector;
  private readonly ratioTest: RatioTest;

  constructor(
    private readonly programme: Programme,
    start: Vertex,
    private readonly tolerances: Tolerances,
  ) {
    const [rowCount, count] = [programme.target.length, programme.curves.firstPoint.length - 1];
    this.variables = new Variables(programme.curves, tolerances.price);
    if (start.values) this.variables.value.set(start.values);
    this.target = programme.target.slice();
    this.prices = start.prices.slice();
    this.weights = start.weights?.slice() ?? new Float64Array(rowCount).fill(1);
    this.factors = new Factors(programme.columns, start.basis);
    this.basis = new Int32Array(rowCount);
    this.placeOf = new Int32Array(count).fill(-1);
    for (const [place, variable] of start.basis.entries()) this.placeOf[variable] = place;
    this.squares = new Float64Array(rowCount);
    this.isSuspect = new Uint8Array(rowCount);
    [this.pending, this.inverseRow, this.column, this.overlap] = [0, 1, 2, 3].map(() => new SparseVector(rowCount));
    this.isPinned = new Uint8Array(count);
    this.ratioTest = new RatioTest(this.variables, tolerances, (variable, change) =>
      this.addColumn(this.pending, variable, -change),
    );
    this.shortlist = { rows: programme.rows, others: new Int32Array(0) };
    this.adoptFactors();
    this.refresh();
  }

  /** By variable. After a solve, the optimum. */
  get values(): Float64Array {
    return this.variables.value;
  }

  get vertex(): Required<Vertex> {
    return { basis: this.basis, prices: this.prices, values: this.values, weights: this.weights };
  }

  /** Narrows a variable's bounds. Where they would cross, the old one holds. */
  restrict(variable: number, least: number, most: number): void {
    const { lower, upper, value } = this.variables;
    lower[variable] = Math.min(upper[variable], Math.max(lower[variable], least));
    upper[variable] = Math.max(lower[variable], Math.min(upper[variable], most));
    const [place, before] = [this.placeOf[variable], value[variable]];
    this.variables.settle(variable, place >= 0);
    if (place >= 0) this.check(place);
    else if (value[variable] !== before) this.addColumn(this.pending, variable, before - value[variable]);
  }

  /** Adds a column whose quantity is fixed. */
  impose(entries: Entry[], quantity: number): void {
    for (const [row, coefficient] of entries) {
      this.target[row] -= coefficient * quantity;
      this.pending.add(this.factors.placeOfRow[row], -coefficient * quantity);
    }
  }

  /** Returns false if nothing meets the rows and bounds. It must then be restored from a snapshot. */
  solve(): boolean {
    this.catchUp(-1);
    const most = this.pivots + MOST_PIVOTS_A_ROW * this.basis.length;
    for (let sinceListing = 0; ; ) {
      const place = this.steepestExcess();
      if (place < 0 && !this.priceOthers()) return true;
      if (place < 0) continue;
      if (!this.pivot(place)) {
        if (this.shortlist.others.length === 0) return false;
        this.isPinned.fill(1);
        this.refresh();
      }
      if (++this.pivots > most) throw new Error('The simplex does not come to an end.');
      if (this.factors.isStale) this.refactor();
      if (++sinceListing % PIVOTS_TO_RELIST === 0) this.priceOthers(true);
    }
  }

  /** Works the worths and the basis's values out anew, which rids them of the rounding of many pivots. */
  refresh(): void {
    const { variables, prices, placeOf, pending } = this;
    const { start, index, entry } = this.programme.columns;
    pending.gather();
    pending.clear();
    for (let row = 0; row < prices.length; row++) pending.add(this.factors.placeOfRow[row], this.target[row]);
    for (let variable = 0; variable < placeOf.length; variable++) {
      let worth = 0;
      for (let at = start[variable]; at < start[variable + 1]; at++) worth += entry[at] * prices[index[at]];
      variables.worth[variable] = worth;
      variables.settle(variable, placeOf[variable] >= 0);
      if (variables.value[variable] !== 0) this.addColumn(pending, variable, -variables.value[variable]);
    }
    this.catchUp(-1);
    for (let place = 0; place < prices.length; place++) this.check(place);
    this.relist();
  }

  /** Of a solved programme. It can be restored any number of times, until an earlier one is. */
  snapshot(): Snapshot {
    if (this.factors.updates.length > UPDATES_TO_KEEP) this.refactor();
    const { factors, variables, shortlist } = this;
    const updateCount = factors.updates.length;
    const arrays = [
      ...variables.arrays,
      this.weights,
      this.placeOf,
      this.basis,
      this.prices,
      this.target,
      this.isPinned,
    ];
    const copies = arrays.map((array) => array.slice());
    return {
      values: copies[arrays.indexOf(variables.value)] as Float64Array,
      restore: (): void => {
        for (const [at, array] of arrays.entries()) array.set(copies[at]);
        this.squares.fill(0);
        this.factors = factors;
        this.shortlist = shortlist;
        factors.updates.length = updateCount;
        this.pending.gather();
        this.pending.clear();
      },
    };
  }

  /** Brings the worths of the variables off the shortlist up to date. Returns whether any of them has moved. */
  private priceOthers(relists = false): boolean {
    const { variables, prices } = this;
    const { others } = this.shortlist;
    const { start, index, entry } = this.programme.columns;
    const { worth, value, slopeAbove, slopeBelow } = variables;
    const tolerance = this.tolerances.price;
    let hasMoved = false;
    for (let rank = 0; rank < others.length; rank++) {
      const variable = others[rank];
      let sum = 0;
      for (let at = start[variable], end = start[variable + 1]; at < end; at++) sum += entry[at] * prices[index[at]];
      worth[variable] = sum;
      if (sum <= slopeAbove[variable] + tolerance && sum >= slopeBelow[variable] - tolerance) continue;
      const before = value[variable];
      variables.settle(variable, false);
      this.addColumn(this.pending, variable, before - value[variable]);
      this.isPinned[variable] = 1;
      hasMoved = true;
    }
    if (hasMoved) this.catchUp(-1);
    if (hasMoved || relists) this.relist();
    return hasMoved;
  }

  private relist(): void {
    const { programme, variables, placeOf, isPinned, basis } = this;
    this.shortlist = shortlistOf(programme, variables, placeOf, isPinned, LISTED_A_ROW * basis.length);
  }

  private refactor(): void {
    this.factors = new Factors(this.programme.columns, this.basis);
    this.adoptFactors();
    this.onProgress?.();
  }

  /** The factors put the basis in an order of their own. */
  private adoptFactors(): void {
    const { basis, placeOf, weights } = this;
    const before = weights.slice();
    basis.set(this.factors.basis);
    this.suspects.length = 0;
    this.isSuspect.fill(0);
    for (let place = 0; place < basis.length; place++) {
      weights[place] = before[placeOf[basis[place]]];
      placeOf[basis[place]] = place;
      this.check(place);
    }
  }

  private addColumn(vector: SparseVector, variable: number, times: number): void {
    const { start, index, entry } = this.programme.columns;
    const { placeOfRow } = this.factors;
    for (let at = start[variable]; at < start[variable + 1]; at++) vector.add(placeOfRow[index[at]], times * entry[at]);
  }

  /** Lets the basis make up for what is pending, but for the variable at one place. */
  private catchUp(but: number): void {
    this.factors.solve(this.pending);
    this.addToBasis(this.pending, 1, but);
    this.pending.clear();
  }

  private addToBasis({ values, places, count }: SparseVector, times: number, but: number): void {
    const { value } = this.variables;
    for (let rank = 0; rank < count; rank++) {
      const place = places[rank];
      if (place === but) continue;
      value[this.basis[place]] += times * values[place];
      this.check(place);
    }
  }

  private check(place: number): void {
    const excess = this.variables.excess(this.basis[place]);
    const isOut = Math.abs(excess) > this.tolerances.quantity;
    this.squares[place] = isOut ? excess * excess : 0;
    if (!isOut || this.isSuspect[place] === 1) return;
    this.isSuspect[place] = 1;
    this.suspects.push(place);
  }

  /** The place with the greatest excess² / weight, or −1 if all variables are in place. */
  private steepestExcess(): number {
    const { suspects, squares, weights } = this;
    let steepest = -1;
    let steepness = 0;
    for (let rank = suspects.length - 1; rank >= 0; rank--) {
      const place = suspects[rank];
      if (squares[place] === 0) {
        this.isSuspect[place] = 0;
        suspects[rank] = suspects[suspects.length - 1];
        suspects.pop();
      } else if (squares[place] > steepness * weights[place]) {
        steepest = place;
        steepness = squares[place] / weights[place];
      }
    }
    return steepest;
  }

  /** Returns false if no listed variable can take the excess. */
  private pivot(place: number): boolean {
    const { variables, inverseRow, ratioTest, prices } = this;
    const { rowAt } = this.factors;
    const leaving = this.basis[place];
    const excess = variables.excess(leaving);
    inverseRow.add(place, Math.sign(excess));
    this.factors.solveTransposed(inverseRow);
    variables.rest(leaving, excess > 0 ? variables.high[leaving] : variables.low[leaving]);
    const entering = ratioTest.run(inverseRow, rowAt, this.shortlist.rows, Math.abs(excess));
    const { shift, change } = ratioTest;
    const { values, places, count } = inverseRow;
    for (let rank = 0; rank < count; rank++) prices[rowAt[places[rank]]] += shift * values[places[rank]];
    this.catchUp(place);
    if (entering >= 0) {
      variables.release(entering, change > 0);
      variables.value[entering] += change;
      if (entering !== leaving) this.exchange(place, entering, change);
      this.check(place);
    }
    inverseRow.clear();
    return entering >= 0;
  }

  private exchange(place: number, entering: number, change: number): void {
    const { basis, placeOf, column, factors } = this;
    this.addColumn(column, entering, 1);
    factors.solve(column);
    this.addToBasis(column, -change, place);
    this.reweigh(place);
    factors.replace(place, column);
    column.clear();
    placeOf[basis[place]] = -1;
    placeOf[entering] = place;
    basis[place] = entering;
  }

  private reweigh(place: number): void {
    const { inverseRow, overlap, column, weights } = this;
    let weight = 0;
    for (let rank = 0; rank < inverseRow.count; rank++) {
      const value = inverseRow.values[inverseRow.places[rank]];
      overlap.add(inverseRow.places[rank], value);
      weight += value * value;
    }
    this.factors.solve(overlap);
    // The row carries the sign of the excess, and its overlap with itself shows which.
    const sign = Math.sign(overlap.values[place]);
    const pivot = column.values[place];
    for (let rank = 0; rank < column.count; rank++) {
      const other = column.places[rank];
      const ratio = column.values[other] / pivot;
      const changed = weights[other] + ratio * (ratio * weight - 2 * sign * overlap.values[other]);
      weights[other] = Math.max(changed, 0.1);
    }
    weights[place] = weight / (pivot * pivot);
    overlap.clear();
  }
}
