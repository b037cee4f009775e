// The empties that are due at a pool's ports, as the engine takes them. Their slots are booked apart.
import { groupBy } from '../../../engine/arrays.js';
import { dayOfIso } from '../../../engine/history/days.js';
import { type Calendar, periodsUntil } from '../../../engine/plan/calendar.js';
import type { DatedArrival } from '../../../engine/plan/look-ahead-types.js';
import { type Term, totalOf } from '../../inventory/terms.js';
import type { PlanStock } from '../stock.js';

export function underWayOf(stock: PlanStock, calendar: Calendar): DatedArrival[] {
  function timingOf({ day, service, otherPort }: Term): Pick<DatedArrival, 'periods' | 'arrivesOn' | 'from'> {
    // What a ship discharges on a period's first day is not to be used before the next either.
    if (service) return { periods: periodsUntil(calendar, dayOfIso(day ?? '') + 1) };
    return { arrivesOn: day ?? '', ...(otherPort && stock.has(otherPort) && { from: otherPort }) };
  }
  return [...stock].flatMap(([to, { position }]) => {
    const alike = groupBy(position.due, (term) => JSON.stringify(timingOf(term)));
    return [...alike.values()].map((due) => ({ to, quantity: totalOf(due), ...timingOf(due[0]) }));
  });
}
