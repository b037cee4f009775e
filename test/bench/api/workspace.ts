// A large synthetic workspace: 200 ports, every lane, a million history rows and 1,000 runs.
import seedrandom from 'seedrandom';
import type { Database } from '../../../server/db/client.js';
import { seedData } from '../../../server/examples/seed.js';
import { syntheticNetwork } from '../../engine/support/synthetic-network.js';
import type { Person } from '../../support/people.js';

const HISTORY_ROWS = 1_000_000;
const SCENARIOS = 20;
const RUNS = 1_000;

function syntheticData() {
  const { ports, lanes, demand } = syntheticNetwork('api', { ports: 200, transit: 5 });
  const random = seedrandom('api history');
  const weeks = Math.ceil(HISTORY_ROWS / demand.length);
  const mondays = Array.from({ length: weeks }, (_, week) =>
    new Date(Date.UTC(2024, 0, 1 + 7 * week)).toISOString().slice(0, 10),
  );
  return {
    ports: ports.map(({ code }) => ({ code })),
    lanes: lanes.map(({ from, to, transitPeriods }) => ({ from, to, transitDays: 7 * transitPeriods })),
    costTable: {
      name: 'Synthetic',
      currency: 'USD',
      laneCosts: lanes.map(({ from, to, cost }) => ({ from, to, cost })),
      portCosts: ports.map((port) => ({
        port: port.code,
        holdingCostPerDay: port.holdingCost / 7,
        leasingCostPerDay: port.leasingCost / 7,
      })),
    },
    history: {
      name: 'Synthetic',
      rows: demand.flatMap(({ from, to, mean }) =>
        mondays.map((date) => ({ date, from, to, quantity: Math.ceil(mean * (0.7 + 0.6 * random())) })),
      ),
    },
  };
}

/** One run is computed. The others are copies of its rows, spread over the scenarios. */
async function copyRun(db: Database, runId: string, scenarioIds: string[]) {
  await db.$executeRaw`
    INSERT INTO "Run" SELECT (jsonb_populate_record(run, jsonb_build_object('id', 'run_copy' || copy, 'sequence', nextval('"Run_sequence_seq"'),
      'scenarioId', revision."scenarioId", 'revisionId', revision.id))).*
    FROM "Run" run, generate_series(1, ${RUNS - 1}::int) AS copy
    JOIN "Revision" revision ON revision."scenarioId" = (${scenarioIds}::text[])[1 + copy % ${SCENARIOS}::int] WHERE run.id = ${runId}`;
  await db.$executeRaw`
    INSERT INTO "RunTask" ("runId", index, "workspaceId", status, options, result, summary, convergence)
    SELECT 'run_copy' || copy, 0, "workspaceId", status, options, result, summary, convergence
    FROM "RunTask", generate_series(1, ${RUNS - 1}::int) AS copy WHERE "runId" = ${runId}`;
  await db.$executeRaw`ANALYZE`;
}

export async function fillWorkspace(db: Database, owner: Person) {
  const { workspaceId } = owner;
  const { costTableId } = await db.$transaction((tx) => seedData(tx, workspaceId, syntheticData()), {
    timeout: 900_000,
  });
  const { scenario } = await owner.mutate(
    'createScenario',
    { workspaceId, name: 'World', picks: { costTableId } },
    'scenario { id }',
  );
  const scenarioIds: string[] = [scenario.id];
  while (scenarioIds.length < SCENARIOS) {
    scenarioIds.push((await owner.mutate('cloneScenario', { scenarioId: scenario.id }, 'scenario { id }')).scenario.id);
  }
  await copyRun(db, await owner.optimizeAndApprove(scenario.id), scenarioIds);
  return {
    scenarioId: scenario.id as string,
    runIds: (await db.run.findMany({ select: { id: true } })).map(({ id }) => id),
  };
}
