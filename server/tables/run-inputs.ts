// The tables that the model commands take beside a scenario file.
import { LIMITS } from '../../engine/limits.js';
import type { ByPort, DemandRow } from '../../engine/scenario/types.js';
import { isBlank, quoted } from './cells.js';
import { BadCell, type Columns, type Reader } from './columns.js';
import { type Field, type Layout, names, unusedColumns, valuesIn } from './fields.js';
import { FROM, PORT, QUANTITY, TO } from './kinds/common-fields.js';
import { STOCK_NAMES } from './kinds/stock.js';
import { isValue } from './layout.js';
import { readTable, refusalOf } from './read-table.js';
import type { TableSpec } from './spec.js';
import type { Question, ReadOptions, TableSource } from './types.js';
import { codeKey } from './values/codes.js';

export interface RunInputOptions extends ReadOptions {
  /** The scenario's port codes, matched in spite of case and spaces. Without them, codes come back as written. */
  codes?: readonly string[];
}

export function scenarioPortReader(columns: Columns, field: string, codes?: readonly string[]): Reader<string> {
  if (!codes) return columns.code(field, (text) => text, { required: true });
  const exact = new Set(codes);
  const find = (text: string): string[] => (exact.has(text) ? [text] : codes.filter((code) => sameCode(code, text)));
  const lookUp = (text: string): string | BadCell => {
    const found = find(text);
    if (found.length === 1) return found[0];
    return new BadCell(
      `${quoted(text)} ${found.length ? `could be ${found.join(' or ')}` : 'is not a port of the scenario'}`,
    );
  };
  return columns.code(field, lookUp, { required: true, isKnown: (text) => find(text).length > 0 });
}

/** A spreadsheet turns the code 007 into the number 7. */
const sameCode = (code: string, text: string): boolean =>
  codeKey(code) === codeKey(text) || (/^\d+$/.test(code) && code.replace(/^0+(?=.)/, '') === text);

const REMEDIES: Partial<Record<Question['key'], string>> = {
  decimalMark: 'Write the numbers without thousands separators, or with one more decimal.',
  dateOrder: 'Write the dates as 2026-03-02.',
  unit: 'Head the column TEU or FFE, or add a column of equipment types.',
  emptyCells: 'Fill them in.',
  convertedDates: 'Write the dates as 2026-03-02.',
  sheet: 'Save that sheet as a file of its own.',
};

export async function readOrRefuse<Result>(
  source: TableSource,
  spec: TableSpec<Result>,
  options: ReadOptions,
): Promise<{ result: Result; warnings: string[] }> {
  const { result, findings } = await readTable(source, spec, options);
  if (result === null) throw refusalOf(source.name, findings, ({ key }) => REMEDIES[key] ?? '');
  return { result, warnings: findings.warnings.map((warning) => `${source.name}: ${warning}`) };
}

const VALUE_NAMES = {
  threshold: names('threshold, target, =gamma, =γ, =level, schwelle, schwellenwert, seuil'),
  stock: STOCK_NAMES,
};

/** Under unknown headers, or none, the only column of numbers is the value and the first other column is the port. */
function refinePortNumbers(layout: Layout): void {
  const { columns } = layout;
  const filled = unusedColumns(layout).filter((column) => valuesIn(layout, column).length > 0);
  const isNumeric = (column: number): boolean =>
    layout.sample.filter(({ cells }) => !isBlank(cells[column]) && isValue(cells[column])).length * 2 >=
    valuesIn(layout, column).length;
  if (!columns.has('port') && filled.length > 0) {
    columns.set('port', filled.find((column) => !isNumeric(column)) ?? filled[0]);
  }
  const rest = filled.filter((column) => column !== columns.get('port'));
  const numeric = rest.length === 1 ? rest : rest.filter(isNumeric);
  if (!columns.has('value') && numeric.length === 1) columns.set('value', numeric[0]);
}

/** A thresholds or stock table: a port and a number in each row. Throws InputError. */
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
    refine: refinePortNumbers,
    collect(columns) {
      const portOf = scenarioPortReader(columns, 'port', options.codes);
      const min = meaning === 'stock' ? -LIMITS.quantity : 0;
      const numberOf = columns.number('value', {
        required: true,
        min,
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
