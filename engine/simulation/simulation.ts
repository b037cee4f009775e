import type { PortTotals } from '../demand/stream.js';
import type { Network } from '../network/network.js';
import type { Policy, RouteOrders, Situation } from './policy.js';

/** The boxes of a run, and the step of a period: `reposition` and then `serveDemand`. */
export class Simulation implements Situation, RouteOrders {
  period = 0;
  readonly stock: Float64Array;
  readonly underWay: Float64Array;
  /** The cost of this period's moves. */
  repositioning = 0;
  /** How much this period's moves raised the worth of the boxes, at `Network.boxValue`. */
  valueAdded = 0;
  /** Told of each move by route. */
  onRoute: ((from: number, to: number, quantity: number) => void) | null = null;
  /** Arrivals by `[period][port]`, as a ring. */
  private readonly due: Float64Array;
  private dueRow = 0;

  /** @param reach boxes that take more periods than this stay under way for good */
  constructor(
    protected readonly network: Network,
    startStock: Float64Array,
    protected readonly reach: number = network.longestTransit,
  ) {
    this.stock = new Float64Array(startStock);
    this.underWay = new Float64Array(network.portCount);
    this.due = new Float64Array(network.portCount * (reach + 1));
  }

  /** The empties that are due arrive, and the policy's moves leave. */
  reposition(policy: Policy<this, this>): void {
    this.receive();
    policy.decide(this, this);
  }

  /** @param row where the period starts in `demand` */
  serveDemand(demand: PortTotals, row: number): void {
    this.exchangeLaden(demand, row);
    this.endPeriod();
  }

  /** Exports leave, and laden boxes come back. */
  exchangeLaden({ exports, returns }: PortTotals, row: number): void {
    const { stock } = this;
    for (let port = 0; port < stock.length; port++) stock[port] += returns[row + port] - exports[row + port];
  }

  endPeriod(): void {
    this.dueRow += this.stock.length;
    if (this.dueRow === this.due.length) this.dueRow = 0;
    this.period++;
  }

  /** The same boxes in the same places, to go their own way from here. */
  fork(): Simulation {
    const fork = new Simulation(this.network, this.stock, this.reach);
    fork.underWay.set(this.underWay);
    fork.due.set(this.due);
    fork.dueRow = this.dueRow;
    fork.period = this.period;
    return fork;
  }

  dueIn(periods: number, port: number): number {
    return periods > this.reach ? 0 : this.due[this.rowIn(periods) + port];
  }

  /** Puts boxes under way to a port or, with no periods to go, into its stock. */
  deliver(to: number, quantity: number, periods: number): void {
    if (periods === 0) this.stock[to] += quantity;
    else {
      this.underWay[to] += quantity;
      if (periods <= this.reach) this.due[this.rowIn(periods) + to] += quantity;
    }
  }

  sendByRoute(from: number, to: number, quantity: number): void {
    const { routes, portCount } = this.network;
    this.send(from, to, quantity, routes.cost[from * portCount + to], routes.transit[from * portCount + to]);
    this.onRoute?.(from, to, quantity);
  }

  sendInBulk(changes: Float64Array, row: number, cost: number): void {
    const { stock } = this;
    for (let port = 0; port < stock.length; port++) stock[port] += changes[row + port];
    this.repositioning += cost;
  }

  send(from: number, to: number, quantity: number, unitCost: number, periods: number): void {
    const { boxValue } = this.network;
    this.repositioning += quantity * unitCost;
    this.valueAdded += quantity * (boxValue[to] - boxValue[from]);
    this.stock[from] -= quantity;
    this.deliver(to, quantity, periods);
  }

  protected receive(): void {
    const { stock, underWay, due, dueRow } = this;
    for (let port = 0; port < stock.length; port++) {
      const arriving = due[dueRow + port];
      if (arriving === 0) continue;
      due[dueRow + port] = 0;
      stock[port] += arriving;
      underWay[port] -= arriving;
    }
    this.repositioning = 0;
    this.valueAdded = 0;
  }

  private rowIn(periods: number): number {
    const row = this.dueRow + periods * this.stock.length;
    return row < this.due.length ? row : row - this.due.length;
  }
}
