// Rebuilds the tables as they were when the backup was made, loads the rows, and then applies the later migrations.
import { pipeline } from 'node:stream/promises';
import { runMigrations as migrateQueue } from 'graphile-worker';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { APPLICATION_NAME, IN_USE_LOCK } from '../db/connection.js';
import {
  applyMigration,
  type Migration,
  pendingMigrations,
  readLedger,
  readMigrations,
  withMigrationLock,
} from '../db/migrate.js';
import { StartupError } from '../errors.js';
import { EVENT_CHANNEL } from '../events/events.js';
import type { Archive } from './archive.js';
import { copyTarget, hashingStream, listTables, type Manifest, PORTABLE_TEXT, tableEntry } from './format.js';

const OWN_OBJECTS = `
  SELECT format('DROP TABLE %I CASCADE', tablename) AS drop FROM pg_tables WHERE schemaname = current_schema()
  UNION ALL SELECT format('DROP TYPE %I CASCADE', typname) FROM pg_type
    WHERE typtype = 'e' AND typnamespace = current_schema()::regnamespace`;

const FOREIGN_KEYS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
  FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`;

/** A server of 0.1.0 holds no lock, and is known by its connections' name or by what it listens for. */
async function refuseIfInUse(connection: pg.ClientBase): Promise<void> {
  const { rows } = await connection.query<{ isFree: boolean }>(
    `SELECT pg_try_advisory_xact_lock(${IN_USE_LOCK}) AND NOT EXISTS (
       SELECT FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
         AND (application_name = $1 OR query = $2)) AS "isFree"`,
    [APPLICATION_NAME, `LISTEN ${EVENT_CHANNEL}`],
  );
  if (!rows[0].isFree) throw new StartupError('A Tare server or worker is using this database: stop it first.');
}

/** A database that Tare has started on, but that nobody has used, counts as empty. */
async function clearUnusedDatabase(connection: pg.ClientBase, migrations: Migration[]): Promise<void> {
  const ledger = await readLedger(connection);
  pendingMigrations(ledger, migrations);
  for (const { name } of await listTables(connection)) {
    const { rowCount } = await connection.query(`SELECT FROM ${pg.escapeIdentifier(name)} LIMIT 1`);
    if (ledger.length > 0 && (rowCount === 0 || name === 'Installation')) continue;
    throw new StartupError(
      'The database is not empty: restore into a new database, or set TARE_DATA_DIR to a new folder.',
    );
  }
  await refuseIfInUse(connection);
  if (ledger.length === 0) return;
  for (const { drop } of (await connection.query(OWN_OBJECTS)).rows) await connection.query(drop);
}

async function loadTables(connection: pg.ClientBase, { manifest, read }: Archive): Promise<void> {
  // Without the keys, tables load in any order; adding them again checks every row.
  const { rows: foreignKeys } = await connection.query<{ drop: string; add: string }>(FOREIGN_KEYS);
  for (const { drop } of foreignKeys) await connection.query(drop);
  for (const table of manifest.tables) {
    const hashed = hashingStream();
    await pipeline(
      await read(tableEntry(table.name)),
      hashed,
      connection.query(copyStreams.from(`COPY ${copyTarget(table)} FROM STDIN`)),
    );
    if (hashed.digest() !== table.sha256) throw new Error(`the table ${table.name} is damaged`);
  }
  for (const { add } of foreignKeys) await connection.query(add);
  for (const { name, value } of manifest.sequences)
    await connection.query('SELECT setval(quote_ident($1), $2)', [name, value]);
}

async function queueJobs(connection: pg.ClientBase, { jobs }: Manifest): Promise<void> {
  for (const { name, payload, queue, runAt, maxAttempts, key } of jobs) {
    await connection.query('SELECT graphile_worker.add_job($1, $2, $3, $4, $5, $6)', [
      name,
      JSON.stringify(payload),
      queue,
      runAt,
      maxAttempts,
      key,
    ]);
  }
}

/** Lands whole or not at all. */
export function restoreBackup(
  pool: pg.Pool,
  archive: Archive,
  migrations: Migration[] = readMigrations(),
): Promise<void> {
  const later = pendingMigrations(archive.manifest.migrations, migrations, 'backup');
  return withMigrationLock(pool, async (connection) => {
    await connection.query(`${PORTABLE_TEXT}; BEGIN`);
    await clearUnusedDatabase(connection, migrations);
    try {
      await migrateQueue({ pgPool: pool });
      for (const migration of migrations.filter((each) => !later.includes(each)))
        await applyMigration(connection, migration);
      await loadTables(connection, archive);
      await queueJobs(connection, archive.manifest);
      for (const migration of later) await applyMigration(connection, migration);
      await connection.query('COMMIT; ANALYZE');
    } catch (error) {
      throw new StartupError(`Nothing was restored: ${(error as Error).message}.`);
    }
  });
}
