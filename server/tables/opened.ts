import type { FoundLayout } from './layout.js';
import type { RawRow, Separator } from './types.js';

export interface FileFormat {
  /** Null for a workbook. */
  encoding: string | null;
  separator: Separator | null;
  /** Null for a text file. */
  sheet: string | null;
  sheets: string[];
}

export interface OpenTable extends FoundLayout {
  format: FileFormat;
  rows(): AsyncIterable<RawRow[]>;
}
