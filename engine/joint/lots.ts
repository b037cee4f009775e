// Minimum lots, by narrowing bounds and solving again. The moves of one pool to one port in one period are settled
// together: the small ones are dropped, or the largest of them is raised to a lot. This period's tries both.
import { groupBy, sum } from '../arrays.js';
import type { DualSimplex } from '../linear/dual-simplex.js';
import { CRUMB } from '../look-ahead/moves.js';
import { type JointModel, wayAt } from './model.js';
import { cellOf } from './pool.js';
import { attempt, costChange } from './solution.js';
import { belowFloors, sentFrom, spareIn } from './spare.js';
import { boxesThatFit, takeRoom } from './ways.js';

interface Delivery {
  lot: number;
  columns: number[];
  /** The moves to the same port in the next periods, which a lot sent now could replace. */
  later: number[];
}

const NONE = -1;

export class LotKeeper {
  /** By limit, the room that no lock and no promised lot has taken. */
  private readonly room: Float64Array;
  /** By the row that they leave from, the boxes of promised lots. */
  private readonly promised: Float64Array;

  constructor(
    private readonly model: JointModel,
    private readonly simplex: DualSimplex,
    room: Float64Array,
    /** By column, the last plan's boxes. */
    private readonly earlier: Float64Array | null,
  ) {
    this.room = room.slice();
    this.promised = new Float64Array(model.programme.target.length);
  }

  /** From now on each of these moves, which are one period's, is nothing or at least a lot. */
  settle(moves: number[], following: number[], isOrdered: boolean): void {
    const open = new Set(this.deliveriesOf(moves, following));
    for (;;) {
      const pending = [...open].filter((delivery) => this.smallOnes(delivery).length > 0);
      if (pending.length === 0) break;
      const next = isOrdered ? pending.slice(0, 1) : pending;
      for (const delivery of next) open.delete(delivery);
      if (isOrdered) this.settleByCost(next[0]);
      else this.settleBySize(next);
    }
    attempt(this.simplex, () => {
      for (const delivery of open) this.keepLarge(delivery);
      for (const delivery of open) this.close(delivery, NONE);
    });
  }

  private deliveriesOf(moves: number[], following: number[]): Delivery[] {
    const { pools, columns } = this.model;
    const keyOf = (column: number): number => {
      const { shipping, timetable } = pools[columns.pool[column]];
      const call = columns.dischargeCall[column];
      const to = call < 0 ? shipping.lanes.to[columns.item[column]] : timetable.port[call];
      return to * pools.length + columns.pool[column];
    };
    const later = groupBy(
      following.filter((column) => this.simplex.values[column] > CRUMB),
      keyOf,
    );
    return [...groupBy(moves, keyOf)]
      .map(([key, group]) => ({
        lot: pools[key % pools.length].minimumLot,
        columns: group,
        later: later.get(key) ?? [],
      }))
      .filter(({ lot }) => lot > 1);
  }

  private smallOnes({ lot, columns }: Delivery): number[] {
    const { values } = this.simplex;
    return columns.filter((column) => values[column] > CRUMB && values[column] < lot - CRUMB);
  }

  private promise(column: number, lot: number): void {
    const way = wayAt(this.model, column);
    takeRoom(this.model, way, lot, this.room);
    this.promised[this.senderRow(column)] += lot;
  }

  private senderRow(column: number): number {
    const { start, index } = this.model.programme.columns;
    return index[start[column]];
  }

  private keepLarge({ lot, columns }: Delivery): void {
    for (const column of columns) if (this.simplex.values[column] >= lot - CRUMB) this.promise(column, lot);
  }

  private wasPlanned(column: number): boolean {
    return (this.earlier?.[column] ?? 0) > 0;
  }

  /** Of the small moves for which there are the boxes and the room, the last plan's, or else the largest. */
  private bestToRaise(delivery: Delivery): number {
    const { model } = this;
    const { values } = this.simplex;
    const canRise = (column: number): boolean => {
      const way = wayAt(model, column);
      const cell = cellOf(model.pools[way.pool], way.period, way.from);
      const free = sentFrom(model, values, way.pool, cell) + spareIn(model, values, way.pool, cell);
      const boxes = free - this.promised[this.senderRow(column)];
      return Math.min(boxes + CRUMB, boxesThatFit(model, way, this.room)) >= delivery.lot;
    };
    return (
      this.smallOnes(delivery)
        .sort((one, other) => +this.wasPlanned(other) - +this.wasPlanned(one) || values[other] - values[one])
        .find(canRise) ?? NONE
    );
  }

  private close({ lot, columns }: Delivery, raised: number): void {
    for (const column of columns) {
      if (column === raised || this.simplex.values[column] >= lot - CRUMB) this.simplex.restrict(column, lot, Infinity);
      else this.simplex.restrict(column, 0, 0);
    }
  }

  private settleBySize(deliveries: Delivery[]): void {
    const { simplex } = this;
    for (const delivery of deliveries) this.keepLarge(delivery);
    const raised = deliveries.map((delivery) => {
      const small = this.smallOnes({ ...delivery, columns: [...delivery.columns, ...delivery.later] });
      const boxes = sum(small.map((column) => simplex.values[column]));
      const isDue = 2 * boxes >= delivery.lot || this.smallOnes(delivery).some((column) => this.wasPlanned(column));
      const column = isDue ? this.bestToRaise(delivery) : NONE;
      if (column !== NONE) this.promise(column, delivery.lot);
      return column;
    });
    const closeAll = (withRaises: boolean): boolean =>
      attempt(simplex, () => {
        for (const [at, delivery] of deliveries.entries()) this.close(delivery, withRaises ? raised[at] : NONE);
      });
    if (!closeAll(true)) closeAll(false);
  }

  private settleByCost(delivery: Delivery): void {
    const { model, simplex } = this;
    this.keepLarge(delivery);
    const candidate = this.bestToRaise(delivery);
    const before = simplex.snapshot();
    const tryOut = (raised: number): { cost: number; breach: number } => {
      this.close(delivery, raised);
      if (simplex.solve())
        return {
          cost: costChange(model, before.values, simplex.values),
          breach: sum(belowFloors(model, simplex.values)),
        };
      before.restore();
      return { cost: Infinity, breach: Infinity };
    };
    if (candidate === NONE) return void tryOut(NONE);
    const raising = tryOut(candidate);
    before.restore();
    const dropping = tryOut(NONE);
    const breachMore = raising.breach - dropping.breach;
    if (!(Math.abs(breachMore) > CRUMB ? breachMore < 0 : raising.cost < dropping.cost)) return;
    before.restore();
    tryOut(candidate);
    this.promise(candidate, delivery.lot);
  }
}
