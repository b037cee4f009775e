import { average, indexes } from '../arrays.js';
import type { Network } from '../network/network.js';
import type { Policy } from '../simulation/policy.js';
import { TransportSolver } from '../transport/solver.js';
import type { Futures } from './futures.js';
import { afterMoves, costOf, type Leg, type Position, sendAll, wholeOffer } from './position.js';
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

export function describeSamples(stocks: Float64Array, position: number): ProjectedPeriod {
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

/** The threshold policy in whole boxes, from the second period on. */
function laterThresholdMoves({ gains }: Network, { thresholds, reserves }: Position): Policy {
  const solver = new TransportSolver(gains);
  return {
    decide({ period, stock, underWay }, orders): void {
      if (period === 0) return;
      solver.solve(
        stock.map((boxes, port) => wholeOffer(boxes, underWay[port], thresholds[port], reserves[period][port])),
      );
      sendAll(orders, solver.moves());
    },
  };
}

const NO_MOVES: Policy = { decide(): void {} };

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
  const policy = laterMoves === 'policy' ? laterThresholdMoves(network, start) : NO_MOVES;
  const first = afterMoves(network, start, legs);
  const samples = indexes(count).map(() => first.fork());
  // A projection shows the stock between the two: once exports have left, and before laden boxes come back.
  const none = new Float64Array(exports.length);
  const [leaving, returning] = [
    { exports, returns: none },
    { exports: none, returns },
  ];
  const periods = indexes(portCount).map((): ProjectedPeriod[] => []);
  const projection = { periods, leasingCost: new Float64Array(portCount), cost: costOf(network, legs) };
  const leftOver = indexes(portCount).map(() => new Float64Array(count));

  for (let period = 0; period < PROJECTED_PERIODS; period++) {
    const positions = new Float64Array(portCount);
    for (const [index, sample] of samples.entries()) {
      sample.reposition(policy);
      let cost = sample.repositioning;
      const row = (index * PROJECTED_PERIODS + period) * portCount;
      for (let port = 0; port < portCount; port++) positions[port] += sample.stock[port] + sample.underWay[port];
      sample.exchangeLaden(leaving, row);
      for (let port = 0; port < portCount; port++) {
        const left = sample.stock[port];
        const leasing = leasingCost[port] * Math.max(-left, 0);
        cost += holdingCost[port] * Math.max(left, 0) + leasing;
        projection.leasingCost[port] += leasing / count;
        leftOver[port][index] = left;
      }
      sample.serveDemand(returning, row);
      projection.cost += cost / count;
    }
    for (const [port, stocks] of leftOver.entries())
      periods[port].push(describeSamples(stocks, positions[port] / count));
  }
  return projection;
}
