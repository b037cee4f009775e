import type { Command } from 'commander';
import { printable } from '../output/text.js';

export function registerRestore(program: Command): void {
  program
    .command('restore')
    .description('load a backup into an empty database, embedded or in DATABASE_URL')
    .argument('<file>', 'a file that `tare backup` wrote, in this version or an earlier one')
    .action(async (file: string) => {
      const { readSettings } = await import('../../../server/settings.js');
      const { withBareDatabase } = await import('../../../server/db/locate.js');
      const { openArchive } = await import('../../../server/backup/archive.js');
      const { restoreBackup } = await import('../../../server/backup/restore.js');
      const archive = await openArchive(file);
      await withBareDatabase(readSettings(), 'start', (pool) => restoreBackup(pool, archive)).finally(archive.close);
      console.log(printable(`Restored the backup of ${archive.manifest.createdAt}.`));
    });
}
