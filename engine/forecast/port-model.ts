// Chooses each port's method by rolling-origin tests: its shape is fitted anew on earlier history alone, every half year
// over the last two years, and a season is kept only as far as those fits forecast the weeks after them better.
import { sum } from '../arrays.js';
import { compareWithRecentMeans, errorOfForecast } from './errors.js';
import type { Holiday } from './holidays.js';
import { fitLevel, type LevelSeries } from './level.js';
import { departed, factorsOf, findDeparture, flatShape, type Shape, scaledEffect } from './shape.js';
import { type Timeline, WEEKS_A_YEAR } from './timeline.js';
import type { PortMethod } from './types.js';

const WEEKS_BETWEEN_FITS = 26;
const TESTED_YEARS = 2;
/** A season that has been seen only once may be a passing swing. */
const UNTESTED_SHARE = 0.65;
/** There are more ports than regions, and so more chances of a false pattern. */
const PORT_STRICTNESS = 1.3;
/** Smaller effects are not worth a word. */
const NOTABLE = { season: 0.03, holiday: 0.05, trend: 0.0005 };

export interface Exports {
  quantities: Float64Array;
  holidays: Holiday[];
}

/** A shape fitted on the first `known` weeks. */
export interface Fit extends Shape {
  known: number;
  holidays: Holiday[];
}

export interface PortModel {
  shape: Shape;
  /** For each past week, the factor that was foreseen for it over the one that hindsight gives. */
  foresight: Float64Array;
  /** Of the methods for its level. */
  weights: number[];
  method: Omit<PortMethod, 'code'>;
}

/** What a series with no parent inherits: one flat shape for each fit, oldest first, the last on all history. */
export function flatFits(timeline: Timeline): Fit[] {
  const lengths = [timeline.known];
  const first = Math.max(WEEKS_A_YEAR, timeline.known - TESTED_YEARS * WEEKS_A_YEAR);
  while (lengths[0] > first) lengths.unshift(Math.max(first, lengths[0] - WEEKS_BETWEEN_FITS));
  return lengths.map((known) => ({ ...flatShape(timeline), known, holidays: [] }));
}

export function refineFits(
  { quantities, holidays }: Exports,
  inherited: Fit[],
  timeline: Timeline,
  strictness: number,
): Fit[] {
  return inherited.map((fit) => {
    const departure = findDeparture(quantities, fit, {
      timeline,
      known: fit.known,
      holidays,
      strictness,
      seasonMustRepeat: false,
    });
    const seen = [...new Set([...fit.holidays, ...departure.holidays.keys()])];
    return { ...departed(fit, departure, timeline), known: fit.known, holidays: seen };
  });
}

/** Each past week's factor from the last fit before it. The first year has none, and takes the first fit's. */
function foreseenFactors(fits: Fit[], seasonShare: number): Float64Array {
  const factors = new Float64Array(fits[fits.length - 1].known);
  fits.forEach(({ season, holiday, known }, index) => {
    for (let week = index === 0 ? 0 : known; week < (fits[index + 1] ?? fits[index]).known; week++) {
      factors[week] = (1 + seasonShare * (season[week] - 1)) * holiday[week];
    }
  });
  return factors;
}

/** Whether most of the season's swing has come round again. A quiet spring says nothing of an autumn peak. */
function isTested(fits: Fit[]): boolean {
  const { season, known } = fits[fits.length - 1];
  const year = season.slice(Math.max(0, known - WEEKS_A_YEAR), known);
  const usual = year.toSorted()[year.length >> 1];
  const swings = year.map((factor) => (factor - usual) ** 2);
  return sum(swings.subarray(Math.max(0, year.length - (known - fits[0].known)))) > sum(swings) / 2;
}

/** The chance that the season is real, in view of the tests. One that has come round again and lost is dropped. */
function seasonShare(series: Omit<LevelSeries, 'factors'>, fits: Fit[]): number {
  if (!isNotable(fits[fits.length - 1].season, 1e-9)) return 0;
  const testedWeeks = series.quantities.length - fits[0].known;
  const [without, half, whole] = [0, 0.5, 1].map((share) =>
    errorOfForecast({ ...series, factors: foreseenFactors(fits, share) }, fits[0].known),
  );
  if (!(without > 0)) return UNTESTED_SHARE;
  // A season from fewer years is noisier than the final one, so it may show its worth only at half strength.
  const gain = without / Math.min(half, whole);
  if (gain <= 1 && isTested(fits)) return 0;
  const odds = (gain ** (testedWeeks / 2) * UNTESTED_SHARE) / (1 - UNTESTED_SHARE);
  return 1 - 1 / (1 + odds);
}

const isNotable = (factors: ArrayLike<number>, least: number): boolean =>
  Array.from(factors).some((factor) => Math.abs(factor - 1) >= least);

function describe({ season, holidays, trend }: Omit<PortMethod, 'code' | 'description' | 'test'>): string {
  const parts = [
    ...(trend === 0 ? [] : [`a ${trend > 0 ? 'rising' : 'falling'} trend`]),
    ...{ tested: ['a yearly season'], untested: ['part of a season that was seen once'], none: [] }[season],
    ...holidays,
  ];
  return parts.length === 0 ? 'Level' : `Level with ${new Intl.ListFormat('en-GB').format(parts)}`;
}

export function modelPort(
  exports: Exports,
  ofRegion: Fit[],
  timeline: Timeline,
  origins: number[],
  isAlone: boolean,
): PortModel {
  const fits = isAlone ? ofRegion : refineFits(exports, ofRegion, timeline, PORT_STRICTNESS);
  const latest = fits[fits.length - 1];
  const plain = { quantities: exports.quantities, origins, monthly: timeline.monthly };
  const share = seasonShare(plain, fits);
  const shape = { season: scaledEffect(latest.season, share), holiday: latest.holiday };
  const factors = factorsOf(shape);
  const { weights, outlookFrom } = fitLevel({ ...plain, factors });
  const latestLevel = outlookFrom(timeline.known);
  const foreseen = { ...plain, factors: foreseenFactors(fits, share) };

  const slope = latestLevel.slope / latestLevel.level;
  const showsHoliday = (holiday: Holiday): boolean =>
    timeline.occurrencesOf(holiday).some(({ weeks }) =>
      isNotable(
        weeks.map((week) => shape.holiday[week]),
        NOTABLE.holiday,
      ),
    );
  const method = {
    season: isNotable(shape.season, NOTABLE.season) ? (isTested(fits) ? 'tested' : 'untested') : 'none',
    holidays: latest.holidays.filter(showsHoliday).map(({ name }) => name),
    trend: Math.abs(slope) >= NOTABLE.trend ? slope : 0,
  } as const;
  return {
    shape,
    foresight: foreseen.factors.map((factor, week) => factor / factors[week]),
    weights,
    method: { ...method, description: describe(method), test: compareWithRecentMeans(foreseen) },
  };
}
