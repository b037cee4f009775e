// Finds when demand happened: in a date, week or month column, spread over several, or across the header.
import type { Day } from '../../../engine/history/days.js';
import { cellText, isDateCell, quoted } from '../cells.js';
import type { Columns, Reader } from '../columns.js';
import { type Field, type Layout, names, unusedColumns, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { describeColumn } from '../headers.js';
import type { Cell } from '../types.js';
import { type DateHint, readDate } from '../values/dates.js';
import { calendarCheck, spreadDate } from './date-parts.js';
import { AMOUNT_FIELDS } from './quantity-columns.js';

const NOT_A_DATE = names('per, teu, ffe, transit, free, to, mean, average, quantity, qty, demand, volume');

export const DATE_FIELDS: Field[] = [
  {
    key: 'date',
    label: 'date',
    names: names(
      'ETD, ATD, sailing date, sail date, departure date, date of departure, =date, load date, loading date, on board date, shipped on board, ' +
        'ship date, shipment date, shipping date, gate out, pickup date, =sailing, =datum, abfahrt, abfahrtsdatum, verladedatum, date de départ, ' +
        'fecha, =data, =dato, =tarih, 日期, 开船日期, 开航日期, 日付, 出港日, 날짜, 출항일, дата, BL date, B/L date, booking date, buchungsdatum, =day, =tag, =timestamp, =datetime',
    ),
    unless: NOT_A_DATE,
  },
  {
    key: 'week',
    label: 'week',
    names: names('week, =yearweek, =wk, =KW, =CW, kalenderwoche, woche, semaine, semana, settimana, =uge, 周, 週'),
    unless: NOT_A_DATE,
  },
  {
    key: 'month',
    label: 'month',
    names: names('month, =yearmonth, monat, mois, =mes, =mese, maand, 月份, =月'),
    unless: NOT_A_DATE,
  },
  {
    key: 'year',
    label: 'year',
    names: names('year, =yr, jahr, année, año, =anno, =ano, jaar, 年份, =年'),
    unless: NOT_A_DATE,
  },
];

export const isWrittenDate = (cell: Cell): boolean =>
  isDateCell(cell) ||
  (!/^[\d.,]+$/.test(cellText(cell).replace(/^\d+\.\d\d?\.\d+$|^20\d{6}$/, 'date')) &&
    readDate(cellText(cell), 'month') !== null);

/** Weeks or months across the top with no year take the title's, or else stop the table from passing for undated. */
function completeYears(layout: Layout, findings: Findings): void {
  const { header, titles } = layout;
  const withYear = (column: number, year: string): string => `${cellText(header[column])} ${year}`;
  const isYearless = (column: number): boolean =>
    /^\p{L}+\.?(?: ?\d\d?)?$/u.test(cellText(header[column])) &&
    !isWrittenDate(header[column]) &&
    isWrittenDate(withYear(column, '2026'));
  const yearless = unusedColumns(layout).filter(
    (column) => isYearless(column) && valuesIn(layout, column).every((text) => /\d|^-$/.test(text)),
  );
  if (yearless.length < 2) return;
  const years = [...new Set(titles.join(' ').match(/\b20\d\d\b/g))];
  const days = yearless
    .map((column) => readDate(withYear(column, years[0]), 'month'))
    .map((read) => (read?.kind === 'certain' ? read.day : Number.NaN));
  if (years.length === 1 && days.every((day, index) => index === 0 || day > days[index - 1])) {
    layout.header = header.map((cell, column) => (yearless.includes(column) ? withYear(column, years[0]) : cell));
    findings.warn(`The weeks or months across the top were taken to be of ${years[0]}, as the title says.`);
  } else {
    findings.refuse(
      `column ${describeColumn(header, yearless[0])} and its like have no year. Write them as 2026-W10 or Mar 2026`,
      { row: layout.headerRow },
    );
  }
}

/** The field that dates a row. The others complete it, or are checked against it. */
const datingField = (has: (field: string) => boolean, date: string): string | undefined =>
  [date, 'week', 'month'].find(has);

function dropWeekdays(layout: Layout): void {
  const { columns } = layout;
  const values = (field: string): string[] => valuesIn(layout, columns.get(field) ?? -1);
  // Beside a week or a month, "Day" may be the day of the week.
  const isWeekdays = values('date').length > 0 && values('date').every((text) => !/\d/.test(text));
  if (isWeekdays && (columns.has('week') || columns.has('month'))) columns.delete('date');
}

/** A table with dates under a header that is not known must not pass for one without dates. */
export function refineDates(layout: Layout, findings: Findings, settled: ReadonlySet<string>): void {
  const { columns, header, sample } = layout;
  const amount = AMOUNT_FIELDS.find((field) => columns.has(field));
  if (!settled.has('date') && ['week', 'month'].some((field) => settled.has(field) && columns.has(field)))
    columns.delete('date');
  dropWeekdays(layout);
  if (settled.has('month') && columns.has('month') && !settled.has('week')) columns.delete('week');
  if (['date', 'week', 'month'].some((field) => columns.has(field)) || settled.has('date')) return;

  const unused = unusedColumns(layout);
  completeYears(layout, findings);
  const across = unused.filter((column) => isWrittenDate(layout.header[column]));
  // A column of TEU beside several dates is their sum, and tells their unit.
  if (!layout.across && across.length > (amount ? 1 : 0) && !settled.has(amount ?? '')) {
    layout.across = { headerField: 'date', cellField: amount ?? 'quantity', columns: across };
    columns.delete(amount ?? '');
    return;
  }
  const found = unused.find((column) => {
    const dates = sample.filter(({ cells }) => isWrittenDate(cells[column] ?? '')).length;
    return dates > 0 && dates * 2 >= valuesIn(layout, column).length;
  });
  if (found !== undefined) {
    columns.set('date', found);
    findings.warn(`The date is read from column ${describeColumn(header, found)}, which holds dates.`);
    return;
  }
  const timed = unused.find((column) => /date|period|datum|quarter/i.test(cellText(header[column])));
  const isNumbered = valuesIn(layout, timed ?? -1).some((text) => !/^20\d\d[0-5]\d$/.test(text));
  if (timed !== undefined && /period|quarter/i.test(cellText(header[timed])) && isNumbered) {
    findings.warn(`Column ${describeColumn(header, timed)} holds no dates, so the rows have none.`);
  } else if (timed !== undefined) columns.set('date', timed);
}

/** Under a header that names neither, 2026-03 is a month, unless some such date is beyond 12. */
function hintOfDates({ layout, findings }: Columns, field: string): DateHint {
  const column = layout.columns.get(field) ?? -1;
  const values =
    layout.across?.headerField === field
      ? layout.across.columns.map((each) => cellText(layout.header[each]))
      : valuesIn(layout, column);
  if (values.some((text) => /^\p{L}+\.?[- ]\d\d$/u.test(text)) && column < 0) return 'month';
  const numbers = values.flatMap(
    (text) => /^\d{4}[-/](\d\d?)$|^(\d\d?)[-/.]\d{4}$|^20\d\d([0-5]\d)$/.exec(text)?.slice(1).join('') ?? [],
  );
  if (numbers.length === 0) return 'date';
  const hint = numbers.some((number) => Number(number) > 12) ? 'week' : 'month';
  findings.warn(
    `Dates such as ${quoted(values[0])} were read as ${hint}s. If they are not, call their column ${hint === 'week' ? 'Month' : 'Week'}.`,
  );
  return hint;
}

export interface DateRule {
  /** The key of the field of whole dates. */
  field?: string;
  required?: boolean;
  /** Takes a week or a month with no year for the last one that has begun. */
  isRecent?: boolean;
}

/** Null for a table with no dates. */
export function dateReader(
  columns: Columns,
  { field: date = 'date', required = true, isRecent }: DateRule = {},
): Reader<Day> | null {
  const field = datingField((key) => columns.has(key), date);
  if (!field) return null;
  const hint = field === 'week' || field === 'month' ? field : hintOfDates(columns, field);
  const dayOf = columns.date(field, hint, { required, cell: spreadDate(columns, field, isRecent) });
  const check = calendarCheck(columns, field);
  if (!check) return dayOf;
  return () => {
    const day = dayOf();
    return day === null ? null : check(day);
  };
}
