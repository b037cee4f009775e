// npm run bench:api [-- SECONDS [PEER]]: 50 clients that never pause, idle and beside an optimization.
// PEER is a built checkout of another commit, which takes turns with this one.

import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { syntheticNetwork } from '../../engine/support/synthetic-network.js';
import { ENDLESS, type Person } from '../../support/people.js';
import { until } from '../../support/until.js';
import { type Ask, load, percentile, type Round, rateOf } from './load.js';

const CLIENTS = 50;
const ROUNDS = 3;
const LARGE_PORTS = 400;
const seconds = Math.min(Number(process.argv[2] ?? 10), 120);
const peerFolder = process.argv[3];

const inWorkspace = (selection: string) => `query ($workspace: ID!) { workspace(id: $workspace) { ${selection} } }`;
const RUN = 'id kind status outOfDate approved createdBy { name } optimization { cost { total } saving { percent } }';
const QUERIES = {
  viewer: '{ viewer { name workspaces { id name role } } }',
  scenarios: inWorkspace(`scenarios(first: 20) { nodes { name author { name } latestRun { ${RUN} } } }`),
  runs: inWorkspace(`runs(first: 25) { totalCount nodes { ${RUN} scenario { name } } }`),
  run: `query ($run: ID!) { run(id: $run) { ${RUN} optimization { ports { code threshold meanStock } moves(first: 100) { from to quantity } } } }`,
  ports: inWorkspace('ports(first: 100) { totalCount nodes { code name } }'),
  lanes: inWorkspace('lanes(first: 100) { totalCount nodes { from to transitDays } }'),
  history: inWorkspace('demandHistory(first: 100) { totalCount nodes { date from to teu } }'),
  summary: inWorkspace(
    'dataSummary { portCount laneCount demandRecordCount lastDemandDate } activity(first: 10) { nodes { summary } }',
  ),
};

const MIX: Ask[] = Object.entries(QUERIES).map(([name, query]) => ({ name, query }));

const closers: (() => Promise<void>)[] = [];

/** Each checkout fills a database of its own, with its own code. */
async function openCheckout(folder: string) {
  const from = (path: string) => import(pathToFileURL(resolve(folder, 'test', path)).href);
  const { db, environment, close } = await (await from('support/installation.ts')).openInstallation();
  closers.push(close);
  const { startTare } = await from('support/processes.ts');
  const unlimited = { TARE_THREADS: `${availableParallelism()}`, TARE_REQUESTS_PER_MINUTE: '100000000' };
  const server = await startTare(['serve'], { ...environment, ...unlimited });
  const owner: Person = await (await from('support/people.ts')).createPerson(db, server.url);
  const { scenarioId, runIds } = await (await from('bench/api/workspace.ts')).fillWorkspace(db, owner);
  const clients = await Promise.all(Array.from({ length: CLIENTS }, () => owner.withKey('VIEWER')));
  const variablesAt = (turn: number) => ({ workspace: owner.workspaceId, run: runIds[(turn * 37) % runIds.length] });
  const ask = (asks: Ask[], time = seconds) => load(clients, asks, variablesAt, time);
  await ask(MIX);
  return { db, owner, scenarioId, ask };
}

type Checkout = Awaited<ReturnType<typeof openCheckout>>;

async function askBesideOptimization({ db, owner, scenarioId, ask }: Checkout) {
  const runId = await owner.start('startOptimization', scenarioId, { periods: 1_000_000, replications: 20 });
  await until('the search is under way', () => db.run.findFirst({ where: { id: runId, phase: 'searching' } }));
  const round = await ask(MIX);
  // This is refused, and ends the benchmark, if the run was not at work throughout.
  await owner.mutate('cancelRun', { runId });
  return round;
}

async function measureSmallReads({ owner, ask }: Checkout) {
  const scenarioId = await owner.importScenario();
  const runId = await owner.optimizeAndApprove(scenarioId);
  const { plan } = await owner.mutate(
    'createPlan',
    { scenarioId, stock: [{ port: 'C', quantity: 741 }] },
    'plan { id }',
  );
  const asks: Ask[] = [
    { name: '/healthz' },
    { name: 'scenario', query: `{ scenario(id: "${scenarioId}") { id name visibility updatedAt } }` },
    { name: 'run', query: `{ run(id: "${runId}") { id status optimization { cost { total } } } }` },
    { name: 'plan', query: `{ plan(id: "${plan.id}") { id status startsOn } }` },
  ];
  const rounds = asks.map((): Round[] => []);
  for (const each of asks) await ask([each], seconds / 4);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, each] of asks.entries()) rounds[index].push(await ask([each], seconds / 4));
  const rates = rounds.map(rateOf);
  const row = (rate: number) => ({ 'a second': Math.round(rate), 'to /healthz': Number((rate / rates[0]).toFixed(2)) });
  console.table(Object.fromEntries(asks.map(({ name }, index) => [name, row(rates[index])])));
}

/** The longest wait for /healthz while a large scenario file is imported and a run on it starts. */
async function longestStall({ owner }: Checkout) {
  const query = 'mutation ($input: ImportScenarioInput!) { importScenario(input: $input) { scenario { id } } }';
  const file = syntheticNetwork('large', { ports: LARGE_PORTS });
  const body = Buffer.from(JSON.stringify({ query, variables: { input: { workspaceId: owner.workspaceId, file } } }));
  const headers = { ...owner.headers, 'content-type': 'application/json' };
  let [isAtWork, longest] = [true, 0];
  const work = (async () => {
    const { data } = await (await fetch(`${owner.url}/graphql`, { method: 'POST', headers, body })).json();
    const runId = await owner.start('startOptimization', data.importScenario.scenario.id, ENDLESS);
    await sleep(3_000);
    await owner.mutate('cancelRun', { runId });
  })().finally(() => (isAtWork = false));
  while (isAtWork) {
    const began = performance.now();
    await (await fetch(`${owner.url}/healthz`)).text();
    longest = Math.max(longest, performance.now() - began);
    await sleep(5);
  }
  await work;
  return `${Math.round(longest)} ms beside ${Math.round(body.length / 2 ** 20)} MiB`;
}

try {
  const own = await openCheckout('.');
  const peer = peerFolder ? await openCheckout(peerFolder) : null;
  const [idle, busy, peerIdle]: Round[][] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    idle.push(await own.ask(MIX));
    if (peer) peerIdle.push(await peer.ask(MIX));
    busy.push(await askBesideOptimization(own));
  }

  const row = (name?: string) => ({
    'idle p50': percentile(idle, 0.5, name),
    'idle p95': percentile(idle, 0.95, name),
    'busy p50': percentile(busy, 0.5, name),
    'busy p95': percentile(busy, 0.95, name),
    ...(peer && { 'peer p95': percentile(peerIdle, 0.95, name) }),
  });
  console.table({ ...Object.fromEntries(MIX.map(({ name }) => [name, row(name)])), all: row() });
  console.log(`Requests a second: ${Math.round(rateOf(idle))} idle, ${Math.round(rateOf(busy))} busy`);
  if (peer)
    console.log(
      `The peer, idle: ${Math.round(rateOf(peerIdle))}. To it: ${(rateOf(idle) / rateOf(peerIdle)).toFixed(2)}`,
    );
  console.log(
    `95th percentile, busy to idle: ${(percentile(busy, 0.95) / percentile(idle, 0.95)).toFixed(2)} (target: at most 2)`,
  );
  await measureSmallReads(own);
  console.log(`Longest stall: ${await longestStall(own)}${peer ? `; the peer: ${await longestStall(peer)}` : ''}`);
} finally {
  for (const close of closers) await close();
}
