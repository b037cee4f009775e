/**
 * For each port, the expected shortage E (η − y)⁺ as a function of its stock y, in pieces of cubics on an even grid.
 * Its slope is F(y) − 1, so one look-up gives both the expected cost of a period and its derivative (19).
 * Normal ports share one table of the standard normal, good to 1e-10.
 */
import { sharedFloats, shareFloats, shareInts, sum } from '../arrays.js';
import { normalExcess, normalTail } from './special-functions.js';

/** Chances on the points `origin + index · step`. */
export interface GridLaw {
  origin: number;
  step: number;
  chances: Float64Array;
}

export type NeedLaw = GridLaw | { mean: number; sd: number };

export interface ShortageTables {
  mean: Float64Array;
  origin: Float64Array;
  step: Float64Array;
  firstCell: Int32Array;
  cellCount: Int32Array;
  /** Four a cell, lowest power first, with both stock and shortage measured in steps. */
  coefficients: Float64Array;
}

const NORMAL_REACH = 8;
const NORMAL_CELLS_PER_SD = 64;
const NORMAL_CELLS = 2 * NORMAL_REACH * NORMAL_CELLS_PER_SD;

function writeNormalCells(coefficients: Float64Array): void {
  for (let cell = 0; cell < NORMAL_CELLS; cell++) {
    const left = cell / NORMAL_CELLS_PER_SD - NORMAL_REACH;
    const right = left + 1 / NORMAL_CELLS_PER_SD;
    const start = normalExcess(left) * NORMAL_CELLS_PER_SD;
    const rise = normalExcess(right) * NORMAL_CELLS_PER_SD - start;
    const [leftSlope, rightSlope] = [-normalTail(left), -normalTail(right)];
    coefficients.set(
      [start, leftSlope, 3 * rise - 2 * leftSlope - rightSlope, leftSlope + rightSlope - 2 * rise],
      4 * cell,
    );
  }
}

function writeGridCells(coefficients: Float64Array, firstCell: number, { chances }: GridLaw): void {
  let tail = 0;
  let shortage = 0;
  for (let cell = chances.length - 2; cell >= 0; cell--) {
    tail += chances[cell + 1];
    shortage += tail;
    coefficients[4 * (firstCell + cell)] = shortage;
    coefficients[4 * (firstCell + cell) + 1] = -tail;
  }
}

export function tabulateShortage(laws: NeedLaw[]): ShortageTables {
  const gridCells = sum(laws.map((law) => ('chances' in law ? law.chances.length : 0)));
  const coefficients = sharedFloats(4 * (NORMAL_CELLS + gridCells));
  writeNormalCells(coefficients);

  let nextCell = NORMAL_CELLS;
  const rows = laws.map((law) => {
    if ('chances' in law) {
      const firstCell = nextCell;
      nextCell += law.chances.length;
      writeGridCells(coefficients, firstCell, law);
      const mean = law.origin + law.step * coefficients[4 * firstCell];
      return { mean, origin: law.origin, step: law.step, firstCell, cellCount: law.chances.length - 1 };
    }
    const { mean, sd } = law;
    if (sd === 0) return { mean, origin: mean, step: 1, firstCell: 0, cellCount: 0 };
    const step = sd / NORMAL_CELLS_PER_SD;
    return { mean, origin: mean - NORMAL_REACH * sd, step, firstCell: 0, cellCount: NORMAL_CELLS };
  });
  return {
    mean: shareFloats(rows.map((row) => row.mean)),
    origin: shareFloats(rows.map((row) => row.origin)),
    step: shareFloats(rows.map((row) => row.step)),
    firstCell: shareInts(rows.map((row) => row.firstCell)),
    cellCount: shareInts(rows.map((row) => row.cellCount)),
    coefficients,
  };
}

/** What prices a port's stock: its unit costs, and the law of what it will need. */
export interface StockCosts {
  holdingCost: Float64Array;
  leasingCost: Float64Array;
  shortage: ShortageTables;
}

/** The expected holding and leasing cost at one port. Its derivative goes to `slopes[slot]`. */
export function expectedPortCost(
  { holdingCost, leasingCost, shortage }: StockCosts,
  port: number,
  stock: number,
  slopes: Float64Array,
  slot: number,
): number {
  const spare = stock - shortage.mean[port];
  const position = (stock - shortage.origin[port]) / shortage.step[port];
  if (position < 0) {
    slopes[slot] = -leasingCost[port];
    return -leasingCost[port] * spare;
  }
  if (position >= shortage.cellCount[port]) {
    slopes[slot] = holdingCost[port];
    return holdingCost[port] * spare;
  }
  const { coefficients } = shortage;
  const cell = position | 0;
  const within = position - cell;
  const first = 4 * (shortage.firstCell[port] + cell);
  const linear = coefficients[first + 1];
  const square = coefficients[first + 2];
  const cubic = coefficients[first + 3];
  const bothCosts = holdingCost[port] + leasingCost[port];
  slopes[slot] = holdingCost[port] + bothCosts * (linear + within * (2 * square + 3 * within * cubic));
  const short = coefficients[first] + within * (linear + within * (square + within * cubic));
  return holdingCost[port] * spare + bothCosts * short * shortage.step[port];
}

/** The same over all ports, with the derivatives from `slopes[offset]` on. */
export function expectedStockCost(
  costs: StockCosts,
  stock: Float64Array,
  slopes: Float64Array,
  offset: number,
): number {
  let total = 0;
  for (let port = 0; port < stock.length; port++) {
    total += expectedPortCost(costs, port, stock[port], slopes, offset + port);
  }
  return total;
}
