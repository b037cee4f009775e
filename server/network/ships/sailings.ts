// Adds and changes dated sailings. One that is already there keeps its id, however late it is and whoever sails it.
import { groupBy } from '../../../engine/arrays.js';
import { dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { someOf } from '../../../engine/history/warnings.js';
import { forEachYielding } from '../../concurrency/yielding.js';
import { Prisma } from '../../db/client.js';
import { newId } from '../../db/ids.js';
import { quoted } from '../../tables/cells.js';
import { CALL_STATUSES, isNotMade } from '../../tables/values/call-statuses.js';
import { codeKey } from '../../tables/values/codes.js';
import { assertRoom, type ChangeSet } from '../change-set.js';
import { givenOr } from '../entries.js';
import { DATA_LIMITS } from '../limits.js';
import type { SailingEntry } from './entries.js';
import { rotationOf } from './rotation.js';
import {
  daysApart,
  type GivenCall,
  type GivenSailing,
  hasSameName,
  mergeCalls,
  replaceCalls,
  SAME_VOYAGE_WITHIN,
} from './sailing-identity.js';
import { isSameVessel, type SailingCall, type SailingRow, type ServiceRow, sailingName } from './types.js';

type Given = GivenSailing & { entry: SailingEntry; index: number; service: ServiceRow };

const datesOf = (calls: GivenCall[]): string[] =>
  calls
    .flatMap(({ plannedOn, arrivesOn, departsOn }) => [plannedOn, arrivesOn, departsOn].flatMap((date) => date ?? []))
    .sort();

function givenSailing(changeSet: ChangeSet, entry: SailingEntry, index: number, service?: ServiceRow): Given | null {
  if (!service)
    return changeSet.complain([index, 'service'], `There is no service ${quoted(entry.service)}. Add it first.`);
  const calls = (entry.calls ?? []).map(({ port, statuses, slots, ...call }, position) => ({
    portId: changeSet.port(port, [index, 'calls', position])?.id ?? '',
    plannedOn: call.plannedOn ?? null,
    arrivesOn: call.arrivesOn ?? null,
    departsOn: call.departsOn ?? (call.arrivesOn ? null : (call.plannedOn ?? null)),
    hasArrived: Boolean(call.hasArrived && call.arrivesOn),
    hasDeparted: Boolean(call.hasDeparted && call.departsOn),
    statuses: CALL_STATUSES.filter((status) => statuses?.includes(status)),
    slots,
  }));
  if (calls.some(({ portId }) => portId === '')) return null;
  if (calls.length > DATA_LIMITS.callsOfVoyage)
    return changeSet.complain([index, 'calls'], `A sailing has at most ${DATA_LIMITS.callsOfVoyage} calls.`);
  return {
    entry,
    index,
    service,
    vessel: entry.vessel || null,
    imo: entry.imo || null,
    voyage: entry.voyage || null,
    calls,
  };
}

/** Which call is at fault, and why. */
function dateProblem(
  calls: GivenCall[],
  isBlank: boolean,
  codeOf: (portId: string) => string,
): [call: number, cause: string] | null {
  let left: { portId: string; on: string } | undefined;
  for (const [index, { portId, plannedOn, arrivesOn, departsOn, statuses }] of calls.entries()) {
    if (isBlank || isNotMade(statuses)) continue;
    const [port, first, last] = [
      codeOf(portId),
      arrivesOn ?? departsOn ?? plannedOn,
      departsOn ?? arrivesOn ?? plannedOn,
    ];
    if (!first || !last) return [index, `has no date at ${port}`];
    if (last < first) return [index, `leaves ${port} on ${last}, before it arrives on ${first}`];
    // Crossing the date line, a ship can arrive the day before it left.
    if (left && dayOfIso(last) < dayOfIso(left.on) - 1)
      return [index, `is at ${port} on ${last}, before it leaves ${codeOf(left.portId)} on ${left.on}`];
    left = { portId, on: last };
  }
  return null;
}

/**
 * The stored sailing that each given one is: the one with its id; or with its vessel and voyage number; or, of those
 * that nothing else has named, the one that runs at about the same time.
 */
async function matchSailings(given: Given[], stored: SailingRow[]): Promise<Map<Given, SailingRow>> {
  const rotation = rotationOf(given[0].service, stored);
  const everyDays = rotation?.everyDays ?? 7;
  const matches = new Map<Given, SailingRow>();
  const byId = new Map(stored.map((sailing) => [sailing.id, sailing]));
  const byVoyage = groupBy(
    stored.toSorted((a, b) => b.startsOn.localeCompare(a.startsOn)),
    ({ voyage }) => codeKey(voyage ?? ''),
  );
  for (const one of given) {
    const namesakes = one.voyage
      ? (byVoyage.get(codeKey(one.voyage)) ?? []).filter((other) => hasSameName(one, other, everyDays))
      : [];
    const match = one.entry.id
      ? byId.get(one.entry.id)
      : (namesakes.find((other) => isSameVessel(one, other)) ?? namesakes[0]);
    if (match) matches.set(one, match);
  }
  const taken = new Set(matches.values());
  const free = stored.filter((sailing) => !taken.has(sailing));
  const isExtra = ({ calls }: GivenSailing): boolean => calls.every(({ statuses }) => statuses.includes('AD_HOC'));
  const pairs: { one: Given; other: SailingRow; apart: number }[] = [];
  await forEachYielding(
    given.filter((one) => !matches.has(one) && !one.entry.id && !isExtra(one)),
    (one) => {
      const dates = datesOf(one.calls);
      const from = dates.length > 0 ? isoOfDay(dayOfIso(dates[0]) - 14) : '9';
      const to = dates.length > 0 ? isoOfDay(dayOfIso(dates[dates.length - 1]) + 14) : '';
      for (const other of free.filter(({ startsOn, endsOn }) => endsOn >= from && startsOn <= to)) {
        // A vessel cannot be on two of its round trips at once, so it is known further from its place.
        const isOwn = isSameVessel(one, other);
        const reach = isOwn ? Math.min(14, (rotation?.roundTripDays ?? everyDays) / 2) : everyDays / 2;
        const apart = isExtra(other) && !isOwn ? reach : daysApart(one, other);
        if (apart < reach) pairs.push({ one, other, apart: isOwn ? apart - reach : apart });
      }
    },
  );
  for (const { one, other } of pairs.sort((a, b) => a.apart - b.apart)) {
    if (matches.has(one) || taken.has(other)) continue;
    matches.set(one, other);
    taken.add(other);
  }
  return matches;
}

interface Notes {
  dropped: string[];
  replaced: string[];
}

function putSailing(
  changeSet: ChangeSet,
  given: Given,
  earlier: SailingRow | undefined,
  notes: Notes,
): SailingRow | null {
  const { entry, index, service } = given;
  const codeOf = (portId: string): string => changeSet.tables.ports.get(portId)?.code ?? '';
  if (entry.id && !earlier) return changeSet.complain([index, 'id'], `${service.code} has no such sailing.`);
  // A schedule that names no vessel, as for a blank week, does not unname it.
  const kept = (field: 'vessel' | 'imo' | 'voyage'): string | null =>
    (entry.id ? givenOr(entry[field], earlier?.[field]) : (given[field] ?? earlier?.[field])) || null;
  const isOtherVessel = earlier && !entry.id && (given.imo ?? given.vessel) !== null && !isSameVessel(given, earlier);
  const names = { vessel: kept('vessel'), imo: isOtherVessel ? given.imo : kept('imo'), voyage: kept('voyage') };
  const blank = entry.blank ?? earlier?.blank ?? false;
  const subject = `${service.code}: ${sailingName({ ...names, startsOn: datesOf(given.calls)[0] ?? earlier?.startsOn })}`;
  const problem = dateProblem(given.calls, blank, codeOf);
  if (problem) return changeSet.complain([index, 'calls', problem[0]], `${subject} ${problem[1]}.`);

  let calls: SailingCall[] = earlier?.calls ?? [];
  if (given.calls.length > 0) {
    const merged = entry.id ? { calls: replaceCalls(given.calls, calls), dropped: [] } : mergeCalls(given.calls, calls);
    calls = merged.calls;
    const dropped = merged.dropped.filter(({ statuses }) => !isNotMade(statuses));
    notes.dropped.push(...dropped.map(({ portId }) => `${sailingName(names)} at ${codeOf(portId)}`));
  }
  const dates = datesOf(calls);
  const [startsOn, endsOn] = [dates[0], dates[dates.length - 1]];
  if (!startsOn)
    return changeSet.complain([index, 'calls'], `${subject} is not in the schedule, and has no call with a date.`);
  if (calls.length > DATA_LIMITS.callsOfVoyage)
    return changeSet.complain([index, 'calls'], `${subject} would have more than ${DATA_LIMITS.callsOfVoyage} calls.`);
  if (dayOfIso(endsOn) - dayOfIso(startsOn) > DATA_LIMITS.roundTripDays) {
    return changeSet.complain(
      [index, 'calls'],
      `${subject} runs from ${startsOn} to ${endsOn}. Check for a slip in a year.`,
    );
  }
  if (isOtherVessel && earlier.vessel) notes.replaced.push(`${sailingName(names)} for ${sailingName(earlier)}`);
  const row = { id: earlier?.id ?? newId('sail'), workspaceId: service.workspaceId, serviceId: service.id };
  return changeSet.tables.sailings.put({
    ...row,
    ...names,
    blank,
    slots: givenOr(entry.slots, earlier?.slots),
    startsOn,
    endsOn,
    calls,
  });
}

/** Leaves loaded the sailings of these services from well before the earliest date given. */
export async function putSailings(changeSet: ChangeSet, entries: SailingEntry[]): Promise<void> {
  const { db, workspaceId, tables } = changeSet;
  await tables.services.load(db);
  const services = new Map(tables.services.rows.map((service) => [service.key, service]));
  const given: Given[] = [];
  await forEachYielding(entries, (entry, index) => {
    const one = givenSailing(changeSet, entry, index, services.get(codeKey(entry.service)));
    if (one) given.push(one);
  });
  const notes: Notes = { dropped: [], replaced: [] };
  let added = 0;
  for (const [serviceId, own] of groupBy(given, ({ service }) => service.id)) {
    assertRoom(own.length, DATA_LIMITS.sailingsOfService, 'sailings of one service');
    const [earliest] = own.map(({ calls }) => datesOf(calls)[0] ?? '1970-01-01').sort();
    const since = isoOfDay(dayOfIso(earliest) - 2 * SAME_VOYAGE_WITHIN);
    await tables.sailings.load(
      db,
      own.flatMap(({ entry }) => entry.id ?? []),
    );
    await tables.sailings.load(db, undefined, Prisma.sql`"serviceId" = ${serviceId} AND "endsOn" >= ${since}::date`);
    const matches = await matchSailings(
      own,
      tables.sailings.rows.filter((sailing) => sailing.serviceId === serviceId),
    );
    // A file may list a voyage twice, as when each direction has a block of its own.
    const fresh = new Map<string, SailingRow[]>();
    for (const one of own) {
      const key = codeKey(one.voyage ?? '');
      const namesakes = (one.voyage && !one.entry.id && fresh.get(key)) || [];
      const match = matches.get(one) ?? namesakes.find((other) => hasSameName(one, other, 0));
      const row = putSailing(changeSet, one, match && tables.sailings.get(match.id), notes);
      if (row && !match) fresh.set(key, [...(fresh.get(key) ?? []), row]);
    }
    const count = [...fresh.values()].flat().length;
    added += count;
    assertRoom(
      (await db.sailing.count({ where: { serviceId } })) + count,
      DATA_LIMITS.sailingsOfService,
      'sailings of one service',
    );
  }
  assertRoom((await db.sailing.count({ where: { workspaceId } })) + added, DATA_LIMITS.sailings, 'sailings');
  if (notes.replaced.length > 0)
    changeSet.warnings.push(
      `Another vessel takes over a sailing: ${someOf(notes.replaced)}. If it is an extra ship, give it the status “ad hoc”.`,
    );
  if (notes.dropped.length > 0)
    changeSet.warnings.push(`Calls that the file no longer has count as omitted: ${someOf(notes.dropped)}.`);
}
