// What a file's other columns tell about how it writes numbers and dates, from its first rows.
import { type Layout, unusedColumns, valuesIn } from './fields.js';
import type { DateOrder, DecimalMark } from './types.js';

const MOST_COLUMNS_LOOKED_AT = 100;

function onlyOneSeen<Hint extends string>(layout: Layout, signs: Record<Hint, RegExp>): Hint | null {
  const values = unusedColumns(layout)
    .slice(0, MOST_COLUMNS_LOOKED_AT)
    .flatMap((column) => valuesIn(layout, column));
  const seen = (Object.keys(signs) as Hint[]).filter((hint) => values.some((text) => signs[hint].test(text)));
  return seen.length === 1 ? seen[0] : null;
}

export const markOfOtherColumns = (layout: Layout): DecimalMark | null =>
  onlyOneSeen(layout, { point: /^-?\d+(?:,\d{3})*\.\d\d$/, comma: /^-?\d+(?:\.\d{3})*,\d\d?$/ });

const BEYOND_TWELVE = '(?:1[3-9]|2\\d|3[01])';

export const orderOfOtherColumns = (layout: Layout): DateOrder | null =>
  onlyOneSeen(layout, {
    dmy: new RegExp(`^${BEYOND_TWELVE}[-/.][01]?\\d[-/.]20\\d\\d\\b`),
    mdy: new RegExp(`^[01]?\\d[-/.]${BEYOND_TWELVE}[-/.]20\\d\\d\\b`),
  });
