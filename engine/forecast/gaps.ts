// Tells the weeks in which nothing was reported from those in which nothing was shipped.
import { LUNAR_NEW_YEAR } from './holidays.js';
import { type Timeline, WEEKS_A_YEAR } from './timeline.js';

export interface Gap {
  start: number;
  end: number;
}

function emptyStretches(totals: Float64Array): Gap[] {
  const gaps: Gap[] = [];
  totals.forEach((total, week) => {
    if (total !== 0) return;
    if (gaps.at(-1)?.end === week) gaps[gaps.length - 1].end++;
    else gaps.push({ start: week, end: week + 1 });
  });
  return gaps;
}

/** A trade may close for a holiday, or for the same weeks each year. */
function isClosure({ start, end }: Gap, totals: Float64Array, timeline: Timeline): boolean {
  const middle = (start + end) >> 1;
  const otherYears = [-1, 1].flatMap((years) => [-1, 0, 1].map((shift) => middle + years * WEEKS_A_YEAR + shift));
  if (otherYears.some((week) => totals[week] === 0)) return true;
  return timeline
    .occurrencesOf(LUNAR_NEW_YEAR)
    .some(({ weeks, offsets }) => end - start <= 3 && Math.abs(offsets[weeks.indexOf(start)]) <= 10);
}

/**
 * Stretches with no demand that chance cannot explain, in a series that is otherwise seldom empty.
 * @param chance the most likely that such a stretch may be
 */
export function findGaps(totals: Float64Array, timeline: Timeline, chance: number): Gap[] {
  const stretches = emptyStretches(totals).filter(({ start }) => start > 0);
  const booked = totals.filter((total) => total > 0).length;
  return stretches.filter((gap) => {
    const others = stretches.length - 1;
    const length = gap.end - gap.start;
    const longestOther = Math.max(0, ...stretches.map((other) => (other === gap ? 0 : other.end - other.start)));
    const isRare = ((others + 0.5) / (booked + 1)) ** (length / Math.max(1, Math.min(longestOther, 2))) < chance;
    return isRare && !isClosure(gap, totals, timeline);
  });
}

const FEWEST_WEEKS_OF_A_NEW_FLOW = 4;

/** The weeks before a flow began say nothing of its level. A thin flow, though, may have had none by chance. */
export function markWeeksBeforeStart(quantities: Float64Array): void {
  const start = quantities.findIndex((quantity) => quantity > 0);
  if (start <= 0) return;
  const since = quantities.subarray(start);
  const booked = since.filter((quantity) => quantity > 0).length;
  const longestPause = Math.max(0, ...emptyStretches(since).map((gap) => gap.end - gap.start));
  const isNew =
    booked >= FEWEST_WEEKS_OF_A_NEW_FLOW &&
    start > 2 * longestPause &&
    (since.length / quantities.length) ** booked < 1e-3;
  if (isNew) quantities.fill(Number.NaN, 0, start);
}
