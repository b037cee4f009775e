// The tables that the model commands take beside a scenario file.

import { someOf } from '../../engine/history/warnings.js';
import { LIMITS } from '../../engine/limits.js';
import type { ByPort, DemandRow } from '../../engine/scenario/types.js';
import { quoted } from './cells.js';
import { BadCell, type Columns, type Reader } from './columns.js';
import { type Field, names } from './fields.js';
import { Findings } from './findings.js';
import { FROM, PORT, QUANTITY, TO } from './kinds/common-fields.js';
import { type ShipmentEntry, shipmentsTable } from './kinds/shipments.js';
import { onHand, type StockCount, stockTable } from './kinds/stock.js';
import { findPortAndFigure } from './kinds/stock-columns.js';
import { PLAIN_VOCABULARY, type Vocabulary } from './kinds/vocabulary.js';
import { inUnits, type Measure } from './measure.js';
import { type Reading, readTable, refusalOf } from './read-table.js';
import type { TableSpec } from './spec.js';
import type { ReadOptions, TableSource } from './types.js';
import { codeKey } from './values/codes.js';
import { readSizeType, type SizeType } from './values/size-types.js';

export interface RunInputOptions extends ReadOptions {
  /** The scenario's port codes, matched in spite of case and spaces. Without them, codes come back as written. */
  codes?: readonly string[];
}

/** The codes that a text may stand for. */
function portFinder(codes: readonly string[]): (text: string) => string[] {
  const found = new Map(codes.map((code) => [code, [code]]));
  return (text) => {
    if (!found.has(text))
      found.set(
        text,
        codes.filter((code) => sameCode(code, text)),
      );
    return found.get(text) ?? [];
  };
}

const whyNoPort = (text: string, found: string[]): string =>
  `${quoted(text)} ${found.length ? `could be ${found.join(' or ')}` : 'is not a port of the scenario'}`;

export function scenarioPortReader(columns: Columns, field: string, codes?: readonly string[]): Reader<string> {
  if (!codes) return columns.code(field, (text) => text, { required: true });
  const find = portFinder(codes);
  const lookUp = (text: string): string | BadCell =>
    find(text).length === 1 ? find(text)[0] : new BadCell(whyNoPort(text, find(text)));
  return columns.code(field, lookUp, { required: true, isKnown: (text) => find(text).length > 0 });
}

/** A spreadsheet turns the code 007 into the number 7. */
const sameCode = (code: string, text: string): boolean =>
  codeKey(code) === codeKey(text) || (/^\d+$/.test(code) && code.replace(/^0+(?=.)/, '') === text);

const REMEDIES: Record<string, string> = {
  decimalMark: 'Write the numbers without thousands separators, or with one more decimal.',
  dateOrder: 'Write the dates as 2026-03-02.',
  unit: 'Head the column TEU or FFE, or add a column of equipment types.',
  emptyCells: 'Fill them in.',
  convertedDates: 'Write the dates as 2026-03-02.',
  repeatedRows: 'Give each row its depot, its date or its reference.',
  column: 'Remove the other column, or rename it.',
  only: 'Remove the other rows.',
  rows: 'Remove the rows that do not.',
  sheet: 'Save that sheet as a file of its own.',
};

export const named = ({ name }: TableSource, warnings: string[]): string[] =>
  warnings.map((text) => `${name}: ${text}`);

export interface Accepted<Result> {
  result: Result;
  warnings: string[];
}

export function acceptOrRefuse<Result>(source: TableSource, { result, findings }: Reading<Result>): Accepted<Result> {
  if (result === null) throw refusalOf(source.name, findings, ({ key }) => REMEDIES[key.split(':')[0]] ?? '');
  return { result, warnings: named(source, findings.warnings) };
}

export const readOrRefuse = async <Result>(
  source: TableSource,
  spec: TableSpec<Result>,
  options: ReadOptions,
): Promise<Accepted<Result>> => acceptOrRefuse(source, await readTable(source, spec, options));

/** Knows a scenario's ports, and its equipment by any spelling. Without `codes`, any port is taken. */
export function scenarioVocabulary({ types }: Measure, codes?: readonly string[]): Vocabulary {
  const standardCode = (code: string): string => readSizeType(code)?.code ?? codeKey(code);
  const findEquipment = (text: string): SizeType | null =>
    types.find(({ code }) => codeKey(code) === codeKey(text)) ??
    types.find(({ code }) => standardCode(code) === standardCode(text)) ??
    readSizeType(text);
  if (!codes) return { ...PLAIN_VOCABULARY, findEquipment };
  const find = portFinder(codes);
  return {
    findEquipment,
    findPort: (text) => (find(text).length === 1 ? find(text)[0] : undefined),
    refusePort: (text) => whyNoPort(text, find(text)),
  };
}

export function unplannedWarnings(rows: { equipment: string | null; teu: number }[], measure: Measure): string[] {
  const types = new Set(rows.filter((row) => inUnits(row, measure) === null).map(({ equipment }) => equipment ?? ''));
  return types.size > 0 ? [`The scenario does not plan this equipment, so it is left out: ${someOf([...types])}.`] : [];
}

/** `values` are each port's sound boxes, in the scenario's unit. Throws InputError. */
export async function readStock(
  source: TableSource,
  measure: Measure,
  options: RunInputOptions = {},
): Promise<{ values: ByPort; counts: StockCount[]; warnings: string[] }> {
  const spec = stockTable(scenarioVocabulary(measure, options.codes), measure);
  const { result: counts, warnings } = await readOrRefuse(source, spec, options);
  const values = new Map(counts.map(({ port }) => [port, 0]));
  for (const row of onHand(counts)) values.set(row.port, (values.get(row.port) ?? 0) + (inUnits(row, measure) ?? 0));
  return {
    values: Object.fromEntries(values),
    counts,
    warnings: [...warnings, ...named(source, unplannedWarnings(counts, measure))],
  };
}

/** Every row, cancelled ones too, of the equipment that the scenario plans. Throws InputError. */
async function readShipments(
  source: TableSource,
  measure: Measure,
  options: RunInputOptions = {},
): Promise<{ entries: ShipmentEntry[]; warnings: string[] }> {
  const spec = shipmentsTable(scenarioVocabulary(measure, options.codes), measure);
  const { result, warnings } = await readOrRefuse(source, spec, options);
  const entries = result.filter((entry) => inUnits(entry, measure) !== null);
  return { entries, warnings: [...warnings, ...named(source, unplannedWarnings(result, measure))] };
}

export interface UnderWayRow
  extends Pick<ShipmentEntry, 'line' | 'reference' | 'from' | 'departsOn' | 'equipment' | 'teu' | 'ship'> {
  to: string;
  /** In the scenario's unit. */
  quantity: number;
  arrives: NonNullable<ShipmentEntry['arrives']>;
}

/** The shipments that bring boxes by their dates: none that is cancelled, or has arrived on a day that is not known. */
export async function readUnderWay(
  source: TableSource,
  measure: Measure,
  options: RunInputOptions = {},
): Promise<{ rows: UnderWayRow[]; warnings: string[] }> {
  const { entries, warnings } = await readShipments(source, measure, options);
  const leftOut = new Findings();
  const rows = entries.flatMap((entry): UnderWayRow[] => {
    const { line, reference, from, to, departsOn, arrives, status, equipment, teu, ship } = entry;
    const isDated =
      status === 'underWay' || (status === 'arrived' && arrives !== null && 'day' in arrives && arrives.isActual);
    if (isDated && to && arrives)
      return [
        { line, reference, from, to, departsOn, arrives, equipment, teu, ship, quantity: inUnits(entry, measure) ?? 0 },
      ];
    leftOut.warnOfRow(
      line,
      `the shipment ${status === 'arrived' ? 'has arrived' : 'is cancelled'}, so it is left out.`,
    );
    return [];
  });
  return { rows, warnings: [...warnings, ...named(source, leftOut.warnings)] };
}

const VALUE_NAMES = {
  threshold: names('threshold, target, =gamma, =γ, =level, schwelle, schwellenwert, seuil'),
  'safety stock': names('safety stock, safety, buffer, sicherheitsbestand, stock de sécurité'),
};

/** A table with a port and a number in each row. Throws InputError. */
export async function readPortNumbers(
  source: TableSource,
  meaning: keyof typeof VALUE_NAMES,
  options: RunInputOptions = {},
): Promise<{ values: ByPort; warnings: string[] }> {
  const value: Field = {
    key: 'value',
    label: meaning,
    required: true,
    names: [...VALUE_NAMES[meaning], '=value', '=TEU', '=boxes', '=containers', ...QUANTITY.names],
    unless: names('mean, average, cost, date'),
  };
  const spec: TableSpec<ByPort> = {
    fields: [value, PORT],
    refine: (layout) => findPortAndFigure(layout, 'value', layout.columns.has('value')),
    collect(columns) {
      const portOf = scenarioPortReader(columns, 'port', options.codes);
      const numberOf = columns.number('value', {
        required: true,
        min: meaning === 'threshold' ? 0 : -LIMITS.quantity,
        max: LIMITS.quantity,
        counts: true,
        computed: true,
      });
      const rows = new Map<string, { value: number; line: number }>();
      return {
        read(): [string, number] | null {
          const [port, number] = [portOf(), numberOf()];
          const earlier = port === null ? undefined : rows.get(port);
          if (earlier)
            return columns.refuse('port', `${quoted(port ?? '')} is listed twice, first in row ${earlier.line}`);
          return port === null || number === null ? null : [port, number];
        },
        keep: ([port, number]: [string, number], line) => void rows.set(port, { value: number, line }),
        finish: () => Object.fromEntries([...rows].map(([port, row]) => [port, row.value])),
      };
    },
  };
  const { result, warnings } = await readOrRefuse(source, spec, options);
  return { values: result, warnings };
}

const PERIOD: Field = {
  key: 'period',
  label: 'period',
  required: true,
  names: names('period, periode, =week, =t, =step'),
};

function periodOfText(text: string): number | BadCell {
  const digits = text.replace(/[,. '](?=\d{3}$)/, '').replace(/[.,]0+$/, '');
  const period = /^\d+$/.test(digits) ? Number(digits) : 0;
  if (period >= 1 && period <= LIMITS.periods) return period;
  return new BadCell(
    `${quoted(text)} is not a period: a whole number from 1 to ${LIMITS.periods.toLocaleString('en-US')}`,
  );
}

/** A `period,from,to,quantity` table, in file order. Throws InputError. */
export async function readPeriodDemand(
  source: TableSource,
  options: RunInputOptions = {},
): Promise<{ rows: DemandRow[]; warnings: string[] }> {
  const quantity = {
    ...QUANTITY,
    required: true,
    names: [...QUANTITY.names, '=TEU', '=boxes', '=containers', '=units'],
  };
  const spec: TableSpec<DemandRow[]> = {
    fields: [PERIOD, FROM, TO, quantity],
    collect(columns) {
      const periodOf = columns.code('period', periodOfText, { required: true });
      const [fromOf, toOf] = [
        scenarioPortReader(columns, 'from', options.codes),
        scenarioPortReader(columns, 'to', options.codes),
      ];
      const quantityOf = columns.number('quantity', {
        required: true,
        min: 0,
        max: LIMITS.quantity,
        counts: true,
        computed: true,
      });
      const rows: DemandRow[] = [];
      return {
        read(): DemandRow | null {
          const [period, from, to, amount] = [periodOf(), fromOf(), toOf(), quantityOf()];
          if (period === null || from === null || to === null || amount === null) return null;
          return from === to
            ? columns.refuse('to', `${quoted(to)} is the origin too`)
            : { period, from, to, quantity: amount };
        },
        keep: (row: DemandRow) => void rows.push(row),
        finish: () => rows,
      };
    },
  };
  const { result, warnings } = await readOrRefuse(source, spec, options);
  return { rows: result, warnings };
}
