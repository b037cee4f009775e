import pg from 'pg';
import { afterAll, beforeAll, vi } from 'vitest';
import { keyedMutex } from '../../server/concurrency/keyed-mutex.js';
import type { Role } from '../../server/db/client.js';
import { type RunningServer, serve } from '../../server/serve.js';
import { readSettings } from '../../server/settings.js';
import { ApiClient } from './client.js';
import { createDatabase, TEST_ENVIRONMENT } from './database.js';
import { createPerson, type Person, type PersonOptions } from './people.js';

export type Api = ReturnType<typeof useApi>;

async function statementsOf(pool: pg.Pool, work: () => Promise<unknown>) {
  const spy = vi.spyOn(pg.Client.prototype, 'query');
  // Answers that happen to arrive together would share their next statements, and the count would vary.
  const [{ query }, inTurn] = [pool, keyedMutex()];
  Object.assign(pool, { query: (...args: unknown[]) => inTurn('', () => Reflect.apply(query, pool, args)) });
  try {
    await work();
    return spy.mock.calls.map(([query]) => (query as unknown as { text?: string }).text ?? String(query));
  } finally {
    spy.mockRestore();
    Object.assign(pool, { query });
  }
}

/** A server with a worker, on a database for this file or `describe`. Use it inside tests and hooks. */
export function useApi(environment: Record<string, string> = {}) {
  let database: Awaited<ReturnType<typeof createDatabase>>;
  let server: RunningServer;
  beforeAll(async () => {
    database = await createDatabase();
    server = await serve(readSettings({ ...TEST_ENVIRONMENT, DATABASE_URL: database.url, ...environment }));
  });
  afterAll(async () => {
    await server.stop();
    await database.drop();
  });

  return {
    get url() {
      return server.url;
    },
    get databaseUrl() {
      return database.url;
    },
    get services() {
      return server.services;
    },
    get db() {
      return server.services.db;
    },
    get anonymous() {
      return new ApiClient(server.url);
    },
    /** A signed-in user who owns a new workspace, which is empty unless `withExamples` is set. */
    signUp: (options?: PersonOptions) => createPerson(server.services.db, server.url, options),
    /** A signed-in user in someone else's workspace. */
    join: ({ workspaceId }: Person, role: Role, name = 'Bo') =>
      createPerson(server.services.db, server.url, { name, joins: { workspaceId, role } }),

    /** How many SQL statements `work` causes. The worker's own chatter is left out; no run should be at work. */
    async countStatements(work: () => Promise<unknown>) {
      let texts = await statementsOf(server.services.pool, work);
      // Once a minute a session's cookie is checked anew, which is none of the work's doing.
      if (texts.some((text) => text.includes('"public"."Session"')))
        texts = await statementsOf(server.services.pool, work);
      return texts.filter((text) => !/graphile_worker|WorkerHeartbeat|pg_postmaster_start_time/.test(text)).length;
    },
  };
}
