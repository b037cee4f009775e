import type { Command } from 'commander';
import { inFigures } from '../../../engine/scenario/fields.js';

export function registerBackup(program: Command): void {
  program
    .command('backup')
    .description('write all of the database to one file; Tare may go on running meanwhile')
    .argument('<file>', 'the zip file to write')
    .action(async (file: string) => {
      const { readSettings } = await import('../../../server/settings.js');
      const { withBareDatabase } = await import('../../../server/db/locate.js');
      const { writeBackup } = await import('../../../server/backup/write.js');
      const { tables } = await withBareDatabase(readSettings(), 'existing', (pool) => writeBackup(pool, file));
      console.log(`Wrote ${inFigures(tables.reduce((count, { rows }) => count + rows, 0))} rows to ${file}.`);
    });
}
