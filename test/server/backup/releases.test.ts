// What users stored opens in every later release: each recorded backup is restored, migrated and read through the API.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { openArchive } from '../../../server/backup/archive.js';
import { restoreBackup } from '../../../server/backup/restore.js';
import { withBareDatabase } from '../../../server/db/locate.js';
import { serve } from '../../../server/serve.js';
import { readSettings } from '../../../server/settings.js';
import { signIn } from '../../support/accounts.js';
import { ApiClient } from '../../support/client.js';
import { createDatabase, TEST_ENVIRONMENT } from '../../support/database.js';
import { queriesBelow } from '../access/operations.js';
import { KEEPER } from './every-record.js';

const RELEASES = fileURLToPath(new URL('../../fixtures/releases/', import.meta.url));
const NODE_TABLES = [
  'Workspace',
  'Scenario',
  'Revision',
  'Run',
  'Approval',
  'Comment',
  'ApiKey',
  'CostTable',
  'Import',
  'Plan',
  'Shipment',
  'Schedule',
  'Firing',
  'Proposal',
  'Webhook',
];

test.each(readdirSync(RELEASES))('the data of release %s opens, and its scenarios still run', async (version) => {
  const database = await createDatabase({ empty: true });
  onTestFinished(database.drop);
  const settings = readSettings({ ...TEST_ENVIRONMENT, DATABASE_URL: database.url, TARE_WORKER: 'false' });
  const archive = await openArchive(`${RELEASES}${version}/backup.zip`);
  await withBareDatabase(settings, 'join', (pool) => restoreBackup(pool, archive)).finally(archive.close);
  const server = await serve(settings);
  onTestFinished(server.stop);
  const { session } = await signIn(new ApiClient(server.url), KEEPER);

  for (const table of NODE_TABLES) {
    const { rows } = await server.services.pool.query(`SELECT id FROM "${table}"`);
    expect(rows.length, table).toBe(archive.manifest.tables.find(({ name }) => name === table)?.rows);
    for (const { id } of rows) {
      for (const { field, query } of queriesBelow(table).filter(
        ({ query }) => query.match(/\{/g)?.length !== 3 || id === rows[0].id,
      )) {
        const { data, errors = [] } = await session.request(query, { id });
        expect([field, data?.node && 'found', errors]).toEqual([field, 'found', []]);
      }
    }
  }
  for (const { id } of await server.services.db.scenario.findMany())
    await session.mutate('startOptimization', { scenarioId: id });
});
