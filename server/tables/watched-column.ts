// Judges each value of one column: whether its rows count, and who says so.
import { cellText, meansNothing, quoted } from './cells.js';
import { type ColumnReading, NO_MEANING } from './column-reading.js';
import type { Findings } from './findings.js';
import { askAboutStatuses, askAboutVersions } from './group-questions.js';
import { FILLED, type Group, listOf, SUPERSEDED, saying, sizeOf, type Tally } from './groups.js';
import { TABLE_LIMITS } from './limits.js';
import type { Meaning, RowRules } from './meanings.js';
import type { Cell, RowFilter } from './types.js';
import { Overlap } from './versions.js';

const MOST_VALUES_JUDGED = 10_000;
/** Even a column of remarks is believed where a cell says no more than one of these. */
const UNMISTAKABLE: Meaning[] = ['empty', 'laden'];
/** No customer, commodity or ship has such a name. */
const NO_NAME = /^(?:cancel+ed|cxl|void|storniert)/i;
const MAY_BE_A_NAME = 'That was taken for a name, and its rows were counted.';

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

export class WatchedColumn {
  private readonly byCell = new Map<Cell, Tally>();
  private readonly byKey = new Map<string, Tally>();
  private readonly unlisted = newTally('', true, 'none');
  /** The current row's. */
  group = this.unlisted;
  readonly overlap: Overlap | null;

  constructor(
    readonly column: number,
    private readonly header: string,
    readonly reading: ColumnReading,
    private readonly rules: RowRules | null,
    private readonly filters: RowFilter[],
    /** Whether what counts only alone is all that the column has. */
    private readonly isAlone: boolean,
  ) {
    this.overlap = reading.role === 'version' ? new Overlap() : null;
  }

  /** The rows of bookings that have a later version. */
  get superseded(): Tally {
    return this.find(SUPERSEDED);
  }

  private judge(value: string): Tally {
    const { role, meaningOf, isBelieved: isColumnBelieved, holdsNames } = this.reading;
    const { rules, filters } = this;
    const { meanings, isSure, isSuspect, caveat } = rules ? meaningOf(value) : NO_MEANING;
    const isTelling = role === 'status' || role === 'version';
    const filter =
      filters.findLast((each) => each.value !== null && keyOf(each.value.trim()) === keyOf(value)) ??
      (value === SUPERSEDED ? undefined : filters.findLast((each) => each.value === null));
    if (filter) return newTally(value, filter.counts, 'chosen', isSure || isTelling ? meanings : []);
    if (value === SUPERSEDED) return newTally(value, false, 'known');
    if (isSuspect) return newTally(value, false, 'doubt');
    if (!rules || meanings.length === 0) return { ...newTally(value, true, 'none'), caveat };

    const isSpare = (meaning: Meaning): boolean =>
      rules[meaning] === 'ifAlone' && !this.isAlone && (role !== 'harmless' || UNMISTAKABLE.includes(meaning));
    const against = meanings.filter((meaning) => rules[meaning] === false || isSpare(meaning));
    if (against.length === 0) {
      const isUnlikely = meanings.every((meaning) => rules[meaning] === 'unlikely');
      if (isUnlikely && !this.isAlone && (role === 'status' || (isColumnBelieved && isSure)))
        return newTally(value, false, 'doubt', meanings);
      const isKnown = isSure && meanings.every((meaning) => rules[meaning] && rules[meaning] !== 'unlikely');
      const basis = isKnown
        ? 'known'
        : isSure && (role !== 'harmless' || meanings.includes('shippersOwn'))
          ? 'doubt'
          : 'none';
      return newTally(value, true, basis, isSure || isTelling ? meanings : []);
    }
    // "Empty released" is a step in the life of a laden booking.
    const isMilestone = against.every((each) => each === 'empty') && (!isSure || meanings.length > against.length);
    const isBelieved =
      isTelling || (isSure && (isColumnBelieved || role === 'other' || UNMISTAKABLE.includes(against[0])));
    if (isBelieved && !isMilestone) return newTally(value, false, 'known', meanings);
    if (holdsNames && isSure && !NO_NAME.test(value))
      return { ...newTally(value, true, 'none'), caveat: MAY_BE_A_NAME };
    return newTally(value, true, isSure || role !== 'harmless' ? 'doubt' : 'none');
  }

  private groupOf(text: string): string {
    const isChosen = (): boolean => this.filters.some(({ value }) => value !== null && keyOf(value) === keyOf(text));
    return this.reading.isTick && !meansNothing(text) && !isChosen() ? FILLED : text;
  }

  find(cell: Cell): Tally {
    const written = typeof cell === 'object' ? cellText(cell) : cell;
    const known = this.byCell.get(written);
    if (known) return known;
    const value = this.groupOf(cellText(written));
    if (this.byCell.size >= MOST_VALUES_JUDGED) {
      const mayLeaveOut = this.filters.length > 0 || this.reading.role === 'status' || this.reading.isBelieved;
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
      basis !== 'chosen' && !counts && meanings.every((meaning) => this.rules?.[meaning] !== false);
    return this.groups.some(isSpare) && !this.groups.some(({ counts }) => counts);
  }

  report(findings: Findings): Group[] {
    const { groups } = this;
    const isFew = this.byKey.size <= TABLE_LIMITS.groups;
    const [counted, leftOut] = [true, false].map((wanted) => groups.filter(({ counts }) => counts === wanted));
    if (leftOut.length > 0) {
      const rest = isFew && counted.length > 0 ? ` Counted: ${listOf(counted)}.` : '';
      findings.warn(`Left out by column ${quoted(this.header)}: ${listOf(leftOut)}.${rest}`);
    }
    for (const group of counted.filter(({ caveat }) => caveat).slice(0, TABLE_LIMITS.groups))
      findings.warn(`Column ${quoted(this.header)} ${saying(group)} (${sizeOf(group)}). ${group.caveat}`);
    const subject = { column: this.column, header: this.header, role: this.reading.role };
    if (this.rules && !(isFew && askAboutVersions(subject, counted, this.overlap?.rows ?? null, findings)))
      askAboutStatuses(subject, groups, findings);
    return groups
      .filter(({ basis, counts }) => isFew || !counts || basis === 'chosen' || basis === 'doubt')
      .slice(0, TABLE_LIMITS.groups)
      .map(({ value, rows, teu, counts, basis }) => ({ value, rows, teu, counts, basis }));
  }
}
