// Most variables are far from paying. The pivots look only at the others, and all are priced now and then.

import { allot, allotRecords, fill, none, noRecords, Records } from '../../memory.as';
import { addColumn, pending, placeOf } from './basis.as';
import { placeOfRow } from './factors.as';
import { ENTRY_BYTES, Line, layOut } from './lines.as';
import { entry, entryCount, index, priceTolerance, rowCount, start, variableCount } from './programme.as';
import { SparseVector } from './sparse-vector.as';
import { margins, reprice, settle, value } from './variables.as';

/** The shortlist's length, beside the basis. */
const LISTED_A_ROW: f64 = 2;
/** Gaps are counted in classes, by their exponent and three more bits. */
const CLASS_COUNT = 2048;
const CLASS_SHIFT = 20;

@unmanaged
class Shortlist {
  otherCount: i32 = 0;
  /** Of the rows' entries. */
  end: usize = 0;
}

export let shortlist = changetype<Shortlist>(0);
/** The programme's, with only the listed variables. */
export let rows = noRecords<Line>();
/** The variables that could move but are left out, from the front, and the listed ones from the back. */
let sorted = none<i32>();
/** By variable: 1 once it was missed on the shortlist. It then stays on, so that this cannot recur without end. */
let isPinned = none<u8>();
let classSizes = none<i32>();
let entriesStart: usize = 0;

/** The entries come last, since most of their room is never used. */
export function reserve(): void {
  shortlist = allotRecords<Shortlist>(1).at(0);
  rows = allotRecords<Line>(rowCount);
  sorted = allot<i32>(variableCount);
  isPinned = allot<u8>(variableCount);
  fill(isPinned, 0, variableCount);
  classSizes = allot<i32>(CLASS_COUNT);
  entriesStart = changetype<usize>(allot<u8>(entryCount * i32(ENTRY_BYTES)));
}

/** Pins the variables off the shortlist that a shift of the prices would move in the end. Returns false for none. */
export function pinAlong(direction: SparseVector): bool {
  let hasPinned = false;
  for (let rank = 0; rank < shortlist.otherCount; rank++) {
    const variable = sorted[rank];
    let rate: f64 = 0;
    for (let at = start[variable]; at < start[variable + 1]; at++)
      rate += entry[at] * direction.values[placeOfRow[index[at]]];
    const margin = margins.at(variable);
    if (rate === 0 || abs(rate > 0 ? margin.slopeAbove : margin.slopeBelow) === Infinity) continue;
    isPinned[variable] = 1;
    hasPinned = true;
  }
  return hasPinned;
}

function classOf(gap: f64): i32 {
  return gap > 0 ? reinterpret<i32>(f32(gap)) >> CLASS_SHIFT : 0;
}

function widestClass(): i32 {
  fill(classSizes, 0, CLASS_COUNT);
  for (let variable = 0; variable < variableCount; variable++) classSizes[classOf(margins.at(variable).gap)]++;
  let widest = 0;
  for (let count = classSizes[0]; f64(count) < LISTED_A_ROW * f64(rowCount) && widest < CLASS_COUNT - 1; )
    count += classSizes[++widest];
  return widest;
}

/** Lists the basis, and the variables that are nearest to moving. All worths must be up to date. */
export function relist(): void {
  const widest = widestClass();
  const lines: Records<Line> = rows;
  let otherCount = 0;
  let firstListed = variableCount;
  memory.fill(changetype<usize>(lines), 0, usize(rowCount) * offsetof<Line>());
  for (let variable = 0; variable < variableCount; variable++) {
    const gap = margins.at(variable).gap;
    if (placeOf[variable] >= 0 || (gap < Infinity && (classOf(gap) <= widest || isPinned[variable] === 1))) {
      sorted[--firstListed] = variable;
      for (let at = start[variable]; at < start[variable + 1]; at++) lines.at(index[at]).expect();
    } else if (gap < Infinity) sorted[otherCount++] = variable;
  }
  shortlist.otherCount = otherCount;
  shortlist.end = layOut(lines, rowCount, entriesStart);
  for (let rank = variableCount - 1; rank >= firstListed; rank--) {
    const variable = sorted[rank];
    for (let at = start[variable]; at < start[variable + 1]; at++) lines.at(index[at]).add(variable, entry[at]);
  }
}

/** Brings the worths of the variables off the shortlist up to date. Returns whether any of them has moved. */
export function priceOthers(): bool {
  let hasMoved = false;
  for (let rank = 0; rank < shortlist.otherCount; rank++) {
    const variable = sorted[rank];
    reprice(variable);
    if (margins.at(variable).gap >= -priceTolerance) continue;
    const before = value[variable];
    settle(variable);
    addColumn(pending, variable, before - value[variable]);
    isPinned[variable] = 1;
    hasMoved = true;
  }
  return hasMoved;
}
