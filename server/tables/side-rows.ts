// Recognizes the rows of a report that are not data: totals, repeated headers, rules and notes.
// Only a row that failed to read is asked about, and any doubt leaves it a problem rather than dropping data.
import { cellText, isBlank } from './cells.js';
import type { Cell } from './types.js';

export type SideRow = 'blank' | 'total' | 'header' | 'note';

export interface RowContext {
  header: Cell[];
  keyColumns: number[];
  numberColumns: number[];
}

const TOTAL =
  '(?:(?:grand|sub|overall|weekly|monthly)[ -]?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|zwischensumme|' +
  'ergebnis|(?:sous[ -])?total(?: g[ée]n[ée]ral| geral)?|totale(?: complessivo)?|totales|(?:eind|sub)?totaal|totalt|' +
  'yhteensä|celkem|összesen|σύνολο|jumlah|result|overall|' +
  'somme|suma|soma|summa|i alt|razem|toplam|итого|всего|[合总總小][计計]|합계|총계';
const TOTAL_LABEL = new RegExp(`^[*= ]*(?:${TOTAL})(?:$|[ :(*])| (?:${TOTAL}):?$`, 'i');

const EVERYTHING = /^\(?(?:all|alle|tous|todos)(?: (?:ports?|origins|destinations|lanes|depots|types))?\)?$/i;

export const isTotalLabel = (text: string): boolean => TOTAL_LABEL.test(text) || EVERYTHING.test(text);

const TOTAL_WORD = new RegExp(`^(?:${TOTAL}):?$`, 'i');

export const isTotalWord = (text: string): boolean => TOTAL_WORD.test(text);

/** Every key is filled, one of them starts like a date, and none is the bare word. */
export function looksLikeData(cells: Cell[], keyColumns: number[]): boolean {
  const keys = keyColumns.map((column) => cellText(cells[column]));
  return (
    keys.some((text) => /^\d/.test(text)) &&
    keys.every((text) => text !== '' && !isTotalWord(text) && !EVERYTHING.test(text))
  );
}

const STATISTIC =
  /^(?:average|avg|mean|count|min(?:imum)?|max(?:imum)?|median|ttl|tot\.?|Σ|∑|mittelwert|durchschnitt|moyenne):?$/i;
/** Lines drawn with characters, and the Ctrl-Z with which old programs end a file. */
const RULE = /^[-=_*+:|` \p{Cc}]+$/u;
const ROW_COUNT = /^\(?\d[\d,.]* (?:rows?|records?|lines?|bookings?|zeilen|datensätze)\b/i;
const END_MARK = /^(?:end|eof|confidential|notes?|internal|draft|vertraulich)$/i;

const joined = (cells: Cell[]): string =>
  cells
    .map((cell) => cellText(cell).toLowerCase())
    .filter(Boolean)
    .join('\n');

/** Words, as opposed to a code, a date, or a data row written with another separator. */
function isProse(text: string, width: number): boolean {
  if (/^(?:#[^A-Z]|\/\/|[*©]|--|==|<end)/.test(text) || ROW_COUNT.test(text) || END_MARK.test(text)) return true;
  if (
    /^\d/.test(text) ||
    text.split(/[,;|\t]/).length >= Math.max(width, 2) ||
    (/^\S+ [\d.,]+$/.test(text) && width <= 2)
  )
    return false;
  return /^\p{Lu}\p{Ll}{3,}$|\p{L}{2}:|\p{L}{4,}\S* \S+|\p{Ll}{2} \p{L}{4}|[^\0-\u2fff]{4}/u.test(text);
}

export function sideRowOf(cells: Cell[], { header, keyColumns, numberColumns }: RowContext): SideRow | null {
  const filled = cells.map(cellText).filter(Boolean);
  if (filled.every((text) => RULE.test(text))) return 'blank';
  if (joined(cells) === joined(header)) return 'header';

  const keys = keyColumns.map((column) => cellText(cells[column]));
  const isLabel = (text: string): boolean => isTotalLabel(text) || STATISTIC.test(text);
  // A customer may be called Total, so a label in another column counts only where most of the keys are empty.
  if (
    keys.some(isLabel) ||
    (keys.filter(Boolean).length * 2 < keys.length && filled.some((text) => isLabel(text) && !EVERYTHING.test(text)))
  )
    return 'total';

  if (filled[0].startsWith('# ')) return 'note';
  const hasNumber = numberColumns.some((column) => /^[-+(]?[\d., ]+\)?$/.test(cellText(cells[column])));
  const isLeading = cells.slice(0, filled.length).every((cell) => !isBlank(cell));
  const isSparse =
    filled.length === 1 || (filled.length === 2 && isLeading && (keyColumns.length > 2 || filled[0].endsWith(':')));
  return isSparse && !hasNumber && isProse(filled[0].slice(0, 200), keyColumns.length + numberColumns.length)
    ? 'note'
    : null;
}
