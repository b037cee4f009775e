// The flags that say how a table is read.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { onlyFilters, PLAIN_ANSWERS } from '../../../server/tables/answers.js';
import {
  CONVERTED_DATES,
  DATE_ORDERS,
  DECIMAL_MARKS,
  QUANTITY_UNITS,
  type Question,
  REPEATED_ROWS,
  type ReadOptions,
  SEPARATORS,
} from '../../../server/tables/types.js';

type Pair = [name: string, value: string];

export interface ReadFlags extends Omit<ReadOptions, 'columns' | 'filters' | 'assumes'> {
  column?: Pair[];
  count?: Pair[];
  leaveOut?: Pair[];
  only?: Pair[];
  assume?: boolean;
}

const pairs =
  (form: string) =>
  (text: string, earlier: Pair[] = []): Pair[] => {
    const at = text.indexOf('=');
    if (at < 1) throw new InvalidArgumentError(`Write it as ${form}.`);
    return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
  };

function rowNumber(text: string): number {
  if (!/^\d{1,6}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function isoDate(text: string): string {
  if (!PLAIN_ANSWERS.asOf.safeParse(text).success) throw new InvalidArgumentError('It must be a date like 2026-03-02.');
  return text;
}

export function withReadFlags(command: Command): Command {
  const value = pairs('COLUMN=VALUE, such as Status=Draft');
  return command
    .addOption(new Option('--date-order <order>', 'how to read 02/03/2026').choices(DATE_ORDERS))
    .addOption(new Option('--decimal-mark <mark>', 'how to read 1.250 and 1,250').choices(DECIMAL_MARKS))
    .addOption(new Option('--unit <unit>', 'of a quantity column that names none').choices(QUANTITY_UNITS))
    .addOption(new Option('--empty-cells <meaning>', 'as in a pivot table').choices(['repeat']))
    .addOption(
      new Option('--converted-dates <choice>', 'where a spreadsheet took day for month').choices(CONVERTED_DATES),
    )
    .addOption(new Option('--repeated-rows <choice>', 'for rows that nothing tells apart').choices(REPEATED_ROWS))
    .option('--as-of <day>', 'the date of a count whose rows have none', isoDate)
    .option(
      '--column <field=header>',
      'the column of a field, such as to=POD or teu=F; may be repeated',
      pairs('FIELD=HEADER, such as to=POD'),
    )
    .option('--count <column=value>', 'count the rows with this value; may be repeated', value)
    .option('--leave-out <column=value>', 'leave out the rows with this value; may be repeated', value)
    .option('--only <column=value>', 'count no other value of this column, or * for all; may be repeated', value)
    .option('--assume', 'take the likely answer to a question, as the API does, and warn of it')
    .option('--header-row <row>', 'the row of the header, or 0 for none', rowNumber)
    .option('--sheet <name>', 'the sheet of a workbook')
    .addOption(new Option('--separator <name>', 'between the cells of a text file').choices(Object.keys(SEPARATORS)))
    .option('--encoding <name>', 'of a text file, such as windows-1250');
}

export function readOptionsOf({
  column = [],
  count = [],
  leaveOut = [],
  only = [],
  assume,
  ...plain
}: ReadFlags): ReadOptions {
  return {
    ...plain,
    assumes: assume,
    columns: Object.fromEntries(column.map(([field, header]) => [field, header || null])),
    filters: [
      ...only.flatMap(([column, value]) => onlyFilters(column, value)),
      ...count.map(([column, value]) => ({ column, value, counts: true })),
      ...leaveOut.map(([column, value]) => ({ column, value, counts: false })),
    ],
  };
}

const forShell = (text: string): string =>
  /^[\w=.-]+$/.test(text) ? text : `'${text.replace(/\p{Cc}/gu, ' ').replaceAll("'", `'\\''`)}'`;
const kebab = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function flagFor(key: string, value: string): string {
  const [kind, subject, ...rest] = key.split(':');
  if (kind === 'rows') return `--${kebab(value)} ${forShell(`${subject}=${rest.join(':')}`)}`;
  if (kind === 'only') return `--only ${forShell(`${subject}=${value}`)}`;
  if (kind === 'column') return `--column ${value.includes('=') ? value : `${subject}=${value.replace('none', '')}`}`;
  return `--${kebab(key)} ${forShell(value)}`;
}

export const howToAnswer = ({ key, options }: Question): string =>
  `Answer with ${options.map(({ value }) => flagFor(key, value)).join(' or ')}.`;
