/**
 * The IPA gradient of the mean expected cost, (17), by one backward pass: O(ports) a period for all ports at once.
 *
 * Going back in time it carries, for each port, the cost of one more box in stock, a, and the sum B of its offer
 * prices from now to the end. One more box on a basic move i → j with transit k costs
 *
 *     m = c_ij − Y_i + (k = 0 ? Y_j : a_j(t + k) + B_j(t + 1) − B_j(t + k)),   where Y = g′(y) + a(t + 1);
 *
 * the B terms are the periods in which the box counts as under way. The offer prices π then follow down the basis
 * tree as duals do: π = 0 at the root and π_i − π_j = m. Then a = Y + π, and as a higher threshold lowers the offer
 * in every period, the gradient is −B at the start. Without lags this equals (18).
 *
 * On a kink, such as Σγ = N or a degenerate basis, it returns the slope of one adjoining piece.
 */
import type { Network } from '../network/network.js';
import type { Horizon } from '../simulation/ledger.js';
import type { Start } from '../simulation/start.js';
import { SURPLUS } from '../transport/solver.js';
import type { Tape } from './tape.js';

/** @param boxValue moves are charged their cost less the value that they add; zeros give the plain cost */
export function thresholdGradient(
  network: Network,
  tape: Tape,
  { periods, warmup }: Horizon,
  start: Start,
  boxValue: Float64Array,
): Float64Array {
  const pass = new BackwardPass(network, tape, boxValue);
  for (let period = periods - 1; period >= 0; period--) pass.stepBack(period, period < warmup ? 0 : 1);

  const { stockCost, offerPriceSum } = pass;
  const gradient = offerPriceSum.map((price) => -price);
  // A start that follows the thresholds takes each extra box from its component's sink.
  for (const [component, sink] of start.sinks.entries()) {
    for (const port of network.components[component].ports) gradient[port] += stockCost[port] - stockCost[sink];
  }
  return gradient.map((slope) => slope / (periods - warmup) + 0);
}

class BackwardPass {
  /** a; within a step, Y. */
  readonly stockCost: Float64Array;
  /** B */
  readonly offerPriceSum: Float64Array;
  /** π, with the root last. */
  private readonly offerPrice: Float64Array;
  /** a − B by `[period][port]`, as a ring. */
  private readonly arrivalCost: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly tape: Tape,
    private readonly boxValue: Float64Array,
  ) {
    const { portCount, longestTransit } = network;
    this.stockCost = new Float64Array(portCount);
    this.offerPriceSum = new Float64Array(portCount);
    this.offerPrice = new Float64Array(portCount + 1);
    this.arrivalCost = new Float64Array(portCount * (longestTransit + 1));
  }

  /** @param weight 1 for a counted period, 0 in the warm-up */
  stepBack(period: number, weight: number): void {
    const { stockCost, offerPriceSum, offerPrice, arrivalCost, boxValue } = this;
    const { portCount, longestTransit } = this.network;
    const { cost, transit } = this.network.routes;
    const { slopes, isLimited } = this.tape;
    const { order, parent, side } = this.tape.bases;
    const row = period * portCount;
    const ringRow = (period % (longestTransit + 1)) * portCount;

    for (let port = 0; port < portCount; port++) stockCost[port] += weight * slopes[row + port];

    for (let rank = 0; rank < portCount; rank++) {
      const port = order[row + rank];
      const partner = parent[row + port];
      if (partner === portCount) {
        offerPrice[port] = 0;
        continue;
      }
      const from = side[row + port] === SURPLUS ? port : partner;
      const to = port + partner - from;
      const lag = transit[from * portCount + to];
      const arrivalRow = ringRow + lag * portCount;
      const received =
        lag === 0
          ? stockCost[to]
          : offerPriceSum[to] +
            arrivalCost[(arrivalRow < arrivalCost.length ? arrivalRow : arrivalRow - arrivalCost.length) + to];
      const charge = weight * (cost[from * portCount + to] + boxValue[from] - boxValue[to]);
      offerPrice[port] = offerPrice[partner] + side[row + port] * (charge - stockCost[from] + received);
    }

    for (let port = 0; port < portCount; port++) {
      stockCost[port] += offerPrice[port];
      offerPriceSum[port] += (1 - isLimited[row + port]) * offerPrice[port];
      arrivalCost[ringRow + port] = stockCost[port] - offerPriceSum[port];
    }
  }
}
