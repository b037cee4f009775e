// Where a plan starts from, and the ports' offers in whole boxes.
import type { Network } from '../network/network.js';
import { toVector } from '../scenario/by-port.js';
import type { RouteOrders } from '../simulation/policy.js';
import { Simulation } from '../simulation/simulation.js';
import type { TimedArrival } from './aboard.js';
import { type Move, type PlanOptions, PROJECTED_PERIODS } from './types.js';

/** A move between ports given as indexes. */
export interface Leg {
  from: number;
  to: number;
  quantity: number;
}

/** Where the empties are before this period's moves. */
export interface Holdings {
  stock: Float64Array;
  underWay: Float64Array;
  /** What `underWay` is made of. */
  arrivals: { to: number; quantity: number; periods: number }[];
}

export interface Position extends Holdings {
  thresholds: Float64Array;
  /** By `[period][port]`: the stock that a port does not offer, whatever its threshold. */
  reserves: Float64Array[];
}

/** Sums of fractions such as 0.1 + 0.2 + 0.7 must not lose a whole box. */
const ROUNDING_NOISE = 1e-9;

export const wholeBoxesOnHand = (stock: number): number => Math.floor(Math.max(stock, 0) + ROUNDING_NOISE);

/** To the nearest box. Half a box is no reason to move one. */
export const nearestWhole = (boxes: number): number =>
  Math.sign(boxes) * Math.ceil(Math.abs(boxes) - 0.5 - ROUNDING_NOISE) + 0;

/** Above zero a surplus, below zero a deficit. */
export function wholeOffer(stock: number, underWay: number, threshold: number, reserve: number): number {
  return Math.min(nearestWhole(stock + underWay - threshold), wholeBoxesOnHand(stock - reserve));
}

const portIndexOf = ({ codes }: Network): Map<string, number> => new Map(codes.map((code, port) => [code, port]));

export function holdingsOf(
  network: Network,
  options: Pick<PlanOptions, 'stock'> & { underWay?: TimedArrival[] },
): Holdings {
  const portIndex = portIndexOf(network);
  const stock = toVector(network.codes, options.stock);
  const holdings: Holdings = { stock, underWay: new Float64Array(stock.length), arrivals: [] };
  for (const { to, quantity, periods, isAwaited } of options.underWay ?? []) {
    const port = portIndex.get(to) as number;
    const isThere = periods === 0 && !isAwaited;
    (isThere ? holdings.stock : holdings.underWay)[port] += quantity;
    if (!isThere) holdings.arrivals.push({ to: port, quantity, periods });
  }
  return holdings;
}

export function toLegs(network: Network, moves: Move[]): Leg[] {
  const portIndex = portIndexOf(network);
  return moves.map(({ from, to, quantity }) => ({
    from: portIndex.get(from) as number,
    to: portIndex.get(to) as number,
    quantity,
  }));
}

export function totalsOf(legs: Leg[], portCount: number): { sent: Float64Array; received: Float64Array } {
  const totals = { sent: new Float64Array(portCount), received: new Float64Array(portCount) };
  for (const { from, to, quantity } of legs) {
    totals.sent[from] += quantity;
    totals.received[to] += quantity;
  }
  return totals;
}

export function sendAll(orders: RouteOrders, legs: Leg[]): void {
  for (const { from, to, quantity } of legs) orders.sendByRoute(from, to, quantity);
}

/** A simulation that starts from the holdings, and has made these moves. */
export function afterMoves(network: Network, { stock, arrivals }: Holdings, legs: Leg[]): Simulation {
  const simulation = new Simulation(network, stock, PROJECTED_PERIODS);
  for (const { to, quantity, periods } of arrivals) simulation.deliver(to, quantity, periods);
  sendAll(simulation, legs);
  return simulation;
}

export function costOf({ routes, portCount }: Network, legs: Leg[]): number {
  return legs.reduce((total, { from, to, quantity }) => total + quantity * routes.cost[from * portCount + to], 0);
}
