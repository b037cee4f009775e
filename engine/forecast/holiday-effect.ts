// What a moving holiday does to a series, by the days before and after it.
import { clamp, sum } from '../arrays.js';
import type { Holiday } from './holidays.js';
import { credibility, LEAST_FACTOR, neighbourVariance, restsOnMonths } from './noise.js';
import type { Timeline } from './timeline.js';

/** The weeks on either side of a holiday's span that show what was normal then. */
const FLANK_WEEKS = 6;
/** The ratios are near 1 already, which counts for as much as this many of those weeks. */
const PRIOR_WEEKS = 3;
/** In deviations of χ². A network tries several holidays on thousands of series, so the test is strict. */
const SIGNIFICANT = 4;
/** Weeks that are spread from one month's total are no independent witnesses. */
const MONTHLY_CAUTION = 1.3;
/** More than this near a holiday has another cause. */
const LARGEST_RUSH = 2;

interface Sighting {
  offset: number;
  /** Demand over what was normal, less 1. */
  effect: number;
}

/** The mean without the highest and the lowest, which a fixed holiday such as Christmas may have caused. */
function trimmedMean(values: number[]): number {
  const kept = values.length >= 6 ? values.toSorted((a, b) => a - b).slice(1, -1) : values;
  return sum(kept) / kept.length;
}

function sightingsOf(
  ratios: Float64Array,
  known: number,
  holiday: Holiday,
  timeline: Timeline,
): { sightings: Sighting[]; noise: number } {
  const sightings: Sighting[] = [];
  const ordinary = ratios.slice(0, known);
  for (const { weeks, offsets } of timeline.occurrencesOf(holiday)) {
    if (weeks[0] >= known) continue;
    const [start, end] = [weeks[0], weeks[0] + weeks.filter((week) => week < known).length];
    const flanks = [
      ...ordinary.subarray(Math.max(0, start - FLANK_WEEKS), start),
      ...ordinary.subarray(end, end + FLANK_WEEKS),
    ].filter((ratio) => !Number.isNaN(ratio));
    const normal = ((trimmedMean(flanks) || 0) * flanks.length + PRIOR_WEEKS) / (flanks.length + PRIOR_WEEKS);
    weeks.forEach((week, index) => {
      if (ordinary[week] >= 0) sightings.push({ offset: offsets[index], effect: ordinary[week] / normal - 1 });
    });
    ordinary.fill(Number.NaN, start, end);
  }
  return { sightings, noise: neighbourVariance(ordinary, known, timeline.monthly) + 1e-9 };
}

/** Years in which the holiday fell on a like weekday count most. `variance` is a share of one sighting's. */
function effectAt(offset: number, sightings: Sighting[], sharpness: number): { effect: number; variance: number } {
  let [weights, squares, total] = [0, 0, 0];
  for (const sighting of sightings) {
    const nearness = 1 - Math.abs(sighting.offset - offset) / 7;
    if (nearness <= 0) continue;
    const weight = nearness ** sharpness;
    weights += weight;
    squares += weight * weight;
    total += weight * sighting.effect;
  }
  return weights > 0 ? { effect: total / weights, variance: squares / weights ** 2 } : { effect: 0, variance: 1 };
}

/**
 * @param ratios demand over what was expected without the holiday; NaN where unknown
 * @returns a factor for each week of the timeline, or null where the holiday shows no more than chance would
 */
export function findHolidayEffect(
  ratios: Float64Array,
  known: number,
  holiday: Holiday,
  timeline: Timeline,
  strictness: number,
): Float64Array | null {
  const { sightings, noise: single } = sightingsOf(ratios, known, holiday, timeline);
  if (sightings.length === 0) return null;
  // Where the years disagree by more than a week's noise, that is the noise.
  let [unexplained, freedom] = [0, 0];
  for (const { offset, effect } of sightings) {
    const fitted = effectAt(offset, sightings, 1);
    unexplained += (effect - fitted.effect) ** 2;
    freedom += 1 - fitted.variance;
  }
  const weeks = Math.round((holiday.daysBefore + holiday.daysAfter) / 7);
  const isRepeated = sightings.length >= 1.8 * weeks;
  const noise = Math.max(single, isRepeated ? unexplained / freedom / 2 : 0);

  let chiSquare = 0;
  for (let week = 0; week < weeks; week++) {
    const { effect, variance } = effectAt(3 + 7 * week - holiday.daysBefore, sightings, 1);
    chiSquare += effect ** 2 / (noise * variance);
  }
  const chance =
    (weeks + SIGNIFICANT * Math.sqrt(2 * weeks)) * (restsOnMonths(known, timeline.monthly) ? MONTHLY_CAUTION : 1);
  const believed = credibility(chiSquare, chance, strictness);
  if (believed === 0) return null;

  const factors = new Float64Array(timeline.length).fill(1);
  for (const occurrence of timeline.occurrencesOf(holiday)) {
    occurrence.weeks.forEach((week, index) => {
      const { effect, variance } = effectAt(occurrence.offsets[index], sightings, 2);
      factors[week] = clamp(
        1 + believed * effect * credibility(effect ** 2, noise * variance, 1),
        LEAST_FACTOR,
        LARGEST_RUSH,
      );
    });
  }
  return factors;
}
