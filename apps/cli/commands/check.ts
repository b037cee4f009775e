import type { Command } from 'commander';
import { isoOfDay } from '../../../engine/history/days.js';
import type { TableCheck } from '../../../server/tables/check.js';
import type { ReadOptions, TableSource } from '../../../server/tables/types.js';
import { howToAnswer, type ReadFlags, readOptionsOf, withReadFlags } from '../input/read-flags.js';
import { type CheckedRow, checkReport } from '../output/check-report.js';
import { warn } from '../output/text.js';

const ROWS_A_WRITE = 10_000;

/** In pieces, since millions of rows outgrow the longest string. */
function printJson({ rows, ...rest }: TableCheck<CheckedRow>): void {
  process.stdout.write('{"rows":[');
  for (let start = 0; start < rows.length; start += ROWS_A_WRITE) {
    process.stdout.write((start > 0 ? ',' : '') + JSON.stringify(rows.slice(start, start + ROWS_A_WRITE)).slice(1, -1));
  }
  process.stdout.write(`],${JSON.stringify(rest).slice(1)}\n`);
}

type Check = (source: TableSource, options: ReadOptions) => Promise<TableCheck<CheckedRow>>;

const demand: Check = async (source, options) =>
  (await import('../../../server/tables/check-demand.js')).checkDemand(source, options, howToAnswer);

const stock: Check = async (source, options) => {
  const { checkTable } = await import('../../../server/tables/check.js');
  const { stockTable } = await import('../../../server/tables/kinds/stock.js');
  const { PLAIN_VOCABULARY } = await import('../../../server/tables/kinds/vocabulary.js');
  const check = await checkTable(source, stockTable(PLAIN_VOCABULARY), options, howToAnswer);
  const rows = check.rows
    .filter(({ isImplied }) => !isImplied)
    .map(({ asOf, time, port, depot, equipment, condition, quantity, teu }) => ({
      date: asOf,
      time,
      port,
      depot,
      equipment,
      condition,
      quantity,
      teu,
    }));
  return { ...check, rows };
};

const shipments: Check = async (source, options) => {
  const { checkTable } = await import('../../../server/tables/check.js');
  const { shipmentsTable } = await import('../../../server/tables/kinds/shipments.js');
  const { PLAIN_VOCABULARY } = await import('../../../server/tables/kinds/vocabulary.js');
  const check = await checkTable(source, shipmentsTable(PLAIN_VOCABULARY), options, howToAnswer);
  const rows = check.rows.map(({ arrives, reference, from, to, equipment, status, quantity, teu }) => ({
    date: arrives && 'day' in arrives ? isoOfDay(arrives.day) : null,
    periods: arrives && 'periods' in arrives ? arrives.periods : null,
    reference,
    from,
    to,
    equipment,
    status,
    quantity,
    teu: status === 'cancelled' ? 0 : teu,
  }));
  return { ...check, rows };
};

export function registerCheck(program: Command): void {
  const check = program.command('check').description('read a file as an import would, and show what it holds');
  for (const [name, read] of Object.entries({ demand, stock, shipments })) {
    const command = check
      .command(name)
      .description(`read a table of ${name}`)
      .argument('<file>', 'a CSV, TSV or XLSX file')
      .option('--json', 'print every row as JSON');
    withReadFlags(command).action(async (file: string, { json, ...flags }: ReadFlags & { json?: boolean }) => {
      const { fileSource } = await import('../../../server/tables/source.js');
      const result = await read(await fileSource(file), readOptionsOf(flags));
      warn(result.warnings);
      if (json) printJson(result);
      else process.stdout.write(await checkReport(result));
    });
  }
}
