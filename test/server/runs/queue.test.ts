import { beforeEach, describe, expect, test } from 'vitest';
import { enqueue } from '../../../server/queue/enqueue.js';
import { unlockJobsOfSilentRunners } from '../../../server/queue/heartbeat.js';
import {
  type ClaimedTask,
  claimNextTask,
  completeTask,
  reportAlive,
  retryTask,
  whileHolding,
} from '../../../server/runs/claims.js';
import { RUN_FINISHED_HOOKS } from '../../../server/runs/finish-hooks.js';
import { pruneRuns } from '../../../server/runs/prune.js';
import { useApi } from '../../support/api.js';
import { ENDLESS, type Person, THREE_PORTS } from '../../support/people.js';

describe('with the test in the place of the workers', () => {
  const api = useApi({ TARE_WORKER: 'false', TARE_MAX_QUEUED_RUNS: '4' });
  const claim = async () => (await claimNextTask(api.db)) as ClaimedTask;
  const complete = (task: ClaimedTask, result = {}) =>
    whileHolding(api.db, task, (tx, run) => completeTask(tx, run, task, result, []));
  let ann: Person;
  let scenarioId: string;
  beforeEach(async () => {
    await api.db.run.deleteMany();
    ann = await api.signUp();
    scenarioId = await ann.importScenario();
  });

  test('one workspace’s long queue does not starve another’s', async () => {
    const bo = await api.signUp();
    const own = await bo.importScenario();
    for (let count = 0; count < 4; count++) await ann.start('startOptimization', scenarioId);
    for (let count = 0; count < 2; count++) await bo.start('startOptimization', own);
    let order = '';
    for (let count = 0; count < 6; count++) {
      const task = await claim();
      order += task.run.workspaceId === ann.workspaceId ? 'a' : 'b';
      await complete(task);
    }
    expect(order).toBe('ababaa');
  });

  test('a sweep does not keep a colleague’s run from a free worker', async () => {
    const sweep = await ann.start('startSweep', scenarioId, { fleet: { from: 1, to: 50, step: 1 } });
    const single = await ann.start('startOptimization', scenarioId);
    expect([(await claim()).runId, (await claim()).runId, (await claim()).runId]).toEqual([sweep, single, sweep]);
  });

  test('workers that ask at once never get the same task', async () => {
    await ann.start('startSweep', scenarioId, { fleet: { from: 1, to: 5, step: 1 } });
    const tasks = await Promise.all(Array.from({ length: 7 }, claim));
    expect(tasks.map((task) => task?.index ?? 'none').sort()).toEqual([0, 1, 2, 3, 4, 'none', 'none']);
  });

  test('a workspace’s queue is capped, even against requests at the same moment', async () => {
    const payloads = await Promise.all(
      Array.from({ length: 6 }, () => ann.attempt('startOptimization', { scenarioId })),
    );
    expect(payloads.flatMap(({ errors }) => errors.map(({ code }) => code))).toEqual([
      'LIMIT_EXCEEDED',
      'LIMIT_EXCEEDED',
    ]);
    await complete(await claim());
    await ann.start('startOptimization', scenarioId);
  });

  test('a worker that lost its claim can write nothing, while its successor works or after', async () => {
    const id = await ann.start('startOptimization', scenarioId);
    const first = await claim();
    await whileHolding(api.db, first, (tx, run) => retryTask(tx, run, first, 'taken over'));
    const second = await claim();
    expect([await reportAlive(api.db, first, null), await complete(first, { by: 'first' })]).toEqual([false, false]);
    expect([await complete(second, { by: 'second' }), await complete(first), await complete(second)]).toEqual([
      true,
      false,
      false,
    ]);
    expect((await api.db.run.findUniqueOrThrow({ where: { id } })).summary).toEqual({ by: 'second' });
  });

  test('a run that outlives eight workers is failed', async () => {
    const id = await ann.start('startOptimization', scenarioId);
    for (let task = await claim(); task; task = await claim()) {
      await whileHolding(api.db, task, (tx, run) => retryTask(tx, run, task, 'taken over'));
    }
    expect(await ann.finished(id)).toMatchObject({ status: 'FAILED', error: expect.stringContaining('8 workers') });
  });

  test('a hook runs once, in the transaction that ends the run', async () => {
    const id = await ann.start('startOptimization', scenarioId);
    const task = await claim();
    const seen: string[] = [];
    RUN_FINISHED_HOOKS.push(async (_tx, run) => {
      if (seen.push(run.status) === 1) throw new Error('not yet');
    });
    try {
      await expect(complete(task)).rejects.toThrow('not yet');
      expect((await api.db.run.findUniqueOrThrow({ where: { id } })).status).toBe('RUNNING');
      await Promise.all([complete(task), ann.attempt('cancelRun', { runId: id })]);
      expect(seen).toHaveLength(2);
    } finally {
      RUN_FINISHED_HOOKS.pop();
    }
  });

  test('the jobs of a silent runner are freed, and those of a live one are not', async () => {
    for (const jobKey of ['dead', 'alive']) await enqueue(api.db, 'compute', {}, { jobKey });
    await api.db.$executeRaw`
      UPDATE graphile_worker._private_jobs SET locked_by = key, locked_at = now() - interval '1 hour' WHERE key IS NOT NULL`;
    await api.db.workerHeartbeat.create({ data: { id: 'alive', seenAt: new Date(Date.now() + 60_000) } });
    await unlockJobsOfSilentRunners(api.db, 0);
    expect(await api.db.$queryRaw`SELECT key FROM graphile_worker.jobs WHERE locked_by IS NOT NULL`).toEqual([
      { key: 'alive' },
    ]);
  });
});

describe('a computation that goes wrong fails its run with the reason, and nothing else', () => {
  const api = useApi({ TARE_THREAD_MEGABYTES: '24', TARE_LOG_LEVEL: 'silent' });
  async function expectFailure(ann: Person, id: string, error: string) {
    expect(await ann.finished(id)).toMatchObject({ status: 'FAILED', error });
    const next = await ann.start('startOptimization', await ann.importScenario(), { method: 'BALANCED' });
    expect((await ann.finished(next)).status).toBe('SUCCEEDED');
  }

  test('out of memory', async () => {
    const ann = await api.signUp();
    const history = Array.from({ length: 5_000 }, (_, period) => period % 7);
    const codes = Array.from({ length: 32 }, (_, port) => `P${port}`);
    const pairs = codes.flatMap((from) => codes.filter((to) => to !== from).map((to) => ({ from, to })));
    const id = await ann.start(
      'startSimulation',
      await ann.importScenario({
        ...THREE_PORTS,
        ports: codes.map((code) => ({ code, holdingCost: 1, leasingCost: 9 })),
        lanes: pairs.map((pair) => ({ ...pair, cost: 1 })),
        demand: pairs.map((pair) => ({ ...pair, distribution: 'history', history })),
      }),
      { policy: 'MATCH_BACK' },
    );
    await expectFailure(ann, id, 'The computation ran out of memory. It was tried 3 times.');
  });

  test('a crash', async () => {
    const ann = await api.signUp();
    const done = await ann.finished(
      await ann.start('startOptimization', await ann.importScenario(), { method: 'BALANCED' }),
    );
    await api.db.scenarioFile.updateMany({
      where: { workspaceId: ann.workspaceId },
      data: { hash: 'spoilt', content: '{}' },
    });
    const { run } = await ann.mutate('repeatRun', { runId: done.id }, 'run { id }');
    await expectFailure(ann, run.id, 'The computation crashed; the worker’s log says why. It was tried 3 times.');
  });

  test('an overrun', async () => {
    const ann = await api.signUp();
    const { settings } = api.services;
    const usual = settings.TARE_RUN_TIMEOUT_SECONDS;
    settings.TARE_RUN_TIMEOUT_SECONDS = 2;
    const id = await ann.start('startOptimization', await ann.importScenario(), ENDLESS);
    await ann.finished(id);
    settings.TARE_RUN_TIMEOUT_SECONDS = usual;
    await expectFailure(ann, id, 'The computation took longer than the limit of 2 seconds.');
  });
});

describe('pruning', () => {
  const api = useApi();

  test('deletes old runs and their files, and keeps recent ones and any that was ever approved', async () => {
    const ann = await api.signUp();
    const scenarioId = await ann.importScenario();
    const finish = async () =>
      (await ann.finished(await ann.start('startOptimization', scenarioId, { method: 'BALANCED' }))).id;
    const kept = [await ann.optimizeAndApprove(scenarioId), await ann.optimizeAndApprove(scenarioId)];
    await ann.mutate('saveScenario', { scenarioId, baseRevision: 1, fleetSize: 700 });
    await finish();
    await api.db.run.updateMany({ data: { finishedAt: new Date(Date.now() - 40 * 86_400_000) } });
    await ann.mutate('restoreRevision', { scenarioId, baseRevision: 2, number: 1 });
    kept.push(await finish());
    expect([await pruneRuns(api.db, 30, { dryRun: true }), await api.db.run.count()]).toEqual([1, 4]);
    expect(await pruneRuns(api.db, 30)).toBe(1);
    expect((await api.db.run.findMany({ orderBy: { sequence: 'asc' } })).map(({ id }) => id)).toEqual(kept);
    expect(await api.db.scenarioFile.count()).toBe(1);
  });
});
