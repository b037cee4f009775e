// Importers of services and of dated sailings.
import { groupBy, sum } from '../../engine/arrays.js';
import { type Day, dayOfDate, isoOfDay } from '../../engine/history/days.js';
import { someOf } from '../../engine/history/warnings.js';
import { LIMITS } from '../../engine/limits.js';
import type { ChangeSet } from '../network/change-set.js';
import { DATA_LIMITS } from '../network/limits.js';
import { leastDaysAtSea } from '../network/sea-routes.js';
import type { SailingEntry } from '../network/ships/entries.js';
import { putSailings } from '../network/ships/sailings.js';
import { putServices } from '../network/ships/services.js';
import { Timetable } from '../network/ships/timetable.js';
import { type SailingRow, sailingName } from '../network/ships/types.js';
import { cellText } from '../tables/cells.js';
import { hasField, type Layout, unreadColumns, unusedColumns, valuesIn } from '../tables/fields.js';
import { Findings } from '../tables/findings.js';
import { knownPorts } from '../tables/gazetteer.js';
import { columnsNaming } from '../tables/headers.js';
import { FROM, TO } from '../tables/kinds/common-fields.js';
import type { ListedSailing } from '../tables/kinds/ships/listed-sailings.js';
import { listsVoyagesOnly, sailingsTable } from '../tables/kinds/ships/sailings.js';
import { looksLikeCall } from '../tables/kinds/ships/schedule-dates.js';
import { type ProForma, servicesTable } from '../tables/kinds/ships/services.js';
import { holdsVesselSchedules, readVesselSchedules } from '../tables/kinds/ships/vessel-schedules.js';
import { statusInWords } from '../tables/values/call-statuses.js';
import { codeKey } from '../tables/values/codes.js';
import { type Applied, type Importer, type ImportSetting, ROWS_SHOWN } from './importer.js';

/** Bookings and shipments name a vessel and a service too, but they lead from one port to another. */
function hasNoRoute(layout: Layout): boolean {
  const others = unreadColumns(layout).map((column) => layout.header[column]);
  const isEnd = (column: number): boolean => !/next|prev/i.test(cellText(others[column]));
  return ![FROM, TO].some((field) => columnsNaming(others, field).some(isEnd));
}

/** Empties on their way to a port have a vessel and an ETA as well, and a quantity. */
const countsNoBoxes = (layout: Layout): boolean =>
  !unusedColumns(layout).some(
    (column) =>
      /^(?:teus?|ffes?|qty|quantity|boxes|containers?|units|empties|equipment|(?:size[ /]?)?type|[24][05] ?[a-z]{2})\b/i.test(
        cellText(layout.header[column]),
      ) && valuesIn(layout, column).length > 0,
  );

/** A pro forma has days or weekdays, and a number of vessels where a schedule has their names. */
const listsDatedCalls = (layout: Layout): boolean =>
  [...layout.columns].some(
    ([field, column]) => /arrival|departure/i.test(field) && valuesIn(layout, column).some(looksLikeCall),
  ) && !valuesIn(layout, layout.columns.get('vessel') ?? -1).some((text) => /^\d\d?$/.test(text));

export const looksLikeSailings = (layout: Layout): boolean =>
  hasNoRoute(layout) &&
  (layout.across !== null ||
    ((listsDatedCalls(layout) || listsVoyagesOnly((field) => hasField(layout, field))) && countsNoBoxes(layout)));

export function looksLikeServices(layout: Layout): boolean {
  const has = (...fields: string[]): boolean => fields.some((field) => hasField(layout, field));
  const isTimed = has('arrival', 'departure');
  const isNamed = has('service', 'everyDays', 'roundTripDays');
  // From one port to the next, it is a table of lanes unless it has slots.
  if (has('nextPort') && !(isNamed && has('slots') && countsNoBoxes(layout))) return false;
  const isRotation = isNamed
    ? isTimed || has('day', 'transit', 'slots')
    : has('port') && isTimed && (has('sequence', 'slots') || (has('arrival') && has('departure')));
  return isRotation && hasNoRoute(layout) && (has('slots') || countsNoBoxes(layout));
}

/** For a file that names no service: the one that calls at the same ports, or else one called like the file. */
async function serviceOfUnnamed(changeSet: ChangeSet, ports: string[], title: string): Promise<string> {
  const { db, tables } = changeSet;
  await tables.services.load(db);
  const ids = new Set(ports.map((code) => changeSet.portIndex.find(code)?.id ?? code));
  const alike = tables.services.rows.filter(({ calls }) => {
    const own = new Set(calls.map(({ portId }) => portId));
    return [...own].filter((id) => ids.has(id)).length >= 0.75 * Math.max(own.size, ids.size);
  });
  const words = title.split(/[^\p{L}\d]+/u);
  const titled = tables.services.rows.find(({ key }) => [title, ...words].some((text) => codeKey(text) === key));
  const code =
    (titled ?? (alike.length === 1 ? alike[0] : undefined))?.code ??
    words.find((word) => /^[A-Z]{2,5}\d{1,2}$/.test(word)) ??
    title.slice(0, LIMITS.codeLength);
  changeSet.warnings.push(
    `The file names no service, and was read as ${code}. To say otherwise, add a column “Service”.`,
  );
  return code;
}

export function servicesImporter({ changeSet, vocabulary }: ImportSetting): Importer<ProForma[]> {
  const placeOf = (code: string): Parameters<typeof leastDaysAtSea>[0] =>
    changeSet.portIndex.find(code) ?? knownPorts().get(code);
  return {
    spec: servicesTable(vocabulary, DATA_LIMITS, (from, to) => leastDaysAtSea(placeOf(from), placeOf(to))),
    async apply(read, title) {
      const { services, ports } = changeSet.tables;
      const entries = [];
      for (const each of read) {
        const code = each.code ?? (await serviceOfUnnamed(changeSet, each.calls?.map(({ port }) => port) ?? [], title));
        entries.push({ ...each, code });
      }
      await putServices(changeSet, entries);
      const keys = new Set(entries.map(({ code }) => codeKey(code)));
      const given = services.rows.filter(({ id, key }) => keys.has(key) && services.isTouched(id));
      const undated = given
        .filter(({ everyDays, dayZero }) => everyDays !== null && dayZero === null)
        .map(({ code }) => code);
      if (undated.length > 0) {
        changeSet.warnings.push(
          `No date ties ${someOf(undated)} to the calendar, so day 0 is a Monday until there are dated sailings. A column “Day 0” sets it.`,
        );
      }
      const calls = given.flatMap((service) =>
        service.calls.map((call) => [
          service.code,
          ports.get(call.portId)?.code,
          call.arrivalDay,
          call.departureDay,
          call.slots ?? service.slots,
          call.cost,
          service.everyDays,
          service.roundTripDays,
        ]),
      );
      return {
        table: 'SERVICES',
        lineOf: (index, call) => read[index].calls?.[call ?? -1]?.line ?? read[index].line,
        shown: [
          ['Service', 'Port', 'Arrival day', 'Departure day', 'Free TEU', 'Cost a TEU', 'Every (days)', 'Round trip'],
          ...calls.slice(0, ROWS_SHOWN),
        ],
      };
    },
  };
}

const isoOrNull = (day: Day | null): string | null => (day === null ? null : isoOfDay(day));

function entryOf({ calls, vessel, imo, voyage, slots, ...row }: ListedSailing, service: string): SailingEntry {
  const isBlank = ({ statuses }: ListedSailing['calls'][number]): boolean => statuses.includes('BLANK');
  const blank = calls.some(isBlank) && calls.every((call) => isBlank(call) || call.statuses.includes('OMITTED'));
  return {
    service,
    vessel,
    imo,
    voyage,
    slots,
    blank: calls.length > 0 ? blank : row.isBlank,
    calls: calls.map(({ planned, arrival, departure, statuses, ...call }) => ({
      ...call,
      plannedOn: isoOrNull(planned),
      arrivesOn: isoOrNull(arrival),
      departsOn: isoOrNull(departure),
      statuses: statuses.filter((status) => !blank || status !== 'BLANK'),
    })),
  };
}

const shownCalls = ({ service, vessel, voyage, blank, calls, slots }: SailingEntry): Applied['shown'] =>
  (calls?.length ? calls : [null]).map((call) => [
    ...[service, vessel, voyage, call?.port, call?.arrivesOn],
    call?.departsOn ?? (call?.arrivesOn ? null : call?.plannedOn),
    blank ? 'blank' : call?.statuses?.map(statusInWords).join(', '),
    call?.slots ?? slots,
  ]);

/** What the file's silence means, for each service: sailings that it no longer has, and weeks that it passes over. */
function settleUnlisted(changeSet: ChangeSet, entries: SailingEntry[], replaceAll: boolean): void {
  const { sailings, services } = changeSet.tables;
  const listed = groupBy(entries, ({ service }) => codeKey(service));
  const [stale, gaps, full]: string[][] = [[], [], []];
  for (const [serviceId, own] of groupBy(sailings.rows, (sailing) => sailing.serviceId)) {
    const service = services.get(serviceId);
    const isListed = (sailing: SailingRow | null): boolean => sailing !== null && sailings.isTouched(sailing.id);
    const starts = (listed.get(service?.key ?? '') ?? [])
      .flatMap(
        ({ calls }) =>
          calls?.flatMap((call) => call.arrivesOn ?? call.departsOn ?? call.plannedOn ?? []).slice(0, 1) ?? [],
      )
      .sort();
    if (!service || starts.length === 0) continue;
    const [first, last] = [starts[0], starts[starts.length - 1]];
    const unlisted = own.filter((sailing) => !isListed(sailing) && sailing.startsOn >= first);
    if (replaceAll) for (const sailing of unlisted) sailings.remove(sailing);
    else stale.push(...unlisted.filter(({ startsOn }) => startsOn < last).map(sailingName));
    if (
      service.slots === null &&
      service.calls.every(({ slots }) => slots === null) &&
      own.every(({ slots, calls }) => slots === null && calls.every((call) => call.slots === null))
    )
      full.push(service.code);
    if (service.everyDays === null) continue;
    const voyages = new Timetable(
      service,
      own.filter(({ id }) => sailings.get(id)),
    ).between(dayOfDate(new Date(first)), dayOfDate(new Date(last)));
    const isInFile = voyages.map(({ calls }) => calls.some(({ sailing }) => isListed(sailing)));
    const passed = voyages
      .slice(isInFile.indexOf(true), isInFile.lastIndexOf(true))
      .filter(({ calls }) => calls.every(({ sailing }) => !sailing));
    gaps.push(...passed.map(({ calls }) => `${service.code} of ${isoOfDay(calls[0].plannedDay)}`));
  }
  const warn = (items: string[], text: (some: string) => string): unknown =>
    items.length > 0 && changeSet.warnings.push(text(someOf(items)));
  warn(
    stale,
    (some) =>
      `Earlier sailings that the file does not have stay: ${some}. To clear them, choose to remove the rows that this file does not have.`,
  );
  warn(
    gaps,
    (some) => `The pro forma’s ship still sails where the file has none: ${some}. Mark it blank if it does not.`,
  );
  warn(
    full,
    (some) =>
      `No free slots are known on ${some}. Give them on the service’s page, or in a table of service, port and free slots.`,
  );
}

export function sailingsImporter({ changeSet, vocabulary, replaceAll }: ImportSetting): Importer<ListedSailing[]> {
  const named = new Map<string, { code: string; name?: string | null }>();
  return {
    spec: sailingsTable(vocabulary, DATA_LIMITS.slots, dayOfDate(new Date())),
    async readDocument(source) {
      if (!(await holdsVesselSchedules(source))) return null;
      const findings = new Findings();
      const read = await readVesselSchedules(source, vocabulary, findings);
      for (const service of read?.services ?? []) named.set(codeKey(service.code), service);
      return {
        format: null,
        layout: null,
        findings,
        rowCount: sum(read?.sailings.map(({ calls }) => calls.length) ?? []),
        result: read?.sailings ?? null,
      };
    },
    async apply(read, title) {
      const { db, tables } = changeSet;
      const unnamed = read
        .filter(({ service }) => service === null)
        .flatMap(({ calls }) => calls.map(({ port }) => port));
      const fallback = unnamed.length > 0 ? await serviceOfUnnamed(changeSet, unnamed, title) : '';
      const entries = read.map((sailing) => entryOf(sailing, sailing.service ?? fallback));
      for (const { service: code } of entries) if (!named.has(codeKey(code))) named.set(codeKey(code), { code });
      await tables.services.load(db);
      for (const { key } of tables.services.rows) named.delete(key);
      await putServices(changeSet, [...named.values()]);
      if (changeSet.problems.length === 0) await putSailings(changeSet, entries);
      if (changeSet.problems.length === 0) settleUnlisted(changeSet, entries, replaceAll);
      const calls = entries.slice(0, ROWS_SHOWN).flatMap(shownCalls);
      return {
        table: 'SAILINGS',
        lineOf: (index) => read[index]?.line ?? 0,
        shown: [
          ['Service', 'Vessel', 'Voyage', 'Port', 'Arrival', 'Departure', 'Status', 'Free TEU'],
          ...calls.slice(0, ROWS_SHOWN),
        ],
      };
    },
  };
}
