// The weeks that a forecast deals with, history first and then the coming ones, and where each lies in the year.
import { type Day, dateOfDay, lastDayOfMonth } from '../history/days.js';
import { type Periods, periodStarts } from '../history/periods.js';
import type { Holiday } from './holidays.js';

export const WEEKS_A_YEAR = 52;

/** The weeks around one date of a holiday. */
export interface Occurrence {
  weeks: number[];
  /** Days from the holiday to the middle of each of those weeks. */
  offsets: number[];
}

export interface Timeline {
  /** How many weeks are history. */
  known: number;
  /** How many of those, from the first, are spread from monthly totals. */
  monthly: number;
  length: number;
  /** Each week's place in the year, from 0 to 51. */
  phase: Uint8Array;
  occurrencesOf(holiday: Holiday): Occurrence[];
}

function findOccurrences(mondays: Day[], { daysBefore, daysAfter, datesIn }: Holiday): Occurrence[] {
  const years = new Set(mondays.flatMap((day) => [day - daysAfter, day + daysBefore + 3].map(yearOf)));
  return [...years]
    .flatMap((year) => datesIn(year))
    .map((date) => {
      const offsetOf = (week: number): number => mondays[week] + 3 - date;
      const weeks = [...mondays.keys()].filter((week) => offsetOf(week) >= -daysBefore && offsetOf(week) <= daysAfter);
      return { weeks, offsets: weeks.map(offsetOf) };
    })
    .filter(({ weeks }) => weeks.length > 0);
}

const yearOf = (day: Day): number => dateOfDay(day).getUTCFullYear();

export function timelineOf(history: Periods, coming: Periods, monthly: number): Timeline {
  const mondays = [...periodStarts(history), ...periodStarts(coming)];
  // Counted from the end of history, so that the nearest years line up week for week with the coming one.
  const end = history.firstDay + 7 * history.count;
  const phaseOf = (day: Day): number => Math.round(((((day - end) % 365) + 365) % 365) / 7) % WEEKS_A_YEAR;
  const occurrences = new Map<Holiday, Occurrence[]>();
  return {
    known: history.count,
    monthly,
    length: mondays.length,
    phase: Uint8Array.from(mondays, phaseOf),
    occurrencesOf(holiday) {
      if (!occurrences.has(holiday)) occurrences.set(holiday, findOccurrences(mondays, holiday));
      return occurrences.get(holiday) as Occurrence[];
    },
  };
}

const FIRST_ORIGIN = 3;
const MOST_ORIGINS = 130;

/**
 * The lengths of history from which a forecast can be tested on the weeks after. Within a month that was spread from
 * its total, the next week would be known already.
 */
export function originsOf(history: Periods, monthly: number): number[] {
  const first = Math.max(FIRST_ORIGIN, Math.min(26, Math.floor(history.count / 3)), history.count - MOST_ORIGINS);
  return periodStarts(history).flatMap((monday, week) =>
    week >= first && (week >= monthly || lastDayOfMonth(monday - 1) <= monday + 5) ? [week] : [],
  );
}
