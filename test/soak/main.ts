// npm run soak [-- FAULTS [SEED]]: random faults against a server and two workers, on loopback, while work keeps coming.
import { setTimeout as sleep } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { freePort } from '../../server/db/embedded/postgres.js';
import { readResult } from '../../server/runs/results.js';
import { openInstallation } from '../support/installation.js';
import { startTare, type TareProcess } from '../support/processes.js';
import { auditEndings } from '../support/run-audit.js';
import { until } from '../support/until.js';
import { countHarm, countUnfinished, unfinishedJobs } from './harm.js';
import { RUNS, startTraffic } from './traffic.js';

const faultCount = Math.min(Number(process.argv[2] ?? 60), 1_000);
const random = seedrandom(process.argv[3] ?? '1');
const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];

/** Longer than the takeover time, and than the 30 s for which anything waits for a connection. */
const LONG_OUTAGE_MILLISECONDS = 40_000;

const { db, environment: database, interruptPostgres, close } = await openInstallation();
try {
  await auditEndings(db);
  const settings = { PORT: `${await freePort()}`, TARE_TAKEOVER_SECONDS: '4', TARE_WEBHOOK_ALLOW: '127.0.0.1' };
  const processes: TareProcess[] = [];
  const ended = new Set<TareProcess>();
  async function start(...args: string[]) {
    const started = await startTare(args, { ...database, ...settings });
    processes.push(started);
    return started;
  }
  let server = await start('serve', '--no-worker');
  const workers = [await start('worker'), await start('worker')];
  const traffic = await startTraffic(db, server.url);
  const mayComeAgain = new Set<unknown>();
  const excuseWebhookAtWork = () => mayComeAgain.add(traffic.receiver.requests.at(-1));

  async function replaceWorker(signal: NodeJS.Signals) {
    const index = pick([0, 1]);
    ended.add(workers[index]);
    await workers[index].stop(signal);
    if (signal === 'SIGKILL') excuseWebhookAtWork();
    workers[index] = await start('worker');
  }

  async function killServer() {
    ended.add(server);
    await server.stop('SIGKILL');
    server = await start('serve', '--no-worker');
  }

  const outages = new Map<string, number>();
  /** The first outage of each kind is a long one, and then every fourth. */
  function outageIn(kind: string) {
    const before = outages.get(kind) ?? 0;
    outages.set(kind, before + 1);
    const milliseconds = before % 4 === 0 ? LONG_OUTAGE_MILLISECONDS : random() * 6_000;
    return interruptPostgres(() => sleep(milliseconds));
  }

  /** The fault strikes at some moment in the first `milliseconds` of the work. */
  const during = (work: Promise<unknown>, milliseconds: number, fault: () => Promise<unknown>) =>
    Promise.all([work, sleep(random() * milliseconds).then(fault)]);

  const FAULTS: Record<string, (name: string) => Promise<unknown>> = {
    'kill -9 a worker': () => replaceWorker('SIGKILL'),
    'SIGTERM a worker': () => replaceWorker('SIGTERM'),
    async 'pause a worker'() {
      const { child } = pick(workers);
      child.kill('SIGSTOP');
      await sleep(200);
      excuseWebhookAtWork();
      await sleep(6_000);
      child.kill('SIGCONT');
    },
    'cancel a run': () => traffic.ann.attempt('cancelRun', { runId: pick(traffic.accepted.runs.slice(-3)) }),
    'kill -9 the server': killServer,
    'kill -9 the server in an import': () => during(traffic.importDemand(), 1_200, killServer),
    'kill -9 the server in an approval': async () => during((await traffic.draftPlan())(), 200, killServer),
    'outage in runs': outageIn,
    'outage in a webhook': (name) => traffic.sendWebhook().then(() => outageIn(name)),
    'outage in a firing': (name) => during(traffic.fireSchedule(), 1_500, () => outageIn(name)),
    'outage in an import': (name) => during(traffic.importDemand(), 1_200, () => outageIn(name)),
    'outage in an approval': async (name) => during((await traffic.draftPlan())(), 200, () => outageIn(name)),
  };

  const undisturbed = new Map<string, unknown>();
  for (const mutation of Object.keys(RUNS)) {
    const run = await traffic.ann.finished(await traffic.startRun(mutation), 'kind');
    undisturbed.set(run.kind, await readResult(db, run));
  }

  const faults = Object.fromEntries(Object.keys(FAULTS).map((name) => [name, 0]));
  for (let turn = 1; turn <= faultCount; turn++) {
    await until('the queue is short', async () => (await db.run.count({ where: { finishedAt: null } })) < 3, 300);
    await traffic.startRun(pick(Object.keys(RUNS)));
    await sleep(random() * 800);
    const name = pick(Object.keys(FAULTS));
    console.error(`${turn} of ${faultCount}: ${name}`);
    await FAULTS[name](name);
    faults[name]++;
  }
  const isAtRest = async () => !Object.values(await countUnfinished(db)).some(Boolean);
  await until('all work has ended', isAtRest, 300).catch(console.error);

  const harm = {
    ...(await countHarm(db, traffic, undisturbed, mayComeAgain)),
    'processes that died': processes.filter((each) => !ended.has(each) && each.child.exitCode !== null).length,
    'jobs that failed eight times': processes.filter(({ stderr }) => /"attempt":8,.*A job failed/.test(stderr)).length,
    'unhandled rejections': processes.filter(({ stderr }) => /unhandled/i.test(stderr)).length,
  };
  const { runs, ...accepted } = traffic.accepted;
  const takeovers = (await db.runTask.aggregate({ _sum: { takeovers: true } }))._sum.takeovers;
  console.table({
    ...faults,
    runs: runs.length,
    ...accepted,
    webhooks: await db.webhookDelivery.count(),
    takeovers,
    ...harm,
  });
  if (Object.values(harm).some(Boolean)) {
    console.error(await unfinishedJobs(db));
    console.error(
      processes.flatMap(({ stderr }) => stderr.split('\n').filter((line) => line.includes('"error"'))).slice(-20),
    );
    process.exitCode = 1;
  }
} finally {
  await close();
}
