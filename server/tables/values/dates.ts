// Dates as people and programs write them. A time of day and a zone are dropped: the date as written is the booking's.
import { type Day, dayOfParts, weekdayOf } from '../../../engine/history/days.js';
import { DAYS_FROM_1900_TO_1904, EXCEL_EPOCH } from '../formats/worksheet.js';
import type { DateOrder } from '../types.js';
import { monthOfName } from './month-names.js';
import { plainCharacters } from './numbers.js';

export type DateReading =
  | { kind: 'certain'; day: Day }
  /** All digits, such as 02/03/26: the column as a whole has to settle the order. */
  | { kind: 'ordered'; days: Record<DateOrder, Day | null>; dotted: boolean };

/** What a column's header says that it holds. 2026-10 is a week in one and a month in another. */
export type DateHint = 'date' | 'week' | 'month';

export const FIRST_YEAR = 1970;
export const LAST_YEAR = 2099;
const LONGEST_DATE = 80;

const fullYear = (digits: string): number => {
  const year = Number(digits);
  // Thai Windows counts years in the Buddhist era.
  if (year > 2540 && year < 2600) return year - 543;
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
};

function calendarDay(year: string, month: string | number, dayOfMonth: string | number): Day | null {
  const inFull = fullYear(year);
  return inFull >= FIRST_YEAR && inFull <= LAST_YEAR ? dayOfParts(inFull, Number(month), Number(dayOfMonth)) : null;
}

/** ISO 8601: week 1 holds 4 January, and a week belongs to the year of its Thursday. */
export function isoWeekDay(year: string, week: string, weekday = '1'): Day | null {
  const fourthOfJanuary = calendarDay(year, 1, 4);
  if (fourthOfJanuary === null || Number(week) < 1) return null;
  const monday = fourthOfJanuary - weekdayOf(fourthOfJanuary) + 7 * (Number(week) - 1);
  return monday + 3 <= (calendarDay(year, 12, 31) ?? 0) ? monday + Number(weekday) - 1 : null;
}

/** From 1982 on, so that a quantity or a week number in the wrong column does not pass for a date. */
function dayOfSerial(serial: number): Day | null {
  return serial >= 30_000 && serial < 73_051 ? Math.floor(serial) - EXCEL_EPOCH : null;
}

/** For a serial number in a workbook that counts from 1904. Any other text stays as it is. */
export const asSerialOf1900 = (text: string): string =>
  /^\d{5}(?:\.\d+)?$/.test(text) ? String(Number(text) + DAYS_FROM_1900_TO_1904) : text;

const WEEK = '(?:w|wk|week|cw|kw|woche|semaine|semana|sem|s)\\.?[ -]?';
const YEAR_THEN_WEEK = new RegExp(`^(\\d{4}|\\d\\d)[-/._, ]*${WEEK}(\\d\\d?)(?:-?([1-7]))?$`);
const WEEK_THEN_YEAR = new RegExp(`^${WEEK}(\\d\\d?)(?:[-/._,' ]+| of )(\\d{4}|\\d\\d)$`);
const WEEK_BEFORE_BOTH = new RegExp(`^${WEEK}(\\d{4})[-/._ ]?(\\d\\d?)$`);

function readWeekOrMonth(text: string, hint: DateHint): Day | null {
  const yearFirst = YEAR_THEN_WEEK.exec(text) ?? WEEK_BEFORE_BOTH.exec(text);
  if (yearFirst) return isoWeekDay(yearFirst[1], yearFirst[2], yearFirst[3]);
  const weekFirst = WEEK_THEN_YEAR.exec(text) ?? /^(\d\d?)\. ?(?:kw|woche) (\d{4})$/.exec(text);
  if (weekFirst) return isoWeekDay(weekFirst[2], weekFirst[1]);

  const [, year, number] =
    /^(\d{4})(?:[-/._ m]|-m)(\d\d?)$/.exec(text) ?? (hint === 'date' ? null : /^(\d{4})(\d\d)$/.exec(text)) ?? [];
  const [, numberFirst, yearLast] = /^(\d\d?)[-/._ ](\d{4})$/.exec(text) ?? [];
  if (!year && !yearLast) return null;
  if (hint === 'week') return isoWeekDay(year ?? yearLast, number ?? numberFirst);
  // Under a header that names neither, 2026-10 could be a week as well as a month.
  return hint === 'month' ? calendarDay(year ?? yearLast, number ?? numberFirst, 1) : null;
}

const TIME =
  /(?:t|[ ,_]+(?:at |um )?)(?:[ap]m |[上下]午 ?|오[전후] )?\d\d?:\d\d(?::\d\d(?:[.,:]\d+)?)?(?: ?[ap]\.?m\.?)?(?: ?(?:z|[a-z]{2,4})? ?(?:[+-]\d\d?(?::?\d\d)?)?)(?: \(.*\)|\[.*\])?(?= \d{4}$|$)/;

const withoutTime = (text: string): string =>
  text
    .replace(/(?<=\d{4}):\d\d:\d\d:\d\d(?:\.\d+)?$|(?<=\S{6})[- ]\d\d\.\d\d\.\d\d(?:[.,]\d+)?(?: [ap]m)?$/, '')
    .replace(/^(\d{1,4}[-/.] ?\d\d?[-/.] ?\d{1,4}\.?),? \D*\d\d?(?:[:.]| ?h ?)\d\d(?:[:.]\d\d)?\D*$/, '$1')
    .replace(TIME, '')
    .replace(/^(\d{8})[t ]?(?:[01]\d|2[0-3])[0-5]\d(?:[0-5]\d)?z?$/, '$1')
    .replace(/^(\d{4}-\d\d-\d\d)(?:z|[+-]\d\d:\d\d)$/, '$1')
    .replace(/(\d{4}) \d\d?\.\d\d(?:\.\d\d)?$/, '$1');

function readWithMonthName(text: string, hint: DateHint): Day | null {
  const parts = text.replace(/(\d)(?:st|nd|rd|th|er|º)(?!\p{L})/gu, '$1').match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  const numbers = parts.filter((part) => /^\d/.test(part));
  const words = parts.filter((part) => !/^\d/.test(part));
  // The last, since a weekday before it can look like a month: "mar." is Tuesday in French and Spanish.
  const month = words.map(monthOfName).findLast((found) => found !== null);
  if (!month || words.length > 5) return null;
  if (numbers.length === 1) {
    const isYear = numbers[0].length === 4 || (hint === 'month' && numbers[0].length === 2);
    return isYear ? calendarDay(numbers[0], month, 1) : null;
  }
  if (numbers.length !== 2) return null;
  const [dayOfMonth, year] = numbers[0].length === 4 ? [numbers[1], numbers[0]] : numbers;
  return year.length === 2 || year.length === 4 ? calendarDay(year, month, dayOfMonth) : null;
}

const certain = (day: Day | null): DateReading | null => (day === null ? null : { kind: 'certain', day });

function readDigits(text: string): DateReading | null {
  const yearFirst =
    /^(\d{4})[-/._ ]+(\d\d?)[-/._ ]+(\d\d?)\.?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)(?:\.0+)?$/.exec(text);
  const fromYearFirst = yearFirst && calendarDay(yearFirst[1], yearFirst[2], yearFirst[3]);
  if (fromYearFirst !== null) return certain(fromYearFirst);
  // Seconds or milliseconds since 1970, which have no zone but UTC.
  if (/^1\d{9}(?:\d{3})?$/.test(text)) return certain(Math.floor(Number(text.slice(0, 10)) / 86_400));
  if (/^\d{5}(?:[.,]\d+)?$/.test(text)) return certain(dayOfSerial(Number(text.replace(',', '.'))));
  const match =
    /^(\d\d?)([-/._ ]) ?(\d\d?)[-/._ ] ?(\d{4}|\d\d)\.?$/.exec(text) ?? /^(\d\d?)()(\d\d)(20\d\d)$/.exec(text);
  // Korean writes 25. 11. 21. year first and Croatian day first, and nothing tells them apart.
  if (!match || /^\d\d\. \d\d?\. \d\d\.$/.test(text)) return null;
  const [, first, mark, second, third] = match;
  const days = {
    dmy: calendarDay(third, second, first),
    mdy: calendarDay(third, first, second),
    ymd: first.length === 2 && third.length === 2 ? calendarDay(first, second, third) : null,
  };
  return Object.values(days).some((day) => day !== null) ? { kind: 'ordered', days, dotted: mark === '.' } : null;
}

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

/** Of "Mon 02/03/2026" only the reading that falls on a Monday is left. */
function settledByWeekday(reading: DateReading, text: string): DateReading {
  const weekday = WEEKDAYS.indexOf(text.slice(0, 3));
  if (reading.kind === 'certain' || weekday < 0) return reading;
  const fitting = Object.entries(reading.days).map(([order, day]) => [
    order,
    day !== null && weekdayOf(day) === weekday ? day : null,
  ]);
  return fitting.some(([, day]) => day !== null) ? { ...reading, days: Object.fromEntries(fitting) } : reading;
}

/** A week is read as its Monday, and a month as its first day. Null where the text is no date. */
export function readDate(written: string, hint: DateHint): DateReading | null {
  if (written.length > LONGEST_DATE) return null;
  const text = withoutTime(
    plainCharacters(written)
      .toLowerCase()
      .replace(/^(?:'|w\/[ce] )/, ''),
  )
    .replace(/^(\d{4}) ?年 ?第? ?(\d\d?) ?[周週]$/, '$1-w$2')
    .replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일].*/, '$1-$2-$3')
    .replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월]$/, '$1-$2-1');
  const withoutWeekday = text.replace(/^\p{L}{2,}\.?,? (?=\d+[-/.]\d+[-/.]\d)| \(?\p{L}{2,}\)?$/u, '');
  const reading = certain(readWeekOrMonth(text, hint) ?? readWithMonthName(text, hint)) ?? readDigits(withoutWeekday);
  if (reading) return settledByWeekday(reading, text);
  // A week is often written as its first and last day.
  const [first, last] = written.split(/ (?:[-–]|to|bis) /);
  return hint === 'week' && last ? readDate(first, 'date') : null;
}
