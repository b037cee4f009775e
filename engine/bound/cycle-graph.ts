// The ways that empties can take through a cycle of periods that repeats for ever, as a flow problem.
import { FlowProblem } from '../flow/problem.js';
import { meanLagOf, type ShipService } from '../network/services.js';
import type { Shipping } from '../network/shipping.js';
import { periodOfDay } from '../scenario/time.js';

export interface Way {
  kind: 'lane' | 'load' | 'leg' | 'stay' | 'discharge';
  /** The lane, or the call of the pattern. */
  item: number;
  tail: number;
  head: number;
  cost: number;
  /** In boxes, each time that the cycle comes round. */
  capacity: number;
  /** For how long a box is on it. */
  periods: number;
}

/** A node for each port in each period of the cycle, and two for each call: its arrival and its departure. */
export class CycleGraph {
  readonly ways: Way[] = [];
  /** The departures, by `[phase][pattern call]`; 0 where the call is not made in that phase. */
  readonly departure: Int32Array;
  nodeCount: number;

  /** @param cycle 1 averages all voyages; any other must hold a whole number of each service's */
  constructor(
    private readonly shipping: Shipping,
    private readonly portCount: number,
    readonly cycle: number,
  ) {
    this.nodeCount = 1 + cycle * portCount;
    this.departure = new Int32Array(cycle * shipping.patternCalls);
    const { from, to, cost, transit, capacity } = shipping.lanes;
    for (let phase = 0; phase < cycle; phase++) {
      for (let lane = 0; lane < from.length; lane++) {
        const [tail, head] = [this.portNode(phase, from[lane]), this.portNode(phase + transit[lane], to[lane])];
        this.ways.push({
          kind: 'lane',
          item: lane,
          tail,
          head,
          cost: cost[lane],
          capacity: capacity[lane],
          periods: transit[lane],
        });
      }
    }
    for (const service of shipping.services) this.addService(service);
  }

  portNode(period: number, port: number): number {
    return 1 + this.phaseOf(period) * this.portCount + port;
  }

  /** −1 for a node of a call. */
  portOf(node: number): number {
    return node <= this.cycle * this.portCount ? (node - 1) % this.portCount : -1;
  }

  /**
   * A problem with these nodes, in which each way is the arc of the same number.
   * @param supply by `[phase][port]`
   */
  toProblem(
    supply: Float64Array,
    termsOf: (way: Way) => [cost: number, capacity: number],
    problem = new FlowProblem(),
  ): FlowProblem {
    problem.clear();
    for (let node = 1; node < this.nodeCount; node++) problem.addNode(node <= supply.length ? supply[node - 1] : 0);
    for (const way of this.ways) problem.addArc(way.tail, way.head, ...termsOf(way));
    return problem;
  }

  private phaseOf(period: number): number {
    return ((period % this.cycle) + this.cycle) % this.cycle;
  }

  private addService(service: ShipService): void {
    const { calls, everyDays, roundTripDays, ships } = service;
    const { periodDays, patternCalls } = this.shipping;
    const perCycle = (this.cycle * periodDays) / everyDays;
    const voyages = this.cycle === 1 ? 1 : Math.round(perCycle);
    const periodOf = (day: number): number => periodOfDay(day, periodDays);
    const lag =
      this.cycle === 1 ? meanLagOf(service, periodDays) : (from: number, to: number) => periodOf(to) - periodOf(from);
    const first = this.nodeCount;
    const arrivalOf = (voyage: number, position: number): number =>
      first + 2 * ((voyage % voyages) * calls.length + position);
    this.nodeCount += 2 * voyages * calls.length;

    for (let voyage = 0; voyage < voyages; voyage++) {
      for (const [position, call] of calls.entries()) {
        const isLast = position === calls.length - 1;
        const [arrivalDay, day] = [call.arrivalDay + voyage * everyDays, call.day + voyage * everyDays];
        const nextDay =
          voyage * everyDays + (isLast ? calls[0].arrivalDay + roundTripDays : calls[position + 1].arrivalDay);
        const [arrival, departure] = [arrivalOf(voyage, position), arrivalOf(voyage, position) + 1];
        const next = isLast ? arrivalOf(voyage + ships, 0) : arrivalOf(voyage, position + 1);
        const add = (
          kind: Way['kind'],
          tail: number,
          head: number,
          cost: number,
          periods: number,
          capacity = Infinity,
        ): void => {
          this.ways.push({ kind, item: call.pattern, tail, head, cost, capacity, periods });
        };
        add('discharge', arrival, this.portNode(periodOf(arrivalDay) + 1, call.port), call.dischargeCost, 1);
        add('stay', arrival, departure, 0, lag(arrivalDay, day));
        add('load', this.portNode(periodOf(day), call.port), departure, call.loadCost, 0);
        add('leg', departure, next, call.legCost, lag(day, nextDay), (call.slots * perCycle) / voyages);
        this.departure[this.phaseOf(periodOf(day)) * patternCalls + call.pattern] = departure;
      }
    }
  }
}
