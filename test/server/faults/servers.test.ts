// Server processes on an embedded Postgres of their own, killed and restarted.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createConnectionPool, createDatabase, type Database } from '../../../server/db/client.js';
import { runningEmbeddedUrl, startEmbeddedPostgres } from '../../../server/db/embedded/postgres.js';
import { identify } from '../../../server/db/embedded/processes.js';
import { createPerson, type Person } from '../../support/people.js';
import { runTare, startTare, stopAllTares, TareProcess } from '../../support/processes.js';
import { auditEndings, findDamagedRuns } from '../../support/run-audit.js';
import { until } from '../../support/until.js';

const LONG = { method: 'BALANCED', periods: 250_000, replications: 4 };
const COST = 'optimization { cost { total } }';

// A space in the path, and no way in for other users.
const folder = mkdtempSync(join(tmpdir(), 'tare data '));
const environment = { TARE_DATA_DIR: join(folder, 'data'), TARE_TAKEOVER_SECONDS: '3' };
const postgresPid = () =>
  Number.parseInt(readFileSync(join(environment.TARE_DATA_DIR, 'postgres/postmaster.pid'), 'utf8'), 10);

let server: TareProcess;
let pool: ReturnType<typeof createConnectionPool>;
let db: Database;
let ann: Person;
let scenarioId: string;
let undisturbed: { id: string; optimization: object };

beforeAll(async () => {
  server = await startTare(['serve'], environment);
  pool = createConnectionPool(runningEmbeddedUrl(environment.TARE_DATA_DIR) as string, 3, () => {});
  db = createDatabase(pool);
  await auditEndings(db);
  ann = await createPerson(db, server.url);
  scenarioId = await ann.importScenario();
  undisturbed = await ann.finished(await ann.start('startOptimization', scenarioId, LONG), COST);
});
afterAll(async () => {
  await stopAllTares();
  await pool.end();
  rmSync(folder, { recursive: true });
});

async function startAndAwaitWork() {
  const id = await ann.start('startOptimization', scenarioId, LONG);
  await until('a worker has the run', () => db.run.findFirst({ where: { id, status: 'RUNNING' } }));
  return id;
}

async function expectNoDamage() {
  expect(
    await findDamagedRuns(
      db,
      (await db.run.findMany()).map(({ id }) => id),
    ),
  ).toEqual([]);
}

async function killAndRestart() {
  await server.stop('SIGKILL');
  server = await startTare(['serve'], environment);
  ann = ann.at(server.url);
}

test('a first start prints one URL and nothing else', async () => {
  expect([server.stdout, server.stderr]).toEqual([`Tare is running at ${server.url}\n`, '']);
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
});

test('a locked data folder and a busy port each get one sentence', async () => {
  const blocker = createServer().listen(0, '127.0.0.1');
  await until('the port is taken', () => blocker.address());
  const { port } = blocker.address() as { port: number };
  const [locked, busy] = await Promise.all([
    runTare(['serve'], environment),
    runTare(['serve'], { ...environment, PORT: `${port}` }),
  ]);
  blocker.close();
  expect(locked).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^The data folder .* is in use by another Tare .*\.\n$/),
  });
  expect(busy).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Port \d+ is already in use.*\.\n$/) });
});

test('after kill -9, a server on the same data folder keeps sessions and results, and finishes the runs', async () => {
  const ids = [await startAndAwaitWork(), await ann.start('startOptimization', scenarioId, LONG)];
  await killAndRestart();
  for (const id of [undisturbed.id, ...ids])
    expect((await ann.finished(id, COST)).optimization).toEqual(undisturbed.optimization);
  await expectNoDamage();
});

test('a server killed in mid-import leaves none of it, and the same import then lands', async () => {
  const rows = Array.from({ length: 3_000 }, (_, row) => `2025-0${(row % 9) + 1}-1${row % 10},CNSHA,NLRTM,${row}`);
  const upload = await ann.fetch(`/api/workspaces/${ann.workspaceId}/uploads?name=demand.csv`, {
    method: 'POST',
    body: ['date,from,to,teu', ...rows].join('\n'),
  });
  const input = { uploadId: (await upload.json()).id, table: 'DEMAND', idempotencyKey: 'once' };
  await ann.mutate('upsertPorts', { workspaceId: ann.workspaceId, rows: [{ code: 'CNSHA' }, { code: 'NLRTM' }] });
  // The activity log is written last, so holding it stops the import with all its rows loaded and none committed.
  const holder = await pool.connect();
  await holder.query('BEGIN; LOCK TABLE "Activity"');
  const attempt = ann.attempt('importFile', input).catch(() => 'cut off');
  const loaded = `SELECT FROM pg_locks waiting JOIN pg_locks held USING (pid)
    WHERE NOT waiting.granted AND held.relation = '"DemandDay"'::regclass AND held.mode = 'RowExclusiveLock'`;
  await until('the import has loaded its rows', async () => (await pool.query(loaded)).rowCount);
  await killAndRestart();
  holder.release(true);
  expect(await attempt).toBe('cut off');
  expect([await db.demandDay.count(), await db.import.count({ where: { table: 'DEMAND' } })]).toEqual([0, 0]);
  await ann.mutate('importFile', input);
  expect(
    (await db.demandDay.findMany()).flatMap((day) => day.quantities).reduce((sum, quantity) => sum + quantity),
  ).toBe((2_999 * 3_000) / 2);
});

test('a server whose embedded Postgres is killed starts it again', async () => {
  const killed = postgresPid();
  process.kill(killed, 'SIGKILL');
  await until('another Postgres answers', async () => postgresPid() !== killed && (await ann.fetch('/healthz')).ok);
  expect((await ann.finished(undisturbed.id, COST)).optimization).toEqual(undisturbed.optimization);
});

test('when Postgres restarts under a server and a worker, the run ends well and subscriptions go on', async () => {
  await server.stop();
  let postgres = await startEmbeddedPostgres(environment.TARE_DATA_DIR);
  const external = { ...environment, DATABASE_URL: postgres.url };
  try {
    [server] = await Promise.all([startTare(['serve', '--no-worker'], external), startTare(['worker'], external)]);
    ann = ann.at(server.url);
    const changes = ann.subscribe('subscription ($id: ID!) { workspaceChanged(workspaceId: $id) { kind } }', {
      id: ann.workspaceId,
    });
    await until('it listens', () => changes.messages.length);
    const id = await startAndAwaitWork();
    const run = ann.subscribe(`subscription ($id: ID!) { runUpdated(id: $id) { ${COST} } }`, { id });
    await until('it follows the run', () => run.messages.length);
    await postgres.stop();
    expect((await ann.fetch('/healthz')).status).toBe(503);
    postgres = await startEmbeddedPostgres(environment.TARE_DATA_DIR);
    await run.ended;
    expect(run.messages.at(-1).optimization).toEqual(undisturbed.optimization);
    await ann.mutate('addComment', { scenarioId, text: 'Back again' });
    await until('the comment is announced', () => changes.messages.some(({ kind }) => kind === 'COMMENT'));
    expect((await ann.finished(await ann.start('startOptimization', scenarioId, { method: 'BALANCED' }))).status).toBe(
      'SUCCEEDED',
    );
    await expectNoDamage();
    changes.close();
  } finally {
    await stopAllTares();
    await postgres.stop();
  }
});

test('SIGTERM to `npm start` stops the server and its Postgres', async () => {
  const npm = await new TareProcess(['start', '--silent'], environment, ['npm']).ready();
  const pid = postgresPid();
  expect(await npm.stop()).toBe(0);
  await until('Postgres is gone', () => identify(pid) === null);
  await expect(fetch(`${npm.url}/healthz`)).rejects.toThrow();
});
