// A service's pattern: its pro forma, or else what its dated sailings show.
import { type Day, dayOfIso } from '../../../engine/history/days.js';
import { commonest } from '../../tables/layout.js';
import { A_MONDAY } from '../../tables/values/weekdays.js';
import { deriveRotation } from './derived-rotation.js';
import {
  type CallTerms,
  NO_TERMS,
  plannedDay,
  type Rotation,
  type RotationCall,
  type SailingRow,
  type ServiceRow,
} from './types.js';

/** The terms of a service's `nth` call at a port, from 0. The last that it has stand for any further one. */
export function termsAt({ calls }: ServiceRow, portId: string, nth = 0): CallTerms {
  const atPort = calls.filter((call) => call.portId === portId);
  const { slots, cost, loadCost, dischargeCost } = atPort[nth] ?? atPort.at(-1) ?? NO_TERMS;
  return { slots, cost, loadCost, dischargeCost };
}

/** For a pro forma that counts days and names no date. */
function dayZeroOfSailings(calls: RotationCall[], everyDays: number, sailings: SailingRow[]): Day {
  const cycle = Number.isInteger(everyDays) ? everyDays : 2 * everyDays;
  const starts = sailings.flatMap((sailing) =>
    sailing.calls.flatMap((call) => {
      const day = plannedDay(call);
      const atPort = calls.filter(({ portId }) => day !== null && portId === call.portId);
      return atPort.map(({ departureDay }) => ((day ?? 0) - Math.floor(departureDay)) % cycle);
    }),
  );
  return starts.length > 0 ? commonest(starts).value : A_MONDAY;
}

/** Null where there is no pro forma, and too few sailings to show a pattern. */
export function rotationOf(service: ServiceRow, sailings: SailingRow[]): Rotation | null {
  const { everyDays, roundTripDays } = service;
  if (everyDays !== null && roundTripDays !== null) {
    const calls = service.calls as RotationCall[];
    const dayZero = service.dayZero ? dayOfIso(service.dayZero) : dayZeroOfSailings(calls, everyDays, sailings);
    return { everyDays, roundTripDays, dayZero, calls, isDerived: false };
  }
  const derived = deriveRotation(sailings);
  if (!derived) return null;
  const calls = derived.calls.map((call, index) => {
    const nth = derived.calls.slice(0, index).filter(({ portId }) => portId === call.portId).length;
    const terms = termsAt(service, call.portId, nth);
    return { ...call, ...terms, slots: call.slots ?? terms.slots };
  });
  return { ...derived, calls };
}
