import { LIMITS } from '../../../../engine/limits.js';
import { cellText, meansNothing, quoted } from '../../cells.js';
import { BadCell, type Columns, type Reader } from '../../columns.js';
import { type Field, names } from '../../fields.js';
import { type CallStatus, readCallStatus } from '../../values/call-statuses.js';
import {
  ARRIVAL_NAMES,
  DEPARTURE_NAMES,
  lineReader,
  PORT_OF_CALL,
  SERVICE,
  SLOTS,
  serviceInTitles,
  slotsReader,
} from './fields.js';
import type { ListedSailing } from './listed-sailings.js';

export const VESSEL: Field = {
  key: 'vessel',
  label: 'vessel',
  names: names(
    '=vessel name, =vessel, =ship name, =ship, =vsl, =vsl name, =MV, =vessel voyage, =vessel voy, =vsl voy, =schiff, =navire, =buque, 船名',
  ),
};
export const VOYAGE: Field = {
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
export const DEPARTURE: Field = {
  key: 'departure',
  label: 'departure',
  names: names(`revised ETD, new ETD, latest ETD, ${DEPARTURE_NAMES}, =date`),
};
export const planned = (short: string, long: string): string[] =>
  ['planned', 'pro forma', 'proforma', 'scheduled', 'original'].flatMap((word) => [
    `${word} ${short}`,
    `${word} ${long}`,
  ]);

export const TIME_FIELDS: Field[] = [
  { key: 'actualArrival', label: 'actual arrival', names: names('ATA, actual arrival, =ATB, =arrived') },
  { key: 'actualDeparture', label: 'actual departure', names: names('ATD, actual departure, =departed, =sailed') },
  { key: 'plannedArrival', label: 'planned arrival', names: ['PTA', ...planned('ETA', 'arrival')] },
  { key: 'plannedDeparture', label: 'planned departure', names: ['PTD', ...planned('ETD', 'departure')] },
  ARRIVAL,
  DEPARTURE,
];

export const FIELDS: Field[] = [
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
export function statusReader(columns: Columns): () => CallStatus[] {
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

export type Ship = Pick<ListedSailing, 'service' | 'vessel' | 'imo' | 'voyage'> & { isBlank: boolean };

export function shipReader(columns: Columns): () => Ship {
  const [serviceOf, voyageOf] = ['service', 'voyage'].map((field) => lineReader(columns, field, LIMITS.codeLength));
  const vesselOf = lineReader(columns, 'vessel', LIMITS.nameLength);
  const imoOf: Reader<string> = columns.code(
    'imo',
    (text) =>
      /^(?:IMO ?)?(\d{7})$/i.exec(text)?.[1] ?? new BadCell(`${quoted(text)} is not an IMO number of seven digits`),
  );
  const holdsBoth = /voy/i.test(columns.header('vessel'));
  let service = serviceInTitles(columns.layout);
  return () => {
    service = serviceOf() ?? service;
    const written = vesselOf() ?? '';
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

export const slotsIn = (columns: Columns, field: string, most: number): (() => number | null | undefined) =>
  columns.has(field) ? slotsReader(columns, field, most) : () => undefined;
