// Numbers as people write them: 1,250.5 and 1.250,5 and 1 250,5 and 1'250.5, with signs, currencies and exponents.
import type { DecimalMark } from '../types.js';
import { withoutCurrency } from './currencies.js';

/** What a text is worth under each decimal mark, or null where it is no number under that mark. */
export type NumberReadings = Record<DecimalMark, number | null>;

const PATTERNS: Record<DecimalMark, RegExp> = {
  // The second kind of grouping is India's: 1,25,000.
  point: /^(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?(e[+-]?\d+)?$/i,
};

const LONGEST_NUMBER = 60;

/** Full-width and Arabic digits, and the several spaces and dashes, become plain ones. */
export const plainCharacters = (text: string): string =>
  text
    .replace(/[’´`]/g, "'")
    .normalize('NFKC')
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s+/g, ' ');

function valueUnder(mark: DecimalMark, digits: string): number | null {
  const match = PATTERNS[mark].exec(digits);
  if (!match) return null;
  const [, whole, fraction = '', exponent = ''] = match;
  if ((whole === '' && fraction === '') || (exponent && /\D/.test(whole))) return null;
  const value = Number(`${whole.replace(/\D/g, '') || 0}.${fraction || 0}${exponent}`);
  return Number.isFinite(value) ? value : null;
}

export function readNumber(text: string): NumberReadings {
  // Normalizing would turn a footnote mark or a fraction into digits.
  if (text.length > LONGEST_NUMBER || /\p{No}/u.test(text)) return { point: null, comma: null };
  const plain = plainCharacters(text)
    .replace(/^'/, '')
    .replace(/([.,])-+$/, (_, mark) => `${mark}00`)
    .replaceAll('\u066c', "'")
    .replace('\u066b', '.');
  const negative = /^\((.*)\)$|^- ?(.*)$|^(.*\d)-$/.exec(plain);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]) : plain.replace(/^\+/, '');
  const signed = (value: number | null): number | null => (negative && value ? -value : value);
  return { point: signed(valueUnder('point', digits)), comma: signed(valueUnder('comma', digits)) };
}

export function looksLikeNumber(text: string): boolean {
  if (text.length > LONGEST_NUMBER) return false;
  const { point, comma } = readNumber(withoutCurrency(text));
  return point !== null || comma !== null;
}

/** Good enough to compare columns, before their decimal marks are settled. */
export function roughNumber(text: string): number {
  const { point, comma } = readNumber(text);
  return /[.,]\d{3}$/.test(text) ? Math.max(point ?? 0, comma ?? 0) : (point ?? comma ?? 0);
}
