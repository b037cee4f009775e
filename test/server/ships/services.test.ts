import { describe, expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { late, newShipPlanner, on, PRO_FORMA, row, schedule } from './fleet.js';

const api = useApi();

describe('a pro forma', () => {
  test('is recognized, previewed, imported and undone', async () => {
    const ann = await newShipPlanner(api);
    const preview = await ann.preview(PRO_FORMA);
    expect(preview).toMatchObject({ table: 'SERVICES', canImport: true, added: 1, warnings: [] });
    expect(preview.readRows[1]).toEqual(['NE1', 'DEHAM', '3', '4', '400', '20', '7', '21']);
    await ann.import(PRO_FORMA);
    expect(await ann.rotation()).toBe(
      'every 7 of 21: NLRTM 0-1 500, DEHAM 3-4 400, PLGDN 8-9 300, DEHAM 13-13 200, GBFXT 16-17 100',
    );
    expect(await ann.service('currency liftsByTeu calls { cost loadCost dischargeCost }')).toMatchObject({
      currency: 'USD',
      liftsByTeu: false,
      calls: { 0: { cost: 10, loadCost: 60, dischargeCost: 60 } },
    });
    expect(await ann.voyages(2)).toEqual(['pattern: 1 4 9 13 17', 'pattern: 8 11 16 20 24']);
    expect(await ann.import(PRO_FORMA)).toMatchObject({ added: 0, changed: 0 });
    await ann.undo(await ann.import(PRO_FORMA.replace(',500,', ',50,')));
    expect(await ann.rotation()).toContain('NLRTM 0-1 500');
  });

  test.each([
    [
      'weekdays alone, where the sea decides the week',
      ['Service,Port,ETA,ETD', 'X1,CNSHA,Mon,Tue', 'X1,SGSIN,Mon,Mon', 'X1,NLRTM,Thu,Sat'],
      /weekdays alone/,
      'every 7 of 49: CNSHA 0-1, SGSIN 7-7, NLRTM 24-26',
    ],
    [
      'weekdays with transit days from the first port',
      [
        'Service,Port,ETD,Transit days,Vessels',
        'X1,CNSHA,Tue,0,10',
        'X1,CNYTN,Fri,3,',
        'X1,SGSIN,Wed,8,',
        'X1,NLRTM,Sat,32,',
      ],
      /every week/,
      'every 7 of 70: CNSHA 1-1, CNYTN 4-4, SGSIN 9-9, NLRTM 33-33',
    ],
    [
      'the dates of one voyage, in FFE',
      [
        'Service,Frequency,Port,ETA,ETD,Empty allocation (FFE)',
        'X1,fortnightly,CNSHA,14.01.2027,15.01.2027,100',
        ',,NLRTM,13.02.2027,15.02.2027,450',
        ',,CNSHA,25.03.2027,,',
      ],
      /doubled/,
      'every 14 of 70: CNSHA 0-1 200, NLRTM 30-32 900',
    ],
    [
      'a title, weekdays and the days since the last port',
      [
        'Service: X1',
        'Port,Arrival,Departure,Transit (days)',
        'CNSHA,Mon,Tue,-',
        'SGSIN,Sun,Mon,5',
        'NLRTM,Thu,Sat,24',
        'CNSHA,Mon,,37',
      ],
      /every week/,
      'every 7 of 70: CNSHA 0-1, SGSIN 6-7, NLRTM 31-33',
    ],
    [
      'a row for each leg',
      [
        'Service,From,To,Transit days,Free slots',
        'X1,CNSHA,SGSIN,6,10',
        'X1,SGSIN,NLRTM,24,20',
        'X1,NLRTM,CNSHA,40,30',
      ],
      /every week/,
      'every 7 of 70: CNSHA 0-0 10, SGSIN 6-6 20, NLRTM 30-30 30',
    ],
    [
      'days to the next port',
      ['Service,Port,Days to next port,Slots', 'X1,NLRTM,2,10', 'X1,DEHAM,5,20', 'X1,PLGDN,7,30'],
      /day 0 is a Monday/,
      'every 7 of 14: NLRTM 0-0 10, DEHAM 2-2 20, PLGDN 7-7 30',
    ],
  ])('is read from %s', async (_, lines, warning, rotation) => {
    const ann = await newShipPlanner(api);
    const { table, warnings } = await ann.import(csv(...lines));
    expect([table, await ann.rotation('X1')]).toEqual(['SERVICES', rotation]);
    expect(warnings.join('\n')).toMatch(warning);
  });

  test('is put in the order of its numbers, and its closing row gives the round trip', async () => {
    const ann = await newShipPlanner(
      api,
      csv(
        'Loop;Seq;Port of call;Week;ETA;ETD',
        'X1;2;SGSIN;2;Mon 06:00;Tue 12:00',
        'X1;1;CNSHA;1;Mon;Tue',
        'X1;3;NLRTM;5;Sun;Mon',
        'X1;4;CNSHA;11;Mon;Tue',
      ),
    );
    expect(await ann.rotation('X1')).toBe('every 7 of 70: CNSHA 0-1, SGSIN 7.25-8.5, NLRTM 34-35');
  });

  test('makes no service of a note under it', async () => {
    const { added, warnings } = await (await newShipPlanner(api)).import(
      `${PRO_FORMA}Times are local and may change\n`,
    );
    expect([added, warnings]).toEqual([1, ['Row 7: left out as a note.']]);
  });

  test('does not take a ship’s size for its free slots', async () => {
    const ann = await newShipPlanner(
      api,
      csv('Service,Port,Day,Capacity (TEU),Nominal slots', 'X1,NLRTM,0,14000,14000', 'X1,DEHAM,3,14000,14000'),
    );
    expect(await ann.rotation('X1')).toBe('every 7 of 7: NLRTM 0-0, DEHAM 3-3');
  });

  test('a table of slots alone keeps the rotation, and a new rotation keeps the slots', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA, csv('Service,Port,Free slots', 'ne1,PLGDN,35'));
    await ann.import(csv('Service,Port,ETD day', 'NE1,NLRTM,1', 'NE1,PLGDN,8', 'NE1,BEANR,15'));
    expect(await ann.rotation()).toBe('every 7 of 21: NLRTM 1-1 500, PLGDN 8-8 35, BEANR 15-15');
  });

  test.each([
    [PRO_FORMA.replace('PLGDN,8,9', 'PLGDN,2,9'), 4, /reaches PLGDN on day 2, before it leaves DEHAM on day 4/],
    [PRO_FORMA.replace('PLGDN,8,9', 'PLGDN,,'), 4, /PLGDN has no day/],
    [PRO_FORMA.replace('3 weeks', '20'), 2, /20 days is no multiple of the 7/],
    [PRO_FORMA.replace('3 weeks', '14'), 2, /shorter than the 17 days/],
    [PRO_FORMA.replace('NE1,,,,GBFXT', 'NE1,14,,,GBFXT'), 6, /earlier row of this service/],
    [PRO_FORMA.replace(',400,', ',-4,'), 3, /cannot be negative/],
    [PRO_FORMA.replace(',20,70', ',20,€70'), 3, /EUR and USD/],
  ])('with a fault is refused at its row (%#)', async (file, line, message) => {
    const { canImport, problems } = await (await newShipPlanner(api)).preview(file);
    expect([canImport, problems]).toMatchObject([false, [{ row: line, message: expect.stringMatching(message) }]]);
  });
});

describe('services', () => {
  test('follow a port that is renamed, and keep it from being deleted', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA);
    const id = await ann.idOf('ports', 'PLGDN');
    await ann.upsert('Ports', [{ id, code: 'GDANSK' }]);
    expect(await ann.rotation()).toContain('GDANSK 8-9');
    const { errors } = await ann.send('deletePorts', { ids: [id], withDependents: true });
    expect(errors).toMatchObject([{ code: 'IN_USE', message: 'GDANSK is used by 1 service call.' }]);
  });

  test('are deleted with their sailings only when that is asked for', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA, schedule(row('Alba', '1', 0)));
    const ids = [(await ann.service('id')).id];
    expect((await ann.send('deleteServices', { ids })).errors).toMatchObject([
      { message: 'NE1 is used by 1 sailing.' },
    ]);
    await ann.send('deleteServices', { ids, withDependents: true });
    expect(await ann.workspace('dataSummary { serviceCount sailingCount }')).toEqual({
      dataSummary: { serviceCount: 0, sailingCount: 0 },
    });
  });

  test('an undo does not bring back a rotation whose port is gone', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA);
    const shorter = await ann.import(PRO_FORMA.replace(/.*GBFXT.*\n/, ''));
    expect((await ann.send('deletePorts', { ids: [await ann.idOf('ports', 'GBFXT')] })).errors).toEqual([]);
    await ann.undo(shorter);
    expect(await ann.rotation()).toMatch(/DEHAM 13-13 200$/);
  });

  test('an edit names the call at fault, and a voyage has a limit', async () => {
    const ann = await newShipPlanner(api);
    const calls = [
      { port: 'NLRTM', departureDay: 0 },
      { port: 'Atlantis', departureDay: 2 },
    ];
    const errorsOf = async (input: object) =>
      (await ann.send('upsertServices', { rows: [{ code: 'X', ...input }] })).errors;
    expect(await errorsOf({ calls })).toMatchObject([{ path: ['rows', '0', 'calls', '1'] }]);
    expect(await errorsOf({ calls: Array(101).fill(calls[0]) })).toMatchObject([
      { message: 'The calls can number at most 100.' },
    ]);
    expect(await errorsOf({ everyDays: 7 })).toMatchObject([
      { message: expect.stringContaining('Give it a rotation first') },
    ]);
  });

  test.each(['CSV', 'XLSX'])('and sailings come back whole from their %s exports', async (format) => {
    const ann = await newShipPlanner(
      api,
      PRO_FORMA,
      schedule(row('Alba', '1', 0), 'BLANK,,,,,,', row('=Cora', '003', 2, { 2: 'OMIT' })),
    );
    await ann.import(schedule(row('Alba', '1', 0, late(2, 1))));
    await ann.upsert('Services', [
      { code: 'EMPTY' },
      {
        code: 'TERMS',
        name: 'Only terms',
        slots: 5,
        liftsByTeu: true,
        calls: [{ port: 'NLRTM', slots: 7, loadCost: 1.5 }],
      },
    ]);
    const calls = [
      {
        port: 'NLRTM',
        arrivesOn: on(0),
        hasArrived: true,
        departsOn: on(1),
        slots: 9,
        statuses: ['CUT_AND_RUN', 'PHASE_IN'],
      },
    ];
    await ann.upsert('Sailings', [{ service: 'TERMS', imo: '9000001', slots: 3, calls }]);
    const everything = `services { nodes { code name hasProForma everyDays roundTripDays dayZero slots currency liftsByTeu
        calls { port { code } arrivalDay departureDay slots cost loadCost dischargeCost } } }
      sailings { nodes { service { code } vessel imo voyage blank slots
        calls { port { code } plannedOn arrivesOn departsOn hasArrived hasDeparted statuses slots } } }`;
    const ben = await newShipPlanner(api);
    for (const table of ['SERVICES', 'SAILINGS']) {
      const file = await ann.download(table, format);
      expect(await ben.import(file)).toMatchObject({ table });
      expect(await ann.import(file)).toMatchObject({ added: 0, changed: 0 });
    }
    expect(await ben.workspace(everything)).toEqual(await ann.workspace(everything));
  });

  test.each([
    ['DEMAND', 'Service,Vessel,Voyage,POL,POD,ETD,TEU', 'NE1,Alba,1,NLRTM,DEHAM,2026-03-02,5'],
    ['DEMAND', 'Service,Departure,Arrival,Date,TEU', 'NE1,NLRTM,DEHAM,2026-03-02,5'],
    ['LANES', 'Service,From,To,Transit days', 'NE1,NLRTM,DEHAM,2'],
    ['STOCK', 'Port,Vessel,Date,TEU', 'NLRTM,Alba,2026-03-02,5'],
  ])('a table of %s that names a service or a vessel is not taken for a schedule', async (table, ...lines) => {
    expect((await (await newShipPlanner(api)).preview(csv(...lines))).table).toBe(table);
  });
});

test('a lane’s capacity is read in TEU a week, stays when a file has none, and comes back from its export', async () => {
  const ann = await newShipPlanner(
    api,
    csv('From,To,Capacity (FFE per day)', 'NLRTM,DEHAM,10', 'DEHAM,NLRTM,unlimited'),
    csv('From,To,Transit days', 'NLRTM,DEHAM,2'),
  );
  const ben = await newShipPlanner(api);
  await ben.import(await ann.download('LANES', 'CSV'));
  expect(await ben.nodes('lanes', 'capacity')).toEqual([{ capacity: null }, { capacity: 140 }]);
});
