import { dayOfIso } from '../../../engine/history/days.js';
import { TABLE_LIMITS } from '../limits.js';
import { type Cell, type RawRow, UnreadableFile } from '../types.js';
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

export async function* sheetRows(zip: ZippedXml, path: string, lookups: CellLookups): AsyncGenerator<RawRow[]> {
  const rows: RawRow[] = [];
  for await (const _ of zip.stream(path, rowVisitor(lookups, rows))) yield rows.splice(0);
}
