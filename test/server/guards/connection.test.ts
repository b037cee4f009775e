import { expect, onTestFinished, test } from 'vitest';
import { createConnectionPool, createDatabase } from '../../../server/db/client.js';
import { prepareFrequentReads } from '../../../server/db/prepared-reads.js';
import { createDatabase as createTestDatabase } from '../../support/database.js';

test.each([
  ['', '0'],
  ['?options=-c%20statement_timeout%3D90s', '90s'],
  ['?application_name=ours&options=-c+TimeZone%3DAsia/Tokyo+-c+statement_timeout%3D90s', '90s'],
])('times are right, and the operator’s options hold, with "%s" in the address', async (query, timeout) => {
  const database = await createTestDatabase({ empty: true });
  onTestFinished(database.drop);
  const admin = createConnectionPool(database.url, 1, () => {});
  const name = new URL(database.url).pathname.slice(1);
  await admin.query(
    `ALTER DATABASE ${name} SET TimeZone = 'Asia/Shanghai'; ALTER DATABASE ${name} SET DateStyle = SQL`,
  );
  await admin.end();
  const pool = createConnectionPool(`${database.url}${query}`, 1, () => {});
  const read = await createDatabase(pool).$queryRaw`
    SELECT '2026-03-02 06:00Z'::timestamptz AS moment, current_setting('statement_timeout') AS timeout`;
  await pool.end();
  expect(read).toEqual([{ moment: new Date('2026-03-02T06:00:00Z'), timeout }]);
});

test('a frequent read is prepared, and survives a migration that changes its columns', async () => {
  const database = await createTestDatabase({ empty: true });
  const pool = createConnectionPool(database.url, 1, () => {});
  onTestFinished(() => pool.end().then(database.drop));
  prepareFrequentReads(pool);
  await pool.query('CREATE TABLE port AS SELECT 1 AS id');
  const read = async () => (await pool.query({ text: 'SELECT * FROM port' })).rows;
  for (let times = 0; times < 20; times++) await read();
  expect((await pool.query('TABLE pg_prepared_statements')).rows).toMatchObject([{ statement: 'SELECT * FROM port' }]);
  await pool.query('ALTER TABLE port ADD COLUMN depth int DEFAULT 16');
  expect(await read()).toEqual([{ id: 1, depth: 16 }]);
});
