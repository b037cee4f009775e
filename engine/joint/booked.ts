// Takes the slots of boxes that were ordered before this plan.
import { dayOfIso } from '../history/days.js';
import type { BookedSlots } from '../plan/look-ahead-types.js';
import { inFigures, someOf } from '../scenario/fields.js';
import type { PreparedPool } from './pool.js';
import { RideFinder, type RideName, SLACK_DAYS } from './rides.js';
import { laneKey, legsOf } from './slots.js';
import { type Frame, periodOn } from './ways.js';

type Booking = BookedSlots & RideName;

/** Null if it names no sailing. */
function limitsOf(frame: Frame, finder: RideFinder, booking: Booking): number[] | null {
  const { slots, horizon } = frame;
  if (booking.service) {
    const [ride] = finder.find(booking.service, booking, SLACK_DAYS);
    return ride ? legsOf(slots, ride.load, ride.discharge) : null;
  }
  const first = slots.laneLimit.get(laneKey(booking.from ?? '', booking.to ?? ''));
  const period = booking.departsOn ? periodOn(frame, booking.departsOn) : 0;
  return first !== undefined && period >= 0 && period < horizon ? [first + period] : [];
}

/** Adds to `slots.booked`, and returns warnings. */
export function bookSlots(frame: Frame, pools: PreparedPool[], others: BookedSlots[]): string[] {
  const { slots, start } = frame;
  const underWay = pools.flatMap(({ underWay, network }) =>
    underWay
      .filter(({ service, periods, departsOn }) => (service ? periods > 0 : departsOn))
      .map(
        (boxes): Booking => ({ ...boxes, service: boxes.service ?? null, teu: boxes.quantity * network.shipping.teu }),
      ),
  );
  const isOver = ({ service, to, departsOn, arrivesOn }: BookedSlots): boolean => {
    const end = to ? arrivesOn : departsOn;
    return Boolean(service) && end !== undefined && dayOfIso(end) < start.date;
  };
  const finder = new RideFinder(slots, start.date);
  const lost = new Set<string>();
  for (const booking of [...underWay, ...others.filter((other) => !isOver(other))]) {
    const limits = limitsOf(frame, finder, booking);
    for (const limit of limits ?? []) slots.booked[limit] += booking.teu;
    if (limits) continue;
    const [way, date] = booking.to
      ? [`to ${booking.to}`, booking.arrivesOn]
      : [`from ${booking.from}`, booking.departsOn];
    lost.add(`${booking.service} ${way}${date ? ` on ${date}` : ''}`);
  }

  const overbooked = slots.calls.flatMap(({ sailing, next }, leg) =>
    next >= 0 && slots.booked[leg] - slots.total[leg] >= 0.5
      ? [{ sailing, teu: slots.booked[leg] - slots.total[leg] }]
      : [],
  );
  const warnings: string[] = [];
  if (lost.size > 0) {
    warnings.push(
      `No sailing matches the boxes under way on ${someOf([...lost])}. They are expected all the same, but hold no slots.`,
    );
  }
  if (overbooked.length > 0) {
    const most = overbooked.reduce((teu, leg) => Math.max(teu, leg.teu), 0);
    const services = new Set(overbooked.map(({ sailing }) => slots.sailings[sailing].service));
    warnings.push(
      `The boxes under way are beyond their ships' slots on ${someOf([...services])}, by up to ${inFigures(Math.round(most))} TEU.`,
    );
  }
  return warnings;
}
