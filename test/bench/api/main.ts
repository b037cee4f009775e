// npm run bench:api [-- SECONDS]: the latency of 50 clients that never pause, idle and beside an optimization.
import { availableParallelism } from 'node:os';
import { openInstallation } from '../../support/installation.js';
import { createPerson, type Person } from '../../support/people.js';
import { startTare } from '../../support/processes.js';
import { until } from '../../support/until.js';
import { fillWorkspace } from './workspace.js';

const CLIENTS = 50;
const ROUNDS = 3;
const seconds = Math.min(Number(process.argv[2] ?? 10), 120);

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

type Sample = { query: string; milliseconds: number };
const errors: string[] = [];

async function load(clients: Person[], runIds: string[]): Promise<Sample[]> {
  const samples: Sample[] = [];
  const end = performance.now() + seconds * 1000;
  const queries = Object.entries(QUERIES);
  async function keepAsking(client: Person, turn: number) {
    for (let began = performance.now(); began < end; began = performance.now(), turn++) {
      const [query, text] = queries[turn % queries.length];
      const variables = { workspace: client.workspaceId, run: runIds[(turn * 37) % runIds.length] };
      await client.query(text, variables).catch((error) => errors.push(`${query}: ${error.message}`));
      samples.push({ query, milliseconds: performance.now() - began });
    }
  }
  await Promise.all(clients.map(keepAsking));
  return samples;
}

const percentile = (samples: Sample[], share: number) =>
  Math.round(
    samples.map(({ milliseconds }) => milliseconds).sort((one, other) => one - other)[
      Math.floor(share * (samples.length - 1))
    ],
  );

const { db, environment, close } = await openInstallation();
try {
  const server = await startTare(['serve'], { ...environment, TARE_THREADS: `${availableParallelism()}` });
  const owner = await createPerson(db, server.url);
  const { scenarioId, runIds } = await fillWorkspace(db, owner);
  const clients = await Promise.all(Array.from({ length: CLIENTS }, () => owner.withKey('VIEWER')));
  console.log(
    `${await db.port.count()} ports, ${(await db.dataRevision.findFirstOrThrow({ where: { workspaceId: owner.workspaceId } })).historyRows} history rows, ${runIds.length} runs, ${CLIENTS} clients`,
  );
  await load(clients, runIds);

  const [idle, busy]: Sample[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    idle.push(...(await load(clients, runIds)));
    const runId = await owner.start('startOptimization', scenarioId, { periods: 1_000_000, replications: 20 });
    await until('the search is under way', () => db.run.findFirst({ where: { id: runId, phase: 'searching' } }));
    busy.push(...(await load(clients, runIds)));
    // This is refused, and ends the benchmark, if the run was not at work throughout.
    await owner.mutate('cancelRun', { runId });
  }

  const row = (name?: string) => {
    const [quiet, loaded] = [idle, busy].map((samples) => samples.filter(({ query }) => !name || query === name));
    return {
      'idle p50': percentile(quiet, 0.5),
      'idle p95': percentile(quiet, 0.95),
      'busy p50': percentile(loaded, 0.5),
      'busy p95': percentile(loaded, 0.95),
    };
  };
  console.table({ ...Object.fromEntries(Object.keys(QUERIES).map((name) => [name, row(name)])), all: row() });
  console.log(
    `Requests a second: ${[idle, busy].map(({ length }) => Math.round(length / seconds / ROUNDS)).join(' idle, ')} busy. Errors: ${errors.length} ${errors[0] ?? ''}`,
  );
  console.log(
    `95th percentile, busy to idle: ${(percentile(busy, 0.95) / percentile(idle, 0.95)).toFixed(2)} (target: at most 2)`,
  );
  if (errors.length > 0) process.exitCode = 1;
} finally {
  await close();
}
