// The part of a plan that an override changes. It starts from the prepared optimum every time, so the result does not
// depend on the edits that went before.
import { sum } from '../arrays.js';
import { DualSimplex } from '../linear/dual-simplex.js';
import type { HorizonCosts, PlanOverrides } from '../plan/look-ahead-types.js';
import { checkOverrides } from './check.js';
import { Ledger, spendingOf } from './ledger.js';
import { applyLocks, type Locks, readLocks, refuseUnsupplied } from './locks.js';
import { type Omission, priceOmissions } from './omission.js';
import { settle } from './settle.js';
import { costChange, solveSurely } from './solution.js';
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

interface Settled extends WholeDecisions {
  /** What each adds to the cost. */
  overridden: number;
  lots: number;
  /** At the optimum with the locks, before lots and rounding. */
  simplex: DualSimplex;
}

function simplexAt({ model, vertex }: PreparedPlan): DualSimplex {
  const simplex = new DualSimplex(model.programme, vertex, model.tolerances);
  solveSurely(simplex);
  return simplex;
}

/** Null unless Tare's own plan has each locked move just so. Then nothing else may change. */
function ownIfItHolds(prepared: PreparedPlan, { fixed, leftOut }: Locks): Settled | null {
  const { model, own } = prepared;
  const boxes = new Map(own.orders.map(({ way, quantity }) => [identityOf(way), quantity]));
  if (leftOut.some((way) => boxes.has(identityOf(way)))) return null;
  if (fixed.some(({ way, quantity }) => boxes.get(identityOf(way)) !== quantity)) return null;
  const locks = new Map(fixed.map((lock) => [identityOf(lock.way), lock]));
  const orders = own.orders.map((order) => locks.get(identityOf(order.way)) ?? order);
  return { ...own, orders, ledger: new Ledger(model, own), overridden: 0, simplex: simplexAt(prepared) };
}

/** Lots and rounding keep to Tare's own plan where they can, so that an edit changes little else. */
function aroundLocks(prepared: PreparedPlan, locks: Locks, onShare: (share: number) => void): Settled {
  const { model, own } = prepared;
  const earlier = new Float64Array(model.columns.kind.length);
  for (const { column, quantity } of own.orders) earlier[column] = quantity;
  for (let retries = 0; ; retries++) {
    const simplex = simplexAt(prepared);
    const suggested = valuesUnderSpareRule(model, simplex);
    applyLocks(model, simplex, locks);
    const locked = simplex.snapshot();
    const { unsupplied, ...whole } = settle(model, simplex, locks, earlier, onShare);
    if (unsupplied) {
      if (retries === MOST_RETRIES) refuseUnsupplied(model, unsupplied.lock, unsupplied.missing);
      unsupplied.lock.margin += unsupplied.missing;
      continue;
    }
    locked.restore();
    const ofLocks = sum(locks.fixed.map(({ way, quantity }) => quantity * (way.unitCost - way.endWorth)));
    const overridden = ofLocks + costChange(model, suggested, valuesUnderSpareRule(model, simplex));
    return { ...whole, overridden, simplex };
  }
}

export function finish(prepared: PreparedPlan, overrides: PlanOverrides, gauge: Gauge): FinishedPlan {
  const { model, costs } = prepared;
  checkOverrides(model.pools, overrides);
  const locks = readLocks(model, overrides.locked ?? []);
  const { simplex, overridden, lots, ...whole } =
    ownIfItHolds(prepared, locks) ?? aroundLocks(prepared, locks, (share) => gauge.fill(0.5 * share));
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
