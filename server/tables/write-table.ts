// Writes a table as CSV or XLSX, streamed, such that the reader gets it back and a spreadsheet runs none of its text.
import { Readable } from 'node:stream';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import { isoOfDay } from '../../engine/history/days.js';
import { workbookOf } from './formats/workbook-writer.js';
import type { OutputCell, OutputTable } from './types.js';

export type { OutputCell, OutputTable };

export const TABLE_FORMATS = ['csv', 'xlsx'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

const ROWS_A_PIECE = 1_000;

/** In pieces small enough that a server answers other requests in between. */
async function* piecesOf({ rows }: OutputTable): AsyncGenerator<OutputCell[][]> {
  for await (const batch of rows) {
    for (let start = 0; start < batch.length; start += ROWS_A_PIECE) {
      yield batch.slice(start, start + ROWS_A_PIECE);
      await letOthersRun();
    }
  }
}

function csvCell(cell: OutputCell): string | number | null {
  if (typeof cell !== 'string') return typeof cell === 'object' && cell ? isoOfDay(cell.day) : cell;
  return /^'*[=+\-@]|^\s+[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
}

// Where the list separator is a semicolon or a tab, Excel would start a new cell, and a formula, at an unquoted one.
const csvLines = (rows: OutputCell[][]): string =>
  stringify(
    rows.map((row) => row.map(csvCell)),
    { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
  );

async function* csvOf(table: OutputTable): AsyncGenerator<string> {
  // Excel takes a file for UTF-8 only by its byte-order mark.
  yield `\ufeff${csvLines([table.header])}`;
  for await (const rows of piecesOf(table)) yield csvLines(rows);
}

export const writeWorkbook = (sheets: OutputTable[]): Readable =>
  workbookOf(sheets.map((sheet) => ({ ...sheet, rows: piecesOf(sheet) })));

export function writeTable(table: OutputTable, format: TableFormat): Readable {
  return format === 'csv' ? Readable.from(csvOf(table), { objectMode: false }) : writeWorkbook([table]);
}
