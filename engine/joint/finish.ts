// The part of a plan that an override changes. It starts from the prepared optimum every time, so the result does not
// depend on the edits that went before.
import { sum } from '../arrays.js';
import { DualSimplex } from '../linear/dual-simplex.js';
import type { HorizonCosts, PlanOverrides } from '../plan/look-ahead-types.js';
import { checkOverrides } from './check.js';
import { spendingOf } from './ledger.js';
import { applyLocks, readLocks, refuseUnsupplied } from './locks.js';
import { type Omission, omissionOf } from './omission.js';
import { settle } from './settle.js';
import { costChange, decisionsOf, solveSurely } from './solution.js';
import type { Gauge, PreparedPlan } from './solve.js';
import { valuesUnderSpareRule } from './spare.js';
import type { Order } from './ways.js';
import { inWholeBoxes, type WholeDecisions } from './whole-boxes.js';

/** How often a locked move's sender is given a larger margin, where rounding has left it short. */
const MOST_RETRIES = 3;

export interface FinishedPlan extends WholeDecisions {
  costs: HorizonCosts;
  /** For this period's orders that the plan could do without. */
  omissions: Map<Order, Omission>;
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
    const suggested = valuesUnderSpareRule(model, simplex);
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
    const planned = valuesUnderSpareRule(model, simplex);
    const omissions = new Map<Order, Omission>();
    for (const [done, order] of ordered.entries()) {
      gauge.fill(0.5 + (0.5 * done) / ordered.length);
      const omission = omissionOf(model, simplex, planned, order);
      if (omission) omissions.set(order, omission);
      locked.restore();
    }

    const ofLocks = sum(locks.fixed.map(({ way, quantity }) => quantity * (way.unitCost - way.endWorth)));
    const overridden = ofLocks + costChange(model, suggested, planned);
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
