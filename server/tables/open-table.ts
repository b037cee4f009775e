// Works out a file's format, encoding, separator or sheet, and layout from its first rows.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { quoted } from './cells.js';
import { delimitedRows, RowSplitter } from './formats/delimited.js';
import { decodedText, evidentEncoding } from './formats/encoding.js';
import { openWorkbook, type Sheet } from './formats/workbook.js';
import { commonest, type FoundLayout, findLayout, HEAD_ROWS } from './layout.js';
import { megabytes, TABLE_LIMITS } from './limits.js';
import { firstBytes } from './source.js';
import type { TableSpec } from './spec.js';
import {
  type RawRow,
  type ReadOptions,
  SEPARATORS,
  type Separator,
  type TableSource,
  UnreadableFile,
} from './types.js';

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

const HEAD_CHARACTERS = 256 * 1024;
const SHEETS_TRIED = 50;
/** On a tie the earlier wins, since commas and spaces also stand inside cells. */
const SEPARATORS_TRIED: Separator[] = ['tab', 'semicolon', 'pipe', 'comma', 'space'];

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

async function headOf(sheet: Sheet): Promise<RawRow[]> {
  const head: RawRow[] = [];
  for await (const rows of sheet.rows()) {
    head.push(...rows);
    if (head.length >= HEAD_ROWS) break;
  }
  return head.slice(0, HEAD_ROWS);
}

async function openSheet(source: TableSource, spec: TableSpec<unknown>, options: ReadOptions): Promise<OpenTable> {
  assertWithin(source, TABLE_LIMITS.workbookBytes, 'a workbook');
  const all = await openWorkbook(await firstBytes(source, source.size));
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
    tables.push({ ...findLayout(await headOf(sheet), spec, options), format, rows: sheet.rows });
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

async function headLines(source: TableSource, encoding: string | null): Promise<string[]> {
  let text = '';
  for await (const piece of decodedText(source, encoding)) {
    text += piece;
    if (text.length >= HEAD_CHARACTERS) break;
  }
  if (/\0[^\0]/.test(text.slice(0, 4096))) throw new UnreadableFile('this is not a text file or an XLSX workbook');
  const lines = text.split(/\r\n?|\n/, 10 * HEAD_ROWS);
  return text.length >= HEAD_CHARACTERS && lines.length > 1 ? lines.slice(0, -1) : lines;
}

function splitHead(lines: string[], separator: Separator): RawRow[] {
  const splitter = new RowSplitter(SEPARATORS[separator]);
  const rows: RawRow[] = [];
  try {
    for (const line of lines) if (rows.push(...splitter.push(`${line}\n`)) >= HEAD_ROWS) return rows;
    rows.push(...splitter.push('', true));
  } catch (error) {
    // Under the wrong separator, quotes make no sense. Under the right one, reading the whole file reports this.
    if (!(error instanceof UnreadableFile)) throw error;
  }
  return rows;
}

/** The share of rows that have the usual number of cells, where that is more than one. */
function evenness(rows: RawRow[]): number {
  const { value, count } = commonest(rows.map(({ cells }) => cells.length));
  return value > 1 ? count / rows.length : 0;
}

async function openText(
  source: TableSource,
  spec: TableSpec<unknown>,
  options: ReadOptions,
  encodings: (string | null)[],
): Promise<OpenTable> {
  assertWithin(source, TABLE_LIMITS.textBytes, 'a text file');
  let best: { table: OpenTable; merit: number } | undefined;
  for (const encoding of encodings) {
    const lines = await headLines(source, encoding);
    // Excel's own way to name the separator, on a line above the table.
    const declared = /^"?sep=(.)"?$/i.exec(lines[0])?.[1];
    if (declared) lines[0] = '';
    const named = options.separator ?? SEPARATORS_TRIED.find((name) => SEPARATORS[name] === declared);
    for (const separator of named ? [named] : SEPARATORS_TRIED) {
      const head = splitHead(lines, separator).filter(({ cells }) => cells.length <= TABLE_LIMITS.columns);
      // Any title falls apart at its spaces, and may then pass for a header.
      if (!named && separator === 'space' && (best?.table.isComplete || evenness(head) < 0.8)) continue;
      const found = findLayout(head, spec, options);
      const merit = found.score + evenness(head) / 2;
      if (best && merit <= best.merit) continue;
      const format = { encoding: encoding ?? 'utf-8', separator, sheet: null, sheets: [] };
      const rows = (): AsyncIterable<RawRow[]> => delimitedRows(decodedText(source, encoding), SEPARATORS[separator]);
      best = { table: { ...found, format, rows }, merit };
      await letOthersRun();
    }
  }
  if (!best) throw new UnreadableFile('the file is empty');
  return best.table;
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
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return openSheet(source, spec, options);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) throw new UnreadableFile(`this is ${other[1]}, which cannot be read. Save it as XLSX or CSV`);

  const known = options.encoding ?? evidentEncoding(head);
  const table = await openText(source, spec, options, known ? [known] : (legacyEncodings ?? [null]));
  if (legacyEncodings) {
    table.findings.warn(
      `The file is not UTF-8 and was read as ${table.format.encoding}. Name its encoding if letters look wrong.`,
    );
  }
  return table;
}
