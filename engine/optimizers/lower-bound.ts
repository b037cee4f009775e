/**
 * A bound on the long-run cost of any policy. Put a price λ on the use of a box for a period; then moves and stock
 * part company, and each can be chosen at its best:
 *
 *     T(λ) + Σ min_y (E g(y) + λy) + λ · (mean laden under way − N),
 *
 * where T(λ) is the cheapest flow of the mean imbalances at cost + λ · transit. Every λ gives a bound, and the whole
 * is concave in λ. T is piecewise linear and costs O(ports³) to evaluate, so the best λ is found by cutting planes.
 */
import { indexes, sum } from '../arrays.js';
import { expectedPortCost } from '../demand/shortage-tables.js';
import { cheapestMeanFlow } from '../network/mean-flow.js';
import type { Network } from '../network/network.js';
import { cheapestChains } from '../network/routes.js';
import { boxesOnLand, stockAtPrice } from './newsvendor.js';

const MOST_CUTS = 12;

/** A line that touches T at `price` and lies above it elsewhere. */
interface Cut {
  price: number;
  cost: number;
  underWay: number;
}

function cutAt({ lanes, portCount, meanImbalance }: Network, price: number): Cut {
  const cost = lanes.cost.map((laneCost, pair) => Math.max(0, laneCost + price * lanes.transit[pair]));
  const flow = cheapestMeanFlow(cheapestChains({ ...lanes, cost }, portCount), meanImbalance);
  return { price, cost: flow.cost, underWay: sum(flow.underWay) };
}

function stockPart(network: Network, price: number): number {
  const { origin, step, cellCount } = network.shortage;
  const slope = new Float64Array(1);
  const portParts = indexes(network.portCount).map((port) => {
    const stock = stockAtPrice(network, port, price, origin[port], origin[port] + step[port] * cellCount[port]);
    return expectedPortCost(network, port, stock, slope, 0) + price * stock;
  });
  return sum(portParts) - price * boxesOnLand(network);
}

function priceRange({ holdingCost, leasingCost, lanes }: Network): [number, number] {
  let lowest = -Math.min(...holdingCost);
  for (const [pair, transit] of lanes.transit.entries()) {
    if (transit > 0) lowest = Math.max(lowest, -lanes.cost[pair] / transit);
  }
  return [lowest, Math.min(...leasingCost)];
}

function peakOf(concave: (price: number) => number, [lowest, highest]: [number, number]): number {
  let [low, high] = [lowest, highest];
  for (let narrowing = 0; narrowing < 60; narrowing++) {
    const third = (high - low) / 3;
    if (concave(low + third) < concave(high - third)) low += third;
    else high -= third;
  }
  return (low + high) / 2;
}

export function lowerBound(network: Network): number {
  const range = priceRange(network);
  const cuts = [cutAt(network, 0)];
  const ceiling = (price: number): number =>
    Math.min(...cuts.map((cut) => cut.cost + cut.underWay * (price - cut.price)));
  let best = 0;
  while (cuts.length <= MOST_CUTS) {
    const price = peakOf((trial) => ceiling(trial) + stockPart(network, trial), range);
    const stock = stockPart(network, price);
    const atMost = ceiling(price) + stock;
    const cut = network.lanes.transit.some((transit) => transit > 0) ? cutAt(network, price) : cuts[0];
    best = Math.max(best, cut.cost + stock);
    if (atMost - best <= 1e-8 * best) break;
    cuts.push(cut);
  }
  return best;
}
