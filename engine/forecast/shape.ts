// A series' shape: the factors by which the time of year and moving holidays raise or lower its level.
//
// A series starts from the shape of the larger group that it belongs to, and departs from it only as far as its own
// history clearly shows. A thin series therefore keeps the shape of its port or trade.
import { clamp } from '../arrays.js';
import { findHolidayEffect } from './holiday-effect.js';
import type { Holiday } from './holidays.js';
import { credibility, LEAST_FACTOR, longRunVariance } from './noise.js';
import { findSeason } from './season.js';
import { withoutStep } from './step.js';
import { type Timeline, WEEKS_A_YEAR } from './timeline.js';

/** One factor for each week of the timeline. */
export interface Shape {
  season: Float64Array;
  holiday: Float64Array;
}

/** How a series departs from the shape that it inherits: the share of each part that it keeps, and factors of its own. */
export interface Departure {
  keptSeason: number;
  keptHoliday: number;
  season: number[] | null;
  holidays: Map<Holiday, Float64Array>;
}

export interface ShapeSearch {
  timeline: Timeline;
  /** Only this many weeks may be looked at. */
  known: number;
  holidays: Holiday[];
  /** Whether a season of its own must have come twice, or once is enough because a test follows. */
  seasonMustRepeat: boolean;
  /** Above 1, more evidence is needed. */
  strictness: number;
}

/** Monthly totals of one calendar year hold 51 whole weeks. */
export const FEWEST_SEASON_WEEKS = WEEKS_A_YEAR - 2;

export function flatShape({ length }: Timeline): Shape {
  const ones = new Float64Array(length).fill(1);
  return { season: ones, holiday: ones };
}

function productOf(left: Float64Array, right: Float64Array): Float64Array {
  const product = new Float64Array(left.length);
  for (let week = 0; week < product.length; week++) product[week] = left[week] * right[week];
  return product;
}

export const factorsOf = ({ season, holiday }: Shape): Float64Array => productOf(season, holiday);

export function scaledEffect(factors: Float64Array, share: number): Float64Array {
  if (share === 1) return factors;
  const scaled = new Float64Array(factors.length);
  for (let week = 0; week < scaled.length; week++)
    scaled[week] = Math.max(LEAST_FACTOR, 1 + share * (factors[week] - 1));
  return scaled;
}

export function departed(inherited: Shape, departure: Departure, { phase }: Timeline): Shape {
  let season = scaledEffect(inherited.season, departure.keptSeason);
  let holiday = scaledEffect(inherited.holiday, departure.keptHoliday);
  for (const factors of departure.holidays.values()) holiday = productOf(holiday, factors);
  if (departure.season) {
    season = season.slice();
    for (let week = 0; week < season.length; week++) season[week] *= departure.season[phase[week]];
  }
  return { season, holiday };
}

/**
 * The level under each week: the mean of the year around it, in which any season cancels out. The first and last half
 * year go on at the growth between like weeks of neighbouring years.
 */
function yearlyLevels(quantities: Float64Array, factors: Float64Array, known: number): Float64Array {
  const [demand, expected] = [new Float64Array(known + 1), new Float64Array(known + 1)];
  for (let week = 0; week < known; week++) {
    const isSeen = !Number.isNaN(quantities[week]);
    demand[week + 1] = demand[week] + (isSeen ? quantities[week] : 0);
    expected[week + 1] = expected[week] + (isSeen ? factors[week] : 0);
  }
  const meanOf = (start: number, end: number): number =>
    (demand[end] - demand[start]) / (expected[end] - expected[start]);
  const span = Math.min(known, WEEKS_A_YEAR);
  const compared = Math.min(clamp(known - span, 8, 26), known >> 1);
  const apart = Math.min(span, known - compared);
  // Growth that rests on a few weeks is partly chance.
  const trust = span < FEWEST_SEASON_WEEKS ? 0 : compared < 13 ? 0.7 : 1;
  const slopeFrom = (start: number): number =>
    (trust * (meanOf(start + apart, start + apart + compared) - meanOf(start, start + compared))) / apart || 0;
  const [firstSlope, lastSlope] = [slopeFrom(0), slopeFrom(known - apart - compared)];

  const levels = new Float64Array(known);
  for (let week = 0; week < known; week++) {
    const start = clamp(week - (span >> 1), 0, known - span);
    const [mean, beyond] = [meanOf(start, start + span), week - (span >> 1) - start];
    levels[week] = clamp(mean + beyond * (beyond < 0 ? firstSlope : lastSlope), mean / 2, 2 * mean);
  }
  return levels;
}

/** Demand over its level times `factors`. */
function ratiosOf(quantities: Float64Array, levels: Float64Array, factors: Float64Array): Float64Array {
  const ratios = new Float64Array(levels.length);
  for (let week = 0; week < ratios.length; week++) ratios[week] = quantities[week] / (levels[week] * factors[week]);
  return ratios;
}

/** The share of one part of an inherited shape that a series shows, by least squares. */
function keptShare(
  misses: Float64Array,
  part: Float64Array,
  other: Float64Array,
  noise: number,
  strictness: number,
): number {
  let [product, square] = [0, 0];
  for (let week = 0; week < misses.length; week++) {
    if (Number.isNaN(misses[week])) continue;
    const effect = (part[week] - 1) * other[week];
    product += effect * misses[week];
    square += effect * effect;
  }
  if (square === 0) return 1;
  const change = product / square;
  return clamp(1 + change * credibility(change * change, noise / square, 2 * strictness), 0, 4);
}

/** Whether weeks are like the same weeks a year before, by two and a half standard errors. */
function repeatsYearly(misses: Float64Array): boolean {
  if (misses.length < 2 * FEWEST_SEASON_WEEKS) return false;
  let [products, squares, count] = [0, 0, 0];
  for (let week = WEEKS_A_YEAR; week < misses.length; week++) {
    const [miss, earlier] = [misses[week], misses[week - WEEKS_A_YEAR]];
    if (Number.isNaN(miss + earlier)) continue;
    products += miss * earlier;
    squares += (miss * miss + earlier * earlier) / 2;
    count++;
  }
  return (products / squares) * Math.sqrt(count) > 2.5;
}

export function findDeparture(history: Float64Array, inherited: Shape, search: ShapeSearch): Departure {
  const { timeline, known, strictness } = search;
  const departure: Departure = { keptSeason: 1, keptHoliday: 1, season: null, holidays: new Map() };
  const currentFactors = (): Float64Array => factorsOf(departed(inherited, departure, timeline));

  let factors = factorsOf(inherited);
  const quantities = withoutStep(history, factors, known);
  let levels = yearlyLevels(quantities, factors, known);
  const misses = new Float64Array(known);
  for (let week = 0; week < known; week++) misses[week] = quantities[week] / levels[week] - factors[week];
  const noise = longRunVariance(misses, known, timeline.monthly);
  departure.keptSeason = keptShare(misses, inherited.season, inherited.holiday, noise, strictness);
  departure.keptHoliday = keptShare(misses, inherited.holiday, inherited.season, noise, strictness);

  const mayHaveSeason = search.seasonMustRepeat ? repeatsYearly(misses) : known >= FEWEST_SEASON_WEEKS;

  // Holiday and season are each easier to see without the other, so a second round follows where either shows.
  for (let round = 0; round < 2; round++) {
    if (round > 0) levels = yearlyLevels(quantities, currentFactors(), known);
    for (const holiday of search.holidays) {
      departure.holidays.delete(holiday);
      const ratios = ratiosOf(quantities, levels, currentFactors());
      const effect = findHolidayEffect(ratios, known, holiday, timeline, strictness);
      if (effect) departure.holidays.set(holiday, effect);
    }
    if (!mayHaveSeason) break;
    departure.season = null;
    factors = currentFactors();
    departure.season = findSeason(ratiosOf(quantities, levels, factors), factors, known, timeline, strictness);
    if (!departure.season && departure.holidays.size === 0) break;
  }
  return departure;
}
