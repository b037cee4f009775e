// Splits delimited text into rows, as RFC 4180 does, but forgiving what hand-made files hold: any mix of line ends,
// spaces around a quoted cell, and a quote inside a plain cell (40" HC). General CSV parsers take several times as
// long as the COPY that an import is measured against; here a line with no quote is cut with indexOf alone.
import { TABLE_LIMITS } from '../limits.js';
import { type RawRow, UnreadableFile } from '../types.js';

const LINE_END = /\r\n?|\n/g;

interface Split {
  cells: string[];
  /** Of the row's line end, or of the text. */
  end: number;
}

function splitPlain(line: string, separator: string, usualWidth = 0): string[] {
  if (separator === ' ') return line.trim().split(/ +/);
  if (separator === '  ') return line.trim().split(/ {2,}/);
  // At its final size from the start, since a growing array reserves four times what a short row needs.
  const cells = new Array<string>(usualWidth);
  let count = 0;
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    cells[count++] = line.slice(start, end);
    start = end + 1;
  }
  cells[count++] = line.slice(start);
  if (count < usualWidth) cells.length = count;
  return cells;
}

function closingQuote(text: string, opening: number): number {
  let quote = text.indexOf('"', opening + 1);
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote;
}

/** Null where a quote is still open at the end of the text. */
function splitQuoted(text: string, start: number, separator: string, line: number): Split | null {
  const cells: string[] = [];
  const endsCell = (at: number): boolean =>
    at >= text.length || text[at] === separator || text[at] === '\n' || text[at] === '\r';
  for (let at = start; ; at++) {
    while (text[at] === ' ') at++;
    let inQuotes = '';
    if (text[at] === '"') {
      const closing = closingQuote(text, at);
      if (closing < 0) return null;
      inQuotes = text.slice(at + 1, closing).replaceAll('""', '"');
      at = closing + 1;
    }
    const restStart = at;
    while (!endsCell(at)) at++;
    const rest = text.slice(restStart, at);
    // A stray quote that the next quoted cell happens to close would swallow the rows in between.
    if (rest.trim() !== '' && /[\r\n]/.test(inQuotes)) throw unclosedQuote(line);
    cells.push(inQuotes + rest);
    if (text[at] !== separator) return { cells, end: at };
  }
}

const unclosedQuote = (line: number): UnreadableFile =>
  new UnreadableFile('a quotation mark (") opens a cell in this row and is never closed', line);

export class RowSplitter {
  private pending = '';
  private line = 1;
  private readonly separator: string;

  constructor(separator: string) {
    this.separator = separator;
  }

  /** The rows that this piece of text completes. */
  push(piece: string, isLast = false): RawRow[] {
    // Old DOS programs end a file with Ctrl-Z, and some exports pad it with zero bytes.
    const text = isLast ? withoutEndMarks(this.pending + piece) : this.pending + piece;
    const rows: RawRow[] = [];
    const next = nextFinder(text);
    let start = 0;
    while (start < text.length) {
      let end = Math.min(next.newline(start), next.carriageReturn(start));
      const hasQuote = next.quote(start) < end && this.separator.length === 1;
      const split = hasQuote ? splitQuoted(text, start, this.separator, this.line) : null;
      if (hasQuote && !split) {
        if (isLast) throw unclosedQuote(this.line);
        break;
      }
      if (split) end = split.end;
      // The next piece may go on with this row, or with the second half of its line end.
      if (!isLast && end >= text.length - 1) break;
      const row = text.slice(start, end);
      if (row !== '')
        rows.push({
          line: this.line,
          cells: split?.cells ?? splitPlain(row, this.separator, rows.at(-1)?.cells.length),
        });
      this.line += 1 + (split ? (row.match(LINE_END)?.length ?? 0) : 0);
      start = end + (text[end] === '\r' && text[end + 1] === '\n' ? 2 : 1);
    }
    this.pending = text.slice(start);
    if (this.pending.length > TABLE_LIMITS.rowCharacters) {
      const limit = TABLE_LIMITS.rowCharacters.toLocaleString('en-US');
      throw new UnreadableFile(
        `this row is longer than ${limit} characters, or a quotation mark is not closed`,
        this.line,
      );
    }
    return rows;
  }
}

function withoutEndMarks(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\x1a' || text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

/** Remembers each character's next place, so that a text without it is searched once and not once a row. */
function nextFinder(text: string): Record<'newline' | 'carriageReturn' | 'quote', (from: number) => number> {
  const finder = (character: string): ((from: number) => number) => {
    let found = -1;
    return (from) => {
      if (found < from) found = text.indexOf(character, from);
      if (found < 0) found = text.length;
      return found;
    };
  };
  return { newline: finder('\n'), carriageReturn: finder('\r'), quote: finder('"') };
}

/** A row whose first cell holds all its cells. */
export function unwrapped({ line, cells: [first, ...rest] }: RawRow, separator: string): RawRow {
  const text = String(first).replace(LINE_END, ' ');
  const cells = (text.includes('"') && splitQuoted(text, 0, separator, line)?.cells) || splitPlain(text, separator);
  return { line, cells: [...cells, ...rest.filter(Boolean)] };
}

export async function* delimitedRows(text: AsyncIterable<string>, separator: string): AsyncGenerator<RawRow[]> {
  const splitter = new RowSplitter(separator);
  for await (const piece of text) yield splitter.push(piece);
  yield splitter.push('', true);
}
