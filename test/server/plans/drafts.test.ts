import { parse } from 'csv-parse/sync';
import { readSheet } from 'read-excel-file/node';
import { beforeAll, describe, expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { settle } from '../access/world.js';
import { csv, DataClient } from '../imports/data-client.js';
import {
  approveThresholds,
  daysLater,
  MONDAY,
  movesOf,
  Planning,
  portOf,
  stockOf,
  TRADE,
  tradeFromFile,
} from './trade.js';

const api = useApi();
const stock = stockOf(40, 60, 30);
let trade: Planning;
beforeAll(async () => {
  trade = await tradeFromFile(api);
});

describe('a draft', () => {
  test('has whole moves with their cost, arrival and next best source, and a projection', async () => {
    const plan = await trade.draft({ stock });
    expect(plan).toMatchObject({ status: 'DRAFT', warnings: [], summary: { cost: 210, quantity: 60 } });
    expect(plan.moves.nodes).toMatchObject([
      { from: 'FAR', quantity: 30, cost: 150, arrivesOn: '2026-03-16', nextBest: null },
      { from: 'NEAR', quantity: 30, cost: 60, arrivesOn: MONDAY, nextBest: { from: 'FAR', extraUnitCost: 3 } },
    ]);
    const periods = 'periods(laterMoves: false) { startsOn withPlan { mean } withoutPlan { shortChance } }';
    const [east] = (await trade.read(plan, `projections(port: "EAST") { nodes { ${periods} } }`)).projections.nodes;
    expect(east.periods.map(({ withPlan }) => withPlan.mean)).toEqual([40, 10, 10, -20, -50, -80, -110, -140]);
    expect(east.periods[1]).toMatchObject({ startsOn: daysLater(7), withoutPlan: { shortChance: 1 } });
  });

  test('is solved again around changed and removed moves, until they are unlocked', async () => {
    const plan = await trade.draft({ stock });
    const changed = await trade.do('updatePlan', plan, { lock: [{ from: 'NEAR', to: 'EAST', quantity: 10 }] });
    expect(movesOf(changed)).toEqual(['FAR 50', 'NEAR 10']);
    expect(changed.summary).toMatchObject({ cost: 270, suggested: { cost: 210 } });
    const removed = await trade.do('updatePlan', plan, { lock: [{ from: 'FAR', to: 'EAST', quantity: 0 }] });
    expect(removed).toMatchObject({
      removedMoves: [{ from: 'FAR', to: 'EAST' }],
      openDeficits: { nodes: [{ port: 'EAST', quantity: 50, reason: 'LOCKED' }] },
    });
    expect(removed.summary).toMatchObject({ cost: 20, suggested: { cost: 210 } });
    expect(movesOf(await trade.do('updatePlan', plan, { unlock: [{ from: 'NEAR', to: 'EAST' }] }))).toEqual([
      'NEAR 30',
    ]);
    expect(movesOf(await trade.do('updatePlan', plan, { unlockAll: true }))).toEqual(movesOf(plan));
  });

  test('refuses to send more than is on hand, at the field at fault, and stays as it was', async () => {
    const near = (quantity: number) => ({ from: 'NEAR', to: 'EAST', quantity });
    const plan = await trade.draft({ stock, lock: [near(25)] });
    expect(await trade.refusal('updatePlan', plan, { lock: [{ ...near(1), from: 'FAR' }, near(31)] })).toEqual({
      code: 'INVALID',
      path: ['lock', '1', 'quantity'],
      message: 'NEAR would send 31, but has 30 on hand',
    });
    const recount = { stock: [{ port: 'NEAR', quantity: 20 }] };
    expect((await trade.refusal('updatePlan', plan, recount)).message).toMatch(
      /locked move NEAR → EAST.*has 20 on hand/,
    );
    expect((await trade.refusal('updatePlan', plan, { lock: [{ ...near(1), to: 'X' }] })).path).toEqual([
      'lock',
      '0',
      'to',
    ]);
    expect((await trade.refusal('updatePlan', plan, { lock: [near(1.5)] })).path).toEqual(['lock', '0', 'quantity']);
    expect((await trade.refusal('updatePlan', plan, { stock: [...stock, stock[0]] })).path).toEqual(['stock', '3']);
    expect(await trade.read(plan)).toEqual(plan);
  });

  test('cannot be changed or approved by someone who saw an older version', async () => {
    const plan = await trade.draft({ stock });
    await trade.do('updatePlan', plan, { version: 1, stock: stockOf(50, 60, 30) });
    expect((await trade.refusal('updatePlan', plan, { version: 1 })).code).toBe('CONFLICT');
    expect((await trade.refusal('approvePlan', plan, { version: 1 })).code).toBe('CONFLICT');
  });

  test('takes stock that is pasted or uploaded, and hands it on to the next plan', async () => {
    const pasted = await trade.draft({ stockTable: { text: 'east\t70\nFar \t60\nnear\t0,5' } });
    expect(pasted.ports.nodes.map(({ counted }) => counted)).toEqual([70, 60, 0.5]);
    const uploadId = await new DataClient(trade.ann).upload(csv('Port;On hand', 'EAST;90'));
    await trade.do('updatePlan', pasted, { stockTable: { uploadId } });
    expect(movesOf(await trade.draft())).toEqual(['FAR 10']);
    expect(
      await trade.refusal('updatePlan', pasted, { stockTable: { text: 'port,stock\nEAST,1\nWEST,2' } }),
    ).toMatchObject({
      path: ['stockTable'],
      message: expect.stringMatching(/row 3.*"WEST" is not a port/),
    });
    expect((await trade.draft({ startsOn: daysLater(7) })).warnings.join()).toMatch(/at least a period old/);
  });

  test('warns where the boxes do not add up to the fleet, or a port has no count', async () => {
    const plan = await trade.draft({ stock: [...stockOf(40, 10, 0).slice(0, 2), { port: 'NEAR', quantity: null }] });
    expect(plan.warnings).toEqual([
      expect.stringMatching(/no stock count for NEAR/),
      expect.stringMatching(/fewer than the fleet of 170/),
    ]);
    expect(portOf(plan, 'NEAR')).toMatchObject({ counted: null, stock: 0 });
  });

  test('is made once for an idempotency key, and can be discarded', async () => {
    const [first, again] = await Promise.all([1, 2].map(() => trade.draft({ stock, idempotencyKey: 'monday' })));
    expect(again.id).toBe(first.id);
    await trade.ann.mutate('deletePlan', { planId: first.id });
    expect(await trade.read(first)).toBeNull();
  });

  test('needs an approved policy that still fits the scenario', async () => {
    const { ann } = trade;
    const scenarioId = await ann.importScenario(TRADE);
    const refusal = async () => (await ann.attempt('createPlan', { scenarioId })).errors[0];
    expect(await refusal()).toMatchObject({
      code: 'WRONG_STATE',
      message: expect.stringMatching(/no approved policy/),
    });
    await approveThresholds(api, ann, scenarioId);
    const grown = { ...TRADE, ports: [...TRADE.ports, { code: 'NEW', holdingCost: 1, leasingCost: 1 }] };
    await ann.mutate('saveScenario', { scenarioId, baseRevision: 1, file: grown });
    expect((await new Planning(ann, scenarioId).draft({ stock })).warnings.join()).toMatch(/no threshold for NEW/);
    await ann.mutate('saveScenario', { scenarioId, baseRevision: 2, file: { ...TRADE, periodDays: 1 } });
    expect((await refusal()).message).toMatch(/another unit or length of period/);
  });
});

test('a plan exports to CSV and XLSX, where a name stays text', async () => {
  const ann = await api.signUp();
  const scenarioId = await ann.importScenario({
    ...TRADE,
    ports: TRADE.ports.map((port) => ({ ...port, name: '=1+1' })),
  });
  await approveThresholds(api, ann, scenarioId);
  const own = new Planning(ann, scenarioId);
  const plan = await own.do('approvePlan', await own.draft({ stock }));
  const urls = await own.read(plan, 'csv: exportUrl(format: CSV) xlsx: exportUrl(format: XLSX)');
  const download = async (url: string) => Buffer.from(await (await ann.fetch(url)).arrayBuffer());
  const text = await download(urls.csv);
  const [far] = parse(text, { columns: true, bom: true });
  expect(far).toMatchObject({
    Reference: 'P1-1',
    From: 'FAR',
    Quantity: '30',
    Arrives: '2026-03-16',
    'Cost (USD)': '150',
  });
  expect(far).not.toMatchObject({ Sender: '=1+1' });
  const sheet = await readSheet(await download(urls.xlsx));
  expect(sheet[1].slice(0, 9)).toEqual([
    'P1-1',
    'FAR',
    '=1+1',
    'EAST',
    '=1+1',
    null,
    30,
    new Date(MONDAY),
    new Date('2026-03-16'),
  ]);
  // The export names the very shipments that the plan made, so reading it back doubles nothing.
  expect(await own.enter({ table: { text: text.toString() } })).toMatchObject({ created: 0, updated: 2, errors: [] });
});

test('a repeated request gets its first answer, even where it would be refused by now', async () => {
  const own = await tradeFromFile(api);
  const request = { stock, lock: [{ from: 'NEAR', to: 'EAST', quantity: 30 }], idempotencyKey: 'once' };
  const plan = await own.do('approvePlan', await own.draft(request));
  expect((await own.draft(request)).id).toBe(plan.id);
});

test('lists of plans take the same number of statements, however long', async () => {
  const own = await tradeFromFile(api);
  const query = `{ workspace(id: "${own.ann.workspaceId}") {
    plans(first: 10) { totalCount nodes { changedSince createdBy { name } scenario { name latestPlan { id } } policy { id } inputs { portCount }
      moves(first: 5) { nodes { shipment { status plan { id } } } } projections(first: 1) { nodes { laden } } } }
    shipments { nodes { scenario { name } } } likelyShortages { totalCount } } }`;
  const addPlans = async (planning: Planning) => {
    await planning.do('approvePlan', await planning.draft({ stock }));
    await planning.draft();
  };
  await addPlans(own);
  await settle(api);
  const few = await api.countStatements(() => own.ann.query(query));
  for (const _ of [1, 2]) {
    const scenarioId = await own.ann.importScenario(TRADE);
    await approveThresholds(api, own.ann, scenarioId);
    await addPlans(new Planning(own.ann, scenarioId));
  }
  await settle(api);
  expect(await api.countStatements(() => own.ann.query(query))).toBe(few);
});
