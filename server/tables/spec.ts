// How a kind of table tells the reader what it is made of.
import type { Columns } from './columns.js';
import type { Field, Layout } from './fields.js';
import type { Findings } from './findings.js';
import type { RowRules } from './meanings.js';

export interface Collector<Row, Result> {
  /** Reads the current row. Null leaves it out. */
  read(): Row | null;
  /** Called only where reading raised no problem. */
  keep(row: Row, line: number): void;
  /** For the total of each group of rows. */
  teuOf?(row: Row): number;
  /** Called in place of `keep` for a row that its status leaves out. */
  leaveOut?(row: Row, line: number): void;
  finish(): Result;
}

export interface TableSpec<Result> {
  fields: Field[];
  mayBeEmpty?: boolean;
  /** Which rows count, by what their unused columns say. Without it, all do. */
  counts?: RowRules;
  /** Improves on the columns guessed from the headers, by what the first rows hold. */
  refine?(layout: Layout, findings: Findings, settledByUser: ReadonlySet<string>): void;
  /** What is missing beyond the required fields. */
  lacks?(has: (field: string) => boolean): string[];
  /** Starts afresh each time: a file is read again when a late row settles how its early ones are written. */
  collect(columns: Columns): Collector<unknown, Result>;
}
