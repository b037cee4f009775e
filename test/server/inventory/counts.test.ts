import { describe, expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { daysLater, MONDAY, portOf } from '../plans/trade.js';
import { move, newLine, order } from './line.js';

const api = useApi();

describe('which count stands', () => {
  test('each type has its own date, so an old count of one does not add an arrival twice', async () => {
    const line = await newLine(api);
    const all = await line.planning();
    await line.import(csv('Port,20DV,20RF,Date', `CNSHA,40,0,${daysLater(-5)}`));
    await all.enter({ rows: [{ to: 'CNSHA', quantity: 200, arrivesOn: daysLater(-2) }] });
    expect(portOf(await all.draft(), 'CNSHA')).toMatchObject({ counted: 40, stock: 240 });
    await line.import(csv('Port,20DV,Date', `CNSHA,240,${MONDAY}`));
    expect(portOf(await all.draft(), 'CNSHA')).toMatchObject({ counted: 240, stock: 240 });
    // Reefers that came after their own count are in no other.
    await all.enter({ rows: [{ to: 'CNSHA', equipment: '20RF', quantity: 7, arrivesOn: daysLater(-1) }] });
    expect(await line.position('CNSHA')).toMatchObject({ onHand: 247 });
  });

  test('a sheet is dated by its title, so the moves before that day are not taken off again', async () => {
    const line = await newLine(api);
    const rows = ['Reference,From,To,TEU,ETD,ETA', 'B-1,NLRTM,CNSHA,300,2026-12-21,2027-01-25'];
    await line.importShipments(...rows);
    await line.import(csv('Empty stock report as of 27/12/2026', '', 'Port,TEU', 'NLRTM,700'));
    expect(await line.position('NLRTM', { day: '2026-12-28' })).toMatchObject({ countedOn: '2026-12-27', onHand: 700 });
  });

  test('of two counts of one place the later stands, in whichever order they come, and depots add up', async () => {
    const line = await newLine(api);
    const header = 'Port,Depot,TEU,Date';
    await line.import(
      csv(header, 'NLRTM,East,100,2026-02-23', 'NLRTM,East,120,2026-03-02', 'NLRTM,West,50,2026-02-27'),
    );
    expect(await line.position('NLRTM')).toMatchObject({ onHand: 170 });
    await line.import(csv(header, 'NLRTM,West,60,2026-03-02 18:00'));
    const { warnings } = await line.import(csv(header, 'NLRTM,West,55,2026-03-02 07:00'));
    expect(warnings.join()).toMatch(/Later counts are on record for NLRTM/);
    expect(await line.rows('stock')).toEqual([['NLRTM', null, 180, MONDAY]]);
    await line.upsert('Stock', [{ port: 'NLRTM', quantity: 90, asOf: MONDAY }]);
    expect(await line.position('NLRTM')).toMatchObject({ onHand: 90 });
  });

  test('a late file brings back no type that a later one has cleared', async () => {
    const line = await newLine(api);
    const header = 'Port,Type,Containers,Date';
    await line.import(csv(header, `CNSHA,20DV,10,${MONDAY}`, `NLRTM,40HC,5,${MONDAY}`));
    await line.import(csv(header, `CNSHA,40HC,99,${daysLater(-7)}`));
    await line.import(csv('Port,TEU,Date', `CNSHA,500,${daysLater(-7)}`));
    expect(await line.position('CNSHA')).toMatchObject({ onHand: 10 });
  });

  test('a type that a port’s count leaves out starts from 0 on that day', async () => {
    const line = await newLine(api);
    await line.import(csv('Port,Type,Containers,Date', `CNSHA,20DV,10,${daysLater(-3)}`));
    const arrivals = [`OLD,CNSHA,40HC,9,${daysLater(-4)}`, `NEW,CNSHA,40HC,200,${daysLater(-1)}`];
    await line.importShipments('Reference,To,Type,Containers,ETA', ...arrivals);
    expect(await line.position('CNSHA', { equipment: '40HC' })).toMatchObject({ counted: null, onHand: 200 });
    expect(await line.position('CNSHA')).toMatchObject({ onHand: 410 });
  });

  test('damaged boxes are on record, and never on hand', async () => {
    const line = await newLine(api);
    await line.import(csv('Port,Type,Condition,Containers', 'USLAX,40HC,Sound,30', 'USLAX,40HC,Damaged,4'));
    expect(await line.position('USLAX')).toMatchObject({ onHand: 60, damaged: 8 });
    expect(await line.nodes('stock', 'quantity')).toEqual([{ quantity: 30 }]);
    await line.import(csv('Port,Type,Condition,Containers', 'USLAX,40HC,Damaged,5'));
    expect(await line.position('USLAX')).toMatchObject({ onHand: 60, damaged: 10 });
    for (const format of ['CSV', 'XLSX']) {
      const again = await line.import(await line.download('STOCK', format));
      expect(again).toMatchObject({ table: 'STOCK', added: 0, changed: 0, removed: 0 });
    }
  });

  test('a deleted count brings no earlier one back', async () => {
    const line = await newLine(api);
    await line.import(csv('Port,TEU,Date', `USLAX,500,${daysLater(-7)}`));
    await line.import(csv('Port,Depot,40HC,Date', `USLAX,A,1,${MONDAY}`, `USLAX,B,2,${MONDAY}`));
    await line.send('deleteStock', { ids: (await line.nodes('stock', 'id')).map(({ id }) => id) });
    expect(await line.position('USLAX')).toMatchObject({ counted: null, onHand: 0 });
  });
});

describe('a count’s own day', () => {
  const leaving = ['Reference,From,To,TEU,ETD,ETA', `B-1,NLRTM,CNSHA,30,${MONDAY},${daysLater(14)}`];

  test('is still to come, unless its time or the planner says otherwise, whatever its figure', async () => {
    const line = await newLine(api);
    await line.importShipments(...leaving);
    const takenOff = async (count: object) => {
      await line.upsert('Stock', [{ port: 'NLRTM', asOf: MONDAY, ...count }]);
      const { counted, onHand } = await line.position('NLRTM');
      return counted - onHand;
    };
    for (const quantity of [100, 70]) {
      expect(await takenOff({ quantity })).toBe(30);
      expect(await takenOff({ quantity, time: '11:59' })).toBe(30);
      expect(await takenOff({ quantity, time: '12:00' })).toBe(0);
      expect(await takenOff({ quantity, time: '18:00', timing: 'START_OF_DAY' })).toBe(30);
    }
    await line.send('setCountTiming', { port: 'NLRTM', timing: 'END_OF_DAY' });
    expect(await line.position('NLRTM', { fields: 'onHand inCount { reference }' })).toEqual({
      onHand: 70,
      inCount: [{ reference: 'B-1' }],
    });
    await line.import(csv('Port,TEU,Date', `NLRTM,71,${MONDAY}`), { countTiming: 'END_OF_DAY' });
    expect(await line.position('NLRTM')).toMatchObject({ onHand: 71 });
  });

  test('has an arrival in the count only if that was confirmed first, and the same file again changes nothing', async () => {
    const line = await newLine(api);
    const morning = csv('Port,TEU,Date', `CNSHA,40,${MONDAY}`);
    await line.import(morning);
    await line.importShipments('Reference,To,TEU,ETA,Status', `B-1,CNSHA,200,${MONDAY},Arrived`);
    await line.import(morning);
    expect(await line.position('CNSHA')).toMatchObject({ onHand: 240 });
    await line.import(csv('Port,TEU,Date', `CNSHA,235,${MONDAY}`));
    expect(await line.position('CNSHA')).toMatchObject({ onHand: 235 });
  });

  test('never has the moves of a plan that was made from the count', async () => {
    const line = await newLine(api);
    const dry = await line.planning(['20DV']);
    await line.countEverywhere(100, daysLater(2));
    await order(dry, [move('NLRTM', 'CNSHA', 60)]);
    expect(portOf(await dry.draft({ startsOn: daysLater(7) }), 'NLRTM').stock).toBe(40);
  });
});

test('a count is carried forward by history, type by type, and shows how it adds up', async () => {
  const days = Array.from({ length: 30 }, (_, index) => daysLater(index - 30));
  const rows = days.flatMap((day) => [`${day},CNSHA,NLRTM,40HC,5`, `${day},NLRTM,CNSHA,40HC,2`]);
  const line = await newLine(api, { history: csv('Date,From,To,Type,Containers', ...rows) });
  await line.import(csv('Port,40HC,Date', `CNSHA,100,${daysLater(-4)}`));
  await line.importShipments(
    'Reference,From,To,Type,Containers,ETD,ETA',
    `IN,NLRTM,CNSHA,40HC,30,${daysLater(-16)},${daysLater(-2)}`,
    `OUT,CNSHA,USLAX,40HC,10,${daysLater(1)},${daysLater(15)}`,
  );
  const fields = 'onHand terms { kind quantity day until reference sourceName }';
  const position = await line.position('CNSHA', { equipment: '40HC', fields });
  expect(position).toMatchObject({
    onHand: 108,
    terms: [
      { kind: 'COUNT', quantity: 100, day: daysLater(-4), sourceName: 'file.csv' },
      { kind: 'ARRIVAL', quantity: 30, reference: 'IN' },
      { kind: 'DEPARTURE', quantity: -10, reference: 'OUT' },
      { kind: 'RETURNS', quantity: 8, day: daysLater(-4), until: daysLater(-1) },
      { kind: 'EXPORTS', quantity: -20 },
    ],
  });
  const cubes = await line.planning(['40HC']);
  const plan = await cubes.read(await cubes.draft(), `ports(port: "CNSHA") { nodes { stock position { ${fields} } } }`);
  expect(plan.ports.nodes).toEqual([{ stock: 108, position }]);
});

test('the forecast carries a count over the days that history lacks, and says so', async () => {
  const today = new Date().toISOString().slice(0, 10);
  const rows = Array.from({ length: 140 }, (_, index) => `${daysLater(index - 140, today)},CNSHA,NLRTM,40HC,5`);
  const line = await newLine(api, { history: csv('Date,From,To,Type,Containers', ...rows) });
  await line.import(csv('Port,40HC,Date', `CNSHA,200,${daysLater(-2, today)}`));
  const fields = 'onHand terms { kind quantity isEstimate }';
  expect(await line.position('CNSHA', { equipment: '40HC', day: daysLater(14, today), fields })).toEqual({
    onHand: 120,
    terms: [
      { kind: 'COUNT', quantity: 200, isEstimate: false },
      { kind: 'EXPORTS', quantity: -10, isEstimate: false },
      { kind: 'EXPORTS', quantity: -70, isEstimate: true },
    ],
  });
});

test('weekly means alone do not carry a count forward', async () => {
  const today = new Date().toISOString().slice(0, 10);
  const line = await newLine(api);
  await line.upsert('WeeklyDemand', [{ from: 'CNSHA', to: 'NLRTM', equipment: '20RF', mean: 70 }]);
  await line.import(csv('Port,20DV,20RF,Date', `CNSHA,40,0,${daysLater(-5, today)}`));
  await line.import(csv('Port,20DV', 'CNSHA,240'));
  expect(await line.position('CNSHA', { day: today })).toMatchObject({ onHand: 240 });
});

describe('counts that are entered in a plan', () => {
  test('are read as an import reads them, and are the scenario’s alone until they are shared', async () => {
    const line = await newLine(api);
    await line.countEverywhere(10);
    const all = await line.planning();
    const text = csv('Port,Type,FFE', 'NLRTM,40HC,100');
    const plan = await all.draft({ stockTable: { text } });
    expect(portOf(plan, 'NLRTM')).toMatchObject({ stock: 220, isEntered: true });
    expect(await line.position('NLRTM')).toMatchObject({ onHand: 40 });
    expect(await all.ann.mutate('sharePlanStock', { planId: plan.id }, 'portCount')).toMatchObject({ portCount: 1 });
    expect(await line.position('NLRTM')).toMatchObject({ onHand: 220 });
    expect(portOf(await all.draft(), 'NLRTM')).toMatchObject({ stock: 220, isEntered: false });

    const secret = await line.cloneOf(all, { visibility: 'PRIVATE' });
    const own = await secret.draft({ stock: [{ port: 'NLRTM', quantity: 1 }] });
    expect((await secret.refusal('sharePlanStock', own)).code).toBe('WRONG_STATE');
  });
});
