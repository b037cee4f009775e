// npm run soak [-- FAULTS [SEED]]: random faults against a server and two workers, on loopback, while runs keep coming.
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import seedrandom from 'seedrandom';
import { freePort } from '../../server/db/embedded/postgres.js';
import { readResult } from '../../server/runs/results.js';
import { openInstallation } from '../support/installation.js';
import { createPerson } from '../support/people.js';
import { startTare } from '../support/processes.js';
import { auditEndings, findDamagedRuns } from '../support/run-audit.js';
import { until } from '../support/until.js';

const faultCount = Math.min(Number(process.argv[2] ?? 60), 1_000);
const random = seedrandom(process.argv[3] ?? '1');
const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];

const BATCH_ROWS = 10_000;
const RUNS = {
  startOptimization: { method: 'BALANCED', periods: 150_000, replications: 4 },
  startSweep: { method: 'BALANCED', periods: 60_000, replications: 4, fleet: { from: 600, to: 800, step: 100 } },
};

const { db, environment: database, interruptPostgres, close } = await openInstallation();
try {
  await auditEndings(db);
  const environment = { ...database, PORT: `${await freePort()}`, TARE_TAKEOVER_SECONDS: '4' };
  const startServer = () => startTare(['serve', '--no-worker'], environment);
  const startWorker = () => startTare(['worker'], environment);
  let server = await startServer();
  const workers = [await startWorker(), await startWorker()];
  const ann = await createPerson(db, server.url);
  const scenarioId = await ann.importScenario();
  const accepted: string[] = [];
  let acceptedImports = 0;

  async function startRun(mutation = pick(Object.keys(RUNS))) {
    const idempotencyKey = `run ${accepted.length}`;
    accepted.push(
      await until('a run is accepted', () => ann.start(mutation, scenarioId, { ...RUNS[mutation], idempotencyKey })),
    );
    return accepted[accepted.length - 1];
  }

  async function replaceWorker(signal: NodeJS.Signals) {
    const index = pick([0, 1]);
    await workers[index].stop(signal);
    workers[index] = await startWorker();
  }

  async function killServer() {
    await server.stop('SIGKILL');
    server = await startServer();
  }

  const FAULTS: Record<string, (turn: number) => Promise<unknown>> = {
    'kill -9 a worker': () => replaceWorker('SIGKILL'),
    'SIGTERM a worker': () => replaceWorker('SIGTERM'),
    async 'pause a worker'() {
      const { child } = pick(workers);
      child.kill('SIGSTOP');
      await sleep(6_000);
      child.kill('SIGCONT');
    },
    'kill -9 the server': killServer,
    'restart Postgres': () => interruptPostgres(),
    'cancel a run': () => ann.attempt('cancelRun', { runId: pick(accepted.slice(-3)) }),
    async 'kill -9 the server in an import'(turn) {
      const day = (row: number) => new Date(Date.UTC(2020, 0, 1 + Math.floor(row / 10))).toISOString().slice(0, 10);
      const rows = Array.from({ length: BATCH_ROWS }, (_, row) => ({
        date: day(row),
        from: `F${turn}`,
        to: `T${row % 10}`,
        quantity: 1,
      }));
      const input = { workspaceId: ann.workspaceId, rows, createPorts: true, overlap: 'ADD' };
      const loading = ann.mutate('loadDemand', input).then(
        () => acceptedImports++,
        () => {},
      );
      await sleep(random() * 1_200);
      await Promise.all([killServer(), loading]);
    },
  };

  const undisturbed = new Map<string, unknown>();
  for (const mutation of Object.keys(RUNS)) {
    const run = await ann.finished(await startRun(mutation), 'kind');
    undisturbed.set(run.kind, await readResult(db, run));
  }

  const faults = Object.fromEntries(Object.keys(FAULTS).map((name) => [name, 0]));
  for (let turn = 0; turn < faultCount; turn++) {
    await until('the queue is short', async () => (await db.run.count({ where: { finishedAt: null } })) < 4, 300);
    await startRun();
    await startRun();
    await sleep(random() * 800);
    const name = pick(Object.keys(FAULTS));
    await FAULTS[name](turn);
    faults[name]++;
  }
  await until(
    'every run has ended',
    async () => (await db.run.count({ where: { finishedAt: null } })) === 0,
    300,
  ).catch(console.error);

  const runs = await db.run.findMany();
  const succeeded = runs.filter(({ status }) => status === 'SUCCEEDED');
  const results = await Promise.all(succeeded.map((run) => readResult(db, run)));
  const damaged = await findDamagedRuns(db, accepted);
  const imports = await db.import.count({ where: { table: 'DEMAND' } });
  const harm = {
    'runs lost, ended twice or partial': damaged.length,
    'runs failed': runs.filter(({ status }) => status === 'FAILED').length,
    'runs started twice': runs.length - accepted.length,
    'results that differ from the undisturbed one': results.filter(
      (result, index) => !isDeepStrictEqual(result, undisturbed.get(succeeded[index].kind)),
    ).length,
    'accepted imports lost': Math.max(0, acceptedImports - imports),
    'rows of partial imports': Math.abs(
      ((await db.demandDay.aggregate({ _sum: { liveCount: true } }))._sum.liveCount ?? 0) - imports * BATCH_ROWS,
    ),
  };
  console.table({
    ...faults,
    'runs accepted': accepted.length,
    'runs succeeded': succeeded.length,
    'runs cancelled': runs.filter(({ status }) => status === 'CANCELLED').length,
    takeovers: (await db.runTask.aggregate({ _sum: { takeovers: true } }))._sum.takeovers,
    'imports that landed': imports,
    ...harm,
  });
  if (Object.values(harm).some(Boolean)) {
    console.error(
      damaged,
      runs.flatMap(({ error }) => error ?? []),
    );
    process.exitCode = 1;
  }
} finally {
  await close();
}
