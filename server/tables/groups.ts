// The groups into which a column's values split a table's rows, and how a message names them.
import { countOf, figure, quoted } from './cells.js';
import type { Meaning } from './meanings.js';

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
}

export const MOST_VALUES_NAMED = 8;

export const sizeOf = ({ rows, teu }: Group): string =>
  `${countOf(rows, 'row')}${teu === null ? '' : `, ${figure(teu)} TEU`}`;

export function listOf(groups: Group[]): string {
  const named = groups.slice(0, MOST_VALUES_NAMED).map((group) => `${quoted(group.value)} (${sizeOf(group)})`);
  return named.join(', ') + (groups.length > named.length ? ` and ${groups.length - named.length} more` : '');
}
