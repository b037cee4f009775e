import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runMigrations as migrateQueue } from 'graphile-worker';
import type pg from 'pg';
import { StartupError } from '../errors.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { sha256 } from './ids.js';

export interface Migration {
  name: string;
  sql: string;
}

export const MIGRATIONS_FOLDER = join(PACKAGE_ROOT, 'prisma/migrations');

// Prisma's own table, so that its tools understand the database too.
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

export function readMigrations(): Migration[] {
  return readdirSync(MIGRATIONS_FOLDER)
    .filter((name) => /^\d+_/.test(name))
    .sort()
    .map((name) => ({
      name,
      // A checkout on Windows must give the same checksum.
      sql: readFileSync(join(MIGRATIONS_FOLDER, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n'),
    }));
}

/** What the ledger keeps of a migration. */
export interface AppliedMigration {
  name: string;
  checksum: string;
}

export async function readLedger(connection: pg.ClientBase): Promise<AppliedMigration[]> {
  const { rows } = await connection.query(`SELECT to_regclass('_prisma_migrations') AS ledger`);
  if (!rows[0].ledger) return [];
  const ledger = await connection.query<AppliedMigration>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE rolled_back_at IS NULL ORDER BY 1',
  );
  return ledger.rows;
}

/** The migrations that `applied` lacks. Refuses where it has any that this Tare does not know. */
export function pendingMigrations(
  applied: AppliedMigration[],
  migrations: Migration[],
  subject = 'database',
): Migration[] {
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) throw new StartupError(`The ${subject} comes from a newer Tare (migration ${name}), so upgrade Tare.`);
    if (sha256(known.sql) !== checksum) {
      throw new StartupError(`The ${subject} was made with a different version of the migration ${name}.`);
    }
  }
  return migrations.filter(({ name }) => !applied.some((row) => row.name === name));
}

/** Inside the caller's transaction. */
export async function applyMigration(connection: pg.ClientBase, { name, sql }: Migration): Promise<void> {
  await connection.query(CREATE_LEDGER);
  await connection.query(sql);
  await connection.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), sha256(sql), name],
  );
}

/** Gives `work` a connection, while no other process changes the tables' shape. What it leaves uncommitted is undone. */
export async function withMigrationLock(
  pool: pg.Pool,
  work: (connection: pg.PoolClient) => Promise<void>,
): Promise<void> {
  const connection = await pool.connect();
  try {
    await connection.query(`SELECT pg_advisory_lock(hashtext('tare.migrate'))`);
    await work(connection);
  } finally {
    // Closing the connection drops the lock and any open transaction.
    connection.release(true);
  }
}

/** Applies each missing migration whole or not at all. Processes that start together take turns. */
export function migrate(pool: pg.Pool, migrations: Migration[] = readMigrations()): Promise<void> {
  return withMigrationLock(pool, async (connection) => {
    for (const migration of pendingMigrations(await readLedger(connection), migrations)) {
      await connection.query('BEGIN');
      await applyMigration(connection, migration);
      await connection.query('COMMIT');
    }
    await migrateQueue({ pgPool: pool });
  });
}
