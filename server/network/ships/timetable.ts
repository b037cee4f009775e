// A service's voyages as they will be sailed: its pattern, with its dated sailings in their places.
import { type Day, dayOfIso } from '../../../engine/history/days.js';
import { type CallStatus, isNotMade } from '../../tables/values/call-statuses.js';
import { rotationOf, termsAt } from './rotation.js';
import { departureAt, type Seat, type Seating, seatAt, seatKey, seatSailings } from './seating.js';
import {
  type CallTerms,
  currentDay,
  isSameVessel,
  listsEveryCall,
  plannedDay,
  type Rotation,
  type SailingRow,
  type ServiceRow,
  shipCount,
} from './types.js';

export interface VoyageCall extends CallTerms {
  portId: string;
  /** Its seat in the rotation. Null for an added call. */
  index: number | null;
  plannedDay: Day;
  /** In days since 1970, with a pro forma's fractions. */
  arrival: number;
  departure: number;
  statuses: CallStatus[];
  /** Null for a call that only the pattern has. */
  sailing: SailingRow | null;
  /** Among the sailing's calls. */
  position: number | null;
  /** Whether its dates are a schedule's, not the pattern's. */
  isDated: boolean;
  /** Whether its slots are the sailing's, not the service's. */
  hasOwnSlots: boolean;
}

/** One round trip. */
export interface Voyage {
  /** Its place in the pattern. Null for an extra ship. */
  number: number | null;
  calls: VoyageCall[];
}

type Numbered = Voyage & { number: number };

export const isMade = ({ statuses }: VoyageCall): boolean => !isNotMade(statuses);

/** The earliest voyage that the pattern still has at sea on this day. */
const earliestAt = (rotation: Rotation, day: Day): number =>
  Math.floor((day - departureAt(rotation, { voyage: 0, index: rotation.calls.length - 1 })) / rotation.everyDays);

export class Timetable {
  readonly rotation: Rotation | null;
  /** Ships that have no place in the pattern. */
  readonly extras: Voyage[];
  /** The calls in each seat that a sailing speaks of: its own, then any that were added after it. */
  private readonly dated = new Map<string, VoyageCall[]>();
  /** For each call of the rotation, the last voyage that a sailing gives it for. */
  private readonly lastDated = new Map<number, number>();
  /** The voyages that a sailing has a part in, or holds up. */
  private readonly altered = new Map<number, Numbered>();

  constructor(
    readonly service: ServiceRow,
    sailings: SailingRow[],
  ) {
    const rotation = rotationOf(service, sailings);
    this.rotation = rotation;
    const { seated, extra } = rotation ? seatSailings(rotation, sailings) : { seated: [], extra: sailings };
    this.extras = extra.map((sailing) => ({
      number: null,
      calls: inOrder(sailing.calls.map((_, position) => this.datedCall(sailing, position, null))),
    }));
    if (!rotation) return;
    for (const seating of seated) this.seat(rotation, seating);
    const numbers = new Set([...this.dated.keys()].map((key) => Number.parseInt(key, 10)));
    for (const first of [...numbers].sort((a, b) => a - b)) {
      // A very late ship holds up its next voyages too, until it is back on the pattern.
      for (let number = first, isLate = true; isLate; ) {
        const calls = this.callsOf(rotation, number);
        this.altered.set(number, { number, calls });
        number += shipCount(rotation);
        const due = this.patternCall(rotation, { voyage: number, index: 0 }).arrival;
        isLate = !numbers.has(number) && (calls.findLast(isMade)?.departure ?? due) > due;
      }
    }
  }

  /** The voyages that may differ from the pattern. Those that end before `from` may be left out. */
  unusualNumbers(from: Day): number[] {
    const numbers = new Set(this.altered.keys());
    if (this.rotation?.isDerived) {
      const last = Math.max(...this.lastDated.values());
      for (let number = earliestAt(this.rotation, from); number < last; number++) numbers.add(number);
    }
    return [...numbers];
  }

  /** A voyage's calls as the pattern alone has them. */
  pattern(voyage: number): VoyageCall[] {
    const { rotation } = this;
    return rotation?.calls.map((_, index) => this.patternCall(rotation, { voyage, index })) ?? [];
  }

  voyage(number: number): Numbered {
    return this.altered.get(number) ?? { number, calls: this.rotation ? this.callsOf(this.rotation, number) : [] };
  }

  /** The voyage that the same ship sails next. */
  after({ number }: Voyage): Voyage | null {
    return this.rotation && number !== null ? this.voyage(number + shipCount(this.rotation)) : null;
  }

  /** The voyages that are under way at some time from `first` to `last`, in the order of their places. */
  between(first: Day, last: Day): Voyage[] {
    const numbers = new Set(this.altered.keys());
    if (this.rotation) {
      const { dayZero, everyDays, calls } = this.rotation;
      const latest = (last + 1 - dayZero - calls[0].arrivalDay) / everyDays;
      for (let number = earliestAt(this.rotation, first); number < latest; number++) numbers.add(number);
    }
    const startOf = ({ number, calls }: Voyage): number =>
      this.rotation && number !== null ? departureAt(this.rotation, { voyage: number, index: 0 }) : calls[0].plannedDay;
    return [...[...numbers].map((number) => this.voyage(number)), ...this.extras]
      .filter(
        ({ calls }) =>
          calls.some(({ departure }) => departure >= first) && calls.some(({ arrival }) => arrival < last + 1),
      )
      .sort((a, b) => startOf(a) - startOf(b));
  }

  private patternCall(rotation: Rotation, seat: Seat, statuses: CallStatus[] = []): VoyageCall {
    const { portId, arrivalDay, departureDay, slots, cost, loadCost, dischargeCost } = rotation.calls[seat.index];
    const departure = departureAt(rotation, seat);
    return {
      portId,
      slots: slots ?? this.service.slots,
      cost,
      loadCost,
      dischargeCost,
      index: seat.index,
      plannedDay: Math.floor(departure),
      arrival: departure - (departureDay - arrivalDay),
      departure,
      statuses,
      sailing: null,
      position: null,
      isDated: false,
      hasOwnSlots: false,
    };
  }

  /** `usual` is the pattern's call in its seat, or in the seat before it where it is an added one. */
  private datedCall(sailing: SailingRow, position: number, usual: VoyageCall | null, isAdded = false): VoyageCall {
    const call = sailing.calls[position];
    const atPort = termsAt(this.service, call.portId);
    const leg = usual ?? { slots: atPort.slots ?? this.service.slots, cost: atPort.cost };
    const { loadCost, dischargeCost } = usual?.portId === call.portId ? usual : atPort;
    const departure = currentDay(call) ?? plannedDay(call) ?? usual?.departure ?? dayOfIso(sailing.startsOn);
    const isBunkerStop = call.statuses.includes('BUNKERING') && (isAdded || !usual);
    return {
      portId: call.portId,
      index: isAdded ? null : (usual?.index ?? null),
      plannedDay: plannedDay(call) ?? Math.floor(departure),
      arrival: call.arrivesOn ? Math.min(dayOfIso(call.arrivesOn), departure) : departure,
      departure,
      statuses: [...new Set<CallStatus>([...call.statuses, ...impliedBy(sailing.blank, isBunkerStop)])],
      slots: call.slots ?? sailing.slots ?? leg.slots,
      // An added call splits a leg, whose cost is counted once.
      cost: isAdded ? 0 : leg.cost,
      loadCost,
      dischargeCost,
      sailing,
      position,
      isDated: currentDay(call) !== null,
      hasOwnSlots: (call.slots ?? sailing.slots) !== null,
    };
  }

  private seat(rotation: Rotation, { sailing, seats, passed }: Seating): void {
    const taken = seats.filter((seat) => seat !== null);
    const [first, last] = [taken[0], taken[taken.length - 1]];
    const closes = taken.length > 1 && seats.at(-1) === last && (last.index === 0 || last.index === first.index);
    let seat = first;
    const opening: VoyageCall[] = [];
    for (const [position, own] of seats.entries()) {
      seat = own ?? seat;
      const usual = this.patternCall(rotation, seat);
      const call = this.datedCall(sailing, position, usual, own === null);
      if (own === null) (position < seats.indexOf(first) ? opening : this.dated.get(seatKey(seat)))?.push(call);
      else if (closes && own === last) {
        // Back where it began, the ship arrives on this sailing and leaves on its next.
        const departure = Math.max(call.departure, sailing.calls[position].departsOn ? 0 : usual.departure);
        const arrived = { ...usual, arrival: call.arrival, departure, isDated: true };
        if (isMade(call) && !this.dated.has(seatKey(own))) this.dated.set(seatKey(own), [arrived]);
      } else {
        this.dated.set(seatKey(own), [...opening.splice(0), call]);
        this.lastDated.set(own.index, Math.max(own.voyage, this.lastDated.get(own.index) ?? own.voyage));
      }
    }
    // One call is enough to name the round trip that is blank.
    const rest = rotation.calls.slice(1).map((_, step) => seatAt(rotation, first.voyage, first.index + 1 + step));
    const unlisted = sailing.blank && seats.length === 1 ? rest : listsEveryCall(sailing.calls) ? passed : [];
    for (const each of unlisted.filter((one) => !this.dated.has(seatKey(one)))) {
      const call = this.patternCall(rotation, each, [sailing.blank ? 'BLANK' : 'OMITTED']);
      this.dated.set(seatKey(each), [{ ...call, sailing, slots: sailing.slots ?? call.slots }]);
    }
  }

  private callsOf(rotation: Rotation, voyage: number): VoyageCall[] {
    let delay = 0;
    const calls = rotation.calls.flatMap((_, index) => {
      const usual = this.patternCall(rotation, { voyage, index });
      const dated = this.dated.get(seatKey({ voyage, index }));
      const seated = dated?.find((call) => call.index === index && call.isDated && isMade(call));
      if (seated) delay = Math.max(0, seated.departure - usual.plannedDay);
      if (dated) return dated;
      // With no pro forma, a week that the schedule passes over has no ship.
      if (rotation.isDerived && voyage < (this.lastDated.get(index) ?? voyage)) usual.statuses = ['BLANK'];
      return { ...usual, arrival: usual.arrival + delay, departure: usual.departure + delay };
    });
    return inOrder(calls, this.altered.get(voyage - shipCount(rotation))?.calls.findLast(isMade));
  }
}

const impliedBy = (isBlank: boolean, isBunkerStop: boolean): CallStatus[] =>
  isBlank ? ['BLANK'] : isBunkerStop ? ['OMITTED'] : [];

/** A ship is never at a call before it has left the last. Only another vessel can be. */
function inOrder(calls: VoyageCall[], before?: VoyageCall): VoyageCall[] {
  let previous = before;
  return calls.map((call, position) => {
    if (!isMade(call)) return call;
    const [one, other] = [previous?.sailing, call.sailing];
    const isOtherShip = call.isDated && other && one !== other && !(one && isSameVessel(one, other));
    const earliest = previous && !isOtherShip ? previous.departure : Number.NEGATIVE_INFINITY;
    const nextDated = call.isDated ? undefined : calls.slice(position).find((each) => each.isDated && isMade(each));
    const within = (day: number): number => Math.max(earliest, Math.min(day, nextDated?.arrival ?? day));
    const [arrival, departure] = [within(call.arrival), within(call.departure)];
    previous = arrival === call.arrival && departure === call.departure ? call : { ...call, arrival, departure };
    return previous;
  });
}
