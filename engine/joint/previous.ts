// The last plan's moves, which this one keeps unless a change is worth it.
import { sum } from '../arrays.js';
import { dayOfIso } from '../history/days.js';
import { type Curves, CurveWriter, type Piece } from '../linear/programme.js';
import type { NamedMove } from '../plan/look-ahead-types.js';
import { columnOf, type JointModel, MOVE } from './model.js';
import { periodNamed, poolNamed, WayFinder } from './naming.js';
import { SLACK_DAYS } from './rides.js';
import type { Frame, Order, Way } from './ways.js';

export const DEFAULT_TOLERANCE = 0.02;

export interface PreviousMove {
  move: NamedMove;
  /** Null where it can no longer be made. */
  way: Way | null;
}

/** Leaves out those of other pools, and those whose period is over. */
export function findPrevious(frame: Frame, moves: NamedMove[]): PreviousMove[] {
  const finder = new WayFinder(frame);
  return (
    moves
      .filter((move) => move.quantity > 0 && poolNamed(frame, move) >= 0)
      // Boxes whose ship has left must not be taken for its neighbour's, unless it is late and known by name.
      .filter(
        ({ service, departsOn, voyageName }) =>
          !service || !departsOn || voyageName || dayOfIso(departsOn) >= frame.start.date,
      )
      .map((move) => ({ move, way: finder.find(move, SLACK_DAYS).at(0) ?? null }))
      .filter(({ move, way }) => way || periodNamed(frame, move) >= 0)
  );
}

/** What a plan keeps to. */
export interface Steadiness {
  /** By column, the boxes that the last plan had on it. */
  earlier: Float64Array;
  /** The last in which it had any. */
  lastPeriod: number;
  tolerance: number;
}

export function steadinessOf(model: JointModel, previous: PreviousMove[], tolerance: number): Steadiness {
  const earlier = new Float64Array(model.columns.kind.length);
  let lastPeriod = -1;
  for (const { move, way } of previous) {
    const column = way ? columnOf(model, way) : -1;
    if (column < 0) continue;
    earlier[column] += move.quantity;
    lastPeriod = Math.max(lastPeriod, model.columns.period[column]);
  }
  return { earlier, lastPeriod, tolerance };
}

/** For a box more or fewer. One that changes ships pays it twice, which makes the tolerance. */
function changeCostOf({ columns }: JointModel, column: number, { lastPeriod, tolerance }: Steadiness): number {
  const isCovered = columns.kind[column] === MOVE && columns.period[column] <= lastPeriod;
  return isCovered ? 0.5 * tolerance * columns.unitCost[column] : 0;
}

export function changeCostsOf(model: JointModel, orders: Order[], steadiness: Steadiness): number {
  const changes = steadiness.earlier.slice();
  for (const { column, quantity } of orders) changes[column] -= quantity;
  return sum(changes.map((boxes, column) => Math.abs(boxes) * changeCostOf(model, column, steadiness)));
}

export function withChangeCosts(model: JointModel, steadiness: Steadiness): Curves {
  const { firstPoint, level, slope } = model.programme.curves;
  const curves = new CurveWriter();
  for (const [column, boxes] of steadiness.earlier.entries()) {
    const [first, extra] = [firstPoint[column], changeCostOf(model, column, steadiness)];
    const pieces: Piece[] = boxes > 0 ? [[slope[first] - extra, Math.min(boxes, level[first + 1])]] : [];
    for (let point = first; point < firstPoint[column + 1] - 1; point++)
      pieces.push([slope[point] + extra, level[point + 1]]);
    curves.add(level[first], pieces);
  }
  return curves.finish();
}
