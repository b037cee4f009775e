// Puts shipments that are entered or imported on the ships that they name.
import { dayOfIso } from '../../../engine/history/days.js';
import { someOf } from '../../../engine/history/warnings.js';
import { forEachYielding } from '../../concurrency/yielding.js';
import type { Transaction } from '../../db/client.js';
import { loadTimetables } from '../../network/ships/load.js';
import { findPassage, type Passage, type PassageQuery } from '../../network/ships/passages.js';
import type { Timetable } from '../../network/ships/timetable.js';
import { today } from '../days.js';
import type { Scope } from '../scope.js';
import type { Step } from '../shipment-table.js';
import type { Shipment, ShipmentChange } from '../shipments.js';
import { bookingsOf, legsTaken, loadLedger, type ShipmentByShip, type TeuOf, teuAboard } from './bookings.js';

export type ShipNames = Pick<PassageQuery, 'service' | 'vessel' | 'voyage'>;

interface Row extends Pick<PassageQuery, 'fromPortId' | 'toPortId' | 'departsOn'> {
  arrivesOn: string | null;
  status: Shipment['status'];
  ship?: ShipNames;
  passage?: Passage;
}

export const namesInWords = ({ service, vessel, voyage }: ShipNames = {}): string =>
  [service, vessel, voyage].filter(Boolean).join(' ');

const isSamePassage = (one: Passage, other: Passage): boolean =>
  one.serviceId === other.serviceId &&
  one.discharge.usualOn === other.discharge.usualOn &&
  one.isExtra === other.isExtra &&
  (one.load?.usualOn === other.load?.usualOn || !one.load);

/**
 * What a row's ship adds to its change. A list is often older than the schedule, so boxes that have not arrived are
 * never due before their ship is, once that has dates of its own.
 */
export function changeByShip(row: Row, known: Shipment | null): ShipmentChange {
  const isNew = row.passage && !(known?.passage && isSamePassage(row.passage, known.passage));
  const passage = isNew ? row.passage : known?.passage;
  if (!passage) return {};
  const isFirm = row.status === 'UNDER_WAY' && (passage.discharge.sailingId ?? passage.load?.sailingId);
  const isStale = !isNew && row.status === 'UNDER_WAY' && row.arrivesOn === passage.firstArrivesOn;
  const isEarly = (given: string | null, due: string | null): boolean =>
    !!given && !!due && (isStale ? passage.arrivesOn !== passage.firstArrivesOn : !!isFirm && given < due);
  const takesDeparture = row.departsOn ? isEarly(row.departsOn, passage.departsOn) : isNew && passage.load;
  return {
    ...(isNew && { passage: { ...passage } }),
    ...(takesDeparture && { departsOn: passage.departsOn }),
    ...(isEarly(row.arrivesOn, passage.arrivesOn) && { arrivesOn: passage.arrivesOn }),
  };
}

export class NamedShips {
  readonly warnings: string[] = [];
  private timetables: Timetable[] = [];

  constructor(
    private readonly db: Transaction,
    private readonly scope: Scope,
  ) {}

  /** The rows, each with its passage where the schedule has its ship. */
  async find<Given extends Row>(rows: Given[]): Promise<Given[]> {
    const isNamed = ({ ship, status, arrivesOn }: Row): boolean =>
      namesInWords(ship) !== '' && status !== 'CANCELLED' && arrivesOn !== null;
    if (rows.some(isNamed)) this.timetables = await loadTimetables(this.db, this.scope.workspaceId, dayOfIso(today()));
    if (this.timetables.length === 0) return rows;
    const [found, unknown, late] = [new Map<string, Passage | null>(), new Set<string>(), new Set<string>()];
    const placed = [...rows];
    await forEachYielding(rows, (row, index) => {
      if (!isNamed(row)) return;
      const { ship, fromPortId, toPortId, departsOn } = row;
      const query = { ...ship, fromPortId, toPortId, departsOn, arrivesOn: row.arrivesOn ?? '' };
      const key = JSON.stringify(query);
      if (!found.has(key)) found.set(key, findPassage(this.timetables, query));
      const passage = found.get(key);
      if (passage) placed[index] = { ...row, passage };
      if (row.status !== 'UNDER_WAY') return;
      if (!passage && query.arrivesOn >= today()) unknown.add(namesInWords(ship));
      if (changeByShip(placed[index], null).arrivesOn) late.add(namesInWords(ship));
    });
    this.warn(
      unknown,
      'The schedule has no such ship to that port on about that day, so the boxes count but take no slots',
    );
    this.warn(late, 'The schedule has the ship arrive later than the row does, and its date was taken');
    return placed;
  }

  /** Boxes that were booked outside Tare are taken to have their room, even where the ship's free slots are too few. */
  async admit(steps: Step[], teuOf: TeuOf): Promise<void> {
    const booked = steps.filter(({ change, after }) => change.passage && after.status === 'UNDER_WAY');
    if (booked.length === 0) return;
    const day = dayOfIso(today());
    const ids = new Set(booked.flatMap(({ after }) => [after.id, after.replacesId]));
    const gone = new Set(steps.flatMap(({ after }) => (after.status === 'CANCELLED' ? after.id : [])));
    const without = ({ id }: Shipment): boolean => ids.has(id) || gone.has(id);
    const ledger = await loadLedger(this.db, this.scope, this.timetables, { day, without });
    const shipments = booked.map(({ after }) => ({ ...after, stranded: null }) as ShipmentByShip);
    const over = new Set<string>();
    for (const booking of await bookingsOf(shipments, this.timetables, teuOf)) {
      const { passage } = booking.shipment;
      const legs = legsTaken(booking, day).filter(({ stop }) => stop.call.departure >= day);
      const tightest = ledger.tightest(legs);
      const beyond = teuAboard(booking) - (tightest ? ledger.roomOn(tightest) : Infinity);
      ledger.take(legs, teuAboard(booking));
      if (beyond <= 0) continue;
      passage.beyondSlots = beyond;
      over.add(namesInWords(passage));
    }
    this.warn(over, 'More is booked than the ship has free slots for. All of it counts, and plans add nothing there');
  }

  private warn(names: Set<string>, text: string): void {
    if (names.size > 0) this.warnings.push(`${text}: ${someOf([...names])}.`);
  }
}
