// Steps 1 and 2 of a period, in whole boxes.
import type { Network } from '../network/network.js';
import { toVector } from '../scenario/by-port.js';
import { type Move, type PlanOptions, PROJECTED_PERIODS } from './types.js';

/** A move between ports given as indexes. */
export interface Leg {
  from: number;
  to: number;
  quantity: number;
}

/** Where the empties are before this period's moves. */
export interface Position {
  thresholds: Float64Array;
  stock: Float64Array;
  underWay: Float64Array;
  /** The part of `underWay` that arrives within the projection, by `[period][port]`. */
  due: Float64Array;
}

/** Sums of fractions such as 0.1 + 0.2 + 0.7 must not lose a whole box. */
const ROUNDING_NOISE = 1e-9;

export const wholeBoxesOnHand = (stock: number): number => Math.floor(Math.max(stock, 0) + ROUNDING_NOISE);

/** To the nearest box. Half a box is no reason to move one. */
export const nearestWhole = (boxes: number): number =>
  Math.sign(boxes) * Math.ceil(Math.abs(boxes) - 0.5 - ROUNDING_NOISE) + 0;

/** Above zero a surplus, below zero a deficit. */
export function wholeOffer(stock: number, underWay: number, threshold: number): number {
  return Math.min(nearestWhole(stock + underWay - threshold), wholeBoxesOnHand(stock));
}

const portIndexOf = ({ codes }: Network): Map<string, number> => new Map(codes.map((code, port) => [code, port]));

export function positionOf(network: Network, options: PlanOptions): Position {
  const { codes, portCount } = network;
  const portIndex = portIndexOf(network);
  const position = {
    thresholds: toVector(codes, options.thresholds),
    stock: toVector(codes, options.stock),
    underWay: new Float64Array(portCount),
    due: new Float64Array(PROJECTED_PERIODS * portCount),
  };
  for (const { to, quantity, periods } of options.underWay ?? []) {
    const port = portIndex.get(to) as number;
    if (periods === 0) position.stock[port] += quantity;
    else position.underWay[port] += quantity;
    if (periods > 0 && periods < PROJECTED_PERIODS) position.due[periods * portCount + port] += quantity;
  }
  return position;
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

/** Takes the boxes from their senders, and puts them under way or, with no transit, into the receivers' stock. */
export function dispatch({ routes, portCount }: Network, position: Position, legs: Leg[], period: number): void {
  for (const { from, to, quantity } of legs) {
    const transit = routes.transit[from * portCount + to];
    position.stock[from] -= quantity;
    if (transit === 0) position.stock[to] += quantity;
    else position.underWay[to] += quantity;
    if (transit > 0 && period + transit < PROJECTED_PERIODS)
      position.due[(period + transit) * portCount + to] += quantity;
  }
}

export function afterMoves(network: Network, { thresholds, stock, underWay, due }: Position, legs: Leg[]): Position {
  const after = { thresholds, stock: stock.slice(), underWay: underWay.slice(), due: due.slice() };
  dispatch(network, after, legs, 0);
  return after;
}

export function costOf({ routes, portCount }: Network, legs: Leg[]): number {
  return legs.reduce((total, { from, to, quantity }) => total + quantity * routes.cost[from * portCount + to], 0);
}
