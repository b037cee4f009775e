// Sorts a table's rows by the values of the columns that no field reads: totals each group, leaves out those that do
// not count, and asks about those that are not known.
import { sum } from '../../engine/arrays.js';
import { cellText, columnLetter, countOf, figure, meansNothing, quoted } from './cells.js';
import { type ColumnReading, readColumnRole } from './column-roles.js';
import { type Layout, unreadColumns, valuesIn } from './fields.js';
import type { Findings } from './findings.js';
import { findColumn } from './headers.js';
import { TABLE_LIMITS } from './limits.js';
import { type Meaning, type RowRules, readYesOrNo } from './meanings.js';
import { isTotalWord } from './side-rows.js';
import type { Cell, RowFilter } from './types.js';
import { looksLikeNumber } from './values/numbers.js';

/** The rows that have one value in a column. */
export interface Group {
  value: string;
  /** Without those that another column leaves out. */
  rows: number;
  /** Null in a table that counts no boxes. */
  teu: number | null;
  counts: boolean;
  /** Who says so. A group that is in doubt counts until the user answers. */
  basis: 'chosen' | 'known' | 'doubt' | 'none';
}

export interface ColumnGroups {
  column: number;
  header: string;
  /** True for a column that a field reads, and that is listed for its filter. */
  isUsed: boolean;
  /** Largest first. Empty where the column holds numbers, dates or many different values. */
  groups: Group[];
}

interface Tally extends Group {
  meanings: Meaning[];
  /** More than its rows in a table with columns across. */
  values: number;
  lastLine: number;
  /** The same for two groups whose rows are about the same things. */
  keysHash: number;
}

const MOST_VALUES_JUDGED = 10_000;
const MOST_COLUMNS_WATCHED = 100;
const MOST_VALUES_NAMED = 8;
/** Even a column of remarks is believed where a cell says no more than one of these. */
const UNMISTAKABLE: Meaning[] = ['empty', 'laden'];

const keyOf = (value: string): string => value.toLowerCase().replace(/\s+/g, ' ');

const newTally = (value: string, counts: boolean, basis: Group['basis'], meanings: Meaning[] = []): Tally => ({
  value,
  rows: 0,
  teu: null,
  counts,
  basis,
  meanings,
  values: 0,
  lastLine: 0,
  keysHash: 0,
});

const sizeOf = ({ rows, teu }: Group): string => `${countOf(rows, 'row')}${teu === null ? '' : `, ${figure(teu)} TEU`}`;

function listOf(groups: Group[]): string {
  const named = groups.slice(0, MOST_VALUES_NAMED).map((group) => `${quoted(group.value)} (${sizeOf(group)})`);
  return named.join(', ') + (groups.length > named.length ? ` and ${groups.length - named.length} more` : '');
}

class WatchedColumn {
  private readonly byCell = new Map<Cell, Tally>();
  private readonly byKey = new Map<string, Tally>();
  private readonly unlisted = newTally('', true, 'none');
  /** The current row's. */
  group = this.unlisted;

  constructor(
    readonly column: number,
    private readonly header: string,
    readonly reading: ColumnReading,
    private readonly rules: RowRules | null,
    private readonly filters: RowFilter[],
    /** Whether what counts only alone is all that the column has. */
    private readonly isAlone: boolean,
  ) {}

  private judge(value: string): Tally {
    const { role, meaningOf } = this.reading;
    const { rules, filters } = this;
    const { meanings, isSure } = rules ? meaningOf(value) : { meanings: [], isSure: false };
    const isTelling = role === 'status' || role === 'version';
    const filter =
      filters.findLast((each) => each.value !== null && keyOf(each.value.trim()) === keyOf(value)) ??
      filters.findLast((each) => each.value === null);
    if (filter) return newTally(value, filter.counts, 'chosen', isSure || isTelling ? meanings : []);
    if (!rules || meanings.length === 0) return newTally(value, true, 'none');

    const isSpare = (meaning: Meaning): boolean =>
      rules[meaning] === 'ifAlone' && !this.isAlone && (role !== 'harmless' || UNMISTAKABLE.includes(meaning));
    const against = meanings.filter((meaning) => rules[meaning] === false || isSpare(meaning));
    if (against.length === 0) {
      const isKnown = isSure && meanings.every((meaning) => rules[meaning]);
      const basis = isKnown
        ? 'known'
        : isSure && (role !== 'harmless' || meanings.includes('shippersOwn'))
          ? 'doubt'
          : 'none';
      return newTally(value, true, basis, isSure || isTelling ? meanings : []);
    }
    // "Empty released" is a step in the life of a laden booking.
    const isMilestone = against.every((each) => each === 'empty') && (!isSure || meanings.length > against.length);
    const isBelieved = isTelling || (isSure && (role === 'other' || UNMISTAKABLE.includes(against[0])));
    if (isBelieved && !isMilestone) return newTally(value, false, 'known', meanings);
    return newTally(value, true, isSure || role !== 'harmless' ? 'doubt' : 'none');
  }

  find(cell: Cell): Tally {
    const written = typeof cell === 'object' ? cellText(cell) : cell;
    const known = this.byCell.get(written);
    if (known) return known;
    const value = cellText(written);
    if (this.byCell.size >= MOST_VALUES_JUDGED) {
      const mayLeaveOut = this.filters.length > 0 || this.reading.role === 'status';
      return this.byKey.get(keyOf(value)) ?? (mayLeaveOut ? this.judge(value) : this.unlisted);
    }
    const group = this.byKey.get(keyOf(value)) ?? this.judge(value);
    this.byKey.set(keyOf(value), group);
    this.byCell.set(written, group);
    return group;
  }

  private get groups(): Tally[] {
    const size = ({ rows, teu }: Group): number => teu ?? rows;
    return [...this.byKey.values()].filter(({ rows }) => rows > 0).sort((a, b) => size(b) - size(a));
  }

  get hasOnlySpares(): boolean {
    const isSpare = ({ basis, counts, meanings }: Tally): boolean =>
      basis === 'known' && !counts && meanings.every((meaning) => this.rules?.[meaning] !== false);
    return this.groups.some(isSpare) && !this.groups.some(({ counts }) => counts);
  }

  private askAboutVersions(counted: Tally[], findings: Findings): boolean {
    const { role } = this.reading;
    const isVersion =
      role === 'version' ||
      counted.some(({ meanings }) => meanings.includes('actual') || meanings.includes('estimate'));
    const isParallel = counted.every(
      ({ rows, keysHash }) => rows === counted[0].rows && keysHash === counted[0].keysHash,
    );
    const isUnknown =
      role === 'other' && counted.some(({ basis, value }) => basis === 'none' && readYesOrNo(value) === null);
    // Two bookings may well share a day and a lane.
    const mayBeChance = counted.every(({ values, teu }) => values === 1 && teu !== null);
    if (role === 'harmless' || counted.some(({ basis }) => basis === 'chosen')) return false;
    if (counted.length < 2 || !(isVersion || (isParallel && isUnknown && !mayBeChance))) return false;
    findings.ask({
      key: `only:${columnLetter(this.column)}`,
      text: `Column ${quoted(this.header)} may hold the same figures more than once: ${listOf(counted)}. Which count?`,
      options: [
        { value: '*', label: 'All of them' },
        ...counted.map(({ value }) => ({ value, label: `Only ${quoted(value)}` })),
      ],
      assumed: isVersion && isParallel ? undefined : '*',
    });
    for (const group of counted) group.basis = 'doubt';
    return true;
  }

  private askAboutStatuses(groups: Tally[], findings: Findings): void {
    const { role } = this.reading;
    const [largest, ...parts] = groups;
    const isTheirSum = parts.length > 0 && Math.abs(sum(parts.map(({ teu }) => teu ?? 0)) - (largest.teu ?? -1)) < 0.5;
    if (isTheirSum && largest.basis === 'none' && isTotalWord(largest.value)) largest.basis = 'doubt';
    const known = groups.filter(
      ({ basis, meanings }) => basis === 'known' || (basis === 'chosen' && meanings.length > 0),
    );
    const isStatus =
      role === 'status' ||
      (role === 'other' && (known.some(({ counts }) => !counts) || 2 * known.length >= groups.length));
    const unknown = groups.filter(
      ({ basis, value }) => basis === 'doubt' || (basis === 'none' && isStatus && !meansNothing(value)),
    );
    if (groups.length === 1 && unknown.length === 1) {
      findings.warn(`Column ${quoted(this.header)} says ${quoted(groups[0].value)} in every row. All were counted.`);
      return;
    }
    for (const group of unknown.slice(0, TABLE_LIMITS.groups)) {
      group.basis = 'doubt';
      findings.ask({
        key: `rows:${columnLetter(this.column)}:${group.value}`,
        text: `Do the rows count where column ${quoted(this.header)} says ${quoted(group.value)} (${sizeOf(group)})?`,
        options: [
          { value: 'count', label: 'Count them' },
          { value: 'leaveOut', label: 'Leave them out' },
        ],
        assumed: 'count',
      });
    }
    const isCode = ({ value }: Group): boolean => /\p{L}\d|\d\d/u.test(value);
    const isUnexplained =
      role === 'other' && !isStatus && groups.every(({ basis }) => basis === 'none' || basis === 'known');
    if (isUnexplained && groups.length > 1 && groups.length <= MOST_VALUES_NAMED && !groups.some(isCode)) {
      findings.warn(
        `Column ${quoted(this.header)} is not used. It splits the rows into ${listOf(groups)}. All were counted.`,
      );
    }
  }

  report(findings: Findings): Group[] {
    const { groups } = this;
    const isFew = this.byKey.size <= TABLE_LIMITS.groups;
    const [counted, leftOut] = [true, false].map((wanted) => groups.filter(({ counts }) => counts === wanted));
    if (leftOut.length > 0) {
      const rest = isFew && counted.length > 0 ? ` Counted: ${listOf(counted)}.` : '';
      findings.warn(`Left out by column ${quoted(this.header)}: ${listOf(leftOut)}.${rest}`);
    }
    if (this.rules && !(isFew && this.askAboutVersions(counted, findings))) this.askAboutStatuses(groups, findings);
    return groups
      .filter(({ basis, counts }) => isFew || !counts || basis === 'chosen' || basis === 'doubt')
      .slice(0, TABLE_LIMITS.groups)
      .map(({ value, rows, teu, counts, basis }) => ({ value, rows, teu, counts, basis }));
  }
}

function splitsRows(layout: Layout, column: number, { role }: ColumnReading): boolean {
  if (role === 'status' || role === 'version') return true;
  const values = [...new Set(valuesIn(layout, column))];
  const isFigures =
    values.some((text) => !/^[01]$/.test(text)) &&
    values.every((text) => looksLikeNumber(text) || /^\d+[-/.]\d/.test(text));
  return values.length <= TABLE_LIMITS.groups && !isFigures;
}

function hashOf(cells: Cell[], columns: number[]): number {
  let hash = 1;
  for (const column of columns) {
    const cell = cells[column] ?? '';
    const text = typeof cell === 'string' ? cell : cellText(cell);
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16_777_619);
  }
  return hash ^ (hash >>> 15);
}

export class RowSorter {
  private readonly watched: WatchedColumn[] = [];
  private readonly unread: number[];
  private readonly comparesKeys: boolean;

  /** `alone` are the columns in which an earlier pass found only what counts if alone. */
  constructor(
    private readonly layout: Layout,
    rules: RowRules | undefined,
    filters: RowFilter[],
    alone: number[],
  ) {
    this.unread = unreadColumns(layout);
    const filtered = filters.map(({ column }) => findColumn(layout.header, column));
    const judged = this.unread.filter((column) => !layout.passedOver.has(column)).slice(0, MOST_COLUMNS_WATCHED);
    for (const column of new Set([...judged, ...filtered.filter((each) => each >= 0)])) {
      const own = filters.filter((_, index) => filtered[index] === column);
      const reading = readColumnRole(layout, column);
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
      each.group = each.find(cells[each.column] ?? '');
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
    for (const { group } of this.watched) {
      if (group.counts && !counts) continue;
      if (teu !== null) group.teu = (group.teu ?? 0) + teu;
      group.values++;
      if (group.lastLine === line) continue;
      group.lastLine = line;
      group.rows++;
      group.keysHash = (group.keysHash + hash) | 0;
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
