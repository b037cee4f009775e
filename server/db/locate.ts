// Which Postgres a process uses: the one in DATABASE_URL, or the embedded one in the data folder.
import type pg from 'pg';
import { StartupError } from '../errors.js';
import type { Settings } from '../settings.js';
import { createConnectionPool } from './client.js';
import { hasEmbeddedDatabase, runningEmbeddedUrl, startEmbeddedPostgres } from './embedded/postgres.js';

/** Start the embedded database; join the one that a server runs; either; or either, but never make a new one. */
export type EmbeddedUse = 'start' | 'join' | 'either' | 'existing';

export async function locateDatabase(
  settings: Settings,
  use: EmbeddedUse,
  onTrouble?: (message: string) => void,
): Promise<{ url: string; stop?(): Promise<void> }> {
  const folder = settings.TARE_DATA_DIR;
  const url = settings.DATABASE_URL ?? (use === 'start' ? null : runningEmbeddedUrl(folder));
  if (url) return { url };
  if (use === 'join')
    throw new StartupError(`No Tare server is running on ${folder}: start one first, or set DATABASE_URL.`);
  if (use === 'existing' && !hasEmbeddedDatabase(folder)) {
    throw new StartupError(`There is no Tare database in ${folder}: set TARE_DATA_DIR or DATABASE_URL.`);
  }
  return startEmbeddedPostgres(folder, [], onTrouble);
}

export function cannotOpen(error: unknown): StartupError {
  if (error instanceof StartupError) return error;
  const { message, code } = error as NodeJS.ErrnoException;
  return new StartupError(`The database could not be opened: ${message || code}.`);
}

/** For commands that must find the database as it is, with no migration applied. */
export async function withBareDatabase<Result>(
  settings: Settings,
  use: EmbeddedUse,
  work: (pool: pg.Pool) => Promise<Result>,
): Promise<Result> {
  const database = await locateDatabase(settings, use);
  const pool = createConnectionPool(database.url, 4, () => {});
  try {
    await pool.query('SELECT 1').catch((error: unknown) => Promise.reject(cannotOpen(error)));
    return await work(pool);
  } finally {
    await pool.end();
    await database.stop?.();
  }
}
