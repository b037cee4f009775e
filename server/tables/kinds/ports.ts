// A table of ports. An empty cell leaves a port's value as it is.
import { LIMITS } from '../../../engine/limits.js';
import { cellText, meansNothing, quoted } from '../cells.js';
import type { Columns, Reader } from '../columns.js';
import { type Field, type Layout, names, valuesIn } from '../fields.js';
import { knownPorts } from '../gazetteer.js';
import { missingField } from '../layout.js';
import type { TableSpec } from '../spec.js';
import type { Cell } from '../types.js';
import { ALIAS_SEPARATOR, codeKey, tidyCode } from '../values/codes.js';
import { readCoordinate, splitPosition } from '../values/positions.js';
import { countryReader, isLocationPart, splitsLocodes } from './countries.js';
import type { Lined, Vocabulary } from './vocabulary.js';

export interface PortRow {
  code: string;
  name?: string;
  locode?: string;
  latitude?: number;
  longitude?: number;
  aliases?: string[];
}

const CODE: Field = {
  key: 'code',
  label: 'code',
  names: names(
    '=code, port code, depot code, location code, =port, =depot, =location, =loc, =site, =terminal, =id, =hafen, =puerto, =porto, =haven, 港口',
  ),
  unless: names('country, name, region, un'),
};

const FIELDS: Field[] = [
  { key: 'locode', label: 'UN/LOCODE', names: names('UN/LOCODE, LOCODE, =UNLOC, =UN code, =UN location code') },
  {
    key: 'aliases',
    label: 'aliases',
    names: names('aliases, alias, other codes, alternative codes, also known as, internal code, own code, =aka'),
  },
  {
    key: 'name',
    label: 'name',
    names: names(
      '=name, port name, depot name, location name, =description, =city, =bezeichnung, =hafenname, =nom, =nombre, =nome, =naam, 名称',
    ),
    unless: names('country, region'),
  },
  CODE,
  {
    key: 'position',
    label: 'latitude and longitude in one',
    names: names('=coordinates, =position, =lat long, =lat lon, =lat lng, =koordinaten'),
  },
  { key: 'latitude', label: 'latitude', names: names('latitude, lat, breitengrad, =breite, latitud, 纬度') },
  {
    key: 'longitude',
    label: 'longitude',
    names: names('longitude, lon, lng, long, längengrad, =länge, longitud, 经度'),
  },
];

function refine(layout: Layout, settled: ReadonlySet<string>): void {
  const { columns, header } = layout;
  const [code, locode] = [columns.get('code'), columns.get('locode')];
  if (settled.has('code')) return;
  // Beside a UN/LOCODE, a column called Port holds names.
  const holdsNames =
    code !== undefined &&
    !/code|id$/i.test(cellText(header[code])) &&
    valuesIn(layout, code).some((text) => /\p{Ll}{3}/u.test(text));
  if (locode !== undefined && holdsNames && !columns.has('name')) columns.set('name', code).delete('code');
  if (locode !== undefined && !columns.has('code')) columns.set('code', locode).delete('locode');
}

type Position = Pick<PortRow, 'latitude' | 'longitude'>;

function positionReader(columns: Columns): () => Position {
  const isSplit = columns.has('latitude') || columns.has('longitude');
  const both = columns.cell('position');
  const readerOf = (field: 'latitude' | 'longitude', half: number): (() => number | null) => {
    const cell = isSplit ? columns.cell(field) : (): Cell => splitPosition(cellText(both()))?.[half] ?? both();
    return () => {
      const written = cell();
      if (typeof written === 'number') return written;
      const text = cellText(written);
      if (meansNothing(text)) return null;
      return (
        readCoordinate(text) ??
        columns.refuse(isSplit ? field : 'position', `${quoted(text)} is not a ${field} in degrees`)
      );
    };
  };
  const [latitudeOf, longitudeOf] = [readerOf('latitude', 0), readerOf('longitude', 1)];
  return () => {
    const [latitude, longitude] = [latitudeOf(), longitudeOf()];
    if ((!latitude && !longitude) || columns.rowProblems.length > 0) return {};
    const refuse = (field: string, cause: string): Position =>
      columns.refuse(isSplit ? field : 'position', cause) ?? {};
    if (latitude === null || longitude === null) {
      return refuse(latitude === null ? 'latitude' : 'longitude', 'a position needs both a latitude and a longitude');
    }
    if (Math.abs(latitude) > 90 && Math.abs(latitude) <= 180 && Math.abs(longitude) <= 90) {
      columns.findings.warnOfRow(columns.line, 'latitude and longitude were swapped, since no latitude is beyond 90.');
      return { latitude: longitude, longitude: latitude };
    }
    if (Math.abs(latitude) > 90) return refuse('latitude', `${latitude} is not a latitude, which lies from -90 to 90`);
    if (longitude < -180 || longitude > 360)
      return refuse('longitude', `${longitude} is not a longitude, which lies from -180 to 180`);
    return { latitude, longitude: longitude > 180 ? Number((longitude - 360).toFixed(9)) : longitude };
  };
}

interface CodeReaders {
  codeOf: Reader<string>;
  locodeOf: Reader<string>;
  /** The file's own code, for a new port that gets its UN/LOCODE for a code. */
  aliasOf: () => string | undefined;
}

/** UN/LOCODE's own lists keep the country and the location apart. Elsewhere, RTM is a company's own code. */
function codeReaders(columns: Columns, { findPort }: Vocabulary): CodeReaders {
  const [codeCell, locodeText] = [columns.cell('code'), columns.text('locode', LIMITS.codeLength)];
  const countryOf = countryReader(columns, 'code');
  const isLocation = /loc/i.test(columns.header('code'));
  const isSplit = isLocation || (!columns.has('locode') && splitsLocodes(columns.layout, 'code'));
  const own = (): string => cellText(codeCell());
  const whole = (part: string): string | undefined => {
    const country = countryOf?.();
    return country && isLocationPart(part) ? country + part.toUpperCase() : undefined;
  };
  // A port that has these three letters for its code already keeps them.
  const joined = (): string | undefined =>
    isLocation || (isSplit && findPort(own()) !== own().toUpperCase()) ? whole(own()) : undefined;
  const aliases = new Set<string>();
  return {
    codeOf: columns.code('code', tidyCode, { required: true, cell: (): Cell => joined() ?? codeCell() }),
    locodeOf() {
      const stated = locodeText();
      if (stated) return whole(stated) ?? stated;
      const implied = joined() ? undefined : whole(own());
      if (!implied || !knownPorts().has(implied)) return null;
      columns.findings.warn(
        `Codes of three letters were kept, each with the UN/LOCODE that it makes with its Country. To use that as the code, head the column "Location".`,
      );
      return implied;
    },
    aliasOf() {
      const [code, alias] = [joined(), own().toUpperCase()];
      const isShared = valuesIn(columns.layout, columns.columnOf('code')).filter((text) => text === own()).length > 1;
      if (!code || isLocation || isShared || aliases.has(alias) || findPort(code) || findPort(alias)) return undefined;
      aliases.add(alias);
      return alias;
    },
  };
}

export const portsTable = (vocabulary: Vocabulary): TableSpec<Lined<PortRow>> => ({
  fields: FIELDS,
  refine: (layout, _, settled) => refine(layout, settled),
  lacks: (has) => (has('code') ? [] : [missingField(CODE)]),
  collect(columns) {
    const { codeOf, locodeOf, aliasOf } = codeReaders(columns, vocabulary);
    const nameOf = columns.text('name', LIMITS.nameLength);
    const aliasesOf = columns.text('aliases', 4_000);
    const positionOf = positionReader(columns);
    const rows = new Map<string, Lined<PortRow>[number]>();
    const given = (text: string | null): string | undefined =>
      text === null || /^(?:NULL|\\N|#?N\/A)$/.test(text) ? undefined : text;
    return {
      read(): PortRow | null {
        const code = codeOf();
        const listed = given(aliasesOf())
          ?.split(ALIAS_SEPARATOR)
          .map((alias) => alias.trim())
          .filter((alias) => !meansNothing(alias));
        const alias = aliasOf();
        const aliases = alias ? [...new Set([...(listed ?? []), alias])] : listed;
        const name = given(nameOf())?.replace(/\p{Cc}+/gu, ' ');
        const row = { name, locode: given(locodeOf()), aliases, ...positionOf() };
        const earlier = rows.get(codeKey(code ?? ''));
        if (code === null || !earlier) return code === null ? null : { code, ...row };
        // A list of aliases has one row for each, so a repeat is fine where it contradicts nothing.
        const facts = ['name', 'locode', 'latitude', 'longitude'] as const;
        const other = facts.find(
          (fact) => row[fact] !== undefined && earlier[fact] !== undefined && row[fact] !== earlier[fact],
        );
        if (other)
          return columns.refuse('code', `${quoted(code)} is in row ${earlier.line} too, with another ${other}`);
        const stated = Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined));
        return { ...earlier, ...stated, aliases: aliases ? [...(earlier.aliases ?? []), ...aliases] : earlier.aliases };
      },
      keep: (row: PortRow, line) => void rows.set(codeKey(row.code), { line, ...row }),
      finish: () => [...rows.values()],
    };
  },
});
