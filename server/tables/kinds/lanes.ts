// A table of lanes, as rows or as a from/to matrix.
import { cellText, figure, quoted } from '../cells.js';
import { BadCell, type Columns } from '../columns.js';
import { captionOf, type Field, type Layout, mostly, names, unreadColumns, valuesIn } from '../fields.js';
import { captionWords, wordsOf } from '../headers.js';
import { readYesOrNo } from '../meanings.js';
import type { TableSpec } from '../spec.js';
import { readNumber } from '../values/numbers.js';
import { CAPACITY, capacityReader } from './lane-capacity.js';
import { lacksRoute, ROUTE_FIELDS, refineMatrix, refineRoute, routeReaders } from './routes.js';
import type { Lined, Vocabulary } from './vocabulary.js';

export interface LaneRow {
  from: string;
  to: string;
  transitDays?: number;
  transitEstimated?: boolean;
  distance?: number;
  capacity?: number | null;
}

export interface LaneLimits {
  transitDays: number;
  distance: number;
  laneCost: number;
  slots: number;
}

export const TRANSIT: Field = {
  key: 'transitDays',
  label: 'transit time',
  names: names(
    'transit days, transit time, transit, =TT, =T/T, lead time, sailing time, voyage days, =days, =weeks, =hours, duration, laufzeit, transitzeit, =tage, =jours, =días, 航程, 天数',
  ),
  unless: names('cost, rate, free, port, via'),
};

export const LANE_FIELDS: Field[] = [
  { key: 'transitEstimated', label: 'mark of an estimated transit', names: names('=transit estimated') },
  TRANSIT,
  {
    key: 'distance',
    label: 'distance',
    names: names(
      'distance, =dist, nautical miles, =NM, =nmi, =miles, =km, entfernung, distanz, seemeilen, distancia, 距离',
    ),
    unless: names('cost, rate, per'),
  },
];

/** Each with its size in days or nautical miles. */
const UNITS: Record<string, [RegExp, number, string][]> = {
  transitDays: [
    [/^(?:weeks?|wks?|w|wochen|semaines?|semanas?)$/, 7, 'weeks'],
    [/^(?:hours?|hrs?|h|hh|std|stunden|heures?|horas?)$/, 1 / 24, 'hours'],
    [/^(?:d|days?|tage?|jours?|dias?)$/, 1, ''],
  ],
  distance: [
    [/^(?:km|kilomet(?:er|re)s?)$/, 1 / 1.852, 'kilometres'],
    [/^(?:nmi?|sm|nautical|seemeilen)$/, 1, ''],
  ],
};

const unitAmong = (field: string, words: string[]): (typeof UNITS)[string][number] | undefined =>
  UNITS[field].find(([pattern]) => words.some((word) => pattern.test(word)));

/** In days, of 36:00, "1d 12h" or "1 day 12:00". Null for any other text. */
function readDuration(text: string): number | null {
  const match =
    /^(?:(\d+)(?: ?d(?:ays?)?,? ?|\.))?(\d+):([0-5]\d)(?::[0-5]\d)?$/i.exec(text) ??
    /^P?(\d+) ?d(?:ays?)?,? ?T?(\d+) ?h(?:ours?|rs?)?$/i.exec(text);
  return match && Number(match[1] ?? 0) + Number(match[2]) / 24 + Number(match[3] ?? 0) / 1_440;
}

/** A cell's own unit or number format comes first, then a column of units, the header, and last the title. */
export function measureReader(columns: Columns, field: string, max: number): () => number | undefined {
  if (!columns.has(field)) return () => undefined;
  const { layout, findings } = columns;
  const isMatrix = layout.across?.cellField === field;
  const header = columns.header(field);
  const titled = captionWords(layout).filter(
    (_, at, all) => (isMatrix && at === all.length - 1) || all[at - 1] === 'in',
  );
  const stated = (isMatrix ? undefined : unitAmong(field, wordsOf(header))) ?? unitAmong(field, titled);
  const unitColumn = unreadColumns(layout).find((column) =>
    mostly(valuesIn(layout, column), (text) => text.length > 1 && unitAmong(field, [text.toLowerCase()])),
  );
  if (unitColumn !== undefined) layout.passedOver.add(unitColumn);
  const suffix = new RegExp(
    `(?<=\\d) ?(?:${UNITS[field].map(([{ source }]) => source.slice(1, -1)).join('|')})\\.?$`,
    'i',
  );
  const small = field === 'transitDays' && (stated?.[1] ?? 1) >= 1 && unitColumn === undefined;
  const [cell, number] = [columns.cell(field), columns.number(field, { min: 0, max: Number.MAX_VALUE, small, suffix })];
  return () => {
    const text = cellText(cell());
    const duration = field === 'transitDays' ? readDuration(text) : null;
    const value = duration ?? number();
    if (value === null) return undefined;
    const unitIn = (words: string): ReturnType<typeof unitAmong> =>
      unitAmong(field, /\p{L}/u.test(words) ? wordsOf(words) : []);
    const [, scale = 1, name] =
      (duration === null && (unitIn(text) ?? unitIn(cellText(columns.cells[unitColumn ?? -1])) ?? stated)) || [];
    if (name) findings.warn(`${isMatrix ? 'The matrix' : `Column ${quoted(header)}`} was converted from ${name}.`);
    if (value * scale > max)
      return columns.refuse(field, `this cannot be above ${figure(max / scale)} (${quoted(text)})`) ?? undefined;
    return scale === 1 && duration === null && typeof cell() !== 'object' ? value : Number((value * scale).toFixed(3));
  };
}

export function markReader(columns: Columns, field: string): () => boolean {
  const lookUp = (text: string): boolean | BadCell =>
    /^estimated?$/i.test(text) || (readYesOrNo(text) ?? new BadCell(`${quoted(text)} is not yes or no`));
  const mark = columns.has(field) ? columns.code(field, lookUp) : () => null;
  return () => mark() ?? false;
}

export function laneReader(columns: Columns, vocabulary: Vocabulary, limits: LaneLimits): () => LaneRow | null {
  const [fromOf, toOf] = routeReaders(columns, vocabulary);
  const transitOf = measureReader(columns, 'transitDays', limits.transitDays);
  const distanceOf = measureReader(columns, 'distance', limits.distance);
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
  fields: [...ROUTE_FIELDS, ...LANE_FIELDS, CAPACITY],
  counts: { live: true, sound: true, cancelled: false },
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
    const capacityOf = capacityReader(columns, limits.slots);
    const rows: Lined<LaneRow> = [];
    return {
      read() {
        const lane = laneOf();
        const isEmptyCell = columns.layout.across && lane?.transitDays === undefined && lane?.distance === undefined;
        return lane && !isEmptyCell ? { ...lane, capacity: capacityOf() } : null;
      },
      keep: (row: LaneRow, line) => void rows.push({ ...row, line }),
      finish: () => bestOfEachPair(columns, rows, byLength, 'shortest'),
    };
  },
});
