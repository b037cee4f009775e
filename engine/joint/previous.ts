// The last plan's moves, which this one keeps unless a change is worth it.
import { sharedFloats } from '../arrays.js';
import { dayOfIso } from '../history/days.js';
import { type Curves, CurveWriter, type Piece } from '../linear/programme.js';
import type { NamedMove } from '../plan/look-ahead-types.js';
import { columnOf, type JointModel } from './model.js';
import { periodNamed, poolNamed, WayFinder } from './naming.js';
import { SLACK_DAYS } from './rides.js';
import type { Frame, Way } from './ways.js';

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

/** By column, the boxes that the last plan had on it. */
export function earlierQuantities(model: JointModel, previous: PreviousMove[]): Float64Array {
  const quantities = sharedFloats(model.columns.kind.length);
  for (const { move, way } of previous) {
    const column = way ? columnOf(model, way) : -1;
    if (column >= 0) quantities[column] += move.quantity;
  }
  return quantities;
}

/** The programme's costs, with each move cheaper by a share for as many boxes as the last plan had on it. */
export function withDiscounts(model: JointModel, earlier: Float64Array, tolerance: number): Curves {
  const { firstPoint, level, slope } = model.programme.curves;
  const curves = new CurveWriter();
  for (const [column, boxes] of earlier.entries()) {
    const first = firstPoint[column];
    const pieces: Piece[] = [];
    if (boxes > 0)
      pieces.push([slope[first] - tolerance * model.columns.unitCost[column], Math.min(boxes, level[first + 1])]);
    for (let point = first; point < firstPoint[column + 1] - 1; point++) pieces.push([slope[point], level[point + 1]]);
    curves.add(level[first], pieces);
  }
  return curves.finish();
}
