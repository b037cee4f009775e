import readWorkbook from 'read-excel-file/node';
import { beforeAll, describe, expect, test } from 'vitest';
import { today } from '../../../server/inventory/days.js';
import { useApi } from '../../support/api.js';
import type { Json } from '../../support/client.js';
import { until } from '../../support/until.js';
import { csv } from '../imports/data-client.js';
import { on, row, ShipClient, schedule } from '../ships/fleet.js';
import { LoopPlanner, loopPlanner, nameOf, ordersOf, STOCK, stockRows, total } from './loop.js';

const api = useApi();

const narrowLeg = (plan, week = 0) =>
  plan.loadLists.nodes
    .flatMap(({ legs }) => legs)
    .find(({ to, departsOn }) => to === 'PLGDN' && departsOn === on(7 * week + 4));
const orderOf = (plan, equipment: string) => ordersOf(plan).find((move) => move.equipment === equipment);
const brief = (moves) =>
  moves.map(({ from, to, equipment, boxes, departsOn }) => [from, to, equipment, boxes, departsOn].join(' ')).sort();

describe('a draft for three types', () => {
  let loop: LoopPlanner;
  let plan: Json;
  beforeAll(async () => {
    loop = await loopPlanner(api);
    await loop.data.import(schedule(row('Alba', '01E', 0), row('Brava', '02E', 1)));
    plan = await loop.draft();
  });

  test('orders each type on a named sailing, fills the narrow leg, and says why', async () => {
    expect(plan).toMatchObject({ policyKind: 'LOOK_AHEAD', summary: { unit: 'TEU' }, previousPlan: null });
    expect(plan.pools.map(({ name }) => name)).toEqual(['20DV', '20RF', '40HC']);
    expect(orderOf(plan, '40HC')).toMatchObject({
      ...{ from: 'NLRTM', to: 'PLGDN', service: 'NE1', vessel: 'Alba', voyage: '01E' },
      ...{ departsOn: on(1), arrivesOn: on(9), arrivalWeek: 2, previousBoxes: null },
    });
    // Two lifts of 60 and 40, and legs of 10 and 20 a TEU.
    const { boxes, cost, reason } = orderOf(plan, '40HC');
    expect(cost).toBe(boxes * (60 + 40 + 2 * 30));
    expect(reason.text).toMatch(
      /^Without it, Gdansk would run out .* × 40HC\. It costs [\d,]+ USD, and over the weeks ahead saves .* Leave it out/,
    );
    expect(reason.costIfLeftOut).toBeGreaterThan(0);
    expect(narrowLeg(plan)).toMatchObject({ slots: 120, booked: 0, ordered: plan.outlook.teu });
    expect(plan.outlook.teu).toBeGreaterThan(110);
    expect(plan.summary).toMatchObject({ quantity: plan.outlook.teu, cost: total(ordersOf(plan), 'cost') });
    expect(plan.outlook.cost).toBeCloseTo(plan.summary.projectedCost, 3);
  });

  test('shows the shortage that no ship can prevent in the grid, the lease advice and the released fields', async () => {
    // Gdansk has 50 40HC and exports 30 a week. The first ship's boxes can be used in the third week.
    const { PLGDN } = await loop.grid(plan, '40HC');
    expect(PLGDN.slice(0, 2)).toMatchObject([
      { opening: 50, closing: 20 },
      { closing: -10, state: 'SHORT' },
    ]);
    expect((await loop.grid(plan)).PLGDN[1]).toMatchObject({ closing: -20, shortPools: ['40HC'] });
    const more = await loop.read(
      plan,
      `leases { nodes { port pool quantity onHireOn offHireOn cost } } ports(port: "PLGDN") { nodes { counted stock received deficit } }
      projections(port: "PLGDN") { nodes { periods { withPlan { mean } withoutPlan { mean } } } }`,
    );
    expect(more.leases.nodes.slice(0, 1)).toEqual([
      { port: 'PLGDN', pool: '40HC', quantity: 10, onHireOn: on(7), offHireOn: on(14), cost: 10 * 2 * 30 * 7 },
    ]);
    const { teu } = plan.outlook;
    expect(more.ports.nodes).toEqual([{ counted: 166, stock: 166, received: teu, deficit: teu }]);
    expect(more.projections.nodes[0].periods[2]).toEqual({
      withPlan: { mean: 166 - 3 * 93 + teu },
      withoutPlan: { mean: 166 - 3 * 93 },
    });
    const { likelyShortages } = await loop.data.workspace('likelyShortages { nodes { port pool startsOn meanStock } }');
    expect(likelyShortages.nodes).toEqual([{ port: 'PLGDN', pool: '40HC', startsOn: on(7), meanStock: -10 }]);
  });

  test('is solved around changed, removed and added moves, at a price, until they are unlocked', async () => {
    const draft = await loop.draft();
    expect([brief(draft.moves.nodes), draft.changes.nodes]).toEqual([brief(plan.moves.nodes), []]);
    const changed = await loop.do('updatePlan', draft, { lock: [{ ...nameOf(orderOf(draft, '40HC')), quantity: 3 }] });
    expect(orderOf(changed, '40HC')).toMatchObject({
      boxes: 3,
      locked: true,
      previousBoxes: orderOf(plan, '40HC').boxes,
    });
    expect(changed.outlook.overrideCost).toBeGreaterThan(1_000);
    expect(changed.summary.suggested.cost).toBe(plan.summary.cost);

    const { departures } = await loop.read(
      draft,
      'departures(from: "PLGDN", to: "NLRTM") { nodes { id vessel departsOn arrivesOn slotsLeft } }',
    );
    expect(departures.nodes[1]).toMatchObject({ vessel: 'Alba', departsOn: on(9), arrivesOn: on(21), slotsLeft: 100 });
    const back = { from: 'PLGDN', to: 'NLRTM', equipment: '20RF', departureId: departures.nodes[0].id };
    const edited = await loop.do('updatePlan', draft, {
      lock: [
        { ...back, quantity: 2 },
        { ...nameOf(orderOf(draft, '20DV')), quantity: 0 },
      ],
    });
    expect(brief(ordersOf(edited).filter(({ locked }) => locked))).toEqual([
      `NLRTM PLGDN 40HC 3 ${on(1)}`,
      `PLGDN NLRTM 20RF 2 ${on(2)}`,
    ]);
    expect(edited.removedMoves).toEqual([nameOf(orderOf(draft, '20DV'))]);
    expect((await loop.do('updatePlan', draft, { unlock: [back] })).summary.lockedCount).toBe(2);
    expect(brief((await loop.do('updatePlan', draft, { unlockAll: true })).moves.nodes)).toEqual(
      brief(plan.moves.nodes),
    );

    const ruledOut = await loop.do('updatePlan', draft, { lock: [{ from: 'NLRTM', to: 'PLGDN', quantity: 0 }] });
    expect(ordersOf(ruledOut).filter(({ from, to }) => from === 'NLRTM' && to === 'PLGDN')).toEqual([]);
    await loop.ann.mutate('deletePlan', { planId: draft.id });
  });

  test('refuses a lock that cannot be held, at the field at fault', async () => {
    const move = nameOf(orderOf(plan, '40HC'));
    const refusal = async (lock: object) => {
      const { path, message } = await loop.refusal('updatePlan', plan, { lock: [{ ...move, quantity: 5, ...lock }] });
      return `${path.join('.')}: ${message}`;
    };
    expect(await refusal({ quantity: 161 })).toBe('lock.0.quantity: NLRTM would send 161 × 40HC, but has 160 on hand');
    expect(await refusal({ quantity: 61 })).toMatch(/^lock.0.quantity: the ship of NE1 has room for 60, not 61/);
    expect(await refusal({ equipment: null })).toMatch(/^lock.0.equipment: Say which/);
    expect(await refusal({ equipment: '45HC' })).toMatch(/^lock.0.equipment: .* no equipment type of the plan/);
    expect(await refusal({ departureId: 'x' })).toMatch(/^lock.0.departureId/);
    expect(await refusal({ departureId: null, from: 'DEHAM', quantity: 500 })).toMatch(
      /No ship or lane with room for 1,000 TEU/,
    );
    expect((await loop.read(plan)).version).toBe(1);
  });

  test('comes as one workbook, named after scenario and week', async () => {
    const response = await loop.ann.fetch((await loop.read(plan, 'workbookUrl')).workbookUrl);
    expect(response.headers.get('content-disposition')).toMatch(/=Baltic-week-\d{4}-W\d\d-draft.xlsx$/);
    const sheets = await readWorkbook(Buffer.from(await response.arrayBuffer()));
    expect(sheets.map(({ sheet }) => sheet)).toEqual(['Grid', 'Load lists', 'Lease advice']);
    const [grid, [header, ...loads], leases] = sheets.map(({ data }) => data);
    expect(grid.map((cells) => cells.slice(0, 7))).toContainEqual([
      'PLGDN',
      'Gdansk',
      '40HC',
      '40HC',
      'Closing stock',
      20,
      -10,
    ]);
    expect(loads.map((cells) => cells[header.indexOf('Reason')]).sort()).toEqual(
      plan.moves.nodes.map(({ reason }) => reason.text).sort(),
    );
    expect(leases[1].slice(0, 4)).toEqual(['PLGDN', 'Gdansk', '40HC', 10]);
  });

  test('tells its planner how far it has come, and nobody else', async () => {
    const query = `subscription { planProgress(scenarioId: "${loop.scenarioId}") { phase fraction } }`;
    const [own, other] = [loop.ann, await api.join(loop.ann, 'PLANNER')].map((person) => person.subscribe(query));
    await until('both listen', () => own.messages.length > 0 && other.messages.length > 0);
    await loop.ann.mutate('updatePlan', { planId: plan.id });
    await until('it is done', () => own.messages.at(-1).fraction === 1);
    const phases = own.messages.slice(1).map(({ phase }) => phase);
    expect([...new Set(phases)]).toEqual(['FORECASTING', 'COUNTING', 'SOLVING', 'DONE']);
    expect(other.messages).toEqual([{ phase: 'DONE', fraction: 0 }]);
    await Promise.all([own.close(), other.close()]);
  });

  test('takes counts by type, typed or pasted, and each goes to its pool alone', async () => {
    const stock = [
      { port: 'NLRTM', equipment: '40HC', quantity: 7 },
      { port: 'PLGDN', equipment: '20DV', quantity: 9 },
    ];
    const draft = await loop.draft({ stock, startsOn: today() });
    expect(await loop.onHand(draft, '40HC')).toEqual({ DEHAM: 0, NLRTM: 7, PLGDN: 50 });
    await loop.ann.mutate('sharePlanStock', { planId: draft.id });
    await loop.do('updatePlan', draft);
    expect(await loop.onHand(draft, '20DV')).toEqual({ DEHAM: 0, NLRTM: 140, PLGDN: 9 });

    await loop.do('updatePlan', draft, {
      stockTable: { text: csv('Port,Type,Boxes', 'NLRTM,20DV,11', 'DEHAM,40HC,12') },
    });
    expect(await loop.onHand(draft, '40HC')).toEqual({ DEHAM: 12, NLRTM: 0, PLGDN: 50 });
    expect(await loop.onHand(draft, '20RF')).toMatchObject({ DEHAM: 40 });
    expect(await loop.refusal('updatePlan', draft, { stockTable: { text: csv('Port,TEU', 'NLRTM,5') } })).toMatchObject(
      { path: ['stockTable'] },
    );
    expect(await loop.refusal('updatePlan', draft, { stock: [{ port: 'NLRTM', quantity: 5 }] })).toMatchObject({
      path: ['stock', '0', 'equipment'],
    });
  });

  test('follows the substitution rules, and is stale once they change', async () => {
    const draft = await loop.draft({
      stock: [
        { port: 'PLGDN', equipment: '20RF', quantity: 100 },
        { port: 'PLGDN', equipment: '20DV', quantity: 20 },
      ],
    });
    await loop.data.upsert('SubstitutionRules', [{ equipment: '20RF', inPlaceOf: '20DV', port: 'PLGDN', cost: 15 }]);
    expect((await loop.read(draft)).changedSince).toEqual(['SCENARIO']);
    await loop.do('updatePlan', draft);
    const { substitutions } = await loop.read(
      draft,
      'substitutions { nodes { port week equipment inPlaceOf boxes cost } }',
    );
    const [first] = substitutions.nodes;
    expect(first).toMatchObject({
      port: 'PLGDN',
      week: 0,
      equipment: '20RF',
      inPlaceOf: '20DV',
      cost: 15 * first.boxes,
    });
    expect((await loop.grid(draft, '20DV')).PLGDN[0]).toMatchObject({ opening: 20, substituted: first.boxes });
  });
});

describe('week after week', () => {
  let loop: LoopPlanner;
  let approved: Json;
  const shipments = async () =>
    (
      await loop.data.workspace(
        'shipments(status: [UNDER_WAY]) { nodes { from to equipment boxes: ordered departsOn sailing { vessel } } }',
      )
    ).shipments.nodes;
  beforeAll(async () => {
    loop = await loopPlanner(api);
    await loop.data.import(schedule(row('Alba', '01E', 0), row('Brava', '02E', 1)));
  });

  test('a planner is told what the first plan would lack', async () => {
    await loop.data.upsert('EquipmentTypes', [{ code: '45HC', teuFactor: 2.25 }]);
    const fields = 'hasPolicy isFirstPlan portCount uncountedPorts uncountedEquipment latestCountOn shipmentsUnderWay';
    expect(
      (await loop.ann.query(`{ scenario(id: "${loop.scenarioId}") { planReadiness { ${fields} } } }`)).scenario
        .planReadiness,
    ).toEqual({
      ...{ hasPolicy: true, isFirstPlan: true, portCount: 3, uncountedPorts: [], uncountedEquipment: [] },
      ...{ latestCountOn: today(), shipmentsUnderWay: 0 },
    });
  });

  test('of two drafts that are approved at once, one orders, and planning again orders nothing twice', async () => {
    const drafts = [await loop.draft(), await loop.draft()];
    const answers = await Promise.all([...drafts, drafts[0]].map((draft) => loop.refusal('approvePlan', draft)));
    expect(answers.filter((error) => !error)).toHaveLength(1);
    const both = await Promise.all(drafts.map((draft) => loop.read(draft)));
    approved = both.find(({ status }) => status === 'APPROVED');
    expect(brief(await shipments())).toEqual(brief(ordersOf(approved)));
    expect(new Set((await shipments()).map(({ sailing }) => sailing.vessel))).toEqual(new Set(['Alba']));

    const loser = both.find(({ status }) => status === 'DRAFT');
    expect(loser.changedSince).toEqual(['SHIPMENTS']);
    const again = await loop.do('updatePlan', loser);
    expect([ordersOf(again), again.changes.nodes, again.previousPlan.id]).toEqual([[], [], approved.id]);
    expect((await loop.onHand(again, '40HC')).NLRTM).toBe(160 - orderOf(approved, '40HC').boxes);
    const more = { lock: [{ ...nameOf(orderOf(approved, '40HC')), quantity: 10 }] };
    expect((await loop.refusal('updatePlan', again, more)).message).toMatch(/has room for \d, not 10/);
  });

  test('what was loaded stands against what was planned, and the next week’s orders are last week’s provisional moves', async () => {
    const order = orderOf(approved, '20DV');
    await loop.ann.mutate('updateShipment', { shipmentId: order.shipment.id, loaded: order.boxes });
    expect((await loop.read(approved)).loadLists.nodes[0]).toMatchObject({ vessel: 'Alba', loadedTeu: order.teu });

    const closing = structuredClone(STOCK);
    for (const type of ['20DV', '20RF', '40HC']) {
      for (const [port, cells] of Object.entries(await loop.grid(approved, type)))
        closing[port][type] = cells[0].closing + cells[1].returns;
    }
    await loop.data.upsert('Stock', stockRows(closing, on(7)));
    const next = await loop.draft({ startsOn: on(7) });
    expect(ordersOf(next)).toHaveLength(approved.moves.nodes.filter(({ week }) => week === 1).length);
    for (const { boxes, previousBoxes } of ordersOf(next)) expect(Math.abs(boxes - previousBoxes)).toBeLessThan(2);
    expect((await loop.grid(next, '40HC')).PLGDN[1].arrivals).toBe(orderOf(approved, '40HC').boxes);
    approved = await loop.do('approvePlan', next);
  });

  test('a blank sailing puts its boxes back, and only the repaired plan’s approval cancels their orders', async () => {
    const counted = async () =>
      (await loop.ann.query(`{ scenario(id: "${loop.scenarioId}") { planReadiness { shipmentsUnderWay } } }`)).scenario
        .planReadiness.shipmentsUnderWay;
    const [before, countedBefore] = [await shipments(), await counted()];
    await loop.data.import(
      schedule(
        row('Alba', '01E', 0),
        row('Brava', '02E', 1, Object.fromEntries([0, 1, 2, 3, 4].map((call) => [call, 'blank']))),
      ),
    );
    const repaired = await loop.draft({ startsOn: on(7) });
    expect(repaired.warnings[0]).toMatch(/^The schedule has broken P2-1/);
    expect(await loop.onHand(repaired, '40HC')).toEqual(await loop.onHand(approved, '40HC'));
    expect(repaired.moves.nodes.filter(({ vessel }) => vessel === 'Brava')).toEqual([]);
    expect(await shipments()).toEqual(before);
    const others = before.filter(({ sailing }) => sailing.vessel !== 'Brava');
    expect(countedBefore - (await counted())).toBe(before.length - others.length);
    await loop.do('approvePlan', repaired);
    expect(brief(await shipments())).toEqual(brief([...others, ...ordersOf(repaired)]));
  });
});

test('a joined pool orders whole boxes of the types that the sender holds', async () => {
  const loop = await loopPlanner(api, ['20DV', '40HC']);
  const plan = await loop.draft();
  const [small, large] = ['20DV', '40HC'].map((type) => orderOf(plan, type));
  expect(Math.abs(small.boxes / large.boxes - 140 / 160)).toBeLessThan(0.1);

  const changed = await loop.do('updatePlan', plan, { lock: [{ ...nameOf(large), quantity: 7 }] });
  expect(['20DV', '40HC'].map((type) => orderOf(changed, type))).toMatchObject([
    { boxes: small.boxes, locked: true },
    { boxes: 7 },
  ]);
  const few = [{ port: 'NLRTM', equipment: '20DV', quantity: 0 }];
  expect((await loop.refusal('updatePlan', plan, { stock: few })).message).toMatch(
    /no longer works: NLRTM has only 0 × 20DV/,
  );
  const onlyLarge = await loop.do('updatePlan', plan, { stock: few, unlock: [nameOf(large)] });
  expect(ordersOf(onlyLarge).filter(({ from }) => from === 'NLRTM')).toMatchObject([
    { equipment: '40HC', locked: false },
  ]);
  await loop.do('approvePlan', plan);
  const { shipments } = await loop.data.workspace('shipments { nodes { from to equipment boxes: ordered departsOn } }');
  expect(brief(shipments.nodes)).toEqual(brief(ordersOf(onlyLarge)));

  await loop.data.upsert('SubstitutionRules', [
    { equipment: '20RF', inPlaceOf: '20DV', cost: 9 },
    { equipment: '40HC', inPlaceOf: '20DV', cost: 9 },
  ]);
  expect((await loop.draft()).warnings.join()).toMatch(/does not use these rules: 20RF for 20DV\./);
});

test('a scenario’s own ships and lanes keep the room that its approved orders have taken', async () => {
  const ann = await api.signUp();
  const calls = [
    { port: 'WEST', day: 2, slots: 40, cost: 5 },
    { port: 'EAST', day: 9, slots: 0, cost: 5 },
  ];
  const scenarioId = await ann.importScenario(
    {
      ...{ format: 'tare.scenario/2', name: 'Own ships', fleetSize: 200, startsOn: on(-3) },
      equipment: { code: '40HC', teu: 2 },
      ports: ['EAST', 'WEST'].map((code) => ({ code, holdingCost: 1, leasingCost: 100 })),
      lanes: [{ from: 'WEST', to: 'EAST', cost: 30, transitPeriods: 1, capacity: 30 }],
      services: [
        { code: 'S1', everyDays: 7, roundTripDays: 14, calls: calls.map((call) => ({ ...call, day: call.day + 3 })) },
      ],
      demand: [{ from: 'EAST', to: 'WEST', mean: 25, sd: 0, returnPeriods: 1 }],
    },
    { policy: 'LOOK_AHEAD' },
  );
  await ann.optimizeAndApprove(scenarioId, { periods: 40, warmup: 10 });
  await ann.mutate('upsertShipments', { scenarioId, rows: [{ to: 'EAST', quantity: 1, arrivesOn: '2090-01-01' }] });
  const own = new LoopPlanner(new ShipClient(ann), scenarioId);
  const plan = await own.draft({
    stock: [
      { port: 'WEST', quantity: 150 },
      { port: 'EAST', quantity: 0 },
    ],
  });
  expect(plan.weeks.slice(0, 2)).toEqual([on(0), on(4)]);
  expect(brief(ordersOf(plan))).toEqual([`WEST EAST 40HC 15 ${on(0)}`, `WEST EAST 40HC 20 ${on(2)}`]);
  await own.do('approvePlan', plan);

  const again = await own.draft();
  expect([ordersOf(again), await own.onHand(again, '40HC')]).toEqual([[], { EAST: 0, WEST: 115 }]);
  const { departures } = await own.read(
    again,
    'departures(from: "WEST", to: "EAST", first: 3) { nodes { service slotsLeft } }',
  );
  expect(departures.nodes.map(Object.values)).toEqual([
    [null, 0],
    ['S1', 0],
    ['S1', 40],
  ]);
  await own.do('cancelPlan', plan);
  expect(brief(ordersOf(await own.do('updatePlan', again)))).toEqual(brief(ordersOf(plan)));
});
