// A table of lanes, as rows or as a from/to matrix.
import { quoted } from '../cells.js';
import { BadCell, type Columns } from '../columns.js';
import { captionOf, type Field, type Layout, names, valuesIn } from '../fields.js';
import { captionWords, wordsOf } from '../headers.js';
import type { TableSpec } from '../spec.js';
import { readNumber } from '../values/numbers.js';
import { lacksRoute, ROUTE_FIELDS, refineMatrix, refineRoute, routeReaders } from './routes.js';
import type { Lined, Vocabulary } from './vocabulary.js';

export interface LaneRow {
  from: string;
  to: string;
  transitDays?: number;
  transitEstimated?: boolean;
  distance?: number;
}

export interface LaneLimits {
  transitDays: number;
  distance: number;
  laneCost: number;
}

export const LANE_FIELDS: Field[] = [
  { key: 'transitEstimated', label: 'mark of an estimated transit', names: names('=transit estimated') },
  {
    key: 'transitDays',
    label: 'transit time',
    names: names(
      'transit days, transit time, transit, =TT, =T/T, lead time, sailing time, voyage days, =days, =weeks, =hours, duration, laufzeit, transitzeit, =tage, =jours, =días, 航程, 天数',
    ),
    unless: names('cost, rate, free, port, via'),
  },
  {
    key: 'distance',
    label: 'distance',
    names: names(
      'distance, =dist, nautical miles, =NM, =nmi, =miles, =km, entfernung, distanz, seemeilen, distancia, 距离',
    ),
    unless: names('cost, rate, per'),
  },
];

const IN_OTHER_UNITS: Record<string, [RegExp, number, string][]> = {
  transitDays: [
    [/^(?:weeks?|wks?|wochen)$/, 7, 'weeks'],
    [/^(?:hours?|hrs?|h|stunden)$/, 1 / 24, 'hours'],
  ],
  distance: [[/^(?:km|kilomet(?:er|re)s?)$/, 1 / 1.852, 'kilometres']],
};

function measureReader(columns: Columns, field: string, max: number, suffix: RegExp): () => number | undefined {
  const isMatrix = columns.layout.across?.cellField === field;
  const header = columns.header(field);
  const words = isMatrix
    ? captionWords(columns.layout).filter((_, at, all) => at === all.length - 1 || all[at - 1] === 'in')
    : wordsOf(header);
  const [, scale = 1, unit] = IN_OTHER_UNITS[field].find(([pattern]) => words.some((word) => pattern.test(word))) ?? [];
  if (unit)
    columns.findings.warn(`${isMatrix ? 'The matrix' : `Column ${quoted(header)}`} was converted from ${unit}.`);
  const number = columns.number(field, {
    min: 0,
    max: max / scale,
    small: field === 'transitDays' && scale >= 1,
    ...(!unit && { suffix }),
  });
  return () => {
    const value = number();
    return value === null ? undefined : scale === 1 ? value : Number((value * scale).toFixed(3));
  };
}

export function markReader(columns: Columns, field: string): () => boolean {
  const lookUp = (text: string): boolean | BadCell => {
    if (/^(?:y|yes|true|1|x|ja|wahr|oui|vrai|s[ií]|estimated?)$/i.test(text)) return true;
    return /^(?:n|no|false|0|nein|falsch|non|faux)$/i.test(text)
      ? false
      : new BadCell(`${quoted(text)} is not yes or no`);
  };
  const mark = columns.has(field) ? columns.code(field, lookUp) : () => null;
  return () => mark() ?? false;
}

export function laneReader(columns: Columns, vocabulary: Vocabulary, limits: LaneLimits): () => LaneRow | null {
  const [fromOf, toOf] = routeReaders(columns, vocabulary);
  const transitOf = measureReader(columns, 'transitDays', limits.transitDays, / ?(?:d|days?|tage?)$/i);
  const distanceOf = measureReader(columns, 'distance', limits.distance, / ?(?:nmi?|sm)$/i);
  const isEstimated = markReader(columns, 'transitEstimated');
  return () => {
    const [from, to] = [fromOf(), toOf()];
    // A matrix's diagonal holds a dash, a zero or a cross.
    if (from !== null && from === to) {
      if (!columns.layout.across)
        columns.findings.warnOfRow(columns.line, 'left out, because origin and destination are the same port.');
      return null;
    }
    const [transitDays, distance, transitEstimated] = [transitOf(), distanceOf(), isEstimated()];
    if (from === null || to === null) return null;
    return {
      from,
      to,
      transitDays,
      distance,
      transitEstimated: transitDays === undefined ? undefined : transitEstimated,
    };
  };
}

/** One row for each pair of ports: the first among those that `compare` sorts first. */
export function bestOfEachPair<Row extends LaneRow>(
  columns: Columns,
  rows: Lined<Row>,
  compare: (a: Row, b: Row) => number,
  best: string,
): Lined<Row> {
  const byPair = new Map<string, Lined<Row>[number]>();
  for (const row of rows) {
    const key = `${row.from}\n${row.to}`;
    const earlier = byPair.get(key);
    const order = earlier ? compare(row, earlier) : -1;
    if (earlier && order !== 0)
      columns.findings.warnOfRow(row.line, `a lane is listed again with other values. The ${best} was kept.`);
    if (order < 0) byPair.set(key, row);
  }
  return [...byPair.values()];
}

const ascending = (a = Number.MAX_VALUE, b = Number.MAX_VALUE): number => a - b;
export const byLength = (a: LaneRow, b: LaneRow): number =>
  ascending(a.transitDays, b.transitDays) || ascending(a.distance, b.distance);

function holdsDistances(layout: Layout, longestTransit: number): boolean {
  const values = (layout.across?.columns ?? []).flatMap((column) => valuesIn(layout, column));
  return values.some(
    (text) =>
      Math.max(...Object.values(readNumber(text)).map((value) => value ?? 0)) > longestTransit &&
      !/[.,]\d{1,2}$/.test(text),
  );
}

export const lanesTable = (vocabulary: Vocabulary, limits: LaneLimits): TableSpec<Lined<LaneRow>> => ({
  fields: [...ROUTE_FIELDS, ...LANE_FIELDS],
  refine(layout, findings, settled) {
    refineRoute(layout, settled);
    if (!refineMatrix(layout, findings, 'transitDays', vocabulary) || !layout.across) return;
    const caption = captionOf(layout);
    if (
      /distan|miles|\bnm\b|\bkm\b/i.test(caption) ||
      (!/transit/i.test(caption) && holdsDistances(layout, limits.transitDays))
    )
      layout.across.cellField = 'distance';
    findings.warn(`Its cells were read as ${layout.across.cellField === 'distance' ? 'distances' : 'transit times'}.`);
  },
  lacks: lacksRoute,
  collect(columns) {
    const laneOf = laneReader(columns, vocabulary, limits);
    const rows: Lined<LaneRow> = [];
    return {
      read() {
        const lane = laneOf();
        return columns.layout.across && lane?.transitDays === undefined && lane?.distance === undefined ? null : lane;
      },
      keep: (row: LaneRow, line) => void rows.push({ ...row, line }),
      finish: () => bestOfEachPair(columns, rows, byLength, 'shortest'),
    };
  },
});
