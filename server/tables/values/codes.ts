// Port and equipment codes. Two codes are the same when they differ only in case and spaces.
import { LIMITS } from '../../../engine/limits.js';
import { cellText, isSpreadsheetError, meansNothing } from '../cells.js';
import { isTotalLabel } from '../side-rows.js';

/** A UN/LOCODE is a country and three characters, often written with a space in between. */
const SPACED_LOCODE = /^[a-z]{2} ?[a-z2-9]{3}$/i;

/** Between the aliases in one cell. */
export const ALIAS_SEPARATOR = /[,;|\n]/;

export const codeKey = (code: string): string => code.normalize('NFKC').replace(/\s+/g, '').toUpperCase();

/** The form in which a code is shown and stored: cn sha becomes CNSHA, and depot 7 becomes DEPOT 7. */
export function tidyCode(written: string): string {
  const code = written.normalize('NFKC').replace(/\s+/g, ' ').trim().toUpperCase();
  return SPACED_LOCODE.test(code) || /^(?:[A-Z] ){4}[A-Z]$/.test(code) ? codeKey(code) : code;
}

export const isLocode = (code: string): boolean => /^[A-Z]{2}[A-Z2-9]{3}$/.test(code);

/** False for what a table holds in place of a code: a gap, an error, the label of a total, or garbled text. */
export const isUsableCode = (text: string): boolean =>
  text.length <= LIMITS.codeLength &&
  !meansNothing(cellText(text)) &&
  !isSpreadsheetError(text) &&
  !isTotalLabel(text) &&
  !/(?!\t)\p{Cc}|\ufffd|^[?`*=_]+$/u.test(text);
