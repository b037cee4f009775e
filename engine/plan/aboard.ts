// Empties under way, as a plan of the look-ahead policy counts them: when they join the stock, and whose slots they hold.
import { dayOfIso } from '../history/days.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Timetable } from '../network/timetable.js';
import { inFigures, someOf } from '../scenario/fields.js';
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

/** The day on which the ship of a call arrives, counted from the start of the planned period. */
export function arrivalDayOf({ voyages, voyage, position }: Timetable, call: number): number {
  const { calls, shift } = voyages[voyage[call]];
  return calls[position[call]].arrivalDay + shift;
}

/** Takes the slots of the boxes that are aboard out of `room`, on each leg up to their discharge. Returns warnings. */
export function reserveSlots(
  { codes, shipping }: LookAheadNetwork,
  timetable: Timetable,
  room: Float64Array,
  arrivals: TimedArrival[],
  { periodStart }: PlanStart,
): string[] {
  const { next, port, readyPeriod, voyage, voyages } = timetable;
  const keyOf = (service: string, to: string, periods: number): string => `${service}\n${to}\n${periods}`;
  const discharges = new Map<string, number[]>();
  const previous = new Int32Array(next.length).fill(-1);
  for (let call = 0; call < next.length; call++) {
    if (next[call] >= 0) previous[next[call]] = call;
    const key = keyOf(shipping.services[voyages[voyage[call]].service].code, codes[port[call]], readyPeriod[call]);
    discharges.set(key, [...(discharges.get(key) ?? []), call]);
  }

  const lost = new Set<string>();
  let overbooked = 0;
  for (const { service, to, periods, quantity, arrivesOn } of arrivals) {
    if (!service || periods === 0) continue;
    const calls = discharges.get(keyOf(service, to, periods)) ?? [];
    const isOnTheDay = (call: number): boolean =>
      arrivesOn !== undefined && Math.floor(periodStart + arrivalDayOf(timetable, call) + 1e-9) === dayOfIso(arrivesOn);
    const discharge = calls.find(isOnTheDay) ?? calls.at(-1);
    if (discharge === undefined) lost.add(`${service} to ${to}${arrivesOn ? ` on ${arrivesOn}` : ''}`);
    let over = 0;
    for (let leg = previous[discharge ?? -1] ?? -1; leg >= 0; leg = previous[leg]) {
      over = Math.max(over, quantity - room[leg]);
      room[leg] = Math.max(0, room[leg] - quantity);
    }
    overbooked += over;
  }
  const warnings: string[] = [];
  if (lost.size > 0) {
    warnings.push(
      `No sailing matches the boxes under way on ${someOf([...lost])}. They are expected all the same, but hold no slots.`,
    );
  }
  if (overbooked >= 0.5)
    warnings.push(`${inFigures(Math.round(overbooked))} of the boxes under way are beyond their ships' slots.`);
  return warnings;
}
