import { dayOfIso } from '../../../engine/history/days.js';
import { cellText } from '../cells.js';
import { TABLE_LIMITS } from '../limits.js';
import { type Cell, type RawRow, UnreadableFile } from '../types.js';
import { looksLikeNumber } from '../values/numbers.js';
import type { XmlVisitor, ZippedXml } from './zipped-xml.js';

export interface CellLookups {
  sharedTexts: string[];
  dateStyles: boolean[];
  countsFrom1904: boolean;
}

/** Excel's serial number of 1970-01-01. */
export const EXCEL_EPOCH = 25_569;
const DAYS_FROM_1900_TO_1904 = 1_462;
const LAST_SERIAL = 2_958_465;
/** A formula can leave midnight a hair short of the whole number. */
const HALF_A_SECOND = 0.5 / 86_400;

/** A workbook writes a character that XML cannot hold as _x000D_. */
export const unescapeText = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([0-9a-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    : text;

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + ((reference.charCodeAt(at) - 64) % 32);
  return column - 1;
}

function cellOf(value: string, { t: type, s: style }: Record<string, string>, lookups: CellLookups): Cell {
  if (type === 's') return lookups.sharedTexts[Number(value)] ?? '#REF!';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type === 'd') {
    const day = dayOfIso(value.slice(0, 10));
    return Number.isNaN(day) ? value : { day };
  }
  if (type !== undefined && type !== 'n') return unescapeText(value);
  const number = Number(value);
  if (!Number.isFinite(number)) return value;
  if (!lookups.dateStyles[Number(style ?? 0)] || number < 0 || number > LAST_SERIAL) return number;
  return {
    day: Math.floor(number + HALF_A_SECOND) - EXCEL_EPOCH + (lookups.countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0),
  };
}

function rowVisitor(lookups: CellLookups, rows: RawRow[]): XmlVisitor {
  let row: RawRow = { line: 0, cells: [] };
  let column = -1;
  let cell: Record<string, string> = {};
  let value = '';
  let inValue = false;
  let inPronunciation = false;
  let hasFormula = false;

  function closeCell(): void {
    // A formula that no spreadsheet has calculated yet must not pass for an empty cell.
    const isUncalculated = value === '' && hasFormula && cell.t !== 'str';
    if (value === '' && !isUncalculated) return;
    if (column >= TABLE_LIMITS.columns) {
      throw new UnreadableFile(`the sheet has more than ${TABLE_LIMITS.columns} columns`, row.line);
    }
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = isUncalculated ? '#UNCALCULATED!' : cellOf(value, cell, lookups);
  }

  return {
    open(name, attributes) {
      inValue = (name === 'v' || name === 't') && !inPronunciation;
      if (name === 'c') {
        cell = attributes;
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        value = '';
        hasFormula = false;
      } else if (name === 'row') {
        row = { line: Number(attributes.r) || row.line + 1, cells: [] };
        column = -1;
      } else if (name === 'f') hasFormula = true;
      else if (name === 'rPh') inPronunciation = true;
    },
    text(text) {
      if (!inValue) return;
      value += text;
      if (value.length > TABLE_LIMITS.rowCharacters) throw new UnreadableFile('a cell is too long', row.line);
    },
    close(name) {
      inValue = false;
      if (name === 'c') closeCell();
      else if (name === 'row' && row.cells.length > 0) rows.push(row);
      else if (name === 'rPh') inPronunciation = false;
    },
  };
}

const MERGED_RANGE = /mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"/g;
/** Merged ranges stand at a sheet's end, so finding them takes a pass of its own. Larger sheets come from programs. */
const LARGEST_SHEET_WITH_MERGES = 16 * 1024 * 1024;

/** Repeats a text or a date down the rows that it is merged over. A number counts once. */
async function mergedCellFiller(zip: ZippedXml, path: string): Promise<(row: RawRow) => RawRow> {
  let xml = '';
  if ((zip.sizeOf(path) ?? 0) <= LARGEST_SHEET_WITH_MERGES) for await (const text of zip.texts(path)) xml += text;
  const startingAt = new Map<number, { column: number; lastLine: number }[]>();
  for (const [, letters, first, last] of xml.matchAll(MERGED_RANGE)) {
    if (!startingAt.has(Number(first))) startingAt.set(Number(first), []);
    startingAt.get(Number(first))?.push({ column: columnOf(letters), lastLine: Number(last) });
  }
  const open = new Map<number, { cell: Cell; lastLine: number }>();
  return (row) => {
    for (const [column, { cell, lastLine }] of open) {
      if (row.line > lastLine) open.delete(column);
      else {
        while (row.cells.length <= column) row.cells.push('');
        row.cells[column] ||= cell;
      }
    }
    for (const { column, lastLine } of startingAt.get(row.line) ?? []) {
      const cell = row.cells[column];
      if (cell && typeof cell !== 'number' && !looksLikeNumber(cellText(cell))) open.set(column, { cell, lastLine });
    }
    return row;
  };
}

export async function* sheetRows(zip: ZippedXml, path: string, lookups: CellLookups): AsyncGenerator<RawRow[]> {
  const rows: RawRow[] = [];
  const fillMerged = await mergedCellFiller(zip, path);
  for await (const _ of zip.stream(path, rowVisitor(lookups, rows))) yield rows.splice(0).map(fillMerged);
}
