import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compare, optimize, parseScenario, simulate, sweep } from '../../../engine/index.js';
import { createPool } from '../../../workers/pool.js';
import { useApi } from '../../support/api.js';
import { ENDLESS, type Person, QUICK, THREE_PORTS } from '../../support/people.js';

const api = useApi();
const scenario = parseScenario(THREE_PORTS);
const executor = createPool({ threads: 1 });
afterAll(executor.close);
const COST = 'cost { total repositioning holding leasing }';
const asList = (values) => Object.entries(values).map(([port, value]) => ({ port, value }));
const thresholds = { A: 300, B: 250, C: 191 };

let ann: Person;
let scenarioId: string;
beforeAll(async () => {
  ann = await api.signUp();
  scenarioId = await ann.importScenario();
});

describe('a run gives the engine’s digits', () => {
  test.each(['best', 'balanced'] as const)('for an optimization by the %s method', async (method) => {
    const id = await ann.start('startOptimization', scenarioId, { method: method.toUpperCase(), seed: 'x' });
    const run = await ann.finished(
      id,
      `progress { phase fraction } convergence { iteration cost } options { method seed periods }
       optimization { ${COST} matchBack { ${COST} } lowerBound saving { amount } thresholds { port value } ports { code sent } moves(first: 1) { from to } }`,
    );
    const expected = await optimize(scenario, { ...QUICK, method, seed: 'x' }, { executor });
    expect(run).toMatchObject({
      status: 'SUCCEEDED',
      progress: { phase: null, fraction: 1 },
      options: { method: method.toUpperCase(), seed: 'x', periods: QUICK.periods },
      convergence: expected.convergence,
      optimization: {
        cost: expected.cost,
        matchBack: { cost: expected.matchBack.cost },
        lowerBound: expected.lowerBound,
        saving: { amount: expected.saving.amount },
        thresholds: asList(expected.thresholds),
        ports: expected.ports.map(({ code, sent }) => ({ code, sent })),
        moves: [{ from: expected.moves[0].from, to: expected.moves[0].to }],
      },
    });
  });

  test('for a simulation of given thresholds, with the gradient', async () => {
    const id = await ann.start('startSimulation', scenarioId, { thresholds: asList(thresholds), gradient: true });
    const expected = await simulate(scenario, { ...QUICK, thresholds, gradient: true });
    expect(
      await ann.finished(id, `optimization { fleetSize } simulation { ${COST} gradient { port value } }`),
    ).toMatchObject({
      optimization: null,
      simulation: { cost: expected.cost, gradient: asList(expected.gradient) },
    });
  });

  test('for a simulation of match-back', async () => {
    const id = await ann.start('startSimulation', scenarioId, { policy: 'MATCH_BACK' });
    const { cost } = await simulate(scenario, { ...QUICK, policy: 'match-back' });
    expect((await ann.finished(id, `simulation { policy ${COST} }`)).simulation).toEqual({
      policy: 'MATCH_BACK',
      cost,
    });
  });

  test('for a sweep, whose points are computed apart', async () => {
    const options = { fleet: { from: 600, to: 900, step: 150 }, ownershipCost: 0.5 };
    const id = await ann.start('startSweep', scenarioId, { ...options, method: 'BALANCED' });
    const expected = await sweep(scenario, { ...QUICK, ...options, method: 'balanced' });
    const selection =
      'sweep { bestFleetSize warnings points { fleetSize totalWithOwnership optimization { thresholds { port value } } } }';
    expect((await ann.finished(id, selection)).sweep).toEqual({
      bestFleetSize: expected.bestFleetSize,
      warnings: expected.warnings,
      points: expected.points.map(({ fleetSize, totalWithOwnership, thresholds }) => ({
        fleetSize,
        totalWithOwnership,
        optimization: { thresholds: asList(thresholds) },
      })),
    });
    expect(await api.db.runTask.count({ where: { runId: id } })).toBe(3);
  });

  test('for a comparison against the approved policy', async () => {
    const own = await ann.importScenario();
    await ann.optimizeAndApprove(own);
    const id = await ann.start('startComparison', own, { candidate: asList(thresholds) });
    const baseline = (await optimize(scenario, { ...QUICK, method: 'balanced' })).thresholds;
    const expected = await compare(scenario, { ...QUICK, candidate: thresholds, baseline });
    const { comparison } = await ann.finished(
      id,
      `comparison { saving { amount } baseline { ${COST} ports { threshold } } }`,
    );
    expect(comparison).toEqual({
      saving: { amount: expected.saving.amount },
      baseline: {
        cost: expected.baseline.cost,
        ports: expected.baseline.ports.map(({ threshold }) => ({ threshold })),
      },
    });
  });
});

test('a repeat gives the same digits after the scenario has changed', async () => {
  const own = await ann.importScenario();
  const first = await ann.finished(
    await ann.start('startOptimization', own, { method: 'BALANCED' }),
    `optimization { ${COST} }`,
  );
  await ann.mutate('saveScenario', { scenarioId: own, baseRevision: 1, fleetSize: 500 });
  const { run } = await ann.mutate('repeatRun', { runId: first.id }, 'run { id }');
  const again = await ann.finished(run.id, `outOfDate inputs { fleetSize } optimization { ${COST} }`);
  expect(again).toMatchObject({
    outOfDate: true,
    inputs: { fleetSize: THREE_PORTS.fleetSize },
    optimization: first.optimization,
  });
});

test('a subscriber who comes in mid-run gets the curve so far, and the cancel as the last message', async () => {
  const id = await ann.start('startOptimization', scenarioId, ENDLESS);
  await expect.poll(async () => (await api.db.run.findUnique({ where: { id } })).phase).toBe('evaluating');
  const live = ann.subscribe('subscription ($id: ID!) { runUpdated(id: $id) { status convergence { cost } } }', { id });
  await expect.poll(() => live.messages.length).toBeGreaterThan(0);
  expect(live.messages[0].status).toBe('RUNNING');
  expect(live.messages[0].convergence.length).toBeGreaterThan(1);
  await ann.mutate('cancelRun', { runId: id });
  await live.ended;
  expect(live.messages.at(-1).status).toBe('CANCELLED');
  expect((await ann.attempt('cancelRun', { runId: id })).errors).toMatchObject([{ code: 'WRONG_STATE' }]);
  // The worker has one slot, so this only ends because the cancelled run gave it up.
  expect((await ann.finished(await ann.start('startOptimization', scenarioId, { method: 'BALANCED' }))).status).toBe(
    'SUCCEEDED',
  );
});

test.each([
  ['startOptimization', { periods: 10, warmup: 10 }, ['warmup']],
  ['startOptimization', { replications: 0 }, ['replications']],
  ['startSimulation', {}, ['thresholds']],
  ['startSimulation', { thresholds: asList({ A: 1, B: -1, C: 1 }) }, ['thresholds', '1', 'value']],
  ['startSimulation', { thresholds: asList({ A: 1, B: 1 }) }, ['thresholds']],
  ['startSimulation', { thresholds: [...asList(thresholds), { port: 'A', value: 2 }] }, ['thresholds', '3', 'port']],
  ['startSweep', { fleet: { from: 1, to: 1000, step: 1 } }, ['fleet', 'step']],
  ['startComparison', { candidate: asList(thresholds) }, ['baseline']],
])('%s with %j is refused at the field, and nothing is queued', async (mutation, options, path) => {
  const before = await api.db.run.count();
  expect((await ann.attempt(mutation, { scenarioId, ...options })).errors).toMatchObject([{ code: 'INVALID', path }]);
  expect(await api.db.run.count()).toBe(before);
});

test('a scenario whose boxes can never get back is not optimized, and the ports are named', async () => {
  const stuck = await ann.importScenario({
    ...THREE_PORTS,
    lanes: [],
    demand: [{ from: 'A', to: 'B', mean: 5, sd: 1 }],
  });
  const { errors } = await ann.attempt('startOptimization', { scenarioId: stuck });
  expect(errors[0].message).toMatch(/\bB\b/);
  const { scenario } = await ann.query('query ($id: ID!) { scenario(id: $id) { summary { problems { message } } } }', {
    id: stuck,
  });
  expect(scenario.summary.problems).toEqual([{ message: errors[0].message }]);
});

test('one idempotency key starts one run, even when sent five times at once', async () => {
  const options = { idempotencyKey: 'monday', method: 'BALANCED' };
  const ids = await Promise.all(Array.from({ length: 5 }, () => ann.start('startOptimization', scenarioId, options)));
  expect(new Set(ids).size).toBe(1);
  const other = await ann.attempt('startOptimization', { scenarioId, idempotencyKey: 'monday' });
  expect(other.errors).toMatchObject([{ code: 'CONFLICT', path: ['idempotencyKey'] }]);
});

test('both examples of a new workspace optimize to a saving over match-back', async () => {
  const bo = await api.signUp({ withExamples: true });
  const list = 'query ($id: ID!) { workspace(id: $id) { scenarios { nodes { id name } } } }';
  const { nodes } = (await bo.query(list, { id: bo.workspaceId })).workspace.scenarios;
  expect(nodes.map(({ name }) => name)).toEqual(['Asia–Europe (synthetic)', 'Three ports (synthetic)']);
  for (const [index, { id }] of nodes.entries()) {
    const { run } = await bo.mutate('startOptimization', { scenarioId: id }, 'run { id }');
    const selection = 'dataWarnings inputs { ports { name latitude } } optimization { warnings saving { percent } }';
    const { inputs, optimization, dataWarnings } = await bo.finished(run.id, selection);
    expect(optimization.saving.percent).toBeGreaterThan(5);
    expect([...dataWarnings, ...optimization.warnings]).toEqual([]);
    if (index === 0) expect(inputs.ports.filter(({ name, latitude }) => name && latitude !== null)).toHaveLength(20);
  }
});
