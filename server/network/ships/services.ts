// Adds and changes services.
import { inFigures } from '../../../engine/scenario/fields.js';
import type { Port } from '../../db/client.js';
import { newId } from '../../db/ids.js';
import { quoted } from '../../tables/cells.js';
import { codeKey, isUsableCode, tidyCode } from '../../tables/values/codes.js';
import { assertRoom, type ChangeSet, type RowField } from '../change-set.js';
import { givenOr } from '../entries.js';
import { DATA_LIMITS } from '../limits.js';
import { leastDaysAtSea } from '../sea-routes.js';
import type { ServiceEntry } from './entries.js';
import { termsAt } from './rotation.js';
import type { CallTerms, RotationCall, ServiceCall, ServiceRow } from './types.js';

type CallEntry = NonNullable<ServiceEntry['calls']>[number] & { portId: string };

/** What a table may say in place of the round trip's length. */
export interface RoundTripHints {
  ships?: number;
  backOnDay?: number;
}

const WEEKLY = 7;

export function blankService({ workspaceId }: ChangeSet, code: string): ServiceRow {
  const pattern = { everyDays: null, roundTripDays: null, dayZero: null, calls: [] };
  const terms = { slots: null, currency: null, liftsByTeu: false };
  return { id: newId('svc'), workspaceId, code, key: codeKey(code), name: null, ...pattern, ...terms };
}

const mergedTerms = (given: Partial<CallEntry>, earlier: CallTerms): CallTerms => ({
  slots: givenOr(given.slots, earlier.slots),
  cost: givenOr(given.cost, earlier.cost),
  loadCost: givenOr(given.loadCost, earlier.loadCost),
  dischargeCost: givenOr(given.dischargeCost, earlier.dischargeCost),
});

const visitNumber = (calls: { portId: string }[], index: number): number =>
  calls.slice(0, index).filter(({ portId }) => portId === calls[index].portId).length;

/** Calls with days replace the rotation. Calls that say nothing of days only change the terms at their ports. */
function mergedCalls(earlier: ServiceRow, given: CallEntry[]): ServiceCall[] {
  const calls = given.map((call, index) => ({
    portId: call.portId,
    arrivalDay: call.arrivalDay ?? call.departureDay ?? null,
    departureDay: call.departureDay ?? call.arrivalDay ?? null,
    ...mergedTerms(call, termsAt(earlier, call.portId, visitNumber(given, index))),
  }));
  if (given.length === 0 || given.some((call) => call.arrivalDay !== undefined || call.departureDay !== undefined))
    return calls;
  const kept = earlier.calls.map((call, index) => {
    const atPort = given.filter(({ portId }) => portId === call.portId);
    return { ...call, ...mergedTerms(atPort[visitNumber(earlier.calls, index)] ?? atPort.at(-1) ?? {}, call) };
  });
  const isNew = ({ portId }: ServiceCall, index: number): boolean =>
    visitNumber(calls, index) >= kept.filter((call) => call.portId === portId).length;
  return [...kept, ...calls.filter(isNew)];
}

/** Which call is at fault, and why. */
function timingProblem(calls: ServiceCall[], codeOf: (portId: string) => string): [call: number, cause: string] | null {
  if (calls.length < 2) return [0, 'A rotation needs at least two calls.'];
  for (const [index, { portId, arrivalDay, departureDay }] of calls.entries()) {
    const [port, before] = [codeOf(portId), calls[index - 1]];
    if (arrivalDay === null || departureDay === null)
      return [index, `The call at ${port} has no day, where the service’s other calls have one.`];
    if (departureDay < arrivalDay)
      return [
        index,
        `The ship leaves ${port} on day ${inFigures(departureDay)}, before it arrives on day ${inFigures(arrivalDay)}.`,
      ];
    if (before && arrivalDay < (before.departureDay ?? 0)) {
      return [
        index,
        `The ship reaches ${port} on day ${inFigures(arrivalDay)}, before it leaves ${codeOf(before.portId)} on day ${inFigures(before.departureDay ?? 0)}.`,
      ];
    }
  }
  const last = calls.length - 1;
  if (calls[last].portId !== calls[0].portId) return null;
  return [
    last,
    `The rotation ends at ${codeOf(calls[0].portId)}, where it begins. Leave that call out: the next voyage makes it.`,
  ];
}

/** Where it is not given: as a table implies it, or as it was, or the shortest that the way back allows. */
function roundTripOf(
  changeSet: ChangeSet,
  service: ServiceRow,
  everyDays: number,
  { ships, backOnDay }: RoundTripHints,
): number {
  const calls = service.calls as RotationCall[];
  const [first, last] = [calls[0], calls[calls.length - 1]];
  const atLeast = (days: number): number => everyDays * Math.max(1, Math.ceil(days / everyDays - 1e-9));
  if (ships) return ships * everyDays;
  if (backOnDay !== undefined)
    return atLeast(Math.max(last.departureDay - first.arrivalDay, backOnDay - first.departureDay - 1));
  const [from, to] = [last, first].map(({ portId }) => changeSet.tables.ports.get(portId) as Port);
  const shortest = atLeast(last.departureDay - first.arrivalDay + Math.max(0.5, leastDaysAtSea(from, to)));
  const earlier = service.roundTripDays ?? 0;
  if (earlier >= shortest && earlier % everyDays === 0) return earlier;
  changeSet.warnings.push(
    `${service.code} was given a round trip of ${shortest} days, the shortest that gets a ship from ${from.code} back to ${to.code}.`,
  );
  return shortest;
}

function withPattern(
  changeSet: ChangeSet,
  service: ServiceRow,
  entry: ServiceEntry & RoundTripHints,
  index: number,
): ServiceRow | null {
  const { code, calls } = service;
  const refuse = (field: string, cause: string, call?: number): null =>
    changeSet.complain(call === undefined ? [index, field] : [index, field, call], cause);
  if (calls.every(({ departureDay }) => departureDay === null)) {
    const stray = (['everyDays', 'roundTripDays', 'dayZero'] as const).find((field) => (entry[field] ?? null) !== null);
    if (stray)
      return refuse(
        stray,
        `${code} has no calls with days, so its dated sailings give its pattern. Give it a rotation first.`,
      );
    return { ...service, everyDays: null, roundTripDays: null, dayZero: null };
  }
  const problem = timingProblem(calls, (id) => changeSet.tables.ports.get(id)?.code ?? '');
  if (problem) return refuse('calls', `${code}: ${problem[1]}`, problem[0]);
  const implied = entry.roundTripDays && entry.ships ? entry.roundTripDays / entry.ships : null;
  const stated = entry.everyDays ?? implied ?? service.everyDays;
  if (stated === null) changeSet.warnings.push(`${code} was taken to sail every week.`);
  const everyDays = stated ?? WEEKLY;
  if (everyDays < 1 || !Number.isInteger(2 * everyDays))
    return refuse('everyDays', `${code} must sail every whole or half number of days, such as 7 or 3.5.`);
  const keeps = entry.calls === undefined && entry.roundTripDays === undefined;
  const roundTripDays =
    entry.roundTripDays ?? (keeps ? service.roundTripDays : null) ?? roundTripOf(changeSet, service, everyDays, entry);
  const voyageDays = (calls[calls.length - 1].departureDay ?? 0) - (calls[0].arrivalDay ?? 0);
  const itsTrip = `${code}’s round trip of ${inFigures(roundTripDays)} days`;
  if (roundTripDays % everyDays !== 0)
    return refuse('roundTripDays', `${itsTrip} is no multiple of the ${inFigures(everyDays)} days between its ships.`);
  if (roundTripDays < voyageDays)
    return refuse(
      'roundTripDays',
      `${itsTrip} is shorter than the ${inFigures(voyageDays)} days from its first call to its last.`,
    );
  if (roundTripDays > DATA_LIMITS.roundTripDays)
    return refuse('roundTripDays', `${itsTrip} is longer than ${DATA_LIMITS.roundTripDays}.`);
  return { ...service, everyDays, roundTripDays, dayZero: givenOr(entry.dayZero, service.dayZero) };
}

/** A row finds its service by its id, which lets it change the code, or else by its code. */
export async function putServices(changeSet: ChangeSet, entries: (ServiceEntry & RoundTripHints)[]): Promise<void> {
  const { services } = changeSet.tables;
  await services.load(changeSet.db);
  const byKey = new Map(services.rows.map((service) => [service.key, service]));
  for (const [index, entry] of entries.entries()) {
    const code = tidyCode(entry.code);
    const holder = byKey.get(codeKey(code));
    const earlier = entry.id ? services.get(entry.id) : (holder ?? blankService(changeSet, code));
    const currency = givenOr(entry.currency?.toUpperCase() ?? entry.currency, earlier?.currency) || null;
    const at = (field: string): RowField => [index, field];
    const portIds = (entry.calls ?? []).map(({ port }, call) => changeSet.port(port, [index, 'calls', call])?.id);
    if (!earlier) changeSet.complain(at('id'), 'There is no such service.');
    else if (!isUsableCode(code)) changeSet.complain(at('code'), `${quoted(code)} cannot be a service’s code.`);
    else if (holder && holder.id !== earlier.id)
      changeSet.complain(at('code'), `Another service has the code ${code}.`);
    else if (currency && !/^[A-Z]{3}$/.test(currency))
      changeSet.complain(at('currency'), `${quoted(currency)} is not a currency’s code, such as USD.`);
    else if (!portIds.includes(undefined)) {
      const given = entry.calls?.map((call, position) => ({ ...call, portId: portIds[position] ?? '' })) ?? [];
      const calls = entry.calls === undefined ? earlier.calls : mergedCalls(earlier, given);
      const merged = {
        ...earlier,
        ...(entry.id && { code, key: codeKey(code) }),
        name: givenOr(entry.name, earlier.name) || null,
        slots: givenOr(entry.slots, earlier.slots),
        currency,
        liftsByTeu: entry.liftsByTeu ?? earlier.liftsByTeu,
        calls,
      };
      const service =
        calls.length > DATA_LIMITS.callsOfVoyage
          ? changeSet.complain(at('calls'), `${code} has more than ${DATA_LIMITS.callsOfVoyage} calls.`)
          : withPattern(changeSet, merged, entry, index);
      if (!service) continue;
      changeSet.putOnce(services, service, at('code'));
      byKey.set(service.key, service);
      assertRoom(services.size, DATA_LIMITS.services, 'services');
    }
  }
}
