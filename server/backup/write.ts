import { open, rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import copyStreams from 'pg-copy-streams';
import yazl from 'yazl';
import { readLedger } from '../db/migrate.js';
import { StartupError } from '../errors.js';
import { VERSION } from '../package-root.js';
import {
  BACKUP_FORMAT,
  copyTarget,
  hashingStream,
  listTables,
  MANIFEST_ENTRY,
  type Manifest,
  PORTABLE_TEXT,
  tableEntry,
} from './format.js';

// The public view of jobs leaves their payloads out.
const WAITING_JOBS = `
  SELECT job.task_identifier AS name, stored.payload, job.queue_name AS queue, job.key,
    to_json(job.run_at) AS "runAt", job.max_attempts AS "maxAttempts"
  FROM graphile_worker.jobs job JOIN graphile_worker._private_jobs stored USING (id)
  WHERE job.attempts < job.max_attempts OR job.locked_at IS NOT NULL ORDER BY id`;

const SEQUENCES = `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL`;

async function fillArchive(connection: pg.ClientBase, archive: yazl.ZipFile): Promise<Manifest> {
  await connection.query(`${PORTABLE_TEXT}; BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY`);
  const migrations = await readLedger(connection);
  if (migrations.length === 0)
    throw new StartupError('This database holds no Tare data, so there is nothing to back up.');
  const tables: Manifest['tables'] = [];
  for (const table of await listTables(connection)) {
    const copy = connection.query(copyStreams.to(`COPY ${copyTarget(table)} TO STDOUT`));
    const hashed = hashingStream();
    archive.addReadStream(hashed, tableEntry(table.name));
    await pipeline(copy, hashed);
    const { rows } = await connection.query(
      `SELECT count(*)::float AS count FROM ${connection.escapeIdentifier(table.name)}`,
    );
    tables.push({ ...table, rows: rows[0].count, sha256: hashed.digest() });
  }
  const manifest: Manifest = {
    format: BACKUP_FORMAT,
    version: VERSION,
    createdAt: new Date().toISOString(),
    migrations,
    tables,
    sequences: (await connection.query(SEQUENCES)).rows,
    jobs: (await connection.query(WAITING_JOBS)).rows,
  };
  archive.addBuffer(Buffer.from(JSON.stringify(manifest, null, 2)), MANIFEST_ENTRY);
  archive.end();
  return manifest;
}

/** A snapshot of one moment, taken while Tare goes on working. The file appears whole or not at all. */
export async function writeBackup(pool: pg.Pool, path: string): Promise<Manifest> {
  const draft = `${path}.${process.pid}.partial`;
  const connection = await pool.connect();
  try {
    // It holds password hashes and sessions.
    const file = (await open(draft, 'wx', 0o600)).createWriteStream({ flush: true });
    const archive = new yazl.ZipFile();
    const [manifest] = await Promise.all([fillArchive(connection, archive), pipeline(archive.outputStream, file)]);
    await rename(draft, path);
    return manifest;
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    if (error instanceof StartupError) throw error;
    throw new StartupError(`The backup ${path} could not be written: ${(error as Error).message.split(',')[0]}.`);
  } finally {
    connection.release(true);
  }
}
