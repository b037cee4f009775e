// Step 3 around the planner's locked moves. Offers are whole, so the transportation problem's solution is too.
import type { Network } from '../network/network.js';
import { toGains, withTiesBroken } from '../transport/gains.js';
import { TransportSolver } from '../transport/solver.js';
import { type Leg, nearestWhole, type Position, totalsOf, wholeOffer } from './position.js';

export interface Solution {
  /** Each port's offer before any move. */
  offers: Float64Array;
  /** What the locked moves left of them. */
  remaining: Float64Array;
  /** By `[from][to]`; ∞ also for the pairs that locked moves have settled. */
  openCosts: Float64Array;
  /** The moves that the solver added. */
  solved: Leg[];
}

export function solveAround(network: Network, position: Position, locked: Leg[]): Solution {
  const { portCount, routes } = network;
  const { stock, underWay, thresholds, reserves } = position;
  const { sent, received } = totalsOf(locked, portCount);
  const offers = stock.map((boxes, port) => wholeOffer(boxes, underWay[port], thresholds[port], reserves[0][port]));
  // A port that the planner takes below its threshold is filled up again, but boxes that the planner sends to a port
  // never make it send more: they were meant to be there.
  const remaining = offers.map((offer, port) => {
    const aboveThreshold = nearestWhole(stock[port] + underWay[port] - thresholds[port]) - sent[port] + received[port];
    return Math.min(aboveThreshold, Math.max(offer - sent[port], 0));
  });

  const openCosts = routes.cost.slice();
  for (const { from, to, quantity } of locked) {
    openCosts[from * portCount + to] = Infinity;
    if (quantity > 0) openCosts[to * portCount + from] = Infinity;
  }
  const solver = new TransportSolver(locked.length > 0 ? gainsWithout(network, openCosts) : network.gains);
  solver.solve(remaining);
  return { offers, remaining, openCosts, solved: solver.moves() };
}

/** Ties are broken as with all pairs open, so that locking a move as it stands changes no other. */
function gainsWithout({ routes, portCount }: Network, openCosts: Float64Array): Network['gains'] {
  const costs = withTiesBroken(routes.cost).map((cost, pair) => (openCosts[pair] === Infinity ? Infinity : cost));
  return toGains(costs, portCount);
}
