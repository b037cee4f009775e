// Finds where history ends. Rows dated after today are bookings, and so are the stray rows that follow a feed's last
// delivery: they were bookings when they came, and the weeks around them were never reported.
import { average, sum } from '../arrays.js';
import { type Coverage, coverageOf, findMonthlyRows } from './coverage.js';
import { type Day, firstDayOfMonth, isoOfDay, mondayOf } from './days.js';
import type { DatedFlow } from './periods.js';

type Dated = Pick<DatedFlow, 'days'>;

const USUAL_WEEKS = 26;
const FEWEST_USUAL_WEEKS = 4;
/** A stretch counts as stray below this share of the usual activity, if it is also this many deviations below it. */
const STRAY_SHARE = 0.55;
const SIGNIFICANT = 3.5;
/** Stray rows are few beside the history that they follow. */
const MOST_STRAY_ROWS = 0.25;
/** A feed has resumed with a week that has this many flows, and this share of the usual number. */
const RESUMED = { flows: 3, share: 0.8 };
/** A feed that is this many days behind is worth a warning. */
const STALE_DAYS = 14;

/** How many flows have a row on each day, and in each week from the first Monday. */
function activityOf(flows: Dated[], today: Day): { byDay: Map<Day, number>; byWeek: number[]; firstMonday: Day } {
  let [first, last] = [Infinity, -Infinity];
  for (const { days } of flows) {
    for (let row = 0; row < days.length; row++) {
      if (days[row] > today) continue;
      first = Math.min(first, days[row]);
      last = Math.max(last, days[row]);
    }
  }
  if (first > last) return { byDay: new Map(), byWeek: [], firstMonday: today };
  const firstMonday = mondayOf(first);
  const [ofDay, ofWeek] = [1, 7].map((length) => {
    const counts = new Int32Array(Math.floor((last - firstMonday) / length) + 1);
    const latestFlow = new Int32Array(counts.length).fill(-1);
    flows.forEach(({ days }, flow) => {
      for (let row = 0; row < days.length; row++) {
        const slot = Math.floor((days[row] - firstMonday) / length);
        if (days[row] > today || latestFlow[slot] === flow) continue;
        latestFlow[slot] = flow;
        counts[slot]++;
      }
    });
    return counts;
  });
  const byDay = new Map<Day, number>();
  ofDay.forEach((count, day) => {
    if (count > 0) byDay.set(firstMonday + day, count);
  });
  return { byDay, byWeek: [...ofWeek], firstMonday };
}

/** Bookings thin out with distance. A feed that goes on for fewer flows does not. */
function isSteady(weeks: number[]): boolean {
  const half = Math.floor(weeks.length / 2);
  return half >= 2 && !weeks.includes(0) && average(weeks.slice(-half)) >= 0.7 * average(weeks.slice(0, half));
}

function isReportedInFull(byWeek: number[], week: number): boolean {
  const reported = byWeek.slice(0, week).filter((count) => count > 0);
  return byWeek[week] >= Math.max(RESUMED.flows, RESUMED.share * average(reported.slice(-USUAL_WEEKS)));
}

/** The week from which activity falls most clearly below the usual, or null where it holds up to the end. */
function firstStrayWeek(byWeek: number[]): number | null {
  const total = sum(byWeek);
  let [best, clearest, after] = [-1, SIGNIFICANT, 0];
  for (let week = byWeek.length - 1; week >= FEWEST_USUAL_WEEKS; week--) {
    after += byWeek[week];
    if (after > MOST_STRAY_ROWS * (total - after) || isReportedInFull(byWeek, week)) break;
    const before = byWeek.slice(Math.max(0, week - USUAL_WEEKS), week);
    const [usual, length] = [average(before), byWeek.length - week];
    if (after / length >= STRAY_SHARE * usual) continue;
    const variance = average(before.map((count) => (count - usual) ** 2)) + (0.2 * usual) ** 2;
    const clarity = (usual - after / length) / Math.sqrt(variance / length + variance / USUAL_WEEKS / 4);
    if (clarity > clearest) [best, clearest] = [week, clarity];
  }
  return best < 0 || isSteady(byWeek.slice(best)) ? null : best;
}

function daysOfHistory(flows: Dated[], today: Day): Day[] {
  const { byDay, byWeek, firstMonday } = activityOf(flows, today);
  const days = [...byDay.keys()];
  const strayWeek = firstStrayWeek(byWeek);
  if (strayWeek === null || findMonthlyRows(days).has(days[days.length - 1])) return days;
  // The feed may have stopped on any day of that week or the one before: after the last days with half the usual rows.
  const first = firstMonday + 7 * (strayWeek - 1);
  const rowsOn = (day: Day): number => byDay.get(day) ?? 0;
  let [end, surplus, most] = [first, 0, 0];
  for (let day = first; day < first + 14; day++) {
    surplus += rowsOn(day) - average([7, 14, 21].map((back) => rowsOn(first + ((day - first) % 7) - back))) / 2;
    if (surplus > most) [end, most] = [day + 1, surplus];
  }
  return days.filter((day) => day < end);
}

/** The coverage of what had happened by `today`. Rows after its `lastBooking` are no history. */
export function knownCoverage(flows: Dated[], today: Day): Coverage | null {
  const days = daysOfHistory(flows, today);
  const coverage = coverageOf(days);
  if (!coverage || coverage.to <= today) return coverage;
  if (coverage.grain === 'day') return { ...coverage, to: Math.min(coverage.to, mondayOf(today) + 6) };
  // The total of a week or month that is still running is not all of it.
  if (coverage.grain === 'week') return { ...coverage, to: today };
  const to = firstDayOfMonth(coverage.lastBooking) - 1;
  const lastBooking = days[days.length - 2];
  return { ...coverage, lastBooking, to, lastMonthlyRow: lastBooking, monthlyUntil: to };
}

export function coverageWarnings({ to, grain }: Coverage, today: Day): string[] {
  const behind = today - to;
  if (behind < STALE_DAYS + (grain === 'month' ? 31 : 0)) return [];
  return [
    `The history ends on ${isoOfDay(to)}, ${Math.floor(behind / 7)} weeks ago. ` +
      'The weeks since then count as unknown, not as zero. Import newer bookings if there are any.',
  ];
}
