// One pass over a table's rows.
import { cellText, countOf, isBlank, quoted } from './cells.js';
import type { Columns } from './columns.js';
import { commonest } from './layout.js';
import { TABLE_LIMITS } from './limits.js';
import type { OpenTable } from './open-table.js';
import { sideRowOf } from './side-rows.js';
import type { Collector } from './spec.js';
import { type Cell, type RawRow, UnreadableFile } from './types.js';

const SKIPPED = {
  total: 'left out as a total.',
  header: 'left out as a repeat of the header.',
  note: 'left out as a note.',
};

/** Allows for a total of numbers that were rounded for show. */
const isAbout = (stated: number, sum: number): boolean => Math.abs(stated - sum) <= 0.51 + 1e-4 * Math.abs(sum);

/**
 * An unquoted 1,250 in a comma-separated file splits in two, and its first half reads as a good number.
 * Returns a check that gives the column of the surplus cell, or -1.
 */
function overflowCheck({ layout, format }: OpenTable, numberColumns: number[]): (cells: Cell[]) => number {
  const width = layout.header.length;
  if (format.separator === null) return () => -1;
  const usualWidth = commonest(layout.sample.map(({ cells }) => cells.length)).value;
  const isSplitNumber = (cells: Cell[], column: number): boolean =>
    format.separator === 'comma' &&
    numberColumns.includes(column - 1) &&
    /^\d[\d.]*$/.test(String(cells[column] ?? '')) &&
    (layout.headerRow > 0 ? isBlank(layout.header[column]) || cells.length > Math.max(width, usualWidth) : false);
  const mayHideSplit =
    layout.headerRow > 0 && numberColumns.some((column) => column + 1 < width && isBlank(layout.header[column + 1]));
  return (cells) =>
    cells.length <= width && !mayHideSplit
      ? -1
      : cells.findIndex((cell, column) => (column >= width && !isBlank(cell)) || isSplitNumber(cells, column));
}

export class RowReader {
  /** Values kept: one a row, or one a filled cell in a table with columns across. */
  kept = 0;
  private seen = 0;
  private readonly sums = { all: 0, sinceTotal: 0 };
  private readonly findOverflow: (cells: Cell[]) => number;

  constructor(
    private readonly table: OpenTable,
    private readonly columns: Columns,
    private readonly collector: Collector<unknown, unknown>,
  ) {
    this.findOverflow = overflowCheck(table, columns.numberColumns);
  }

  async readAll(): Promise<void> {
    const { headerRow, sample, across } = this.table.layout;
    const firstLine = headerRow > 0 ? headerRow + 1 : (sample[0]?.line ?? 1);
    for await (const rows of this.table.rows()) {
      for (const row of rows) {
        if (row.line < firstLine) continue;
        this.columns.line = row.line;
        this.columns.cells = row.cells;
        if (across) this.readAcross(row, across.columns);
        else this.readValue(row);
      }
    }
  }

  private readAcross(row: RawRow, acrossColumns: number[]): void {
    for (const column of acrossColumns) {
      if (isBlank(row.cells[column])) continue;
      this.columns.acrossColumn = column;
      if (!this.readValue(row)) return;
    }
  }

  /** False where the rest of the row need not be read. */
  private readValue(row: RawRow): boolean {
    if (++this.seen > TABLE_LIMITS.rows)
      throw new UnreadableFile(`the table has more than ${countOf(TABLE_LIMITS.rows, 'row')}. Split it`);
    const { rowProblems, summed } = this.columns;
    const value = this.collector.read();
    const overflow = this.findOverflow(row.cells);
    if (rowProblems.length === 0 && overflow < 0) {
      this.sums.all += summed.value;
      this.sums.sinceTotal += summed.value;
      if (value === null) return true;
      this.collector.keep(value, row.line);
      this.kept++;
      return true;
    }
    const problems = rowProblems.splice(0);
    if (this.skipsSideRow(row)) return false;
    const { header } = this.table.layout;
    const cause =
      `${quoted(cellText(row.cells[overflow]))} stands beyond the header's columns. ` +
      'Put quotation marks around a value that holds the separator';
    for (const problem of overflow < 0 ? problems : [{ column: overflow, cause }]) {
      const place = { row: row.line, column: problem.column, header: cellText(header[problem.column]) || null };
      this.columns.findings.refuse(problem.cause, place);
    }
    return overflow < 0 && problems.every(({ column }) => column === this.columns.acrossColumn);
  }

  private skipsSideRow({ cells, line }: RawRow): boolean {
    const { findings, summed, keyColumns, numberColumns } = this.columns;
    const { header, across } = this.table.layout;
    const addsUp = isAbout(summed.value, this.sums.all) || isAbout(summed.value, this.sums.sinceTotal);
    const isBareSum =
      this.kept > 0 && keyColumns.every((column) => isBlank(cells[column])) && (addsUp || across !== null);
    const kind = sideRowOf(cells, { header, keyColumns, numberColumns }) ?? (isBareSum ? 'total' : null);
    if (kind === null) return false;
    if (kind === 'blank') return true;
    const isOff =
      kind === 'total' && !across && this.kept > 0 && summed.value > 0 && !addsUp && findings.problemCount === 0;
    findings.warnOfRow(line, isOff ? 'left out as a total, but the rows above do not add up to it.' : SKIPPED[kind]);
    if (kind === 'total') this.sums.sinceTotal = 0;
    return true;
  }
}
