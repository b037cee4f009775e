// A contract won or lost moves the level for good. Left in the history, the step would be taken for a season.
import { average } from '../arrays.js';
import { WEEKS_A_YEAR } from './timeline.js';

const FEWEST_WEEKS = 6;
/** A step must leave no more than this share of what a straight line leaves unexplained. */
const BETTER_THAN_A_LINE = 0.8;
/** And this share of it must still show between like weeks of the year. */
const LASTING_SHARE = 0.6;

/** Where the years overlap by less than this, the edge of a peak season looks like a step. */
const FEWEST_COMPARED_WEEKS = 13;
/** A step must then leave little more than the noise between neighbouring weeks. */
const NOTHING_ELSE = 1.6;

/** The split that explains most, where it does clearly better than a line. */
function findSplit(weeks: number[], values: number[]): number | null {
  const count = values.length;
  const [centre, mean] = [average(weeks), average(values)];
  let [squares, moment, spread, noise] = [0, 0, 0, 0];
  let [before, best, explained] = [0, 0, 0];
  for (let index = 0; index < count; index++) {
    const offset = weeks[index] - centre;
    const miss = values[index] - mean;
    const gain = (before * before * count) / (index * (count - index));
    if (gain > explained && index >= FEWEST_WEEKS && count - index >= FEWEST_WEEKS) [best, explained] = [index, gain];
    squares += miss * miss;
    moment += offset * miss;
    spread += offset * offset;
    noise += index > 0 ? (values[index] - values[index - 1]) ** 2 / 2 : 0;
    before += miss;
  }
  const left = squares - explained;
  const isPlain = count >= WEEKS_A_YEAR + FEWEST_COMPARED_WEEKS || left < NOTHING_ELSE * noise;
  return best > 0 && isPlain && left < BETTER_THAN_A_LINE * (squares - (moment * moment) / spread) ? weeks[best] : null;
}

/** The first `known` weeks, with those before a lasting step brought to the later level. */
export function withoutStep(quantities: Float64Array, factors: Float64Array, known: number): Float64Array {
  const [weeks, values]: number[][] = [[], []];
  for (let week = 0; week < known; week++) {
    if (Number.isNaN(quantities[week])) continue;
    weeks.push(week);
    values.push(quantities[week] / factors[week]);
  }
  const split = findSplit(weeks, values);
  if (split === null) return quantities;

  const meanOf = (start: number, end: number): number =>
    average(values.filter((_, index) => weeks[index] >= start && weeks[index] < end));
  const step = meanOf(split, known) / meanOf(0, split);
  // With a single year, its last weeks and its first are as like as there are.
  const end = Math.min(known, split + WEEKS_A_YEAR);
  const start = Math.min(Math.max(split, weeks[0] + WEEKS_A_YEAR), end - FEWEST_WEEKS);
  const earlier = Math.max(weeks[0], start - WEEKS_A_YEAR);
  const lasting = meanOf(start, end) / meanOf(earlier, earlier + end - start);
  if (!(Math.log(lasting) / Math.log(step) >= LASTING_SHARE) || !Number.isFinite(step)) return quantities;
  return quantities.map((quantity, week) => (week < split ? step * quantity : quantity));
}
