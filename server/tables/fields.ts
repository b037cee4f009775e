// A table's fields, and the columns in which a file has them.
import { cellText } from './cells.js';
import type { Cell, RawRow } from './types.js';

export interface Field {
  key: string;
  /** In lower case, to fit into a sentence. */
  label: string;
  required?: boolean;
  /** Headers that mean this field, best first. A name also counts inside a longer header, unless it starts with =. */
  names: string[];
  /** Words that make a longer header mean something else, as "revenue" does in "Revenue per TEU". */
  unless?: string[];
}

/** Columns whose headers are themselves values, as the destinations of a from/to matrix are. */
export interface Across {
  headerField: string;
  cellField: string;
  columns: number[];
}

export interface Layout {
  /** The header's line, or 0 where there is none. */
  headerRow: number;
  header: Cell[];
  /** The lines above the header. */
  titles: string[];
  /** The same lines, cell by cell. */
  above: RawRow[];
  /** The first rows below the header. */
  sample: RawRow[];
  /** Each field's column. */
  columns: Map<string, number>;
  /** For a field, the columns that stand in where its own cell is empty, best first. */
  fallbacks: Map<string, number[]>;
  /** Columns that were understood, and are rightly not read, as empty TEU beside laden TEU. */
  passedOver: Set<number>;
  across: Across | null;
  /** Null for a text file. */
  sheet: SheetFacts | null;
}

export interface SheetFacts {
  name: string;
  countsFrom1904: boolean;
}

export const hasField = (layout: Layout, field: string): boolean =>
  layout.columns.has(field) || layout.across?.headerField === field || layout.across?.cellField === field;

export const unusedColumns = (layout: Layout): number[] => {
  const used = new Set([...layout.columns.values(), ...[...layout.fallbacks.values()].flat()]);
  return [...layout.header.keys()].filter((column) => !used.has(column));
};

/** The unused columns that are not read across either. */
export function unreadColumns(layout: Layout): number[] {
  const across = new Set(layout.across?.columns);
  return unusedColumns(layout).filter((column) => !across.has(column));
}

/** Gives a column to a field, and takes it from any other. */
export function assignColumn({ columns }: Layout, field: string, column: number): void {
  for (const [other, taken] of columns) if (taken === column) columns.delete(other);
  columns.set(field, column);
}

export const mostly = <Item>(items: Item[], test: (item: Item) => unknown): boolean =>
  items.filter(test).length > 0.8 * items.length;

/** The filled cells of a column's first rows. */
export const valuesIn = ({ sample }: Layout, column: number): string[] =>
  sample.map(({ cells }) => cellText(cells[column])).filter(Boolean);

/** What a table says about all of its cells: its titles, and the corner of a matrix. */
export const captionOf = ({ titles, across, header }: Layout): string =>
  [...titles, across ? cellText(header[0]) : ''].join(' ').trim();

/** Writes a list of names on one line. */
export const names = (list: string): string[] => list.split(/\s*,\s*/);
