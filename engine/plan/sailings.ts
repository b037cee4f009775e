// The ships' legs with their slots, from which load lists are made.
import { groupBy, indexes } from '../arrays.js';
import { roomOn, tidy } from '../joint/slots.js';
import type { Frame, Order } from '../joint/ways.js';
import { dateOf } from './calendar.js';
import type { LegLoad, SailingLoad } from './look-ahead-types.js';

/** By limit, in TEU. */
export function slotsUsed({ slots, pools }: Frame, orders: Order[]): Float64Array {
  const used = new Float64Array(slots.total.length);
  for (const { way, quantity } of orders)
    for (const limit of way.limits) used[limit] += quantity * pools[way.pool].shipping.teu;
  return used;
}

export const slotsLeft = ({ slots }: Frame, used: Float64Array, limit: number): number =>
  tidy(Math.max(0, roomOn(slots, limit) - used[limit]));

/** In the order in which they next leave a port. */
export function sailingLoads(frame: Frame, used: Float64Array): SailingLoad[] {
  const { calls, sailings, total, booked } = frame.slots;
  const legs = indexes(calls.length)
    .filter((call) => calls[call].next >= 0)
    .sort(
      (one, other) =>
        calls[one].sailing - calls[other].sailing ||
        calls[one].departure - calls[other].departure ||
        calls[one].position - calls[other].position,
    );
  const legsOf = groupBy(legs, (leg) => calls[leg].sailing);
  const nextOf = (sailing: number): number => calls[calls[legsOf.get(sailing)?.at(-1) as number].next].sailing;
  const near = legs.filter((leg) => calls[leg].period < frame.shown || used[leg] > 0).map((leg) => calls[leg].sailing);
  const listed = new Set([...near, ...near.map(nextOf).filter((sailing) => legsOf.has(sailing))]);

  const loadOf = (leg: number): LegLoad => {
    const { position, port, departure, period, voyageName, next } = calls[leg];
    return {
      call: position,
      from: port,
      to: calls[next].port,
      departsOn: dateOf(departure),
      arrivesOn: dateOf(calls[next].arrival),
      period: period + 1,
      slots: total[leg],
      booked: tidy(booked[leg]),
      used: tidy(used[leg]),
      left: slotsLeft(frame, used, leg),
      ...(voyageName && { voyageName }),
    };
  };
  return [...legsOf]
    .filter(([sailing]) => listed.has(sailing))
    .map(([sailing, own]) => {
      const next = nextOf(sailing);
      return {
        ...sailings[sailing],
        next: next !== sailing && listed.has(next) ? sailings[next].key : null,
        legs: own.map(loadOf),
      };
    });
}
