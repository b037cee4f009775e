import { isoOfDay } from '../../engine/history/days.js';
import type { Cell, DateCell } from './types.js';

// Zero-width characters and direction marks come along when text is pasted from a page or a PDF.
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
/** Reports wrap a value as ="007" to stop Excel from reading it as a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;
/** The apostrophe that an export puts before text that a spreadsheet would run. */
const FORMULA_GUARD = /^'(?='*[=+\-@])/;

/** More than any field takes. It bounds what a pattern can spend on one cell. */
const LONGEST_TEXT = 5_000;

export const isDateCell = (cell: Cell | undefined): cell is DateCell => typeof cell === 'object' && 'day' in cell;

export function cellText(cell: Cell | undefined): string {
  if (cell === undefined || cell === '') return '';
  if (typeof cell === 'number') return String(cell);
  if (typeof cell === 'object') return 'day' in cell ? isoOfDay(cell.day) : `${cell.value} ${cell.unit}`.trim();
  return cell
    .replace(INVISIBLE, '')
    .trim()
    .slice(0, LONGEST_TEXT)
    .replace(TEXT_FORMULA, '$1')
    .replace(FORMULA_GUARD, '');
}

export const withoutAccents = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '');

export const isBlank = (cell: Cell | undefined): boolean => cellText(cell) === '';

export const filledCount = (cells: Cell[]): number => cells.filter((cell) => !isBlank(cell)).length;

/** How databases and people write that a value is missing. */
export const meansNothing = (text: string): boolean =>
  /^(?:null|n\/a|n\.a\.|none|\\N|\((?:blank|leer|vide|null)\)|[-–—]+)?$/i.test(text) ||
  text === 'NaN' ||
  text === 'nan';

/** Stands for a formula that has no result. */
export const UNCALCULATED = '#UNCALCULATED!';

export const isSpreadsheetError = (text: string): boolean => /^#(?:N\/A|NV|[\p{L}/0_¡¿]+[!?]|#+)$/u.test(text);

export function columnLetter(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetter(Math.floor(index / 26) - 1) + last;
}

const LONGEST_QUOTATION = 60;

/** A user's text for a message: short, on one line, and with no control character that a terminal would obey. */
export function quoted(text: string): string {
  const plain = text.slice(0, LONGEST_QUOTATION).replace(/\p{Cc}/gu, ' ');
  return `"${plain}${text.length > LONGEST_QUOTATION ? '…' : ''}"`;
}

export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;

export const figure = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 2 });
