import type { PortTotals } from '../demand/stream.js';
import type { Network } from '../network/network.js';
import { TransportSolver } from '../transport/solver.js';

/** The state of a run under the threshold policy. Each period is `reposition` and then `serveDemand`. */
export class ThresholdPolicy {
  /** Empties on hand; below zero, boxes on hire. */
  readonly stock: Float64Array;
  /** Empties on their way to each port. */
  readonly underWay: Float64Array;
  /** 1 where this period's offer was limited by the boxes on hand, and so does not depend on the threshold. */
  readonly isLimited: Int8Array;
  readonly solver: TransportSolver;
  /** The cost of this period's moves. */
  repositioning = 0;
  /** How much this period's moves raised the worth of the boxes, at `Network.boxValue`. */
  valueAdded = 0;
  private readonly offers: Float64Array;
  /** Arrivals by `[period][port]`, as a ring. */
  private readonly due: Float64Array;
  private dueRow = 0;

  constructor(
    private readonly network: Network,
    private readonly thresholds: Float64Array,
    startStock: Float64Array,
  ) {
    const { portCount, longestTransit, gains } = network;
    this.stock = Float64Array.from(startStock);
    this.underWay = new Float64Array(portCount);
    this.isLimited = new Int8Array(portCount);
    this.solver = new TransportSolver(gains);
    this.offers = new Float64Array(portCount);
    this.due = new Float64Array(portCount * (longestTransit + 1));
  }

  reposition(): void {
    this.receiveAndOffer();
    this.solver.solve(this.offers);
    this.dispatch();
  }

  /** @param row where the period starts in `demand` */
  serveDemand({ exports, returns }: PortTotals, row: number): void {
    const { stock } = this;
    for (let port = 0; port < stock.length; port++) stock[port] += returns[row + port] - exports[row + port];
    this.dueRow += stock.length;
    if (this.dueRow === this.due.length) this.dueRow = 0;
  }

  /** Adds this period's moves to `moved[from][to]`. */
  tallyMoves(moved: Float64Array): void {
    const { parent, net, root } = this.solver.tree;
    for (let port = 0; port < root; port++) {
      const partner = parent[port];
      if (partner === root) continue;
      if (net[port] > 0) moved[port * root + partner] += net[port];
      else moved[partner * root + port] -= net[port];
    }
  }

  private receiveAndOffer(): void {
    const { stock, underWay, isLimited, offers, due, dueRow, thresholds } = this;
    for (let port = 0; port < stock.length; port++) {
      const arriving = due[dueRow + port];
      due[dueRow + port] = 0;
      stock[port] += arriving;
      underWay[port] -= arriving;
      const aboveThreshold = stock[port] + underWay[port] - thresholds[port];
      const onHand = Math.max(stock[port], 0);
      isLimited[port] = onHand < aboveThreshold ? 1 : 0;
      offers[port] = Math.min(onHand, aboveThreshold);
    }
  }

  private dispatch(): void {
    const { stock, underWay, due, dueRow } = this;
    const { parent, net, root } = this.solver.tree;
    const { boxValue, portCount } = this.network;
    const { cost, transit } = this.network.routes;
    let repositioning = 0;
    let valueAdded = 0;
    for (let port = 0; port < portCount; port++) {
      const partner = parent[port];
      if (partner === root) continue;
      const from = net[port] > 0 ? port : partner;
      const to = port + partner - from;
      const quantity = Math.abs(net[port]);
      if (quantity === 0) continue;
      const periods = transit[from * portCount + to];
      repositioning += quantity * cost[from * portCount + to];
      valueAdded += quantity * (boxValue[to] - boxValue[from]);
      stock[from] -= quantity;
      if (periods === 0) stock[to] += quantity;
      else {
        const arrivalRow = dueRow + periods * portCount;
        due[(arrivalRow < due.length ? arrivalRow : arrivalRow - due.length) + to] += quantity;
        underWay[to] += quantity;
      }
    }
    this.repositioning = repositioning;
    this.valueAdded = valueAdded;
  }
}
