// Most variables are far from paying. The pivots look only at the others, and all are priced now and then.
import type { Programme, SparseLines } from './programme.js';
import type { Variables } from './variables.js';

const SAMPLE_EVERY = 17;

export interface Shortlist {
  /** The programme's, with only the listed variables. */
  rows: SparseLines;
  /** The variables that could move but are left out. Their worths are not kept up. */
  others: Int32Array;
}

/** The least gap that leaves about `count` variables below it. */
function gapFor(variables: Variables, count: number): number {
  const gaps: number[] = [];
  for (let variable = 0; variable < variables.value.length; variable += SAMPLE_EVERY)
    gaps.push(variables.gap(variable));
  return Float64Array.from(gaps).sort()[Math.ceil(count / SAMPLE_EVERY)] ?? Infinity;
}

/** The basis, and about `count` of the variables that are nearest to moving. All worths must be up to date. */
export function shortlistOf(
  { rows }: Programme,
  variables: Variables,
  placeOf: Int32Array,
  isPinned: Uint8Array,
  count: number,
): Shortlist {
  const widest = gapFor(variables, count);
  const isListed = new Uint8Array(placeOf.length);
  const others = new Int32Array(placeOf.length);
  let otherCount = 0;
  for (let variable = 0; variable < placeOf.length; variable++) {
    const gap = variables.gap(variable);
    if (placeOf[variable] >= 0 || ((gap <= widest || isPinned[variable] === 1) && gap < Infinity))
      isListed[variable] = 1;
    else if (gap < Infinity) others[otherCount++] = variable;
  }
  let entries = 0;
  for (let at = 0; at < rows.index.length; at++) entries += isListed[rows.index[at]];
  const [start, index, entry] = [
    new Int32Array(rows.start.length),
    new Int32Array(entries + 1),
    new Float64Array(entries + 1),
  ];
  for (let row = 1, at = 0, kept = 0; row < start.length; row++) {
    for (const end = rows.start[row]; at < end; at++) {
      index[kept] = rows.index[at];
      entry[kept] = rows.entry[at];
      kept += isListed[rows.index[at]];
    }
    start[row] = kept;
  }
  return { rows: { start, index, entry }, others: others.subarray(0, otherCount) };
}
