// The groups into which a column's values split a table's rows, and how a message names them.
import { cellText, countOf, figure, quoted } from './cells.js';
import type { Meaning } from './meanings.js';
import type { Cell } from './types.js';

/** The rows that have one value in a column. */
export interface Group {
  value: string;
  /** Without those that another column leaves out. */
  rows: number;
  /** Null in a table that counts no boxes. */
  teu: number | null;
  counts: boolean;
  /** Who says so. A group that is in doubt has the likely answer until the user gives one. */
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

export interface Tally extends Group {
  meanings: Meaning[];
  /** More than its rows in a table with columns across. */
  values: number;
  lastLine: number;
  /** The same for two groups whose rows are about the same things. */
  keysHash: number;
  caveat?: string;
}

/** The values of two groups that no cell spells out. */
export const FILLED = '(filled)';
export const SUPERSEDED = '(amended since)';

export function hashOf(cells: Cell[], columns: number[], multiplier = 16_777_619): number {
  let hash = 1;
  for (const column of columns) {
    const cell = cells[column] ?? '';
    const text = typeof cell === 'string' ? cell : cellText(cell);
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), multiplier);
  }
  return hash ^ (hash >>> 15);
}

/** What a column does in a group's rows, to follow its name in a sentence. */
export const saying = ({ value }: Group): string => (value === FILLED ? 'is filled' : `says ${quoted(value)}`);

export const MOST_VALUES_NAMED = 8;

export const sizeOf = ({ rows, teu }: Group): string =>
  `${countOf(rows, 'row')}${teu === null ? '' : `, ${figure(teu)} TEU`}`;

export function listOf(groups: Group[]): string {
  const named = groups.slice(0, MOST_VALUES_NAMED).map((group) => `${quoted(group.value)} (${sizeOf(group)})`);
  return named.join(', ') + (groups.length > named.length ? ` and ${groups.length - named.length} more` : '');
}
