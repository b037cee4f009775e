// The yearly pattern of a series, with what is chance taken out.
//
// The mean of each week of the year is split into bands, from single weeks to the half year, by the à trous wavelet
// transform. Each band is kept only where it stands out from what the years disagree on. So a broad wave comes out
// smooth, while the edges of a peak season and a single holiday week stay sharp.
import { average } from '../arrays.js';
import { credibility, LEAST_FACTOR, neighbourVariance, restsOnMonths, WEEKS_A_MONTH } from './noise.js';
import { type Timeline, WEEKS_A_YEAR } from './timeline.js';

const REACHES = [1, 2, 4, 8, 13];
/** A narrow band has more places where chance can stand out. */
const THRESHOLDS = [7, 5.5, 5, 4, 4, 4];

/** One value for each week of the year. A fit makes hundreds, and plain arrays are made far faster than typed ones. */
type Year = number[];
const NO_YEAR: Year = Array.from({ length: WEEKS_A_YEAR }, () => 0);
const emptyYear = (): Year => NO_YEAR.slice();

function blurred(values: Year, reach: number): Year {
  const result = emptyYear();
  for (let week = 0; week < WEEKS_A_YEAR; week++) {
    const before = week < reach ? week - reach + WEEKS_A_YEAR : week - reach;
    const after = week + reach < WEEKS_A_YEAR ? week + reach : week + reach - WEEKS_A_YEAR;
    result[week] = 0.5 * values[week] + 0.25 * (values[before] + values[after]);
  }
  return result;
}

/** They add up to the values less their mean. */
function bandsOf(values: Year): Year[] {
  const mean = average(values);
  let rest = emptyYear();
  for (let week = 0; week < WEEKS_A_YEAR; week++) rest[week] = values[week] - mean;
  const bands = [rest];
  for (const reach of REACHES) {
    const smooth = blurred(rest, reach);
    for (let week = 0; week < WEEKS_A_YEAR; week++) rest[week] -= smooth[week];
    rest = smooth;
    bands.push(rest);
  }
  return bands;
}

/** The share of independent noise that falls in each band. */
const NOISE_SHARES = bandsOf(Array.from({ length: WEEKS_A_YEAR }, (_, week) => Number(week === 0))).map((band) =>
  band.reduce((total, value) => total + value * value, 0),
);

/** A band's squares, averaged over its own width. */
function energyOf(squares: Year, band: number): Year {
  const reach = REACHES[Math.min(band, REACHES.length - 1)];
  return band === 0 ? blurred(squares, 1) : blurred(blurred(squares, REACHES[band - 1]), reach);
}

/** For each band, the squares of how the years differ from their mean, summed. */
function disagreementOf(residuals: Float64Array, known: number, { phase }: Timeline): Year[] {
  const squares = NOISE_SHARES.map(() => emptyYear());
  for (let end = known; end > 0; end -= WEEKS_A_YEAR) {
    const year = emptyYear();
    for (let week = Math.max(0, end - WEEKS_A_YEAR); week < end; week++) year[phase[week]] = residuals[week] || 0;
    bandsOf(year).forEach((values, band) => {
      for (let week = 0; week < WEEKS_A_YEAR; week++) squares[band][week] += values[week] * values[week];
    });
  }
  return squares;
}

/**
 * @param ratios demand over what was expected without this season; NaN where unknown
 * @param expected the factors in those ratios: a week in which little was expected says little
 * @param strictness multiplies the thresholds
 * @returns a factor for each week of the year, or null where nothing stands out
 */
export function findSeason(
  ratios: Float64Array,
  expected: Float64Array,
  known: number,
  timeline: Timeline,
  strictness: number,
): Year | null {
  const { phase, monthly } = timeline;
  const [means, years] = [emptyYear(), emptyYear()];
  const weightOf = (week: number): number => (expected[week] < 1 ? expected[week] * Math.sqrt(expected[week]) : 1);
  let seen = 0;
  for (let week = 0; week < known; week++) {
    if (Number.isNaN(ratios[week])) continue;
    seen++;
    means[phase[week]] += weightOf(week) * (ratios[week] - 1);
    years[phase[week]] += weightOf(week);
  }
  for (let week = 0; week < WEEKS_A_YEAR; week++) means[week] = years[week] > 0 ? means[week] / years[week] : 0;
  const [scaled, residuals] = [new Float64Array(known), new Float64Array(known)];
  for (let week = 0; week < known; week++) {
    scaled[week] = (ratios[week] - 1) * Math.sqrt(weightOf(week));
    residuals[week] = scaled[week] - means[phase[week]] * Math.sqrt(weightOf(week));
  }

  const repeats = seen / WEEKS_A_YEAR - 1;
  if (repeats < -0.25) return null;
  const canCompare = repeats >= 0.25;
  const between = canCompare ? (neighbourVariance(residuals, known, monthly) * (repeats + 1)) / repeats : Infinity;
  const single = Math.min(between, neighbourVariance(scaled, known, monthly));
  const noise = single * (restsOnMonths(known, monthly) ? WEEKS_A_MONTH : 1) + 1e-9;
  const disagreement = canCompare ? disagreementOf(residuals, known, timeline) : null;

  const season = emptyYear().fill(1);
  const uncertainty = years.map((count) => 1 / Math.max(count, 0.2));
  bandsOf(means).forEach((values, band) => {
    const energy = energyOf(
      values.map((value) => value * value),
      band,
    );
    const local = disagreement && energyOf(disagreement[band], band);
    const overall = Math.max(noise * NOISE_SHARES[band], local ? average(local) / repeats : 0);
    const ofMean = energyOf(uncertainty, band);
    for (let week = 0; week < WEEKS_A_YEAR; week++) {
      // A freak week in one year is no season: the years then disagree as much as their mean stands out.
      const variance = Math.max(overall, local ? local[week] / repeats / 2 : 0) * ofMean[week];
      season[week] += values[week] * credibility(energy[week], variance, strictness * THRESHOLDS[band]);
    }
  });
  return season.some((factor) => factor !== 1) ? season.map((factor) => Math.max(factor, LEAST_FACTOR)) : null;
}
