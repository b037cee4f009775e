// What today's schedule means for each shipment on a ship: its dates, and whether it is broken.

import { type Day, dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { dateOf } from '../../../engine/plan/calendar.js';
import { inFigures } from '../../../engine/scenario/fields.js';
import type { Disruption } from '../../db/client.js';
import { tidyQuantity } from '../../demand/bookings.js';
import { type Passage, passageOf } from '../../network/ships/passages.js';
import type { Stop } from '../../network/ships/ship-tracks.js';
import { isMade } from '../../network/ships/timetable.js';
import { isSameVessel } from '../../network/ships/types.js';
import { hasNoShip } from '../../tables/values/call-statuses.js';
import { type ShipmentChange, sentOf } from '../shipments.js';
import { type Booking, landingOf, legsTaken, SlotLedger, stopsUpTo } from './bookings.js';

export interface Setting {
  today: Day;
  codeOf(portId: string): string;
}

type Trouble = [kind: Disruption, note: string];

/** As a planner would say it: "Alba 101E (NE1)", or "the NE1 ship of 2027-01-05". */
export function shipName({ service, vessel, voyage, load, discharge }: Passage): string {
  const name = [vessel, voyage].filter(Boolean).join(' ');
  return name ? `${name} (${service})` : `The ${service} ship of ${(load ?? discharge).usualOn}`;
}

/** Loading is seldom confirmed, so boxes count as aboard once their ship has left, unless they were flagged before. */
function isAboard({ shipment, course }: Booking, today: Day): boolean {
  const { loaded, stranded, departsOn, passage } = shipment;
  if (loaded !== null || !passage.load) return true;
  if (stranded) return false;
  if (!course?.load) return departsOn !== null && dayOfIso(departsOn) < today;
  const { call } = course.load;
  return isMade(call) && (call.departure < today || !!call.sailing?.calls[call.position ?? -1]?.hasDeparted);
}

/** Whether the vessel leaves the service, or another takes over, between these calls. */
function changesShip(stops: Stop[]): boolean {
  const [first, ...others] = stops.flatMap(({ call }) => (isMade(call) && call.sailing?.vessel ? call.sailing : []));
  return (
    stops.some(({ call }) => call.statuses.includes('PHASE_OUT')) || others.some((one) => !isSameVessel(first, one))
  );
}

function troubleOf(booking: Booking, aboard: boolean, { today, codeOf }: Setting): Trouble | null {
  const { passage } = booking.shipment;
  if (!booking.course) return ['NO_SHIP', `The service ${passage.service} has been deleted.`];
  const { tracks, load, discharge } = booking.course;
  const named = load ?? discharge;
  if (!named) return ['NO_SHIP', `${shipName(passage)} is no longer in the schedule.`];
  const { vessel, voyage } = passageOf(tracks, null, named);
  const ship = shipName(vessel || voyage ? { ...passage, vessel, voyage } : passage);
  const [from, to] = [codeOf(passage.load?.portId ?? ''), codeOf(passage.discharge.portId)];
  if (!aboard && load && hasNoShip(load.call.statuses)) return ['BLANK_SAILING', `${ship} does not sail.`];
  if (!aboard && !(load && isMade(load.call))) return ['LOAD_OMITTED', `${ship} does not call at ${from}.`];
  if (!discharge) return ['DISCHARGE_OMITTED', `${ship} does not call at ${to}.`];
  const way = stopsUpTo(booking, discharge, today);
  const ahead = aboard ? way.slice(1).filter(({ call }) => call.departure >= today) : way;
  if ([...ahead, discharge].some(({ call }) => hasNoShip(call.statuses)))
    return ['BLANK_SAILING', `${ship} does not sail on to ${to}.`];
  if (!isMade(discharge.call)) return ['DISCHARGE_OMITTED', `${ship} does not call at ${to}.`];
  return load && changesShip(way) ? ['NO_SHIP', `${ship} leaves the service before ${to}.`] : null;
}

/**
 * A date moves only when the schedule's has, so one that a planner has corrected stands until then. A new pattern does
 * not rewrite the past.
 */
function datesOf(booking: Booking, isSound: boolean, today: Day): ShipmentChange {
  const { shipment, course } = booking;
  const [was, landing] = [shipment.passage, landingOf(booking)];
  if (!course || !landing) return {};
  const now = passageOf(course.tracks, course.load, landing);
  const isDated = (stop: Stop | null): boolean => !!stop?.voyage.calls.some((call) => call.isDated);
  const isAhead = (iso: string | null): boolean => iso === null || iso >= isoOfDay(today);
  const mayLeave =
    isAhead(shipment.departsOn) || (shipment.loaded === null && (isDated(course.load) || was.load?.sailingId));
  const mayArrive = isAhead(shipment.arrivesOn) || isDated(landing) || was.discharge.sailingId;
  const departsOn = now.departsOn ?? was.departsOn;
  // A broken order stays tied to the calls that it had, so that it finds them again.
  const marks = isSound && { ...now, load: now.load ?? was.load };
  return {
    passage: { ...was, ...marks, departsOn, arrivesOn: now.arrivesOn },
    ...(mayLeave && departsOn !== was.departsOn && { departsOn }),
    ...(mayArrive && now.arrivesOn !== was.arrivesOn && { arrivesOn: now.arrivesOn }),
  };
}

const flag = (trouble: Trouble | null, stranded: number | null = null): ShipmentChange => ({
  disruption: trouble?.[0] ?? null,
  disruptionNote: trouble?.[1] ?? null,
  stranded,
});

function verdictAboard(booking: Booking, trouble: Trouble | null, today: Day): ShipmentChange {
  const { shipment } = booking;
  const landing = landingOf(booking);
  const isOver = sentOf(shipment) === 0 || (!landing && !shipment.disruption && dayOfIso(shipment.arrivesOn) < today);
  if (!trouble || isOver) return { ...datesOf(booking, !trouble, today), ...flag(null) };
  const outlook =
    landing && trouble[0] !== 'NO_SHIP'
      ? `The boxes are aboard, and come with its next call there on ${dateOf(landing.call.arrival)}.`
      : 'The boxes have left, and are still counted as coming. Check where they are.';
  return { ...datesOf(booking, false, today), ...flag([trouble[0], `${trouble[1]} ${outlook}`]) };
}

/** The order of their entries, and within one entry that of its rows, which are stored last first. */
const oldestFirst = ({ shipment: a }: Booking, { shipment: b }: Booking): number =>
  Number(a.isPrivate) - Number(b.isPrivate) ||
  (a.orderedIn !== null && a.orderedIn === b.orderedIn ? b.sequence - a.sequence : a.sequence - b.sequence);

/** Where slots are short, boxes that are aboard keep theirs, and then the oldest orders. An order keeps the boxes that fit. */
export function verdictsOn(bookings: Booking[], setting: Setting): Map<Booking, ShipmentChange> {
  const { today, codeOf } = setting;
  const [verdicts, ledger] = [new Map<Booking, ShipmentChange>(), new SlotLedger()];
  const aboard = new Set(bookings.filter((booking) => isAboard(booking, today)));
  for (const booking of [...aboard, ...bookings.filter((each) => !aboard.has(each)).sort(oldestFirst)]) {
    const { shipment, teuPerBox } = booking;
    const trouble = troubleOf(booking, aboard.has(booking), setting);
    if (trouble && !aboard.has(booking)) {
      verdicts.set(booking, flag(trouble, shipment.ordered));
      continue;
    }
    const legs = legsTaken(booking, today);
    const beyond = shipment.passage.beyondSlots ?? 0;
    const tightest = aboard.has(booking) ? undefined : ledger.tightest(legs);
    const room = (tightest ? ledger.roomOn(tightest) : Infinity) + beyond + 1e-6;
    const sailing = sentOf(shipment) * teuPerBox <= room ? sentOf(shipment) : Math.floor(room / teuPerBox);
    ledger.take(legs, Math.max(0, sailing * teuPerBox - beyond));
    if (aboard.has(booking)) verdicts.set(booking, verdictAboard(booking, trouble, today));
    else if (!tightest || sailing === sentOf(shipment))
      verdicts.set(booking, { ...datesOf(booking, true, today), ...flag(null) });
    else {
      const dates = datesOf(booking, true, today);
      const note = `${shipName(dates.passage ?? shipment.passage)} has ${inFigures(tightest.slots)} TEU for empties from ${codeOf(tightest.stop.call.portId)}, too few for all that is booked.`;
      verdicts.set(booking, { ...dates, ...flag(['SLOTS_SHORT', note], tidyQuantity(shipment.ordered - sailing)) });
    }
  }
  return verdicts;
}
