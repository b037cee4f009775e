// How a column that no field reads is understood.
import type { Meaning } from './meanings.js';

/**
 * A status says whether a row counts. A version holds the same figures once more. A harmless column only says whose
 * or what the boxes are. Any other column may be any of these.
 */
export type ColumnRole = 'status' | 'version' | 'harmless' | 'other';

export interface ValueMeaning {
  meanings: Meaning[];
  /** False where it also has words that are not known, or is so short that it may be any code. */
  isSure: boolean;
}

export const surely = (meaning: Meaning): ValueMeaning => ({ meanings: [meaning], isSure: true });

export interface ColumnReading {
  role: ColumnRole;
  /** Whether to act on its meanings, though it is no status and its other values raise no question. */
  isBelieved?: boolean;
  meaningOf(value: string): ValueMeaning;
}

export const NO_MEANING: ValueMeaning = { meanings: [], isSure: false };
