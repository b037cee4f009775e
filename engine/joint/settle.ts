// From the programme's optimum to moves that can be made, one period after another.
import { indexes } from '../arrays.js';
import type { DualSimplex } from '../linear/dual-simplex.js';
import type { Locks } from './locks.js';
import { LotKeeper } from './lots.js';
import { type JointModel, MOVE } from './model.js';
import { costChange, decisionsOf } from './solution.js';
import { sendOnlyWhatIsSpare } from './spare.js';
import { inWholeBoxes, type Rounded } from './whole-boxes.js';

/** How many later periods' small moves count towards a lot. */
const PERIODS_GATHERED = 2;

/** `lots` is what the minimum lots add to the cost. */
export function settle(
  model: JointModel,
  simplex: DualSimplex,
  locks: Locks,
  earlier: Float64Array | null,
  onShare: (share: number) => void,
): Rounded & { lots: number } {
  const { kind, period: periodOf } = model.columns;
  const moves = indexes(model.shown).map((): number[] => []);
  for (let column = 0; column < kind.length; column++) if (kind[column] === MOVE) moves[periodOf[column]]?.push(column);
  const keeper = model.pools.some(({ minimumLot }) => minimumLot > 1)
    ? new LotKeeper(model, simplex, locks.room, earlier)
    : null;
  let lots = 0;
  for (let period = 0; period < model.shown; period++) {
    onShare(period / model.shown);
    sendOnlyWhatIsSpare(model, simplex, period);
    if (!keeper) continue;
    const before = simplex.values.slice();
    keeper.settle(moves[period], moves.slice(period + 1, period + 1 + PERIODS_GATHERED).flat(), period === 0);
    lots += costChange(model, before, simplex.values);
  }
  return { lots, ...inWholeBoxes(model, decisionsOf(model, simplex.values), locks, earlier) };
}
