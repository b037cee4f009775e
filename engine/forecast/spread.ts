// From a forecast's weeks to any other periods. Bookings stay on their days, and the rest follows the weekdays.
import type { Day } from '../history/days.js';
import type { Periods } from '../history/periods.js';
import { WEEKS_A_YEAR } from './timeline.js';
import type { FlowForecast, Forecast } from './types.js';

/** The share of a week's demand that falls from one day to another. */
export function shareOfWeek({ weekdays }: Pick<FlowForecast, 'weekdays'>, monday: Day, first: Day, last: Day): number {
  const [start, end] = [Math.max(first - monday, 0), Math.min(last - monday, 6)];
  if (end - start === 6) return 1;
  let share = 0;
  for (let weekday = start; weekday <= end; weekday++) share += weekdays ? weekdays[weekday] : 1 / 7;
  return share;
}

export function bookedBetween({ bookings }: FlowForecast, first: Day, last: Day): number {
  if (!bookings) return 0;
  return bookings.days.reduce(
    (total, day, row) => total + (day >= first && day <= last ? bookings.quantities[row] : 0),
    0,
  );
}

export const baselineOf = ({ baseline, mean, booked }: FlowForecast): Float64Array =>
  baseline ?? mean.map((value, week) => value - booked[week]);

/** The days that one week and one period share. */
export interface Overlap {
  period: number;
  /** Counted from the forecast's first, and perhaps outside it. */
  week: number;
  /** The forecast's week that stands for it: itself, or the same week of an earlier year. */
  source: number;
  monday: Day;
  first: Day;
  last: Day;
}

export function overlapsOf(forecast: Periods, { firstDay, periodDays, count }: Periods): Overlap[] {
  const sourceOf = (week: number): number => {
    if (week < forecast.count) return Math.max(week, 0);
    const years = Math.ceil((week - forecast.count + 1) / WEEKS_A_YEAR);
    return forecast.count >= WEEKS_A_YEAR ? week - years * WEEKS_A_YEAR : forecast.count - 1;
  };
  const overlaps: Overlap[] = [];
  for (let period = 0; period < count; period++) {
    const end = firstDay + (period + 1) * periodDays - 1;
    for (let first = end - periodDays + 1; first <= end; ) {
      const week = Math.floor((first - forecast.firstDay) / 7);
      const monday = forecast.firstDay + 7 * week;
      const last = Math.min(end, monday + 6);
      overlaps.push({ period, week, source: sourceOf(week), monday, first, last });
      first = last + 1;
    }
  }
  return overlaps;
}

export interface Share {
  booked: number;
  toCome: number;
  baseline: number;
}

/** What of a flow's week falls on an overlap's days. */
export function shareOf(flow: FlowForecast, overlap: Overlap, openFrom: Day): Share {
  const { week, source, monday, first, last } = overlap;
  const share = shareOfWeek(flow, monday, first, last);
  const baseline = share * (flow.baseline?.[source] ?? flow.mean[source] - flow.booked[source]);
  if (week !== source) return { booked: 0, toCome: baseline, baseline };
  const toCome = flow.mean[week] - flow.booked[week];
  if (last - first === 6) return { booked: flow.booked[week], toCome, baseline };
  // What an override has put on weekdays that the flow never uses is spread over the days all the same.
  const placed = shareOfWeek(flow, monday, openFrom, monday + 6) > 0 ? flow : {};
  const open =
    shareOfWeek(placed, monday, Math.max(first, openFrom), last) / shareOfWeek(placed, monday, openFrom, monday + 6);
  const booked = flow.bookings ? bookedBetween(flow, first, last) : share * flow.booked[week];
  return { booked, toCome: toCome * (open || 0), baseline };
}

export type SpreadFlow = Required<Pick<FlowForecast, 'mean' | 'booked' | 'baseline'>>;

/** Gives a function from a flow to its forecast for these periods, which may be single days. */
export function spreaderOver(forecast: Forecast, periods: Periods): (flow: FlowForecast) => SpreadFlow {
  const overlaps = overlapsOf(forecast, periods);
  return (flow) => {
    const [mean, booked, baseline] = [0, 1, 2].map(() => new Float64Array(periods.count));
    for (const overlap of overlaps) {
      const share = shareOf(flow, overlap, forecast.openFrom);
      mean[overlap.period] += share.booked + share.toCome;
      booked[overlap.period] += share.booked;
      baseline[overlap.period] += share.baseline;
    }
    return { mean, booked, baseline };
  };
}
