// Every call that ships make in a run: the services' patterns, with the dated sailings in their place.
import { InputError, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { inFigures } from '../scenario/fields.js';
import { periodOfDay } from '../scenario/time.js';
import { callsPerPeriod, type ShipCall, type ShipSailing, type ShipService } from './services.js';
import type { Shipping } from './shipping.js';

export interface Voyage extends Omit<ShipSailing, 'calls'> {
  service: number;
  calls: ShipCall[];
  /** To be added to the days of its calls. */
  shift: number;
}

/** Columns by call, ordered by period, service, voyage and place in the voyage. */
export interface Timetable {
  periods: number;
  /** The calls of a period run from its entry here to the next period's. */
  firstCall: Int32Array;
  port: Int32Array;
  /** In which the ship loads. */
  period: Int32Array;
  /** At whose start the boxes that it discharges join the stock. */
  readyPeriod: Int32Array;
  /** The same ship's next call, which always has a higher number; −1 where nothing can stay aboard. */
  next: Int32Array;
  /** Of the leg that leaves the call, in boxes. */
  slots: Float64Array;
  legCost: Float64Array;
  loadCost: Float64Array;
  dischargeCost: Float64Array;
  /** As `ShipCall.pattern`. */
  pattern: Int32Array;
  /** An index into `voyages`, and one into that voyage's calls. */
  voyage: Int32Array;
  position: Int32Array;
  voyages: Voyage[];
}

/** The voyages that may call between two days, in the order of their numbers, and the extra sailings last. */
function voyagesOf({ calls, everyDays, sailings }: ShipService, service: number, from: number, to: number): Voyage[] {
  const numbered = new Map<number, Voyage>();
  const patternVoyage = (voyage: number): Voyage => ({ service, voyage, calls, shift: voyage * everyDays });
  if (calls.length > 0) {
    const last = Math.ceil((to - calls[0].day) / everyDays);
    for (let voyage = Math.floor((from - calls[calls.length - 1].day) / everyDays); voyage <= last; voyage++) {
      numbered.set(voyage, patternVoyage(voyage + 0));
    }
  }
  const extra: Voyage[] = [];
  for (const { calls: own, ...sailing } of sailings) {
    const voyage = own
      ? { ...sailing, service, calls: own, shift: 0 }
      : { ...sailing, ...patternVoyage(sailing.voyage ?? 0) };
    if (sailing.voyage === undefined) extra.push(voyage);
    else numbered.set(sailing.voyage, voyage);
  }
  return [...[...numbered].sort(([one], [other]) => one - other).map(([, voyage]) => voyage), ...extra];
}

/** Whether boxes can stay aboard from the end of one voyage into the one that its ship should make next. */
function isSameShip(earlier: Voyage, later: Voyage): boolean {
  if (earlier.vessel && later.vessel && earlier.vessel !== later.vessel) return false;
  return earlier.calls[earlier.calls.length - 1].day + earlier.shift <= later.calls[0].arrivalDay + later.shift + 1e-9;
}

function checkSize(shipping: Shipping, periods: number): void {
  const perPeriod = callsPerPeriod(shipping);
  if (perPeriod * periods <= LIMITS.timetableCalls) return;
  const cause = `are too many: the ships would make ${inFigures(Math.round(perPeriod * periods))} calls in them, and the limit is ${inFigures(LIMITS.timetableCalls)}`;
  throw new InputError([problemAt(['periods'], cause)]);
}

/** @param firstDay ships that left before it are left out */
export function timetableOf({ shipping }: { shipping: Shipping }, periods: number, firstDay = 0): Timetable {
  checkSize(shipping, periods);
  const { services, periodDays } = shipping;
  const voyages = services.flatMap((service, index) => voyagesOf(service, index, firstDay, periods * periodDays));
  const periodOf = (day: number): number => {
    const period = periodOfDay(day, periodDays);
    return day >= firstDay - 1e-9 && period >= 0 && period < periods ? period : -1;
  };

  const firstCall = new Int32Array(periods + 1);
  for (const { calls, shift } of voyages) {
    for (const { day } of calls) if (periodOf(day + shift) >= 0) firstCall[periodOf(day + shift) + 1]++;
  }
  for (let period = 0; period < periods; period++) firstCall[period + 1] += firstCall[period];
  const ints = (): Int32Array => new Int32Array(firstCall[periods]);
  const floats = (): Float64Array => new Float64Array(firstCall[periods]);
  const timetable: Timetable = {
    periods,
    firstCall,
    port: ints(),
    period: ints(),
    readyPeriod: ints(),
    next: ints().fill(-1),
    slots: floats(),
    legCost: floats(),
    loadCost: floats(),
    dischargeCost: floats(),
    pattern: ints(),
    voyage: ints(),
    position: ints(),
    voyages,
  };

  const nextFree = firstCall.slice();
  /** By service and voyage, the last call of the voyage that its ship made before. */
  const cameFrom = services.map(() => new Map<number | undefined, number>());
  for (const [index, voyage] of voyages.entries()) {
    const { service, calls, shift } = voyage;
    let previous = cameFrom[service].get(voyage.voyage) ?? -1;
    if (previous >= 0 && (calls.length === 0 || !isSameShip(voyages[timetable.voyage[previous]], voyage)))
      previous = -1;
    for (const [position, stop] of calls.entries()) {
      const period = periodOf(stop.day + shift);
      const call = period < 0 ? -1 : nextFree[period]++;
      if (previous >= 0) timetable.next[previous] = call;
      previous = call;
      if (call < 0) continue;
      timetable.port[call] = stop.port;
      timetable.period[call] = period;
      timetable.readyPeriod[call] = periodOfDay(stop.arrivalDay + shift, periodDays) + 1;
      timetable.slots[call] = stop.slots;
      timetable.legCost[call] = stop.legCost;
      timetable.loadCost[call] = stop.loadCost;
      timetable.dischargeCost[call] = stop.dischargeCost;
      timetable.pattern[call] = stop.pattern;
      timetable.voyage[call] = index;
      timetable.position[call] = position;
    }
    if (voyage.voyage !== undefined) cameFrom[service].set(voyage.voyage + services[service].ships, previous);
  }
  return timetable;
}

/** The calls that a move leaves from: where it is loaded, and each later one before its discharge. */
export function legsBetween({ next }: Timetable, loadCall: number, dischargeCall: number): number[] {
  const legs = [loadCall];
  while (next[legs[legs.length - 1]] !== dischargeCall) {
    if (legs[legs.length - 1] < 0) throw new Error(`The ship of call ${loadCall} does not make call ${dischargeCall}.`);
    legs.push(next[legs[legs.length - 1]]);
  }
  return legs;
}

/** Of one box. */
export function passageCost(timetable: Timetable, legs: number[]): number {
  const { loadCost, legCost, dischargeCost, next } = timetable;
  return legs.reduce(
    (cost, leg) => cost + legCost[leg],
    loadCost[legs[0]] + dischargeCost[next[legs[legs.length - 1]]],
  );
}
