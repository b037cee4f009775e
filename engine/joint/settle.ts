// From the programme's optimum to moves that can be made, one period after another.
import { indexes, sum } from '../arrays.js';
import type { DualSimplex } from '../linear/dual-simplex.js';
import { CRUMB } from '../look-ahead/moves.js';
import type { Locks } from './locks.js';
import { LotKeeper } from './lots.js';
import { columnsFrom, type JointModel, MOVE } from './model.js';
import { cellOf } from './pool.js';
import { attempt, costChange } from './solution.js';

/**
 * A port sends at most what it has, and nothing if it has boxes on hire. That rule is not convex, so the programme only
 * comes near it with its floors. This holds each port to the side that it is on.
 */
function sendOnlyWhatIsThere(model: JointModel, simplex: DualSimplex, period: number): void {
  const { values } = simplex;
  for (const [number, pool] of model.pools.entries()) {
    for (const port of pool.codes.keys()) {
      const cell = cellOf(pool, period, port);
      const kept = model.layouts[number].keptColumn[cell];
      const leaving = values[kept] > CRUMB ? [] : columnsFrom(model, number, cell);
      if (values[kept] + sum(leaving.map((column) => values[column])) > CRUMB) simplex.restrict(kept, 0, Infinity);
      else for (const column of leaving) simplex.restrict(column, 0, 0);
    }
  }
}

/** Returns what the minimum lots add to the cost. */
export function settle(
  model: JointModel,
  simplex: DualSimplex,
  { room }: Locks,
  onPeriod: (period: number) => void,
): number {
  const { kind, period: periodOf } = model.columns;
  const moves = indexes(model.shown).map((): number[] => []);
  for (let column = 0; column < kind.length; column++) if (kind[column] === MOVE) moves[periodOf[column]]?.push(column);
  const keeper = model.pools.some(({ minimumLot }) => minimumLot > 1) ? new LotKeeper(model, simplex, room) : null;
  let lots = 0;
  for (let period = 0; period < model.shown; period++) {
    onPeriod(period);
    attempt(simplex, () => sendOnlyWhatIsThere(model, simplex, period));
    if (!keeper) continue;
    const before = simplex.values.slice();
    keeper.settle(moves[period], period === 0);
    lots += costChange(model, before, simplex.values);
  }
  return lots;
}
