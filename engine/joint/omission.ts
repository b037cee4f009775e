// What it would cost to leave an order out: the programme is solved once more, without it.
import type { DualSimplex } from '../linear/dual-simplex.js';
import { CRUMB } from '../look-ahead/moves.js';
import { type JointModel, MOVE, wayAt } from './model.js';
import { changedColumns, costChange } from './solution.js';
import { keepSpareRule, valuesUnderSpareRule } from './spare.js';
import type { Order } from './ways.js';

export interface Omission {
  cost: number;
  /** The move to the same port that gains most boxes, and how many. */
  instead: Order | null;
}

function substituteFor(
  model: JointModel,
  { way, column }: Order,
  before: Float64Array,
  after: Float64Array,
  changed: number[],
): Order | null {
  const { kind, pool } = model.columns;
  const [largest] = changed
    .filter((other) => after[other] - before[other] >= 0.5 && kind[other] === MOVE && pool[other] === way.pool)
    .map((other) => ({ way: wayAt(model, other), quantity: after[other] - before[other], column: other }))
    .filter((gain) => gain.way.to === way.to && gain.way.period < model.shown)
    .sort((one, other) => other.quantity - one.quantity || one.way.period - other.way.period);
  return largest ? { ...largest, quantity: Math.min(largest.quantity, before[column]) } : null;
}

/** @param planned the values with the order */
function omissionOf(model: JointModel, simplex: DualSimplex, planned: Float64Array, order: Order): Omission | null {
  if (planned[order.column] <= CRUMB) return { cost: 0, instead: null };
  simplex.restrict(order.column, 0, 0);
  if (!simplex.solve()) return null;
  keepSpareRule(model, simplex);
  const { values } = simplex;
  const changed = changedColumns(planned, values);
  return {
    cost: Math.max(0, costChange(model, planned, values, changed)),
    instead: substituteFor(model, order, planned, values, changed),
  };
}

/** For the orders that the plan can do without. */
export function priceOmissions(
  model: JointModel,
  simplex: DualSimplex,
  orders: Order[],
  onShare: (share: number) => void,
): Map<Order, Omission> {
  const omissions = new Map<Order, Omission>();
  const planned = valuesUnderSpareRule(model, simplex);
  const optimum = simplex.snapshot();
  for (const [done, order] of orders.entries()) {
    onShare(done / orders.length);
    const omission = omissionOf(model, simplex, planned, order);
    if (omission) omissions.set(order, omission);
    optimum.restore();
  }
  return omissions;
}
