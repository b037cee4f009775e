import { indexes } from '../arrays.js';
import { bitsAt, toUniform } from '../demand/random.js';
import { withRoom } from '../flow/growing.js';
import { FlowProblem, ROOT } from '../flow/problem.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Timetable } from '../network/timetable.js';
import type { ShipSituation } from '../simulation/policy.js';
import type { LookAheadSetup } from './setup.js';
import { CHANCES_LEFT_OVER, KNOTS, writeDeviations } from './stock-curve.js';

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
 * Costs are net of what a move adds to a box's worth in the repeating flow. That values what is left at the horizon,
 * and makes 0 a good first price for a new node. A tiny cost by chance on each move makes the optimum unique.
 */
export class HorizonGraph {
  readonly problem = new FlowProblem();
  /** The period of layer 0. */
  period = 0;
  firstCall = 0;
  callCount = 0;
  readonly horizon: number;
  /** The lanes that each layer has arcs for. */
  readonly lanes: Int32Array;
  readonly firstNode: Int32Array;
  readonly firstArc: Int32Array;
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
    const { horizon, leadTime } = this.setup;
    const { period, timetable } = known;
    this.period = period;
    this.firstCall = timetable.firstCall[period];
    this.callCount = timetable.firstCall[period + horizon] - this.firstCall;
    this.arrivalNodes = withRoom(this.arrivalNodes, this.callCount);
    this.departureNodes = withRoom(this.departureNodes, this.callCount);
    this.callArcs = withRoom(this.callArcs, this.callCount);
    writeDeviations(known.outlook, leadTime, horizon, this.deviations);

    problem.clear();
    this.volume = 0;
    for (let ahead = 0; ahead < horizon; ahead++) {
      firstNode[ahead] = problem.nodeCount;
      this.addPortNodes(known, ahead);
      this.addCallNodes(timetable, ahead);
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

  private addCallNodes(timetable: Timetable, ahead: number): void {
    const { problem, arrivalNodes, departureNodes, firstCall } = this;
    const { port, readyPeriod, loadCost, dischargeCost } = timetable;
    const period = this.period + ahead;
    for (let call = timetable.firstCall[period]; call < timetable.firstCall[period + 1]; call++) {
      const stay = readyPeriod[call] - period;
      const isSplit = stay < 1 || loadCost[call] + dischargeCost[call] <= stay * this.network.holdingCost[port[call]];
      arrivalNodes[call - firstCall] = problem.addNode(0);
      departureNodes[call - firstCall] = isSplit ? problem.addNode(0) : arrivalNodes[call - firstCall];
    }
  }

  private addStockArcs({ outlook }: ShipSituation, safetyStock: Float64Array, ahead: number): void {
    const { problem, portCount, floor, deviations, setup } = this;
    const { holdingCost, leasingCost } = this.network;
    for (let port = 0; port < portCount; port++) {
      floor[port] = Math.min(0, floor[port] + problem.supply[this.portNode(ahead, port)]);
      problem.addConvexArc(this.stockNode(ahead, port), this.portNode(ahead + 1, port), floor[port]);
      const centre = outlook.exportMean(ahead, port) + safetyStock[port];
      const deviation = deviations[ahead * portCount + port];
      const leastSlope =
        this.worthAt(ahead, port) - this.worthAt(ahead + 1, port) + setup.fleetPrice - leasingCost[port];
      const bothCosts = holdingCost[port] + leasingCost[port];
      for (let piece = 0; piece < KNOTS.length; piece++) {
        problem.addPiece(
          this.snapped(leastSlope + bothCosts * CHANCES_LEFT_OVER[piece]),
          centre + KNOTS[piece] * deviation,
        );
      }
      problem.addPiece(this.snapped(leastSlope + bothCosts), Infinity);
    }
    for (const port of this.receivers) {
      problem.addConvexArc(this.portNode(ahead, port), this.stockNode(ahead, port), floor[port]);
      problem.addPiece(0, Infinity);
    }
  }

  private addLaneArcs(ahead: number): void {
    const { from, to, cost, transit, capacity } = this.network.shipping.lanes;
    const { lanes, fleetPrice, laneFlow } = this.setup;
    for (let index = 0; index < lanes.length; index++) {
      const lane = lanes[index];
      const arrival = ahead + transit[lane];
      const head = arrival === ahead ? this.stockNode(ahead, to[lane]) : this.portNode(arrival, to[lane]);
      const gain = this.worthAt(arrival, to[lane]) - this.worthAt(ahead, from[lane]) - fleetPrice * transit[lane];
      const slope = this.nudged(cost[lane] - gain, laneFlow[lane] > 0, this.period + ahead, lane + 2);
      const most = capacity[lane] === Infinity ? Infinity : Math.min(capacity[lane], this.volume);
      this.problem.addArc(this.portNode(ahead, from[lane]), head, slope, most);
    }
  }

  private addCallArcs({ timetable, room }: ShipSituation, ahead: number): void {
    const { problem, arrivalNodes, departureNodes, firstCall } = this;
    const { port, period, readyPeriod, next, pattern, loadCost, legCost } = timetable;
    const { fleetPrice, loadFlow, dischargeFlow } = this.setup;
    const now = this.period + ahead;
    for (let call = timetable.firstCall[now]; call < timetable.firstCall[now + 1]; call++) {
      const arrival = arrivalNodes[call - firstCall];
      const departure = departureNodes[call - firstCall];
      const arriving = this.worthArriving(timetable, call);
      const leaving = arrival === departure ? arriving : this.worthLeaving(timetable, call);
      const loadSlope = this.nudged(
        loadCost[call] + this.worthAt(ahead, port[call]) - leaving,
        loadFlow[pattern[call]] > 0,
        call,
        0,
      );
      this.callArcs[call - firstCall] = problem.addArc(this.portNode(ahead, port[call]), departure, loadSlope);

      const ready = readyPeriod[call] - this.period;
      if (ready < 1) problem.addConvexArc(arrival, ROOT, 0);
      else {
        const slope = this.nudged(
          arriving - this.worthAshore(timetable, call),
          dischargeFlow[pattern[call]] > 0,
          call,
          1,
        );
        problem.addArc(arrival, this.portNode(ready, port[call]), slope);
      }

      const then = next[call];
      if (then < 0) problem.addConvexArc(departure, ROOT, 0);
      else {
        const gain = this.worthArriving(timetable, then) - leaving - fleetPrice * (period[then] - now);
        const head = this.holds(then) ? arrivalNodes[then - firstCall] : ROOT;
        problem.addArc(departure, head, this.snapped(legCost[call] - gain), Math.min(room[call], this.volume));
      }
      if (arrival !== departure) problem.addArc(arrival, departure, this.snapped(arriving - leaving));
    }
  }

  private worthAt(ahead: number, port: number): number {
    const { portValue, cycle } = this.setup;
    return portValue[((this.period + ahead) % cycle) * this.portCount + port];
  }

  /** Of a box aboard that is discharged at a call. */
  private worthAshore({ period, readyPeriod, port, dischargeCost }: Timetable, call: number): number {
    const ready = Math.max(readyPeriod[call], period[call]);
    const waiting = this.setup.fleetPrice * (ready - period[call]);
    return this.worthAt(ready - this.period, port[call]) - dischargeCost[call] - waiting;
  }

  /** The repeating flow knows nothing of an extra call, so a box that leaves one is worth what it would be ashore. */
  private worthLeaving(timetable: Timetable, call: number): number {
    const { callValue, cycle } = this.setup;
    const pattern = timetable.pattern[call];
    if (pattern < 0) return this.worthAshore(timetable, call);
    return callValue[(timetable.period[call] % cycle) * this.network.shipping.patternCalls + pattern];
  }

  private worthArriving(timetable: Timetable, call: number): number {
    return Math.max(this.worthLeaving(timetable, call), this.worthAshore(timetable, call));
  }

  private snapped(slope: number): number {
    return Math.abs(slope) < this.setup.nudge ? 0 : slope;
  }

  private nudged(slope: number, isUsual: boolean, counter: number, key: number): number {
    const snapped = this.snapped(slope);
    return snapped === 0 && isUsual ? 0 : snapped + this.setup.nudge * (1 + toUniform(bitsAt(counter, key, key)));
  }
}
