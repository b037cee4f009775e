// What a pool's stock at a port costs in one period, once the moves are made and before the exports leave.
import type { Piece } from '../linear/programme.js';
import { KNOTS } from '../look-ahead/stock-curve.js';
import type { Pool } from './pool.js';

const centreOf = ({ exports, safetyStock }: Pool, cell: number): number =>
  exports[cell] + safetyStock[cell % safetyStock.length];

/** @param most where the last piece ends */
export function stockPieces(pool: Pool, cell: number, most: number): Piece[] {
  const slopes = pool.slopes[cell % pool.codes.length];
  const centre = centreOf(pool, cell);
  return Array.from(slopes, (slope, piece) => [
    slope,
    piece < slopes.length - 1 ? centre + KNOTS[piece] * pool.deviation[cell] : most,
  ]);
}

/** Holding and leasing together. From the last knot on there is only holding. */
export function stockCost(pool: Pool, cell: number, stock: number): number {
  const port = cell % pool.codes.length;
  const [slopes, deviation] = [pool.slopes[port], pool.deviation[cell]];
  const spare = stock - centreOf(pool, cell);
  const holding = slopes[slopes.length - 1];
  let cost = holding * spare;
  for (let piece = slopes.length - 2; piece >= 0 && spare < KNOTS[piece] * deviation; piece--) {
    const from = piece > 0 ? Math.max(spare, KNOTS[piece - 1] * deviation) : spare;
    cost += (holding - slopes[piece]) * (KNOTS[piece] * deviation - from);
  }
  return cost;
}

/** The part of `stockCost` that is leasing. */
export function leasingCostOf(pool: Pool, cell: number, stock: number): number {
  const port = cell % pool.codes.length;
  const [holding, leasing] = [pool.holdingCost[port], -pool.slopes[port][0]];
  if (leasing <= 0) return 0;
  return (leasing * (stockCost(pool, cell, stock) - holding * (stock - centreOf(pool, cell)))) / (holding + leasing);
}

/** The stock after the exports at which one more box costs as much as it saves. */
export function targetOf(pool: Pool, cell: number): number {
  const port = cell % pool.codes.length;
  const lastFalling = pool.slopes[port].findLastIndex((slope) => slope < 0);
  return Math.max(0, pool.safetyStock[port] + KNOTS[Math.max(0, lastFalling)] * pool.deviation[cell]);
}
