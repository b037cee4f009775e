// A table of laden demand: dated bookings or totals, or means with no dates.
import type { Day } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import { cellText, isBlank } from '../cells.js';
import type { Columns } from '../columns.js';
import { type Field, hasField, type Layout, names, unreadColumns } from '../fields.js';
import type { Findings } from '../findings.js';
import { isValue } from '../layout.js';
import type { RowRules } from '../meanings.js';
import type { TableSpec } from '../spec.js';
import type { Cell } from '../types.js';
import { readDate } from '../values/dates.js';
import { namesBooking } from '../versions.js';
import { keepSuitedAcross } from './amount-rivals.js';
import { QUANTITY_FIELDS } from './common-fields.js';
import { rankDates } from './date-rivals.js';
import { DATE_FIELDS, dateReader, refineDates } from './demand-dates.js';
import {
  askAboutNotedUnit,
  containerReader,
  isOneBox,
  type Quantity,
  quantityReader,
  teuOfAll,
  warnOfRepeats,
} from './quantities.js';
import { lacksQuantity, refineQuantities } from './quantity-columns.js';
import { lacksRoute, ROUTE_FIELDS, refineMatrix, refineRoute, routeReaders } from './routes.js';
import type { Vocabulary } from './vocabulary.js';

export interface DemandEntry {
  /** Null in a table with no dates. */
  day: Day | null;
  from: string;
  to: string;
  amount: Quantity;
  /** Of a mean, in the unit of `amount.quantity`. */
  deviation: number | null;
}

export interface DemandSink<Result> {
  add(entry: DemandEntry, line: number): void;
  finish(): Result;
}

/** Demand is what takes the carrier's own boxes out of a depot, wherever they have got to since. */
export const DEMAND_ROWS: RowRules = {
  live: true,
  due: true,
  moving: true,
  arrived: true,
  laden: true,
  loaded: true,
  onHand: true,
  sound: true,
  away: true,
  carriersOwn: true,
  actual: true,
  estimate: 'ifAlone',
  total: 'ifAlone',
  unordered: 'unlikely',
  cancelled: false,
  empty: false,
};

const DEVIATION: Field = {
  key: 'deviation',
  label: 'standard deviation of a mean',
  names: names('SD, standard deviation, =std, =stdev, =stddev, =std dev, =deviation, =sigma'),
};

/** With no header, only the plainest table is clear: a date, two codes and a number. */
function assumeUsualOrder(layout: Layout, findings: Findings): void {
  const [date, from, to, quantity, ...rest] = layout.sample[0]?.cells ?? [];
  if (quantity === undefined || rest.some((cell) => !isBlank(cell))) return;
  if (!readDate(cellText(date), 'date') || isValue(from) || isValue(to) || !isValue(quantity)) return;
  for (const [column, field] of ['date', 'from', 'to', 'quantity'].entries()) layout.columns.set(field, column);
  findings.warn('There is no header, so the columns were read as date, origin, destination and quantity.');
}

/** A box with several bills of lading, or several goods, has a row for each. It may well sail again on another day. */
function repeatCheck(columns: Columns, repeated: Set<string>): (entry: DemandEntry) => boolean {
  if (!columns.has('container')) return () => false;
  const containerOf = containerReader(columns);
  const seen = new Set<string>();
  return ({ day, from, to }) => {
    const container = containerOf();
    if (container === null) return false;
    const isRepeat = seen.size === seen.add([container, day, from, to].join('\n')).size;
    if (isRepeat) repeated.add(container);
    return isRepeat;
  };
}

/** More than a weekly export has. Comparing a million would double the time of reading them. */
const MOST_BOOKINGS_COMPARED = 50_000;

/** Two exports that overlap leave a booking in the file twice. A list with a row for each box looks the same. */
function copyCheck({ layout, findings }: Columns): (entry: DemandEntry, cells: Cell[], line: number) => void {
  const isNumbered = (column: number): boolean => namesBooking(cellText(layout.header[column]));
  const reference = layout.across ? undefined : unreadColumns(layout).find(isNumbered);
  if (reference === undefined) return () => {};
  const seen = new Map<Cell, Cell[]>();
  return ({ amount }, cells, line) => {
    if (seen.size >= MOST_BOOKINGS_COMPARED) return;
    const earlier = seen.get(cells[reference]);
    if (cells[reference]) seen.set(cells[reference], cells);
    if (!isOneBox(amount) && earlier?.every((cell, column) => cellText(cell) === cellText(cells[column])))
      findings.warnOfRow(line, 'the same as an earlier row with that reference, in every cell. Both were counted.');
  };
}

export function demandTable<Result>(
  vocabulary: Vocabulary,
  startSink: (columns: Columns, isDated: boolean) => DemandSink<Result>,
): TableSpec<Result> {
  return {
    fields: [...DATE_FIELDS, ...ROUTE_FIELDS, DEVIATION, ...QUANTITY_FIELDS],
    counts: DEMAND_ROWS,
    refine(layout, findings, settled) {
      const hasQuantity = (): boolean => lacksQuantity((field) => hasField(layout, field)).length === 0;
      if (layout.headerRow === 0 && layout.columns.size === 0) assumeUsualOrder(layout, findings);
      refineRoute(layout, settled);
      if (!hasQuantity() || !(hasField(layout, 'from') || hasField(layout, 'to')))
        refineMatrix(layout, findings, 'quantity', vocabulary);
      refineQuantities(layout, findings, settled, vocabulary.findEquipment, { rules: DEMAND_ROWS });
      if (!['date', 'week', 'month'].some((field) => settled.has(field)))
        rankDates(layout, 'date', 'departure', findings, settled);
      refineDates(layout, findings, settled);
      keepSuitedAcross(layout, findings, DEMAND_ROWS);
    },
    lacks: (has) => [...lacksRoute(has), ...lacksQuantity(has)],
    collect(columns) {
      const dayOf = dateReader(columns);
      const [fromOf, toOf] = routeReaders(columns, vocabulary);
      const amountOf = quantityReader(columns, vocabulary.findEquipment, 0);
      const deviationOf = dayOf ? () => null : columns.number('deviation', { min: 0, max: LIMITS.quantity });
      const repeated = new Set<string>();
      const isRepeat = repeatCheck(columns, repeated);
      const warnOfCopy = copyCheck(columns);
      const isMatrix = ['from', 'to'].includes(columns.layout.across?.headerField ?? '');
      const sink = startSink(columns, dayOf !== null);
      return {
        read(): DemandEntry[] | null {
          const day = dayOf?.() ?? null;
          const from = fromOf();
          const to = toOf();
          if (isMatrix && from !== null && from === to) return null;
          const amounts = amountOf();
          const deviation = deviationOf();
          if (from === null || to === null || amounts === null || columns.rowProblems.length > 0) return null;
          if (from === to) {
            columns.findings.warnOfRow(columns.line, 'left out, because origin and destination are the same port.');
            return null;
          }
          return amounts.map((amount) => ({
            day,
            from,
            to,
            amount,
            deviation: deviation === null ? null : deviation * amount.scale,
          }));
        },
        keep(entries: DemandEntry[], line) {
          if (isRepeat(entries[0])) return;
          warnOfCopy(entries[0], columns.cells, line);
          for (const entry of entries) sink.add(entry, line);
        },
        teuOf: (entries: DemandEntry[]) => teuOfAll(entries.map(({ amount }) => amount)),
        finish() {
          askAboutNotedUnit(columns);
          warnOfRepeats(columns, repeated, 'each counts once for a day and a pair of ports');
          return sink.finish();
        },
      };
    },
  };
}
