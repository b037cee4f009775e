// The days for which a rate holds. Of a list with several, only those in force are read.
import { type Day, dayOfDate, isoOfDay } from '../../../engine/history/days.js';
import { cellText, meansNothing, quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { assignColumn, type Field, type Layout, mostly, names, unreadColumns, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { describeColumn } from '../headers.js';
import { asOfDay, type DayReadings, datesIn, loneDateReader, whichOrder } from '../lone-dates.js';
import { today } from '../today.js';
import { asSerialOf1900, readDate } from '../values/dates.js';

export const VALIDITY_FIELDS: Field[] = [
  {
    key: 'validTo',
    label: 'last day of the rate',
    names: names(
      'valid to, valid until, valid till, valid thru, valid through, validity end, effective to, effective until, expiry, expires, expiration, ' +
        'end date, date to, to date, =end, =until, =validity, gültig bis, =bis, date de fin, =fin, válido hasta, vencimiento, geldig tot, 有效期, 失效日期',
    ),
  },
  {
    key: 'validFrom',
    label: 'first day of the rate',
    names: names(
      'valid from, validity start, effective, start date, date from, from date, =start, =since, gültig ab, gültig von, date de début, =début, válido desde, geldig van, 生效日期',
    ),
  },
];

/** The first and the last day of 2026, Q1 2026 or 2026-H2. Null for any other text. */
function spanOf(text: string): [Day, Day] | null {
  const [, year] = /^(?:FY ?|[QH][1-4]\W?)?(20\d\d)(?:\W?[QH][1-4])?$/i.exec(text) ?? [];
  if (!year) return null;
  const [, part = 'Y', number = '1'] = /([QH])([1-4])/.exec(text.toUpperCase()) ?? [];
  const months = { Y: 12, H: 6, Q: 3 }[part] ?? 12;
  const startOf = (index: number): Day => dayOfDate(new Date(Date.UTC(Number(year), index * months)));
  return [startOf(Number(number) - 1), startOf(Number(number)) - 1];
}

const isOpenEnded = (text: string): boolean =>
  meansNothing(text) ||
  /\b(?:2[1-9]\d\d|[3-9]\d{3})\b|^(?:2958465|(?:2[1-9]\d\d|[3-9]\d{3})1231)$/.test(text) ||
  !/\d/.test(text);

/** Under headers that are not known, two columns of dates are the first and the last day, and one is the first. */
export function refineValidity(layout: Layout, findings: Findings, settled: ReadonlySet<string>): void {
  const { columns, header, sample } = layout;
  const isDated = (column: number): boolean => {
    const values = valuesIn(layout, column).filter((text) => !isOpenEnded(text));
    const isYears = /year|jahr|année|año|period|valid|quart/i.test(cellText(header[column])) && mostly(values, spanOf);
    return (
      isYears ||
      (mostly(values, (text) => datesIn(text).length > 0) &&
        !values.every((text) => /^\d+$/.test(text) && !readDate(text, 'date')))
    );
  };
  // "Validity" may be a number of days.
  for (const { key } of VALIDITY_FIELDS) {
    const values = valuesIn(layout, columns.get(key) ?? -1);
    if (!settled.has(key) && values.some((text) => /^\d{1,3}(?: ?\p{L}+)?$/u.test(text))) columns.delete(key);
  }
  const open = ['validFrom', 'validTo'].filter((key) => !columns.has(key) && !settled.has(key));
  const isOtherEvent = (column: number): boolean =>
    /creat|updat|modif|quot|et[ad]|sail/i.test(cellText(header[column]));
  const found = unreadColumns(layout).filter((column) => isDated(column) && !isOtherEvent(column));
  if (
    found.length === 0 ||
    found.length > open.length ||
    (found.length === 1 && open.length === 1 && /^date$/i.test(cellText(header[found[0]])))
  )
    return;
  const dayIn = (column: number): number => {
    const reading = readDate(cellText(sample[0].cells[column]), 'date');
    return (reading?.kind === 'ordered' ? (reading.days.dmy ?? reading.days.mdy) : reading?.day) ?? Infinity;
  };
  // One column holds the last days where its header says so, or where they lie far ahead.
  const isLast = (column: number): boolean =>
    /end|last|\bexp|until|till|\bto\b|\bbis\b|\bfin\b|hasta/i.test(cellText(header[column])) ||
    valuesIn(layout, column).some(
      (text) => (/\d/.test(text) && isOpenEnded(text)) || Number(/20\d\d/.exec(text)) > new Date().getUTCFullYear() + 1,
    );
  if (found.length === 1 && isLast(found[0])) open.reverse();
  for (const [index, column] of found.sort((a, b) => dayIn(a) - dayIn(b) || 0).entries()) {
    assignColumn(layout, open[index], column);
    findings.warn(
      `Column ${describeColumn(header, column)} is read as the ${open[index] === 'validFrom' ? 'first' : 'last'} day on which a rate holds.`,
    );
  }
}

export interface Validity {
  first: Day;
  last: Day;
  /** Rates of different carriers are alternatives. Those of one carrier follow each other. */
  offeredBy: string;
}

export function validityReader(columns: Columns): () => Validity {
  const { layout, options, findings } = columns;
  const [readingsOf, day] = [loneDateReader(columns), asOfDay(options) ?? today()];
  const [fromCell, toCell] = [columns.cell('validFrom'), columns.cell('validTo')];
  const carriers = unreadColumns(layout).filter((column) =>
    /carrier|vendor|supplier|operator|haulier|line|service|mode|via|reeder/i.test(cellText(layout.header[column])),
  );

  /** The first or the last day that a text speaks of. */
  function endOf(field: string, text: string, isLast: boolean): Day | null {
    if (isOpenEnded(text)) return null;
    const span = spanOf(text);
    if (span) return span[Number(isLast)];
    const written =
      datesIn(text).at(isLast ? -1 : 0)?.text ?? (layout.sheet?.countsFrom1904 ? asSerialOf1900(text) : text);
    const [exact, ofMonth]: DayReadings[] = [readingsOf(written), readingsOf(written, 'month')];
    const readings = exact.length > 0 ? exact : ofMonth;
    if (readings.length === 0) return columns.refuse(field, `${quoted(text)} is not a date such as 2026-03-02`);
    // The order matters only where it decides whether the rate holds.
    if (readings.length > 1 && readings[0] < day !== readings[1] < day)
      findings.ask(whichOrder(written, readings, 'dmy'));
    const isMonth = datesIn(text).length === 0 && !/^\d{5}/.test(text);
    return readings[0] + (isLast && isMonth ? 30 : 0);
  }

  const remembered = new Map<string, Pick<Validity, 'first' | 'last'>>();
  return () => {
    const [from, to] = [cellText(fromCell()), cellText(toCell())];
    const isSpan = (text: string): boolean => spanOf(text) !== null || datesIn(text).length > 1;
    const span = remembered.get(`${from}\n${to}`) ?? {
      first: (from || !isSpan(to) ? endOf('validFrom', from, false) : endOf('validTo', to, false)) ?? -Infinity,
      last: (to || !isSpan(from) ? endOf('validTo', to, true) : endOf('validFrom', from, true)) ?? Infinity,
    };
    if (columns.rowProblems.length === 0) remembered.set(`${from}\n${to}`, span);
    return { ...span, offeredBy: carriers.map((column) => cellText(columns.cells[column])).join('\n') };
  };
}

function warnOfExpiredTitle(columns: Columns, day: Day): void {
  for (const line of [...columns.layout.titles, ...columns.notes]) {
    const last = datesIn(line).at(-1);
    if (!last || !/(?:until|till|\bto|thru|through|expir\w*|\bbis|[-–]):? $/i.test(line.slice(0, last.at))) continue;
    if (loneDateReader(columns)(last.text).every((each) => each < day))
      columns.findings.warn(`The rates seem to have expired: the file says that they are valid until ${last.text}.`);
  }
}

/** The rows that hold on the day that the rates are wanted for. A rate to come is read where there is none before it. */
export function inForce<Row extends { line: number; validity: Validity }>(
  columns: Columns,
  rows: Row[],
  keyOf: (row: Row) => string,
): Row[] {
  const { findings, options } = columns;
  let day = asOfDay(options) ?? today();
  if (!columns.has('validFrom') && !columns.has('validTo')) {
    warnOfExpiredTitle(columns, day);
    return rows;
  }
  const lastDay = rows.reduce((last, { validity }) => Math.max(last, validity.last), -Infinity);
  if (rows.length > 0 && lastDay < day && options.asOf) findings.refuse(`no rate holds on ${options.asOf}`);
  else if (rows.length > 0 && lastDay < day) {
    const value = isoOfDay(lastDay);
    const text = `Every rate has expired, the last on ${value}. Read them all the same?`;
    findings.ask({ key: 'asOf', text, options: [{ value, label: `Yes, as of ${value}` }], assumed: value });
    day = lastDay;
  }
  // The latest start that has come, or else the earliest that has not.
  const rank = ({ validity: { first } }: Row): number => (first <= day ? Math.min(day - first, 1e6) : 2e6 + first);
  const unexpired = rows.filter(({ validity }) => validity.last >= day);
  const held = new Set(unexpired.filter(({ validity }) => validity.first <= day).map(keyOf));
  const best = new Map<string, number>();
  const offerOf = (row: Row): string => `${keyOf(row)}\n${row.validity.offeredBy}`;
  for (const row of unexpired) best.set(offerOf(row), Math.min(best.get(offerOf(row)) ?? Infinity, rank(row)));
  return rows.filter((row) => {
    const { first, last } = row.validity;
    const isRead = last >= day && rank(row) === best.get(offerOf(row)) && (first <= day || !held.has(keyOf(row)));
    const why = last < day ? 'has expired' : first > day ? 'is not yet valid' : 'has been replaced by a later one';
    if (!isRead) findings.warnOfRow(row.line, `left out, because the rate ${why}.`);
    else if (first > day) findings.warnOfRow(row.line, 'the rate is not yet valid, but was read, since no other is.');
    return isRead;
  });
}
