import type { Day } from '../../engine/history/days.js';

/** A workbook's cell that is formatted as a date. */
export interface DateCell {
  day: Day;
  /** Since midnight, where it has a time of day. */
  minutes?: number;
}

/** A workbook's number of which more is known than its value. */
export interface NumberCell {
  value: number;
  /** What its format shows beside it, such as EUR or FFE. A duration is in days. */
  unit: string;
  /** A formula's 0, in a workbook that asks to be calculated again. */
  mayBeUncalculated?: boolean;
}

/** A text file has only text. A workbook also has numbers and dates, which need no interpreting. */
export type Cell = string | number | DateCell | NumberCell;

export type OutputCell = string | number | DateCell | null;

export interface OutputTable {
  name: string;
  header: string[];
  /** In batches. */
  rows: Iterable<OutputCell[][]> | AsyncIterable<OutputCell[][]>;
}

export interface RawRow {
  /** As an editor or a spreadsheet shows it, from 1. */
  line: number;
  cells: Cell[];
}

/** A file that can be read more than once. */
export interface TableSource {
  name: string;
  size: number;
  chunks(): AsyncIterable<Buffer>;
}

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export const SEPARATORS = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  pipe: '|',
  tilde: '~',
  caret: '^',
  spaces: '  ',
  space: ' ',
} as const;
export type Separator = keyof typeof SEPARATORS;

export const QUANTITY_UNITS = ['teu', 'ffe', 'boxes'] as const;
export type QuantityUnit = (typeof QUANTITY_UNITS)[number];

export const COST_PERIODS = ['day', 'week'] as const;
export type CostPeriod = (typeof COST_PERIODS)[number];

export const CONVERTED_DATES = ['swap', 'keep'] as const;

export const REPEATED_ROWS = ['add', 'last'] as const;

/** A column's index from 0, its header, or its letter. */
export type ColumnName = number | string;

/** The user's word on the rows that have a value in a column. It overrules what Tare makes of that value. */
export interface RowFilter {
  column: ColumnName;
  /** In any case. Null stands for every value that no other filter names. */
  value: string | null;
  counts: boolean;
}

/** What a user may settle about a file. Whatever is left out is worked out, or asked. */
export interface ReadOptions {
  sheet?: string;
  encoding?: string;
  separator?: Separator;
  /** 0 where there is no header. */
  headerRow?: number;
  /** For a field's key: its column, or null for none. */
  columns?: Record<string, ColumnName | null>;
  filters?: RowFilter[];
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
  unit?: QuantityUnit;
  costPeriod?: CostPeriod;
  /** Lets a row's first empty cells repeat those above, as in a pivot table. */
  emptyCells?: 'repeat';
  /** For a workbook whose program took day for month in the dates that it converted. */
  convertedDates?: (typeof CONVERTED_DATES)[number];
  /** For rows about the same thing that nothing tells apart. */
  repeatedRows?: (typeof REPEATED_ROWS)[number];
  /** The ISO date of a count, or of the rates that are wanted, where the rows have none. */
  asOf?: string;
  /** Goes on where a question has an assumed answer, and warns of it. */
  assumes?: boolean;
}

export interface TableProblem {
  /** Null where the problem is not in one row. */
  row: number | null;
  /** From 0. Null where the problem is not in one column. */
  column: number | null;
  header: string | null;
  cause: string;
}

/** Something that the file leaves open. `withAnswer` turns its key and one of its values into options. */
export interface Question {
  key: string;
  text: string;
  options: { value: string; label: string }[];
  /** The value that the file was read with, where that is likely enough for a program that cannot be asked. */
  assumed?: string;
}

/** A file that cannot be read as a table at all. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';
  readonly row: number | null;

  constructor(message: string, row: number | null = null) {
    super(message);
    this.row = row;
  }
}
