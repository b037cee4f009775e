// Reads a table of empties under way. It needs no database, so `tare plan` uses it too.
import { sum } from '../../../engine/arrays.js';
import type { Day } from '../../../engine/history/days.js';
import { LIMITS } from '../../../engine/limits.js';
import { quoted } from '../cells.js';
import { BadCell, type Columns, type Reader } from '../columns.js';
import { type Field, names } from '../fields.js';
import { type RunInputOptions, readOrRefuse, scenarioPortReader } from '../run-inputs.js';
import type { TableSpec } from '../spec.js';
import type { TableSource } from '../types.js';
import { readSizeType, type SizeType } from '../values/size-types.js';
import { BOXES, EQUIPMENT, FFE, FROM, PORT, QUANTITY, TEU, TO } from './common-fields.js';
import { amountField, type Quantity, quantityReader } from './quantities.js';
import { lacksQuantity } from './quantity-columns.js';

export const LONGEST_REFERENCE = 100;

export interface UnderWayRow {
  line: number;
  reference: string | null;
  from: string | null;
  to: string;
  quantity: number;
  departsOn: Day | null;
  /** A table gives the date, or the number of periods still to go. */
  arrives: { day: Day } | { periods: number };
}

/** What a scenario's quantities count. */
export interface Measure {
  teuPerUnit: number;
  /** Empty for all equipment. */
  types: SizeType[];
}

export function measureOfUnit(unit = 'TEU'): Measure {
  const type = readSizeType(unit);
  return { teuPerUnit: type?.teuFactor ?? (/^(?:FFE|FEU)$/i.test(unit) ? 2 : 1), types: type ? [type] : [] };
}

const field = (key: string, label: string, headers: string): Field => ({ key, label, names: names(headers) });

const FIELDS: Field[] = [
  field('periods', 'number of periods to go', 'periods, due in, arrives in, =period'),
  field(
    'arrivesOn',
    'arrival date',
    'ETA, arrives on, arrives, arrival date, =arrival, =due, due date, ankunft, =date',
  ),
  field('departsOn', 'departure date', 'ETD, departs on, departs, departure date, =departure, =sailed, abfahrt'),
  field('reference', 'reference', 'reference, =ref, =booking, booking no, booking number, =order, order no'),
  field('status', 'status', '=status, =state'),
  { ...FROM, required: false },
  { ...TO, names: [...TO.names, ...PORT.names] },
  TEU,
  FFE,
  { ...BOXES, names: [...BOXES.names, '=empties'] },
  QUANTITY,
  EQUIPMENT,
];

/** In the scenario's unit, and 0 for other equipment. Where a table names no unit, it is the scenario's own. */
function amountReader(columns: Columns, { teuPerUnit, types }: Measure): Reader<number> {
  const amount = amountField(columns);
  if (!columns.has('equipment') && (amount === 'quantity' || (amount === 'boxes' && types.length === 1))) {
    return columns.number(amount, { required: true, min: 0, max: LIMITS.quantity, counts: true });
  }
  const standardCode = (code: string): string => readSizeType(code)?.code ?? code.toUpperCase();
  const find = (text: string): SizeType | null =>
    types.find(({ code }) => standardCode(code) === standardCode(text)) ?? readSizeType(text);
  const read = quantityReader(columns, find, 0);
  const inUnits = ({ equipment, teu }: Quantity): number => {
    if (!equipment || types.length === 0 || types.includes(equipment)) return teu / teuPerUnit;
    columns.findings.warnOfRow(columns.line, 'the scenario does not plan this equipment, so it is left out.');
    return 0;
  };
  return () => {
    const found = read();
    return found && sum(found.map(inUnits));
  };
}

function periodsOfText(text: string): number | BadCell {
  const periods = /^\d+(?:[.,]0{1,2})?$/.test(text) ? Number.parseInt(text, 10) : Infinity;
  if (periods <= LIMITS.routeTransit) return periods;
  return new BadCell(`${quoted(text)} is not a whole number of periods from 0 to ${LIMITS.routeTransit}`);
}

function arrivalReader(columns: Columns): Reader<UnderWayRow['arrives']> {
  const byDate = columns.has('arrivesOn');
  const read = byDate
    ? columns.date('arrivesOn', 'date', { required: true })
    : columns.code('periods', periodsOfText, { required: true });
  return () => {
    const value = read();
    if (value === null) return null;
    return byDate ? { day: value } : { periods: value };
  };
}

/** Throws an InputError that names the row and column. */
export async function readUnderWay(
  source: TableSource,
  measure: Measure,
  options: RunInputOptions,
): Promise<{ rows: UnderWayRow[]; warnings: string[] }> {
  const spec: TableSpec<UnderWayRow[]> = {
    fields: FIELDS,
    mayBeEmpty: true,
    lacks: (has) => [
      ...lacksQuantity(has),
      ...(has('arrivesOn') || has('periods') ? [] : ['arrival column (a date such as "ETA", or "periods")']),
    ],
    collect(columns) {
      const toOf = scenarioPortReader(columns, 'to', options.codes);
      // Boxes may come from outside the scenario, such as from a lessor's depot.
      const fromOf = columns.has('from') ? columns.text('from', LIMITS.codeLength) : () => null;
      const referenceOf = columns.text('reference', LONGEST_REFERENCE);
      const statusOf = columns.text('status', LIMITS.nameLength);
      const departureOf = columns.has('departsOn') ? columns.date('departsOn', 'date') : () => null;
      const [amountOf, arrivalOf] = [amountReader(columns, measure), arrivalReader(columns)];
      const rows: UnderWayRow[] = [];
      return {
        read(): UnderWayRow | null {
          if (/^cancel/i.test(statusOf() ?? '')) {
            columns.findings.warnOfRow(columns.line, 'the shipment is cancelled, so it is left out.');
            return null;
          }
          const [to, quantity, arrives] = [toOf(), amountOf(), arrivalOf()];
          const rest = { line: columns.line, reference: referenceOf(), from: fromOf(), departsOn: departureOf() };
          if (to === null || quantity === null || arrives === null) return null;
          if ('day' in arrives && arrives.day < (rest.departsOn ?? -Infinity)) {
            return columns.refuse('arrivesOn', 'the boxes cannot arrive before they leave');
          }
          return { ...rest, to, quantity, arrives };
        },
        keep: (row: UnderWayRow) => void (row.quantity > 0 && rows.push(row)),
        finish: () => rows,
      };
    },
  };
  const { result, warnings } = await readOrRefuse(source, spec, options);
  return { rows: result, warnings };
}
