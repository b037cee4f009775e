// Worker processes that die, freeze or are told to stop in the middle of a run.
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { readResult } from '../../../server/runs/results.js';
import { useApi } from '../../support/api.js';
import { ENDLESS, type Person } from '../../support/people.js';
import { startTare, stopAllTares, type TareProcess } from '../../support/processes.js';
import { auditEndings, findDamagedRuns } from '../../support/run-audit.js';
import { until } from '../../support/until.js';

const LONG = { method: 'BALANCED', periods: 250_000, replications: 4 };

const api = useApi({ TARE_WORKER: 'false' });
const startWorker = () =>
  startTare(['worker'], { DATABASE_URL: api.databaseUrl, TARE_TAKEOVER_SECONDS: '3', TARE_LOG_LEVEL: 'info' });
const taskOf = (runId: string) => api.db.runTask.findFirstOrThrow({ where: { runId } });
const resultOf = (id: string) => readResult(api.db, { id, kind: 'OPTIMIZE' });

let ann: Person;
let scenarioId: string;
let undisturbed: unknown;
/** The one worker that is alive between tests. */
let worker: TareProcess;

beforeAll(async () => {
  await auditEndings(api.db);
  ann = await api.signUp();
  scenarioId = await ann.importScenario();
  worker = await startWorker();
  undisturbed = await resultOf((await ann.finished(await ann.start('startOptimization', scenarioId, LONG))).id);
});
afterEach(async () => {
  const runs = await api.db.run.findMany();
  expect(
    await findDamagedRuns(
      api.db,
      runs.map(({ id }) => id),
    ),
  ).toEqual([]);
});
afterAll(stopAllTares);

async function startAndAwaitWork(options: object = LONG) {
  const id = await ann.start('startOptimization', scenarioId, options);
  await until('a worker has the run', async () => (await taskOf(id)).status === 'RUNNING');
  return id;
}

test('the run of a worker killed with -9 is taken over, and gives the same result', async () => {
  const id = await startAndAwaitWork();
  await worker.stop('SIGKILL');
  worker = await startWorker();
  expect((await ann.finished(id)).status).toBe('SUCCEEDED');
  expect((await taskOf(id)).takeovers).toBeGreaterThan(0);
  expect(await resultOf(id)).toEqual(undisturbed);
  await until(
    'the dead worker’s job is freed',
    async () => (await api.db.$queryRaw<[]>`SELECT id FROM graphile_worker.jobs`).length === 0,
  );
});

test('a worker that was only paused cannot overwrite its successor', async () => {
  const id = await startAndAwaitWork();
  const paused = worker;
  paused.child.kill('SIGSTOP');
  worker = await startWorker();
  expect((await ann.finished(id)).status).toBe('SUCCEEDED');
  const settled = await taskOf(id);
  paused.child.kill('SIGCONT');
  await until('the paused worker has given up', () => paused.stderr.includes('An outcome was dropped'));
  expect(await taskOf(id)).toEqual(settled);
  expect(await resultOf(id)).toEqual(undisturbed);
  await paused.stop();
});

test('SIGTERM hands the run back at once, and costs it no try', async () => {
  const id = await startAndAwaitWork();
  expect(await worker.stop()).toBe(0);
  expect(await taskOf(id)).toMatchObject({ status: 'QUEUED', crashes: 0, takeovers: 0 });
  worker = await startWorker();
  await ann.finished(id);
  expect(await resultOf(id)).toEqual(undisturbed);
});

test('a cancel ends a run that is queued, and one that is running on another process', async () => {
  const running = await startAndAwaitWork(ENDLESS);
  const queued = await ann.start('startOptimization', scenarioId);
  for (const runId of [queued, running]) await ann.mutate('cancelRun', { runId });
  const next = await ann.start('startOptimization', scenarioId, { method: 'BALANCED' });
  expect((await ann.finished(next)).status).toBe('SUCCEEDED');
  expect(await taskOf(queued)).toMatchObject({ status: 'CANCELLED', attempt: 0 });
  expect(await taskOf(running)).toMatchObject({ status: 'CANCELLED', result: null });
});

test('a cancel that races with the finish either wins whole or is refused', async () => {
  for (let delay = 0; delay < 120; delay += 10) {
    const runId = await ann.start('startOptimization', scenarioId, { method: 'BALANCED' });
    await sleep(delay);
    const { errors } = await ann.attempt('cancelRun', { runId });
    expect((await ann.finished(runId)).status).toBe(errors.length === 0 ? 'CANCELLED' : 'SUCCEEDED');
  }
});

test('a sweep’s points spread over two workers', async () => {
  const second = await startWorker();
  const id = await ann.start('startSweep', scenarioId, { ...ENDLESS, fleet: { from: 600, to: 900, step: 100 } });
  await until(
    'two points are at work',
    async () => (await api.db.runTask.count({ where: { runId: id, status: 'RUNNING' } })) === 2,
  );
  await ann.mutate('cancelRun', { runId: id });
  await until('both workers have stopped', () => [worker, second].every(({ stderr }) => stderr.includes(id)));
});
