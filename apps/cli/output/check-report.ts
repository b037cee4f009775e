// What `tare check` shows people.
import { countOf, quoted } from '../../../server/tables/cells.js';
import type { TableCheck } from '../../../server/tables/check.js';

export interface CheckedRow {
  date?: string | null;
  port?: string | null;
  from?: string | null;
  to?: string | null;
  /** Left out in the tables of ships. */
  teu?: number;
}

const ROWS_SHOWN = 20;

const amount = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 3 });
const printable = (value: unknown): string =>
  typeof value === 'number' ? amount(value) : String(value ?? '').replace(/\p{Cc}/gu, ' ');

function unusedLines({ unusedColumns }: TableCheck<CheckedRow>): string[] {
  if (unusedColumns.length === 0) return [];
  return [
    `Not used: ${unusedColumns.map(({ header }) => quoted(header)).join(', ')}`,
    ...unusedColumns.flatMap(({ header, groups }) =>
      groups.map(({ value, rows, teu, counts }) => {
        const size = `${countOf(rows, 'row')}${teu === null ? '' : `, ${amount(teu)} TEU`}`;
        return `  ${quoted(header)} = ${quoted(value)}: ${size}${counts ? '' : ', left out'}`;
      }),
    ),
  ];
}

export async function checkReport(check: TableCheck<CheckedRow>): Promise<string> {
  const { default: Table } = await import('cli-table3');
  const { rows, columns } = check;
  const shown: object[] = rows.slice(0, ROWS_SHOWN);
  const keys = [...new Set(shown.flatMap(Object.keys))].filter(
    (key) => key === 'date' || shown.some((row) => (Reflect.get(row, key) ?? null) !== null),
  );
  const table = new Table({
    head: keys.map((key) =>
      key === 'teu' ? 'TEU' : key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, ' $&').toLowerCase(),
    ),
    colAligns: keys.map((key) => (shown.some((row) => typeof Reflect.get(row, key) === 'number') ? 'right' : 'left')),
    style: { head: [], border: [], compact: true },
  });
  table.push(...shown.map((row) => keys.map((key) => printable(Reflect.get(row, key)))));
  const dates = [...new Set(rows.map(({ date }) => date))].filter(Boolean).sort();
  const ports = new Set(rows.flatMap(({ port, from, to }) => [port, from, to]).filter(Boolean));
  const read = Object.entries(columns).map(([field, header]) => `${field} = ${JSON.stringify(header)}`);
  const totals = [
    countOf(rows.length, 'row'),
    countOf(ports.size, 'port'),
    ...(rows.every(({ teu }) => teu !== undefined)
      ? [`${amount(rows.reduce((sum, { teu = 0 }) => sum + teu, 0))} TEU`]
      : []),
    dates[0] ? `${dates[0]} to ${dates.at(-1)}` : 'no dates',
  ];
  const lines = [
    ...(read.length > 0 ? [`Columns: ${read.join(', ')}`] : []),
    ...unusedLines(check),
    table.toString(),
    ...(rows.length > ROWS_SHOWN ? [`… and ${amount(rows.length - ROWS_SHOWN)} more`] : []),
    totals.join(', '),
  ];
  return `${lines.join('\n')}\n`;
}
