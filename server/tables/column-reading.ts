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
  /** Its rows are likely not to count, but nothing in the file says so outright. */
  isSuspect?: boolean;
  /** For a warning, where its rows count but a reader might have taken them otherwise. */
  caveat?: string;
}

export const surely = (meaning: Meaning): ValueMeaning => ({ meanings: [meaning], isSure: true });

export interface ColumnReading {
  role: ColumnRole;
  /** Whether to act on its meanings, though it is no status and its other values raise no question. */
  isBelieved?: boolean;
  /** Its values are the names of customers, goods or ships, which may be any word. */
  holdsNames?: boolean;
  /** All that matters is whether a cell is filled, so all that are form one group. */
  isTick?: boolean;
  /** The column of the bookings whose amendments it counts. */
  amends?: number;
  meaningOf(value: string): ValueMeaning;
}

export const NO_MEANING: ValueMeaning = { meanings: [], isSure: false };
export const SUSPECT: ValueMeaning = { ...NO_MEANING, isSuspect: true };
