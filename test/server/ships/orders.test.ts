import { describe, expect, onTestFinished, test } from 'vitest';
import { bookedSlots } from '../../../server/inventory/booked-slots.js';
import { teamScope } from '../../../server/inventory/scope.js';
import { useApi } from '../../support/api.js';
import { THREE_PORTS } from '../../support/people.js';
import { until } from '../../support/until.js';
import { csv } from '../imports/data-client.js';
import { startReceiver } from '../webhooks/receiver.js';
import { dayOf, late, MONDAY, on, PRO_FORMA, row, schedule } from './fleet.js';
import { HEADER, newOrderer, type OrderClient, toGdansk } from './orders.js';

const api = useApi({ TARE_WEBHOOK_ALLOW: '127.0.0.1' });

const slots = (ann: OrderClient, count: number) => ann.import(csv('Service,Port,Free slots', `NE1,NLRTM,${count}`));

describe('a shipment’s ship', () => {
  test('is kept through dates for the pattern, a delay, another vessel, a new pro forma and their undoing', async () => {
    const ann = await newOrderer(api);
    await ann.book(toGdansk('A', 10), toGdansk('B', 10, 1));
    expect(await ann.orders()).toEqual(['A pattern 1-8', 'B pattern 8-15']);
    const dated = await ann.import(schedule(row('Alba', '1', 0), row('Bera', '2', 1)));
    expect(await ann.orders()).toEqual(['A Alba 1-9', 'B Bera 8-16']);
    // Alba now leaves after Bera, and on no day near its own.
    const delayed = await ann.import(schedule(row('Alba', '1', 0, late(9))));
    expect(await ann.orders()).toEqual(['A Alba 10-18', 'B Bera 8-16']);
    expect(await ann.position('PLGDN', 17)).toEqual([310, 10]);
    const swapped = await ann.import(schedule(row('Dora', '7', 1)));
    expect(await ann.orders()).toEqual(['A Alba 10-18', 'B Dora 8-16']);
    for (const file of [swapped, delayed, dated]) await ann.undo(file);
    expect(await ann.orders()).toEqual(['A pattern 1-8', 'B pattern 8-15']);
    for (const day of [2, 4, 6]) await ann.upsert('Services', [{ code: 'NE1', dayZero: on(day) }]);
    expect(await ann.orders()).toEqual(['A pattern 7-14', 'B pattern 14-21']);

    const [{ history, sailing }] = await ann.shipments('sailing { daysLate } history { source arrivesOn }');
    expect(sailing.daysLate).toBe(6);
    expect(history.map(({ source, arrivesOn }) => `${source} ${dayOf(arrivesOn)}`)).toEqual([
      'IMPORT 8',
      ...[9, 18, 9, 8, 10, 12, 14].map((day) => `SCHEDULE ${day}`),
    ]);
  });

  test('tells a port’s two calls apart, and holds slots into the ship’s next voyage', async () => {
    const ann = await newOrderer(api);
    await ann.book(`A,DEHAM,PLGDN,40HC,10,${on(4)},${on(8)},NE1,,`, `B,DEHAM,NLRTM,20DV,7,${on(13)},${on(21)},NE1,,`);
    expect(await ann.booked()).toEqual(['0 0 0', '20 0 0', '0 0 0', '0 7 0', '0 0 7']);
    // The next ship's first call at Hamburg is now on B's old day.
    await ann.import(schedule(row('Alba', '1', 0, late(1, 3)), row('Bera', '2', 1, late(2))));
    expect(await ann.orders()).toEqual(['A Alba 4-9', 'B Alba 14-21']);

    const ports = await ann.nodes('ports', 'id code');
    const portCodes = new Map<string, string>(ports.filter(({ code }) => code !== 'GBFXT').map((p) => [p.id, p.code]));
    const legs = await bookedSlots(api.db, teamScope(ann.workspaceId), { day: MONDAY, portCodes });
    expect(legs.map(({ from, to, departsOn, teu }) => `${from} ${to} ${dayOf(departsOn)} ${teu}`).sort()).toEqual([
      'DEHAM NLRTM 14 7',
      'DEHAM PLGDN 4 20',
    ]);
  });

  test('is found by vessel and voyage, in a list that is older than the delay, and again from its export', async () => {
    const ann = await newOrderer(api, [PRO_FORMA, schedule(row('Alba', '1E', 0), row('Bera', '2E', 1))]);
    const list = csv(
      'Empties under way',
      'From,To,Equipment,Boxes,ETA,Vessel/Voyage',
      `NLRTM,PLGDN,40HC,10,${on(9)},MV ALBA / 1E`,
      `NLRTM,PLGDN,40HC,5,${on(30)},Zeta 9`,
    );
    expect(await ann.import(list)).toMatchObject({ table: 'SHIPMENTS', warnings: [expect.stringContaining('Zeta 9')] });
    await ann.import(schedule(row('Alba', '1E', 0, late(7))));
    expect(await ann.import(list)).toMatchObject({ added: 0, changed: 0 });
    expect((await ann.orders()).sort()).toEqual([' Alba 8-16', ' no ship ?-30']);
    const exported = await ann.download('SHIPMENTS', 'CSV');
    const bob = await newOrderer(api, [PRO_FORMA, schedule(row('Alba', '1E', 0), row('Bera', '2E', 1))]);
    await bob.import(schedule(row('Alba', '1E', 0, late(7))));
    await bob.import(exported, { table: 'SHIPMENTS' });
    expect((await bob.orders()).sort()).toEqual([' Alba 8-16', ' no ship ?-30']);
  });

  test('a whole service that slips by a week doubles nothing, in an old list or a new one', async () => {
    const ann = await newOrderer(api, [PRO_FORMA, schedule(row('Alba', '1', 0), row('Bera', '2', 1))]);
    const list = (...days: number[]) =>
      ann.book(...days.map((day, ship) => `,NLRTM,PLGDN,40HC,${10 + ship},,${on(day)},,,${ship + 1}`));
    await list(9, 16);
    await ann.import(schedule(row('Alba', '1', 0, late(7)), row('Bera', '2', 1, late(7))));
    for (const days of [
      [9, 16],
      [16, 23],
    ])
      expect(await list(...days)).toMatchObject({ added: 0, changed: 0 });
    expect((await ann.orders()).sort()).toEqual([' Alba 8-16', ' Bera 15-23']);
  });

  test('is found again by an old list with no references, after its order was cancelled', async () => {
    const ann = await newOrderer(api, [PRO_FORMA, schedule(row('Alba', '1', 0))]);
    await ann.book(toGdansk('A', 10));
    await ann.import(schedule(row('Alba', '1', 0, { 0: 'OMIT' })));
    await ann.update('A', { status: 'CANCELLED' });
    await ann.book(`,NLRTM,PLGDN,40HC,10,${on(1)},${on(9)},,,`);
    const shipments = await ann.shipments('reference disruption { kind stranded }');
    expect(shipments.find(({ reference }) => !reference).disruption).toEqual({ kind: 'LOAD_OMITTED', stranded: 10 });
  });

  test('a corrected date stands until the ship’s own moves, and an undo forgets the ship that was followed', async () => {
    const ann = await newOrderer(api, [PRO_FORMA, schedule(row('Alba', '1', 0), row('Bera', '2', 1))]);
    const first = await ann.book(toGdansk('A', 10));
    await ann.book(toGdansk('B', 10));
    await ann.update('B', { arrivesOn: on(11) });
    const rolled = await ann.book(toGdansk('A', 10, 1, ',Bera,2'));
    await ann.import(schedule(row('Bera', '2', 1, late(2))));
    expect(await ann.orders()).toEqual(['A Bera 10-18', 'B Alba 1-11']);
    await ann.undo(rolled);
    await ann.import(schedule(row('Alba', '1', 0, late(1))));
    expect(await ann.orders()).toEqual(['A Alba 2-10', 'B Alba 2-10']);
    await ann.undo(first);
    expect(await ann.orders()).toEqual(['B Alba 2-10']);
  });
});

describe('a broken order', () => {
  test('stays with its sender until the schedule recovers, whichever way that changed', async () => {
    const ann = await newOrderer(api);
    await ann.book(toGdansk('A', 10));
    const check = async (order: string, sent: number) => {
      expect(await ann.orders()).toEqual([order]);
      expect([await ann.position('NLRTM', 0), await ann.position('PLGDN', 0)]).toEqual([
        [300 - sent, 0],
        [300, sent],
      ]);
    };
    const omitted = await ann.import(schedule(row('Alba', '1', 0, { 0: 'OMIT' })));
    await check('A pattern 1-8 LOAD_OMITTED 10', 0);
    await ann.undo(omitted);
    await check('A pattern 1-8', 10);
    await ann.import(schedule(row('Alba', '1', 0, { 1: 'OMIT' })));
    await check('A Alba 1-9', 10);
    await ann.import(schedule(row('Alba', '1', 0, { 2: 'OMIT' })));
    await check('A Alba 1-9 DISCHARGE_OMITTED 10', 0);
    const [{ id }] = await ann.sailings();
    await ann.upsert('Sailings', [{ id, service: 'NE1', blank: true }]);
    await check('A Alba 1-9 BLANK_SAILING 10', 0);
    await ann.send('deleteSailings', { ids: [id] });
    await check('A pattern 1-8', 10);
    await ann.send('deleteServices', { ids: [(await ann.service('id')).id] });
    await check('A pattern 1-8 NO_SHIP 10', 0);
    await ann.import(PRO_FORMA);
    await check('A pattern 1-8', 10);
  });

  test('loses slots after boxes aboard and older orders, in whole boxes, and is cut by the repair', async () => {
    const ann = await newOrderer(api);
    for (const reference of ['A', 'B', 'C']) await ann.book(toGdansk(reference, 50));
    await ann.update('C', { loaded: 40 });
    await slots(ann, 205);
    expect(await ann.orders()).toEqual(['A pattern 1-8', 'B pattern 1-8 SLOTS_SHORT 38', 'C pattern 1-8']);
    expect((await ann.booked()).slice(0, 3)).toEqual(['204 0 0', '204 0 0', '0 0 0']);
    await ann.update('A', { ordered: 20 });
    expect((await ann.orders())[1]).toBe('B pattern 1-8 SLOTS_SHORT 8');
    await slots(ann, 100);
    await ann.repair();
    await slots(ann, 500);
    expect(await ann.shipments('ordered status disruption { kind }')).toMatchObject([
      { ordered: 10, status: 'UNDER_WAY', disruption: null },
      { status: 'CANCELLED', disruption: null },
      { ordered: 50, disruption: null },
    ]);
    expect(await ann.position('NLRTM', 0)).toEqual([250, 0]);
  });

  test('is not one that was booked beyond the free slots, or on slots that are not known', async () => {
    const ann = await newOrderer(api);
    expect((await ann.book(toGdansk('A', 230))).warnings).toEqual([expect.stringContaining('More is booked')]);
    expect(await ann.orders()).toEqual(['A pattern 1-8']);
    await slots(ann, 390);
    expect(await ann.orders()).toEqual(['A pattern 1-8 SLOTS_SHORT 5']);

    const bob = await newOrderer(api, [schedule(row('Alba', '1', 0))]);
    await bob.book(toGdansk('A', 230, 0, ',Alba,'));
    await bob.import(schedule(row('Bera', '2', 1), row('Cora', '3', 2)));
    expect(await bob.orders()).toEqual(['A Alba 1-9']);
  });

  test('that is aboard comes with the ship’s next call, and is never replaced', async () => {
    const ann = await newOrderer(api);
    await ann.book(toGdansk('A', 10), `B,NLRTM,GBFXT,40HC,5,${on(-13)},${on(2)},NE1,,`);
    await ann.update('A', { loaded: 10 });
    await ann.import(schedule(row('Alba', '1', 0, { 2: 'OMIT' }), row('Bera', '0', -2, { 4: 'OMIT' })));
    expect(await ann.repair()).toEqual([]);
    expect(await ann.orders()).toEqual(['A pattern 1-29 DISCHARGE_OMITTED 0', 'B pattern -13-23 DISCHARGE_OMITTED 0']);
    expect(await ann.position('PLGDN', 20)).toEqual([300, 10]);
    await ann.import(schedule(row('Alba', '1', 0)));
    await ann.update('B', { sailing: null, arrivesOn: on(6) });
    expect(await ann.orders()).toEqual(['A Alba 1-9', 'B no ship -13-6']);
  });

  test('can be booked on another ship, and one on an extra ship does not slip onto the pattern’s', async () => {
    const ann = await newOrderer(api);
    const calls = [1, 8].map((day, call) => ({
      port: ['NLRTM', 'PLGDN'][call],
      departsOn: on(day),
      statuses: ['AD_HOC'],
    }));
    await ann.upsert('Sailings', [{ service: 'NE1', vessel: 'Xtra', calls }]);
    await ann.book(toGdansk('A', 10, 0, ',Xtra,'));
    await ann.send('deleteSailings', { ids: (await ann.sailings()).map(({ id }) => id) });
    expect(await ann.orders()).toEqual(['A Xtra 1-8 NO_SHIP 10']);
    expect((await ann.update('A', { sailing: { service: 'NE1', vessel: 'Bera' } })).errors).toMatchObject([
      { code: 'INVALID' },
    ]);
    await ann.import(schedule(row('Bera', '2', 1)));
    await ann.update('A', { sailing: { vessel: 'Bera' } });
    expect(await ann.orders()).toEqual(['A Bera 8-16']);

    const timestamps = [{ eventTypeCode: 'ARRI', eventClassifierCode: 'EST', eventDateTime: `${on(18)}T23:30:00Z` }];
    const transportCalls = [{ carrierExportVoyageNumber: '2', location: { UNLocationCode: 'PLGDN' }, timestamps }];
    const schedules = [{ carrierServiceCode: 'NE1', vesselSchedules: [{ vesselName: 'Bera', transportCalls }] }];
    await ann.send('loadVesselSchedules', { schedules });
    expect(await ann.orders()).toEqual(['A Bera 8-19']);
  });

  test('that is private takes no slots from the team’s until it is shared', async () => {
    const ann = await newOrderer(api, [PRO_FORMA, csv('From,To,TEU per week', 'PLGDN,NLRTM,20')]);
    const scenarioId = await ann.scenario({ costTableId: await ann.costTable() }, { policy: 'LOOK_AHEAD' });
    await ann.person.mutate('setScenarioVisibility', { scenarioId, visibility: 'PRIVATE' });
    const own = {
      reference: 'A',
      from: 'NLRTM',
      to: 'PLGDN',
      quantity: 300,
      arrivesOn: on(8),
      sailing: { service: 'NE1' },
    };
    await ann.person.mutate('upsertShipments', { scenarioId, rows: [own] });
    await ann.book(toGdansk('B', 100));
    expect(await ann.orders()).toEqual(['A pattern 1-8 SLOTS_SHORT 100', 'B pattern 1-8']);
    expect((await ann.booked())[1]).toBe('200 0 0');
    await ann.person.mutate('setScenarioVisibility', { scenarioId, visibility: 'WORKSPACE' });
    expect(await ann.orders()).toEqual(['A pattern 1-8', 'B pattern 1-8 SLOTS_SHORT 50']);
  });

  test('is announced once, in a notice and to webhooks, and so is a late ship', async () => {
    const ann = await newOrderer(api, [PRO_FORMA, schedule(row('Alba', '1', 0))]);
    const { workspaceId } = ann;
    await ann.person.importScenario(THREE_PORTS);
    const receiver = await startReceiver();
    onTestFinished(receiver.close);
    await ann.person.mutate('createWebhook', { workspaceId, url: receiver.url });
    await ann.book(toGdansk('A', 10), toGdansk('B', 5));
    for (const changes of [late(2), { 2: 'OMIT' }, { 2: 'OMIT', 4: 1 }, late(2)])
      await ann.import(schedule(row('Alba', '1', 0, changes)));
    const { notices } = await ann.workspace('notices { nodes { text } }');
    expect(notices.nodes.map(({ text }) => text).reverse()).toEqual([
      'The schedule changes 2 orders (A, B). Alba 1 (NE1) arrives 2 days later.',
      'The schedule breaks 2 orders (A, B). Alba 1 (NE1) does not call at PLGDN.',
      'The schedule changes 2 orders (A, B). Alba 1 (NE1) can carry its boxes again.',
    ]);
    await until('all three are delivered', () => receiver.requests.length === 3);
    const bodies = receiver.requests.map(({ body }) => JSON.parse(body));
    expect(bodies.map(({ type }) => type)).toEqual(['orders.rescheduled', 'orders.broken', 'orders.rescheduled']);
    expect(bodies[1].data.orders).toContainEqual(
      expect.objectContaining({ reference: 'A', unit: '40HC', disruption: expect.objectContaining({ stranded: 10 }) }),
    );
  });
});

test('a list of shipments with ships is not taken for a schedule', async () => {
  const ann = await newOrderer(api);
  expect(await ann.preview(csv('Empty repositioning', HEADER, toGdansk('A', 10, 0, 'NE1,Alba,1')))).toMatchObject({
    table: 'SHIPMENTS',
    canImport: true,
  });
});
