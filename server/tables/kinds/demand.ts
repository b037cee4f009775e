// A table of laden demand: dated bookings or totals, or means with no dates.
import type { Day } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import { cellText, quoted } from '../cells.js';
import type { Columns, Reader } from '../columns.js';
import { missingField } from '../layout.js';
import { type Field, hasField, type Layout, names, type TableSpec } from '../spec.js';
import { tidyCode } from '../values/codes.js';
import { readSizeType } from '../values/size-types.js';
import { FROM, QUANTITY_FIELDS, TO } from './common-fields.js';
import { DATE_FIELDS, dateReader, refineDates } from './demand-dates.js';
import {
  type EquipmentFinder,
  lacksQuantity,
  type Quantity,
  quantityReader,
  refineQuantities,
  valuesIn,
} from './quantities.js';

/** How the codes in a file are understood. A workspace adds its aliases and its own equipment types. */
export interface Vocabulary {
  /** The code of a port that is already known by this text. */
  findPort(text: string): string | undefined;
  findEquipment: EquipmentFinder;
}

export const PLAIN_VOCABULARY: Vocabulary = { findPort: () => undefined, findEquipment: readSizeType };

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
  add(entry: DemandEntry): void;
  finish(): Result;
}

const ROUTE: Field = {
  key: 'route',
  label: 'origin and destination in one',
  names: names(
    '=port pair, =POL POD, =origin destination, =from to, =OD pair, =OD, =lane, =route, =relation, =corridor',
  ),
};

const DEVIATION: Field = {
  key: 'deviation',
  label: 'standard deviation of a mean',
  names: names('SD, standard deviation, =std, =stdev, =stddev, =std dev, =deviation, =sigma'),
};

const ROUTE_MARK = /\s*(?:-+>|=>|[>→–—/-]|\sto\s)\s*/i;

export function portReader(
  columns: Columns,
  field: string,
  vocabulary: Vocabulary,
  newCode = tidyCode,
): Reader<string> {
  const rule = { required: true, isKnown: (text: string) => vocabulary.findPort(text) !== undefined };
  const route = columns.cell('route');
  const half = (): string => {
    const ends = cellText(route()).split(ROUTE_MARK);
    return ends.length === 2 ? ends[field === 'from' ? 0 : 1] : '';
  };
  const lookUp = (text: string): string => vocabulary.findPort(text) ?? newCode(text);
  return columns.has(field)
    ? columns.code(field, lookUp, rule)
    : columns.code('route', lookUp, { ...rule, cell: half });
}

function refineRoute(layout: Layout): void {
  const { columns } = layout;
  const isPairs = valuesIn(layout, columns.get('route') ?? -1).some((text) => text.split(ROUTE_MARK).length === 2);
  if (columns.has('from') || columns.has('to') || !isPairs) columns.delete('route');
}

export function demandTable<Result>(
  vocabulary: Vocabulary,
  startSink: (columns: Columns, isDated: boolean) => DemandSink<Result>,
): TableSpec<Result> {
  return {
    fields: [
      ...DATE_FIELDS,
      ROUTE,
      { ...FROM, required: false },
      { ...TO, required: false },
      DEVIATION,
      ...QUANTITY_FIELDS,
    ],
    refine(layout, findings, settled) {
      refineRoute(layout);
      refineQuantities(layout, findings, settled, vocabulary.findEquipment);
      refineDates(layout, findings, settled, lacksQuantity((field) => hasField(layout, field)).length === 0);
    },
    lacks: (has) => [
      ...[FROM, TO].filter(({ key }) => !has(key) && !has('route')).map(missingField),
      ...lacksQuantity(has),
    ],
    collect(columns) {
      const dayOf = dateReader(columns);
      const [fromOf, toOf] = [portReader(columns, 'from', vocabulary), portReader(columns, 'to', vocabulary)];
      const amountOf = quantityReader(columns, vocabulary.findEquipment, 0);
      const deviationOf = dayOf ? () => null : columns.number('deviation', { min: 0, max: LIMITS.quantity });
      const status = statusCheck(columns);
      const sink = startSink(columns, dayOf !== null);
      return {
        read(): DemandEntry | null {
          const [day, from, to, amount, deviation] = [dayOf?.() ?? null, fromOf(), toOf(), amountOf(), deviationOf()];
          if (from === null || to === null || amount === null || columns.rowProblems.length > 0) return null;
          status?.();
          if (from === to) {
            columns.findings.warnOfRow(columns.line, 'left out, because origin and destination are the same port.');
            return null;
          }
          const scale = columns.summed.value > 0 ? amount.quantity / columns.summed.value : 1;
          return { day, from, to, amount, deviation: deviation === null ? null : deviation * scale };
        },
        keep: sink.add,
        finish: sink.finish,
      };
    },
  };
}

/** Booking exports often keep their cancellations, which would pass for demand unnoticed. */
function statusCheck(columns: Columns): (() => void) | null {
  const { header } = columns.layout;
  const column = header.findIndex((cell) => /status$/i.test(cellText(cell)));
  if (column < 0) return null;
  const warning = `counted as demand, although column ${quoted(cellText(header[column]))} says cancelled.`;
  return () => {
    if (/cancel|storn/i.test(String(columns.cells[column]))) columns.findings.warnOfRow(columns.line, warning);
  };
}
