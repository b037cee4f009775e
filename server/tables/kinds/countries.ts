// A column of countries beside a column of places. A UN/LOCODE is often split over the two, and they must agree.
import { cellText, quoted } from '../cells.js';
import type { Columns } from '../columns.js';
import { type Layout, mostly, unusedColumns, valuesIn } from '../fields.js';
import { knownPorts } from '../gazetteer.js';
import { wordsOf } from '../headers.js';
import type { Cell } from '../types.js';

const COUNTRY = /^(?:country|ctry|cntry|cc|iso|land|landercode|pays|pais|paese|kraj|страна|国家)$/;

const regionNames = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
let codesOfNames: Map<string, string> | undefined;

/** The two letters of a country, from those or from its English name. NA is Namibia. */
function countryCode(text: string): string | undefined {
  if (/^[a-z]{2}$/i.test(text)) return text.toUpperCase().replace('UK', 'GB');
  codesOfNames ??= new Map(
    [...new Set([...knownPorts().keys()].map((code) => code.slice(0, 2)))].flatMap((code) =>
      /^[A-Z]{2}$/.test(code) ? [[regionNames.of(code)?.toLowerCase() ?? code, code] as const] : [],
    ),
  );
  return codesOfNames.get(text.toLowerCase());
}

/** The one whose header shares a word with the place's, as "Origin country" does, or else the one beside it. */
function countryColumn(layout: Layout, place: number, isOnlyPlace: boolean): number | undefined {
  const words = (column: number): string[] => wordsOf(cellText(layout.header[column]));
  const countries = unusedColumns(layout).filter(
    (column) => words(column).some((word) => COUNTRY.test(word)) && mostly(valuesIn(layout, column), countryCode),
  );
  const qualifiers = (column: number): string[] =>
    words(column).filter((word) => !COUNTRY.test(word) && !/^(?:code|name|of|\d)$/.test(word));
  const bare = countries.filter((column) => qualifiers(column).length === 0);
  const named = countries.find((column) => qualifiers(column).some((word) => words(place).includes(word)));
  return named ?? (isOnlyPlace ? bare[0] : bare.length > 1 ? bare.find((column) => column === place - 1) : undefined);
}

/** Whether the two columns read as UN/LOCODEs cut in two: NL just before RTM, or one code under two countries. */
export function splitsLocodes(layout: Layout, field: string): boolean {
  const place = layout.columns.get(field) ?? -1;
  const column = countryColumn(layout, place, true);
  if (column === undefined) return false;
  const pairs = layout.sample
    .map(({ cells }) => `${cellText(cells[column])} ${cellText(cells[place])}`.toUpperCase())
    .filter((pair) => /^[A-Z]{2} [A-Z2-9]{3}$/.test(pair));
  const isShared = new Set(pairs).size > new Set(pairs.map((pair) => pair.slice(3))).size;
  const areLocodes =
    2 * pairs.length > layout.sample.length && pairs.some((pair) => knownPorts().has(pair.replace(' ', '')));
  return areLocodes && (column === place - 1 || isShared);
}

/** Reads the row's country for a field's place. Null where the table has none. */
export function countryReader(columns: Columns, field: string): (() => string | undefined) | null {
  const { layout } = columns;
  const place = layout.columns.get(field);
  const column = place === undefined ? undefined : countryColumn(layout, place, field !== 'from' && field !== 'to');
  if (column === undefined) return null;
  const own = columns.cell(field);
  const [title, header] = [cellText(layout.header[column]), columns.header(field)];
  return () => {
    const [country, code] = [countryCode(cellText(columns.cells[column])), cellText(own())];
    // Hong Kong and the like are often filed under another country, so this is no refusal.
    if (country && code.length === 5 && !code.startsWith(country) && knownPorts().has(code))
      columns.findings.warnOfRow(
        columns.line,
        `column ${quoted(title)} is not the country of the code in column ${quoted(header)}. The code was read.`,
      );
    return country;
  };
}

export const isLocationPart = (text: string): boolean => /^[A-Z2-9]{3}$/i.test(text);

/** The field's cell, with NL and RTM joined where they make a port's UN/LOCODE. */
export function withCountry(columns: Columns, field: string, isKnown: (text: string) => boolean): () => Cell {
  const [own, countryOf] = [columns.cell(field), countryReader(columns, field)];
  if (!countryOf) return own;
  return () => {
    const [country, place] = [countryOf(), cellText(own())];
    if (!country || !isLocationPart(place)) return own();
    const joined = country + place.toUpperCase();
    return isKnown(joined) || (!isKnown(place) && knownPorts().has(joined)) ? joined : own();
  };
}
