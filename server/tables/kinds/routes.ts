// Finds a row's origin and destination: in two columns, in one, or as the row and column of a from/to matrix.
import { cellText } from '../cells.js';
import type { Columns, Reader } from '../columns.js';
import { type Field, type Layout, names, valuesIn } from '../fields.js';
import type { Findings } from '../findings.js';
import { columnsNaming, wordsOf } from '../headers.js';
import { isValue, missingField } from '../layout.js';
import { codeKey, isLocode, isUsableCode } from '../values/codes.js';
import { readDate } from '../values/dates.js';
import { FROM, TO } from './common-fields.js';
import { portReader, type Vocabulary } from './vocabulary.js';

const ROUTE: Field = {
  key: 'route',
  label: 'origin and destination in one',
  names: names(
    '=port pair, =POL POD, =origin destination, =from to, =OD pair, =OD, =lane, =route, =relation, =corridor',
  ),
};

export const ROUTE_FIELDS: Field[] = [ROUTE, { ...FROM, required: false }, { ...TO, required: false }];

const ROUTE_MARK = /\s?(?:-{1,3}>|=>|[>→–—/-]|\sto\s)\s?/i;

/** Of "POL" with names and "Origin code" with codes, the second finds the ports. And "From" may be a date. */
function preferCodes(layout: Layout, field: Field): void {
  const { columns, header } = layout;
  const holdsCodes = (column = -1): boolean => valuesIn(layout, column).some((text) => isLocode(text.replace(' ', '')));
  const isCodeColumn = (column: number): boolean =>
    /code/i.test(cellText(header[column])) && !/receipt|deliver|por\b|fpod/i.test(cellText(header[column]));
  const holdsDates = (column = -1): boolean =>
    valuesIn(layout, column).some((text) => /\D/.test(text) && readDate(text, 'date'));
  const current = columns.get(field.key);
  if (current === undefined || holdsCodes(current)) return;
  const better = columnsNaming(header, field).find((column) =>
    holdsDates(current) ? !holdsDates(column) : isCodeColumn(column) && holdsCodes(column),
  );
  if (better !== undefined) columns.set(field.key, better);
}

export function refineRoute(layout: Layout, settled: ReadonlySet<string>): void {
  const { columns } = layout;
  for (const field of [FROM, TO]) if (!settled.has(field.key)) preferCodes(layout, field);
  const isPairs = valuesIn(layout, columns.get('route') ?? -1).some((text) => text.split(ROUTE_MARK).length === 2);
  if (columns.has('from') || columns.has('to') || !isPairs) columns.delete('route');
}

export const lacksRoute = (has: (field: string) => boolean): string[] =>
  [FROM, TO].filter(({ key }) => !has(key) && !has('route')).map(missingField);

export function routeReaders(columns: Columns, vocabulary: Vocabulary): [from: Reader<string>, to: Reader<string>] {
  const route = columns.cell('route');
  const readerOf = (field: string, end: number): Reader<string> => {
    if (columns.has(field)) return portReader(columns, field, vocabulary);
    return portReader(columns, 'route', vocabulary, () => {
      const ends = cellText(route()).split(ROUTE_MARK);
      return ends.length === 2 ? ends[end] : '';
    });
  };
  return [readerOf('from', 0), readerOf('to', 1)];
}

const DESTINATION_WORDS = names('to, pod, destination, dest, discharge, nach');

/**
 * Where the header's cells are ports themselves, reads the table as a matrix of `cellField`.
 * Rows are origins unless the corner says otherwise. Returns whether it is a matrix.
 */
export function refineMatrix(layout: Layout, findings: Findings, cellField: string, vocabulary: Vocabulary): boolean {
  const { columns, header } = layout;
  if (columns.has('route') || (columns.has('from') && columns.has('to'))) return false;
  const side =
    columns.get('from') ??
    columns.get('to') ??
    [...header.keys()].find((column) => valuesIn(layout, column).length > 0);
  if (side === undefined) return false;
  const rowPorts = new Set(valuesIn(layout, side).map(codeKey));
  const holdsNumbers = (column: number): boolean => {
    const values = valuesIn(layout, column).filter((text) => text.length > 1 || /\d/.test(text));
    return values.filter(isValue).length * 2 >= values.length;
  };
  const isKnown = (column: number): boolean =>
    rowPorts.has(codeKey(cellText(header[column]))) || vocabulary.findPort(cellText(header[column])) !== undefined;
  const candidates = [...header.keys()].filter(
    (column) =>
      column !== side &&
      (column > side || isKnown(column)) &&
      isUsableCode(cellText(header[column])) &&
      (isKnown(column) || holdsNumbers(column)),
  );
  const isPort = (column: number): boolean => isKnown(column) || isLocode(cellText(header[column]));
  if (candidates.length === 0 || candidates.filter(isPort).length * 2 <= candidates.length) return false;

  const isTransposed = DESTINATION_WORDS.includes(wordsOf(cellText(header[side]))[0]);
  const [rowField, headerField] = isTransposed ? ['to', 'from'] : ['from', 'to'];
  for (const [field, column] of columns) if (column === side || candidates.includes(column)) columns.delete(field);
  columns.set(rowField, side);
  layout.across = { headerField, cellField, columns: candidates };
  findings.warn(
    `The table was read as a matrix, with ${isTransposed ? 'destinations' : 'origins'} down the side and ` +
      `${isTransposed ? 'origins' : 'destinations'} across the top. To swap them, write “${isTransposed ? 'From' : 'To'}” in its corner.`,
  );
  return true;
}
