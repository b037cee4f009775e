import type { QuantityUnit } from '../types.js';

const UNIT_WORDS: Record<QuantityUnit, string> = {
  teu: 'teus?|evp',
  ffe: 'ffes?|feus?',
  boxes: 'box|boxes|containers?|cntrs?|ctrs?|units?|pcs|ea|x',
};

const PATTERNS = Object.entries(UNIT_WORDS).map(
  ([unit, words]) => [unit as QuantityUnit, new RegExp(`^(?:${words})$`, 'i')] as const,
);

export const unitOf = (text: string): QuantityUnit | undefined =>
  PATTERNS.find(([, pattern]) => pattern.test(text))?.[0];

/** Matches a unit after a number: this one, or any. */
export const unitSuffix = (unit?: QuantityUnit): RegExp =>
  new RegExp(`\\s?(${unit ? UNIT_WORDS[unit] : Object.values(UNIT_WORDS).join('|')})$`, 'i');
