import { describe, expect, test } from 'vitest';
import { adoptStoredShipments } from '../../../server/network/file-units.js';
import { useApi } from '../../support/api.js';
import { daysLater, MONDAY, movesOf, type Planning, portOf, stockOf, TRADE } from '../plans/trade.js';
import { Line, move, newLine, order, TYPES } from './line.js';

const api = useApi();
const booking = { reference: 'B-1', from: 'NLRTM', to: 'CNSHA', quantity: 240, arrivesOn: daysLater(14) };

test('boxes stay under way to a port whose code is changed', async () => {
  const line = await newLine(api);
  await line.countEverywhere(100);
  const all = await line.planning();
  const plan = await order(all, [move('NLRTM', 'CNSHA', 326)]);
  await line.rename('CNSHA', 'CNSGH');
  await line.rename('NLRTM', 'CNSHA');
  const next = await all.draft();
  expect([portOf(next, 'CNSGH'), portOf(next, 'CNSHA')]).toMatchObject([{ underWay: 326 }, { stock: 74, underWay: 0 }]);
  expect(await all.shipments()).toMatchObject([{ from: 'CNSHA', to: 'CNSGH' }]);
  expect((await all.read(plan)).moves).toEqual(plan.moves);
});

describe('a port whose code is changed', () => {
  const thresholdsOf = async (planning: Planning, plan: object) =>
    (await planning.read(plan, 'ports { nodes { code threshold } }')).ports.nodes.map(Object.values).sort();

  test('keeps its threshold and its locked moves, even where another port takes the code', async () => {
    const line = await newLine(api);
    await line.countEverywhere(100);
    const all = await line.planning([], {}, { CNSHA: 1000, NLRTM: 2000, USLAX: 3000 });
    const draft = await all.draft({ lock: [move('NLRTM', 'CNSHA', 9), move('USLAX', 'NLRTM', 0)] });
    await line.rename('CNSHA', 'EAST');
    await line.rename('NLRTM', 'CNSHA');
    for (const _ of ['once', 'again']) {
      const solved = await all.do('updatePlan', draft);
      expect(solved.moves.nodes).toMatchObject([{ from: 'CNSHA', to: 'EAST', quantity: 9, locked: true }]);
      expect(solved.removedMoves).toEqual([{ from: 'USLAX', to: 'CNSHA' }]);
    }
    expect(await thresholdsOf(all, draft)).toEqual([
      ['CNSHA', 2000],
      ['EAST', 1000],
      ['USLAX', 3000],
    ]);
    const simulation = await all.ann.finished(await all.ann.start('startSimulation', all.scenarioId));
    expect(simulation.status).toBe('SUCCEEDED');

    const portIds = [await line.idOf('ports', 'CNSHA'), await line.idOf('ports', 'USLAX')];
    const picks = { costTableId: line.costTableId, portIds };
    await all.ann.mutate('saveScenario', { scenarioId: all.scenarioId, baseRevision: 1, picks });
    expect((await all.do('updatePlan', draft)).warnings.join()).toMatch(/dropped for CNSHA → EAST\./);
  });

  test('is still the port that a file means by the old code', async () => {
    const line = await newLine(api);
    await line.rename('CNSHA', 'EAST');
    await line.upsert('Stock', [{ port: 'NLRTM', quantity: 500, asOf: MONDAY }]);
    const all = await line.planning([], {}, { EAST: 1e6, NLRTM: 1e6, USLAX: 1e6 } as never);
    const own = await line.withPolicy(await all.ann.importScenario(TRADE), { EAST: 100, FAR: 0, NEAR: 0 });
    await order(all, [move('NLRTM', 'EAST', 326)]);
    await line.rename('EAST', 'SHA');
    expect(portOf(await own.draft(), 'EAST').underWay).toBe(326);
    await line.importShipments('Reference,From,To,TEU,ETD,ETA', `P1-1,NLRTM,EAST,300,${MONDAY},${daysLater(15)}`);
    expect(await all.shipments()).toMatchObject([{ to: 'SHA', quantity: 300 }]);
    expect(await line.position('NLRTM')).toMatchObject({ onHand: 200 });
  });
});

test('an equipment type keeps its policy and its boxes when its code is changed', async () => {
  const line = await newLine(api);
  await line.countEverywhere(100);
  const cubes = await line.planning(['40HC']);
  await order(cubes, [move('NLRTM', 'CNSHA', 25)]);
  await line.upsert('EquipmentTypes', [{ id: await line.idOf('equipmentTypes', '40HC'), code: 'HC40', teuFactor: 2 }]);
  expect(portOf(await cubes.draft(), 'CNSHA')).toMatchObject({ stock: 100, underWay: 25 });
});

test('a shipment that seems diverted, or late with no reference, earns a warning unless it is replaced', async () => {
  const line = await newLine(api);
  const [leaves, due, late] = [0, 14, 21].map((days) => daysLater(days, new Date().toISOString().slice(0, 10)));
  const table = (to: string, arrives: string) =>
    `Reference,From,To,TEU,ETD,ETA\nB-1,NLRTM,${to},240,${leaves},${due}\n,USLAX,CNSHA,50,${leaves},${arrives}`;
  expect((await line.import(table('CNSHA', due), { table: 'SHIPMENTS' })).warnings).toEqual([]);
  const changed = table('USLAX', late);
  expect((await line.preview(changed, { table: 'SHIPMENTS' })).warnings).toEqual([
    expect.stringContaining(`both count: B-1, USLAX → CNSHA of ${leaves}.`),
  ]);
  const replaced = await line.import(changed, { table: 'SHIPMENTS', replaceAll: true });
  expect(replaced).toMatchObject({ added: 2, removed: 2, warnings: [] });
  expect(await line.position('CNSHA', { day: leaves })).toMatchObject({ underWay: 50 });
});

describe('scenarios that plan the same boxes', () => {
  test('see each other’s orders, from single types to the pool and back', async () => {
    const line = await newLine(api);
    await line.countEverywhere(100);
    const [all, dry, cubes] = [await line.planning(), await line.planning(['20DV']), await line.planning(['40HC'])];
    await order(dry, [move('NLRTM', 'CNSHA', 100)]);
    await order(cubes, [move('NLRTM', 'CNSHA', 25)]);
    const pooled = await all.draft();
    expect([portOf(pooled, 'NLRTM').stock, portOf(pooled, 'CNSHA').underWay]).toEqual([250, 150]);

    // Rotterdam has no 20DV left, 100 TEU of 20RF and 150 of 40HC.
    await order(all, [move('NLRTM', 'USLAX', 50)]);
    await line.upsert('Stock', [{ port: 'NLRTM', equipment: '20DV', quantity: 900, asOf: daysLater(1) }]);
    const shares = await Promise.all(TYPES.map((equipment) => line.position('USLAX', { equipment })));
    expect(shares.map(({ underWay }) => underWay)).toEqual([0, 20, 15]);
    const single = await cubes.draft();
    expect([portOf(single, 'NLRTM').stock, portOf(single, 'USLAX').underWay]).toEqual([60, 15]);
    expect(single.warnings.join()).toMatch(/estimated share/);

    // The carrier says what it has loaded.
    await line.importShipments('Reference,To,Type,Containers,ETA', `P3-1,USLAX,40HC,24,${daysLater(14)}`);
    expect(await line.position('USLAX')).toMatchObject({ underWay: 48 });
    expect(portOf(await cubes.draft(), 'NLRTM').stock).toBe(51);
  });

  test('include the clones of one with its own file, but no other file', async () => {
    const line = await newLine(api);
    const thresholds = { EAST: 100, FAR: 0, NEAR: 0 };
    const fromFile = async () => line.withPolicy(await line.person.importScenario(TRADE), thresholds);
    const [original, stranger] = [await fromFile(), await fromFile()];
    const clone = await line.cloneOf(original, {}, thresholds);
    const stock = stockOf(40, 60, 30);
    await order(original, [], { stock });
    expect(movesOf(await clone.draft({ stock }))).toEqual([]);
    expect(movesOf(await stranger.draft({ stock }))).toHaveLength(2);
  });
});

test('nothing in a private scenario changes what the team sees, even once it is shared', async () => {
  const line = await newLine(api);
  const team = await line.planning();
  const secret = await line.cloneOf(team, { visibility: 'PRIVATE' });
  await team.enter({ rows: [booking] });
  const before = await team.shipments();
  const underWay = async () => portOf(await secret.draft(), 'CNSHA').underWay;
  await secret.enter({ rows: [{ ...booking, reference: null, quantity: 5 }] });
  expect(await underWay()).toBe(5);
  const { scenarioId } = secret;
  await line.person.mutate('updateShipment', { shipmentId: before[0].id, scenarioId, status: 'CANCELLED' });
  expect([await underWay(), await team.shipments()]).toEqual([0, before]);
  await line.person.mutate('setScenarioVisibility', { scenarioId, visibility: 'WORKSPACE' });
  expect([await underWay(), await team.shipments()]).toEqual([240, before]);
});

test('what was the team’s stays so when its scenario is made private, and gives nothing of that away', async () => {
  const line = await newLine(api);
  await line.countEverywhere(100);
  const [team, own] = [await line.planning(), await line.planning([], { name: 'Secret' })];
  const { scenarioId } = own;
  const plan = await order(own, [move('NLRTM', 'CNSHA', 60)]);
  await own.enter({ rows: [booking] });
  const setVisibility = (visibility: string) => line.person.mutate('setScenarioVisibility', { scenarioId, visibility });
  const underWay = async () => [
    portOf(await team.draft(), 'CNSHA').underWay,
    portOf(await own.draft(), 'CNSHA').underWay,
  ];
  await setVisibility('PRIVATE');
  expect(await underWay()).toEqual([300, 300]);
  await own.enter({
    rows: [
      { ...booking, quantity: 200 },
      { ...booking, reference: 'P1-1', quantity: 50 },
      { ...booking, reference: 'Secret', quantity: 7 },
    ],
  });
  expect(await underWay()).toEqual([300, 257]);

  const joins = { workspaceId: line.person.workspaceId, role: 'PLANNER' } as const;
  const colleague = new Line(api, await api.signUp({ joins }));
  const shipmentId = plan.moves.nodes[0].shipment.id;
  await colleague.person.mutate('updateShipment', { shipmentId, ordered: 55 });
  expect(await underWay()).toEqual([295, 257]);
  await own.do('cancelPlan', plan);
  expect(await underWay()).toEqual([240, 207]);
  const seen = await colleague.workspace(`activity(kind: PLAN) { nodes { summary } }
    shipments { nodes { reference status scenario { id } enteredIn { id } plan { id } } }`);
  const anonymous = { scenario: { id: team.scenarioId }, enteredIn: null, plan: null };
  expect(seen.shipments.nodes).toEqual([
    { reference: 'B-1', status: 'UNDER_WAY', ...anonymous },
    { reference: 'P1-1', status: 'CANCELLED', ...anonymous },
  ]);
  const summaries = seen.activity.nodes.map(({ summary }: { summary: string }) => summary);
  expect(summaries).toContain('changed a shipment from NLRTM to CNSHA');
  expect(summaries).toContain('cancelled the boxes under way as P1-1');
  expect(summaries.join()).not.toContain('Secret');

  await setVisibility('WORKSPACE');
  expect(await underWay()).toEqual([247, 247]);
  await setVisibility('PRIVATE');
  expect(await underWay()).toEqual([247, 207]);
});

test('a reference that a private scenario entered before the team counts once, there and when it is shared', async () => {
  const line = await newLine(api);
  const [team, secret] = [await line.planning(), await line.planning([], { visibility: 'PRIVATE' })];
  await secret.enter({ rows: [{ ...booking, quantity: 200 }] });
  const imported = await line.importShipments(
    'Reference,To,Type,Containers,ETA',
    `b-1,CNSHA,40HC,120,${daysLater(14)}`,
  );
  const underWay = async (planning: Planning) => portOf(await planning.draft(), 'CNSHA').underWay;
  expect([await underWay(team), await underWay(secret)]).toEqual([240, 200]);
  await line.person.mutate('setScenarioVisibility', { scenarioId: secret.scenarioId, visibility: 'WORKSPACE' });
  expect([await underWay(team), await underWay(secret)]).toEqual([240, 240]);
  await line.undo(imported);
  expect(await underWay(team)).toBe(200);
});

describe('a file that counts in an equipment type', () => {
  const thresholds = { CNSHA: 1e6, NLRTM: 1e6, NEAR: 1e6 };
  const file = JSON.parse(JSON.stringify(TRADE).replaceAll('EAST', 'CNSHA').replaceAll('FAR', 'NLRTM'));
  const fromFile = async (line: Line, more: object) =>
    line.withPolicy(await line.person.importScenario({ ...file, ...more }), thresholds);
  const figuresOf = (plan: object) => [portOf(plan, 'NLRTM').stock, portOf(plan, 'CNSHA').underWay];

  test.each([{ unit: '45G1' }, { format: 'tare.scenario/2', equipment: { code: '40HC', teu: 2 } }])(
    'plans that type’s boxes, even once its code is changed: %j',
    async (unit) => {
      const line = await newLine(api);
      await line.countEverywhere(100);
      const own = await fromFile(line, unit);
      const rows = [`B-1,CNSHA,40HC,25,${daysLater(14)}`, `B-2,CNSHA,20DV,9,${daysLater(14)}`];
      await line.importShipments('Reference,To,Type,Containers,ETA', ...rows);
      expect(figuresOf(await order(own, [move('NLRTM', 'CNSHA', 30)]))).toEqual([100, 25]);
      expect([(await line.position('NLRTM')).onHand, (await line.position('CNSHA')).underWay]).toEqual([340, 119]);
      await line.upsert('EquipmentTypes', [
        { id: await line.idOf('equipmentTypes', '40HC'), code: 'CUBE', teuFactor: 2 },
      ]);
      expect(figuresOf(await own.draft())).toEqual([70, 55]);
    },
  );

  test('brings along, once, what it stored before the workspace had the type or before a start', async () => {
    const line = await newLine(api);
    const own = await fromFile(line, { unit: '45HC' });
    await order(own, [move('NLRTM', 'CNSHA', 30)], { stock: [{ port: 'NLRTM', quantity: 80 }] });
    await own.enter({ rows: [{ ...booking, quantity: 10 }] });
    await line.importShipments('Reference,To,TEU,ETA', `B-1,CNSHA,20,${daysLater(14)}`);
    expect((await line.position('CNSHA')).underWay).toBe(20);
    await line.upsert('EquipmentTypes', [{ code: '45HC', teuFactor: 2 }]);
    expect((await line.position('CNSHA')).underWay).toBe(80);
    expect(portOf(await own.draft(), 'NLRTM').stock).toBe(50);

    // As the migration leaves a shipment of release 0.1.0.
    const data = { equipmentTypeId: null, poolTypeIds: [], fromPortId: null, toPortId: null };
    await api.db.shipment.updateMany({ where: { scenarioId: own.scenarioId, reference: 'P1-1' }, data });
    await adoptStoredShipments(api.db);
    expect((await line.position('CNSHA')).underWay).toBe(80);
  });
});

describe('rows about a known shipment', () => {
  test('cancel it by their status or a quantity of 0, and book it again', async () => {
    const line = await newLine(api);
    const all = await line.planning();
    const table = (quantity: number, status: string) =>
      ['Reference,To,TEU,ETA,Status', `B-1,CNSHA,${quantity},${daysLater(14)},${status}`] as const;
    const paste = (quantity: number, status: string) =>
      all.enter({ table: { text: table(quantity, status).join('\n') } });
    const ways = [
      () => paste(240, 'Cancelled'),
      () => paste(0, 'Booked'),
      () => line.importShipments(...table(240, 'Cancelled')),
      () => all.enter({ rows: [{ ...booking, quantity: 0 }] }),
      () => all.enter({ rows: [{ ...booking, status: 'CANCELLED' }] }),
    ];
    await all.enter({ rows: [booking] });
    for (const cancel of ways) {
      await cancel();
      expect((await line.position('CNSHA')).underWay).toBe(0);
      expect(await paste(240, 'Booked')).toMatchObject({ created: 0, updated: 1 });
      expect((await line.position('CNSHA')).underWay).toBe(240);
    }
  });

  test('take no confirmed arrival back, and a total in TEU doubles no types', async () => {
    const line = await newLine(api);
    const all = await line.planning();
    const typed = ['20DV', '40HC'].map((equipment) => ({ ...booking, equipment, quantity: 80 }));
    await all.enter({ rows: typed });
    expect(await all.enter({ rows: [{ ...booking, quantity: 120 }] })).toMatchObject({ created: 0, updated: 1 });
    expect((await line.position('CNSHA', { equipment: '40HC' })).underWay).toBe(40);
    await all.enter({ rows: typed.map((row) => ({ ...row, status: 'ARRIVED', arrivesOn: daysLater(10) })) });
    await all.enter({ rows: typed });
    const arrived = { status: 'ARRIVED', arrivesOn: daysLater(10) };
    expect(await all.shipments()).toMatchObject([
      { ...arrived, quantity: 80 },
      { ...arrived, quantity: 160 },
    ]);
    const again = await line.import(await line.download('SHIPMENTS', 'XLSX'));
    expect(again).toMatchObject({ table: 'SHIPMENTS', added: 0, changed: 0, removed: 0 });
  });
});

test('what was not loaded is back in the sender’s stock, and the receiver gets what was discharged', async () => {
  const line = await newLine(api);
  await line.countEverywhere(100);
  const cubes = await line.planning(['40HC']);
  const plan = await order(cubes, [move('NLRTM', 'CNSHA', 60)]);
  const history = 'shipment { history { status ordered loaded discharged sourceName } }';
  const change = (input: object) =>
    line.person.attempt('updateShipment', { shipmentId: plan.moves.nodes[0].shipment.id, ...input }, history);
  const at = (port: string, day = MONDAY) => line.position(port, { equipment: '40HC', day });
  await change({ loaded: 45 });
  expect([(await at('NLRTM')).onHand, (await at('CNSHA')).underWay]).toEqual([55, 45]);
  await cubes.do('cancelPlan', plan);
  expect((await change({ discharged: 46 })).errors).toMatchObject([{ path: ['discharged'] }]);
  expect((await change({ discharged: 44 })).shipment.history).toEqual([
    { status: 'UNDER_WAY', ordered: 60, loaded: null, discharged: null, sourceName: 'Ann' },
    { status: 'UNDER_WAY', ordered: 60, loaded: 45, discharged: null, sourceName: 'Ann' },
    { status: 'ARRIVED', ordered: 60, loaded: 45, discharged: 44, sourceName: 'Ann' },
  ]);
  expect([(await at('NLRTM')).onHand, (await at('CNSHA', daysLater(14))).onHand]).toEqual([55, 144]);
});
