// Works out a text file's encoding and separator: those under which its header names the most.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { isBlank } from './cells.js';
import { delimitedRows, RowSplitter, unwrapped } from './formats/delimited.js';
import { decodedText } from './formats/encoding.js';
import { commonest, findLayout, HEAD_ROWS } from './layout.js';
import { TABLE_LIMITS } from './limits.js';
import type { OpenTable } from './opened.js';
import type { TableSpec } from './spec.js';
import {
  type RawRow,
  type ReadOptions,
  SEPARATORS,
  type Separator,
  type TableSource,
  UnreadableFile,
} from './types.js';

const HEAD_CHARACTERS = 256 * 1024;
/** On a tie the earlier wins, since commas and spaces also stand inside cells. */
const COMMON_SEPARATORS: Separator[] = ['tab', 'semicolon', 'pipe', 'comma'];
const LAST_RESORTS: Separator[] = ['tilde', 'caret', 'spaces', 'space'];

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

function splitHead(lines: string[], separator: Separator): { rows: RawRow[]; failure?: UnreadableFile } {
  const splitter = new RowSplitter(SEPARATORS[separator]);
  const rows: RawRow[] = [];
  try {
    for (const line of lines) if (rows.push(...splitter.push(`${line}\n`)) >= HEAD_ROWS) return { rows };
    return { rows: [...rows, ...splitter.push('', true)] };
  } catch (failure) {
    // Under the wrong separator, quotes make no sense. Under the right one, reading the whole file reports this.
    if (!(failure instanceof UnreadableFile)) throw failure;
    return { rows, failure };
  }
}

/** The share of rows that have the usual number of cells, where that is more than one. */
function evenness(rows: RawRow[]): number {
  const { value, count } = commonest(rows.map(({ cells }) => cells.length));
  return value > 1 ? count / rows.length : 0;
}

/**
 * A spreadsheet that opens a file with the wrong separator puts each row into its first column, and saves it so:
 * quoted whole, or padded with its own separator. Returns that outer separator.
 */
function wrappingSeparator(lines: string[]): Separator | undefined {
  const filled = lines.filter((line) => line.trim() !== '');
  return (['semicolon', 'comma', 'tab'] as const).find((outer) => {
    const { rows, failure } = splitHead(filled, outer);
    const isWrapped = (line: string): boolean =>
      /^"(?:[^"]|"")*"$/.test(line.slice(0, 10_000)) || line.endsWith(SEPARATORS[outer]);
    const isOneColumn = rows.every(({ cells }) => cells.slice(1).every(isBlank));
    return !failure && isOneColumn && filled.filter(isWrapped).length * 2 >= filled.length;
  });
}

export async function openText(
  source: TableSource,
  spec: TableSpec<unknown>,
  options: ReadOptions,
  encodings: (string | null)[],
): Promise<OpenTable> {
  let best: { table: OpenTable; merit: number; failure?: UnreadableFile } | undefined;
  for (const encoding of encodings) {
    const lines = await headLines(source, encoding);
    // Excel's own way to name the separator, on a line above the table.
    const declared = /^"?sep=(.)"?[,;]*$/i.exec(lines[0])?.[1];
    if (declared) lines[0] = '';
    const all = [...COMMON_SEPARATORS, ...LAST_RESORTS];
    const named = options.separator ?? all.find((name) => SEPARATORS[name] === declared);
    const outer = wrappingSeparator(lines);
    for (const separator of named ? [named] : all) {
      const { rows: split, failure } = splitHead(lines, outer ?? separator);
      const inner = (rows: RawRow[]): RawRow[] =>
        outer ? rows.map((row) => unwrapped(row, SEPARATORS[separator])) : rows;
      const head = inner(split).filter(({ cells }) => cells.length <= TABLE_LIMITS.columns);
      if (head.length === 0 && split.length > 0 && !best)
        throw new UnreadableFile(`the table has more than ${TABLE_LIMITS.columns} columns`);
      // Any title falls apart at its spaces, and may then pass for a header.
      const isSolved = best?.table.isComplete && COMMON_SEPARATORS.includes(best.table.format.separator ?? 'comma');
      if (!named && LAST_RESORTS.includes(separator) && (isSolved || evenness(head) < 0.6)) continue;
      const found = findLayout(head, spec, options);
      const merit = found.score + evenness(head) / 2 + Number(found.isComplete && evenness(head) > 0) / 4;
      if (best && merit <= best.merit) continue;
      const format = { encoding: encoding ?? 'utf-8', separator, sheet: null, sheets: [] };
      async function* rows(): AsyncGenerator<RawRow[]> {
        for await (const batch of delimitedRows(decodedText(source, encoding), SEPARATORS[outer ?? separator]))
          yield inner(batch);
      }
      best = { table: { ...found, format, rows }, merit, failure };
      await letOthersRun();
    }
  }
  if (!best) throw new UnreadableFile('the file is empty');
  if (best.failure && best.table.layout.header.length === 0) throw best.failure;
  return best.table;
}
