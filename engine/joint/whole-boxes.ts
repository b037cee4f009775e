// From fractions to whole boxes that still fit. All is rounded down, and then up again from the largest fraction on, as
// far as that brings what a port sends nearer to the programme's, and the stock and the room allow.
import { groupBy, sum } from '../arrays.js';
import { CRUMB } from '../look-ahead/moves.js';
import { wholeBoxesOnHand } from '../plan/position.js';
import { type Decisions, Ledger } from './ledger.js';
import type { Lock, Locks } from './locks.js';
import { cellOf } from './pool.js';
import type { Substituted } from './substitutions.js';
import { boxesThatFit, type Frame, type Order, takeRoom } from './ways.js';

/** A move or a substitution, as something that takes from a port's stock. */
interface Draw {
  period: number;
  pool: number;
  port: number;
  /** What the programme has, and what is aimed at. */
  solved: number;
  wanted: number;
  quantity: number;
  least: number;
  /** Where it serves the same period's exports. */
  atOnce: { pool: number; port: number } | null;
  /** How many more would fit; below zero, how many are too many. */
  room(): number;
  add(boxes: number): void;
  record(): void;
}

export interface WholeDecisions extends Decisions {
  ledger: Ledger;
}

export interface Rounded extends WholeDecisions {
  /** The first lock whose sender lacks some of its boxes. */
  unsupplied: { lock: Lock; missing: number } | null;
}

/** A move that differs from the last plan's by less than this many boxes stays as it was, if it can. */
const TRIFLE = 2;

const roundedDown = (boxes: number): number => Math.floor(boxes + CRUMB);

/** Cuts the smallest moves first: to what the port can spare, as far as their lots allow, and at any rate to what it has. */
function cutTo(spare: number, onHand: number, draws: Draw[]): void {
  const bySize = draws.toSorted((one, other) => one.quantity - other.quantity);
  const aboveLot = ({ quantity, least }: Draw): number => Math.max(0, quantity - least);
  const sent = (): number => sum(draws.map(({ quantity }) => quantity));
  for (const draw of bySize) if (sent() - onHand > sum(draws.map(aboveLot))) draw.add(-draw.quantity);
  for (const draw of bySize)
    if (sent() > spare) draw.add(-Math.min(sent() - spare, draw.least > 1 ? aboveLot(draw) : draw.quantity));
}

function roundUp(spare: number, draws: Draw[]): void {
  const fractionOf = ({ wanted, quantity }: Draw): number => wanted - quantity;
  let left = spare - sum(draws.map(({ quantity }) => quantity));
  for (const draw of draws) {
    const boxes = roundedDown(Math.min(fractionOf(draw), left, draw.room()));
    if (boxes < 1 || draw.quantity + boxes < draw.least) continue;
    draw.add(boxes);
    left -= boxes;
  }
  let owed = sum(draws.map(fractionOf));
  for (const draw of draws.toSorted((one, other) => fractionOf(other) - fractionOf(one))) {
    // A crumb is no reason for a move of its own.
    const isWorthIt =
      owed > 0.5 && fractionOf(draw) > (draw.quantity > 0 ? CRUMB : 0.5) && draw.quantity + 1 >= draw.least;
    if (!isWorthIt || left < 1 || draw.room() < 1) continue;
    draw.add(1);
    owed--;
    left--;
  }
}

class Rounder {
  readonly result: Rounded;
  private readonly room: Float64Array;
  /** By pool, period and port, the exports that other pools' boxes already serve. */
  private readonly served: Float64Array[];

  constructor(
    private readonly frame: Frame,
    private readonly locks: Locks,
    private readonly earlier: Float64Array | null,
  ) {
    this.result = { orders: [], substituted: [], ledger: new Ledger(frame), unsupplied: null };
    this.room = locks.room.slice();
    this.served = frame.pools.map(({ exports }) => new Float64Array(exports.length));
  }

  round({ orders, substituted }: Decisions): void {
    const { frame } = this;
    const draws = [
      ...orders.map((order) => this.ofOrder(order)),
      ...substituted.map((each) => this.ofSubstitution(each)),
    ];
    for (const draw of draws) {
      const boxes = roundedDown(Math.min(draw.solved, draw.wanted));
      if (draw.period >= frame.shown || boxes >= draw.least) draw.add(boxes);
    }
    const byPeriod = groupBy(draws, ({ period }) => period);
    for (let period = 0; period < frame.horizon; period++) {
      const now = byPeriod.get(period) ?? [];
      if (period < frame.shown) this.roundPeriod(period, now);
      // Later moves are not shown, and keep their fractions where those still fit.
      else for (const draw of now) draw.add(Math.min(draw.wanted - draw.quantity, Math.max(0, draw.room())));
      for (const lock of this.locks.fixed.filter(({ way }) => way.period === period)) this.recordOrder(lock);
      for (const draw of now) if (draw.quantity > 0) draw.record();
    }
  }

  private roundPeriod(period: number, draws: Draw[]): void {
    const { pools } = this.frame;
    const senderOf = (pool: number, port: number): number => port * pools.length + pool;
    const onHand = new Map<number, number>();
    const awaitedAt = (pool: number, port: number): number => (period === 0 ? pools[pool].due[port] : 0);
    const onHandAt = (pool: number, port: number): number => {
      const { opening, returns, arrivals } = this.result.ledger.row(pool, port, period + 1, 'whole boxes')[period];
      return onHand.get(senderOf(pool, port)) ?? wholeBoxesOnHand(opening + returns + arrivals - awaitedAt(pool, port));
    };
    for (const lock of this.locks.fixed.filter(({ way }) => way.period === period)) {
      const left = onHandAt(lock.way.pool, lock.way.from) - lock.quantity;
      if (left < 0) this.result.unsupplied ??= { lock, missing: -left };
      onHand.set(senderOf(lock.way.pool, lock.way.from), Math.max(0, left));
    }
    for (const draw of draws) if (draw.room() < 0) draw.add(Math.max(draw.room(), -draw.quantity));
    const immediate = draws.filter(({ atOnce }) => atOnce);
    for (const rivals of groupBy(draws, ({ pool, port }) => senderOf(pool, port)).values()) {
      const { pool, port } = rivals[0];
      const boxes = onHandAt(pool, port);
      const { exports } = this.result.ledger.row(pool, port, period + 1, 'whole boxes')[period];
      const comingAtOnce = immediate.filter(({ atOnce }) => atOnce?.pool === pool && atOnce.port === port);
      const coming = awaitedAt(pool, port) + sum(comingAtOnce.map(({ quantity }) => quantity));
      const spare = boxes - Math.max(0, exports - coming);
      cutTo(spare, boxes, rivals);
      roundUp(spare, rivals);
    }
  }

  private recordOrder(order: Order): void {
    this.result.orders.push(order);
    this.result.ledger.move(order);
  }

  private ofOrder({ way, quantity, column }: Order): Draw {
    const { frame, room } = this;
    const { minimumLot, shipping } = frame.pools[way.pool];
    const before = this.earlier?.[column] ?? 0;
    const draw: Draw = {
      period: way.period,
      pool: way.pool,
      port: way.from,
      solved: quantity,
      wanted:
        way.period < frame.shown && before >= minimumLot && Math.abs(quantity - before) < TRIFLE ? before : quantity,
      quantity: 0,
      least: minimumLot,
      atOnce: way.periods === 0 ? { pool: way.pool, port: way.to } : null,
      room: () =>
        way.period < frame.shown
          ? Math.min(boxesThatFit(frame, way, room), boxesThatFit(frame, way, this.locks.room) - draw.quantity)
          : Math.min(...way.limits.map((limit) => room[limit] / shipping.teu)),
      add(boxes): void {
        draw.quantity += boxes;
        takeRoom(frame, way, boxes, room);
      },
      record: () => this.recordOrder({ way, quantity: draw.quantity, column }),
    };
    return draw;
  }

  private ofSubstitution({ substitution, quantity }: Substituted): Draw {
    const { frame, result } = this;
    const { period, give, givePort, for: taker, forPort, most } = substitution;
    const [served, cell] = [this.served[taker], cellOf(frame.pools[taker], period, forPort)];
    const isShown = period < frame.shown;
    const exports = isShown ? result.ledger.row(taker, forPort, period + 1, 'whole boxes')[period].exports : Infinity;
    const draw: Draw = {
      period,
      pool: give,
      port: givePort,
      solved: quantity,
      wanted: quantity,
      quantity: 0,
      least: 1,
      atOnce: { pool: taker, port: forPort },
      room: () => Math.min(exports - served[cell], Math.ceil(most) - draw.quantity),
      add(boxes): void {
        draw.quantity += boxes;
        served[cell] += boxes;
      },
      record(): void {
        result.substituted.push({ substitution, quantity: draw.quantity });
        result.ledger.substitute({ substitution, quantity: draw.quantity });
      },
    };
    return draw;
  }
}

/**
 * The locked moves join them.
 * @param earlier by column, the last plan's boxes
 */
export function inWholeBoxes(frame: Frame, decisions: Decisions, locks: Locks, earlier: Float64Array | null): Rounded {
  const rounder = new Rounder(frame, locks, earlier);
  rounder.round(decisions);
  return rounder.result;
}
