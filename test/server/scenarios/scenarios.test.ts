import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { parseScenario } from '../../../engine/index.js';
import { useApi } from '../../support/api.js';
import { ENDLESS, type Person, THREE_PORTS } from '../../support/people.js';

const DIFFERENCES = 'nodes { label before after }';

const api = useApi();
let ann: Person;
let bo: Person;
let scenarioId: string;
beforeEach(async () => {
  ann = await api.signUp();
  bo = await api.join(ann, 'PLANNER');
  scenarioId = await ann.importScenario();
});

const read = async (selection: string, id = scenarioId, person = ann) =>
  (await person.query(`query ($id: ID!) { scenario(id: $id) { ${selection} } }`, { id })).scenario;

test('a file comes back as it went in, by field and by download', async () => {
  const { file, fileUrl } = await read('file fileUrl');
  const download = await ann.fetch(fileUrl);
  expect([file, await download.json()]).toEqual([parseScenario(THREE_PORTS), parseScenario(THREE_PORTS)]);
  expect(download.headers.get('content-disposition')).toBe('attachment; filename=Three-ports-synthetic.json');
  expect((await read('file', await ann.importScenario(JSON.stringify(file) as never))).file).toEqual(file);
});

test.each([
  [{ ...THREE_PORTS, lanes: [{ from: 'A', to: 'X', cost: 1 }] }, ['file', 'lanes', '0', 'to'], /unknown port "X"/],
  [{ ...THREE_PORTS, lanes: [{ from: 'A', to: 'B', cost: -1 }] }, ['file', 'lanes', '0', 'cost'], /A → B.*negative/],
  ['{ "fleetSize": NaN }', ['file', 'fleetSize'], /line 1/],
  [[], ['file'], /must be an object/],
])(
  'a bad file is refused by the engine’s validator, with the place and the cause (%#)',
  async (file, path, message) => {
    const { errors } = await ann.attempt('importScenario', { workspaceId: ann.workspaceId, file });
    expect(errors).toEqual([{ code: 'INVALID', path, message: expect.stringMatching(message) }]);
  },
);

test('of two who save at once the second gets a conflict, and can then save the same edits', async () => {
  const edits = [{ fleetSize: 800 }, { name: 'Renamed' }];
  const answers = await Promise.all(
    [ann, bo].map((who, index) => who.attempt('saveScenario', { scenarioId, baseRevision: 1, ...edits[index] })),
  );
  const loser = answers.findIndex(({ errors }) => errors.length > 0);
  expect(answers.flatMap(({ errors }) => errors)).toEqual([
    {
      code: 'CONFLICT',
      path: ['baseRevision'],
      message: expect.stringContaining(`${loser ? 'Ann' : 'Bo'} saved revision 2`),
    },
  ]);
  await [ann, bo][loser].mutate('saveScenario', { scenarioId, baseRevision: 2, ...edits[loser] });
  expect((await read('revision { number name fleetSize }')).revision).toEqual({
    number: 3,
    name: 'Renamed',
    fleetSize: 800,
  });
});

test('a save is a revision with its author and a readable difference, and can be undone', async () => {
  const file = structuredClone(THREE_PORTS);
  file.ports[0].holdingCost = 4;
  file.lanes.pop();
  const whatIfs = [{ kind: 'SCALE_DEMAND', port: 'A', value: 1.2 }];
  await bo.mutate('saveScenario', { scenarioId, baseRevision: 1, file, fleetSize: 1200, whatIfs, note: 'Peak' });
  await bo.mutate('saveScenario', { scenarioId, baseRevision: 2, whatIfs });
  expect((await read(`revision { number note author { name } differences { ${DIFFERENCES} } }`)).revision).toEqual({
    number: 2,
    note: 'Peak',
    author: { name: 'Bo' },
    differences: {
      nodes: [
        { label: 'Fleet size', before: '741', after: '1,200' },
        { label: 'What-if', before: null, after: 'Demand on every flow to or from A × 1.2' },
        { label: 'Port A: holding cost', before: '2', after: '4' },
        { label: 'Lane C → B', before: 'cost 7.5, transit periods 0', after: null },
      ],
    },
  });
  await ann.mutate('restoreRevision', { scenarioId, baseRevision: 2, number: 1 });
  const first = (await read('revision(number: 1) { id }')).revision.id;
  const { revision } = await read(`revision { number differences(fromRevisionId: "${first}") { totalCount } }`);
  expect(revision).toEqual({ number: 3, differences: { totalCount: 0 } });
});

test('a clone of a clone, made during a run, has the revision and none of the runs, policy or comments', async () => {
  await ann.optimizeAndApprove(scenarioId);
  await ann.mutate('addComment', { scenarioId, text: 'Mine' });
  const runId = await ann.start('startOptimization', scenarioId, ENDLESS);
  const clone = async (id: string) =>
    (await bo.mutate('cloneScenario', { scenarioId: id }, 'scenario { id }')).scenario.id;
  const first = await clone(scenarioId);
  const selection =
    'name author { name } clonedFrom { id } revision { number fleetSize } approvedPolicy { id } runs { totalCount } comments { totalCount }';
  expect(await read(selection, await clone(first))).toEqual({
    name: 'Three ports (synthetic) (copy) (copy)',
    author: { name: 'Bo' },
    clonedFrom: { id: first },
    revision: { number: 1, fleetSize: 741 },
    approvedPolicy: null,
    runs: { totalCount: 0 },
    comments: { totalCount: 0 },
  });
  await ann.mutate('cancelRun', { runId });
});

test('an archived scenario leaves the list, and cannot be saved or run until it is back', async () => {
  const count = async (archived: boolean | null) =>
    (await read(`workspace { scenarios(archived: ${archived}, search: "THREE") { totalCount } }`)).workspace.scenarios
      .totalCount;
  await bo.mutate('setScenarioArchived', { scenarioId, archived: true });
  expect([await count(false), await count(true), await count(null)]).toEqual([0, 1, 1]);
  expect((await ann.attempt('saveScenario', { scenarioId, baseRevision: 1, name: 'x' })).errors[0].code).toBe(
    'WRONG_STATE',
  );
  expect((await ann.attempt('startOptimization', { scenarioId })).errors[0].code).toBe('WRONG_STATE');
  await bo.mutate('setScenarioArchived', { scenarioId, archived: false });
  await ann.mutate('saveScenario', { scenarioId, baseRevision: 1, name: 'x' });
});

test('approving makes a run’s thresholds the policy, and the log tells who did what', async () => {
  const earlier = await ann.optimizeAndApprove(scenarioId);
  const later = await (await bo.withKey()).optimizeAndApprove(scenarioId, { seed: '2' });
  const { approvedPolicy, runs, activity } = await read(
    `approvedPolicy { approvedBy { name } thresholds { port value } run { optimization { thresholds { port value } } } }
     runs { nodes { id approved } } activity(first: 2) { nodes { summary actor { name } apiKeyName } }`,
  );
  expect(approvedPolicy).toMatchObject({
    approvedBy: { name: 'Bo' },
    thresholds: approvedPolicy.run.optimization.thresholds,
  });
  expect(runs.nodes).toEqual([
    { id: later, approved: true },
    { id: earlier, approved: false },
  ]);
  expect(activity.nodes).toEqual(
    ['approved new thresholds for', 'started an optimization of'].map((deed) => ({
      summary: `${deed} “Three ports (synthetic)”`,
      actor: { name: 'Bo' },
      apiKeyName: 'Test key',
    })),
  );
});

test('colleagues hear of shared changes, of a withdrawal once, and then of nothing private', async () => {
  const live = bo.subscribe(
    'subscription ($id: ID!) { workspaceChanged(workspaceId: $id) { kind scenarioId actor { name } } }',
    {
      id: ann.workspaceId,
    },
  );
  await expect.poll(() => live.messages).toHaveLength(1);
  await ann.mutate('addComment', { scenarioId, text: 'Seen' });
  await expect.poll(() => live.messages).toHaveLength(2);
  await expect(bo.mutate('setScenarioVisibility', { scenarioId, visibility: 'PRIVATE' })).rejects.toThrow('FORBIDDEN');
  await ann.mutate('setScenarioVisibility', { scenarioId, visibility: 'PRIVATE' });
  await ann.mutate('addComment', { scenarioId, text: 'Unseen' });
  await ann.mutate('cloneScenario', { scenarioId });
  await ann.mutate('renameWorkspace', { workspaceId: ann.workspaceId, name: 'Last' });
  await expect.poll(() => live.messages.at(-1).kind).toBe('WORKSPACE');
  expect(live.messages.slice(1, -1)).toEqual(
    ['COMMENT', 'SCENARIO'].map((kind) => ({ kind, scenarioId, actor: { name: 'Ann' } })),
  );
  live.close();
});

test('users’ text is stored as typed, and what Postgres cannot hold is refused at its field', async () => {
  const text = `<script>alert("x")</script>'; DROP TABLE "Comment"; --\n🚢`;
  expect((await ann.mutate('addComment', { scenarioId, text }, 'comment { text }')).comment.text).toBe(text);
  expect((await ann.attempt('addComment', { scenarioId, text: 'a\u0000' })).errors).toMatchObject([
    { code: 'INVALID', path: ['text'] },
  ]);
  await expect(read('name', 'a\u0000')).rejects.toThrow('BAD_USER_INPUT');
});

describe('on the workspace’s data', () => {
  let cy: Person;
  let costTableId: string;
  beforeAll(async () => {
    cy = await api.signUp({ withExamples: true });
    costTableId = (await api.db.costTable.findFirstOrThrow({ where: { workspaceId: cy.workspaceId } })).id;
  });
  const create = async (more = {}) =>
    (
      await cy.mutate(
        'createScenario',
        { workspaceId: cy.workspaceId, name: 'Trade', picks: { costTableId }, ...more },
        'scenario { id }',
      )
    ).scenario.id;

  test('a run goes out of date with the data or the inputs behind it, but not with a new name', async () => {
    const id = await create();
    await cy.finished(await cy.start('startOptimization', id, { method: 'BALANCED' }));
    const isOutOfDate = async () => (await read('latestRun { outOfDate }', id, cy)).latestRun.outOfDate;
    await cy.mutate('saveScenario', { scenarioId: id, baseRevision: 1, name: 'Renamed' });
    expect(await isOutOfDate()).toBe(false);
    await cy.mutate('saveScenario', { scenarioId: id, baseRevision: 2, picks: { costTableId, lastPeriods: 26 } });
    expect(await isOutOfDate()).toBe(true);
    expect((await read(`revision { differences { ${DIFFERENCES} } }`, id, cy)).revision.differences.nodes).toEqual([
      { label: 'Latest periods kept', before: null, after: '26' },
    ]);
    await cy.mutate('restoreRevision', { scenarioId: id, baseRevision: 3, number: 2 });
    expect(await isOutOfDate()).toBe(false);
    await cy.mutate('upsertPortCosts', { costTableId, rows: [{ port: 'NLRTM', holdingCostPerDay: 9 }] });
    expect(await isOutOfDate()).toBe(true);

    const [before, after] = [
      (await read('latestRun { id }', id, cy)).latestRun.id,
      await cy.start('startOptimization', id, { method: 'BALANCED' }),
    ];
    expect(
      (await cy.finished(after, `inputDifferences(fromRunId: "${before}") { ${DIFFERENCES} }`)).inputDifferences.nodes,
    ).toEqual([{ label: 'Port NLRTM: holding cost', before: '24.5', after: '63' }]);
  });

  test('a preview checks edits and stores nothing', async () => {
    const id = await create();
    const preview = async (args: string) =>
      (
        await read(
          `workspace { scenarioPreview(scenarioId: "${id}", ${args}) { inputs { laneCount } problems { path } } }`,
          id,
          cy,
        )
      ).workspace.scenarioPreview;
    expect(await preview('whatIfs: [{ kind: CLOSE_LANE, from: "NLRTM", to: "CNSHA" }]')).toEqual({
      inputs: { laneCount: 379 },
      problems: [],
    });
    expect(await preview('whatIfs: [{ kind: CLOSE_LANE, port: "NOPE" }]')).toEqual({
      inputs: null,
      problems: [{ path: ['whatIfs', '0', 'port'] }],
    });
    expect((await read('revisionNumber', id, cy)).revisionNumber).toBe(1);
  });
});
