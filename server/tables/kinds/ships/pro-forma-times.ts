// Turns a pro forma's times into days of one voyage. Lines write day numbers, the dates of a sample voyage, weekdays or
// transit times.
import { type Day, weekdayOf } from '../../../../engine/history/days.js';
import { A_MONDAY } from '../../values/weekdays.js';

/** A weekday counts from Monday, with the time of day as its fraction. */
export interface When {
  kind: 'number' | 'date' | 'weekday';
  value: number;
}

export interface WrittenTimes {
  port: string;
  arrival: When | null;
  departure: When | null;
  /** A column that says neither: a day number beside weekdays, or the other way round. */
  day: When | null;
  week: number | null;
  transit: number | null;
}

export interface CallDays {
  arrivalDay: number;
  departureDay: number;
}

export interface Timing {
  /** Null for a call with no time. */
  days: (CallDays | null)[];
  /** Null where nothing ties the days to the calendar. */
  dayZero: Day | null;
  /** Whether the length of a passage had to be judged by its distance. */
  isEstimated: boolean;
}

/** The fewest days that a ship needs between two ports, or 0 where that is not known. */
export type LeastDays = (from: string, to: string) => number;

/** The days from each call to the next. A column of transit times runs on from the first port, or has each leg's own. */
function passagesOf(calls: WrittenTimes[], transitIsToNext: boolean | null, leastDays: LeastDays): (number | null)[] {
  const transits = calls.map(({ day, transit }) => (day?.kind === 'number' ? day.value : transit));
  const steps = transits.slice(1).map((days, index) => (days === null ? null : days - (transits[index] ?? 0)));
  const canBeSailed = steps.every((days, index) => (days ?? 0) > leastDays(calls[index].port, calls[index + 1].port));
  const isDayColumn = calls.some(({ day }) => day?.kind === 'number');
  if (isDayColumn || (transitIsToNext === null && canBeSailed && !transits[0] && calls.length > 3)) return steps;
  return (transitIsToNext ?? Boolean(transits[0])) ? transits : transits.slice(1);
}

function fromWeekdays(calls: WrittenTimes[], passages: (number | null)[], leastDays: LeastDays): Timing {
  const onOrAfter = (day: number, weekday: number): number => weekday + 7 * Math.ceil((day - weekday) / 7);
  const firstWeek = calls[0].week ?? 0;
  let [left, isEstimated] = [0, false];
  const days = calls.map(({ port, arrival, departure, day, week }, index) => {
    const [first, last] = [arrival ?? departure ?? day, departure ?? arrival ?? day];
    if (!first || !last) return null;
    const passage = passages[index - 1] ?? null;
    let arrivalDay = first.value;
    if (week !== null) arrivalDay += 7 * (week - firstWeek);
    else if (passage !== null) arrivalDay = onOrAfter(left + Math.max(0, passage - 4), first.value);
    else if (index > 0) {
      arrivalDay = onOrAfter(left + leastDays(calls[index - 1].port, port), first.value);
      isEstimated = true;
    }
    left = onOrAfter(arrivalDay, last.value);
    return { arrivalDay, departureDay: left };
  });
  return { days, dayZero: A_MONDAY, isEstimated };
}

/** Null where no call has any time. */
export function timingOf(calls: WrittenTimes[], transitIsToNext: boolean | null, leastDays: LeastDays): Timing | null {
  const ends = calls.map(({ arrival, departure, day }) => [arrival ?? departure ?? day, departure ?? arrival ?? day]);
  const first = ends.flat().find((when) => when !== null);
  const passages = passagesOf(calls, transitIsToNext, leastDays);
  if (first?.kind === 'weekday') return fromWeekdays(calls, passages, leastDays);
  if (!first) {
    if (passages.every((days) => days === null)) return null;
    let day = 0;
    const days = calls.map((_, index) => {
      const passage = index === 0 ? 0 : (passages[index - 1] ?? null);
      day += passage ?? 0;
      return passage === null ? null : { arrivalDay: day, departureDay: day };
    });
    return { days, dayZero: null, isEstimated: false };
  }
  const zero = first.kind === 'date' ? first.value : 0;
  const days = ends.map(([arrival, departure]) =>
    arrival?.kind === first.kind && departure?.kind === first.kind
      ? { arrivalDay: arrival.value - zero, departureDay: departure.value - zero }
      : null,
  );
  const weekday = calls[0].day?.kind === 'weekday' ? Math.floor(calls[0].day.value) : null;
  const byWeekday =
    weekday === null ? null : A_MONDAY + weekdayOf(A_MONDAY + weekday - Math.floor(days[0]?.departureDay ?? 0));
  return { days, dayZero: first.kind === 'date' ? zero : byWeekday, isEstimated: false };
}
