// One Postgres for the whole test run, with a migrated template that each test file copies.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import type { TestProject } from 'vitest/node';
import { createConnectionPool } from '../../server/db/client.js';
import { startEmbeddedPostgres } from '../../server/db/embedded/postgres.js';
import { migrate } from '../../server/db/migrate.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgres: { url: string; template: string };
  }
}

/** TEST_DATABASE_URL runs the tests on another Postgres, whose user must be allowed to create databases. */
export default async function startPostgres(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'tare-test-'));
  const external = process.env.TEST_DATABASE_URL;
  const embedded = external ? null : await startEmbeddedPostgres(folder, ['fsync=off', 'max_connections=200']);
  const url = external ?? (embedded?.url as string);
  const template = `tare_template_${process.pid}`;
  // Its connection may still be closing when Postgres is stopped, which would fail the whole run.
  const admin = new pg.Pool({ connectionString: url, max: 1 }).on('error', () => {});
  await admin.query(`CREATE DATABASE ${template}`);
  const pool = createConnectionPool(new URL(`/${template}`, url).href, 4, () => {});
  await migrate(pool);
  await pool.end();
  project.provide('postgres', { url, template });
  return async () => {
    await admin.query(`DROP DATABASE ${template} WITH (FORCE)`);
    await admin.end();
    await embedded?.stop();
    rmSync(folder, { recursive: true });
  };
}
