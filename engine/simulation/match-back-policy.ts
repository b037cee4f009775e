import { BLOCK } from '../demand/sources.js';
import { type DemandStream, LaggedSums } from '../demand/stream.js';
import type { Network } from '../network/network.js';
import type { Policy, RouteOrders, Situation } from './policy.js';

/** Two ports with demand between them, and the flow each way (−1 where there is none). */
interface TradePair {
  one: number;
  other: number;
  outbound: number;
  inbound: number;
}

function tradePairs({ flows, portCount }: Network): TradePair[] {
  const flowOf = new Map([...flows.from].map((from, flow) => [from * portCount + flows.to[flow], flow]));
  return [...flows.from]
    .map((one, outbound) => {
      const other = flows.to[outbound];
      return { one, other, outbound, inbound: flowOf.get(other * portCount + one) ?? -1 };
    })
    .filter(({ outbound, inbound }) => inbound < 0 || outbound < inbound);
}

/**
 * Equation (20): each port sends back what it received from a partner beyond what it gave. The moves do not depend on
 * stock, so they are worked out for a whole block of demand at once.
 */
export class MatchBackPolicy implements Policy {
  /** Moves by `[from][to]`, over the periods from `countFrom` up to `countTo`. */
  readonly moved: Float64Array;
  /** Whether some boxes had no route back. */
  hasStranded = false;
  private readonly pairs: TradePair[];
  /** For each flow, a ring of the quantities shipped but not yet answered. */
  private readonly waiting: Float64Array;
  private readonly waitingStart: Int32Array;
  private readonly stockChanges: LaggedSums;
  private readonly blockChanges: Float64Array;
  private readonly blockCosts = new Float64Array(BLOCK);
  private readonly owed = new Float64Array(BLOCK);

  /** @param demand must keep its flows, of which a period's moves use only the earlier periods' */
  constructor(
    private readonly network: Network,
    private readonly demand: DemandStream,
    private readonly countFrom: number,
    private readonly countTo: number,
  ) {
    const { portCount, flows, longestTransit } = network;
    this.moved = new Float64Array(portCount * portCount);
    this.pairs = tradePairs(network);
    let length = 0;
    this.waitingStart = flows.returnPeriods.map((lag) => {
      length += lag + 1;
      return length - lag - 1;
    });
    this.waiting = new Float64Array(length);
    this.stockChanges = new LaggedSums(portCount, longestTransit);
    this.blockChanges = new Float64Array(BLOCK * portCount);
  }

  decide({ period }: Situation, orders: RouteOrders): void {
    const step = period % BLOCK;
    if (step === 0) this.planBlock(period);
    orders.sendInBulk(this.blockChanges, step * this.network.portCount, this.blockCosts[step]);
  }

  private planBlock(firstPeriod: number): void {
    this.blockCosts.fill(0);
    for (const { one, other, outbound, inbound } of this.pairs) {
      this.owed.fill(0);
      this.addReturns(outbound, 1, firstPeriod);
      if (inbound >= 0) this.addReturns(inbound, -1, firstPeriod);
      this.send(other, one, 1, firstPeriod);
      if (inbound >= 0) this.send(one, other, -1, firstPeriod);
    }
    this.stockChanges.flushInto(this.blockChanges);
  }

  /** Adds to `owed` the flow's boxes that came back empty at the end of each previous period. */
  private addReturns(flow: number, sign: number, firstPeriod: number): void {
    const { waiting, owed } = this;
    const { quantities } = this.demand;
    const start = this.waitingStart[flow];
    const length = this.network.flows.returnPeriods[flow] + 1;
    let slot = firstPeriod % length;
    for (let step = 0; step < BLOCK; step++) {
      owed[step] += sign * waiting[start + slot];
      waiting[start + slot] = quantities[flow * BLOCK + step];
      if (++slot === length) slot = 0;
    }
  }

  private send(from: number, to: number, sign: number, firstPeriod: number): void {
    const { owed, blockCosts } = this;
    const { sums, width } = this.stockChanges;
    const pair = from * this.network.portCount + to;
    const cost = this.network.routes.cost[pair];
    const arrivalRow = to * width + this.network.routes.transit[pair];
    const firstCounted = this.countFrom - firstPeriod;
    const steps = Math.min(BLOCK, this.countTo - firstPeriod);
    let moved = 0;
    for (let step = 0; step < steps; step++) {
      const quantity = sign * owed[step];
      if (quantity <= 0) continue;
      if (cost === Infinity) {
        this.hasStranded = true;
        return;
      }
      sums[from * width + step] -= quantity;
      sums[arrivalRow + step] += quantity;
      blockCosts[step] += quantity * cost;
      if (step >= firstCounted) moved += quantity;
    }
    this.moved[pair] += moved;
  }
}
