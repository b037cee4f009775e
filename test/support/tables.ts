import pg from 'pg';
import { listTables } from '../../server/backup/format.js';

/** Every row of every table, the sequences, the constraints and the waiting jobs, in a form that can be compared. */
export async function everythingIn(url: string) {
  const client = new pg.Client({ connectionString: url, options: '-c TimeZone=UTC' });
  await client.connect();
  const lines = async (sql: string) =>
    (await client.query(`SELECT item::text AS line FROM (${sql}) item`)).rows.map(({ line }) => line).sort();
  try {
    const tables: Record<string, string[]> = {};
    for (const { name } of await listTables(client)) tables[name] = await lines(`SELECT * FROM "${name}"`);
    return {
      tables,
      sequences: await lines(`SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = 'public'`),
      keys: await lines(
        `SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype <> 'n'`,
      ),
      jobs: await lines(`SELECT task_identifier, jobs.key, jobs.run_at, jobs.max_attempts, payload::jsonb
        FROM graphile_worker.jobs JOIN graphile_worker._private_jobs USING (id) WHERE jobs.attempts < jobs.max_attempts`),
    };
  } finally {
    await client.end();
  }
}
