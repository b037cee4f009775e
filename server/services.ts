import type pg from 'pg';
import type { Logger } from 'pino';
import { createConnectionPool, createDatabase, type Database } from './db/client.js';
import { runningEmbeddedUrl, startEmbeddedPostgres } from './db/embedded/postgres.js';
import { migrate } from './db/migrate.js';
import { StartupError } from './errors.js';
import { type EventListener, listenForEvents } from './events/listener.js';
import { createLog } from './log.js';
import type { Settings } from './settings.js';

/** What every part of a running process shares. */
export interface Services {
  settings: Settings;
  log: Logger;
  pool: pg.Pool;
  db: Database;
  events: EventListener;
  /** Connections apart from `pool`. Whoever opens them ends them. */
  openPool(size: number): pg.Pool;
  close(): Promise<void>;
}

/** Without DATABASE_URL: start the embedded database, join the one that a server runs, or whichever is possible. */
export type EmbeddedUse = 'start' | 'join' | 'either';

async function locateDatabase(settings: Settings, use: EmbeddedUse): Promise<{ url: string; stop?(): Promise<void> }> {
  const url = settings.DATABASE_URL ?? (use === 'start' ? null : runningEmbeddedUrl(settings.TARE_DATA_DIR));
  if (url) return { url };
  if (use !== 'join') return startEmbeddedPostgres(settings.TARE_DATA_DIR);
  throw new StartupError(
    `No Tare server is running on ${settings.TARE_DATA_DIR}: start one first, or set DATABASE_URL.`,
  );
}

export async function openServices(settings: Settings, use: EmbeddedUse): Promise<Services> {
  const log = createLog(settings.TARE_LOG_LEVEL);
  const database = await locateDatabase(settings, use);
  const openPool = (size: number): pg.Pool =>
    createConnectionPool(database.url, size, (error) =>
      log.debug({ err: error }, 'An idle database connection failed'),
    );
  const pool = openPool(settings.TARE_DATABASE_CONNECTIONS);
  async function release(): Promise<void> {
    await pool.end();
    await database.stop?.();
  }
  try {
    await migrate(pool);
    const events = await listenForEvents(database.url, log);
    const db = createDatabase(pool);
    async function close(): Promise<void> {
      await events.close();
      await db.$disconnect();
      await release();
    }
    return { settings, log, pool, db, events, openPool, close };
  } catch (error) {
    await release();
    if (error instanceof StartupError) throw error;
    const { message, code } = error as NodeJS.ErrnoException;
    throw new StartupError(`The database could not be opened: ${message || code}.`);
  }
}
