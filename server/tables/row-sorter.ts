// Sorts a table's rows by the values of the columns that no field reads: totals each group, leaves out those that do
// not count, and asks about those that are not known.
import { cellText, columnLetter } from './cells.js';
import type { ColumnReading } from './column-reading.js';
import { readColumnRole } from './column-roles.js';
import { type Layout, unreadColumns, valuesIn } from './fields.js';
import type { Findings } from './findings.js';
import { type ColumnGroups, hashOf } from './groups.js';
import { findColumn } from './headers.js';
import { TABLE_LIMITS } from './limits.js';
import type { Meaning, RowRules } from './meanings.js';
import type { Cell, RowFilter } from './types.js';
import { looksLikeNumber } from './values/numbers.js';
import type { Amendments } from './versions.js';
import { WatchedColumn } from './watched-column.js';

const MOST_COLUMNS_WATCHED = 100;

function splitsRows(layout: Layout, column: number, { role, isBelieved, amends }: ColumnReading): boolean {
  if (role === 'status' || role === 'version' || isBelieved || amends !== undefined) return true;
  const values = [...new Set(valuesIn(layout, column))];
  const isFigures =
    values.some((text) => !/^[01]$/.test(text)) &&
    values.every((text) => looksLikeNumber(text) || /^\d+[-/.]\d/.test(text));
  return values.length <= TABLE_LIMITS.groups && !isFigures;
}

export class RowSorter {
  private readonly watched: WatchedColumn[] = [];
  private readonly unread: number[];
  private readonly comparesKeys: boolean;
  /** They tell apart two rows with the same ports and date. */
  private readonly namingColumns: number[] = [];

  /** `alone` are the columns in which an earlier pass found only what counts if alone. */
  constructor(
    private readonly layout: Layout,
    rules: RowRules | undefined,
    filters: RowFilter[],
    alone: number[],
    private readonly amendments: Amendments,
  ) {
    this.unread = unreadColumns(layout);
    const filtered = filters.map(({ column }) => findColumn(layout.header, column));
    const judged = this.unread.filter((column) => !layout.passedOver.has(column)).slice(0, MOST_COLUMNS_WATCHED);
    for (const column of new Set([...judged, ...filtered.filter((each) => each >= 0)])) {
      const own = filters.filter((_, index) => filtered[index] === column);
      const reading = readColumnRole(layout, column, rules);
      if (reading.holdsNames) this.namingColumns.push(column);
      if (own.length === 0 && !splitsRows(layout, column, reading)) continue;
      const ownRules = judged.includes(column) ? (rules ?? null) : null;
      this.watched.push(
        new WatchedColumn(column, this.headerOf(column), reading, ownRules, own, alone.includes(column)),
      );
    }
    this.comparesKeys = this.watched.some(({ reading }) => reading.role === 'other' || reading.role === 'version');
  }

  private headerOf(column: number): string {
    return cellText(this.layout.header[column]) || columnLetter(column);
  }

  /** Makes this the current row, and says whether it counts. */
  sort(cells: Cell[]): boolean {
    let counts = true;
    for (const each of this.watched) {
      const { amends } = each.reading;
      const isSuperseded = amends !== undefined && this.amendments.isSuperseded(cells, amends, each.column);
      each.group = isSuperseded ? each.superseded : each.find(cells[each.column] ?? '');
      counts &&= each.group.counts;
    }
    return counts;
  }

  /** Whether a column of the current row says so. */
  says(meaning: Meaning): boolean {
    return this.watched.some(({ group }) => group.meanings.includes(meaning));
  }

  /** Whether a column that no field reads leaves the current row out. */
  get isLeftOutByStatus(): boolean {
    return this.watched.some(({ column, group }) => !group.counts && this.unread.includes(column));
  }

  /** Adds one value of the current row to its groups. */
  tally(line: number, cells: Cell[], keyColumns: number[], counts: boolean, teu: number | null): void {
    const hash = this.comparesKeys ? hashOf(cells, keyColumns) : 0;
    for (const { group, overlap } of this.watched) {
      if (group.counts && !counts) continue;
      if (teu !== null) group.teu = (group.teu ?? 0) + teu;
      group.values++;
      if (group.lastLine === line) continue;
      group.lastLine = line;
      group.rows++;
      group.keysHash = (group.keysHash + hash) | 0;
      if (counts) overlap?.add(cells, [...keyColumns, ...this.namingColumns], group);
    }
  }

  get isWatching(): boolean {
    return this.watched.length > 0;
  }

  get columnsOfSpares(): number[] {
    return this.watched.filter((each) => each.hasOnlySpares).map(({ column }) => column);
  }

  /** The columns that no field reads, and those that have a filter. */
  report(findings: Findings): ColumnGroups[] {
    const groups = new Map(this.watched.map((each) => [each.column, each.report(findings)]));
    const isFilled = (column: number): boolean =>
      cellText(this.layout.header[column]) !== '' || valuesIn(this.layout, column).length > 0;
    return [...new Set([...this.unread.filter(isFilled), ...groups.keys()])]
      .filter((column) => isFilled(column) || groups.get(column)?.some(({ value }) => value !== ''))
      .sort((a, b) => a - b)
      .map((column) => ({
        column,
        header: this.headerOf(column),
        isUsed: !this.unread.includes(column),
        groups: groups.get(column) ?? [],
      }));
  }
}
