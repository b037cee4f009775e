// Where in a scenario's time a plan's date lies.
import { z } from 'zod';
import { indexes, largest } from '../arrays.js';
import { certainIn, compileForecasts, compileSeasons, factorIn } from '../demand/calendar.js';
import { type Day, dayOfDate, dayOfIso } from '../history/days.js';
import { InputError, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { inFigures, parseInput } from '../scenario/fields.js';
import { isoDate } from '../scenario/file-schema.js';
import { periodOfDay } from '../scenario/time.js';
import type { Call, Scenario } from '../scenario/types.js';
import type { PastPeriod } from './types.js';

export interface PlanStart {
  date: Day;
  /** How many of the scenario's periods lie before the planned one. */
  periodsPast: number;
  /** When the planned period began: the date, or earlier. It need not be a whole day. */
  periodStart: number;
}

/** @param date unless given, the scenario's first day or else today */
export function planStartOf({ startsOn, periodDays }: Scenario, date?: string): PlanStart {
  parseInput(z.object({ date: isoDate.optional() }), { date });
  const iso = date ?? startsOn;
  const day = iso === undefined ? dayOfDate(new Date()) : dayOfIso(iso);
  const dayZero = startsOn === undefined ? day : dayOfIso(startsOn);
  if (day < dayZero || day - dayZero > LIMITS.days) {
    const how = day < dayZero ? 'before' : `more than ${inFigures(LIMITS.days)} days after`;
    throw new InputError([problemAt(['date'], `is ${date}, which is ${how} the scenario starts on ${startsOn}`)]);
  }
  const periodsPast = periodOfDay(day - dayZero, periodDays);
  return { date: day, periodsPast, periodStart: dayZero + periodsPast * periodDays };
}

/** The scenario as it is seen from a later period, which becomes its first. Voyages keep their numbers. */
export function scenarioFrom(scenario: Scenario, periodsPast: number): Scenario {
  if (periodsPast === 0) return scenario;
  const days = periodsPast * scenario.periodDays;
  const earlier = (call: Call): Call => ({
    ...call,
    day: call.day - days,
    arrivalDay: (call.arrivalDay ?? call.day) - days,
  });
  const rotated = (factors: number[]): number[] =>
    factors.map((_, phase) => factors[(phase + periodsPast) % factors.length]);
  return {
    ...scenario,
    startsOn: undefined,
    seasons: Object.fromEntries(
      Object.entries(scenario.seasons ?? {}).map(([name, factors]) => [name, rotated(factors)]),
    ),
    demand: scenario.demand.map((flow) => ({
      ...flow,
      forecast: flow.forecast?.slice(periodsPast),
      booked: flow.booked?.slice(periodsPast),
    })),
    services: scenario.services?.map((service) => ({
      ...service,
      calls: service.calls.map(earlier),
      sailings: service.sailings?.map((sailing) => ({ ...sailing, calls: sailing.calls?.map(earlier) })),
    })),
  };
}

/** The periods before the planned one that the scenario has forecasts or bookings for, taken to have come true. */
export function forecastPast({ demand, seasons: byName }: Scenario, periodsPast: number): PastPeriod[] {
  if (periodsPast === 0) return [];
  const seasons = compileSeasons(demand, byName);
  const calendar = {
    seasons,
    forecasts: compileForecasts(
      demand,
      Float64Array.from(demand, ({ mean }) => mean),
      seasons,
    ),
  };
  const longestReturn = largest(demand.map(({ returnPeriods }) => returnPeriods));
  return indexes(Math.min(periodsPast, calendar.forecasts.longest))
    .filter((period) => periodsPast - period <= longestReturn)
    .map((period) => ({
      periodsAgo: periodsPast - period,
      flows: demand.map(({ from, to, mean }, flow) => ({
        from,
        to,
        quantity: Math.min(
          LIMITS.quantity,
          certainIn(calendar, flow, period) + factorIn(calendar, flow, period) * mean,
        ),
      })),
    }));
}
