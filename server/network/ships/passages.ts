// Ties boxes to the two calls of a ship between which they travel, and finds those calls again in a later schedule.

import { type Day, dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { dateOf } from '../../../engine/plan/calendar.js';
import { codeKey } from '../../tables/values/codes.js';
import { type ShipTracks, type Stop, tracksOf } from './ship-tracks.js';
import type { Timetable } from './timetable.js';

/** What a call is known by. No delay, new import or undo changes its day by more than a little. */
export interface CallMark {
  portId: string;
  /** As `Stop.usualDay`. */
  usualOn: string;
  /** Null where only the pattern had the call. */
  sailingId: string | null;
}

/** Stored, so keys are for keeps. The names and dates are those that the schedule last gave. */
export interface Passage {
  serviceId: string;
  service: string;
  vessel: string | null;
  voyage: string | null;
  /** On a ship that has no place in the pattern. */
  isExtra: boolean;
  /** Null where it is not known where the boxes went aboard. */
  load: CallMark | null;
  discharge: CallMark;
  departsOn: string | null;
  arrivesOn: string;
  /** When the boxes were due as they were booked. */
  firstArrivesOn: string;
  /** TEU that were booked although the ship had no free slots for them. */
  beyondSlots?: number;
}

/** A passage's calls in today's schedule. Either is null where the ship no longer has it. */
export interface Course {
  tracks: ShipTracks;
  load: Stop | null;
  discharge: Stop | null;
}

export interface PassageQuery {
  /** A code or a name. */
  service?: string | null;
  /** It may end in the voyage number. */
  vessel?: string | null;
  voyage?: string | null;
  fromPortId: string | null;
  toPortId: string | null;
  departsOn: string | null;
  arrivesOn: string;
}

/** A sailing that is known by its name or id is followed this far from its day. */
const LONGEST_SLIP = 45;

const plain = (...texts: (string | null | undefined)[]): string =>
  texts
    .join('')
    .replace(/^M[./ ]?[VS][. ]/i, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toUpperCase();

/** The item with the least cost, of those that have one. */
function best<Item>(items: Item[], costOf: (item: Item) => number): Item | null {
  const costs = items.map(costOf);
  const least = Math.min(...costs);
  return Number.isFinite(least) ? items[costs.indexOf(least)] : null;
}

const markOf = ({ call, usualDay }: Stop): CallMark => ({
  portId: call.portId,
  usualOn: isoOfDay(usualDay),
  sailingId: call.sailing?.id ?? null,
});

export function passageOf(
  { timetable }: ShipTracks,
  load: Stop | null,
  discharge: Stop,
): Omit<Passage, 'firstArrivesOn'> {
  const named = load?.call.sailing ?? discharge.call.sailing;
  return {
    serviceId: timetable.service.id,
    service: timetable.service.code,
    vessel: named?.vessel ?? null,
    voyage: named?.voyage ?? null,
    isExtra: discharge.voyage.number === null,
    load: load && markOf(load),
    discharge: markOf(discharge),
    departsOn: load && dateOf(load.call.departure),
    arrivesOn: dateOf(discharge.call.arrival),
  };
}

function hasName({ call: { sailing } }: Stop, { vessel, voyage }: Pick<PassageQuery, 'vessel' | 'voyage'>): boolean {
  const given = plain(vessel, voyage);
  if (!sailing || given === '') return false;
  const names = [plain(sailing.vessel, sailing.voyage), !voyage && plain(sailing.vessel), plain(sailing.voyage)];
  return names.includes(given);
}

/** How far a date is from a call's, as that stands or, a little less likely, as it usually is. */
function daysOff({ call, usualDay }: Stop, iso: string, event: 'arrival' | 'departure'): number {
  const [given, stay] = [dayOfIso(iso), Math.floor(call.departure) - Math.floor(call[event])];
  const others = [usualDay, call.plannedDay].map((day) => Math.abs(day - stay - given) + 0.25);
  return Math.min(Math.abs(Math.floor(call[event]) - given), ...others);
}

/**
 * The ship that a move or a row means: the one with its vessel and voyage, or else the one of its service that is
 * nearest to its dates. Null where there is none.
 */
export function findPassage(timetables: Timetable[], query: PassageQuery): Passage | null {
  const { service, fromPortId, toPortId, departsOn, arrivesOn } = query;
  const ofService = timetables.filter(
    ({ service: { key, name } }) => service && [key, codeKey(name ?? '')].includes(codeKey(service)),
  );
  const options = (ofService.length > 0 ? ofService : timetables).map(tracksOf).flatMap((tracks) =>
    tracks.stopsAt(toPortId ?? '', dayOfIso(arrivesOn)).flatMap((discharge) => {
      const late = daysOff(discharge, arrivesOn, 'arrival');
      if (late > LONGEST_SLIP) return [];
      const before = tracks.before(discharge);
      const loads = before.filter(({ call }) => call.portId === fromPortId);
      const load = departsOn ? best(loads, (stop) => daysOff(stop, departsOn, 'departure')) : (loads.at(-1) ?? null);
      const early = load && departsOn ? daysOff(load, departsOn, 'departure') : 0;
      // Where a ship turns round, it arrives under one voyage number and leaves under the next.
      const isNamed = [load, before.at(-1), discharge].some((stop) => stop && hasName(stop, query));
      const isNear = ofService.length > 0 && late <= tracks.reach;
      if (!isNamed && !isNear) return [];
      // Of two ships on one day, the one that is not named is the one that is on time.
      const isOffPattern =
        discharge.voyage.number === null || Math.floor(discharge.call.departure) !== discharge.usualDay;
      const cost = late + early + (load ? 0 : 1) + (isOffPattern ? 0.1 : 0) - (isNamed ? 1_000 : 0);
      // Boxes that left long before the ship came there were brought to it by another.
      return { tracks, load: isNamed || early <= 2 * tracks.reach ? load : null, discharge, cost };
    }),
  );
  const found = best(options, ({ cost }) => cost);
  return found && { ...passageOf(found.tracks, found.load, found.discharge), firstArrivesOn: arrivesOn };
}

/** A service that was deleted and imported again is known by its code. */
export const timetableOfPassage = (timetables: Timetable[], { serviceId, service }: Passage): Timetable | undefined =>
  timetables.find((each) => each.service.id === serviceId) ??
  timetables.find((each) => each.service.key === codeKey(service));

/** A dated sailing is followed wherever it goes. Without it, the boxes keep their place in the pattern. */
export function courseOf(timetable: Timetable, passage: Passage): Course {
  const tracks = tracksOf(timetable);
  const off = (stop: Stop, { usualOn }: CallMark): number => Math.abs(stop.usualDay - dayOfIso(usualOn));
  function misfit(stop: Stop, mark: CallMark): number {
    const isOwn = stop.call.sailing?.id === mark.sailingId || (!!passage.voyage && hasName(stop, passage));
    if (isOwn && off(stop, mark) <= LONGEST_SLIP) return off(stop, mark) - 1_000;
    // Where there is a pattern, its ships and the extra ones do not stand in for each other.
    const isOtherKind = timetable.rotation !== null && passage.isExtra !== (stop.voyage.number === null);
    return isOtherKind || off(stop, mark) > tracks.reach ? Infinity : off(stop, mark);
  }
  const stopsFor = (mark: CallMark): Stop[] =>
    tracks.stopsAt(mark.portId, dayOfIso(mark.usualOn)).filter((stop) => misfit(stop, mark) < Infinity);
  const { load: from, discharge: to } = passage;
  // A slower rotation brings the same ship later. Half a round trip later, it is the ship's next call there.
  const halfTrip: Day = Math.max(tracks.reach, (timetable.rotation?.roundTripDays ?? 2 * LONGEST_SLIP) / 2);
  const courses = (from ? stopsFor(from) : []).map((load) => {
    const isMeant = (stop: Stop): boolean => {
      const slip = stop.usualDay - dayOfIso(to.usualOn) - (load.usualDay - dayOfIso(from?.usualOn ?? ''));
      return stop.call.portId === to.portId && Math.abs(slip) < halfTrip;
    };
    return { tracks, load, discharge: best(tracks.after(load).filter(isMeant), (stop) => off(stop, to)) };
  });
  return (
    (from &&
      best(
        courses,
        ({ load, discharge }) => misfit(load, from) + (discharge ? off(discharge, to) : halfTrip) / 10,
      )) ?? {
      tracks,
      load: null,
      discharge: best(stopsFor(to), (stop) => misfit(stop, to)),
    }
  );
}
