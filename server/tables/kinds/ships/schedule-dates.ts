// A schedule's cells: a date, often with no year, or an arrival and a departure, or a word such as OMIT.
import { type Day, dateOfDay, dayOfParts, isoOfDay } from '../../../../engine/history/days.js';
import { cellText, isDateCell, meansNothing } from '../../cells.js';
import type { Columns } from '../../columns.js';
import type { Cell } from '../../types.js';
import { type CallStatus, readCallStatus } from '../../values/call-statuses.js';
import { readDate } from '../../values/dates.js';
import { monthOfName } from '../../values/month-names.js';
import { readWeekday } from '../../values/weekdays.js';

/** A leap year, so that any day and month is a date in it. */
const STAND_IN_YEAR = 2028;

/** Null where the text is not a day and a month alone. */
function withStandInYear(text: string): string | null {
  const parts = text.replace(/ \d\d?:\d\d$/, '').split(/[ ,]+/);
  const isWeekday = (part: string): boolean =>
    readWeekday(part.replace(/[()]/g, '')) !== null && monthOfName(part) === null;
  const bare = parts.filter((part) => !isWeekday(part)).join(' ');
  const [, mark] = /^\d\d?([-/.])\d\d?\.?$/.exec(bare) ?? [];
  if (mark) return `${bare.replace(/\.$/, '')}${mark}${STAND_IN_YEAR}`;
  return /^(?:\d\d?(?:st|nd|rd|th)?[-/. ]*\p{L}{3,}\.?|\p{L}{3,}[-/. ]*\d\d?)$/u.test(bare)
    ? `${bare} ${STAND_IN_YEAR}`
    : null;
}

function splitCell(cell: Cell): { dates: Cell[]; status?: CallStatus } {
  if (typeof cell !== 'string') return { dates: [cell] };
  const text = cellText(cell).replace(/\s*\*+$/, '');
  if (meansNothing(text) || /^(?:tb[acdn]|x|\/)$/i.test(text)) return { dates: [] };
  const alone = /\d/.test(text) ? undefined : readCallStatus(text);
  if (alone) return { dates: [], status: alone };
  const [, rest, word] = /^(.*?\d.*?)\s+\(?(\p{L}[\p{L} /-]*)\)?$/u.exec(text) ?? [];
  const status = word ? readCallStatus(word) : undefined;
  const dates = status ? rest : text;
  const [, first, last, month] = /^(\d\d?) ?[-–/] ?(\d\d?)[ -](\p{L}{3,}.*)$/u.exec(dates) ?? [];
  if (month && Number(first) <= Number(last)) return { dates: [`${first} ${month}`, `${last} ${month}`], status };
  const pair =
    /^(\d\d?[/.]\d\d?\.?)[-–](\d\d?[/.]\d\d?\.?)$/.exec(dates)?.slice(1) ??
    dates.split(/\s+(?:[-–/]|to)\s+|\s*[\n→~]\s*/);
  return {
    dates:
      pair.length === 2 && pair.every((part) => /\d.*[-/. \p{L}]|\p{L}.*\d/u.test(part) && !/^\d\d?:\d\d$/.test(part))
        ? pair
        : [dates.replace(/\s+/g, ' ')],
    status,
  };
}

export const looksLikeCall = (cell: Cell): boolean => {
  const { dates, status } = splitCell(cell);
  const isDate = (date: Cell): boolean =>
    isDateCell(date) || readDate(withStandInYear(cellText(date)) ?? cellText(date), 'date') !== null;
  // A small number with one point is likelier an amount than a day and a month.
  return status !== undefined || (dates.length > 0 && dates.every(isDate) && !/^\d+(?:\.\d+)?$/.test(cellText(cell)));
};

/** The day with this day and month that is nearest to another. */
function nearestSuchDay(day: Day, near: Day): Day {
  const [date, year] = [dateOfDay(day), dateOfDay(near).getUTCFullYear()];
  const days = [0, 1, -1].flatMap((by) => dayOfParts(year + by, date.getUTCMonth() + 1, date.getUTCDate()) ?? []);
  return days.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0] ?? day;
}

/** The first date with no year is taken to be near today, unless a title names a year that is further off. */
function startingPoint({ layout }: Columns, today: Day): Day {
  const titles = layout.titles.join(' ');
  const year = Number(/\b20\d\d\b/.exec(titles)?.[0]);
  const isNear = [-90, 90].some((by) => dateOfDay(today + by).getUTCFullYear() === year);
  return Number.isNaN(year) || isNear ? today : (dayOfParts(year, 6, 15) ?? today);
}

export interface ScheduleCell {
  days: Day[];
  status?: CallStatus;
}

/** Makes the readers of a table's fields. A date with no year is the one nearest to the date that was read before it. */
export function scheduleReaders(
  columns: Columns,
  today: Day,
): (field: string, cell?: () => Cell) => () => ScheduleCell {
  let near = startingPoint(columns, today);
  let hasWarned = false;
  return (field, cellOf = columns.cell(field)) => {
    if (!columns.has(field)) return () => ({ days: [] });
    let current: Cell = '';
    const dayOf = columns.date(field, 'date', { cell: () => current });
    const read = (cell: Cell): Day[] => {
      const completed = typeof cell === 'string' ? withStandInYear(cell) : null;
      current = completed && readDate(completed, 'date') ? completed : cell;
      const day = dayOf();
      if (day === null) return [];
      near = current === cell ? day : nearestSuchDay(day, near);
      if (current !== cell && !hasWarned) {
        columns.findings.warn(`Dates with no year were read as following on from ${isoOfDay(near)}.`);
        hasWarned = true;
      }
      return [near];
    };
    return () => {
      const { dates, status } = splitCell(cellOf());
      return { days: dates.flatMap(read), status };
    };
  };
}
