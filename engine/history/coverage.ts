// Tells from a history's dates what its rows stand for: single days, whole weeks or whole months.
import { type Day, firstDayOfMonth, lastDayOfMonth, mondayOf, weekdayOf } from './days.js';

export type Grain = 'day' | 'week' | 'month';

/** Both are absent where a history has no monthly totals. */
export interface MonthlyPart {
  /** Rows up to this date are monthly totals. */
  lastMonthlyRow?: Day;
  /** The last day that they stand for. */
  monthlyUntil?: Day;
}

/** The days that a history speaks for, which can reach past its first and last dates. */
export interface Coverage extends MonthlyPart {
  firstBooking: Day;
  lastBooking: Day;
  from: Day;
  to: Day;
  /** Of the latest rows. */
  grain: Grain;
}

const FRIDAY = 4;
/** With fewer dates than these, a history may have missed the weekend, or any other weekday, by chance. */
const DATES_TO_SHOW_WORKING_WEEKS = 5;
const DATES_TO_SHOW_IDLE_WEEKDAYS = 20;
/** How many months with one date each show monthly totals: on the same day, at about the same day, or on any. */
const MONTHS_TO_SHOW = { sameDay: 3, nearlySameDay: 4, anyDay: 6 };

const gapsOf = (days: Day[]): number[] => days.slice(1).map((day, index) => day - days[index]);

function looksMonthly(days: Day[], isWholeHistory: boolean): boolean {
  if (days.length < (isWholeHistory ? 2 : MONTHS_TO_SHOW.sameDay)) return false;
  const daysIn = days.map((day) => day - firstDayOfMonth(day));
  if (daysIn.every((day) => day === 0) || days.every((day) => day === lastDayOfMonth(day))) return true;
  // The 30th of each month is the 28th in February.
  const latest = Math.max(...daysIn);
  if (days.every((day, index) => daysIn[index] === latest || day === lastDayOfMonth(day))) {
    return days.length >= MONTHS_TO_SHOW.sameDay;
  }
  const gaps = gapsOf(days);
  const missesNoMonth = days.slice(1).every((day, index) => firstDayOfMonth(day) === lastDayOfMonth(days[index]) + 1);
  if (!missesNoMonth || gaps.every((gap) => gap === 28)) return false;
  return days.length >= MONTHS_TO_SHOW[gaps.every((gap) => gap >= 25 && gap <= 36) ? 'nearlySameDay' : 'anyDay'];
}

/** How many of the first dates are those of monthly totals. */
function countMonthly(days: Day[]): number {
  const shared = days.findIndex((day, index) => days[index + 1] <= lastDayOfMonth(day));
  if (shared < 0) return looksMonthly(days, true) ? days.length : 0;
  // A first weekly row may be alone at the end of its month.
  const isEarlyRow = shared > 1 && days[shared] - days[shared - 1] <= 7 && days[shared - 1] - days[shared - 2] > 36;
  const count = isEarlyRow ? shared - 1 : shared;
  return looksMonthly(days.slice(0, count), false) ? count : 0;
}

const MONTHS_TO_SHOW_IN_ONE_FLOW = 4;

function isAMonthApart(day: Day, next: Day): boolean {
  if (!(next - day >= 28 && next - day <= 31) || firstDayOfMonth(next) !== lastDayOfMonth(day) + 1) return false;
  const isSameDay = next - firstDayOfMonth(next) === day - firstDayOfMonth(day);
  return isSameDay || day === lastDayOfMonth(day) || next === lastDayOfMonth(next);
}

/** The day before the weeks that follow a month, or after those that precede it, where two rows show such weeks. */
function edgeOfWeeks(edge: Day, nearest: Day, further: Day): Day {
  if (Math.abs(further - nearest) !== 7) return edge;
  const beside = further > nearest ? mondayOf(nearest) - 1 : mondayOf(nearest) + 7;
  return Math.abs(beside - edge) < 7 ? beside : edge;
}

/**
 * Monthly totals among finer rows, as where one agent reports by the month, or a flow has changed to months. A flow
 * may really ship once a month, so only the same day in several months running counts here.
 * @returns for each such date, the days that its daily rate holds for
 */
export function findMonthlyRows(dates: ArrayLike<Day>): Map<Day, [from: Day, until: Day]> {
  const days: Day[] = [];
  for (const day of new Int32Array(dates).sort()) if (day !== days.at(-1)) days.push(day);
  const spans = new Map<Day, [Day, Day]>();
  for (let first = 0, last = 0; first < days.length; first = ++last) {
    while (isAMonthApart(days[last], days[last + 1])) last++;
    if (last - first + 1 < MONTHS_TO_SHOW_IN_ONE_FLOW) continue;
    const start = days[first - 1] >= firstDayOfMonth(days[first]) ? first + 1 : first;
    const end = days[last + 1] <= lastDayOfMonth(days[last]) ? last - 1 : last;
    for (let index = start; index <= end; index++) {
      const [from, until] = [firstDayOfMonth(days[index]), lastDayOfMonth(days[index])];
      spans.set(days[index], [
        edgeOfWeeks(from, days[index - 1], days[index - 2]),
        edgeOfWeeks(until, days[index + 1], days[index + 2]),
      ]);
    }
  }
  return spans;
}

/** A history that never has a booking later in the week than its last one has finished that week. */
function endsItsWeek(days: Day[]): boolean {
  const last = weekdayOf(days[days.length - 1]);
  const enough = last >= FRIDAY ? DATES_TO_SHOW_WORKING_WEEKS : DATES_TO_SHOW_IDLE_WEEKDAYS;
  return days.length >= enough && days.every((day) => weekdayOf(day) <= last);
}

function coverageOfFinerRows(days: Day[]): Coverage {
  const [firstBooking, lastBooking] = [days[0], days[days.length - 1]];
  if (days.every((day) => (day - firstBooking) % 7 === 0)) {
    return { firstBooking, lastBooking, from: firstBooking - 6, to: lastBooking + 6, grain: 'week' };
  }
  const lastMonth = findMonthlyRows(days).get(lastBooking);
  if (lastMonth) return { firstBooking, lastBooking, from: firstBooking, to: lastMonth[1], grain: 'day' };
  const to = endsItsWeek(days) ? mondayOf(lastBooking) + 6 : lastBooking;
  return { firstBooking, lastBooking, from: firstBooking, to, grain: 'day' };
}

/**
 * A weekly total dated Monday stands for its whole week, and a Monday-to-Friday history has finished its week on
 * Friday. Without this, both would lose their latest period as unfinished.
 */
export function coverageOf(bookingDays: Iterable<Day>): Coverage | null {
  const days = [...new Set(bookingDays)].sort((a, b) => a - b);
  if (days.length === 0) return null;
  const months = countMonthly(days);
  if (months === 0) return coverageOfFinerRows(days);

  const lastMonthlyRow = days[months - 1];
  const monthEnd = lastDayOfMonth(lastMonthlyRow);
  const start = { firstBooking: days[0], from: firstDayOfMonth(days[0]), lastMonthlyRow };
  if (months === days.length) {
    return { ...start, lastBooking: lastMonthlyRow, to: monthEnd, grain: 'month', monthlyUntil: monthEnd };
  }
  // Weeks seldom start where the last month ends, so its daily rate holds right up to the first of them.
  const finer = coverageOfFinerRows(days.slice(months));
  return { ...finer, ...start, monthlyUntil: edgeOfWeeks(monthEnd, days[months], days[months + 1]) };
}
