// Equations (14) and (15): share out a number of boxes so that one more is worth the same at every port.
import { indexes, largest, sum } from '../arrays.js';
import { expectedPortCost, type StockCosts, tabulateShortage } from '../demand/shortage-tables.js';
import { cheapestMeanFlow } from '../network/mean-flow.js';
import { type Network, pipelinePeriods } from '../network/network.js';

const HALVINGS = 52;
const slope = new Float64Array(1);

/** The least stock from `low` to `high` at which one more box saves no more than `price`. */
export function stockAtPrice(costs: StockCosts, port: number, price: number, low: number, high: number): number {
  const isEnough = (stock: number): boolean => {
    expectedPortCost(costs, port, stock, slope, 0);
    return slope[0] + price >= 0;
  };
  if (isEnough(low)) return low;
  let [tooLittle, enough] = [low, high];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (tooLittle + enough) / 2;
    if (isEnough(middle)) enough = middle;
    else tooLittle = middle;
  }
  return enough;
}

/** The stocks, none negative and `boxes` in all, with the least expected holding and leasing cost. Other ports get 0. */
export function allocateStock(
  costs: StockCosts,
  boxes: number,
  ports: number[] = indexes(costs.holdingCost.length),
): Float64Array {
  const stocks = new Float64Array(costs.holdingCost.length);
  if (boxes <= 0) return stocks;
  let dear = { price: largest(costs.leasingCost) + 1, stocks: ports.map(() => 0) };
  let cheap = { price: -largest(costs.holdingCost) - 1, stocks: ports.map(() => boxes) };
  for (let halving = 0; halving < HALVINGS + 8; halving++) {
    const price = (dear.price + cheap.price) / 2;
    const trial = { price, stocks: ports.map((port) => stockAtPrice(costs, port, price, 0, boxes)) };
    if (sum(trial.stocks) < boxes) dear = trial;
    else cheap = trial;
  }
  // The total jumps where a port's cost is straight, as on leaving zero. Such ports take what is still missing.
  const share = (boxes - sum(dear.stocks)) / (sum(cheap.stocks) - sum(dear.stocks));
  for (const [index, port] of ports.entries()) {
    stocks[port] = dear.stocks[index] + share * (cheap.stocks[index] - dear.stocks[index]);
  }
  return stocks;
}

/** The mean number of boxes that are not laden: what the thresholds add up to when supply and demand balance. */
export const boxesOnLand = ({ fleetSize, meanLaden }: Network): number => fleetSize - sum(meanLaden);

/**
 * Costs by stock plus empties under way, which is what a threshold sets. Exact without lags. With them, a port also
 * needs its mean inflow of empties, and must ride out the swings of as many periods as those take to arrive.
 */
export function positionCosts(network: Network): { costs: StockCosts; swing: Float64Array } {
  const { meanImbalance, meanExports, exportVariance, importVariance } = network;
  const { underWay } = cheapestMeanFlow(network.routes, meanImbalance);
  const swing = exportVariance.map((variance, port) => {
    const leadTime = underWay[port] > 0 ? underWay[port] / -meanImbalance[port] : 0;
    return Math.sqrt(variance + leadTime * (variance + importVariance[port]));
  });
  if (pipelinePeriods(network) === 0) return { costs: network, swing };
  const needs = indexes(network.portCount).map((port) => ({
    mean: meanExports[port] + underWay[port],
    sd: swing[port],
  }));
  return { costs: { ...network, shortage: tabulateShortage(needs) }, swing };
}
