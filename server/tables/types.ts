import type { Day } from '../../engine/history/days.js';

/** A workbook's cell that is formatted as a date. */
export interface DateCell {
  day: Day;
}

/** A text file has only text. A workbook also has numbers and dates, which need no interpreting. */
export type Cell = string | number | DateCell;

export type OutputCell = Cell | null;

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

/** What a user may settle about a file. Whatever is left out is worked out, or asked. */
export interface ReadOptions {
  sheet?: string;
  encoding?: string;
  separator?: Separator;
  /** 0 where there is no header. */
  headerRow?: number;
  /** For a field's key: its column's index from 0, header or letter; or null for none. */
  columns?: Record<string, number | string | null>;
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
  unit?: QuantityUnit;
  costPeriod?: CostPeriod;
  /** Lets a row's first empty cells repeat those above, as in a pivot table. */
  emptyCells?: 'repeat';
  /** For a workbook whose program took day for month in the dates that it converted. */
  convertedDates?: (typeof CONVERTED_DATES)[number];
}

export interface TableProblem {
  /** Null where the problem is not in one row. */
  row: number | null;
  /** From 0. Null where the problem is not in one column. */
  column: number | null;
  header: string | null;
  cause: string;
}

/** Something that the file leaves open. The option named by `key` answers it. */
export interface Question {
  key: 'sheet' | 'dateOrder' | 'decimalMark' | 'unit' | 'costPeriod' | 'emptyCells' | 'convertedDates';
  text: string;
  options: { value: string; label: string }[];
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
