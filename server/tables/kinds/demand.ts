// A table of laden demand: dated bookings or totals, or means with no dates.
import type { Day } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import type { Columns } from '../columns.js';
import { type Field, hasField, names, type TableSpec } from '../spec.js';
import { QUANTITY_FIELDS } from './common-fields.js';
import { DATE_FIELDS, dateReader, refineDates } from './demand-dates.js';
import { lacksQuantity, type Quantity, quantityReader, refineQuantities } from './quantities.js';
import { lacksRoute, ROUTE_FIELDS, refineMatrix, refineRoute, routeReaders } from './routes.js';
import { statusFilter } from './statuses.js';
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

const DEVIATION: Field = {
  key: 'deviation',
  label: 'standard deviation of a mean',
  names: names('SD, standard deviation, =std, =stdev, =stddev, =std dev, =deviation, =sigma'),
};

export function demandTable<Result>(
  vocabulary: Vocabulary,
  startSink: (columns: Columns, isDated: boolean) => DemandSink<Result>,
): TableSpec<Result> {
  return {
    fields: [...DATE_FIELDS, ...ROUTE_FIELDS, DEVIATION, ...QUANTITY_FIELDS],
    refine(layout, findings, settled) {
      const hasQuantity = (): boolean => lacksQuantity((field) => hasField(layout, field)).length === 0;
      refineRoute(layout);
      if (!hasQuantity()) refineMatrix(layout, findings, 'quantity', vocabulary);
      refineQuantities(layout, findings, settled, vocabulary.findEquipment);
      refineDates(layout, findings, settled, hasQuantity());
    },
    lacks: (has) => [...lacksRoute(has), ...lacksQuantity(has)],
    collect(columns) {
      const dayOf = dateReader(columns);
      const [fromOf, toOf] = routeReaders(columns, vocabulary);
      const amountOf = quantityReader(columns, vocabulary.findEquipment, 0);
      const deviationOf = dayOf ? () => null : columns.number('deviation', { min: 0, max: LIMITS.quantity });
      const counts = statusFilter(columns, 'demand');
      const isMatrix = ['from', 'to'].includes(columns.layout.across?.headerField ?? '');
      const sink = startSink(columns, dayOf !== null);
      return {
        read(): DemandEntry | null {
          const day = dayOf?.() ?? null;
          const from = fromOf();
          const to = toOf();
          if (isMatrix && from !== null && from === to) return null;
          const amount = amountOf();
          const deviation = deviationOf();
          if (from === null || to === null || amount === null || columns.rowProblems.length > 0 || !counts())
            return null;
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
