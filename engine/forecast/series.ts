// The forecast of any sum of flows, with a band from that sum's own errors. Flows that swing together so get a wider
// band than their deviations alone would give.
import { average, sum } from '../arrays.js';
import type { Periods } from '../history/periods.js';
import { measureErrors, togetherness, varianceAt } from './errors.js';
import { baselineOf, overlapsOf, shareOf } from './spread.js';
import { blendOf, sumOfKnown } from './sums.js';
import { originsOf } from './timeline.js';
import type { Errors, FlowForecast, FlowWeight, Forecast, ForecastSeries } from './types.js';

/** Nine tenths of a normal lie below this many deviations. */
const BAND_DEVIATIONS = 1.281552;

export interface Part {
  flow: FlowForecast;
  weight: number;
}

export const partsOf = ({ flows }: Forecast, weightOf: FlowWeight): Part[] =>
  flows.map((flow, index) => ({ flow, weight: weightOf(flow, index) })).filter(({ weight }) => weight > 0);

function pastOf({ history }: Forecast, parts: Part[]): { quantities: Float64Array; factors: Float64Array } | null {
  const pasts = parts.flatMap(({ flow: { past }, weight }) =>
    past ? [{ quantities: past.quantities, factors: past.shape, weight }] : [],
  );
  if (pasts.length === 0) return null;
  return { quantities: sumOfKnown(pasts, history.count), factors: blendOf(pasts) };
}

export function errorsOf(forecast: Forecast, parts: Part[]): Errors | null {
  if (parts.length === 1) {
    const [errors, scale] = [parts[0].flow.past?.errors, Math.sqrt(parts[0].weight)];
    return errors ? { ...errors, first: scale * errors.first, rise: scale * errors.rise } : null;
  }
  const { history, monthlyWeeks: monthly } = forecast;
  const past = pastOf(forecast, parts);
  return past && measureErrors({ ...past, origins: originsOf(history, monthly), monthly });
}

/** Of a gamma distribution, by Wilson and Hilferty: demand cannot fall below zero, but can leap. */
function quantileOf(mean: number, sd: number, deviations: number): number {
  const spread = sd / mean / 3;
  return mean > 0 ? mean * Math.max(0, 1 - spread * spread + deviations * spread) ** 3 : 0;
}

/** How many weeks after the end of history a forecast's week is, from 1. */
export const weeksAhead = ({ firstDay, history }: Forecast, week: number): number =>
  (firstDay - history.firstDay) / 7 - history.count + week + 1;

export function seriesOfParts(forecast: Forecast, parts: Part[], periods: Periods): ForecastSeries {
  const errors = errorsOf(forecast, parts);
  const zeros = (): number[] => new Array<number>(periods.count).fill(0);
  const [booked, toCome, variance] = [zeros(), zeros(), zeros()];
  const usual = new Float64Array(forecast.count);
  for (const { flow, weight } of parts) {
    const baseline = baselineOf(flow);
    for (let week = 0; week < usual.length; week++) usual[week] += weight * baseline[week];
  }
  for (const overlap of overlapsOf(forecast, periods)) {
    let open = 0;
    for (const { flow, weight } of parts) {
      const share = shareOf(flow, overlap, forecast.openFrom);
      booked[overlap.period] += weight * share.booked;
      open += weight * share.toCome;
    }
    toCome[overlap.period] += open;
    // Only what is still to come is uncertain.
    const whole = Math.max(usual[overlap.source], open);
    if (open > 0)
      variance[overlap.period] += (varianceAt(errors, whole, weeksAhead(forecast, overlap.week)) * open) / whole;
  }
  const together = togetherness(errors, periods.periodDays / 7);
  const sd = variance.map((value) => Math.sqrt(value * together));
  const edge = (deviations: number, outward: (a: number, b: number) => number): number[] =>
    toCome.map((open, period) => booked[period] + outward(open, quantileOf(open, sd[period], deviations)));
  return {
    mean: toCome.map((open, period) => booked[period] + open),
    booked,
    sd,
    low: edge(-BAND_DEVIATIONS, Math.min),
    high: edge(BAND_DEVIATIONS, Math.max),
  };
}

/** @param periods the forecast's own weeks, unless given */
export function seriesOf(forecast: Forecast, weightOf: FlowWeight, periods: Periods = forecast): ForecastSeries {
  return seriesOfParts(forecast, partsOf(forecast, weightOf), periods);
}

/** Seasons and holidays that move the ports' exports by this share of their mean are worth planning for. */
const NOTABLE_SWING = 0.04;

/** Whether a level model of these flows would miss something that the forecast sees. */
export function showsSeason(forecast: Forecast, weightOf: FlowWeight): boolean {
  const shaped = new Set(
    forecast.ports.filter(({ season, holidays }) => season !== 'none' || holidays.length > 0).map(({ code }) => code),
  );
  const byPort = new Map<string, Float64Array>();
  for (const { flow, weight } of partsOf(forecast, weightOf)) {
    const totals = byPort.get(flow.from) ?? new Float64Array(forecast.count);
    const baseline = baselineOf(flow);
    byPort.set(
      flow.from,
      totals.map((total, week) => total + weight * baseline[week]),
    );
  }
  const swings = [...byPort].map(([code, totals]) => {
    const mean = average(totals);
    return { mean, sd: shaped.has(code) ? Math.sqrt(average(totals.map((total) => (total - mean) ** 2))) : 0 };
  });
  return sum(swings.map(({ sd }) => sd)) > NOTABLE_SWING * sum(swings.map(({ mean }) => mean));
}
