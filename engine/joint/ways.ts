// The ways in which a pool's boxes can move: a lane in one period, or one ship from a call to a later one.
import { sum } from '../arrays.js';
import { dayOfIso } from '../history/days.js';
import { dateOf, wholeDays } from '../plan/calendar.js';
import type { PlanStart } from '../plan/start.js';
import { periodOfDay } from '../scenario/time.js';
import { type Carriage, type Passage, passageOf } from '../simulation/ship-simulation.js';
import { type Pool, worthOf } from './pool.js';
import { laneKey, legsOf, roomOn, type Slots } from './slots.js';

/** What all parts of a joint plan work within. Periods are counted from 0. */
export interface Frame {
  start: PlanStart;
  periodDays: number;
  /** How many periods are planned, and how many of them are settled in whole boxes and shown. */
  horizon: number;
  shown: number;
  /** In the order of their names. */
  pools: Pool[];
  slots: Slots;
}

export interface Way extends Passage {
  pool: number;
  period: number;
  carriage: Carriage;
  /** The shared legs, or the lane's capacity, of which it takes slots. */
  limits: number[];
  /** What a box that arrives beyond the horizon is worth, less the slots that it takes there, and any surcharge. */
  endWorth: number;
}

export interface Order {
  way: Way;
  quantity: number;
  /** In the programme; −1 for a locked move. */
  column: number;
}

export const periodOn = ({ start, periodDays }: Frame, date: string): number =>
  periodOfDay(dayOfIso(date) - start.periodStart, periodDays);

/** The first day of a period on which anything can still be done. */
const firstDayOf = ({ start, periodDays }: Frame, period: number): number =>
  Math.max(start.date, start.periodStart + period * periodDays);

export const firstDateOf = (frame: Frame, period: number): string => dateOf(firstDayOf(frame, period));

function limitsOf({ pools, slots }: Frame, pool: number, period: number, carriage: Carriage): number[] {
  if (!('lane' in carriage)) {
    return legsOf(slots, slots.sharedCall[pool][carriage.loadCall], slots.sharedCall[pool][carriage.dischargeCall]);
  }
  const { codes, shipping } = pools[pool];
  const first = slots.laneLimit.get(
    laneKey(codes[shipping.lanes.from[carriage.lane]], codes[shipping.lanes.to[carriage.lane]]),
  );
  return first === undefined || shipping.lanes.via.has(carriage.lane) ? [] : [first + period];
}

export function wayOf(frame: Frame, pool: number, period: number, carriage: Carriage): Way {
  const { horizon } = frame;
  const own = frame.pools[pool];
  const { from, to, unitCost, periods, legs } = passageOf(own.shipping, own.timetable, carriage);
  const surcharge = own.surcharges.get(from * own.codes.length + to) ?? 0;
  const beyond =
    period + periods < horizon
      ? 0
      : worthOf(own, period + periods, to, horizon) - sum(legs.map((leg) => own.slotPrice[leg]));
  const limits = limitsOf(frame, pool, period, carriage);
  return { from, to, unitCost, periods, legs, pool, period, carriage, limits, endWorth: beyond - surcharge };
}

/** A pool's useful lanes, and every ride that passes neither of its own two ports on the way. */
export function* waysIn(frame: Frame, pool: number, period: number): Generator<Way> {
  const { setup, timetable } = frame.pools[pool];
  const { port, next, firstCall, readyPeriod } = timetable;
  for (const lane of setup.lanes) yield wayOf(frame, pool, period, { lane });
  for (let loadCall = firstCall[period]; loadCall < firstCall[period + 1]; loadCall++) {
    const passed = new Set<number>();
    for (let call = next[loadCall]; call >= 0 && port[call] !== port[loadCall]; call = next[call]) {
      if (!passed.has(port[call]) && readyPeriod[call] > period)
        yield wayOf(frame, pool, period, { loadCall, dischargeCall: call });
      passed.add(port[call]);
    }
  }
}

/** The TEU that a plan may still take, by limit. */
export const roomOf = ({ slots }: Frame): Float64Array => slots.total.map((_, limit) => roomOn(slots, limit));

/** How many boxes fit into `room`, and into the slots of the pool's own file. */
export function roomFor({ pools }: Frame, way: Way, room: Float64Array): number {
  const { shipping, timetable } = pools[way.pool];
  let most = Infinity;
  for (const limit of way.limits) most = Math.min(most, room[limit] / shipping.teu);
  for (const leg of way.legs) most = Math.min(most, timetable.slots[leg]);
  return most;
}

export const boxesThatFit = (frame: Frame, way: Way, room: Float64Array): number =>
  Math.floor(roomFor(frame, way, room) + 1e-6);

export function takeRoom({ pools }: Frame, { pool, limits }: Way, boxes: number, room: Float64Array): void {
  for (const limit of limits) room[limit] -= boxes * pools[pool].shipping.teu;
}

export function datesOf(frame: Frame, { pool, period, carriage }: Way): { departsOn: string; arrivesOn: string } {
  if ('lane' in carriage) {
    const day = firstDayOf(frame, period);
    return {
      departsOn: dateOf(day),
      arrivesOn: dateOf(day + wholeDays(frame.pools[pool].shipping.lanes.days[carriage.lane])),
    };
  }
  const { calls, sharedCall } = frame.slots;
  return {
    departsOn: dateOf(calls[sharedCall[pool][carriage.loadCall]].departure),
    arrivesOn: dateOf(calls[sharedCall[pool][carriage.dischargeCall]].arrival),
  };
}

/** The same for the same way, within one plan. */
export const identityOf = ({ pool, period, carriage }: Way): string =>
  'lane' in carriage
    ? `${pool} ${period} ${carriage.lane}`
    : `${pool} ${period} ${carriage.loadCall} ${carriage.dischargeCall}`;
