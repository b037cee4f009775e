// The room that shipments of any equipment already take on ships and lanes.
import { type Day, isoOfDay } from '../../engine/history/days.js';
import { dateOf } from '../../engine/plan/calendar.js';
import { Prisma, type Transaction } from '../db/client.js';
import { loadTimetables } from '../network/ships/load.js';
import { type Stop, tracksOf } from '../network/ships/ship-tracks.js';
import { isMade, type Timetable } from '../network/ships/timetable.js';
import { loadLedger, loadTeuOf, type SlotLedger, sailedLegs, widened } from './aboard/bookings.js';
import { inScope, type Scope } from './scope.js';
import { shipmentFingerprints } from './shipment-store.js';
import { loadShipments } from './shipment-table.js';
import { type Shipment, sentOf } from './shipments.js';

export interface BookedLeg {
  /** Null on a lane. */
  service: string | null;
  vessel?: string;
  voyageName?: string;
  from: string;
  to: string;
  departsOn: string;
  arrivesOn: string;
  teu: number;
}

export interface BookingFrame {
  day: Day;
  /** An earlier day, from which shipments by lane are listed. */
  lanesFrom?: Day;
  /** The codes of a scenario's ports, by their ids. A ship passes any other port. */
  portCodes: ReadonlyMap<string, string>;
  /** Leaves out the shipments whose slots the caller accounts for itself. */
  without?: (shipment: Shipment) => boolean;
}

/** A text that changes whenever a booking does. */
export const bookedFingerprint = async (db: Transaction, scope: Scope): Promise<string> =>
  (await shipmentFingerprints(db, [widened(scope)]))[0];

/** A leg that passes other ports has the least room of its parts, and so is booked by what that has lost. */
function legsOfScenario(timetable: Timetable, ledger: SlotLedger, { day, portCodes }: BookingFrame): BookedLeg[] {
  const tracks = tracksOf(timetable);
  const isKept = ({ call }: Stop): boolean => isMade(call) && portCodes.has(call.portId);
  const starts = ledger.stops
    .filter((stop) => tracks.has(stop))
    .flatMap((stop) => (isKept(stop) ? stop : (tracks.before(stop).findLast(isKept) ?? [])));
  return [...new Set(starts)].flatMap((start) => {
    const onward = tracks.after(start);
    const end = onward.find(isKept);
    if (!end || start.call.departure < day) return [];
    const parts = sailedLegs([start, ...onward.slice(0, onward.indexOf(end))], end);
    const slots = Math.min(...parts.map((part) => part.slots));
    const teu = Math.max(
      ...parts.map((part) => ledger.teuFrom(part.stop) - (part.slots === slots ? 0 : part.slots - slots)),
    );
    if (teu <= 0) return [];
    const { vessel, voyage } = start.call.sailing ?? {};
    return {
      service: timetable.service.code,
      ...(vessel && { vessel }),
      ...(voyage && { voyageName: voyage }),
      from: portCodes.get(start.call.portId) ?? '',
      to: portCodes.get(end.call.portId) ?? '',
      departsOn: dateOf(start.call.departure),
      arrivesOn: dateOf(end.call.arrival),
      teu,
    };
  });
}

/** From `day` on: an entry for each leg of a voyage as the scenario sails it, and one for each shipment by lane. */
export async function bookedSlots(db: Transaction, scope: Scope, frame: BookingFrame): Promise<BookedLeg[]> {
  const { day, lanesFrom = day, portCodes, without } = frame;
  const timetables = await loadTimetables(db, scope.workspaceId, day);
  const ledger = await loadLedger(db, scope, timetables, frame);
  const teuOf = await loadTeuOf(db, scope.workspaceId);
  const byLane = await loadShipments(
    db,
    Prisma.sql`${inScope(widened(scope))} AND passage IS NULL AND status <> 'CANCELLED' AND "departsOn" >= ${isoOfDay(lanesFrom)}::date`,
  );
  return [
    ...timetables.flatMap((timetable) => legsOfScenario(timetable, ledger, frame)),
    ...byLane.flatMap((shipment) => {
      const { fromPortId, toPortId, departsOn, arrivesOn, equipmentTypeId } = shipment;
      const [from, to] = [portCodes.get(fromPortId ?? ''), portCodes.get(toPortId ?? '')];
      if (!from || !to || !departsOn || without?.(shipment)) return [];
      return { service: null, from, to, departsOn, arrivesOn, teu: sentOf(shipment) * teuOf(equipmentTypeId) };
    }),
  ];
}
