// Finds the header below any titles, and what each column holds.
import { cellText, filledCount, isBlank, quoted } from './cells.js';
import {
  type Field,
  hasField,
  type Layout,
  mostly,
  type SheetFacts,
  unreadColumns,
  unusedColumns,
  valuesIn,
} from './fields.js';
import { Findings } from './findings.js';
import {
  chosenColumns,
  describeColumn,
  fieldNamed,
  type Guess,
  guessColumns,
  headerScore,
  whichColumn,
} from './headers.js';
import { TABLE_LIMITS } from './limits.js';
import { meaningsOf } from './meanings.js';
import { isTotalLabel } from './side-rows.js';
import type { TableSpec } from './spec.js';
import type { Cell, RawRow, ReadOptions } from './types.js';
import { readDate } from './values/dates.js';
import { looksLikeNumber } from './values/numbers.js';

/** The rows that are looked at before the whole file is read. */
export const HEAD_ROWS = 2 * TABLE_LIMITS.headerSearchRows;

export interface FoundLayout {
  layout: Layout;
  findings: Findings;
  /** How well the header names the table's fields. */
  score: number;
  /** Whether every field that the table needs has a column. */
  isComplete: boolean;
}

export const isValue = (cell: Cell): boolean => typeof cell !== 'string' || looksLikeNumber(cellText(cell));

/** The commonest of some numbers, and the larger on a tie. */
export function commonest(numbers: number[]): { value: number; count: number } {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  const [value, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  return { value, count };
}

/** The header's index among the rows, or the first data row's where there is no header. */
function findHeader(rows: RawRow[], fields: Field[]): { index: number; isHeader: boolean; score: number } {
  const scores = rows.slice(0, TABLE_LIMITS.headerSearchRows).map(({ cells }) => headerScore(cells, fields));
  const score = Math.max(0, ...scores);
  const best = scores.indexOf(score);
  if (score >= 1.5) return { index: best, isHeader: true, score };

  // With no names to go by, the table starts where rows reach their usual width. A matrix may lack its corner.
  const width = commonest(rows.map(({ cells }) => filledCount(cells))).value;
  const isWide = ({ cells }: RawRow): boolean => filledCount(cells) >= (isBlank(cells[0]) ? width - 1 : width);
  const first = Math.max(0, rows.findIndex(isWide));
  const index = width === 1 && score === 1 ? best : first;
  return { index, isHeader: !rows[index].cells.some(isValue), score: scores[index] ?? 0 };
}

/** "Empty" over 20DV and 40HC, then "Full" over the same two: each heading holds until the next. Null where none does. */
function spannedHeadings(upper: Cell[], lower: Cell[]): Cell[] | null {
  const names = lower.map(cellText).filter(Boolean);
  if (new Set(names).size === names.length || !upper.some((cell) => meaningsOf(cellText(cell)).length > 0)) return null;
  let heading: Cell = '';
  return lower.map((cell, column) => {
    if (!isBlank(upper[column]) || isBlank(cell)) heading = upper[column] ?? '';
    return heading;
  });
}

/** Where a header goes on in a second row, with the rest of its names or with their units. */
function twoRowHeader(rows: RawRow[], best: number, fields: Field[]): RawRow | undefined {
  const score = headerScore(rows[best].cells, fields);
  return [best, best - 1].flatMap((top) => {
    const [upper, lower, next] = [rows[top], rows[top + 1], rows[top + 2]];
    if (!upper || lower?.line !== upper.line + 1 || filledCount(upper.cells) < 2) return [];
    if ([...upper.cells, ...lower.cells].some(isValue) || !next?.cells.some(isValue)) return [];
    const spans = spannedHeadings(upper.cells, lower.cells);
    const cells = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, column) =>
      [...new Set([spans ?? upper.cells, lower.cells].map((row) => cellText(row[column])))].join(' ').trim(),
    );
    const isUnits =
      top === best &&
      [cellText(upper.cells[0]), ''].includes(cellText(lower.cells[0])) &&
      headerScore(lower.cells, fields) >= 1;
    return isUnits || (spans && headerScore(cells, fields) >= 1) || headerScore(cells, fields) > score + 0.5
      ? [{ line: lower.line, cells }]
      : [];
  })[0];
}

const emptyLayout = (): Layout => ({
  headerRow: 0,
  header: [],
  titles: [],
  above: [],
  sample: [],
  columns: new Map(),
  fallbacks: new Map(),
  passedOver: new Set(),
  across: null,
  sheet: null,
});

function splitAtHeader(rows: RawRow[], fields: Field[], headerRow?: number): { layout: Layout; score: number } {
  const { index, isHeader, score } = findHeader(rows, fields);
  const joined = isHeader ? twoRowHeader(rows, index, fields) : undefined;
  const line = headerRow ?? joined?.line ?? (isHeader ? rows[index].line : 0);
  const sample = line === 0 ? rows.slice(headerRow === 0 ? 0 : index) : rows.filter((row) => row.line > line);
  const header = [joined, ...rows].find((row) => row?.line === line)?.cells ?? sample[0]?.cells.map(() => '') ?? [];
  const above = rows.filter((row) => row.line < (line || sample[0]?.line));
  const titles = above.map(({ cells }) => cells.map(cellText).join(' '));
  return { layout: { ...emptyLayout(), headerRow: line, header, titles, above, sample }, score };
}

/** A rival that only adds a word to the field's name, as "New rate" does, may well be the one that is meant. */
function reportRivals(layout: Layout, guess: Guess, findings: Findings): void {
  const { header, columns, sample } = layout;
  const unread = new Set(unreadColumns(layout).filter((column) => !layout.passedOver.has(column)));
  for (const field of new Set(guess.rivals.map((rival) => rival.field))) {
    const used = columns.get(field.key);
    if (used === undefined || used !== guess.columns.get(field.key)) continue;
    const differs = (column: number): boolean =>
      sample.some(({ cells }) => !isBlank(cells[column]) && cellText(cells[column]) !== cellText(cells[used]));
    const holdsFigures = (column: number): boolean =>
      mostly(valuesIn(layout, column), (text) => isValue(text) || readDate(text, 'date'));
    const rivals = guess.rivals.filter(
      (rival) => rival.field === field && unread.has(rival.column) && differs(rival.column),
    );
    const doubtful = rivals.filter(
      ({ column, isTie, isExact }) => isTie || (!isExact && holdsFigures(column) && holdsFigures(used)),
    );
    if (doubtful.length > 0) {
      const assumed = doubtful.some(({ isTie }) => isTie) ? undefined : used;
      findings.ask(whichColumn(header, field, [used, ...doubtful.map(({ column }) => column)], assumed));
    }
    const isExactlyNamed = fieldNamed(cellText(header[used]), [field])?.isExact;
    for (const { column } of rivals.filter(
      (rival) => !doubtful.includes(rival) && (rival.isExact || !isExactlyNamed),
    )) {
      findings.warn(
        `The ${field.label} is read from column ${describeColumn(header, used)}, not ${describeColumn(header, column)}.`,
      );
    }
  }
}

/** Among columns across, one whose header was not understood holds data all the same. */
function reportStrays(layout: Layout, findings: Findings): void {
  const { across, header } = layout;
  if (!across) return;
  const read = new Set(across.columns);
  const isSummary = (title: string): boolean => isTotalLabel(title) || /teu|ffe|feu|av(?:era)?g|mean/i.test(title);
  for (const column of unusedColumns(layout).filter(
    (each) => each > across.columns[0] && !read.has(each) && !layout.passedOver.has(each),
  )) {
    if (isSummary(cellText(header[column])) || !valuesIn(layout, column).some(isValue)) continue;
    findings.warn(
      `Column ${describeColumn(header, column)} holds numbers, but its header is not like the others. It was left out.`,
    );
  }
}

function missingFields(layout: Layout, spec: TableSpec<unknown>): string[] {
  const has = (field: string): boolean => hasField(layout, field);
  const required = spec.fields.filter((field) => field.required && !has(field.key)).map(missingField);
  return [...required, ...(spec.lacks?.(has) ?? [])];
}

export const missingField = ({ label, names }: Field): string =>
  `${label} column (such as ${names
    .slice(0, 3)
    .map((name) => quoted(name.replace('=', '')))
    .join(', ')})`;

export function findLayout(
  head: RawRow[],
  spec: TableSpec<unknown>,
  options: ReadOptions,
  sheet: SheetFacts | null = null,
): FoundLayout {
  const findings = new Findings();
  const rows = head.filter(({ cells }) => filledCount(cells) > 0);
  if (rows.length === 0) {
    findings.refuse('the file is empty');
    return { layout: emptyLayout(), findings, score: -1, isComplete: false };
  }
  const { layout, score } = splitAtHeader(rows, spec.fields, options.headerRow);
  layout.sheet = sheet;
  if (options.headerRow && !rows.some(({ line }) => line === options.headerRow)) {
    findings.refuse(`row ${options.headerRow} is empty or too far down to be the header`);
  }
  const chosen = chosenColumns(layout.header, spec.fields, options, findings);
  const settled = new Set(Object.keys(options.columns ?? {}));
  const guess = guessColumns(layout.header, spec.fields, settled, new Set(chosen.values()));
  layout.columns = new Map([...guess.columns, ...chosen]);
  spec.refine?.(layout, findings, settled);
  reportRivals(layout, guess, findings);
  reportStrays(layout, findings);

  const missing = missingFields(layout, spec);
  const named = layout.header.map(cellText).filter(Boolean);
  const seen =
    named.length > 0 ? `The header has ${named.slice(0, 12).map(quoted).join(', ')}` : 'No header row was found';
  for (const what of missing) findings.refuse(`there is no ${what}. ${seen}`, { row: layout.headerRow || null });
  return { layout, findings, score, isComplete: missing.length === 0 };
}
