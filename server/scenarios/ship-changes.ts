// What-ifs on a scenario's services. Each returns new services, or null where it finds nothing to change.
import { lowestBy, sum } from '../../engine/arrays.js';
import type { Call, Sailing, Service } from '../../engine/scenario/types.js';

/** A late ship makes up this share of each leg's time at sea. */
const RECOVERY = 0.15;

const arrivalOf = ({ arrivalDay, day }: Call): number => arrivalDay ?? day;

/** Changes the services with this code, or all for null. `change` gives null where it has nothing to do. */
function changeEach(
  services: Service[],
  code: string | null,
  change: (service: Service) => Service[] | null,
): Service[] | null {
  const changed = services.map((service) => (code === null || service.code === code ? change(service) : null));
  return changed.some(Boolean) ? changed.flatMap((each, index) => each ?? services[index]) : null;
}

export const closeService = (services: Service[], code: string): Service[] | null =>
  changeEach(services, code, () => []);

/** Blanks the voyage that leaves `port`, or else its first port, nearest to a day, and within half its interval. */
export function blankSailing(services: Service[], code: string, port: string | null, day: number): Service[] | null {
  return changeEach(services, code, (service) => {
    const { everyDays, calls, sailings = [] } = service;
    const where = port ?? calls[0]?.port;
    const daysAt = (some: Call[]): number[] =>
      some.filter((call, index) => (where ? call.port === where : index === 0)).map((call) => call.day);
    const offBy = (departure: number): number => Math.abs(Math.floor(departure) - day);
    const ofPattern = daysAt(port ? calls : calls.slice(0, 1)).flatMap((first) => {
      const voyage = Math.round((day - Math.floor(first)) / everyDays) + 0;
      const sailing = sailings.find((each) => each.voyage === voyage) ?? { voyage };
      // A ship that is dated for this day comes before the one whose place it is.
      return { sailing, off: offBy(first + voyage * everyDays) + (sailing.calls ? 0.25 : 0) };
    });
    const dated = sailings.flatMap((sailing) =>
      daysAt(sailing.calls ?? []).map((each) => ({ sailing, off: offBy(each) })),
    );
    const near = [...dated, ...ofPattern].filter(({ off }) => off <= everyDays / 2 + 0.25);
    if (near.length === 0) return null;
    const { sailing } = lowestBy(near, ({ off }) => off);
    const { calls: _, ...names } = sailing;
    const others = sailings.filter((each) => each !== sailing);
    const left = sailing.voyage === undefined ? others : [...others, { ...names, blank: true }];
    return calls.length + left.length > 0 ? [{ ...service, sailings: left }] : [];
  });
}

const withCalls = (service: Service, change: (calls: Call[], sailing?: Sailing) => Call[]): Service => ({
  ...service,
  calls: change(service.calls),
  ...(service.sailings && {
    sailings: service.sailings.map((each) => (each.calls ? { ...each, calls: change(each.calls, each) } : each)),
  }),
});

/** On the legs from and to these ports, in the pattern and on dated sailings. Null for a port stands for any. */
export function changeSlots(
  services: Service[],
  { service: code, from, to }: Record<'service' | 'from' | 'to', string | null>,
  change: (slots: number) => number,
): Service[] | null {
  return changeEach(services, code, (service) => {
    let isFound = false;
    const changed = withCalls(service, (calls, sailing) =>
      calls.map((call, index) => {
        const next = calls[index + 1] ?? service.calls[0];
        if ((from !== null && call.port !== from) || (to !== null && next?.port !== to)) return call;
        isFound = true;
        // A dated leg that is closed, as before a blank stretch, has no ship to give room on.
        const isClosed =
          sailing && call.slots === 0 && service.calls.some(({ port, slots }) => port === call.port && slots > 0);
        return isClosed ? call : { ...call, slots: change(call.slots) };
      }),
    );
    return isFound ? [changed] : null;
  });
}

/** Each call's delay, for a ship that comes to the first one this late. */
function delaysAlong(calls: Call[], port: string, days: number, start: number): number[] {
  let late = start;
  return calls.map((call, index) => {
    const atSea = index > 0 ? arrivalOf(call) - calls[index - 1].day : 0;
    late = Math.max(0, late - RECOVERY * atSea) + (call.port === port ? days : 0);
    return late;
  });
}

/** Every ship waits this long before it berths at the port. A loop that cannot make that up at sea gets another ship. */
export function delayPort(services: Service[], code: string | null, port: string, days: number): Service[] | null {
  return changeEach(services, code, (service) => {
    const { calls, everyDays, roundTripDays, sailings = [] } = service;
    const visitsIn = (some: Call[] = []): number => some.filter((call) => call.port === port).length;
    if (visitsIn(calls) + sum(sailings.map((each) => visitsIn(each.calls))) === 0) return null;
    const atSea = roundTripDays - sum(calls.map((call) => call.day - arrivalOf(call)));
    const added = everyDays * Math.max(0, Math.ceil((days * visitsIn(calls) - RECOVERY * atSea) / everyDays));
    const wayBack = calls.length > 0 ? roundTripDays + arrivalOf(calls[0]) - calls[calls.length - 1].day : 0;
    const start = Math.max(0, (delaysAlong(calls, port, days, 0).at(-1) ?? 0) - RECOVERY * wayBack - added);
    const delayed = withCalls(service, (own, sailing) => {
      const delays = delaysAlong(own, port, days, sailing && sailing.voyage === undefined ? 0 : start);
      const later = (day: number, index: number): number => Number((day + delays[index]).toFixed(6));
      return own.map((call, index) => ({
        ...call,
        day: later(call.day, index),
        ...(call.arrivalDay !== undefined && { arrivalDay: later(call.arrivalDay, index) }),
      }));
    });
    return [{ ...delayed, roundTripDays: roundTripDays + added }];
  });
}
