import { withoutAccents } from '../cells.js';

const LANGUAGES = 'en de de-AT fr fr-CA es pt it nl da sv nb fi pl cs hu ro tr el ru id ms'.split(' ');

const keyOf = (name: string): string => withoutAccents(name.toLowerCase()).replace(/\P{L}/gu, '');

function namesIn(languages: string[]): Map<string, number> {
  // Excel's own German abbreviations, and English's second one for September.
  const months = new Map([
    ['mrz', 3],
    ['maerz', 3],
    ['sept', 9],
  ]);
  for (const language of languages) {
    for (const style of ['long', 'short'] as const) {
      // Beside a day, some languages put the month in another case.
      for (const day of [undefined, 'numeric'] as const) {
        const format = new Intl.DateTimeFormat(language, { month: style, day, timeZone: 'UTC' });
        for (let month = 1; month <= 12; month++) {
          const parts = format.formatToParts(Date.UTC(2001, month - 1, 15));
          const key = keyOf(parts.find(({ type }) => type === 'month')?.value ?? '');
          if (key && !months.has(key)) months.set(key, month);
        }
      }
    }
  }
  return months;
}

let months: Map<string, number> | undefined;

/** From 1 to 12, or null where the word names no month. */
export function monthOfName(word: string): number | null {
  months ??= namesIn(LANGUAGES);
  return months.get(keyOf(word)) ?? null;
}

/** The month of 3, "Mar", "03 March" or "2026-03". */
export function monthIn(text: string): number | null {
  const named = (text.match(/\p{L}{3,}/gu) ?? []).map(monthOfName).find((month) => month !== null);
  const number = Number(/^(?:\d{4}[-/. ]?)?M?(\d\d?)[月월]?$|^(\d\d?)[-/.]\d{4}$/i.exec(text)?.slice(1).join(''));
  return named ?? (number >= 1 && number <= 12 ? number : null);
}
