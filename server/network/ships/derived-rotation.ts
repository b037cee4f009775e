// Finds a service's pattern in its dated sailings, which may each show only a part of the round trip.
import { groupBy } from '../../../engine/arrays.js';
import { type Day, dayOfIso } from '../../../engine/history/days.js';
import type { CallStatus } from '../../tables/values/call-statuses.js';
import { isSameVessel, NO_TERMS, plannedDay, type Rotation, type RotationCall, type SailingRow } from './types.js';

/** The pattern follows this many of the latest voyages: enough to outvote an exception, few enough to follow a change. */
const RECENT = 5;
const USUAL_FREQUENCY = 7;
const OFF_PATTERN: CallStatus[] = ['AD_HOC', 'BUNKERING', 'DRY_DOCK', 'OUT_OF_SERVICE'];

interface Visit {
  portId: string;
  day: Day | null;
  /** Days in port. */
  stay: number;
  opensSailing: boolean;
}

/** One ship's passage between two ports. */
interface Passage {
  from: Visit;
  to: Visit;
  /** Its date, or the last one before it. */
  when: Day;
  previous?: string;
  next?: string;
}

/** The lower of the two in the middle: a blank week or a delay only ever makes a gap longer. */
const median = (values: number[]): number | undefined => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** The last of them on a tie. */
function commonest(values: string[]): string | undefined {
  const counts = groupBy(values.toReversed(), (value) => value);
  return [...counts].sort((a, b) => b[1].length - a[1].length)[0]?.[0];
}

function visitsOf({ calls }: SailingRow): Visit[] {
  return calls
    .filter(({ statuses }) => !statuses.some((status) => OFF_PATTERN.includes(status)))
    .map((call, index) => ({
      portId: call.portId,
      day: plannedDay(call),
      stay: call.arrivesOn && call.departsOn ? Math.max(0, dayOfIso(call.departsOn) - dayOfIso(call.arrivesOn)) : 0,
      opensSailing: index === 0,
    }));
}

/** Each vessel's calls, one sailing after the other. */
function tracksOf(sailings: SailingRow[]): Visit[][] {
  const tracks: { sailing: SailingRow; visits: Visit[] }[] = [];
  for (const sailing of sailings.toSorted((a, b) => a.startsOn.localeCompare(b.startsOn))) {
    const visits = visitsOf(sailing);
    const track = tracks.find((each) => isSameVessel(each.sailing, sailing));
    if (!track) tracks.push({ sailing, visits });
    else if (visits.length > 0) {
      // A schedule often ends a row with the calls that open the ship's next one.
      const opening = visits.slice(0, 3);
      const isRepeated = ({ portId, day }: Visit): boolean =>
        opening.some((visit) => visit.portId === portId && (day ?? 0) >= (visits[0].day ?? 0));
      while (track.visits.length > 0 && isRepeated(track.visits[track.visits.length - 1])) track.visits.pop();
      if (track.visits.at(-1)?.portId === visits[0].portId) track.visits.pop();
      track.visits.push(...visits);
    }
  }
  return tracks.map(({ visits }) => visits);
}

const legKey = (from?: Visit, to?: Visit): string | undefined => from && to && `${from.portId} ${to.portId}`;

/** By leg, earliest first. A leg tells where in the loop a ship is, where a port that is called twice does not. */
function passagesOf(tracks: Visit[][]): Map<string, Passage[]> {
  const passages = tracks.flatMap((visits) => {
    let when = visits.find(({ day }) => day !== null)?.day ?? 0;
    return visits.slice(1).map((to, index): Passage => {
      const from = visits[index];
      when = from.day ?? when;
      return { from, to, when, previous: legKey(visits[index - 1], from), next: legKey(to, visits[index + 2]) };
    });
  });
  return groupBy(
    passages.sort((a, b) => a.when - b.when),
    ({ from, to }) => legKey(from, to) ?? '',
  );
}

/** The usual order of the legs: a loop where the sailings show one, and else the longest stretch of it. */
function usualLegs(passages: Map<string, Passage[]>): string[] {
  const legs = [...passages.keys()];
  const walk = (start: string, way: 'previous' | 'next'): { path: string[]; closesAt: number } => {
    const path = [start];
    for (;;) {
      const seen = passages.get(path[path.length - 1]) ?? [];
      const step = commonest(seen.flatMap((passage) => passage[way] ?? []).slice(-RECENT));
      if (step === undefined || path.includes(step)) return { path, closesAt: path.indexOf(step ?? '') };
      path.push(step);
    }
  };
  const busiest = legs.sort((a, b) => (passages.get(b)?.length ?? 0) - (passages.get(a)?.length ?? 0))[0];
  const { path, closesAt } = walk(busiest, 'next');
  if (closesAt >= 0) return path.slice(closesAt);
  return [...new Set([...walk(busiest, 'previous').path.toReversed(), ...path])];
}

function frequencyOf(legs: Passage[][]): number {
  const gaps = legs.flatMap((passages) => {
    const days = [...new Set(passages.flatMap(({ from }) => from.day ?? []))].slice(-2 * RECENT - 1);
    return days.slice(1).map((day, index) => day - days[index]);
  });
  const usual = median(gaps) ?? USUAL_FREQUENCY;
  const weeks = Math.round(usual / 7);
  if (weeks > 0 && Math.abs(usual - 7 * weeks) <= 1) return 7 * weeks;
  // Twice a week shows as gaps of three and of four days.
  const near = gaps.filter((gap) => Math.abs(gap - usual) <= 1);
  return Math.round((2 * near.reduce((sum, gap) => sum + gap, 0)) / near.length) / 2;
}

const daysOnLeg = (passages: Passage[]): number =>
  median(
    passages.flatMap(({ from, to }) => (from.day === null || to.day === null ? [] : to.day - from.day)).slice(-RECENT),
  ) ?? 0;

/** The date of day 0 that suits the latest voyages best. */
function dayZeroOf(legs: Passage[][], calls: RotationCall[], everyDays: number): Day {
  const starts = legs.flatMap((passages, index) =>
    passages.flatMap(({ from }) => (from.day === null ? [] : from.day - calls[index].departureDay)).slice(-RECENT),
  );
  const offBy = (start: Day, other: Day): number =>
    Math.abs(other - start - everyDays * Math.round((other - start) / everyDays));
  const misfit = (start: Day): number => starts.reduce((sum, other) => sum + offBy(start, other), 0);
  return starts.map((start) => [start, misfit(start)]).sort((a, b) => a[1] - b[1] || a[0] - b[0])[0]?.[0] ?? 0;
}

/** Null where the sailings show no leg, or only a single voyage: one ship once is no pattern. */
export function deriveRotation(sailings: SailingRow[]): Rotation | null {
  const passages = passagesOf(tracksOf(sailings));
  if (passages.size === 0) return null;
  let legs = usualLegs(passages).map((key) => passages.get(key) ?? []);
  if (legs.every((leg) => new Set(leg.map(({ when }) => when)).size < 2)) return null;
  const end = legs[legs.length - 1];
  const isLoop = end[0].to.portId === legs[0][0].from.portId;
  if (isLoop) {
    const openings = legs.map((leg) => leg.filter(({ from }) => from.opensSailing).length);
    const first = openings.indexOf(Math.max(...openings));
    legs = [...legs.slice(first), ...legs.slice(0, first)];
  }

  const everyDays = frequencyOf(legs);
  const stops = [...legs.map((leg) => leg.map(({ from }) => from)), ...(isLoop ? [] : [end.map(({ to }) => to)])];
  const calls: RotationCall[] = [];
  for (const [index, visits] of stops.entries()) {
    const stay = median(visits.slice(-RECENT).map((visit) => visit.stay)) ?? 0;
    const left = calls.at(-1)?.departureDay;
    const departureDay = left === undefined ? stay : left + Math.max(0, daysOnLeg(legs[index - 1]));
    const arrivalDay = Math.max(left ?? 0, departureDay - stay);
    calls.push({ ...NO_TERMS, portId: visits[0].portId, arrivalDay, departureDay });
  }
  const last = calls[calls.length - 1];
  // No sailing shows the way back, so it is taken to last as long as the way out, and to have no room.
  if (!isLoop) last.slots = 0;
  const days =
    last.departureDay + (isLoop ? daysOnLeg(legs[legs.length - 1]) - calls[0].departureDay : last.departureDay);
  const ships = Math.max(Math.round(days / everyDays), Math.floor(last.departureDay / everyDays) + 1);
  const dayZero = dayZeroOf(legs, calls, everyDays);
  return { everyDays, roundTripDays: ships * everyDays, dayZero, calls, isDerived: true };
}
