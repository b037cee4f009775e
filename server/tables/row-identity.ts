// Tells rows about the same thing from rows about its parts, by the columns that no field reads.
import { cellText } from './cells.js';
import type { Columns } from './columns.js';
import { mostly, unreadColumns, valuesIn } from './fields.js';
import { isValue } from './layout.js';
import type { Question, ReadOptions } from './types.js';

/** Figures by which boxes are grouped. */
const GROUPING_FIGURES = /\b(?:built|manufactur\w*|baujahr|age|dwell|grade)\b/i;

/** What else the current row says, without figures such as a row's number or a weight. */
export function restReader(columns: Columns, alsoFields: string[] = []): () => string {
  const { layout } = columns;
  const worded = unreadColumns(layout).filter(
    (column) => !mostly(valuesIn(layout, column), isValue) || GROUPING_FIGURES.test(cellText(layout.header[column])),
  );
  const others = alsoFields.map((field) => columns.cell(field));
  return () =>
    [...worded.map((column) => columns.cells[column]), ...others.map((cell) => cell())].map(cellText).join('\n');
}

/** Whether a column that no field reads says whose or which boxes a row has, so that its rows are parts of a whole. */
export const namesParts = ({ layout }: Columns): boolean =>
  unreadColumns(layout).some(
    (column) =>
      /operator|vendor|supplier|contractor|company|owner|lessor|grade|betreiber/i.test(
        cellText(layout.header[column]),
      ) && new Set(valuesIn(layout, column)).size > 1,
  );

export const addOrLast = (text: string, assumed?: ReadOptions['repeatedRows']): Question => ({
  key: 'repeatedRows',
  text: `${text} Are such rows parts that add up, or does the later replace the earlier?`,
  options: [
    { value: 'add', label: 'They add up' },
    { value: 'last', label: 'The later replaces the earlier' },
  ],
  assumed,
});
