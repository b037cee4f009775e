import { dayOfIso } from '../../../engine/history/days.js';
import { cellText, isDateCell, UNCALCULATED } from '../cells.js';
import { TABLE_LIMITS } from '../limits.js';
import { type Cell, type RawRow, UnreadableFile } from '../types.js';
import { looksLikeNumber } from '../values/numbers.js';
import type { NumberFormat } from './number-formats.js';
import type { XmlVisitor, ZippedXml } from './zipped-xml.js';

export interface CellLookups {
  sharedTexts: string[];
  formats: NumberFormat[];
  countsFrom1904: boolean;
  /** False where the program that wrote the workbook left its formulas for a spreadsheet to calculate. */
  isCalculated: boolean;
}

/** Excel's serial number of 1970-01-01. */
export const EXCEL_EPOCH = 25_569;
export const DAYS_FROM_1900_TO_1904 = 1_462;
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
  const format = lookups.formats[Number(style ?? 0)];
  if (format?.unit) return { value: number, unit: format.unit };
  if (!format?.isDate || number < 0 || number > LAST_SERIAL) return number;
  const serial = Math.floor(number + HALF_A_SECOND);
  const day = serial - EXCEL_EPOCH + (lookups.countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0);
  const minutes = Math.floor((number + HALF_A_SECOND - serial) * 1_440);
  return minutes > 0 ? { day, minutes } : { day };
}

function rowVisitor(lookups: CellLookups, { hasResults }: Survey, rows: RawRow[]): XmlVisitor {
  let row: RawRow = { line: 0, cells: [] };
  let column = -1;
  let cell: Record<string, string> = {};
  let value = '';
  let inValue = false;
  let inPronunciation = false;
  let hasFormula = false;

  function closeCell(): void {
    // A formula that no spreadsheet has calculated yet has no result, or a 0 in its place.
    const isDoubtfulZero = hasFormula && !lookups.isCalculated && value !== '' && Number(value) === 0;
    const isUncalculated = (value === '' && hasFormula && cell.t !== 'str') || (isDoubtfulZero && !hasResults);
    if (value === '' && !isUncalculated) return;
    if (column >= TABLE_LIMITS.columns) {
      throw new UnreadableFile(`the sheet has more than ${TABLE_LIMITS.columns} columns`, row.line);
    }
    while (row.cells.length < column) row.cells.push('');
    if (isUncalculated) row.cells[column] = UNCALCULATED;
    else if (isDoubtfulZero && cell.t !== 'b') row.cells[column] = { value: 0, unit: '', mayBeUncalculated: true };
    else row.cells[column] = cellOf(value, cell, lookups);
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

/** What has to be known before the first row, but stands anywhere in the sheet or at its end. */
interface Survey {
  /** The ranges that are merged over several rows, by their first. */
  startingAt: Map<number, { column: number; lastLine: number }[]>;
  /** Whether any formula has a result other than 0. */
  hasResults: boolean;
}

const MERGED_RANGE = /mergeCell ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']/g;
const FORMULA_RESULT = /(?:<\/(?:\w+:)?f>|<(?:\w+:)?f [^<>]{0,200}\/>)\s*<(?:\w+:)?v>-?[0.]*[1-9]/;

/** A pass over the unparsed text, which takes a small part of the time that parsing does. */
async function surveySheet(zip: ZippedXml, path: string): Promise<Survey> {
  const survey: Survey = { startingAt: new Map(), hasResults: false };
  let [unfinishedTag, before, ranges] = ['', '', 0];
  for await (const piece of zip.texts(path)) {
    const text = unfinishedTag + piece;
    const end = text.lastIndexOf('>') + 1;
    unfinishedTag = text.slice(end).slice(-100);
    survey.hasResults ||= FORMULA_RESULT.test(before + piece);
    before = piece.slice(-250);
    for (const [, letters, first, last] of text.slice(0, end).matchAll(MERGED_RANGE)) {
      if (first === last) continue;
      if (++ranges > TABLE_LIMITS.mergedRanges) throw new UnreadableFile('the sheet has too many merged cells');
      const starting = survey.startingAt.get(Number(first)) ?? [];
      survey.startingAt.set(Number(first), starting);
      starting.push({ column: columnOf(letters), lastLine: Number(last) });
    }
  }
  return survey;
}

/** Repeats a text or a date down the rows that it is merged over. A number counts once. */
function mergedCellFiller({ startingAt }: Survey): (row: RawRow) => RawRow {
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
      if (isDateCell(cell) || (cell && typeof cell === 'string' && !looksLikeNumber(cellText(cell))))
        open.set(column, { cell, lastLine });
    }
    return row;
  };
}

/** The rows in batches, as often as they are asked for. */
export function sheetReader(zip: ZippedXml, path: string, lookups: CellLookups): () => AsyncGenerator<RawRow[]> {
  let survey: Survey | undefined;
  return async function* () {
    survey ??= await surveySheet(zip, path);
    const rows: RawRow[] = [];
    const fillMerged = mergedCellFiller(survey);
    for await (const _ of zip.stream(path, rowVisitor(lookups, survey, rows))) yield rows.splice(0).map(fillMerged);
  };
}
