import { pipeline } from 'node:stream/promises';
import type { Response } from 'express';
import { type OutputTable, type TableFormat, writeTable } from '../tables/write-table.js';

/** Answers a request with a table as a file to save. */
export async function sendTable(response: Response, table: OutputTable, format: TableFormat): Promise<void> {
  const name = table.name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  response.attachment(`${name || 'table'}.${format}`).set('Cache-Control', 'private, no-store');
  try {
    await pipeline(writeTable(table, format), response);
  } catch (error) {
    // A download that the user cancelled is no fault.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
}
