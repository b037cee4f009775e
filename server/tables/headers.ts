// Guesses which column holds which field, from the names in a header.
import { cellText, columnLetter, quoted, withoutAccents } from './cells.js';
import { captionOf, type Field, type Layout } from './fields.js';
import type { Findings } from './findings.js';
import type { Cell, ColumnName, Question, ReadOptions } from './types.js';

const LONGEST_HEADER = 120;
/** Added to the score of a header that is a field's name and no more. */
const EXACT = 1000;

const CODE_SUFFIX = /(?:unlocode|unloc|locode|code|cd|id)$/;
const FILLER = /^(?:total|sumof|sum|numberof|noof|num)|(?:port|location|loc|depot|terminal|city|site|total|s)$/g;

export const wordsOf = (header: string, longest = LONGEST_HEADER): string[] =>
  withoutAccents(header.slice(0, longest))
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .toLowerCase()
    .match(/\p{Script=Latin}+|[^\P{L}\p{Script=Latin}]+|\d+/gu) ?? [];

export const captionWords = (layout: Layout): string[] => wordsOf(captionOf(layout), 10 * LONGEST_HEADER);

interface Name {
  joined: string;
  /** Null for a name that only counts on its own. */
  phrase: string | null;
}

const namesOfField = new WeakMap<Field, Name[]>();

function namesOf(field: Field): Name[] {
  const known =
    namesOfField.get(field) ??
    field.names.map((name) => ({
      joined: wordsOf(name).join(''),
      phrase: name.startsWith('=') ? null : ` ${wordsOf(name).join(' ')} `,
    }));
  namesOfField.set(field, known);
  return known;
}

/** Zero where the header does not name the field. Of "POL" and "POL code", the second is the surer to hold codes. */
function scoreOf(words: string[], field: Field): number {
  const joined = words.join('');
  const bare = joined.replace(CODE_SUFFIX, '');
  const forms = [joined, bare, bare.replace(FILLER, '')];
  const bonus = bare === joined ? 0 : 0.5;
  const exact = namesOf(field).findIndex((name) => forms.includes(name.joined));
  if (exact >= 0) return 2 * EXACT - exact + bonus;
  if (words.length > 8 || field.unless?.some((word) => words.includes(word))) return 0;
  const sentence = ` ${words.join(' ')} `;
  const partial = namesOf(field).findIndex(({ phrase }) => phrase !== null && sentence.includes(phrase));
  return partial < 0 ? 0 : EXACT - 1 + bonus - partial;
}

interface Match {
  field: Field;
  column: number;
  score: number;
}

/** Best first. A column means the first field, in the table's order, among those that it names equally well. */
function matchesIn(header: Cell[], fields: Field[]): Match[] {
  const matches = header.flatMap((cell, column) => {
    const words = typeof cell === 'string' && /\p{L}/u.test(cell) ? wordsOf(cellText(cell)) : [];
    if (words.length === 0) return [];
    const named = fields.map((field) => ({ field, column, score: scoreOf(words, field) }));
    const best = named.find(({ score }) => score > EXACT) ?? named.find(({ score }) => score > 0);
    return best ? [best] : [];
  });
  return matches.sort((a, b) => b.score - a.score);
}

/** How much a row looks like the header: 1 for each field that it names exactly, and less for a partial name. */
export function headerScore(row: Cell[], fields: Field[]): number {
  const best = new Map(
    matchesIn(row, fields)
      .toReversed()
      .map(({ field, score }) => [field, score]),
  );
  return [...best.values()].reduce((sum, score) => sum + (score > EXACT ? 1 : 0.75), 0);
}

/** The columns whose headers name the field, best first. */
export const columnsNaming = (header: Cell[], field: Field): number[] =>
  matchesIn(header, [field]).map(({ column }) => column);

/** The field that a header names, and whether it is that name and no more. */
export function fieldNamed(title: string, fields: Field[]): { field: Field; isExact: boolean } | null {
  const [match] = matchesIn([title], fields);
  return match ? { field: match.field, isExact: match.score > EXACT } : null;
}

/** Asks which of some columns holds a field. */
export function whichColumn(
  header: Cell[],
  field: Pick<Field, 'key' | 'label'>,
  columns: number[],
  assumed?: number,
): Question {
  const described = columns.map((column) => describeColumn(header, column));
  return {
    key: `column:${field.key}`,
    text: `Columns ${described.slice(0, -1).join(', ')} and ${described.at(-1)} could ${columns.length > 2 ? 'all' : 'both'} be the ${field.label}. Which is it?`,
    options: columns.map((column, index) => ({ value: columnLetter(column), label: `Column ${described[index]}` })),
    assumed: assumed === undefined ? undefined : columnLetter(assumed),
  };
}

export function describeColumn(header: Cell[], column: number): string {
  const text = cellText(header[column]);
  return text ? `${columnLetter(column)} (${quoted(text)})` : columnLetter(column);
}

/** -1 where there is none. */
export function findColumn(header: Cell[], wanted: ColumnName): number {
  if (typeof wanted === 'number') return wanted >= 0 && wanted < header.length ? wanted : -1;
  const byName = header.findIndex((cell) => cellText(cell).toLowerCase() === wanted.trim().toLowerCase());
  return byName >= 0 ? byName : header.findIndex((_, column) => columnLetter(column) === wanted.toUpperCase());
}

/** The columns that the user chose, which replace any guess. */
export function chosenColumns(
  header: Cell[],
  fields: Field[],
  options: ReadOptions,
  findings: Findings,
): Map<string, number> {
  const chosen = new Map<string, number>();
  for (const [key, wanted] of Object.entries(options.columns ?? {})) {
    const column = wanted === null ? null : findColumn(header, wanted);
    if (!fields.some((field) => field.key === key)) {
      findings.refuse(`this table has no field ${quoted(key)}. Its fields are ${fields.map((f) => f.key).join(', ')}`);
    } else if (column === -1) findings.refuse(`there is no column ${quoted(String(wanted))} to read as ${key}`);
    else if (column !== null && [...chosen.values()].includes(column)) {
      findings.refuse(`column ${describeColumn(header, column)} is chosen for two fields`);
    } else if (column !== null) chosen.set(key, column);
  }
  for (const { column } of options.filters ?? []) {
    if (findColumn(header, column) < 0) findings.refuse(`there is no column ${quoted(String(column))} to filter by`);
  }
  return chosen;
}

export function guessColumns(header: Cell[], fields: Field[], settled: Set<string>, taken: Set<number>): Guess {
  const winners = new Map<string, Match>();
  const rivals: Guess['rivals'] = [];
  for (const match of matchesIn(header, fields)) {
    const { key } = match.field;
    if (settled.has(key) || taken.has(match.column)) continue;
    const winner = winners.get(key);
    if (!winner) winners.set(key, match);
    else {
      const isExact = match.score > EXACT;
      rivals.push({ field: match.field, column: match.column, isTie: match.score === winner.score, isExact });
    }
  }
  return { columns: new Map([...winners].map(([key, { column }]) => [key, column])), rivals };
}

export interface Guess {
  columns: Map<string, number>;
  /** Other columns that name a field. On a tie, nothing says which is meant. */
  rivals: { field: Field; column: number; isTie: boolean; isExact: boolean }[];
}
