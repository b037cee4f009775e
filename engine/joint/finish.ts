// The part of a plan that an override changes. It starts from the prepared optimum every time, so the result does not
// depend on the edits that went before.
import { sum } from '../arrays.js';
import { DualSimplex } from '../linear/dual-simplex.js';
import { CRUMB } from '../look-ahead/moves.js';
import type { HorizonCosts, PlanOverrides } from '../plan/look-ahead-types.js';
import { checkOverrides } from './check.js';
import { spendingOf } from './ledger.js';
import { applyLocks, readLocks, refuseUnsupplied } from './locks.js';
import { type JointModel, MOVE, wayAt } from './model.js';
import { settle } from './settle.js';
import { costChange, decisionsOf, solveSurely } from './solution.js';
import type { Gauge, PreparedPlan } from './solve.js';
import type { Order } from './ways.js';
import { inWholeBoxes, type WholeDecisions } from './whole-boxes.js';

/** How often a locked move's sender is given a larger margin, where rounding has left it short. */
const MOST_RETRIES = 3;

export interface Omission {
  cost: number;
  /** The move that gains most boxes, and how many. */
  instead: Order | null;
}

export interface FinishedPlan extends WholeDecisions {
  costs: HorizonCosts;
  /** For this period's orders that the plan could do without. */
  omissions: Map<Order, Omission>;
}

/** Of the moves that gain, those to the same port go first. */
function substituteFor(
  model: JointModel,
  { way, column }: Order,
  before: Float64Array,
  after: Float64Array,
): Order | null {
  const gains: Order[] = [];
  for (let other = 0; other < after.length; other++) {
    if (
      after[other] - before[other] < 0.5 ||
      model.columns.kind[other] !== MOVE ||
      model.columns.pool[other] !== way.pool
    )
      continue;
    gains.push({ way: wayAt(model, other), quantity: after[other] - before[other], column: other });
  }
  const [largest] = gains
    .filter((gain) => gain.way.to === way.to && gain.way.period < model.shown)
    .sort((one, other) => other.quantity - one.quantity || one.way.period - other.way.period);
  return largest ? { ...largest, quantity: Math.min(largest.quantity, before[column]) } : null;
}

/** Solves the programme once more for each order, without it. */
function priceOmissions(
  model: JointModel,
  simplex: DualSimplex,
  orders: Order[],
  onShare: (share: number) => void,
): Map<Order, Omission> {
  const omissions = new Map<Order, Omission>();
  const optimum = simplex.snapshot();
  for (const [done, order] of orders.entries()) {
    onShare(done / orders.length);
    if (optimum.values[order.column] <= CRUMB) {
      omissions.set(order, { cost: 0, instead: null });
      continue;
    }
    simplex.restrict(order.column, 0, 0);
    if (simplex.solve()) {
      const cost = Math.max(0, costChange(model, optimum.values, simplex.values));
      omissions.set(order, { cost, instead: substituteFor(model, order, optimum.values, simplex.values) });
    }
    optimum.restore();
  }
  return omissions;
}

export function finish(
  { model, vertex, costs, earlier }: PreparedPlan,
  overrides: PlanOverrides,
  gauge: Gauge,
): FinishedPlan {
  checkOverrides(model.pools, overrides);
  const locks = readLocks(model, overrides.locked ?? []);
  for (let retries = 0; ; retries++) {
    const simplex = new DualSimplex(model.programme, vertex, model.tolerances);
    solveSurely(simplex);
    const suggested = simplex.values.slice();
    applyLocks(model, simplex, locks);
    const locked = simplex.snapshot();
    const lots = settle(model, simplex, locks, earlier, (period) => gauge.fill((0.5 * period) / model.shown));
    const whole = inWholeBoxes(model, decisionsOf(model, simplex.values), locks, earlier);
    if (whole.unsupplied) {
      const { lock, missing } = whole.unsupplied;
      if (retries === MOST_RETRIES) refuseUnsupplied(model, lock, missing);
      lock.margin += missing;
      continue;
    }
    locked.restore();
    const ordered = whole.orders.filter(({ way, column }) => way.period === 0 && column >= 0);
    const omissions = priceOmissions(model, simplex, ordered, (share) => gauge.fill(0.5 + 0.5 * share));

    const ofLocks = sum(locks.fixed.map(({ way, quantity }) => quantity * (way.unitCost - way.endWorth)));
    const overridden = ofLocks + costChange(model, suggested, locked.values);
    const { cost, worthAtEnd, ...parts } = spendingOf(model, whole);
    const beyond = costs.worthAtEnd - worthAtEnd;
    const total = cost + beyond;
    const rounding = total - costs.optimum - costs.steadiness - overridden - lots;
    const all = {
      periods: model.horizon,
      ...costs,
      overrides: overridden,
      lots,
      rounding,
      total,
      parts: { ...parts, beyond },
    };
    return { ...whole, omissions, costs: all };
  }
}
