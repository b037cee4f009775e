// From the programme's optimum to moves that can be made, one period after another.
import { indexes, sum } from '../arrays.js';
import type { DualSimplex } from '../linear/dual-simplex.js';
import { CRUMB } from '../look-ahead/moves.js';
import type { Locks } from './locks.js';
import { LotKeeper } from './lots.js';
import { columnsFrom, type JointModel, MOVE } from './model.js';
import { cellOf } from './pool.js';
import { attempt, costChange } from './solution.js';

/** How many later periods' small moves count towards a lot. */
const PERIODS_GATHERED = 2;

/**
 * A port sends only what it has beyond its own exports, and nothing if it must lease. That rule is not convex, so the
 * programme only comes near it with its floors. This holds each port to the side that it is on.
 */
function sendOnlyWhatIsSpare(model: JointModel, simplex: DualSimplex, period: number): void {
  const { values } = simplex;
  for (const [number, pool] of model.pools.entries()) {
    const { keptColumn, stockColumn } = model.layouts[number];
    for (const port of pool.codes.keys()) {
      const cell = cellOf(pool, period, port);
      const spare = Math.min(values[keptColumn[cell]], values[stockColumn[cell]] - pool.exports[cell]);
      const leaving = spare > CRUMB ? [] : columnsFrom(model, number, cell);
      if (spare + sum(leaving.map((column) => values[column])) > CRUMB) {
        simplex.restrict(keptColumn[cell], 0, Infinity);
        simplex.restrict(stockColumn[cell], pool.exports[cell], Infinity);
      } else for (const column of leaving) simplex.restrict(column, 0, 0);
    }
  }
}

/** Returns what the minimum lots add to the cost. */
export function settle(
  model: JointModel,
  simplex: DualSimplex,
  { room }: Locks,
  earlier: Float64Array | null,
  onPeriod: (period: number) => void,
): number {
  const { kind, period: periodOf } = model.columns;
  const moves = indexes(model.shown).map((): number[] => []);
  for (let column = 0; column < kind.length; column++) if (kind[column] === MOVE) moves[periodOf[column]]?.push(column);
  const keeper = model.pools.some(({ minimumLot }) => minimumLot > 1)
    ? new LotKeeper(model, simplex, room, earlier)
    : null;
  let lots = 0;
  for (let period = 0; period < model.shown; period++) {
    onPeriod(period);
    attempt(simplex, () => sendOnlyWhatIsSpare(model, simplex, period));
    if (!keeper) continue;
    const before = simplex.values.slice();
    keeper.settle(moves[period], moves.slice(period + 1, period + 1 + PERIODS_GATHERED).flat(), period === 0);
    lots += costChange(model, before, simplex.values);
  }
  return lots;
}
