// Records this version's schema, and a backup with every kind of record, for all later versions to be tested against.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const folder = join('test/fixtures/releases', version);
mkdirSync(folder, { recursive: true });
copyFileSync('server/graphql/schema.graphql', join(folder, 'schema.graphql'));

// The backup test fills a database with one of everything, and proves that its backup is whole.
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', 'test/server/backup/backup.test.ts'],
  {
    stdio: 'inherit',
    env: { ...process.env, KEEP_BACKUP_AS: join(folder, 'backup.zip') },
  },
);
process.exitCode = status ?? 1;
