// A table of the empties on hand at each port.
import { type Day, isoOfDay } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import { type Field, names } from '../fields.js';
import type { TableSpec } from '../spec.js';
import { PORT, QUANTITY, QUANTITY_FIELDS } from './common-fields.js';
import { type Quantity, quantityReader } from './quantities.js';
import { lacksQuantity, refineQuantities } from './quantity-columns.js';
import { statusFilter } from './statuses.js';
import { type Lined, portReader, type Vocabulary } from './vocabulary.js';

export interface StockRow {
  port: string;
  equipment: string | null;
  quantity: number;
  asOf: string | null;
}

export const STOCK_NAMES = names('stock, on hand, inventory, empties, =empty, =available, =balance, bestand, 库存');

const AS_OF: Field = {
  key: 'asOf',
  label: 'date of the count',
  names: names(
    'as of, =as at, =date, stock date, report date, snapshot date, =datum, =stichtag, =stand, =fecha, =日期',
  ),
};

const asEmpty = (name: string): string => name.replace('laden', 'empty').replace('full', 'MT');

const FIELDS: Field[] = [
  AS_OF,
  ...QUANTITY_FIELDS.map((field) => ({
    ...field,
    names: field === QUANTITY ? [...STOCK_NAMES, ...field.names] : field.names.map(asEmpty),
    unless: field.unless && [
      ...field.unless.filter((word) => !word.startsWith('empt')),
      ...names('full, laden, damaged, target, safety, min, max'),
    ],
  })),
  PORT,
];

type Count = { port: string; day: Day | null; amount: Quantity };

export const stockTable = (vocabulary: Vocabulary): TableSpec<Lined<StockRow>> => ({
  fields: FIELDS,
  refine: (layout, findings, settled) => refineQuantities(layout, findings, settled, vocabulary.findEquipment),
  lacks: lacksQuantity,
  collect(columns) {
    const portOf = portReader(columns, 'port', vocabulary);
    const amountOf = quantityReader(columns, vocabulary.findEquipment, -LIMITS.quantity);
    // In a list of single containers, a date says when each came in, not when all were counted.
    const dayOf = columns.has('asOf') && !columns.has('container') ? columns.date('asOf', 'date') : () => null;
    const counts = statusFilter(columns, 'stock');
    const rows = new Map<string, Count & { line: number }>();
    function add(count: Count, line: number): void {
      const key = `${count.port}\n${count.amount.equipment?.code}`;
      const earlier = rows.get(key);
      const later = count.day === null || !earlier?.day ? 0 : count.day - earlier.day;
      if (later !== 0)
        columns.findings.warn(
          'The file has counts of several dates. For each port and type, only the latest was read.',
        );
      if (!earlier || later > 0) rows.set(key, { ...count, line });
      else if (later === 0) earlier.amount.quantity += count.amount.quantity;
    }
    return {
      read(): Count[] | null {
        const [port, amounts, day] = [portOf(), amountOf(), dayOf()];
        if (port === null || amounts === null || columns.rowProblems.length > 0 || !counts()) return null;
        return amounts.map((amount) => ({ port, day, amount }));
      },
      keep(read: Count[], line) {
        for (const count of read) add(count, line);
      },
      finish: () =>
        [...rows.values()].map(({ port, day, amount, line }) => ({
          port,
          equipment: amount.equipment?.code ?? null,
          quantity: amount.quantity,
          asOf: day === null ? null : isoOfDay(day),
          line,
        })),
    };
  },
});
