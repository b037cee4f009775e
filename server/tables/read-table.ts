// The one reader of users' tables: CSV, TSV and XLSX, streamed, whatever kind of table they hold.
import { InputError, MOST_PROBLEMS_REPORTED } from '../../engine/input-error.js';
import { withAnswer } from './answers.js';
import { columnLetter, countOf, quoted } from './cells.js';
import { Columns, type Conventions } from './columns.js';
import type { Layout } from './fields.js';
import { Findings } from './findings.js';
import { LegacyEncoding } from './formats/encoding.js';
import type { ColumnGroups } from './groups.js';
import { assertFewLines, openTable } from './open-table.js';
import type { FileFormat, OpenTable } from './opened.js';
import { RowReader } from './read-rows.js';
import type { TableSpec } from './spec.js';
import { type Question, type ReadOptions, type TableProblem, type TableSource, UnreadableFile } from './types.js';
import { Amendments } from './versions.js';

export interface Reading<Result> {
  /** Null where the file could not be opened as a table. */
  format: FileFormat | null;
  layout: Layout | null;
  findings: Findings;
  rowCount: number;
  /** The columns that no field reads, and those with a filter. */
  otherColumns?: ColumnGroups[];
  /** Null where there is a problem or an open question. */
  result: Result | null;
}

const MOST_PASSES = 3;

interface Pass<Result> {
  findings: Findings;
  rowCount: number;
  otherColumns: ColumnGroups[];
  result: Result;
}

/** A pass starts again as soon as its first rows show other conventions, and once more if its last rows do. */
async function readRows<Result>(
  table: OpenTable,
  spec: TableSpec<Result>,
  options: ReadOptions,
  conventions: Conventions = { marks: {}, orders: {}, alone: [], amendments: new Amendments() },
  pass = 1,
): Promise<Pass<Result>> {
  const { separator } = table.format;
  conventions.amendments.cameLate = false;
  const columns = new Columns(table.layout, spec.fields, options, conventions, spec.counts);
  const collector = spec.collect(columns);
  const reader = new RowReader(table, columns, collector);
  await reader.readAll(() => pass === 1 && columns.settle(separator, new Findings()) !== null);
  const corrected = columns.settle(separator, columns.findings);
  if (corrected && pass < MOST_PASSES) return readRows(table, spec, options, corrected, pass + 1);
  const alone = conventions.alone.length === 0 ? columns.sorter.columnsOfSpares : [];
  if (alone.length > 0) return readRows(table, spec, options, { ...conventions, alone }, pass + 1);
  if (conventions.amendments.cameLate) return readRows(table, spec, options, conventions, pass + 1);
  const otherColumns = columns.sorter.report(columns.findings);
  return { result: collector.finish(), findings: columns.findings, rowCount: reader.kept, otherColumns };
}

/** Which version is the latest shows only after a pass, so taking it for the answer takes another. */
async function withLikelyVersions<Result>(
  table: OpenTable,
  spec: TableSpec<Result>,
  options: ReadOptions,
): Promise<Pass<Result>> {
  const first = await readRows(table, spec, options);
  const asked = first.findings.questions.find(({ key, assumed = '*' }) => key.startsWith('only:') && assumed !== '*');
  if (!options.assumes || !asked?.assumed) return first;
  const second = await withLikelyVersions(table, spec, withAnswer(options, asked.key, asked.assumed));
  second.findings.ask(asked);
  return second;
}

/** Only the layout of a file under a spec, from its first rows. Null where it cannot be opened. */
export async function peekTable(
  source: TableSource,
  spec: TableSpec<unknown>,
  options: ReadOptions,
  legacyEncodings: string[] | null = null,
): Promise<OpenTable | null> {
  try {
    return await openTable(source, spec, options, legacyEncodings);
  } catch (error) {
    if (error instanceof LegacyEncoding) return peekTable(source, spec, options, error.candidates);
    if (error instanceof UnreadableFile) return null;
    throw error;
  }
}

export async function readTable<Result>(
  source: TableSource,
  spec: TableSpec<Result>,
  options: ReadOptions = {},
  legacyEncodings: string[] | null = null,
): Promise<Reading<Result>> {
  const reading: Reading<Result> = { format: null, layout: null, findings: new Findings(), rowCount: 0, result: null };
  const { findings } = reading;
  try {
    const table = await openTable(source, spec, options, legacyEncodings);
    Object.assign(reading, { format: table.format, layout: table.layout });
    findings.add(table.findings);
    if (findings.problemCount > 0) return reading;
    if (table.format.separator) await assertFewLines(source);
    const pass = await withLikelyVersions(table, spec, options);
    findings.add(pass.findings);
    if (pass.rowCount === 0 && findings.problemCount === 0 && !spec.mayBeEmpty) {
      findings.refuse(['the table has no rows of data', ...findings.warnings].join('. ').replace(/\.$/, ''));
    }
    if (options.assumes) findings.assume();
    return {
      ...reading,
      rowCount: pass.rowCount,
      otherColumns: pass.otherColumns,
      result: findings.isClean ? pass.result : null,
    };
  } catch (error) {
    if (error instanceof LegacyEncoding) return readTable(source, spec, options, error.candidates);
    if (!(error instanceof UnreadableFile)) throw error;
    findings.refuse(error.message, { row: error.row });
    return reading;
  }
}

export function placeOf({ row, column, header }: TableProblem): string {
  const named = column === null ? '' : `column ${columnLetter(column)}${header ? ` (${quoted(header)})` : ''}`;
  return [row === null ? '' : `row ${row}`, named].filter(Boolean).join(', ');
}

/** Everything that stops a file from loading, as one error. `howToAnswer` names the caller's way to settle a question. */
export function refusalOf(name: string, findings: Findings, howToAnswer: (question: Question) => string): InputError {
  const asked = findings.openQuestions.slice(0, MOST_PROBLEMS_REPORTED - 2).map((question) => ({
    place: name,
    cause: `${question.text} ${howToAnswer(question)}`,
  }));
  const listed = findings.problems
    .slice(0, MOST_PROBLEMS_REPORTED - asked.length - 1)
    .map((problem) => ({ place: [name, placeOf(problem)].filter(Boolean).join(', '), cause: problem.cause }));
  const unlisted = findings.problemCount - listed.length;
  const rest = unlisted > 0 ? [{ place: name, cause: `and ${countOf(unlisted, 'more problem')}` }] : [];
  return new InputError([...asked, ...listed, ...rest].map((problem) => ({ path: [], ...problem })));
}
