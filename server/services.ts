import type pg from 'pg';
import type { Logger } from 'pino';
import { waitAtMost } from './concurrency/deadline.js';
import { createConnectionPool, createDatabase, type Database } from './db/client.js';
import { cannotOpen, type EmbeddedUse, locateDatabase } from './db/locate.js';
import { migrate } from './db/migrate.js';
import { prepareFrequentReads } from './db/prepared-reads.js';
import { type EventListener, listenForEvents } from './events/listener.js';
import { createLog } from './log.js';
import type { Settings } from './settings.js';

/** What every part of a running process shares. */
export interface Services {
  settings: Settings;
  log: Logger;
  databaseUrl: string;
  pool: pg.Pool;
  db: Database;
  events: EventListener;
  /** Connections apart from `pool`. Whoever opens them ends them. */
  openPool(size: number): pg.Pool;
  close(): Promise<void>;
}

const LAST_QUERIES_MILLISECONDS = 3_000;

export async function openServices(settings: Settings, use: EmbeddedUse): Promise<Services> {
  const log = createLog(settings.TARE_LOG_LEVEL);
  const database = await locateDatabase(settings, use, (message) => log.error(message));
  const openPool = (size: number): pg.Pool =>
    createConnectionPool(database.url, size, (error) =>
      log.debug({ err: error }, 'An idle database connection failed'),
    );
  const pool = openPool(settings.TARE_DATABASE_CONNECTIONS);
  prepareFrequentReads(pool);
  async function release(): Promise<void> {
    // A long import may still hold a connection. It is rolled back, and Postgres must not be left running for it.
    await waitAtMost(LAST_QUERIES_MILLISECONDS, pool.end());
    await database.stop?.();
  }
  try {
    await migrate(pool);
    const events = await listenForEvents(database.url, log);
    const db = createDatabase(pool);
    async function close(): Promise<void> {
      await events.close();
      await release();
    }
    return { settings, log, databaseUrl: database.url, pool, db, events, openPool, close };
  } catch (error) {
    await release();
    throw cannotOpen(error);
  }
}
