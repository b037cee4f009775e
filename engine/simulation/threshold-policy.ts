import type { Network } from '../network/network.js';
import { TransportSolver } from '../transport/solver.js';
import type { Policy, RouteOrders, Situation } from './policy.js';

/** Ports above their thresholds offer boxes, ports below ask for them, and the transportation problem matches them. */
export class ThresholdPolicy implements Policy {
  /** 1 where this period's offer was limited by the boxes on hand, and so does not depend on the threshold. */
  readonly isLimited: Int8Array;
  readonly solver: TransportSolver;
  private readonly offers: Float64Array;

  constructor(
    { portCount, gains }: Network,
    private readonly thresholds: Float64Array,
  ) {
    this.isLimited = new Int8Array(portCount);
    this.solver = new TransportSolver(gains);
    this.offers = new Float64Array(portCount);
  }

  decide({ stock, underWay }: Situation, orders: RouteOrders): void {
    const { isLimited, offers, thresholds, solver } = this;
    for (let port = 0; port < stock.length; port++) {
      const aboveThreshold = stock[port] + underWay[port] - thresholds[port];
      const onHand = Math.max(stock[port], 0);
      isLimited[port] = onHand < aboveThreshold ? 1 : 0;
      offers[port] = Math.min(onHand, aboveThreshold);
    }
    solver.solve(offers);

    const { parent, net, root } = solver.tree;
    for (let port = 0; port < root; port++) {
      const partner = parent[port];
      if (partner === root || net[port] === 0) continue;
      const from = net[port] > 0 ? port : partner;
      orders.sendByRoute(from, port + partner - from, Math.abs(net[port]));
    }
  }
}
