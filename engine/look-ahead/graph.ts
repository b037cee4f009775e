import { indexes } from '../arrays.js';
import { withRoom } from '../flow/growing.js';
import { FlowProblem, ROOT } from '../flow/problem.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Timetable } from '../network/timetable.js';
import type { ShipSituation } from '../simulation/policy.js';
import { NetCosts } from './net-costs.js';
import type { LookAheadSetup } from './setup.js';
import { KNOTS, stockSlopes, writeDeviations } from './stock-curve.js';

/** A call's arcs, in their order. */
export const LOAD = 0;
export const DISCHARGE = 1;
export const LEG = 2;

/**
 * One decision's flow problem: a layer of nodes and arcs for each period of the horizon, with the root for all that
 * lies beyond. A layer is the same whichever period it is seen from, so the next problem is this one less its first
 * layer, plus a last.
 *
 * Nodes. A port has one for the start of the period, whose supply is its stock now, or later the empties due and the
 * last period's returns less its exports. Boxes that a lane without transit brings cannot leave again in that period,
 * so such a port has a second node for them. A call has one node, or two, for arrival and departure, where loading
 * and discharging at once would otherwise be a store cheaper than the port.
 *
 * Arcs. The stock arc carries a port's stock after the moves into the next period, at the newsvendor's cost. It cannot
 * fall below the floor: the stock that the port would have if it had sent all that it could and received nothing. So
 * a port plans to lease for its own exports, but not in order to load. Each lane has an arc, and each call one to load,
 * one to discharge, and the leg that leaves it.
 *
 * A call's node belongs to the period in which it loads, and the arcs' costs are those of `NetCosts`.
 */
export class HorizonGraph {
  readonly problem = new FlowProblem();
  /** The period of layer 0. */
  period = 0;
  /** The timetable's calls within the horizon. */
  firstCall = 0;
  callCount = 0;
  readonly horizon: number;
  /** The lanes that each layer has arcs for. */
  readonly lanes: Int32Array;
  /** By layer, with the counts last. */
  readonly firstNode: Int32Array;
  readonly firstArc: Int32Array;
  readonly costs: NetCosts;
  private readonly stockSlopes: Float64Array[];
  /** By call, from `firstCall` on. */
  private worthArriving: Float64Array = new Float64Array(0);
  private arrivalNodes: Int32Array = new Int32Array(0);
  private departureNodes: Int32Array = new Int32Array(0);
  private callArcs: Int32Array = new Int32Array(0);
  private readonly deviations: Float64Array;
  private readonly floor: Float64Array;
  private readonly portCount: number;
  /** The ports that a lane without transit reaches. */
  private readonly receivers: Int32Array;
  /** By port, where in its layer the node lies from which its stock is carried on. */
  private readonly stockPlace: Int32Array;
  /** More boxes than any arc can carry. A larger capacity would only coarsen the solver's grid. */
  private volume = 0;

  constructor(
    private readonly network: LookAheadNetwork,
    private readonly setup: LookAheadSetup,
  ) {
    this.portCount = network.portCount;
    this.horizon = setup.horizon;
    this.lanes = setup.lanes;
    this.costs = new NetCosts(network, setup);
    this.stockSlopes = indexes(network.portCount).map((port) =>
      stockSlopes(network.holdingCost[port], network.leasingCost[port], setup.costCeiling),
    );
    const { to, transit } = network.shipping.lanes;
    this.receivers = Int32Array.from(
      new Set(setup.lanes.filter((lane) => transit[lane] === 0).map((lane) => to[lane])),
    );
    this.stockPlace = Int32Array.from(indexes(network.portCount));
    for (const [index, port] of this.receivers.entries()) this.stockPlace[port] = network.portCount + index;
    this.firstNode = new Int32Array(setup.horizon + 1);
    this.firstArc = new Int32Array(setup.horizon + 1);
    this.deviations = new Float64Array(setup.horizon * network.portCount);
    this.floor = new Float64Array(network.portCount);
  }

  build(known: ShipSituation, safetyStock: Float64Array): void {
    const { problem, firstNode, firstArc } = this;
    const { horizon, exposure } = this.setup;
    const { period, timetable } = known;
    this.period = period;
    this.firstCall = timetable.firstCall[period];
    this.callCount = timetable.firstCall[period + horizon] - this.firstCall;
    this.worthArriving = withRoom(this.worthArriving, this.callCount);
    this.arrivalNodes = withRoom(this.arrivalNodes, this.callCount);
    this.departureNodes = withRoom(this.departureNodes, this.callCount);
    this.callArcs = withRoom(this.callArcs, this.callCount);
    writeDeviations(known.outlook, exposure, horizon, this.deviations);

    problem.clear();
    this.volume = 0;
    for (let ahead = 0; ahead < horizon; ahead++) {
      firstNode[ahead] = problem.nodeCount;
      this.addPortNodes(known, ahead);
      this.addCallNodes(timetable, period + ahead);
    }
    firstNode[horizon] = problem.nodeCount;
    this.floor.fill(0);
    for (let ahead = 0; ahead < horizon; ahead++) {
      firstArc[ahead] = problem.arcCount;
      this.addStockArcs(known, safetyStock, ahead);
      this.addLaneArcs(ahead);
      this.addCallArcs(known, ahead);
    }
    firstArc[horizon] = problem.arcCount;
  }

  portNode(ahead: number, port: number): number {
    return ahead < this.setup.horizon ? this.firstNode[ahead] + port : ROOT;
  }

  stockArc(ahead: number, port: number): number {
    return this.firstArc[ahead] + port;
  }

  /** −1 for a port that no lane without transit reaches. */
  keepArc(ahead: number, port: number): number {
    const place = this.stockPlace[port];
    return place === port ? -1 : this.firstArc[ahead] + place;
  }

  laneArc(ahead: number, index: number): number {
    return this.firstArc[ahead] + this.portCount + this.receivers.length + index;
  }

  callArc(call: number, kind: number): number {
    return this.callArcs[call - this.firstCall] + kind;
  }

  holds(call: number): boolean {
    return call >= this.firstCall && call < this.firstCall + this.callCount;
  }

  private stockNode(ahead: number, port: number): number {
    return ahead < this.setup.horizon ? this.firstNode[ahead] + this.stockPlace[port] : ROOT;
  }

  private addPortNodes(known: ShipSituation, ahead: number): void {
    const { problem, portCount } = this;
    const { outlook, stock } = known;
    for (let port = 0; port < portCount; port++) {
      const supply =
        ahead === 0
          ? stock[port]
          : known.dueIn(ahead, port) + outlook.returnMean(ahead - 1, port) - outlook.exportMean(ahead - 1, port);
      problem.addNode(supply);
      this.volume += Math.abs(supply);
    }
    for (let index = 0; index < this.receivers.length; index++) problem.addNode(0);
  }

  private addCallNodes(timetable: Timetable, period: number): void {
    const { problem, arrivalNodes, departureNodes, worthArriving, firstCall } = this;
    const { port, readyPeriod, loadCost, dischargeCost } = timetable;
    const { holdingCost } = this.network;
    for (let call = timetable.firstCall[period]; call < timetable.firstCall[period + 1]; call++) {
      // Twice the holding cost, so that no rounding of the costs can make a store of the call.
      const safeLifts = 2 * holdingCost[port[call]] + 100 * this.setup.nudge;
      const isSplit = readyPeriod[call] <= period || loadCost[call] + dischargeCost[call] < safeLifts;
      arrivalNodes[call - firstCall] = problem.addNode(0);
      departureNodes[call - firstCall] = isSplit ? problem.addNode(0) : arrivalNodes[call - firstCall];
      worthArriving[call - firstCall] = this.costs.worthArriving(timetable, call);
    }
  }

  private addStockArcs({ outlook }: ShipSituation, safetyStock: Float64Array, ahead: number): void {
    const { problem, portCount, floor, deviations, costs } = this;
    for (let port = 0; port < portCount; port++) {
      floor[port] = Math.min(0, floor[port] + problem.supply[this.portNode(ahead, port)]);
      problem.addConvexArc(this.stockNode(ahead, port), this.portNode(ahead + 1, port), floor[port]);
      const centre = outlook.exportMean(ahead, port) + safetyStock[port];
      const deviation = deviations[ahead * portCount + port];
      const carrying = costs.carrying(this.period + ahead, port);
      const slopes = this.stockSlopes[port];
      const last = slopes.length - 1;
      for (let piece = 0; piece <= last; piece++) {
        const upTo = piece < last ? centre + KNOTS[piece] * deviation : Infinity;
        problem.addPiece(costs.snapped(carrying + slopes[piece]), upTo);
      }
    }
    for (let index = 0; index < this.receivers.length; index++) {
      const port = this.receivers[index];
      problem.addConvexArc(this.portNode(ahead, port), this.stockNode(ahead, port), floor[port]);
      problem.addPiece(0, Infinity);
    }
  }

  private addLaneArcs(ahead: number): void {
    const { problem, lanes, costs } = this;
    const { from, to, transit, capacity } = this.network.shipping.lanes;
    for (let index = 0; index < lanes.length; index++) {
      const lane = lanes[index];
      const head =
        transit[lane] === 0 ? this.stockNode(ahead, to[lane]) : this.portNode(ahead + transit[lane], to[lane]);
      const most = capacity[lane] === Infinity ? Infinity : Math.min(capacity[lane], this.volume);
      problem.addArc(this.portNode(ahead, from[lane]), head, costs.lane(this.period + ahead, lane), most);
    }
  }

  private addCallArcs({ timetable, room }: ShipSituation, ahead: number): void {
    const { problem, costs, arrivalNodes, departureNodes, worthArriving, firstCall } = this;
    const { port, readyPeriod, next } = timetable;
    const period = this.period + ahead;
    for (let call = timetable.firstCall[period]; call < timetable.firstCall[period + 1]; call++) {
      const place = call - firstCall;
      const arrival = arrivalNodes[place];
      const departure = departureNodes[place];
      const arriving = worthArriving[place];
      const leaving = arrival === departure ? arriving : costs.worthLeaving(timetable, call);
      const loadCost = costs.load(timetable, call, leaving);
      this.callArcs[place] = problem.addArc(this.portNode(ahead, port[call]), departure, loadCost);

      // Where there is no discharge or no leg, an arc without room keeps its place.
      const ready = readyPeriod[call] - this.period;
      if (ready < 1) problem.addConvexArc(arrival, ROOT, 0);
      else problem.addArc(arrival, this.portNode(ready, port[call]), costs.discharge(timetable, call, arriving));

      const then = next[call];
      if (then < 0) problem.addConvexArc(departure, ROOT, 0);
      else {
        const isHeld = this.holds(then);
        const gain = (isHeld ? worthArriving[then - firstCall] : costs.worthArriving(timetable, then)) - leaving;
        const head = isHeld ? arrivalNodes[then - firstCall] : ROOT;
        problem.addArc(departure, head, costs.leg(timetable, call, gain), Math.min(room[call], this.volume));
      }
      if (arrival !== departure) problem.addArc(arrival, departure, costs.snapped(arriving - leaving));
    }
  }
}
