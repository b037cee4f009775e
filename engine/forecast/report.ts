// A forecast as plain JSON, for programs and the command line.
import { groupBy, indexes, sum } from '../arrays.js';
import { type Day, isoOfDay, weekdayOf } from '../history/days.js';
import { knownCoverage } from '../history/known.js';
import { byRoute, type Periods, periodStarts, routeKey } from '../history/periods.js';
import { InputError, problemAt } from '../input-error.js';
import { inFigures } from '../scenario/fields.js';
import { forecastDemand } from './forecast.js';
import { FORECAST_LIMITS } from './limits.js';
import { applyOverrides } from './overrides.js';
import { type Part, seriesOfParts } from './series.js';
import type { BookedFlow, Forecast, ForecastSeries, LaterRows, Override, PortMethod } from './types.js';

export interface ReportInput {
  flows: BookedFlow[];
  /** The first day of the first period. History is what lies before it. */
  date: Day;
  periods: number;
  periodDays: number;
  /** What rows from `date` on are. */
  laterRows: LaterRows;
  countries?: Record<string, string | null>;
  overrides?: Override[];
}

export interface RouteForecast extends ForecastSeries {
  from: string;
  to: string;
}

export interface ForecastResult {
  /** The first day of each. */
  periods: string[];
  periodDays: number;
  /** The finished weeks that the forecast rests on. Null where there are none. */
  history: { from: string; to: string; weeks: number } | null;
  /** One for each pair of ports, in TEU. */
  flows: RouteForecast[];
  /** The flows that name a type, in boxes of it. */
  byEquipment: (RouteForecast & { equipment: string })[];
  /** Each port's exports in TEU. `method` is null for a port with no history. */
  ports: (ForecastSeries & { code: string; method: Omit<PortMethod, 'code'> | null })[];
  warnings: string[];
}

/** A history that goes on for this long is no order book. */
const DAYS_TO_SHOW_HINDSIGHT = 21;

/** Whether the rows from a past date on are what happened then, and not the bookings that were known. */
export function goesOnAfter(flows: BookedFlow[], date: Day, today: Day): boolean {
  return (
    date + DAYS_TO_SHOW_HINDSIGHT <= today &&
    (knownCoverage(flows, today)?.lastBooking ?? date) >= date + DAYS_TO_SHOW_HINDSIGHT
  );
}

function rowsBefore(flow: BookedFlow, date: Day): BookedFlow {
  const days = Array.from(flow.days);
  return {
    ...flow,
    days: days.filter((day) => day < date),
    quantities: Array.from(flow.quantities).filter((_, row) => days[row] < date),
  };
}

/** Weekly totals that are dated on the periods' own weekday each stand for one period, whichever day that is. */
function inWeeksOfRows(forecast: Forecast, flows: BookedFlow[], { firstDay, periodDays }: Periods): Forecast {
  const weekday = weekdayOf(firstDay);
  const isOnWeekday = (day: Day): boolean => day >= firstDay || weekdayOf(day) === weekday;
  if (periodDays % 7 !== 0 || weekday === 0 || !flows.every(({ days }) => Array.from(days).every(isOnWeekday)))
    return forecast;
  const weekdays = indexes(7).map((day) => Number(day === weekday));
  return { ...forecast, flows: forecast.flows.map((flow) => ({ ...flow, weekdays })) };
}

const rounded = (values: number[]): number[] => values.map((value) => Math.round(value * 1e4) / 1e4);

export function reportForecast(input: ReportInput): ForecastResult {
  const { date, periodDays, countries, overrides = [] } = input;
  const periods = { firstDay: date, periodDays, count: input.periods };
  const flows = input.laterRows === 'ignore' ? input.flows.map((flow) => rowsBefore(flow, date)) : input.flows;
  if (flows.length * periods.count > FORECAST_LIMITS.reportValues) {
    const cause = `for ${inFigures(flows.length)} flows can be at most ${Math.floor(FORECAST_LIMITS.reportValues / flows.length)}`;
    throw new InputError([problemAt(['periods'], cause)]);
  }
  const weeks = Math.ceil((periods.count * periodDays) / 7) + 1;
  const weekly = applyOverrides(forecastDemand({ flows, knownUntil: date - 1, weeks, countries }), overrides);
  const forecast = inWeeksOfRows(weekly, flows, periods);

  const seriesOf = (parts: Part[]): ForecastSeries => {
    const { mean, low, high, booked, sd } = seriesOfParts(forecast, parts, periods);
    return { mean: rounded(mean), low: rounded(low), high: rounded(high), booked: rounded(booked), sd: rounded(sd) };
  };
  const parts = forecast.flows
    .filter(({ past, mean }) => past || sum(mean) > 0)
    .sort((a, b) => byRoute(a, b) || ((a.equipment ?? '') < (b.equipment ?? '') ? -1 : 1))
    .map((flow) => ({ flow, weight: flow.teu ?? 1 }));
  const methods = new Map(forecast.ports.map(({ code, ...method }) => [code, method]));
  const { firstDay, count } = forecast.history;
  return {
    periods: periodStarts(periods).map(isoOfDay),
    periodDays,
    history: count > 0 ? { from: isoOfDay(firstDay), to: isoOfDay(firstDay + 7 * count - 1), weeks: count } : null,
    flows: [...groupBy(parts, ({ flow }) => routeKey(flow)).values()].map((ofRoute) => ({
      from: ofRoute[0].flow.from,
      to: ofRoute[0].flow.to,
      ...seriesOf(ofRoute),
    })),
    byEquipment: parts.flatMap(({ flow }) => {
      const { from, to, equipment } = flow;
      return equipment ? [{ from, to, equipment, ...seriesOf([{ flow, weight: 1 }]) }] : [];
    }),
    ports: [...groupBy(parts, ({ flow }) => flow.from)].map(([code, ofPort]) => ({
      code,
      ...seriesOf(ofPort),
      method: methods.get(code) ?? null,
    })),
    warnings: forecast.warnings,
  };
}
