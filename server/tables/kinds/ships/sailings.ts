// Dated sailings: a long-term schedule with vessels down and ports across, or a row for each call.

import { groupBy } from '../../../../engine/arrays.js';
import type { Day } from '../../../../engine/history/days.js';
import { LIMITS } from '../../../../engine/limits.js';
import { cellText, meansNothing, quoted } from '../../cells.js';
import { BadCell, type Columns, type Reader } from '../../columns.js';
import { type Field, type Layout, names } from '../../fields.js';
import { columnsNaming } from '../../headers.js';
import { missingField } from '../../layout.js';
import type { Collector, TableSpec } from '../../spec.js';
import { type CallStatus, isNotMade, readCallStatus } from '../../values/call-statuses.js';
import { codeKey } from '../../values/codes.js';
import { portReader, type Vocabulary } from '../vocabulary.js';
import {
  ARRIVAL_NAMES,
  DEPARTURE_NAMES,
  markAllAsKeys,
  PORT_OF_CALL,
  SERVICE,
  SLOTS,
  serviceInTitles,
  slotsReader,
} from './fields.js';
import {
  cutIntoRounds,
  dayOfListed,
  joinTerminals,
  type ListedCall,
  type ListedSailing,
  undatedCall,
} from './listed-sailings.js';
import { isSubheader, portColumnsOf } from './port-columns.js';
import { scheduleReaders } from './schedule-dates.js';

const VESSEL: Field = {
  key: 'vessel',
  label: 'vessel',
  names: names(
    '=vessel name, =vessel, =ship name, =ship, =vsl, =vsl name, =MV, =vessel voyage, =vessel voy, =vsl voy, =schiff, =navire, =buque, 船名',
  ),
};
const VOYAGE: Field = {
  key: 'voyage',
  label: 'voyage number',
  names: names('=export voyage, voyage, voy, =vyg, =reise, =viaje, 航次'),
  unless: names('days, time'),
};
const ARRIVAL: Field = {
  key: 'arrival',
  label: 'arrival',
  names: names(`revised ETA, new ETA, latest ETA, ${ARRIVAL_NAMES}`),
};
const DEPARTURE: Field = {
  key: 'departure',
  label: 'departure',
  names: names(`revised ETD, new ETD, latest ETD, ${DEPARTURE_NAMES}, =date`),
};
const planned = (short: string, long: string): string[] =>
  ['planned', 'pro forma', 'proforma', 'scheduled', 'original'].flatMap((word) => [
    `${word} ${short}`,
    `${word} ${long}`,
  ]);

const TIME_FIELDS: Field[] = [
  { key: 'actualArrival', label: 'actual arrival', names: names('ATA, actual arrival, =ATB, =arrived') },
  { key: 'actualDeparture', label: 'actual departure', names: names('ATD, actual departure, =departed, =sailed') },
  { key: 'plannedArrival', label: 'planned arrival', names: ['PTA', ...planned('ETA', 'arrival')] },
  { key: 'plannedDeparture', label: 'planned departure', names: ['PTD', ...planned('ETD', 'departure')] },
  ARRIVAL,
  DEPARTURE,
];

const FIELDS: Field[] = [
  SERVICE,
  VESSEL,
  { key: 'imo', label: 'IMO number', names: names('IMO') },
  VOYAGE,
  { key: 'sailing', label: 'number that a sailing’s rows share', names: names('=sailing no') },
  ...TIME_FIELDS,
  { key: 'status', label: 'status', names: names('=status, =call status, =sailing status, =remarks, =remark') },
  { key: 'sailingSlots', label: 'free slots on all its legs', names: names('sailing slots') },
  SLOTS,
  { ...PORT_OF_CALL, required: false },
];

const USUAL_STATUS =
  /^(?:ok|normal|active|confirmed|firm|open|closed|planned|scheduled|estimated|actual|on time|on schedule|late|delay(?:ed)?|early|arrived|berthed|departed|sailed|completed?|tentative|tb[acn])$/i;
const NO_VESSEL = /^(?:m\.?v\.? )?(?:tb[acdn]|t\.b\.[acn]\.?|to be (?:nominated|named|advised))$/i;
/** Rows of one voyage number that are further apart than this are of different years. */
const LONGEST_PASSAGE = 120;

function statusReader(columns: Columns): () => CallStatus[] {
  const isRemark = /remark/i.test(columns.header('status'));
  const cell = columns.cell('status');
  return () =>
    cellText(cell())
      .split(/\s*[,;]\s*/)
      .flatMap((text) => {
        const status = readCallStatus(text);
        if (status || meansNothing(text) || USUAL_STATUS.test(text)) return status ?? [];
        if (!isRemark)
          columns.refuse(
            'status',
            `${quoted(text)} is not a status that Tare knows, such as omitted, blank, ad hoc or delayed`,
          );
        else if (/omit|blank|cancel|skip|void/i.test(text))
          columns.findings.warnOfRow(
            columns.line,
            'the remark was not acted on. Write OMIT or BLANK in place of a date.',
          );
        return [];
      });
}

type Ship = Pick<ListedSailing, 'service' | 'vessel' | 'imo' | 'voyage'> & { isBlank: boolean };

function shipReader(columns: Columns): () => Ship {
  const [serviceOf, voyageOf] = ['service', 'voyage'].map((field) => columns.text(field, LIMITS.codeLength));
  const vesselOf = columns.text('vessel', LIMITS.nameLength);
  const imoOf: Reader<string> = columns.code(
    'imo',
    (text) =>
      /^(?:IMO ?)?(\d{7})$/i.exec(text)?.[1] ?? new BadCell(`${quoted(text)} is not an IMO number of seven digits`),
  );
  const holdsBoth = /voy/i.test(columns.header('vessel'));
  let service = serviceInTitles(columns.layout);
  return () => {
    service = serviceOf() ?? service;
    const written = vesselOf()?.replace(/\s+/g, ' ') ?? '';
    const [, name = written, number = null] =
      (holdsBoth && /^(.+?)[ /-]+(?:v\.? ?)?(\w*\d[\w/]*)$/i.exec(written)) || [];
    const [vessel, voyage] = [name, voyageOf() ?? number].map((text) =>
      !text || meansNothing(text) || NO_VESSEL.test(text) ? null : text,
    );
    const saysBlank = (text: string | null): boolean =>
      text !== null && !/\d/.test(text) && readCallStatus(text) === 'BLANK';
    return {
      service,
      vessel: saysBlank(vessel) ? null : vessel,
      imo: imoOf(),
      voyage: saysBlank(voyage) ? null : voyage,
      isBlank: saysBlank(vessel) || saysBlank(voyage),
    };
  };
}

const slotsIn = (columns: Columns, field: string, most: number): (() => number | null | undefined) =>
  columns.has(field) ? slotsReader(columns, field, most) : () => undefined;

type CallRow = Omit<ListedSailing, 'calls'> & { group: string; call: ListedCall };

/** In the order of their dates. A call with none stays behind the row above it. */
function sailingsOfRows(rows: CallRow[]): ListedSailing[] {
  let above = Number.NEGATIVE_INFINITY;
  const dated = rows.map((row) => {
    above = (!isNotMade(row.call.statuses) && dayOfListed(row.call)) || above;
    return { row, day: above };
  });
  // Crossing the date line, a ship can arrive the day before it left.
  if (dated.some(({ day }, index) => day < dated[index - 1]?.day - 1)) dated.sort((a, b) => a.day - b.day || 0);
  const cuts = [...dated.keys()].filter(
    (index) =>
      index === 0 ||
      (dated[index].day - dated[index - 1].day > LONGEST_PASSAGE && Number.isFinite(dated[index - 1].day)),
  );
  return cuts.flatMap((cut, index) => {
    const part = dated.slice(cut, cuts[index + 1]).map(({ row }) => row);
    const { service, vessel, imo, voyage, line, slots } = part[0];
    const calls = joinTerminals(part.map(({ call }) => call));
    return cutIntoRounds({
      service,
      vessel,
      imo,
      voyage,
      line,
      slots: part.find((row) => row.slots != null)?.slots ?? slots,
      calls,
    });
  });
}

function collectCalls(
  columns: Columns,
  vocabulary: Vocabulary,
  mostSlots: number,
  today: Day,
): Collector<unknown, ListedSailing[]> {
  const [shipOf, statusesOf, portOf] = [
    shipReader(columns),
    statusReader(columns),
    portReader(columns, 'port', vocabulary),
  ];
  const [slotsOf, sailingSlotsOf] = ['slots', 'sailingSlots'].map((field) => slotsIn(columns, field, mostSlots));
  const readerOf = scheduleReaders(columns, today);
  const timeReaders = TIME_FIELDS.map(({ key }) => readerOf(key));
  const numberOf = columns.text('sailing', LIMITS.codeLength);
  markAllAsKeys(columns);
  const rows: CallRow[] = [];
  let above: Ship | undefined;
  return {
    read(): CallRow | null {
      const [own, port, number, times] = [shipOf(), portOf(), numberOf(), timeReaders.map((read) => read())];
      // A list often names the vessel only beside its first call.
      const isUnnamed =
        number === null && ['vessel', 'voyage', 'imo'].every((field) => cellText(columns.cell(field)()) === '');
      const { isBlank, ...ship } = isUnnamed && above ? above : own;
      if (port === null) return null;
      above = { ...ship, isBlank };
      const [arrived, departed, plannedArrival, plannedDeparture, arrival, departure] = times.map(
        ({ days }) => days.at(-1) ?? null,
      );
      const statuses = [
        ...new Set([
          ...statusesOf(),
          ...times.flatMap(({ status }) => status ?? []),
          ...(isBlank ? ['BLANK' as const] : []),
        ]),
      ];
      const call: ListedCall = {
        port,
        planned: plannedDeparture ?? plannedArrival,
        arrival: arrived ?? arrival ?? ((departed ?? departure) ? null : plannedArrival),
        departure: departed ?? departure ?? ((arrived ?? arrival) ? null : plannedDeparture),
        hasArrived: arrived !== null,
        hasDeparted: departed !== null,
        statuses,
        slots: slotsOf(),
      };
      if (dayOfListed(call) === null && !isNotMade(statuses))
        return columns.refuse(columns.has('departure') ? 'departure' : 'arrival', 'the call has no date');
      const group = [ship.service, ship.imo ?? ship.vessel, ship.voyage, number]
        .map((text) => codeKey(text ?? ''))
        .join('\n');
      return { ...ship, group, call, slots: sailingSlotsOf(), line: columns.line };
    },
    keep: (row: CallRow) => void rows.push(row),
    finish: () => [...groupBy(rows, ({ group }) => group).values()].flatMap(sailingsOfRows),
  };
}

/** The columns that name the voyage, where there is one for each direction. */
const voyageColumns = ({ header }: Layout): number[] => {
  const found = columnsNaming(header, VOYAGE).filter((column) => !columnsNaming(header, VESSEL).includes(column));
  return found.length > 1 ? found.sort((a, b) => a - b) : [];
};

const CALL_FIELDS = ['port', ...TIME_FIELDS.map(({ key }) => key)];

const portsAcross = (layout: Layout, vocabulary: Vocabulary): ReturnType<typeof portColumnsOf> => {
  const taken = [...layout.columns].filter(([field]) => !CALL_FIELDS.includes(field)).map(([, column]) => column);
  return portColumnsOf(layout, new Set([...taken, ...voyageColumns(layout)]), vocabulary);
};

/** A blank week often has no dates. It lies between its neighbours, or a usual gap from the nearest. */
function dateBlankWeeks(rows: ListedSailing[][]): void {
  const dayAt = (row: number, part: number, call: number): Day | null => {
    const listed = rows[row]?.[part]?.calls[call];
    return listed ? dayOfListed(listed) : null;
  };
  for (const [row, parts] of rows.entries()) {
    for (const [part, { calls }] of parts.entries()) {
      if (calls.some((call) => dayOfListed(call) !== null)) continue;
      for (const [index, call] of calls.entries()) {
        const known = [1, -1, 2, -2, 3, -3, 4, -4].filter(
          (by) => rows[row + by]?.[part]?.service === parts[part].service && dayAt(row + by, part, index) !== null,
        );
        const [one, other] = known.map((by) => dayAt(row + by, part, index) as Day);
        const gap = other === undefined ? 7 : (other - one) / (known[1] - known[0]);
        const usual = Math.abs(gap - 7 * Math.round(gap / 7)) <= 2 && gap > 5 ? 7 * Math.round(gap / 7) : gap;
        if (one !== undefined) call.planned = Math.round(one - usual * known[0]);
      }
    }
  }
}

function collectMatrix(
  columns: Columns,
  vocabulary: Vocabulary,
  mostSlots: number,
  today: Day,
): Collector<unknown, ListedSailing[]> {
  const { layout } = columns;
  const [shipOf, statusesOf, slotsOf] = [
    shipReader(columns),
    statusReader(columns),
    slotsIn(columns, columns.has('slots') ? 'slots' : 'sailingSlots', mostSlots),
  ];
  const cellAt = scheduleReaders(columns, today)('departure');
  const voyages = voyageColumns(layout);
  let title = '';
  const portOf = portReader(columns, 'port', vocabulary, () => title);
  const ports = portsAcross(layout, vocabulary);
  // Each direction's ports follow its own voyage number.
  const parts = groupBy(ports, ({ columns: [first] }) => voyages.findLast((column) => column < first) ?? -1);
  markAllAsKeys(columns);
  const rows: ListedSailing[][] = [];
  let lastLine = 0;
  function callAt({ port, columns: own, isArrival }: (typeof ports)[number], ofRow: CallStatus[]): ListedCall {
    const cells = own.map((column) => {
      columns.acrossColumn = column;
      return cellAt();
    });
    title = port;
    const days = cells.flatMap((cell) => cell.days);
    const isOnlyArrival = days.length === 1 && (isArrival || cells[1]?.days.length === 0);
    return {
      ...undatedCall(portOf() ?? '', [...new Set([...ofRow, ...cells.flatMap(({ status }) => status ?? [])])]),
      arrival: days.length > 1 || isOnlyArrival ? days[0] : null,
      departure: isOnlyArrival ? null : (days.at(-1) ?? null),
    };
  }
  return {
    read(): ListedSailing[] | null {
      // The whole row is read at its first filled cell.
      if (columns.line === lastLine || isSubheader(columns.cells)) return null;
      lastLine = columns.line;
      const [{ isBlank, ...ship }, slots, statuses] = [shipOf(), slotsOf(), statusesOf()];
      if (statuses.includes('OMITTED'))
        return columns.refuse('status', 'this does not say which call is omitted. Write OMIT in that port’s cell');
      const ofRow = statuses.filter((status) => status === 'BLANK' || status === 'AD_HOC');
      const sailings = [...parts].map(([column, own]) => {
        const numbers = parts.size === 1 ? voyages : [column];
        const voyage = numbers
          .map((each) => cellText(columns.cells[each]))
          .filter((text) => !meansNothing(text))
          .join('/');
        const calls = own.map((each) => callAt(each, isBlank ? ['BLANK'] : ofRow));
        // One word, merged across the row, stands for all its calls.
        const isBlankRow =
          calls.some((call) => call.statuses.includes('BLANK')) && calls.every((call) => dayOfListed(call) === null);
        if (isBlankRow) for (const call of calls) call.statuses = ['BLANK'];
        return { ...ship, voyage: voyage.slice(0, LIMITS.codeLength) || ship.voyage, slots, calls, line: columns.line };
      });
      if (sailings.some(({ calls }) => calls.some(isListed))) return sailings;
      columns.findings.warnOfRow(columns.line, 'left out, because it has no dates.');
      return null;
    },
    keep: (row: ListedSailing[]) => void rows.push(row),
    finish() {
      dateBlankWeeks(rows.map((row) => row.filter(({ calls }) => calls.some(isListed))));
      return rows
        .flat()
        .map((sailing) => ({ ...sailing, calls: joinTerminals(sailing.calls.filter(isListed)) }))
        .filter(({ calls }) => calls.length > 0);
    },
  };
}

const isListed = (call: ListedCall): boolean => dayOfListed(call) !== null || isNotMade(call.statuses);

export const sailingsTable = (vocabulary: Vocabulary, mostSlots: number, today: Day): TableSpec<ListedSailing[]> => ({
  fields: FIELDS,
  refine(layout, _, settled) {
    const { columns } = layout;
    const ports = columns.has('port') || settled.has('port') ? [] : portsAcross(layout, vocabulary);
    if (ports.length < 2) return;
    const voyages = voyageColumns(layout);
    for (const field of [...CALL_FIELDS, ...(voyages.length > 0 ? ['voyage'] : [])]) columns.delete(field);
    // With the ship's own columns among them, a row that only says BLANK there is read too.
    const own = ['vessel', 'voyage', 'status'].flatMap((field) => columns.get(field) ?? []);
    const across = [...own, ...voyages, ...ports.flatMap((port) => port.columns)].sort((a, b) => a - b);
    layout.across = { headerField: 'port', cellField: 'departure', columns: across };
  },
  lacks: (has) => [
    ...(['vessel', 'voyage', 'imo'].some(has) ? [] : [missingField(VESSEL)]),
    ...(has('port') ? [] : [`${missingField(PORT_OF_CALL)}, and no ports across the top`]),
    ...(!has('port') || TIME_FIELDS.some(({ key }) => has(key)) ? [] : [missingField(DEPARTURE)]),
  ],
  collect: (columns) => (columns.layout.across ? collectMatrix : collectCalls)(columns, vocabulary, mostSlots, today),
});
