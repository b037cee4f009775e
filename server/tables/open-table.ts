// Works out a file's format, encoding, separator or sheet, and layout from its first rows.

import { quoted } from './cells.js';
import { evidentEncoding } from './formats/encoding.js';
import { openWorkbook, type Sheet } from './formats/workbook.js';
import { findLayout, HEAD_ROWS } from './layout.js';
import { MEGABYTE, megabytes, TABLE_LIMITS, tooManyRows } from './limits.js';
import { openText } from './open-text.js';
import type { OpenTable } from './opened.js';
import { firstBytes } from './source.js';
import type { TableSpec } from './spec.js';
import { type RawRow, type ReadOptions, type TableSource, UnreadableFile } from './types.js';

const SHEETS_TRIED = 50;
const LARGE_FILE_BYTES = 64 * MEGABYTE;

const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'an old Excel (.xls) or a password-protected workbook'],
  [/^%PDF-/, 'a PDF'],
  [/^\p{Cc}\x8b/u, 'a gzip archive'],
  [/^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table|head|meta)/i, 'a web page or XML'],
  [/^(?:\xef\xbb\xbf)?\s*(?:\{\s*"|\[\s*[{[])/, 'JSON'],
];

function assertWithin(source: TableSource, limit: number, kind: string): void {
  if (source.size <= limit) return;
  throw new UnreadableFile(`the file has ${megabytes(source.size)}, and the limit for ${kind} is ${megabytes(limit)}`);
}

/** Counting line ends is many times quicker than reading, which would find the same limit later. */
export async function assertFewLines(source: TableSource): Promise<void> {
  let lines = 0;
  for await (const chunk of source.size > LARGE_FILE_BYTES ? source.chunks() : []) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
    if (lines > TABLE_LIMITS.rows + HEAD_ROWS) throw tooManyRows();
  }
}

// Guessing what a workbook holds opens it as each kind of table in turn.
const openedWorkbooks = new WeakMap<TableSource, Sheet[]>();
const readHeads = new WeakMap<Sheet, RawRow[]>();

async function headOf(sheet: Sheet): Promise<RawRow[]> {
  const known = readHeads.get(sheet);
  if (known) return known;
  const head: RawRow[] = [];
  for await (const rows of sheet.rows()) {
    head.push(...rows);
    if (head.length >= HEAD_ROWS) break;
  }
  head.splice(HEAD_ROWS);
  readHeads.set(sheet, head);
  return head;
}

const isWorkbook = (head: Buffer): boolean => ['PK\x03\x04', 'PK\x05\x06'].includes(head.toString('latin1', 0, 4));

async function sheetsOf(source: TableSource): Promise<Sheet[]> {
  assertWithin(source, TABLE_LIMITS.workbookBytes, 'a workbook');
  const all = openedWorkbooks.get(source) ?? (await openWorkbook(await firstBytes(source, source.size)));
  openedWorkbooks.set(source, all);
  return all;
}

/** None for a text file, or for a workbook that cannot be read. */
export async function visibleSheets(source: TableSource): Promise<string[]> {
  try {
    const all = isWorkbook(await firstBytes(source, 4)) ? await sheetsOf(source) : [];
    return all.filter(({ hidden }) => !hidden).map(({ name }) => name);
  } catch (error) {
    if (error instanceof UnreadableFile) return [];
    throw error;
  }
}

async function openSheet(source: TableSource, spec: TableSpec<unknown>, options: ReadOptions): Promise<OpenTable> {
  const all = await sheetsOf(source);
  const sheets = all.map(({ name }) => name);
  const wanted = options.sheet?.trim().toLowerCase();
  const candidates = all.filter(({ name, hidden }) => (wanted ? name.trim().toLowerCase() === wanted : !hidden));
  if (candidates.length === 0) {
    const which = options.sheet ? `sheet ${quoted(options.sheet)}` : 'visible sheet';
    throw new UnreadableFile(
      `the workbook has no ${which}. Its sheets are ${sheets.slice(0, 20).map(quoted).join(', ')}`,
    );
  }
  const tables: OpenTable[] = [];
  for (const sheet of candidates.slice(0, SHEETS_TRIED)) {
    const format = { encoding: null, separator: null, sheet: sheet.name, sheets };
    tables.push({ ...findLayout(await headOf(sheet), spec, options, sheet), format, rows: sheet.rows });
  }
  const complete = tables.filter(({ isComplete, layout }) => isComplete && layout.sample.length > 0);
  if (complete.length > 1) {
    complete[0].findings.ask({
      key: 'sheet',
      text: 'Several sheets hold such a table. Which one is meant?',
      options: complete.map(({ format }) => ({ value: format.sheet ?? '', label: format.sheet ?? '' })),
    });
  }
  return complete[0] ?? tables.toSorted((a, b) => b.score - a.score)[0];
}

/** `legacyEncodings` are the encodings to choose from once the file has turned out not to be UTF-8. */
export async function openTable(
  source: TableSource,
  spec: TableSpec<unknown>,
  options: ReadOptions,
  legacyEncodings: string[] | null,
): Promise<OpenTable> {
  const head = await firstBytes(source, 4096);
  const start = head.toString('latin1');
  if (isWorkbook(head)) return openSheet(source, spec, options);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) throw new UnreadableFile(`this is ${other[1]}, which cannot be read. Save it as XLSX or CSV`);

  assertWithin(source, TABLE_LIMITS.textBytes, 'a text file');
  const known = options.encoding ?? evidentEncoding(head);
  const table = await openText(source, spec, options, known ? [known] : (legacyEncodings ?? [null]));
  if (legacyEncodings) {
    const { encoding } = table.format;
    const how =
      encoding === 'utf-8' ? 'has a few bytes that are not UTF-8' : `is not UTF-8 and was read as ${encoding}`;
    table.findings.warn(`The file ${how}. Name its encoding if letters look wrong.`);
  }
  return table;
}
