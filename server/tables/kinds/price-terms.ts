// What a header, a title or a cell says of a cost: its currency, and the boxes and the time that it is for.
import { wordsOf } from '../headers.js';
import { type Currency, currencyIn, withoutCurrency } from '../values/currencies.js';
import { unitAmong, unitNamedIn, unitOf } from '../values/units.js';

/** What a text says of a cost. Each part is null where it says nothing. */
export interface Terms {
  currency: Currency | null;
  /** Of the boxes that it is for. A plain "per box" is NaN. */
  teu: number | null;
  days: number | null;
}

const PERIOD_WORDS: [RegExp, number][] = [
  [/^(?:days?|daily|d|diem|tag|taglich|jour|dia)$/, 1],
  [/^(?:weeks?|weekly|wk|woche|semaine|semana)$/, 7],
  [/^(?:months?|monthly|monat|mois|mes)$/, 365.25 / 12],
  [/^(?:years?|yearly|annual|annum|jahr)$/, 365.25],
];

/** In a sentence, a length or a time counts only after "per": a title may be "Rates of week 40". */
export function termsOf(text: string, isSentence = false): Terms {
  const words = wordsOf(text.replaceAll('/', ' per '), 1_200);
  const afterPer = words.filter((_, at) => !isSentence || /^(?:per|pro|par|por|teu|ffe)$/.test(words[at - 1]));
  const lengths = afterPer.flatMap(
    (word) => ({ 20: ['teu'], 40: ['ffe'], twenty: ['teu'], forty: ['ffe'] })[word as '20'] ?? [],
  );
  const unit = unitNamedIn(words) ?? unitAmong(/\d\/\d/.test(text) ? [] : lengths);
  const periods = PERIOD_WORDS.filter(([pattern]) => afterPer.some((word) => pattern.test(word)));
  const ofBox =
    afterPer.includes('45') && !isSentence
      ? 2.25
      : afterPer.some((word) => unitOf(word) === 'boxes')
        ? Number.NaN
        : null;
  return {
    currency: currencyIn(text),
    teu: unit ? { teu: 1, ffe: 2 }[unit] : ofBox,
    days: periods.length === 1 || (periods.length > 1 && !isSentence) ? periods[0][1] : null,
  };
}

export const NO_TERMS: Terms = { currency: null, teu: null, days: null };

export const withoutPriceWords = (header: string): string =>
  withoutCurrency(header).replace(/\b(?:costs?|rates?|prices?|per|in)\b|[()[\]]/giu, '');
