// Shipments on ships: where each stands in today's schedule, and the slots that they take.
import { type Day, dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { forEachYielding } from '../../concurrency/yielding.js';
import { Prisma, type Transaction } from '../../db/client.js';
import { legsOf } from '../../network/ships/legs.js';
import { type Course, courseOf, type Passage, timetableOfPassage } from '../../network/ships/passages.js';
import type { Stop } from '../../network/ships/ship-tracks.js';
import { isMade, type Timetable, type VoyageCall } from '../../network/ships/timetable.js';
import { inScope, type Scope } from '../scope.js';
import { loadShipments } from '../shipment-table.js';
import { type Shipment, sentOf } from '../shipments.js';

export type ShipmentByShip = Shipment & { passage: Passage };

export interface Booking {
  shipment: ShipmentByShip;
  teuPerBox: number;
  /** Null where its service is gone. */
  course: Course | null;
}

/** A leg that is really sailed, by the call that it leaves. */
export interface SailedLeg {
  stop: Stop;
  /** Without end where they are not known. */
  slots: number;
}

/** On the table as `item`. */
const IS_BY_SHIP = Prisma.sql`item.passage IS NOT NULL AND item.status <> 'CANCELLED'`;

export const loadByShip = (db: Transaction, where: Prisma.Sql): Promise<ShipmentByShip[]> =>
  loadShipments(db, Prisma.sql`${IS_BY_SHIP} AND ${where}`) as Promise<ShipmentByShip[]>;

export type TeuOf = (equipmentTypeId: string | null) => number;

export async function loadTeuOf(db: Transaction, workspaceId: string): Promise<TeuOf> {
  const types = await db.equipmentType.findMany({ where: { workspaceId } });
  const factors = new Map<string | null, number>(types.map(({ id, teuFactor }) => [id, teuFactor]));
  return (id) => factors.get(id) ?? 1;
}

export async function bookingsOf(
  shipments: ShipmentByShip[],
  timetables: Timetable[],
  teuOf: TeuOf,
): Promise<Booking[]> {
  const bookings: Booking[] = [];
  await forEachYielding(shipments, (shipment) => {
    const timetable = timetableOfPassage(timetables, shipment.passage);
    const course = timetable ? courseOf(timetable, shipment.passage) : null;
    bookings.push({ shipment, teuPerBox: teuOf(shipment.equipmentTypeId), course });
  });
  return bookings;
}

/** Where the boxes can come off: at their call or, if the ship passes that, the next time that it is at their port. */
export function landingOf({ shipment, course }: Booking): Stop | null {
  const from = course?.discharge ?? course?.load;
  if (!course || !from) return null;
  const isLanding = ({ call }: Stop): boolean => call.portId === shipment.passage.discharge.portId && isMade(call);
  return isLanding(from) ? from : (course.tracks.after(from).find(isLanding) ?? null);
}

/** The calls at which the boxes are aboard when the ship leaves. Those from an unknown port are aboard from `today`. */
export function stopsUpTo({ shipment, course }: Booking, last: Stop, today: Day): Stop[] {
  const before = course?.tracks.before(last) ?? [];
  if (course?.load) return before.slice(Math.max(0, before.indexOf(course.load)));
  const since = shipment.departsOn ? dayOfIso(shipment.departsOn) : today;
  const left = before.findLastIndex(({ call }) => call.departure < since + 1 || call.portId === last.call.portId);
  return before.slice(Math.max(0, left));
}

export function sailedLegs(stops: Stop[], last: Stop): SailedLeg[] {
  const calls = stops.map<VoyageCall>(({ call }) => ({ ...call, slots: call.slots ?? Infinity }));
  return legsOf(calls, [last.call]).map(({ call, slots }) => ({ stop: stops[calls.indexOf(call)], slots }));
}

export function legsTaken(booking: Booking, today: Day): SailedLeg[] {
  const landing = landingOf(booking);
  return landing ? sailedLegs(stopsUpTo(booking, landing, today), landing) : [];
}

/** What sails: the order without its stranded boxes, or what was loaded. */
export const teuAboard = ({ shipment, teuPerBox }: Booking): number =>
  (sentOf(shipment) - (shipment.stranded ?? 0)) * teuPerBox;

/** The TEU on each leg. */
export class SlotLedger {
  private readonly taken = new Map<Stop, number>();

  /** The calls that leave with any. */
  get stops(): Stop[] {
    return [...this.taken.keys()];
  }

  /** On the leg that leaves this call. */
  teuFrom(stop: Stop): number {
    return this.taken.get(stop) ?? 0;
  }

  roomOn({ stop, slots }: SailedLeg): number {
    return Math.max(0, slots - this.teuFrom(stop));
  }

  tightest(legs: SailedLeg[]): SailedLeg | undefined {
    return legs.toSorted((a, b) => (this.roomOn(a) < this.roomOn(b) ? -1 : Number(this.roomOn(a) > this.roomOn(b))))[0];
  }

  take(legs: SailedLeg[], teu: number): void {
    for (const { stop } of legs) this.taken.set(stop, this.teuFrom(stop) + teu);
  }
}

/** Slots are shared by all equipment, and by scenarios of any kind. */
export const widened = (scope: Scope): Scope => ({ ...scope, equipmentTypeIds: [], file: null });

/** The TEU on each leg of these services' voyages, as far as they lie on or after `day`. */
export async function loadLedger(
  db: Transaction,
  scope: Scope,
  timetables: Timetable[],
  { day, without }: { day: Day; without?: (shipment: Shipment) => boolean },
): Promise<SlotLedger> {
  const all = await loadByShip(db, Prisma.sql`${inScope(widened(scope))} AND "arrivesOn" >= ${isoOfDay(day)}::date`);
  const shipments = all.filter((shipment) => !without?.(shipment));
  const ledger = new SlotLedger();
  for (const booking of await bookingsOf(shipments, timetables, await loadTeuOf(db, scope.workspaceId)))
    ledger.take(legsTaken(booking, day), teuAboard(booking));
  return ledger;
}
