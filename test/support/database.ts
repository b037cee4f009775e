import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { inject } from 'vitest';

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
