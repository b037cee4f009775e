import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { THREE_PORTS } from '../../support/people.js';
import { Scheduled, shortenRuns } from '../schedules/scheduling.js';

const api = useApi();

const SHIPS = readFileSync(new URL('../../../examples/five-ports-ships.json', import.meta.url), 'utf8');
const SHORT = { periods: 60, warmup: 20, replications: 2 };
const VALUES = '{ port value }';

test('a scenario’s policy decides what its runs optimize, approve, simulate, compare and sweep', async () => {
  const ann = await api.signUp();
  const scenarioId = await ann.importScenario(THREE_PORTS);
  const thresholdRun = await ann.optimizeAndApprove(scenarioId);
  await ann.mutate('saveScenario', { scenarioId, baseRevision: 1, policy: 'LOOK_AHEAD' });
  expect(await ann.finished(thresholdRun, 'outOfDate optimization { policy safetyStock { port } }')).toMatchObject({
    outOfDate: true,
    optimization: { policy: 'THRESHOLD', safetyStock: null },
  });

  const runId = await ann.optimizeAndApprove(scenarioId, SHORT);
  const found = `policy safetyStock ${VALUES} thresholds ${VALUES}`;
  const { optimization } = await ann.finished(
    runId,
    `optimization { ${found} cost { total } thresholdPolicy { cost { total } saving { amount } } }`,
  );
  const { cost, thresholdPolicy, ...numbers } = optimization;
  expect(thresholdPolicy.saving.amount).toBeCloseTo(thresholdPolicy.cost.total - cost.total);
  const { scenario } = await ann.query(`{ scenario(id: "${scenarioId}") { approvedPolicy { ${found} } } }`);
  expect(scenario.approvedPolicy).toEqual({ ...numbers, policy: 'LOOK_AHEAD', safetyStock: expect.any(Array) });

  const run = async (mutation: string, input: object, fields: string) =>
    ann.finished(await ann.start(mutation, scenarioId, { ...SHORT, ...input }), fields);
  const simulated = async (input: object) =>
    (await run('startSimulation', input, 'simulation { policy cost { total } }')).simulation;
  const [own, byThresholds] = [await simulated({}), await simulated({ thresholds: numbers.thresholds })];
  expect([own, byThresholds]).toEqual([
    { policy: 'LOOK_AHEAD', cost },
    { policy: 'THRESHOLD', cost: thresholdPolicy.cost },
  ]);

  const sides = 'comparison { candidate { ports { threshold } } baseline { ports { threshold } } }';
  const { comparison } = await run(
    'startComparison',
    { candidate: numbers.thresholds, baselinePolicy: 'LOOK_AHEAD' },
    sides,
  );
  expect([comparison.candidate.ports[0].threshold, comparison.baseline.ports[0].threshold]).toEqual([
    numbers.thresholds[0].value,
    null,
  ]);

  const fleet = { from: 700, to: 800, step: 100 };
  const { sweep } = await run(
    'startSweep',
    { fleet, method: 'BALANCED' },
    'sweep { points { optimization { policy safetyStock { port } } } }',
  );
  expect(sweep.points).toMatchObject(
    new Array(2).fill({ optimization: { policy: 'LOOK_AHEAD', safetyStock: { length: 3 } } }),
  );
});

test('a file with ships runs under look-ahead, or under thresholds that say they ignore the slots', async () => {
  const ann = await api.signUp();
  const fields = 'optimization { policy ignoresLimits matchBack { ignoresLimits } moves { service transitPeriods } }';
  async function optimized(more: object) {
    const scenarioId = await ann.importScenario(JSON.parse(SHIPS), more);
    return (
      await ann.finished(await ann.start('startOptimization', scenarioId, { ...SHORT, method: 'BALANCED' }), fields)
    ).optimization;
  }
  const ahead = await optimized({});
  expect(ahead).toMatchObject({ policy: 'LOOK_AHEAD', ignoresLimits: false, matchBack: { ignoresLimits: true } });
  expect(ahead.moves.some(({ service }: Json) => service !== null)).toBe(true);
  expect(await optimized({ policy: 'THRESHOLD' })).toMatchObject({ policy: 'THRESHOLD', ignoresLimits: true });
});

test('a schedule holds new safety stocks against the approved ones, and proposes them', async () => {
  await shortenRuns(api, { ...SHORT, replications: 4 });
  const ann = await api.signUp();
  const scenarioId = await ann.importScenario(THREE_PORTS, { policy: 'LOOK_AHEAD' });
  await ann.optimizeAndApprove(scenarioId, SHORT);
  await api.db.approval.updateMany({ where: { scenarioId }, data: { safetyStock: { A: 150, B: -150 } } });
  const schedule = await Scheduled.create(ann, scenarioId);
  const { status, comparison, proposal } = await schedule.runNow();
  expect([status, comparison]).toEqual(['PROPOSED', { id: expect.any(String) }]);
  expect(proposal.changes.nodes).toContainEqual({ port: 'B', before: -150, after: expect.closeTo(0, -2) });

  await ann.mutate('approveProposal', { proposalId: proposal.id });
  const { scenario } = await ann.query(
    `{ scenario(id: "${scenarioId}") { approvedPolicy { safetyStock ${VALUES} } } }`,
  );
  for (const { port, after } of proposal.changes.nodes)
    expect(scenario.approvedPolicy.safetyStock).toContainEqual({ port, value: after });
  expect(await schedule.runNow()).toMatchObject({ status: 'NOTHING_NEW' });
});
