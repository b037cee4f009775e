// The part of a plan that an override changes. It starts from the prepared optimum every time, so the result does not
// depend on the edits that went before.
import { sum } from '../arrays.js';
import type { DualSimplex } from '../linear/dual-simplex.js';
import type { HorizonCosts, PlanOverrides } from '../plan/look-ahead-types.js';
import { checkOverrides } from './check.js';
import { Ledger, spendingOf } from './ledger.js';
import { applyLocks, keepMargins, type Locks, readLocks, refuseUnsupplied } from './locks.js';
import type { JointModel } from './model.js';
import { type Omission, priceOmissions } from './omission.js';
import { settle } from './settle.js';
import { costChange, simplexAt } from './solution.js';
import type { Gauge, PreparedPlan } from './solve.js';
import { valuesUnderSpareRule } from './spare.js';
import { identityOf, type Order } from './ways.js';
import type { WholeDecisions } from './whole-boxes.js';

/** How often a locked move's sender is given a larger margin, where rounding has left it short. */
const MOST_RETRIES = 3;

export interface FinishedPlan extends WholeDecisions {
  costs: HorizonCosts;
  /** For this period's orders that the plan could do without. */
  omissions: Map<Order, Omission>;
}

/** `lots` is what the minimum lots add to the cost. */
type Settled = WholeDecisions & { lots: number };

/** Null unless Tare's own plan has each locked move just so. Then nothing else may change. */
function ownIfItHolds({ model, own }: PreparedPlan, { fixed, leftOut }: Locks): Settled | null {
  const boxes = new Map(own.orders.map(({ way, quantity }) => [identityOf(way), quantity]));
  if (leftOut.some((way) => boxes.has(identityOf(way)))) return null;
  if (fixed.some(({ way, quantity }) => boxes.get(identityOf(way)) !== quantity)) return null;
  const locks = new Map(fixed.map((lock) => [identityOf(lock.way), lock]));
  const orders = own.orders.map((order) => locks.get(identityOf(order.way)) ?? order);
  return { ...own, orders, ledger: new Ledger(model, own) };
}

/**
 * Lots and rounding keep to Tare's own plan where they can, so that an edit changes little else.
 * @param plain has the locks, and is left as it is
 */
function aroundLocks(
  { model, steady, own }: PreparedPlan,
  plain: DualSimplex,
  locks: Locks,
  onShare: (share: number) => void,
): Settled {
  const earlier = new Float64Array(model.columns.kind.length);
  for (const { column, quantity } of own.orders) earlier[column] = quantity;
  const simplex = steady ? simplexAt(model, steady) : plain;
  if (steady) applyLocks(model, simplex, locks);
  const locked = simplex.snapshot();
  for (let retries = 0; ; retries++) {
    const { unsupplied, ...whole } = settle(model, simplex, locks, earlier, onShare);
    locked.restore();
    if (!unsupplied) return whole;
    if (retries === MOST_RETRIES) refuseUnsupplied(model, unsupplied.lock, unsupplied.missing);
    unsupplied.lock.margin += unsupplied.missing;
    keepMargins(model, simplex, locks.fixed);
  }
}

/** Applies them, and returns what they add to the cost. */
function priceLocks(model: JointModel, simplex: DualSimplex, locks: Locks): number {
  const suggested = valuesUnderSpareRule(model, simplex);
  applyLocks(model, simplex, locks);
  const ofLocks = sum(locks.fixed.map(({ way, quantity }) => quantity * (way.unitCost - way.endWorth)));
  return ofLocks + costChange(model, suggested, valuesUnderSpareRule(model, simplex));
}

export function finish(prepared: PreparedPlan, overrides: PlanOverrides, gauge: Gauge): FinishedPlan {
  const { model, vertex, costs } = prepared;
  checkOverrides(model.pools, overrides);
  const locks = readLocks(model, overrides.locked ?? []);
  // Prices are found without the costs of changing the last plan, which are no money, and take many times the pivots.
  const simplex = simplexAt(model, { programme: model.programme, vertex });
  const own = ownIfItHolds(prepared, locks);
  const overridden = own ? 0 : priceLocks(model, simplex, locks);
  const { lots, ...whole } = own ?? aroundLocks(prepared, simplex, locks, (share) => gauge.fill(0.5 * share));
  const ordered = whole.orders.filter(({ way, column }) => way.period === 0 && column >= 0);
  const omissions = priceOmissions(model, simplex, ordered, (share) => gauge.fill(0.5 + 0.5 * share));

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
  return { omissions, costs: all, ...whole };
}
