// Tare's own plan in whole boxes. Lots and rounding are not exact, so from the same facts they can come to another plan
// that is no better. The last plan therefore competes as it stands.
import type { DualSimplex } from '../linear/dual-simplex.js';
import { type Decisions, spendingOf } from './ledger.js';
import { readLocks } from './locks.js';
import { type JointModel, MOVE } from './model.js';
import { changeCostsOf, type Steadiness } from './previous.js';
import { settle } from './settle.js';
import { belowFloors } from './spare.js';

export interface OwnPlan extends Decisions {
  /** What its minimum lots add to the cost. */
  lots: number;
}

function settleOwn(
  model: JointModel,
  simplex: DualSimplex,
  earlier: Float64Array | null,
  onShare: (share: number) => void,
): OwnPlan {
  const { orders, substituted, lots } = settle(model, simplex, readLocks(model, []), earlier, onShare);
  return { orders, substituted, lots };
}

/** Null where its moves no longer fit, or take a whole box that a port must keep. */
function lastPlanAgain(model: JointModel, simplex: DualSimplex, { earlier, lastPeriod }: Steadiness): OwnPlan | null {
  const { kind, period } = model.columns;
  for (const [column, boxes] of earlier.entries())
    if (kind[column] === MOVE && period[column] <= lastPeriod) simplex.restrict(column, boxes, boxes);
  if (!simplex.solve() || belowFloors(model, simplex.values).some((boxes) => boxes >= 1)) return null;
  return settleOwn(model, simplex, earlier, () => {});
}

function costOf(model: JointModel, plan: OwnPlan, steadiness: Steadiness): number {
  const { cost, worthAtEnd } = spendingOf(model, plan);
  return cost - worthAtEnd + changeCostsOf(model, plan.orders, steadiness);
}

/** @param simplex at the optimum. It is of no use afterwards. */
export function ownPlanOf(
  model: JointModel,
  simplex: DualSimplex,
  steadiness: Steadiness | null,
  onShare: (share: number) => void,
): OwnPlan {
  if (!steadiness) return settleOwn(model, simplex, null, onShare);
  const optimum = simplex.snapshot();
  const fresh = settleOwn(model, simplex, steadiness.earlier, onShare);
  optimum.restore();
  const last = lastPlanAgain(model, simplex, steadiness);
  return last && costOf(model, last, steadiness) <= costOf(model, fresh, steadiness) ? last : fresh;
}
