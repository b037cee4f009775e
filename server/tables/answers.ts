// Turns the answer to a question into the options that a file is read with.
import { z } from 'zod';
import { dayOfIso, isoOfDay } from '../../engine/history/days.js';
import { oneOf } from '../../engine/scenario/fields.js';
import { quoted } from './cells.js';
import {
  CONVERTED_DATES,
  COST_PERIODS,
  DATE_ORDERS,
  DECIMAL_MARKS,
  QUANTITY_UNITS,
  REPEATED_ROWS,
  type ReadOptions,
  type RowFilter,
  SEPARATORS,
  type Separator,
} from './types.js';
import { FIRST_YEAR, LAST_YEAR } from './values/dates.js';

function isIsoDate(text: string): boolean {
  const [day, year] = [dayOfIso(text), Number(text.slice(0, 4))];
  return year >= FIRST_YEAR && year <= LAST_YEAR && !Number.isNaN(day) && isoOfDay(day) === text;
}

/** The answers that each set the option of their name. */
export const PLAIN_ANSWERS = {
  sheet: z.string().max(200),
  encoding: z.string().max(40),
  separator: oneOf(Object.keys(SEPARATORS) as [Separator]),
  dateOrder: oneOf(DATE_ORDERS),
  decimalMark: oneOf(DECIMAL_MARKS),
  unit: oneOf(QUANTITY_UNITS),
  costPeriod: oneOf(COST_PERIODS),
  emptyCells: oneOf(['repeat']),
  convertedDates: oneOf(CONVERTED_DATES),
  repeatedRows: oneOf(REPEATED_ROWS),
  asOf: z.string().refine(isIsoDate, 'must be a date like 2026-03-02'),
};

export class BadAnswer extends Error {
  constructor(
    readonly part: 'key' | 'value',
    message: string,
  ) {
    super(message);
  }
}

const indexOfLetters = (letters: string): number =>
  [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;

/** "only:C" is answered with a value of column C, or * for all. */
export const onlyFilters = (column: RowFilter['column'], value: string): RowFilter[] =>
  value === '*'
    ? [{ column, value: null, counts: true }]
    : [
        { column, value, counts: true },
        { column, value: null, counts: false },
      ];

/**
 * Besides the plain keys there are "rows:C:Pending" for the rows with a value in a column, "only:C", and "column:teu",
 * whose answer is a column's letter, "none", or "boxes=E" where the column is another field's. Throws BadAnswer.
 */
export function withAnswer(options: ReadOptions, key: string, value: string): ReadOptions {
  const refuse = (cause: string): never => {
    throw new BadAnswer('value', `The answer to ${Object.hasOwn(PLAIN_ANSWERS, key) ? key : quoted(key)} ${cause}.`);
  };
  const filtered = (...added: RowFilter[]): ReadOptions => ({
    ...options,
    filters: [...(options.filters ?? []), ...added],
  });
  if (Object.hasOwn(PLAIN_ANSWERS, key)) {
    const issue = PLAIN_ANSWERS[key as keyof typeof PLAIN_ANSWERS].safeParse(value).error?.issues[0];
    return issue ? refuse(issue.message) : { ...options, [key]: value };
  }
  const [, only] = /^only:([A-Z]{1,3})$/.exec(key) ?? [];
  if (only) return filtered(...onlyFilters(indexOfLetters(only), value));
  const [, letters, text] = /^rows:([A-Z]{1,3}):(.*)$/s.exec(key) ?? [];
  if (letters) {
    if (value !== 'count' && value !== 'leaveOut') refuse('must be "count" or "leaveOut"');
    return filtered({ column: indexOfLetters(letters), value: text, counts: value === 'count' });
  }
  const [, asked] = /^column:(\w{1,40})$/.exec(key) ?? [];
  if (!asked) throw new BadAnswer('key', `There is no question ${quoted(key)}.`);
  const [, field = asked, column] =
    /^(?:(\w{1,40})=)?([A-Z]{1,3}|none)$/.exec(value) ?? refuse('must be one of its options');
  return { ...options, columns: { ...options.columns, [field]: column === 'none' ? null : indexOfLetters(column) } };
}
