import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import { type OutputTable, type TableFormat, writeTable, writeWorkbook } from '../tables/write-table.js';

async function sendFile(response: Response, title: string, format: TableFormat, content: Readable): Promise<void> {
  const name = title.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  response.attachment(`${name || 'table'}.${format}`).set('Cache-Control', 'private, no-store');
  try {
    await pipeline(content, response);
  } catch (error) {
    // A download that the user cancelled is no fault.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
}

/** Answers a request with a table as a file to save. */
export const sendTable = (response: Response, table: OutputTable, format: TableFormat): Promise<void> =>
  sendFile(response, table.name, format, writeTable(table, format));

export const sendWorkbook = (response: Response, name: string, sheets: OutputTable[]): Promise<void> =>
  sendFile(response, name, 'xlsx', writeWorkbook(sheets));
