import type { Columns, Reader } from '../columns.js';
import { tidyCode } from '../values/codes.js';
import { readSizeType, type SizeType } from '../values/size-types.js';

/** Finds the equipment type that a text names. The same type gives the same code. */
export type EquipmentFinder = (text: string) => SizeType | null;

/** How the codes in a file are understood. A workspace adds its aliases and its own equipment types. */
export interface Vocabulary {
  /** The code of a port that is already known by this text. */
  findPort(text: string): string | undefined;
  findEquipment: EquipmentFinder;
}

export const PLAIN_VOCABULARY: Vocabulary = { findPort: () => undefined, findEquipment: readSizeType };

export function portReader(
  columns: Columns,
  field: string,
  vocabulary: Vocabulary,
  cell?: () => string,
): Reader<string> {
  const isKnown = (text: string): boolean => vocabulary.findPort(text) !== undefined;
  return columns.code(field, (text) => vocabulary.findPort(text) ?? tidyCode(text), { required: true, isKnown, cell });
}

/** A table's rows, each with the line of the file that it came from. */
export type Lined<Entry> = (Entry & { line: number })[];
