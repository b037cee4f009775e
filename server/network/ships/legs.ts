// The legs that a ship really sails, once the calls that it does not make are passed over.

import type { Day } from '../../../engine/history/days.js';
import { hasNoShip } from '../../tables/values/call-statuses.js';
import { isMade, type Timetable, type VoyageCall } from './timetable.js';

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

export interface LegWeek {
  monday: Day;
  departures: number;
  slots: number;
}

export interface LegWeeks {
  fromPortId: string;
  toPortId: string;
  weeks: LegWeek[];
}

/** For each leg of the rotation, the ships that leave its port in each week. An extra ship counts where it sails that leg. */
export function legWeeks(timetable: Timetable, monday: Day, count: number): LegWeeks[] {
  const rows = (timetable.rotation?.calls ?? []).map(({ portId }, index, calls) => ({
    fromPortId: portId,
    toPortId: calls[(index + 1) % calls.length].portId,
    weeks: Array.from({ length: count }, (_, week) => ({ monday: monday + 7 * week, departures: 0, slots: 0 })),
  }));
  for (const voyage of timetable.between(monday, monday + 7 * count - 1)) {
    const legs = legsOf(voyage.calls, timetable.after(voyage)?.calls ?? []);
    for (const [position, { call, slots }] of legs.entries()) {
      const from = rows.filter(({ fromPortId }) => fromPortId === call.portId);
      const seated = from.find((row) => row === rows[call.index ?? -1]) ?? (call.index === null ? undefined : from[0]);
      const row = seated ?? from.find(({ toPortId }) => toPortId === legs[position + 1]?.call.portId);
      const week = row?.weeks[Math.floor((call.departure - monday) / 7)];
      if (!week) continue;
      week.departures++;
      week.slots += slots;
    }
  }
  return rows;
}
