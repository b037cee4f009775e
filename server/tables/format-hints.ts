// What a file's other columns tell about how it writes numbers and dates, from its first rows.
import { cellText } from './cells.js';
import { type Layout, unusedColumns, valuesIn } from './fields.js';
import type { DateOrder, DecimalMark } from './types.js';
import { monthIn } from './values/month-names.js';

const MOST_COLUMNS_LOOKED_AT = 100;

const valuesOf = (layout: Layout, columns: number[]): string[] =>
  columns.slice(0, MOST_COLUMNS_LOOKED_AT).flatMap((column) => valuesIn(layout, column));

function onlyOneSeen<Hint extends string>(values: string[], signs: Record<Hint, RegExp>): Hint | null {
  const seen = (Object.keys(signs) as Hint[]).filter((hint) => values.some((text) => signs[hint].test(text)));
  return seen.length === 1 ? seen[0] : null;
}

export const markOfOtherColumns = (layout: Layout): DecimalMark | null =>
  onlyOneSeen(valuesOf(layout, unusedColumns(layout)), {
    point: /^-?\d+(?:,\d{3})*\.\d\d$/,
    comma: /^-?\d+(?:\.\d{3})*,\d\d?$/,
  });

const BEYOND_TWELVE = '(?:1[3-9]|2\\d|3[01])';

/** A column of months beside the dates tells their order too. */
function orderOfMonthColumn({ columns, sample }: Layout): DateOrder | null {
  const [date, month] = [columns.get('date'), columns.get('month')];
  if (date === undefined || month === undefined) return null;
  const fits = (part: number): boolean =>
    sample.every(({ cells }) => {
      const parts = /^(\d\d?)[-/.](\d\d?)[-/.]/.exec(cellText(cells[date]));
      return !parts || Number(parts[part]) === monthIn(cellText(cells[month]));
    });
  return fits(1) === fits(2) ? null : fits(1) ? 'mdy' : 'dmy';
}

export const orderOfOtherColumns = (layout: Layout): DateOrder | null =>
  orderOfMonthColumn(layout) ??
  onlyOneSeen([...valuesOf(layout, [...layout.header.keys()]), ...layout.titles.join(' ').split(' ')], {
    dmy: new RegExp(`^${BEYOND_TWELVE}[-/.][01]?\\d[-/.]20\\d\\d\\b`),
    mdy: new RegExp(`^[01]?\\d[-/.]${BEYOND_TWELVE}[-/.]20\\d\\d\\b`),
  });
