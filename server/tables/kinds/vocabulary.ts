import { quoted, withoutAccents } from '../cells.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { knownPorts } from '../gazetteer.js';
import { tidyCode } from '../values/codes.js';
import { readSizeType, type SizeType } from '../values/size-types.js';
import { withCountry } from './countries.js';

/** Finds the equipment type that a text names. The same type gives the same code. */
export type EquipmentFinder = (text: string) => SizeType | null;

/** How the codes in a file are understood. A workspace adds its aliases and its own equipment types. */
export interface Vocabulary {
  /** The code of a port that is already known by this text. */
  findPort(text: string): string | undefined;
  findEquipment: EquipmentFinder;
  /** Why a text that `findPort` does not know is refused. Without it, that text is a new port. */
  refusePort?(text: string): string;
}

export const PLAIN_VOCABULARY: Vocabulary = { findPort: () => undefined, findEquipment: readSizeType };

/** The UN/LOCODE in NL-RTM or in Rotterdam (NLRTM). Any other words beside it may name a depot, and so stay. */
function locodeIn(text: string): string | undefined {
  const joined = text.toUpperCase().replace(/^([A-Z]{2})[-/.]?([A-Z]{3})\.?$/, '$1$2');
  if (joined !== text.toUpperCase()) return knownPorts().has(joined) ? joined : undefined;
  const [code] = /\b[A-Z]{2}[A-Z2-9]{3}\b/.exec(text.length > 7 ? text : '') ?? [];
  const letters = (name: string): string => withoutAccents(name).toLowerCase().replace(/\P{L}/gu, '');
  const name = code && knownPorts().get(code)?.name;
  return name && letters(text.replace(code, '').split(',')[0]) === letters(name.split(/[,(]/)[0]) ? code : undefined;
}

const PLACEHOLDER = /^(?:tb[acdn]|unknown|unk|others?|various|misc|x{3,}|z{3,}|0)$/i;

export function portReader(
  columns: Columns,
  field: string,
  vocabulary: Vocabulary,
  cell?: () => string,
): Reader<string> {
  const isKnown = (text: string): boolean => vocabulary.findPort(text) !== undefined;
  const newCode = (text: string): string | BadCell => {
    if (/^-?\d+[.,]\d+$|^\d{4}-\d\d-\d\d$/.test(text))
      return new BadCell(`${quoted(text)} is a number or a date, not a port`);
    if (PLACEHOLDER.test(text))
      columns.findings.warn(`${quoted(text)} in row ${columns.line} looks like a placeholder, but was read as a port.`);
    const locode = locodeIn(text);
    const known = locode && vocabulary.findPort(locode);
    if (known) return known;
    return vocabulary.refusePort ? new BadCell(vocabulary.refusePort(text)) : (locode ?? tidyCode(text));
  };
  const rule = { required: true, isKnown, cell: cell ?? withCountry(columns, field, isKnown) };
  return columns.code(field, (text) => vocabulary.findPort(text) ?? newCode(text), rule);
}

/** A table's rows, each with the line of the file that it came from. */
export type Lined<Entry> = (Entry & { line: number })[];
