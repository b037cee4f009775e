// What stands between a simulation, which owns the boxes, and a policy, which decides the moves.
import type { Timetable } from '../network/timetable.js';

/** What a policy may know when it decides, which is never this period's demand. It must change none of it. */
export interface Situation {
  /** Counted from 0. */
  readonly period: number;
  /** Empties on hand; below zero, boxes on hire. */
  readonly stock: Float64Array;
  /** Empties on their way to each port. */
  readonly underWay: Float64Array;
  /** The part of them that joins the stock at the start of the period that is `periods` ahead. */
  dueIn(periods: number, port: number): number;
}

/** Moves that take no heed of slots and capacities. */
export interface RouteOrders {
  sendByRoute(from: number, to: number, quantity: number): void;
  /**
   * For moves that do not depend on stock, and so are worked out in bulk: what they add to each port in this period,
   * from `changes[row]` on, and what they cost.
   */
  sendInBulk(changes: Float64Array, row: number, cost: number): void;
}

/** The demand to expect, by how many periods it lies ahead; 0 is this period. */
export interface Outlook {
  exportMean(ahead: number, port: number): number;
  exportVariance(ahead: number, port: number): number;
  /** The part of that variance which is correlated from one period to the next, by `persistence[port]`. */
  persistentVariance(ahead: number, port: number): number;
  readonly persistence: Float64Array;
  /** Laden boxes that come back empty at the end of that period: those already shipped, and those expected to be. */
  returnMean(ahead: number, port: number): number;
  returnVariance(ahead: number, port: number): number;
}

export interface ShipSituation extends Situation {
  readonly timetable: Timetable;
  /** By call, the boxes that still fit on the leg that leaves it. */
  readonly room: Float64Array;
  readonly outlook: Outlook;
}

/** Moves that must be possible: one beyond a port's stock, a leg's room or a lane's capacity throws. */
export interface ShipOrders {
  sendByLane(lane: number, quantity: number): void;
  sendByShip(loadCall: number, dischargeCall: number, quantity: number): void;
}

export interface Policy<
  Known extends Situation = Situation,
  Orders = Known extends ShipSituation ? ShipOrders : RouteOrders,
> {
  /** Called once in every period, after the empties due have arrived. */
  decide(known: Known, orders: Orders): void;
}
