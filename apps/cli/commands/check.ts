import { type Command, InvalidArgumentError, Option } from 'commander';
import type { DemandCheck } from '../../../server/tables/check-demand.js';
import {
  CONVERTED_DATES,
  DATE_ORDERS,
  DECIMAL_MARKS,
  QUANTITY_UNITS,
  type Question,
  type ReadOptions,
  SEPARATORS,
} from '../../../server/tables/types.js';
import { warn } from '../output/text.js';

interface CheckFlags extends Omit<ReadOptions, 'columns'> {
  json?: boolean;
  column?: ReadOptions['columns'];
}

const ROWS_SHOWN = 20;
const ROWS_A_WRITE = 10_000;

function addColumn(text: string, columns: ReadOptions['columns']): ReadOptions['columns'] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as FIELD=HEADER, such as to=POD.');
  return { ...columns, [text.slice(0, at)]: text.slice(at + 1) || null };
}

function rowNumber(text: string): number {
  if (!/^\d{1,6}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function howToAnswer({ key, options }: Question): string {
  const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const answers = options.map(({ value }) => `${flag} ${/^\w+$/.test(value) ? value : JSON.stringify(value)}`);
  return `Answer with ${answers.join(' or ')}.`;
}

/** In pieces, since millions of rows outgrow the longest string. */
function printJson({ rows, ...rest }: DemandCheck): void {
  process.stdout.write('{"rows":[');
  for (let start = 0; start < rows.length; start += ROWS_A_WRITE) {
    process.stdout.write((start > 0 ? ',' : '') + JSON.stringify(rows.slice(start, start + ROWS_A_WRITE)).slice(1, -1));
  }
  process.stdout.write(`],${JSON.stringify(rest).slice(1)}\n`);
}

async function printForPeople({ rows, columns }: DemandCheck): Promise<void> {
  const { default: Table } = await import('cli-table3');
  const amount = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 3 });
  const table = new Table({
    head: ['Date', 'From', 'To', 'TEU'],
    colAligns: ['left', 'left', 'left', 'right'],
    style: { head: [], border: [], compact: true },
  });
  table.push(...rows.slice(0, ROWS_SHOWN).map(({ date, from, to, teu }) => [date ?? '', from, to, amount(teu)]));
  const dates = [...new Set(rows.map(({ date }) => date))].sort();
  const ports = new Set(rows.flatMap(({ from, to }) => [from, to]));
  const lines = [
    `Columns: ${Object.entries(columns)
      .map(([field, header]) => `${field} = ${JSON.stringify(header)}`)
      .join(', ')}`,
    table.toString(),
    ...(rows.length > ROWS_SHOWN ? [`… and ${amount(rows.length - ROWS_SHOWN)} more`] : []),
    `${amount(rows.length)} ${rows.length === 1 ? 'row' : 'rows'}, ${amount(ports.size)} ports, ` +
      `${amount(rows.reduce((sum, { teu }) => sum + teu, 0))} TEU, ${dates[0] ? `${dates[0]} to ${dates.at(-1)}` : 'no dates'}`,
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description('read a file as an import would, and show what it holds')
    .command('demand')
    .description('read a table of demand')
    .argument('<file>', 'a CSV, TSV or XLSX file')
    .option('--json', 'print every row as JSON')
    .addOption(new Option('--date-order <order>', 'how to read 02/03/2026').choices(DATE_ORDERS))
    .addOption(new Option('--decimal-mark <mark>', 'how to read 1.250 and 1,250').choices(DECIMAL_MARKS))
    .addOption(new Option('--unit <unit>', 'of a quantity column that names none').choices(QUANTITY_UNITS))
    .addOption(new Option('--empty-cells <meaning>', 'as in a pivot table').choices(['repeat']))
    .addOption(
      new Option('--converted-dates <choice>', 'where a spreadsheet took day for month').choices(CONVERTED_DATES),
    )
    .option('--column <field=header>', 'the column of a field, such as to=POD or teu=F; may be repeated', addColumn)
    .option('--header-row <row>', 'the row of the header, or 0 for none', rowNumber)
    .option('--sheet <name>', 'the sheet of a workbook')
    .addOption(new Option('--separator <name>', 'between the cells of a text file').choices(Object.keys(SEPARATORS)))
    .option('--encoding <name>', 'of a text file, such as windows-1250')
    .action(async (file: string, { json, column, ...options }: CheckFlags) => {
      const { checkDemand } = await import('../../../server/tables/check-demand.js');
      const { fileSource } = await import('../../../server/tables/source.js');
      const check = await checkDemand(await fileSource(file), { ...options, columns: column }, howToAnswer);
      warn(check.warnings);
      if (json) printJson(check);
      else await printForPeople(check);
    });
}
