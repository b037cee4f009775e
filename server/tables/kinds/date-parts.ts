// Dates that are spread over columns of year, month, week and day, which must agree with each other.
import { type Day, dateOfDay, dayOfParts, isoOfDay, weekdayOf } from '../../../engine/history/days.js';
import { cellText, quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { unreadColumns } from '../fields.js';
import { today } from '../today.js';
import type { Cell } from '../types.js';
import { isoWeekDay, readDate } from '../values/dates.js';
import { monthIn } from '../values/month-names.js';

const yearOf = (day: Day): number => dateOfDay(day).getUTCFullYear();
const monthOf = (day: Day): number => dateOfDay(day).getUTCMonth() + 1;
const isBareWeek = (text: string): boolean => /^\D*\d\d?$/.test(text);

/** A calendar of four, four and five weeks moves a month's ends by up to this many days. */
const FISCAL_SLACK = 7;

/** Whether any of the days from `first` to `last` lies in that month of any year. */
const touchesMonth = (first: Day, last: Day, month: number): boolean =>
  monthOf(first) === month || monthOf(last) === month;

/** Week 1 in December is the next year's, and week 53 in January the last year's, where the year is the calendar's. */
function yearOfWeek(year: number, month: number | null, week: number): number {
  if (!((month === 12 && week === 1) || (month === 1 && week >= 52))) return year;
  const other = month === 12 ? year + 1 : year - 1;
  const monday = isoWeekDay(String(other), String(week));
  return monday !== null && touchesMonth(monday, monday + 6, month) ? other : year;
}

function lastYearWith(dayIn: (year: number) => Day | null): number {
  const year = yearOf(today());
  return [year + 1, year, year - 1].find((each) => (dayIn(each) ?? Infinity) <= today() + 7) ?? year;
}

/** The cell of the field that dates a row, completed by the other columns. */
export function spreadDate(columns: Columns, field: string, isRecent = false): () => Cell {
  const own = columns.cell(field);
  const [yearCell, monthCell] = [columns.cell('year'), columns.cell('month')];
  if (!columns.has('year') && !isRecent && !(field === 'week' && columns.has('month'))) return own;
  return () => {
    const [text, monthText] = [cellText(own()), cellText(monthCell())];
    const year = cellText(yearCell()) || (field === 'month' ? undefined : /20\d\d/.exec(monthText)?.[0]);
    if (field === 'week') {
      if (!isBareWeek(text) || (!year && !isRecent)) return own();
      const week = text.replace(/\D/g, '');
      if (!year) return `${lastYearWith((each) => isoWeekDay(String(each), week))}-W${week}`;
      const inFull = /^\d\d$/.test(year) ? 2000 + Number(year) : Number(year);
      return `${Number.isNaN(inFull) ? year : yearOfWeek(inFull, monthIn(monthText), Number(week))}-W${week}`;
    }
    if (field !== 'month') return year && /^\d\d?$/.test(text) ? `${year}-${monthText}-${text}` : own();
    if (!/^(?:\d\d?|\D+)$/.test(text) || (!year && !isRecent)) return own();
    return `${year ?? lastYearWith((each) => dayOfParts(each, monthIn(text) ?? 0, 1))}-${text}`;
  };
}

/** Null where no other column speaks of the date. A week that lies outside its month is refused, since it dates the row. */
export function calendarCheck(columns: Columns, field: string): ((day: Day) => Day | null) | null {
  const { layout } = columns;
  const quarter = unreadColumns(layout).find((column) =>
    /^(?:quarter|qtr|quartal|trimestre)$/i.test(cellText(layout.header[column])),
  );
  const others = (field === 'month' ? ['year'] : ['week', 'month', 'year']).flatMap((key) => {
    const column = layout.columns.get(key);
    return key === field || column === undefined ? [] : [{ key, column }];
  });
  if (quarter !== undefined && field === 'week') others.push({ key: 'quarter', column: quarter });
  if (others.length === 0) return null;
  const span = field === 'week' ? 6 : 0;

  function agrees(key: string, text: string, day: Day): boolean {
    const [first, last] = [day - FISCAL_SLACK, day + span + FISCAL_SLACK];
    if (key === 'year') return !/^20\d\d$/.test(text) || [yearOf(first), yearOf(last)].includes(Number(text));
    if (key === 'month') return monthIn(text) === null || touchesMonth(first, last, monthIn(text) ?? 0);
    if (key === 'quarter')
      return (
        [first, last].some((each) => new RegExp(`(?<!\\d)${Math.ceil(monthOf(each) / 3)}(?!\\d)`).test(text)) ||
        text === ''
      );
    const monday = day - weekdayOf(day);
    const stated = isBareWeek(text)
      ? [yearOf(first), yearOf(last)].map((year) => isoWeekDay(String(year), text.replace(/\D/g, '')))
      : [readDate(text, 'week')].flatMap((read) => (read?.kind === 'certain' ? [read.day] : []));
    // Weeks that start on Sunday, or are counted from 1 January, may be one off.
    return stated.length === 0 || stated.some((each) => each !== null && Math.abs(each - monday) <= 7);
  }

  const checks = others.map(({ key, column }) => ({
    key,
    cell: (): Cell => columns.cells[column] ?? '',
    agreed: new Map<Day, Cell>(),
  }));
  return (day) => {
    for (const { key, cell, agreed } of checks) {
      if (agreed.get(day) === cell()) continue;
      if (agrees(key, cellText(cell()), day)) agreed.set(day, cell());
      else if (field === 'week') {
        const cause = `this week starts on ${isoOfDay(day)}, which is not in the ${key} ${quoted(cellText(cell()))}`;
        return columns.refuse(
          'week',
          `${cause}. Number the weeks through the year, not through each ${key === 'quarter' ? key : 'month'}, or give dates`,
        );
      } else {
        const [own, other] = [field, key].map((each) => quoted(columns.header(each)));
        columns.findings.warnOfRow(
          columns.line,
          `the ${key} in column ${other} is not that of the date in column ${own}. The date was read.`,
        );
      }
    }
    return day;
  };
}
