// Finds when demand happened: in a date, week or month column, spread over several, or across the header.
import type { Day } from '../../../engine/history/days.js';
import { cellText } from '../cells.js';
import type { Columns, Reader } from '../columns.js';
import type { Findings } from '../findings.js';
import { describeColumn } from '../headers.js';
import { type Field, type Layout, names, unusedColumns, valuesIn } from '../spec.js';
import type { Cell } from '../types.js';
import { readDate } from '../values/dates.js';

const NOT_A_DATE = names('per, teu, ffe, transit, free, to, mean, average, quantity, qty, demand, volume');

export const DATE_FIELDS: Field[] = [
  {
    key: 'date',
    label: 'date',
    names: names(
      '=date, ETD, ATD, sailing date, sail date, departure date, date of departure, load date, loading date, on board date, shipped on board, ' +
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

const isWrittenDate = (cell: Cell): boolean =>
  typeof cell === 'object' ||
  (!/^[\d.,]+$/.test(cellText(cell).replace(/^\d\d?\.\d\d?\.\d+$|^20\d{6}$/, 'date')) &&
    readDate(cellText(cell), 'month') !== null);

/** A table with dates under a header that is not known must not pass for one without dates. */
export function refineDates(
  layout: Layout,
  findings: Findings,
  settled: ReadonlySet<string>,
  hasQuantity: boolean,
): void {
  const { columns, header, sample } = layout;
  if (!settled.has('date') && ['week', 'month'].some((field) => settled.has(field) && columns.has(field)))
    columns.delete('date');
  if (['date', 'week', 'month'].some((field) => columns.has(field)) || settled.has('date')) return;

  const unused = unusedColumns(layout);
  const across = unused.filter((column) => isWrittenDate(header[column]));
  if (across.length > 0 && !hasQuantity) {
    layout.across = { headerField: 'date', cellField: 'quantity', columns: across };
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
  const timed = unused.find((column) => /date|period|datum/i.test(cellText(header[column])));
  if (timed !== undefined && /period/i.test(cellText(header[timed]))) {
    findings.warn(`Column ${describeColumn(header, timed)} holds no dates, so the rows have none.`);
  } else if (timed !== undefined) columns.set('date', timed);
}

/** Null for a table with no dates. */
export function dateReader(columns: Columns): Reader<Day> | null {
  const field = ['date', 'week', 'month'].find((key) => columns.has(key));
  if (!field) return null;
  const own = columns.cell(field);
  const [year, month] = [columns.cell('year'), columns.cell('month')];
  const spread = (): Cell => {
    const text = cellText(own());
    if (field === 'week') return /^\D*\d\d?$/.test(text) ? `${cellText(year())}-W${text.replace(/\D/g, '')}` : own();
    if (field === 'month') return /^(?:\d\d?|\D+)$/.test(text) ? `${cellText(year())}-${text}` : own();
    return /^\d\d?$/.test(text) ? `${cellText(year())}-${cellText(month())}-${text}` : own();
  };
  const hint = field === 'week' || field === 'month' ? field : 'date';
  return columns.date(field, hint, { required: true, cell: columns.has('year') ? spread : own });
}
