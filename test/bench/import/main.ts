// npm run bench:import: uploading and importing history through a real server, beside a bare COPY of the clean rows.
import { createReadStream, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { from as copyFrom } from 'pg-copy-streams';
import { openServices } from '../../../server/services.js';
import { readSettings } from '../../../server/settings.js';
import { createPerson, type Person } from '../../support/people.js';
import { startTare } from '../../support/processes.js';
import { writeHistory } from './history-file.js';

const TRIES = 3;

const scratch = mkdtempSync(join(tmpdir(), 'tare-bench-'));
const dataFolder = `${scratch}-data`;
const environment = { TARE_DATA_DIR: dataFolder, TARE_REQUESTS_PER_MINUTE: '1000000' };
const server = await startTare(['serve'], environment);
const { db, pool, close } = await openServices(readSettings(environment), 'join');

async function seconds(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Into a new table with no index and no constraint. */
async function bareCopy(path: string) {
  const connection = await pool.connect();
  await connection.query('CREATE TABLE bare (date date, origin text, destination text, teu float8)');
  const copying = () => connection.query(copyFrom('COPY bare FROM STDIN (FORMAT csv, HEADER)'));
  const time = await seconds(() => pipeline(createReadStream(path), copying()));
  await connection.query('DROP TABLE bare');
  connection.release();
  return time;
}

async function uploadAndImport(planner: Person, path: string) {
  const sending = request(`${server.url}/api/workspaces/${planner.workspaceId}/uploads?name=history`, {
    method: 'POST',
    headers: planner.headers,
  });
  const answer = new Promise((resolve) => sending.on('response', (response) => resolve(json(response))));
  await pipeline(createReadStream(path), sending);
  await planner.mutate('importFile', { uploadId: ((await answer) as { id: string }).id, table: 'DEMAND' });
}

async function assertLanded({ workspaceId }: Person, rows: number, teu: number) {
  const sql =
    'SELECT count(*)::int, sum(quantity) FROM "DemandDay", unnest(quantities) AS quantity WHERE "workspaceId" = $1';
  const [{ count, sum }] = (await pool.query(sql, [workspaceId])).rows;
  if (count !== rows || sum !== teu) throw new Error(`${count} rows of ${sum} TEU landed.`);
}

/** The milliseconds that another user's requests take while `work` lasts, sorted. */
async function waitsDuring(work: Promise<unknown>, other: Person) {
  let isOver = false;
  const waits: number[] = [];
  const working = work.finally(() => (isOver = true));
  while (!isOver) {
    waits.push(1000 * (await seconds(() => other.query('{ viewer { workspaces { ports { totalCount } } } }'))));
    await sleep(10);
  }
  await working;
  return waits.sort((a, b) => a - b);
}

const row = (...cells: unknown[]) => console.log(`| ${cells.join(' | ')} |`);
const describeWaits = (waits: number[]) =>
  [0.5, 0.95, 1].map((share) => `${waits[Math.ceil(share * waits.length) - 1].toFixed(0)} ms`).join(', ');

function peakMemory() {
  const status = `/proc/${server.child.pid}/status`;
  const peak = existsSync(status) && /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1];
  return peak ? `${Math.round(Number(peak) / 1024)} MB` : 'not known on this system';
}

/** A million rows on a server that has imported nothing yet, while another user keeps asking. */
async function firstImport(path: string) {
  const [planner, other] = [await createPerson(db, server.url), await createPerson(db, server.url)];
  await waitsDuring(sleep(1_000), other);
  row('The server', 'Another user’s requests: median, 95th percentile, longest', 'Peak memory');
  row('---', '---', '---');
  row('Idle', describeWaits(await waitsDuring(sleep(2_000), other)), peakMemory());
  for (const doing of ['Importing a million rows', 'Replacing them with the same again']) {
    row(doing, describeWaits(await waitsDuring(uploadAndImport(planner, path), other)), peakMemory());
  }
  console.log();
}

try {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}. The best of ${TRIES}.\n`);
  const [clean, german] = [join(scratch, 'clean.csv'), join(scratch, 'german.csv')];
  writeHistory(clean, german, 1_000_000);
  await firstImport(clean);
  row('Rows', 'File', 'Bare COPY', 'Upload and import', 'Ratio', 'A row');
  row(...Array(6).fill('---'));
  for (const rows of [100_000, 300_000, 1_000_000]) {
    const teu = writeHistory(clean, german, rows);
    for (const [name, path] of Object.entries({ clean, ...(rows === 1_000_000 && { 'German Excel': german }) })) {
      let [bare, tare] = [Infinity, Infinity];
      for (let attempt = 0; attempt < TRIES; attempt++) {
        await pool.query('CHECKPOINT');
        bare = Math.min(bare, await bareCopy(clean));
        const planner = await createPerson(db, server.url);
        tare = Math.min(tare, await seconds(() => uploadAndImport(planner, path)));
        await assertLanded(planner, rows, teu);
      }
      row(
        rows.toLocaleString('en-US'),
        name,
        `${bare.toFixed(2)} s`,
        `${tare.toFixed(2)} s`,
        `${(tare / bare).toFixed(1)}×`,
        `${((1e6 * tare) / rows).toFixed(1)} µs`,
      );
    }
  }

  console.log(`\nThe server’s peak memory after all of these: ${peakMemory()}`);
} finally {
  await close();
  await server.stop();
  for (const folder of [scratch, dataFolder]) rmSync(folder, { recursive: true, force: true });
}
