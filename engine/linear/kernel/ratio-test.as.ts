// Chooses the variable that takes over an excess. As the prices shift, pieces become worth using one after another.
// Those too narrow for what is left of the excess are filled on the way; the first that is wide enough enters.
import { sink } from '../../heap.as';
import { allot, none } from '../../memory.as';
import { addColumn, pending } from './basis.as';
import { rowAt } from './factors.as';
import { ENTRY_BYTES, entryAt } from './lines.as';
import { priceTolerance, quantityTolerance, variableCount } from './programme.as';
import { rows } from './shortlist.as';
import { SparseVector } from './sparse-vector.as';
import { Margin, margins, pieceEnd, rest, value } from './variables.as';

/** Smaller coefficients are no pivots, and below the second a larger one is looked for. */
const LEAST_PIVOT: f64 = 1e-8;
const GOOD_PIVOT: f64 = 0.1;
/** The price shifts within which candidates are looked for first and last, in tolerances. */
const FIRST_REACH: f64 = 3e7;
const LAST_REACH: f64 = 1e24;

/** After a test: how far the prices shift, by how much the entering variable changes, and whether others have. */
export let shift: f64 = 0;
export let change: f64 = 0;
export let hasFilled = false;

/** The variables whose worth changes with the shift. */
let touched = none<i32>();
let touchedCount = 0;
/** Those that the shift may reach, and when. Once all are found they form a heap, with the nearest first. */
let candidates = none<i32>();
let shifts = none<f64>();
let candidateCount = 0;

export function reserve(): void {
  touched = allot<i32>(variableCount + 1);
  candidates = allot<i32>(variableCount);
  shifts = allot<f64>(variableCount);
}

function findRates(direction: SparseVector): void {
  const all = margins;
  const listed = touched;
  let count = 0;
  for (let rank = direction.count - 1; rank >= 0; rank--) {
    const place = direction.places[rank];
    const times = direction.values[place];
    const row = rows.at(rowAt[place]);
    const end = row.end;
    for (let at = row.start; at < end; at += ENTRY_BYTES) {
      const variable = entryAt(at).index;
      const before = all.at(variable).rate;
      listed[count] = variable;
      count += i32(reinterpret<i64>(before) === 0);
      // The trifle keeps a sum that cancels from being listed twice.
      all.at(variable).rate = before + times * entryAt(at).value + 1e-100;
    }
  }
  touchedCount = count;
}

function shiftToMove(margin: Margin): f64 {
  return ((margin.rate > 0 ? margin.slopeAbove : margin.slopeBelow) - margin.worth) / margin.rate;
}

/** Lists those within reach, or enough of the nearest. Returns how much of the excess their next pieces can take. */
function findCandidates(excess: f64, reach: f64): f64 {
  const all = margins;
  const listed = touched;
  const count = touchedCount;
  let room: f64 = 0;
  candidateCount = 0;
  for (let rank = 0; rank < count; rank++) {
    const variable = listed[rank];
    const margin = all.at(variable);
    const rate = margin.rate;
    const reached = margin.worth + reach * rate;
    if ((reached < margin.slopeAbove && reached > margin.slopeBelow) || abs(rate) < LEAST_PIVOT) continue;
    const needed = shiftToMove(margin);
    if (needed > reach) continue;
    candidates[candidateCount] = variable;
    shifts[candidateCount++] = needed;
    const takes = rate * (pieceEnd(variable, rate > 0) - value[variable]);
    room += takes;
    if (takes >= excess) reach = min(reach, max(needed, 0) + priceTolerance / abs(rate));
  }
  return room;
}

function speedOf(rank: i32): f64 {
  return abs(margins.at(candidates[rank]).rate);
}

/** Of the candidates that tie with the first, within the tolerance, that with the largest pivot. */
function firmestNear(): i32 {
  let reach: f64 = Infinity;
  for (let rank = 0; rank < candidateCount; rank++) reach = min(reach, shifts[rank] + priceTolerance / speedOf(rank));
  let best = 0;
  for (let rank = 0; rank < candidateCount; rank++)
    if (shifts[rank] <= reach && speedOf(rank) > speedOf(best)) best = rank;
  return best;
}

/** Fills pieces in the order in which the shift reaches them, until one can take what is left. −1 if none can. */
function chooseEntering(excess: f64): i32 {
  let reach = FIRST_REACH * priceTolerance;
  while (findCandidates(excess, reach) < excess && reach <= LAST_REACH * priceTolerance) reach *= 100;
  for (let rank = (candidateCount >> 1) - 1; rank >= 0; rank--) sink(candidates, shifts, candidateCount, rank);
  let left = excess;
  while (candidateCount > 0 && shifts[0] < Infinity) {
    const variable = candidates[0];
    const rate = margins.at(variable).rate;
    const end = pieceEnd(variable, rate > 0);
    const filled = end - value[variable];
    if (rate * filled >= left - quantityTolerance) {
      const chosen = abs(rate) < GOOD_PIVOT ? firmestNear() : 0;
      shift = max(0, shifts[chosen]);
      change = left / margins.at(candidates[chosen]).rate;
      return candidates[chosen];
    }
    left -= rate * filled;
    addColumn(pending, variable, -filled);
    hasFilled = true;
    rest(variable, end);
    shifts[0] = shiftToMove(margins.at(variable));
    sink(candidates, shifts, candidateCount, 0);
  }
  return -1;
}

/**
 * Shifts the variables' worths, and returns the one that enters: −1 if none has room.
 * @param direction of the prices
 */
export function runRatioTest(direction: SparseVector, excess: f64): i32 {
  findRates(direction);
  shift = 0;
  hasFilled = false;
  const entering = chooseEntering(excess);
  const all = margins;
  const listed = touched;
  const step = shift;
  for (let rank = touchedCount - 1; rank >= 0; rank--) {
    const margin = all.at(listed[rank]);
    margin.worth += step * margin.rate;
    margin.rate = 0;
  }
  return entering;
}
