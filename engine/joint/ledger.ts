// Each pool's boxes by port and period, if demand is as forecast and the given moves are made.
import { indexes, sum } from '../arrays.js';
import type { HorizonCosts } from '../plan/look-ahead-types.js';
import { cellOf, worthOf } from './pool.js';
import { leasingCostOf, stockCost } from './stock-cost.js';
import type { Substituted } from './substitutions.js';
import type { Frame, Order } from './ways.js';

export interface Decisions {
  orders: Order[];
  substituted: Substituted[];
}

type Tables = Record<'returns' | 'arrivals' | 'departures' | 'substitutedIn' | 'substitutedOut', Float64Array>;

export type Cell = Record<keyof Tables | 'opening' | 'exports' | 'stock', number>;

function runningRounder(): (boxes: number) => number {
  let owed = 0;
  return (boxes) => {
    const whole = Math.max(0, Math.round(owed + boxes));
    owed += boxes - whole;
    return whole;
  };
}

export class Ledger {
  /** By pool and cell. */
  private readonly tables: Tables[];

  constructor(
    private readonly frame: Frame,
    { orders, substituted }: Decisions = { orders: [], substituted: [] },
  ) {
    this.tables = frame.pools.map(({ returns, due }) => {
      const [departures, substitutedIn, substitutedOut] = indexes(3).map(() => new Float64Array(due.length));
      return { returns: returns.slice(), arrivals: due.slice(), departures, substitutedIn, substitutedOut };
    });
    for (const order of orders) this.move(order);
    for (const each of substituted) this.substitute(each);
  }

  move({ way: { pool, period, periods, from, to }, quantity }: Order): void {
    this.add(pool, 'departures', period, from, quantity);
    this.add(pool, 'arrivals', period + periods, to, quantity);
  }

  substitute({ substitution, quantity }: Substituted): void {
    const { period, give, for: taker, givePort, forPort, returns } = substitution;
    this.add(give, 'substitutedOut', period, givePort, quantity);
    this.add(taker, 'substitutedIn', period, forPort, quantity);
    for (const back of returns) {
      this.add(give, 'returns', back.period, back.givePort, quantity * back.share);
      this.add(taker, 'returns', back.period, back.forPort, -quantity * back.share);
    }
  }

  /** A port's first periods. In whole boxes the running sums of exports and returns are rounded, so that no errors add up. */
  row(pool: number, port: number, periods: number, counts: 'means' | 'whole boxes'): Cell[] {
    const [own, tables] = [this.frame.pools[pool], this.tables[pool]];
    const [returnsOf, exportsOf] = [0, 1].map(() =>
      counts === 'means' ? (boxes: number): number => boxes : runningRounder(),
    );
    let stock = own.holdings.stock[port];
    return indexes(periods).map((period) => {
      const cell = cellOf(own, period, port);
      const [returns, exports] = [returnsOf(tables.returns[cell]), exportsOf(own.exports[cell])];
      const { arrivals, departures, substitutedIn, substitutedOut } = tables;
      const opening = stock;
      stock += returns + arrivals[cell] + substitutedIn[cell] - departures[cell] - substitutedOut[cell] - exports;
      return {
        opening,
        returns,
        arrivals: arrivals[cell],
        departures: departures[cell],
        exports,
        substitutedIn: substitutedIn[cell],
        substitutedOut: substitutedOut[cell],
        stock,
      };
    });
  }

  private add(pool: number, table: keyof Tables, period: number, port: number, boxes: number): void {
    if (period < this.frame.horizon) this.tables[pool][table][cellOf(this.frame.pools[pool], period, port)] += boxes;
  }
}

export interface Spending extends Omit<HorizonCosts['parts'], 'beyond'> {
  /** Of the four. */
  cost: number;
  worthAtEnd: number;
}

export function spendingOf(frame: Frame, decisions: Decisions): Spending {
  const { pools, horizon } = frame;
  const { orders, substituted } = decisions;
  const ledger = new Ledger(frame, decisions);
  const moves = sum(orders.map(({ way, quantity }) => quantity * way.unitCost));
  const substitutions = sum(substituted.map(({ substitution, quantity }) => quantity * substitution.unitCost));
  let worthAtEnd =
    sum(orders.map(({ way, quantity }) => quantity * way.endWorth)) +
    sum(substituted.map(({ substitution, quantity }) => quantity * substitution.endWorth));
  let [stocks, leasing] = [0, 0];
  for (const [number, pool] of pools.entries()) {
    for (const port of pool.codes.keys()) {
      for (const [period, { stock, exports }] of ledger.row(number, port, horizon, 'means').entries()) {
        stocks += stockCost(pool, cellOf(pool, period, port), stock + exports);
        leasing += leasingCostOf(pool, cellOf(pool, period, port), stock + exports);
        if (period === horizon - 1) worthAtEnd += (stock + exports) * worthOf(pool, horizon, port, horizon);
      }
    }
  }
  return { moves, substitutions, holding: stocks - leasing, leasing, cost: moves + substitutions + stocks, worthAtEnd };
}
