import type { QuantityUnit } from '../types.js';

const UNIT_WORDS: Record<QuantityUnit, string> = {
  teu: 'teus?|evps?|t\\.e\\.u\\.?',
  ffe: 'ffes?|feus?|f\\.[fe]\\.[eu]\\.?',
  boxes: 'box|boxes|containers?|cntrs?|ctrs?|units?|pcs|ea|x',
};

const PATTERNS = Object.entries(UNIT_WORDS).map(
  ([unit, words]) => [unit as QuantityUnit, new RegExp(`^(?:${words})$`, 'i')] as const,
);

export const unitOf = (text: string): QuantityUnit | undefined =>
  PATTERNS.find(([, pattern]) => pattern.test(text))?.[0];

/** The only one of TEU and FFE that these words name. */
export function unitAmong(words: string[]): 'teu' | 'ffe' | undefined {
  const named = (['teu', 'ffe'] as const).filter((unit) => words.some((word) => unitOf(word) === unit));
  return named.length === 1 ? named[0] : undefined;
}

/** The same for a sentence, which may also spell the unit out. */
export const unitNamedIn = (words: string[]): 'teu' | 'ffe' | undefined =>
  unitAmong(
    words
      .join(' ')
      .replace(/\b(?:forty|40) (?:(?:foot|feet|ft) )?equiv/g, 'ffe ')
      .replace(/\b(?:twenty|20) (?:(?:foot|feet|ft) )?equiv/g, 'teu ')
      .split(' '),
  );

/** Matches a unit after a number: this one, or any. */
export const unitSuffix = (unit?: QuantityUnit): RegExp =>
  new RegExp(`\\s?(${unit ? UNIT_WORDS[unit] : Object.values(UNIT_WORDS).join('|')})$`, 'i');
