// Empties under way, as a plan of the look-ahead policy counts them: when they join the stock.
import { dayOfIso } from '../history/days.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import { periodOfDay, periodsToCover } from '../scenario/time.js';
import { wholeDays } from './calendar.js';
import type { DatedArrival } from './look-ahead-types.js';
import type { PlanStart } from './start.js';
import type { Arrival } from './types.js';

export interface TimedArrival extends Omit<DatedArrival, 'periods'>, Arrival {
  /** With 0 periods: they come in time for this period's exports, but are not there to be sent on. */
  isAwaited?: boolean;
}

const pairOf = (from: string | undefined, to: string): string => JSON.stringify([from, to]);

/** By pair of ports, the days by which a lane's whole periods fall short of its transit. */
function daysRoundedOff({ codes, shipping: { lanes, periodDays } }: LookAheadNetwork): Map<string, number> {
  const days = new Map<string, number>();
  for (const [lane, periods] of lanes.transit.entries()) {
    const over = wholeDays(lanes.days[lane]) - periods * periodDays;
    if (over > 0) days.set(pairOf(codes[lanes.from[lane]], codes[lanes.to[lane]]), over);
  }
  return days;
}

/**
 * Leaves out those that have arrived. Boxes on a lane count from the period for which a plan would order them, or the
 * next plan would order them again.
 */
export function timeArrivals(
  arrivals: DatedArrival[],
  { date, periodStart }: PlanStart,
  network: LookAheadNetwork,
): TimedArrival[] {
  const { periodDays } = network.shipping;
  const roundedOff = arrivals.some(({ from, service }) => from && !service) ? daysRoundedOff(network) : null;
  return arrivals.flatMap((arrival): TimedArrival[] => {
    if (arrival.arrivesOn === undefined) return [{ ...arrival, periods: arrival.periods ?? 0 }];
    const day = dayOfIso(arrival.arrivesOn);
    if (day < date) return [];
    // What a ship discharges joins the stock in the next period, even if it comes on a period's first day.
    if (arrival.service) return [{ ...arrival, periods: periodOfDay(day - periodStart, periodDays) + 1 }];
    const early = roundedOff?.get(pairOf(arrival.from, arrival.to)) ?? 0;
    return [{ ...arrival, periods: periodsToCover(day - early - periodStart, periodDays), isAwaited: day > date }];
  });
}
