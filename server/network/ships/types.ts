// Services and sailings as they are stored. Their calls are JSON in the database and in journals, so keys are for keeps.
import { type Day, dayOfIso } from '../../../engine/history/days.js';
import type { Sailing, Service } from '../../db/client.js';
import type { CallStatus } from '../../tables/values/call-statuses.js';
import { codeKey } from '../../tables/values/codes.js';

/** What a service offers at a call, and on the leg that leaves it. */
export interface CallTerms {
  /** Free TEU on the leg. */
  slots: number | null;
  /** For one TEU on the leg. */
  cost: number | null;
  loadCost: number | null;
  dischargeCost: number | null;
}

/** With no pro forma the days are null, and the call only gives the terms at its port. */
export interface ServiceCall extends CallTerms {
  portId: string;
  arrivalDay: number | null;
  departureDay: number | null;
}

export type ServiceRow = Omit<Service, 'dayZero' | 'calls'> & { dayZero: string | null; calls: ServiceCall[] };

/** Dates are the port's own. A call that is not made may have none. */
export interface SailingCall {
  portId: string;
  /** The planned departure, or else the first one that was seen. It stays when the ship is late. */
  plannedOn: string | null;
  arrivesOn: string | null;
  departsOn: string | null;
  hasArrived: boolean;
  hasDeparted: boolean;
  statuses: CallStatus[];
  slots: number | null;
}

export type SailingRow = Omit<Sailing, 'startsOn' | 'endsOn' | 'calls'> & {
  startsOn: string;
  endsOn: string;
  calls: SailingCall[];
};

/** Voyage `n` leaves a call on day `dayZero + n × everyDays + departureDay`. */
export interface Rotation {
  everyDays: number;
  roundTripDays: number;
  dayZero: Day;
  calls: RotationCall[];
  /** From the dated sailings, for want of a pro forma. */
  isDerived: boolean;
}

export type RotationCall = ServiceCall & { arrivalDay: number; departureDay: number };

export const NO_TERMS: CallTerms = { slots: null, cost: null, loadCost: null, dischargeCost: null };

export const shipCount = ({ roundTripDays, everyDays }: Rotation): number => Math.round(roundTripDays / everyDays);

// A timetable asks for the same few hundred dates many thousands of times.
const days = new Map<string, Day>();

function dayOrNull(iso: string | null): Day | null {
  if (iso === null) return null;
  const day = days.get(iso) ?? dayOfIso(iso);
  days.set(iso, day);
  return day;
}

export const plannedDay = ({ plannedOn }: Pick<SailingCall, 'plannedOn'>): Day | null => dayOrNull(plannedOn);

export const currentDay = ({ departsOn, arrivesOn }: Pick<SailingCall, 'departsOn' | 'arrivesOn'>): Day | null =>
  dayOrNull(departsOn ?? arrivesOn);

type Vessel = Pick<Sailing, 'vessel' | 'imo'>;

/** A ship keeps its IMO number when it is renamed. False where either is not known. */
export function isSameVessel(one: Vessel, other: Vessel): boolean {
  if (one.imo && other.imo) return one.imo === other.imo;
  return one.vessel !== null && other.vessel !== null && codeKey(one.vessel) === codeKey(other.vessel);
}

/** A list names every call from its first to its last, unless it is an extract for one port. */
export const listsEveryCall = (calls: { portId: string }[]): boolean =>
  calls.some(({ portId }) => portId !== calls[0].portId);

/** As a planner would say it: "Nordic Star 2651W". */
export function sailingName({
  vessel,
  voyage,
  startsOn,
}: Pick<Sailing, 'vessel' | 'voyage'> & { startsOn?: string }): string {
  return [vessel, voyage].filter(Boolean).join(' ') || (startsOn ? `the sailing of ${startsOn}` : 'a sailing');
}
