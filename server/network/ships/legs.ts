// The legs that a ship really sails, once the calls that it does not make are passed over.

import { hasNoShip } from '../../tables/values/call-statuses.js';
import { isMade, type VoyageCall } from './timetable.js';

/** A call that is made, with the leg from it to the next such call. */
export interface Leg {
  call: VoyageCall;
  /** Free TEU. Slots that are not known count as none. */
  slots: number;
  /** For one TEU. */
  cost: number;
}

/**
 * Past a call, a leg has the least room of its parts and the cost of all. `onward` are the calls of the ship's next
 * voyage, into which the last leg leads. `isKept` passes over more calls, such as those at ports outside a scenario.
 */
export function legsOf(
  calls: VoyageCall[],
  onward: VoyageCall[],
  isKept: (call: VoyageCall) => boolean = () => true,
): Leg[] {
  const all = [...calls, ...onward];
  const isStop = (call: VoyageCall): boolean => isMade(call) && isKept(call);
  return calls.flatMap((call, position) => {
    if (!isStop(call)) return [];
    const next = all.findIndex((other, index) => index > position && isStop(other));
    const parts = all.slice(position, next < 0 ? undefined : next);
    let [slots, isOwn] = [Number.POSITIVE_INFINITY, false];
    for (const part of parts) {
      // A sailing's own figure is for the whole way to the next call that it makes.
      if (isMade(part)) isOwn = part.hasOwnSlots;
      if (hasNoShip(part.statuses) || part.statuses.includes('PHASE_OUT')) slots = 0;
      else if (isMade(part) || !isOwn) slots = Math.min(slots, part.slots ?? 0);
    }
    return { call, slots, cost: parts.reduce((sum, { cost }) => sum + (cost ?? 0), 0) };
  });
}
