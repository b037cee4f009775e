// What it takes to import one kind of table.
import type { CostTable, CountTiming, DataTable, DemandOverlap } from '../db/client.js';
import type { HistoryLoad } from '../demand/load-history.js';
import type { PendingEntry } from '../inventory/entries.js';
import type { ChangeSet } from '../network/change-set.js';
import type { Vocabulary } from '../tables/kinds/vocabulary.js';
import type { Reading } from '../tables/read-table.js';
import type { TableSpec } from '../tables/spec.js';
import type { TableSource } from '../tables/types.js';

export interface ImportSetting {
  changeSet: ChangeSet;
  vocabulary: Vocabulary;
  costTable: CostTable | null;
  overlap: DemandOverlap;
  /** Removes the table's rows that the file does not have. */
  replaceAll: boolean;
  /** Of a stock file. Without it, the rule on a count's own day decides. */
  countTiming?: CountTiming | null;
  /** Reads a demand file's transit times too. */
  voyageTimes: boolean;
}

export interface Applied {
  /** A demand file is history or weekly means, by whether it has dates. */
  table: DataTable;
  load?: HistoryLoad | null;
  entry?: PendingEntry;
  /** The table's columns that the file does not have. */
  absentColumns?: string[];
  /** The file's line for the row and item in one of the change set's problems, or 0 where it has no lines. */
  lineOf(index: number, item?: number): number;
  /** The first rows as they were understood, under a header. */
  shown: (string | number | null | undefined)[][];
  totalTeu?: number;
}

export interface Importer<Result = unknown> {
  spec: TableSpec<Result>;
  /** Reads a file that is no table. Null where it is not of that form. */
  readDocument?(source: TableSource): Promise<Reading<Result> | null>;
  /** Puts what was read into the change set. `title` is the sheet's name, or else the file's. */
  apply(result: Result, title: string): Promise<Applied>;
}

export const ROWS_SHOWN = 20;

export function vocabularyOf(changeSet: ChangeSet): Vocabulary {
  return {
    findPort: (text) => changeSet.portIndex.find(text)?.code,
    findEquipment: (text) => changeSet.equipmentIndex.describe(text),
  };
}

/** The first rows under a header. `titles` names the fields to show. */
export function shownRows<Row>(rows: Row[], titles: Partial<Record<keyof Row, string>>): Applied['shown'] {
  const fields = Object.keys(titles) as (keyof Row)[];
  const cellOf = (value: unknown): string | number | null | undefined =>
    Array.isArray(value) ? value.join(', ') : (value as string | number | null | undefined);
  return [
    Object.values(titles) as string[],
    ...rows.slice(0, ROWS_SHOWN).map((row) => fields.map((field) => cellOf(row[field]))),
  ];
}

/** For a table whose rows went into the change set one for one. */
export function appliedRows<Row extends { line: number }>(
  table: DataTable,
  rows: Row[],
  titles: Partial<Record<keyof Row, string>>,
): Applied {
  const fields = Object.keys(titles) as (keyof Row)[];
  return {
    table,
    absentColumns: fields.filter((field) => rows.every((row) => row[field] === undefined)).map(String),
    lineOf: (index) => rows[index].line,
    shown: shownRows(rows, titles),
  };
}
