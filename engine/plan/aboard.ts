// Empties under way, as a plan of the look-ahead policy counts them: when they join the stock.
import { dayOfIso } from '../history/days.js';
import { periodOfDay, periodsToCover } from '../scenario/time.js';
import type { DatedArrival } from './look-ahead-types.js';
import type { PlanStart } from './start.js';
import type { Arrival } from './types.js';

export type TimedArrival = DatedArrival & Arrival;

/** Leaves out those that have arrived. */
export function timeArrivals(
  arrivals: DatedArrival[],
  { date, periodStart }: PlanStart,
  periodDays: number,
): TimedArrival[] {
  return arrivals.flatMap((arrival) => {
    if (arrival.arrivesOn === undefined) return [{ ...arrival, periods: arrival.periods ?? 0 }];
    const day = dayOfIso(arrival.arrivesOn);
    if (day < date) return [];
    // What a ship discharges joins the stock in the next period, even if it comes on a period's first day.
    const periods = arrival.service
      ? periodOfDay(day - periodStart, periodDays) + 1
      : periodsToCover(day - periodStart, periodDays);
    return [{ ...arrival, periods }];
  });
}
