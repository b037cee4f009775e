// What each move is good for: the plan as it stands, beside the same plan with the move's boxes left where they are.
import { groupBy } from '../arrays.js';
import type { Cell, Ledger } from '../joint/ledger.js';
import { cellOf } from '../joint/pool.js';
import { stockCost, targetOf } from '../joint/stock-cost.js';
import { type Frame, firstDateOf, type Order } from '../joint/ways.js';
import type { Prevention } from './look-ahead-types.js';

/** A shortage this many periods after the stock first falls below its target is still put down to the move. */
const PERIODS_TO_SHORTAGE = 3;
const MOST_TRANSSHIPMENTS = 3;

export class Reasons {
  /** By pool and port, over the horizon: in whole boxes as the grid shows them, and on the exact means. */
  readonly rows: Cell[][][];
  private readonly exactRows: Cell[][][];
  private readonly leaving: Map<string, Order[]>;

  constructor(
    private readonly frame: Frame,
    ledger: Ledger,
    orders: Order[],
  ) {
    [this.rows, this.exactRows] = (['whole boxes', 'means'] as const).map((counts) =>
      frame.pools.map(({ codes }, pool) => codes.map((_, port) => ledger.row(pool, port, frame.horizon, counts))),
    );
    this.leaving = groupBy(orders, ({ way }) => `${way.pool} ${way.period} ${way.from}`);
  }

  saves({ way: { pool, period, periods, from, to }, quantity }: Order): number {
    return this.costOfChange(pool, from, period, quantity) + this.costOfChange(pool, to, period + periods, -quantity);
  }

  prevents(order: Order): Prevention {
    const { pool, period, from } = order.way;
    const { way, quantity } = this.lastLeg(order);
    const row = this.rows[pool][way.to];
    const arrival = way.period + way.periods;
    const lacking = (at: number, level: number): number => Math.min(quantity, level - (row[at].stock - quantity));
    const target = (at: number, port: number): number =>
      Math.round(targetOf(this.frame.pools[pool], cellOf(this.frame.pools[pool], at, port)));
    const first = row.findIndex((_, at) => at >= arrival && lacking(at, target(at, way.to)) >= 1);
    if (first >= 0) {
      const short = row.findIndex((_, at) => at >= first && at < first + PERIODS_TO_SHORTAGE && lacking(at, 0) >= 1);
      return short >= 0
        ? this.prevention('hire', pool, way.to, short, lacking(short, 0))
        : this.prevention('risk', pool, way.to, first, lacking(first, target(first, way.to)));
    }
    const surplus = Math.min(
      order.quantity,
      this.rows[pool][from][period].stock + order.quantity - target(period, from),
    );
    return this.prevention('surplus', pool, from, period, Math.max(0, surplus));
  }

  /** Follows the boxes through ports that send most of them on at once. */
  private lastLeg(first: Order): Order {
    let order = first;
    for (let count = 0; count < MOST_TRANSSHIPMENTS; count++) {
      const { pool, period, periods, to } = order.way;
      const arrival = period + Math.max(1, periods);
      const onward = this.leaving.get(`${pool} ${arrival} ${to}`) ?? [];
      if (onward.length === 0 || 2 * this.rows[pool][to][arrival].departures < order.quantity) break;
      const largest = onward.reduce((one, other) => (other.quantity > one.quantity ? other : one));
      if (largest.way.to === first.way.from) break;
      order = { ...largest, quantity: Math.min(largest.quantity, order.quantity) };
    }
    return order;
  }

  private prevention(kind: Prevention['kind'], pool: number, port: number, period: number, boxes: number): Prevention {
    const own = this.frame.pools[pool];
    return {
      kind,
      port: own.codes[port],
      period: period + 1,
      startsOn: firstDateOf(this.frame, period),
      quantity: Math.round(boxes),
      booked: Math.round(own.booked[cellOf(own, period, port)]),
    };
  }

  /** Of having more boxes at a port from a period on. */
  private costOfChange(pool: number, port: number, first: number, boxes: number): number {
    const own = this.frame.pools[pool];
    let cost = 0;
    for (let period = first; period < this.frame.horizon; period++) {
      const { stock, exports } = this.exactRows[pool][port][period];
      const cell = cellOf(own, period, port);
      cost += stockCost(own, cell, stock + exports + boxes) - stockCost(own, cell, stock + exports);
    }
    return cost;
  }
}
