import { copyFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startWorker } from '../../../server/app/worker.js';
import { openArchive } from '../../../server/backup/archive.js';
import { restoreBackup } from '../../../server/backup/restore.js';
import { createConnectionPool, Prisma } from '../../../server/db/client.js';
import { migrate, readMigrations } from '../../../server/db/migrate.js';
import { readRows } from '../../../server/db/read-rows.js';
import { listenForEvents } from '../../../server/events/listener.js';
import { useApi } from '../../support/api.js';
import { createDatabase } from '../../support/database.js';
import { runTare } from '../../support/processes.js';
import { everythingIn } from '../../support/tables.js';
import { buildWorld, settle } from '../access/world.js';
import { addTheRest } from './every-record.js';

const api = useApi({ TARE_WORKER: 'false' });
const folder = mkdtempSync(join(tmpdir(), 'tare-backup-'));
const backup = join(folder, 'backup.zip');
const LATER = { name: '9999_later', sql: 'ALTER TABLE "Comment" RENAME COLUMN text TO words' };
let original: Awaited<ReturnType<typeof everythingIn>>;

beforeAll(async () => {
  const worker = startWorker(api.services);
  await addTheRest(await buildWorld(api, 'kept'));
  await settle(api);
  await worker.stop();
  original = await everythingIn(api.databaseUrl);
  expect(await runTare(['backup', backup], { DATABASE_URL: api.databaseUrl })).toMatchObject({ code: 0, stderr: '' });
  if (process.env.KEEP_BACKUP_AS) copyFileSync(backup, process.env.KEEP_BACKUP_AS);
});
afterAll(() => rmSync(folder, { recursive: true }));

async function newDatabase(options = { empty: true }) {
  const { url, drop } = await createDatabase(options);
  const pool = createConnectionPool(url, 4, () => {});
  onTestFinished(() => pool.end().then(drop));
  return { url, pool };
}

async function archive() {
  const opened = await openArchive(backup);
  onTestFinished(opened.close);
  return opened;
}

test.each(['user', 'workspace', 'scenario', 'revision', 'run', 'approval', 'plan', 'shipment'])(
  'a row of %s that is read past Prisma is as Prisma gives it',
  async (model) => {
    const table = Prisma.raw(`"${model[0].toUpperCase()}${model.slice(1)}"`);
    const rows = await readRows<{ id: string }>(api.services.pool, '', Prisma.sql`SELECT * FROM ${table} ORDER BY id`);
    expect(rows).not.toHaveLength(0);
    expect(rows).toEqual(await api.db[model].findMany({ orderBy: { id: 'asc' } }));
  },
);

test('the backup holds every kind of record, and only its owner can read it', () => {
  expect(Object.keys(original.tables).filter((name) => original.tables[name].length === 0)).toEqual([]);
  expect(statSync(backup).mode & 0o077).toBe(0);
});

test('everything comes through a move from an external database to an embedded one and back', async () => {
  const embedded = { TARE_DATA_DIR: join(folder, 'data') };
  const second = join(folder, 'second.zip');
  const { url } = await newDatabase();
  expect(await runTare(['restore', backup], embedded)).toMatchObject({ code: 0, stderr: '' });
  expect(await runTare(['backup', second], embedded)).toMatchObject({ code: 0, stderr: '' });
  expect(await runTare(['restore', second], { DATABASE_URL: url })).toMatchObject({ code: 0, stderr: '' });
  expect(await everythingIn(url)).toEqual(original);
});

test('a backup goes through later migrations, into a database that a later Tare has started on', async () => {
  const { pool } = await newDatabase();
  const migrations = [...readMigrations(), LATER];
  await migrate(pool, migrations);
  await restoreBackup(pool, await archive(), migrations);
  expect((await pool.query('SELECT words FROM "Comment"')).rowCount).toBe(original.tables.Comment.length);
});

test('a database that holds data is not overwritten', async () => {
  const { code, stderr } = await runTare(['restore', backup], { DATABASE_URL: api.databaseUrl });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^The database is not empty.*\.\n$/)]);
  expect(await everythingIn(api.databaseUrl)).toEqual(original);
});

test.each(['', '?application_name=ours'])('a restore refuses under an idle server at ADDRESS%s', async (query) => {
  const { url } = await newDatabase({ empty: false });
  // An idle server's pools have closed their connections, and only this one is left.
  const listener = await listenForEvents(`${url}${query}`, api.services.log);
  const refused = await runTare(['restore', backup], { DATABASE_URL: url }).finally(listener.close);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('is using this database') });
});

test('a backup with one changed letter restores nothing', async () => {
  const { pool } = await newDatabase();
  const whole = await archive();
  const read = async (entry: string) =>
    Readable.from((await text(await whole.read(entry))).replace('kept-team', 'kepT-team'));
  await expect(restoreBackup(pool, { ...whole, read })).rejects.toThrow(
    /^Nothing was restored: the table \w+ is damaged/,
  );
  expect((await pool.query(`SELECT FROM pg_tables WHERE schemaname = 'public'`)).rowCount).toBe(0);
});

test('a file that is cut short, missing or no backup is refused', async () => {
  const cut = join(folder, 'cut.zip');
  writeFileSync(cut, readFileSync(backup).subarray(0, -100));
  for (const path of [cut, 'package.json', folder])
    await expect(openArchive(path)).rejects.toThrow('is not a whole backup');
  await expect(openArchive(join(folder, 'none.zip'))).rejects.toThrow('there is no such file');
});

test('a database or a backup from a newer Tare is refused', async () => {
  const { url, pool } = await newDatabase();
  await migrate(pool, [...readMigrations(), LATER]);
  const { code, stderr } = await runTare(['serve'], { DATABASE_URL: url });
  expect([code, stderr]).toEqual([
    1,
    'The database comes from a newer Tare (migration 9999_later), so upgrade Tare.\n',
  ]);
  const whole = await archive();
  expect(() => restoreBackup(pool, whole, [])).toThrow('The backup comes from a newer Tare');
});

test('processes that start together migrate once, and a migration that fails leaves nothing', async () => {
  const { url, pool } = await newDatabase();
  const other = createConnectionPool(url, 4, () => {});
  await Promise.all([migrate(pool), migrate(other)]).finally(() => other.end());
  const broken = { name: '9999_broken', sql: 'CREATE TABLE half (id int); SELECT 1 / 0' };
  await expect(migrate(pool, [...readMigrations(), broken])).rejects.toThrow('division by zero');
  const { rows } = await pool.query(`SELECT to_regclass('half') AS half, count(*)::int FROM _prisma_migrations`);
  expect(rows).toEqual([{ half: null, count: readMigrations().length }]);
});
