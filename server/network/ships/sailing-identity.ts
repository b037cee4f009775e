// Recognizes a stored sailing in a new schedule, and lays the new calls over the old.
import { type Day, dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { inSequence } from '../../tables/kinds/ships/listed-sailings.js';
import { codeKey } from '../../tables/values/codes.js';
import { currentDay, isSameVessel, listsEveryCall, plannedDay, type SailingCall, type SailingRow } from './types.js';

/** A call's slots are left out where the schedule says nothing of them. */
export type GivenCall = Omit<SailingCall, 'slots'> & { slots?: number | null };
export type GivenSailing = Pick<SailingRow, 'vessel' | 'imo' | 'voyage'> & { calls: GivenCall[] };

/** Voyage numbers come round again, though not this soon. */
export const SAME_VOYAGE_WITHIN = 150;
/** Two dates at one port that are further apart than this, beyond the ship's delay, are two calls. */
const SAME_CALL_WITHIN = 21;

const dayOf = (call: GivenCall): Day | null => plannedDay(call) ?? currentDay(call);

/** How much later the call is than a stored one, as that was planned or as it stood. */
function lateness(given: GivenCall, stored: SailingCall): number | null {
  const day = dayOf(given);
  const gaps = [plannedDay(stored), currentDay(stored)].flatMap((then) =>
    day === null || then === null ? [] : day - then,
  );
  return gaps.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? null;
}

/** For each given call at a port that the stored sailing has too, how much later it is than the nearest there. */
const latenesses = (given: GivenCall[], stored: SailingCall[]): number[] =>
  given.flatMap((call) =>
    stored
      .flatMap((other) => (other.portId === call.portId ? (lateness(call, other) ?? []) : []))
      .sort((a, b) => Math.abs(a) - Math.abs(b))
      .slice(0, 1),
  );

/** How many days apart two sailings run. Infinite where they share too few ports to be the same stretch. */
export function daysApart(given: GivenSailing, stored: SailingRow): number {
  const gaps = latenesses(given.calls, stored.calls)
    .map(Math.abs)
    .sort((a, b) => a - b);
  const fewer = Math.min(given.calls.length, stored.calls.length);
  return gaps.length >= Math.max(fewer / 2, Math.min(fewer, 2)) ? gaps[gaps.length >> 1] : Number.POSITIVE_INFINITY;
}

const isUnnamed = ({ vessel, imo }: GivenSailing): boolean => vessel === null && imo === null;

/** The same voyage number on the same vessel, or on one that is not named. Some lines start each ship at 001. */
export function hasSameName(given: GivenSailing, stored: SailingRow, everyDays: number): boolean {
  if (!given.voyage || !stored.voyage || codeKey(given.voyage) !== codeKey(stored.voyage)) return false;
  const day = given.calls.map(dayOf).find((each) => each !== null);
  if (day !== undefined && Math.abs(day - dayOfIso(stored.startsOn)) > SAME_VOYAGE_WITHIN) return false;
  if (isSameVessel(given, stored)) return true;
  return (isUnnamed(given) || isUnnamed(stored)) && (day === undefined || daysApart(given, stored) < everyDays);
}

/** For each given call, the index of the stored one that it is, or -1. */
function pairCalls(given: GivenCall[], stored: SailingCall[]): number[] {
  const gaps = latenesses(given, stored).sort((a, b) => a - b);
  const usual = gaps[gaps.length >> 1] ?? 0;
  const isShared = gaps.filter((gap) => Math.abs(gap - usual) <= 7).length >= Math.min(2, given.length);
  const delay = isShared ? usual : 0;
  const pairs: number[] = [];
  for (const call of given) {
    const after = Math.max(-1, ...pairs);
    const [best] = stored
      .map((other, index) => {
        const gap = lateness(call, other);
        // With no date to go by, it is the next call at that port.
        return {
          index,
          off: gap === null ? (index > after ? SAME_CALL_WITHIN - 1 : SAME_CALL_WITHIN) : Math.abs(gap - delay),
        };
      })
      .filter(
        ({ index, off }) => stored[index].portId === call.portId && !pairs.includes(index) && off <= SAME_CALL_WITHIN,
      )
      .sort((a, b) => a.off - b.off);
    pairs.push(best?.index ?? -1);
  }
  return pairs;
}

const moved = (iso: string | null, days: number): string | null => iso && isoOfDay(dayOfIso(iso) + days);

function daysLater(given: GivenCall, stored: SailingCall): number {
  const [now, then] =
    given.departsOn && stored.departsOn
      ? [given.departsOn, stored.departsOn]
      : [given.arrivesOn ?? given.departsOn, stored.arrivesOn ?? stored.departsOn];
  return now && then ? dayOfIso(now) - dayOfIso(then) : 0;
}

export const asStored = (given: GivenCall, stored?: SailingCall): SailingCall => ({
  ...given,
  plannedOn: given.plannedOn ?? stored?.plannedOn ?? given.departsOn ?? given.arrivesOn,
  slots: given.slots === undefined ? (stored?.slots ?? null) : given.slots,
});

/** What has happened stays. A date that the schedule leaves out moves with the one that it gives. */
function updated(given: GivenCall, stored?: SailingCall): SailingCall {
  if (!stored) return asStored(given);
  const later = daysLater(given, stored);
  const keepsArrival = stored.hasArrived && !given.hasArrived;
  const keepsDeparture = stored.hasDeparted && !given.hasDeparted;
  const arrivesOn = keepsArrival ? stored.arrivesOn : (given.arrivesOn ?? moved(stored.arrivesOn, later));
  const departsOn = keepsDeparture ? stored.departsOn : (given.departsOn ?? moved(stored.departsOn, later));
  const hasDeparted = stored.hasDeparted || given.hasDeparted;
  const { arrival, departure } = inSequence(arrivesOn, departsOn, hasDeparted);
  return {
    ...asStored(given, stored),
    arrivesOn: arrival,
    departsOn: departure,
    hasArrived: stored.hasArrived || given.hasArrived,
    hasDeparted,
  };
}

/** The given calls alone, each with the planned date of the stored one that it is. */
export function replaceCalls(given: GivenCall[], stored: SailingCall[]): SailingCall[] {
  const pairs = pairCalls(given, stored);
  return given.map((call, index) => asStored(call, stored[pairs[index]]));
}

/**
 * A schedule shows a window of each voyage, so the stored calls before and after the given ones stay. The later ones
 * move with any new delay. `dropped` are those in between that the schedule no longer has.
 */
export function mergeCalls(
  given: GivenCall[],
  stored: SailingCall[],
): { calls: SailingCall[]; dropped: SailingCall[] } {
  const pairs = pairCalls(given, stored);
  const calls = given.map((call, index) => updated(call, stored[pairs[index]]));
  const paired = pairs.filter((index) => index >= 0);
  const start = given.map(dayOf).find((day) => day !== null) ?? Number.POSITIVE_INFINITY;
  const cut = stored.filter((call) => (dayOf(call) ?? start) <= start).length;
  const [first, last] = paired.length > 0 ? [Math.min(...paired), Math.max(...paired)] : [cut, cut - 1];
  const delay = paired.length > 0 ? Math.max(0, daysLater(calls[pairs.indexOf(last)], stored[last])) : 0;
  const postponed = (call: SailingCall): SailingCall =>
    call.hasArrived || call.hasDeparted
      ? call
      : { ...call, arrivesOn: moved(call.arrivesOn, delay), departsOn: moved(call.departsOn, delay) };
  const before = given[0].statuses.includes('PHASE_IN') ? [] : stored.slice(0, first);
  const after = given[given.length - 1].statuses.includes('PHASE_OUT') ? [] : stored.slice(last + 1).map(postponed);
  const between = stored.slice(first, last + 1);
  if (listsEveryCall(given) || paired.length < given.length) {
    return {
      calls: [...before, ...calls, ...after],
      dropped: between.filter((_, index) => !pairs.includes(first + index)),
    };
  }
  return {
    calls: [...before, ...between.map((call, index) => calls[pairs.indexOf(first + index)] ?? call), ...after],
    dropped: [],
  };
}
