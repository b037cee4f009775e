// The legs of a rotation, week by week.
import type { Day } from '../../../engine/history/days.js';
import { legsOf } from './legs.js';
import { type Stop, tracksOf } from './ship-tracks.js';
import type { Timetable } from './timetable.js';

export interface LegWeek {
  monday: Day;
  departures: number;
  slots: number;
  /** In TEU. */
  booked: number;
}

export interface LegWeeks {
  fromPortId: string;
  toPortId: string;
  weeks: LegWeek[];
}

/** For each leg of the rotation, the ships that leave its port in each week. An extra ship counts where it sails that leg. */
export function legWeeks(
  timetable: Timetable,
  monday: Day,
  count: number,
  bookedFrom: (stop: Stop) => number,
): LegWeeks[] {
  const tracks = tracksOf(timetable);
  const rows = (timetable.rotation?.calls ?? []).map(({ portId }, index, calls) => ({
    fromPortId: portId,
    toPortId: calls[(index + 1) % calls.length].portId,
    weeks: Array.from({ length: count }, (_, week) => ({
      monday: monday + 7 * week,
      departures: 0,
      slots: 0,
      booked: 0,
    })),
  }));
  for (const voyage of timetable.between(monday, monday + 7 * count - 1)) {
    const stops = new Map(tracks.stopsOf(voyage).map((stop) => [stop.call, stop]));
    const legs = legsOf([...stops.keys()], timetable.after(voyage)?.calls ?? []);
    for (const [position, { call, slots }] of legs.entries()) {
      const from = rows.filter(({ fromPortId }) => fromPortId === call.portId);
      const seated = from.find((row) => row === rows[call.index ?? -1]) ?? (call.index === null ? undefined : from[0]);
      const row = seated ?? from.find(({ toPortId }) => toPortId === legs[position + 1]?.call.portId);
      const week = row?.weeks[Math.floor((call.departure - monday) / 7)];
      if (!week) continue;
      week.departures++;
      week.slots += slots;
      week.booked += bookedFrom(stops.get(call) as Stop);
    }
  }
  return rows;
}
