import type { Command } from 'commander';
import type { TableCheck } from '../../../server/tables/check.js';
import { type ReadFlags, readOptionsOf, withReadFlags } from '../input/read-flags.js';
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

const TABLES = ['demand', 'stock', 'shipments', 'services', 'sailings'] as const;

export function registerCheck(program: Command): void {
  const check = program.command('check').description('read a file as an import would, and show what it holds');
  for (const name of TABLES) {
    const command = check
      .command(name)
      .description(`read a table of ${name}`)
      .argument('<file>', `a CSV, TSV or XLSX file${name === 'sailings' ? ', or DCSA’s JSON' : ''}`)
      .option('--json', 'print every row as JSON');
    withReadFlags(command).action(async (file: string, { json, ...flags }: ReadFlags & { json?: boolean }) => {
      const { fileSource } = await import('../../../server/tables/source.js');
      const checks = await import('../input/checks.js');
      const result = await checks[name](await fileSource(file), readOptionsOf(flags));
      warn(result.warnings);
      if (json) printJson(result);
      else process.stdout.write(await checkReport(result));
    });
  }
}
