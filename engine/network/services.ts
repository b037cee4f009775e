// A scenario's services with ports as indexes, slots in boxes, and every default filled in.
import { lowestBy, sum } from '../arrays.js';
import { compareCodes } from '../scenario/canonical-order.js';
import { isWhole, periodOfDay } from '../scenario/time.js';
import type { Call, Port, Sailing, Scenario, Service } from '../scenario/types.js';
import type { Link } from './routes.js';

export interface ShipCall {
  port: number;
  day: number;
  arrivalDay: number;
  /** Of the leg that leaves the call: room in boxes, and the cost of a box. */
  slots: number;
  legCost: number;
  loadCost: number;
  dischargeCost: number;
  /** The call of the pattern that it is or stands for, numbered through all services; −1 for an extra call. */
  pattern: number;
  voyageName?: string;
}

export interface ShipSailing extends Pick<Sailing, 'voyage' | 'voyageName' | 'vessel'> {
  /** None if it is blank; null if they are the pattern's. */
  calls: ShipCall[] | null;
}

export interface ShipService extends Pick<Service, 'code' | 'everyDays' | 'roundTripDays'> {
  /** A ship's next voyage is this many after its last. */
  ships: number;
  /** Those of voyage 0. */
  calls: ShipCall[];
  sailings: ShipSailing[];
}

export const callsPerPeriod = ({ services, periodDays }: { services: ShipService[]; periodDays: number }): number =>
  sum(services.map(({ calls, everyDays }) => (calls.length * periodDays) / everyDays));

export const teuOf = ({ equipment }: Pick<Scenario, 'equipment'>): number => equipment?.teu ?? 1;

/** Each dated call stands for the pattern's call at its port that is nearest in time, and not yet taken. */
function matchedToPattern(calls: ShipCall[], pattern: ShipCall[], shift: number): ShipCall[] {
  const free = new Set(pattern);
  return calls.map((call) => {
    const candidates = [...free].filter(({ port }) => port === call.port);
    if (candidates.length === 0) return call;
    const match = lowestBy(candidates, ({ day }) => Math.abs(day + shift - call.day));
    free.delete(match);
    return { ...call, pattern: match.pattern };
  });
}

/** In the order of their codes, and their sailings in an order of their own, so that the file's changes no result. */
export function compileServices(scenario: Scenario, ports: Port[], portIndex: Map<string, number>): ShipService[] {
  const toShipCall = (call: Call, pattern: number): ShipCall => {
    const port = portIndex.get(call.port) as number;
    return {
      port,
      day: call.day,
      arrivalDay: call.arrivalDay ?? call.day,
      slots: call.slots / teuOf(scenario),
      legCost: call.cost ?? 0,
      loadCost: call.loadCost ?? ports[port].loadCost ?? 0,
      dischargeCost: call.dischargeCost ?? ports[port].dischargeCost ?? 0,
      pattern,
      voyageName: call.voyageName,
    };
  };
  let patternCalls = 0;
  return (scenario.services ?? [])
    .toSorted((one, other) => compareCodes(one.code, other.code))
    .map(({ code, everyDays, roundTripDays, ...service }) => {
      const pattern = service.calls.map((call) => toShipCall(call, patternCalls++));
      const sailings = (service.sailings ?? [])
        .map(({ voyage, voyageName, vessel, blank, calls }): [string, ShipSailing] => {
          let own = blank ? [] : (calls?.map((call) => toShipCall(call, -1)) ?? null);
          if (own && voyage !== undefined) own = matchedToPattern(own, pattern, voyage * everyDays);
          const sailing = { voyage, voyageName, vessel, calls: own };
          return [voyage === undefined ? JSON.stringify(sailing) : `${voyage}`, sailing];
        })
        .sort(([one], [other]) => compareCodes(one, other))
        .map(([, sailing]) => sailing);
      return { code, everyDays, roundTripDays, ships: Math.round(roundTripDays / everyDays), calls: pattern, sailings };
    });
}

const MOST_PHASES = 1_000;

/** After how many voyages a service's calls fall on the same days of their periods again; ∞ if not soon. */
export function voyagesToRepeat({ everyDays }: ShipService, periodDays: number): number {
  for (let voyages = 1; voyages <= MOST_PHASES; voyages++)
    if (isWhole((voyages * everyDays) / periodDays)) return voyages;
  return Infinity;
}

/** How many periods begin between two days of voyage 0, on average over all voyages. */
export function meanLagOf(service: ShipService, periodDays: number): (fromDay: number, toDay: number) => number {
  // By Hermite's identity, the mean over evenly spread phases is a count of shorter periods.
  const phases = Math.min(voyagesToRepeat(service, periodDays), MOST_PHASES);
  return (fromDay, toDay) =>
    (periodOfDay(toDay, periodDays / phases) - periodOfDay(fromDay, periodDays / phases)) / phases;
}

/** Every move on one ship of a service's pattern, within a round trip. */
export function* shipLinks(service: ShipService, periodDays: number): Generator<Link> {
  const { calls, roundTripDays } = service;
  const meanLag = meanLagOf(service, periodDays);
  for (const [first, { port: from, day, loadCost }] of calls.entries()) {
    let cost = loadCost;
    for (let last = first + 1; last < first + calls.length; last++) {
      const { port: to, arrivalDay, dischargeCost } = calls[last % calls.length];
      const arrival = arrivalDay + (last < calls.length ? 0 : roundTripDays);
      cost += calls[(last - 1) % calls.length].legCost;
      const transit = Math.round(meanLag(day, arrival)) + 1;
      if (to !== from) yield { from, to, cost: cost + dischargeCost, transit, days: arrival - day };
    }
  }
}
