// What the tables of services and of sailings share.
import { quoted } from '../../cells.js';
import type { Columns, Reader } from '../../columns.js';
import { type Field, type Layout, names } from '../../fields.js';
import { captionWords, wordsOf } from '../../headers.js';
import { unitAmong, unitSuffix } from '../../values/units.js';
import { PORT } from '../common-fields.js';

export const SERVICE: Field = {
  key: 'service',
  label: 'service',
  names: names('=service, =svc, =loop, =string, =liner service, =dienst, =servicio, =ligne, =航线'),
};

export const PORT_OF_CALL: Field = {
  ...PORT,
  names: names(
    '=port, port of call, =call port, =calling port, =UN/LOCODE, =LOCODE, =location, =hafen, =puerto, =porto, =escale, 港口, =port name, =rotation',
  ),
};

/** What a ship can carry in all is not what it has free. */
export const SLOTS: Field = {
  key: 'slots',
  label: 'free slots',
  names: names(
    'free slots, empty slots, slots for empties, empty allocation, MT allocation, empty allotment, free capacity, empty capacity, ' +
      'free space, available slots, available capacity, free TEU, empty TEU, MT TEU, available TEU, slots, allocation, allotment, stellplätze',
  ),
  unless: names('cost, rate, price, laden, full, used, booked, nominal, total, reefer, tons, weight, sailing, service'),
};

export const ARRIVAL_NAMES = 'ETA, arrival, arrive, arrives, =arr, ETB, ankunft, arrivée, llegada, 到港';
export const DEPARTURE_NAMES = 'ETD, departure, depart, departs, =dep, ETS, abfahrt, =départ, salida, 离港';

/** In TEU. */
export function slotsReader(columns: Columns, field: string, most: number): Reader<number> {
  const header = columns.header(field);
  const unit = unitAmong(wordsOf(header)) ?? unitAmong(captionWords(columns.layout)) ?? 'teu';
  const teu = unit === 'ffe' ? 2 : 1;
  if (teu > 1 && columns.has(field))
    columns.findings.warn(`Column ${quoted(header)} is in FFE, and was doubled to TEU.`);
  const number = columns.number(field, { min: 0, max: most / teu, suffix: unitSuffix(unit) });
  return () => {
    const slots = number();
    return slots === null ? null : slots * teu;
  };
}

/** The code in a title such as "Service: AE1" or "AE1 long-term schedule". */
export function serviceInTitles({ titles }: Layout): string | null {
  const text = titles.join('\n');
  const labelled = /\b(?:[Ss]ervice|SERVICE|[Ll]oop)(?: [Cc]ode)?(?: ?: *| +)([A-Z][A-Z\d-]{1,10})(?![\p{L}\d])/u.exec(
    text,
  )?.[1];
  const isWord = (code: string): boolean =>
    /^(?:SCHEDULE|PRO|PRO-?FORMA|ROTATION|NAME|CODE|(?:WK|CW|KW|FY|REV)-?\d+)$/.test(code);
  return (
    [labelled, ...(text.match(/\b[A-Z]{2,5}-?\d{1,2}[A-Z]?\b/g) ?? [])].find((code) => code && !isWord(code)) ?? null
  );
}

/** These tables have no totals. With every column a key, a row with a fault cannot pass for one and be left out. */
export function markAllAsKeys({ keyColumns, layout }: Columns): void {
  const used = [...layout.columns.values(), ...(layout.across?.columns ?? [])];
  keyColumns.splice(0, keyColumns.length, ...new Set(used));
}

/** A name goes into scenario files, which take no control characters. */
export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ').trim();

export function lineReader(columns: Columns, field: string, longest: number): Reader<string> {
  const read = columns.text(field, longest);
  return () => oneLine(read() ?? '') || null;
}
