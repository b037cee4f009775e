// A backup is a zip of one COPY text file a table, and a manifest. It depends on no version of Postgres or its tools,
// and every later Tare must be able to restore it.
import { createHash } from 'node:crypto';
import { Transform } from 'node:stream';
import pg from 'pg';
import { z } from 'zod';

export const BACKUP_FORMAT = 'tare.backup/1';
export const MANIFEST_ENTRY = 'manifest.json';
export const tableEntry = (table: string): string => `tables/${table}.copy`;

export const manifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  version: z.string(),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()), rows: z.number(), sha256: z.string() })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  /** What waited in the queue, such as the next firing of each schedule. */
  jobs: z.array(
    z.object({
      name: z.string(),
      payload: z.unknown(),
      queue: z.string().nullable(),
      key: z.string().nullable(),
      runAt: z.string(),
      maxAttempts: z.number(),
    }),
  ),
});

export type Manifest = z.output<typeof manifestSchema>;
export type Table = Pick<Manifest['tables'][number], 'name' | 'columns'>;

/** The ledger is rebuilt from the manifest, and the other two only describe the last minute. */
const LEFT_OUT = ['_prisma_migrations', 'RateLimit', 'WorkerHeartbeat'];

/** COPY's text for dates and numbers follows these, and a server may have other defaults. */
export const PORTABLE_TEXT = `SET DateStyle = ISO; SET extra_float_digits = 3; SET statement_timeout = 0`;

export async function listTables(connection: pg.ClientBase): Promise<Table[]> {
  const { rows } = await connection.query<Table>(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND relname <> ALL($1)
     GROUP BY 1 ORDER BY 1`,
    [LEFT_OUT],
  );
  return rows;
}

export const copyTarget = ({ name, columns }: Table): string =>
  `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;

/** Passes bytes on, and can say their hash once they have all gone by. */
export function hashingStream(): Transform & { digest(): string } {
  const hash = createHash('sha256');
  const stream = new Transform({
    transform(chunk, _encoding, done) {
      hash.update(chunk);
      done(null, chunk);
    },
  });
  return Object.assign(stream, { digest: () => hash.digest('hex') });
}
