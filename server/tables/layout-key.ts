// What stays the same from one week's export to the next.
import { createHash } from 'node:crypto';
import { cellText } from './cells.js';
import { captionOf, type Layout } from './fields.js';
import { captionWords, wordsOf } from './headers.js';
import { isWrittenDate } from './kinds/demand-dates.js';
import { currencyIn } from './values/currencies.js';
import { unitNamedIn } from './values/units.js';

/** Of the header without its dates, and of the unit and currency that the title names. Null where there is no header. */
export function layoutKey(layout: Layout): string | null {
  const isDate = (cell: Layout['header'][number]): boolean =>
    isWrittenDate(cell) || isWrittenDate(`${cellText(cell)} 2026`);
  const titles = layout.header.filter((cell) => !isDate(cell)).map((cell) => wordsOf(cellText(cell)).join(' '));
  if (!titles.some(Boolean)) return null;
  const terms = [unitNamedIn(captionWords(layout)), currencyIn(captionOf(layout))?.name];
  return createHash('sha256')
    .update(JSON.stringify([titles, terms]))
    .digest('hex');
}
