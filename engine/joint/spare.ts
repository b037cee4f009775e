// A port sends only what it has beyond its own exports, and nothing if it must lease. That rule is not convex, so the
// programme only comes near it with its floors: a hub can still pass boxes on while it leases. This holds each port to the
// side that it is on, one period after another.
import { indexes } from '../arrays.js';
import type { DualSimplex } from '../linear/dual-simplex.js';
import { CRUMB } from '../look-ahead/moves.js';
import { columnsFrom, type JointModel } from './model.js';
import { cellOf } from './pool.js';
import { attempt, solveSurely } from './solution.js';

/** Once its moves have left. Below zero, the port leases. */
export function spareIn({ pools, layouts }: JointModel, values: Float64Array, pool: number, cell: number): number {
  const { keptColumn, stockColumn } = layouts[pool];
  return Math.min(values[keptColumn[cell]], values[stockColumn[cell]] - pools[pool].exports[cell]);
}

export function sentFrom(model: JointModel, values: Float64Array, pool: number, cell: number): number {
  return columnsFrom(model, pool, cell).reduce((boxes, column) => boxes + values[column], 0);
}

/** For each stock, by how many boxes it lies below its floor. */
export const belowFloors = ({ layouts }: JointModel, values: Float64Array): number[] =>
  layouts.flatMap(({ stockColumn, floor }) =>
    Array.from(floor, (least, cell) => Math.max(0, least - values[stockColumn[cell]])),
  );

function isBroken(model: JointModel, values: Float64Array, period: number): boolean {
  const trifle = model.tolerances.quantity;
  return model.pools.some((pool, number) =>
    pool.codes.some((_, port) => {
      const cell = cellOf(pool, period, port);
      const spare = spareIn(model, values, number, cell);
      if (spare > CRUMB) return false;
      const sent = sentFrom(model, values, number, cell);
      return sent > trifle && (spare < -trifle || spare + sent <= CRUMB);
    }),
  );
}

function holdToSides(model: JointModel, simplex: DualSimplex, period: number): void {
  const { values } = simplex;
  for (const [number, pool] of model.pools.entries()) {
    const { keptColumn, stockColumn } = model.layouts[number];
    for (const port of pool.codes.keys()) {
      const cell = cellOf(pool, period, port);
      const spare = spareIn(model, values, number, cell);
      if (spare > CRUMB || spare + sentFrom(model, values, number, cell) > CRUMB) {
        simplex.restrict(keptColumn[cell], 0, Infinity);
        simplex.restrict(stockColumn[cell], pool.exports[cell], Infinity);
      } else for (const column of columnsFrom(model, number, cell)) simplex.restrict(column, 0, 0);
    }
  }
}

/** From now on, in one period. */
export function sendOnlyWhatIsSpare(model: JointModel, simplex: DualSimplex, period: number): void {
  if (isBroken(model, simplex.values, period)) attempt(simplex, () => holdToSides(model, simplex, period));
  else {
    holdToSides(model, simplex, period);
    solveSurely(simplex);
  }
}

const isEverBroken = (model: JointModel, { values }: DualSimplex): boolean =>
  indexes(model.shown).some((period) => isBroken(model, values, period));

/** Makes a solution keep the rule in all periods that are shown. Only such solutions are fair to compare in money. */
export function keepSpareRule(model: JointModel, simplex: DualSimplex): void {
  if (!isEverBroken(model, simplex)) return;
  for (let period = 0; period < model.shown; period++) sendOnlyWhatIsSpare(model, simplex, period);
}

/** A copy of the values after `keepSpareRule`. The simplex is left as it is. */
export function valuesUnderSpareRule(model: JointModel, simplex: DualSimplex): Float64Array {
  const before = isEverBroken(model, simplex) ? simplex.snapshot() : null;
  keepSpareRule(model, simplex);
  const values = simplex.values.slice();
  before?.restore();
  return values;
}
