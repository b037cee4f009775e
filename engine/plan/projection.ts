import { average, indexes } from '../arrays.js';
import type { Network } from '../network/network.js';
import { TransportSolver } from '../transport/solver.js';
import type { Futures } from './futures.js';
import { afterMoves, costOf, dispatch, type Leg, type Position, wholeOffer } from './position.js';
import { PROJECTED_PERIODS, type ProjectedPeriod } from './types.js';

export interface Projection {
  /** By `[port][period]`. */
  periods: ProjectedPeriod[][];
  /** Expected sums over all periods. */
  leasingCost: Float64Array;
  cost: number;
}

/** Less than this below zero is rounding, not a shortage. */
const NOISE = 1e-9;

const tidy = (value: number): number => Math.round(value * 1_000) / 1_000 + 0;

function describe(stocks: Float64Array, position: number): ProjectedPeriod {
  stocks.sort();
  const tenth = Math.floor(stocks.length / 10);
  const firstEnough = stocks.findIndex((stock) => stock > -NOISE);
  return {
    position: tidy(position),
    low: tidy(stocks[tenth]),
    mean: tidy(average(stocks)),
    high: tidy(stocks[stocks.length - 1 - tenth]),
    shortChance: firstEnough < 0 ? 1 : tidy(firstEnough / stocks.length),
  };
}

function receive({ stock, underWay, due }: Position, period: number): void {
  for (let port = 0; port < stock.length; port++) {
    stock[port] += due[period * stock.length + port];
    underWay[port] -= due[period * stock.length + port];
  }
}

function policyMoves(solver: TransportSolver, { stock, underWay, thresholds }: Position): Leg[] {
  solver.solve(stock.map((boxes, port) => wholeOffer(boxes, underWay[port], thresholds[port])));
  return solver.moves();
}

/**
 * Makes `legs` now, and runs every sample through the periods. All samples take a period before any takes the next,
 * since the solver is quickest on offers like its last ones.
 */
export function project(
  network: Network,
  start: Position,
  legs: Leg[],
  { count, exports, returns }: Futures,
  laterMoves: 'policy' | 'none',
): Projection {
  const { portCount, holdingCost, leasingCost } = network;
  const solver = new TransportSolver(network.gains);
  const samples = indexes(count).map(() => afterMoves(network, start, legs));
  const periods = indexes(portCount).map((): ProjectedPeriod[] => []);
  const projection = { periods, leasingCost: new Float64Array(portCount), cost: costOf(network, legs) };
  const leftOver = indexes(portCount).map(() => new Float64Array(count));

  for (let period = 0; period < PROJECTED_PERIODS; period++) {
    const positions = new Float64Array(portCount);
    for (const [index, sample] of samples.entries()) {
      receive(sample, period);
      const moves = period > 0 && laterMoves === 'policy' ? policyMoves(solver, sample) : [];
      dispatch(network, sample, moves, period);
      let cost = costOf(network, moves);
      const row = (index * PROJECTED_PERIODS + period) * portCount;
      for (let port = 0; port < portCount; port++) {
        const left = sample.stock[port] - exports[row + port];
        const leasing = leasingCost[port] * Math.max(-left, 0);
        cost += holdingCost[port] * Math.max(left, 0) + leasing;
        projection.leasingCost[port] += leasing / count;
        positions[port] += sample.stock[port] + sample.underWay[port];
        leftOver[port][index] = left;
        sample.stock[port] = left + returns[row + port];
      }
      projection.cost += cost / count;
    }
    for (const [port, stocks] of leftOver.entries()) periods[port].push(describe(stocks, positions[port] / count));
  }
  return projection;
}
