import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Logger } from 'pino';
import { connectionConfig, IN_USE_LOCK } from '../db/connection.js';
import { EVENT_CHANNEL, type PlatformEvent } from './events.js';

export interface EventListener {
  /** Returns the function that stops listening. */
  on(handle: (event: PlatformEvent) => void): () => void;
  close(): Promise<void>;
}

const RECONNECT_MS = 500;

/** One LISTEN connection for the whole process, opened again whenever it is lost. It marks the database as in use. */
export async function listenForEvents(connectionString: string, log: Logger): Promise<EventListener> {
  const handlers = new Set<(event: PlatformEvent) => void>();
  let closed = false;

  function emit(event: PlatformEvent): void {
    for (const handle of handlers) handle(event);
  }

  async function connect(): Promise<pg.Client> {
    const client = new pg.Client({ ...connectionConfig(connectionString), connectionTimeoutMillis: 10_000 });
    client.on('error', (error) => log.debug({ err: error }, 'The event connection failed'));
    client.on('notification', ({ payload }) => emit(JSON.parse(payload as string)));
    await client.connect();
    await client.query(`SELECT pg_advisory_lock_shared(${IN_USE_LOCK}); LISTEN ${EVENT_CHANNEL}`);
    client.once('end', reconnect);
    return client;
  }

  async function reconnect(): Promise<void> {
    if (!closed) log.warn('Lost the connection to Postgres; reconnecting');
    while (!closed) {
      try {
        current = await connect();
        return closed ? await current.end() : emit({ type: 'reconnected' });
      } catch {
        await sleep(RECONNECT_MS);
      }
    }
  }

  let current = await connect();
  return {
    on(handle) {
      handlers.add(handle);
      return () => handlers.delete(handle);
    },
    async close() {
      closed = true;
      await current.end();
    },
  };
}
