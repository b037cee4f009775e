import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { afterAll, beforeAll, inject } from 'vitest';
import { openServices, type Services } from '../../server/services.js';
import { readSettings } from '../../server/settings.js';

async function asAdmin(sql: string) {
  const client = new pg.Client(inject('postgres').url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** A database of its own: migrated, unless it is to be empty. */
export async function createDatabase({ empty = false } = {}) {
  const { url, template } = inject('postgres');
  const name = `tare_test_${randomBytes(6).toString('hex')}`;
  await asAdmin(`CREATE DATABASE ${name} TEMPLATE ${empty ? 'template0' : template}`);
  return { url: new URL(`/${name}`, url).href, drop: () => asAdmin(`DROP DATABASE ${name} WITH (FORCE)`) };
}

export const TEST_ENVIRONMENT = { PORT: '0', TARE_WEB: 'off', TARE_THREADS: '1', TARE_LOG_LEVEL: 'error' };

/** Services on a database for this file or `describe`, with no server and no worker. Use them inside tests. */
export function useDatabase(environment: Record<string, string> = {}) {
  const services = {} as Services;
  let database: Awaited<ReturnType<typeof createDatabase>>;
  beforeAll(async () => {
    database = await createDatabase();
    const settings = readSettings({ ...TEST_ENVIRONMENT, DATABASE_URL: database.url, ...environment });
    Object.assign(services, await openServices(settings, 'join'));
  });
  afterAll(async () => {
    await services.close();
    await database.drop();
  });
  return services;
}
