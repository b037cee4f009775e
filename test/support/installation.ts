// A throwaway Postgres for benchmarks, the soak, and tests that stop it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createConnectionPool, createDatabase } from '../../server/db/client.js';
import { startEmbeddedPostgres } from '../../server/db/embedded/postgres.js';
import { migrate } from '../../server/db/migrate.js';
import { stopAllTares } from './processes.js';

export async function openInstallation() {
  const folder = mkdtempSync(join(tmpdir(), 'tare-scratch-'));
  let postgres = await startEmbeddedPostgres(folder);
  const pool = createConnectionPool(postgres.url, 4, () => {});
  await migrate(pool);
  async function close() {
    await stopAllTares();
    await pool.end();
    await postgres.stop();
    rmSync(folder, { recursive: true });
  }
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => close().finally(() => process.exit(130)));
  return {
    db: createDatabase(pool),
    environment: { DATABASE_URL: postgres.url },
    /** Stops Postgres, and starts it again after `meanwhile`. */
    async interruptPostgres(meanwhile: () => Promise<unknown> = async () => {}) {
      await postgres.stop();
      await meanwhile();
      postgres = await startEmbeddedPostgres(folder);
    },
    close,
  };
}
