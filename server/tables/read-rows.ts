// One pass over a table's rows.
import { cellText, isBlank } from './cells.js';
import type { Columns } from './columns.js';
import { unusedColumns } from './fields.js';
import { TABLE_LIMITS, tooManyRows } from './limits.js';
import { type Misalignment, misalignmentCheck } from './misalignment.js';
import type { OpenTable } from './opened.js';
import { isTotalWord, looksLikeData, type SideRow, sideRowOf } from './side-rows.js';
import type { Collector } from './spec.js';
import type { Cell, RawRow } from './types.js';

const SKIPPED = {
  total: 'left out as a total.',
  header: 'left out as a repeat of the header.',
  note: 'left out as a note.',
};

const MOST_NOTES = 100;

/** Allows for a total of numbers that were rounded for show. */
const isAbout = (stated: number, sum: number): boolean => Math.abs(stated - sum) <= 0.51 + 1e-4 * Math.abs(sum);

export class RowReader {
  /** Values kept: one a row, or one a filled cell in a table with columns across. */
  kept = 0;
  private seen = 0;
  /** Rows that lack their first keys, as the rows of a pivot table do. */
  private indented = 0;
  private above: Cell[] = [];
  private readonly sums = { all: 0, sinceTotal: 0 };
  private readonly findMisalignment: (cells: Cell[]) => Misalignment | null;
  private readonly keysInOrder: number[];

  constructor(
    private readonly table: OpenTable,
    private readonly columns: Columns,
    private readonly collector: Collector<unknown, unknown>,
  ) {
    this.findMisalignment = misalignmentCheck(table, columns.numberColumns);
    this.keysInOrder = [...new Set(columns.keyColumns)].sort((a, b) => a - b);
  }

  /** `isFutile` is asked now and then, and stops the pass. */
  async readAll(isFutile: () => boolean): Promise<void> {
    const { findings } = this.columns;
    let batches = 0;
    for await (const rows of this.table.rows()) {
      this.readBatch(rows);
      if (Number.isInteger(Math.log2(++batches)) && isFutile()) return;
      if (findings.problemCount < TABLE_LIMITS.countedProblems) continue;
      findings.warn(`There are so many problems that reading stopped at row ${this.columns.line}.`);
      break;
    }
    if (this.indented < 2 || this.kept === 0) return;
    findings.ask({
      key: 'emptyCells',
      text: 'Many rows leave their first cells empty. Do empty cells repeat the cell above, as in a pivot table?',
      options: [{ value: 'repeat', label: 'Yes, they repeat the cell above' }],
    });
  }

  private readBatch(rows: RawRow[]): void {
    const { headerRow, sample, across } = this.table.layout;
    const firstLine = headerRow > 0 ? headerRow + 1 : (sample[0]?.line ?? 1);
    const repeats = this.columns.options.emptyCells === 'repeat';
    for (const row of rows) {
      if (row.line < firstLine) continue;
      if (repeats) this.fillFromAbove(row);
      this.columns.line = row.line;
      this.columns.cells = row.cells;
      if (across) this.readAcross(row, across.columns);
      else this.readValue(row);
    }
  }

  /** The key columns before the row's first filled one. None where all are empty, as in a total. */
  private leadingGaps(cells: Cell[]): number[] {
    return this.keysInOrder.slice(
      0,
      Math.max(
        0,
        this.keysInOrder.findIndex((column) => !isBlank(cells[column])),
      ),
    );
  }

  private fillFromAbove(row: RawRow): void {
    for (const column of this.leadingGaps(row.cells)) row.cells[column] = this.above[column] ?? '';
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
    if (++this.seen > TABLE_LIMITS.rows) throw tooManyRows();
    const { rowProblems, summed, sorter } = this.columns;
    const counts = sorter.sort(row.cells);
    const value = this.collector.read();
    const misalignment = this.findMisalignment(row.cells);
    if (rowProblems.length > 0 || misalignment) return this.setAside(row, misalignment, counts);
    // A subtotal may keep its date and ports, with its label in a column that is not read.
    if (summed.value > 0 && isAbout(summed.value, this.sums.sinceTotal) && this.skipsLabelledTotal(row)) return false;
    this.sums.all += summed.value;
    this.sums.sinceTotal += summed.value;
    this.above = row.cells;
    if (value === null) return true;
    if (sorter.isWatching) this.tally(row, counts, this.collector.teuOf?.(value) ?? null);
    if (counts) {
      this.collector.keep(value, row.line);
      this.kept++;
    } else if (sorter.isLeftOutByStatus) this.collector.leaveOut?.(value, row.line);
    return true;
  }

  private tally({ line, cells }: RawRow, counts: boolean, teu: number | null): void {
    this.columns.sorter.tally(line, cells, this.keysInOrder, counts, teu);
  }

  private skipsLabelledTotal({ cells, line }: RawRow): boolean {
    const isLabelled = unusedColumns(this.table.layout).some((column) => isTotalWord(cellText(cells[column])));
    if (!isLabelled || this.sums.sinceTotal === 0) return false;
    this.columns.findings.warnOfRow(line, SKIPPED.total);
    this.sums.sinceTotal = 0;
    return true;
  }

  private setAside(row: RawRow, misalignment: Misalignment | null, counts: boolean): boolean {
    const problems = this.columns.rowProblems.splice(0);
    if (this.skipsSideRow(row)) return false;
    // What is wrong with a row that does not count is of no matter.
    if (!counts && !misalignment) {
      this.tally(row, false, null);
      return true;
    }
    if (this.leadingGaps(row.cells).length > 0) this.indented++;
    const { header } = this.table.layout;
    for (const { column, cause } of misalignment ? [misalignment] : problems) {
      this.columns.findings.refuse(cause, { row: row.line, column, header: cellText(header[column]) || null });
    }
    return !misalignment && problems.every(({ column }) => column === this.columns.acrossColumn);
  }

  /** A row that names nothing, or has only a word in a language that is not known, is told by its number. */
  private kindByNumber(cells: Cell[], addsUp: boolean): SideRow | null {
    const keys = this.keysInOrder.map((column) => cellText(cells[column])).filter(Boolean);
    if (keys.length === 0 && this.columns.summed.value === 0) return 'blank';
    if (keys.length === 0) return this.kept > 0 && (addsUp || this.table.layout.across !== null) ? 'total' : null;
    const isLabel = keys.length === 1 && this.keysInOrder.length > 1 && !/\d|^\p{Lu}+$/u.test(keys[0]);
    return isLabel && addsUp && this.kept > 1 ? 'total' : null;
  }

  private skipsSideRow({ cells, line }: RawRow): boolean {
    const { findings, summed, keyColumns, numberColumns, notes } = this.columns;
    const { header, across } = this.table.layout;
    const addsUp = isAbout(summed.value, this.sums.all) || isAbout(summed.value, this.sums.sinceTotal);
    const kind = sideRowOf(cells, { header, keyColumns, numberColumns }) ?? this.kindByNumber(cells, addsUp);
    if (kind === null) return false;
    if (kind === 'blank') return true;
    // With a date and both ports it may be a booking at a depot whose name starts like a total.
    if (kind === 'total' && !addsUp && summed.field && keyColumns.length > 2 && looksLikeData(cells, keyColumns))
      return false;
    const isOff =
      kind === 'total' && !across && this.kept > 0 && summed.value > 0 && !addsUp && findings.problemCount === 0;
    findings.warnOfRow(line, isOff ? 'left out as a total, but the rows above do not add up to it.' : SKIPPED[kind]);
    if (kind === 'total') this.sums.sinceTotal = 0;
    if (kind === 'note' && notes.length < MOST_NOTES) notes.push(cells.map(cellText).join(' ').trim());
    return true;
  }
}
