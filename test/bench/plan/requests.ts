// npm run bench:plan -- --requests [SCENARIO_FILE]: how long a change to a draft takes, and what it does to other requests.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { syntheticNetwork } from '../../engine/support/synthetic-network.js';
import { openInstallation } from '../../support/installation.js';
import { createPerson } from '../../support/people.js';
import { startTare } from '../../support/processes.js';

const EDITS = 10;
const file = process.argv[3]
  ? JSON.parse(readFileSync(process.argv[3], 'utf8'))
  : syntheticNetwork(1, { ports: 200, transit: 5 });

const quantile = (values: number[], share: number) =>
  values.toSorted((one, other) => one - other)[Math.floor(share * (values.length - 1))];

async function timed(work: () => Promise<unknown>) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

const { db, environment, close } = await openInstallation();
try {
  const server = await startTare(['serve'], environment);
  const ann = await createPerson(db, server.url);
  const scenarioId = await ann.importScenario(file);
  const { thresholds } = await db.approval.findFirstOrThrow({
    where: { runId: await ann.optimizeAndApprove(scenarioId) },
  });
  const stock = Object.entries(thresholds as Record<string, number>).map(([port, threshold], index) => ({
    port,
    quantity: threshold * (0.7 + 0.1 * (index % 7)),
  }));
  const { plan } = await ann.mutate(
    'createPlan',
    { scenarioId, stock },
    `plan { id moves(first: ${EDITS}) { totalCount nodes { from to } } }`,
  );

  async function latenciesDuring(work: Promise<unknown>) {
    let isDone = false;
    const latencies: number[] = [];
    const ending = work.finally(() => {
      isDone = true;
    });
    while (!isDone)
      latencies.push((await Promise.all([timed(() => ann.query('{ viewer { id } }')), setTimeout(40)]))[0]);
    await ending;
    return latencies;
  }

  const edits: number[] = [];
  const [idle, busy]: number[][] = [[], []];
  for (const move of plan.moves.nodes) {
    idle.push(...(await latenciesDuring(setTimeout(1_000))));
    const editing = timed(() => ann.mutate('updatePlan', { planId: plan.id, lock: [{ ...move, quantity: 0 }] }));
    busy.push(...(await latenciesDuring(editing)));
    edits.push(await editing);
  }
  const [quiet, loaded] = [idle, busy].map((latencies) => quantile(latencies, 0.95));
  console.log(
    `${file.ports.length} ports, ${plan.moves.totalCount} moves. A change takes ${Math.round(quantile(edits, 0.5))} ms (median).`,
  );
  console.log(
    `Another request's 95th percentile: ${quiet.toFixed(1)} ms idle, ${loaded.toFixed(1)} ms meanwhile, a ratio of ${(loaded / quiet).toFixed(2)}.`,
  );
} finally {
  await close();
}
