// Follows one ship through a timetable, from call to call and from each of its voyages into the next.
import { groupBy } from '../../../engine/arrays.js';
import type { Day } from '../../../engine/history/days.js';
import { departureAt } from './seating.js';
import type { Timetable, Voyage, VoyageCall } from './timetable.js';
import { shipCount } from './types.js';

/** A call in its voyage. The same call is always the same object. */
export interface Stop {
  call: VoyageCall;
  voyage: Voyage;
  /** When the pattern has the ship leave, or else when it was planned to. No delay changes it. */
  usualDay: Day;
}

/** No box stays aboard for more round trips than this. */
const LAPS = 2;
const WEEK_DAYS = 7;

export class ShipTracks {
  private readonly stops = new Map<Voyage | number, Stop[]>();
  private unusualByPort?: Map<string, Stop[]>;

  constructor(readonly timetable: Timetable) {}

  /** A call that is further than this from its day is another ship's. */
  get reach(): number {
    return (this.timetable.rotation?.everyDays ?? WEEK_DAYS) / 2;
  }

  /** A voyage of the pattern is known by its number. */
  stopsOf(which: Voyage | number): Stop[] {
    const key = typeof which === 'number' ? which : (which.number ?? which);
    let stops = this.stops.get(key);
    if (!stops) {
      const voyage = typeof key === 'number' ? this.timetable.voyage(key) : key;
      stops = voyage.calls.map((call) => ({ call, voyage, usualDay: this.usualDayOf(voyage, call) }));
      this.stops.set(key, stops);
    }
    return stops;
  }

  has(stop: Stop): boolean {
    return this.stops.get(stop.voyage.number ?? stop.voyage)?.includes(stop) ?? false;
  }

  private usualDayOf({ number }: Voyage, { portId, index, plannedDay }: VoyageCall): Day {
    const { rotation } = this.timetable;
    if (!rotation || number === null || index === null) return plannedDay;
    // A ship that changes the order of its ports makes a call in another port's seat.
    const [seat] = [...rotation.calls.keys()]
      .filter((each) => rotation.calls[each].portId === portId)
      .sort((a, b) => Math.abs(a - index) - Math.abs(b - index));
    return seat === undefined ? plannedDay : Math.floor(departureAt(rotation, { voyage: number, index: seat }));
  }

  /** The pattern's calls at a port around a day, and every one there that differs from the pattern. */
  stopsAt(portId: string, day: Day): Stop[] {
    const { rotation, extras } = this.timetable;
    this.unusualByPort ??= groupBy(
      [...this.timetable.unusualNumbers(day), ...extras].flatMap((voyage) => this.stopsOf(voyage)),
      ({ call }) => call.portId,
    );
    const numbers = (rotation?.calls ?? []).flatMap((call) => {
      if (!rotation || call.portId !== portId) return [];
      const nearest = Math.round((day - rotation.dayZero - call.departureDay) / rotation.everyDays);
      return [nearest - 1, nearest, nearest + 1];
    });
    const usual = numbers.flatMap((number) => this.stopsOf(number)).filter(({ call }) => call.portId === portId);
    return [...new Set([...usual, ...(this.unusualByPort.get(portId) ?? [])])];
  }

  /** The ship's calls in the round trips before and after this one's, in their order. */
  private around({ voyage }: Stop): Stop[] {
    const [{ rotation }, { number }] = [this.timetable, voyage];
    if (!rotation || number === null) return this.stopsOf(voyage);
    const laps = Array.from({ length: 2 * LAPS + 1 }, (_, lap) => number + (lap - LAPS) * shipCount(rotation));
    return laps.flatMap((each) => this.stopsOf(each));
  }

  before(stop: Stop): Stop[] {
    const all = this.around(stop);
    return all.slice(0, all.indexOf(stop));
  }

  after(stop: Stop): Stop[] {
    const all = this.around(stop);
    return all.slice(all.indexOf(stop) + 1);
  }
}

const known = new WeakMap<Timetable, ShipTracks>();

export function tracksOf(timetable: Timetable): ShipTracks {
  const tracks = known.get(timetable) ?? new ShipTracks(timetable);
  known.set(timetable, tracks);
  return tracks;
}
