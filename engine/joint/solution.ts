// Solves the programme, and reads the values of its variables.
import { InputError, problemAt } from '../input-error.js';
import { DualSimplex, type Vertex } from '../linear/dual-simplex.js';
import type { Programme } from '../linear/programme.js';
import { CRUMB } from '../look-ahead/moves.js';
import type { Decisions } from './ledger.js';
import { type JointModel, MOVE, STOCK, SUBSTITUTION, wayAt } from './model.js';
import { stockCost } from './stock-cost.js';

/** Where only the floors and the limits bind. Moving nothing is always possible. */
export function solveSurely(simplex: DualSimplex): void {
  if (simplex.solve()) return;
  throw new InputError([
    problemAt([], 'The plan cannot be solved: its costs or quantities lie too many digits apart.'),
  ]);
}

export interface Optimum {
  programme: Programme;
  vertex: Vertex;
}

export function simplexAt({ tolerances }: JointModel, { programme, vertex }: Optimum): DualSimplex {
  const simplex = new DualSimplex(programme, vertex, tolerances);
  solveSurely(simplex);
  return simplex;
}

/** Solves with narrower bounds, or takes them back and returns false where they cannot be met. */
export function attempt(simplex: DualSimplex, narrow: () => void): boolean {
  const before = simplex.snapshot();
  narrow();
  if (simplex.solve()) return true;
  before.restore();
  return false;
}

export function decisionsOf(model: JointModel, values: Float64Array): Decisions {
  const { kind, item } = model.columns;
  const decisions: Decisions = { orders: [], substituted: [] };
  for (let column = 0; column < values.length; column++) {
    const quantity = values[column];
    if (quantity <= CRUMB) continue;
    if (kind[column] === MOVE) decisions.orders.push({ way: wayAt(model, column), quantity, column });
    if (kind[column] === SUBSTITUTION)
      decisions.substituted.push({ substitution: model.substitutions[item[column]], quantity });
  }
  return decisions;
}

export function changedColumns(before: Float64Array, after: Float64Array): number[] {
  const changed: number[] = [];
  for (let column = 0, count = after.length; column < count; column++)
    if (after[column] !== before[column]) changed.push(column);
  return changed;
}

/** In money, without the costs that only steer the solver. */
export function costChange(
  { columns, pools }: JointModel,
  before: Float64Array,
  after: Float64Array,
  changed: number[] = changedColumns(before, after),
): number {
  const { kind, pool, item, unitCost, endWorth } = columns;
  let change = 0;
  for (const column of changed) {
    change += (after[column] - before[column]) * (unitCost[column] - endWorth[column]);
    if (kind[column] !== STOCK) continue;
    const own = pools[pool[column]];
    change += stockCost(own, item[column], after[column]) - stockCost(own, item[column], before[column]);
  }
  return change;
}
