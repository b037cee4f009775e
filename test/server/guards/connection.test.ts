import { expect, onTestFinished, test } from 'vitest';
import { createConnectionPool, createDatabase } from '../../../server/db/client.js';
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
