import { describe, expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { DAYS, late, newShipPlanner, on, PORTS, PRO_FORMA, row, schedule } from './fleet.js';

const api = useApi();

const THREE = [row('Alba', '1', 0), row('Bera', '2', 1), row('Cora', '3', 2)];

describe('over a pro forma', () => {
  test('a schedule gives late, omitted and blank voyages, and the pattern goes on after it', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA);
    const file = schedule(row('Alba', '1', 0, late(2, 2)), 'BLANK SAILING,,,,,,', row('Cora', '3', 2, { 2: 'omit' }));
    expect(await ann.import(file)).toMatchObject({ table: 'SAILINGS', added: 3, warnings: [] });
    expect(await ann.voyages(4)).toEqual([
      'Alba: 1 4 11 15 19',
      '?: x x x x x',
      'Cora: 15 18 x 27 31',
      'pattern: 22 25 30 34 38',
    ]);
    const { legs } = await ann.service(`legs(from: "${on(0)}", weeks: 4) { weeks { slots } }`);
    // Past Gdansk, the leg from Hamburg has the lesser room of the two.
    expect(legs.slice(0, 3).map(({ weeks }) => weeks.map(({ slots }) => slots))).toEqual([
      [500, 0, 500, 500],
      [400, 0, 300, 400],
      [300, 300, 0, 0],
    ]);
  });

  test('a ship keeps its id and its place when it is over a week late, and holds up its next voyage', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA, schedule(...THREE));
    const before = await ann.sailings();
    const delay = await ann.import(schedule(row('ALBA', '1', 0, late(8))));
    expect(delay).toMatchObject({ added: 0, changed: 1 });
    expect((await ann.sailings()).map(({ id }) => id)).toEqual(before.map(({ id }) => id));
    expect(await ann.voyages(4)).toEqual([
      'ALBA: 9 12 17 21 25',
      'Bera: 8 11 16 20 24',
      'Cora: 15 18 23 27 31',
      'pattern: 25 25 30 34 38',
    ]);
    await ann.undo(delay);
    expect(await ann.sailings()).toEqual(before);
  });

  test('a ship that is first seen five days late does not take the next one’s place', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA, schedule(row('Alba', '1', 0, late(5)), THREE[1]));
    expect(await ann.voyages(2)).toEqual(['Alba: 6 9 14 18 22', 'Bera: 8 11 16 20 24']);
  });

  test('another vessel takes over a sailing, unless it is an extra ship', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA, schedule(...THREE));
    const [, { id }] = await ann.sailings();
    const { warnings } = await ann.import(schedule(row('Dora', '77', 1, late(1))));
    expect(warnings).toEqual([expect.stringContaining('Dora 77 for Bera 2')]);
    await ann.import(csv('Service,Vessel,Voyage,Status,NLRTM,PLGDN', `NE1,Edda,9,ad hoc,${on(2)},${on(8)}`));
    expect(await ann.sailings()).toContainEqual({ id, vessel: 'Dora', voyage: '77' });
    expect(await ann.voyages(2)).toEqual(['Alba: 1 4 9 13 17', 'extra Edda: 2 8', 'Dora: 9 12 17 21 25']);
  });

  test('ships that all sail voyage 001 stay apart', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA, schedule(row('Alba', '001', 0)), schedule(row('Bera', '001', 1)));
    expect(await ann.voyages(2)).toEqual(['Alba: 1 4 9 13 17', 'Bera: 8 11 16 20 24']);
  });

  test('one call’s new date moves those after it, and keeps those before', async () => {
    const ann = await newShipPlanner(
      api,
      PRO_FORMA,
      schedule(...THREE),
      csv('Service,Vessel,Voyage,Port,ETD', `NE1,Alba,1,DEHAM,${on(15)}`),
    );
    expect(await ann.voyages(1)).toEqual(['Alba: 1 4 9 15 19']);
  });

  test('a table of voyages and slots changes only those, and names a voyage that is not there', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA, schedule(...THREE));
    const file = csv('Service,Vessel,Voyage,Free slots (FFE),Status', 'NE1,Alba,1,20,', 'NE1,Bera,2,,blank');
    expect(await ann.import(file)).toMatchObject({ table: 'SAILINGS', changed: 2, warnings: { length: 1 } });
    expect((await ann.sailings('slots blank')).map(Object.values)).toEqual([
      [40, false],
      [null, true],
      [null, false],
    ]);
    expect((await ann.preview(file.replace('Alba,1', 'Alba,7'))).problems).toMatchObject([
      { row: 2, message: expect.stringContaining('Alba 7 is not in the schedule') },
    ]);
  });

  test('an actual arrival moves a departure that it has overtaken', async () => {
    const ann = await newShipPlanner(
      api,
      PRO_FORMA,
      csv('Service,Vessel,Port,ETD,ATA', `NE1,Alba,NLRTM,${on(1)},${on(2)}`),
    );
    expect(await ann.voyages(1)).toEqual(['Alba: 2 5 10 14 18']);
  });

  test('what has happened is not undone by an older estimate', async () => {
    const ann = await newShipPlanner(
      api,
      PRO_FORMA,
      csv('Service,Vessel,Voyage,Port,ETD,ATD', `NE1,Alba,1,NLRTM,${on(1)},${on(2)}`),
      schedule(THREE[0]),
    );
    expect(await ann.voyages(1)).toEqual(['Alba: 2 4 9 13 17']);
  });

  test('an added call and a changed order are sailed as listed', async () => {
    const calls = [
      ['NLRTM', 1],
      ['BEANR', 2],
      ['PLGDN', 7],
      ['DEHAM', 12],
      ['GBFXT', 17],
    ];
    const ann = await newShipPlanner(
      api,
      PRO_FORMA,
      csv('Service,Vessel,Voyage,Port,ETD', ...calls.map(([port, day]) => `NE1,Alba,1,${port},${on(+day)}`)),
    );
    expect(await ann.voyages(1)).toEqual(['Alba: 1 2 x 7 12 17']);
  });

  test('a week that the file passes over, and a sailing that it no longer has, are pointed out', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA);
    const file = schedule(THREE[0], THREE[2]);
    expect((await ann.import(file)).warnings).toEqual([expect.stringContaining(`NE1 of ${on(8)}`)]);
    await ann.import(schedule(THREE[1]));
    expect((await ann.import(file)).warnings).toEqual([expect.stringContaining('stay: Bera 2')]);
    expect(await ann.import(file, { replaceAll: true })).toMatchObject({ removed: 1 });
  });

  test('a voyage of the pattern is blanked by its first call, and gets its vessel later', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA);
    await ann.upsert('Sailings', [{ service: 'NE1', blank: true, calls: [{ port: 'NLRTM', departsOn: on(8) }] }]);
    expect(await ann.voyages(3)).toEqual(['pattern: 1 4 9 13 17', '?: x x x x x', 'pattern: 15 18 23 27 31']);
    expect(await ann.import(schedule(THREE[1]))).toMatchObject({ added: 0, changed: 1 });
  });
});

describe('with no pro forma', () => {
  test('the pattern is derived past delays and omissions, and fills only the weeks beyond', async () => {
    const ann = await newShipPlanner(api);
    const { warnings } = await ann.import(
      schedule(
        THREE[0],
        row('Bera', '2', 1, { 2: 'OMIT' }),
        row('Alba', '4', 3, late(2, 3)),
        row('Bera', '5', 4),
        row('Cora', '6', 5),
      ),
    );
    expect(warnings).toEqual([expect.stringContaining('No free slots are known on NE1')]);
    await ann.import(csv('Service,Port,Free slots', 'NE1,,80', 'NE1,PLGDN,30'));
    expect(await ann.rotation()).toBe('every 7 of 21: NLRTM 0-0, DEHAM 3-3, PLGDN 8-8 30, DEHAM 12-12, GBFXT 16-16');
    const voyages = await ann.voyages(7);
    expect([voyages[2], voyages[6]]).toEqual(['pattern: x x x x x', 'pattern: 43 46 51 55 59']);
    expect(
      (await ann.service(`legs(from: "${on(42)}", weeks: 1) { weeks { slots } }`)).legs.map(
        ({ weeks }) => weeks[0].slots,
      ),
    ).toEqual([80, 80, 30, 80, 80]);
  });

  test('undoing the import takes its service and its ports along', async () => {
    const ann = await newShipPlanner(api);
    await ann.undo(await ann.import(schedule(...THREE)));
    expect(
      Object.values((await ann.workspace('dataSummary { serviceCount sailingCount portCount }')).dataSummary),
    ).toEqual([0, 0, 0]);
  });
});

describe('a long-term schedule', () => {
  const short = (day: number) =>
    new Date(on(day)).toLocaleDateString('en-GB', { day: '2-digit', month: 'short', timeZone: 'UTC' });
  const slashed = (day: number) => `${on(day).slice(8)}/${on(day).slice(5, 7)}`;
  const both = (write = on) => DAYS.flatMap((day) => [write(day - 1), write(day)]);
  const times = PORTS.map(() => 'ETA,ETD');

  test.each([
    [
      'ports over ETA and ETD',
      ['NE1 long term schedule', `Vessel,Voy.,${PORTS.join(',,')},`, `,,${times}`, `Alba,1,${both()}`],
    ],
    ['the vessel beside ETA and ETD', [`,,${PORTS.join(',,')},`, `Vessel,Voyage,${times}`, `Alba,1,${both(short)}`]],
    ['one header row', [`Vessel / Voyage,${PORTS.map((port) => `${port} ETA,${port} ETD`)}`, `Alba 1,${both(short)}`]],
    [
      'both dates in a cell',
      [
        `Vessel,Voyage,Cut-off,${PORTS}`,
        `Alba,1,${on(-2)},${DAYS.map((day) => `${slashed(day - 1)} - ${slashed(day)}`)}`,
      ],
    ],
    [
      'names with terminals',
      [
        'Ship,Voyage,"Rotterdam\nECT Delta",Hamburg (E/B),Gdansk (PLGDN),Hamburg (W/B),Felixstowe',
        `Alba,1,${DAYS.map((day) => `${short(day - 1)} - ${short(day)}`)}`,
        '* Subject to change',
      ],
    ],
  ])('is read with %s', async (_, lines) => {
    const ann = await newShipPlanner(api, PRO_FORMA);
    await ann.import(csv(...lines), { answers: [{ key: 'dateOrder', value: 'dmy' }] });
    expect(await ann.sailings('service { code } vessel voyage calls { port { code } arrivesOn departsOn }')).toEqual([
      {
        service: { code: 'NE1' },
        vessel: 'Alba',
        voyage: '1',
        calls: DAYS.map((day, call) => ({ port: { code: PORTS[call] }, arrivesOn: on(day - 1), departsOn: on(day) })),
      },
    ]);
  });

  test('with a voyage number for each direction, and the first port again at its end, is one round trip', async () => {
    const lines = ['Alba', 'Bera', 'Cora', 'Alba'].map((vessel, week) => {
      const [a, b, c, d, e, back] = [...DAYS, 21].map((day) => on(7 * week + day));
      return `NE1,${vessel},${week}E,${a},${b},${week}W,${c},${d},${e},${back}`;
    });
    const ann = await newShipPlanner(
      api,
      csv('Service,Vessel,Voyage,NLRTM,DEHAM,Voyage,PLGDN,DEHAM,GBFXT,NLRTM ETA', ...lines),
    );
    expect((await ann.sailings()).slice(0, 3).map(({ voyage }) => voyage)).toEqual(['0E', '1E', '0W']);
    expect((await ann.voyages(5)).slice(2)).toEqual([
      'Cora: 15 18 23 27 31',
      'Alba: 22 25 30 34 38',
      'pattern: 29 32 37 41 45',
    ]);
  });

  test('in a workbook has merged ports over date cells, and is named by its sheet', async () => {
    const merged = (value: string, columnSpan: number) => [{ value, columnSpan }, ...Array(columnSpan - 1).fill(null)];
    const dates = (week: number) =>
      both((day) => on(7 * week + day)).map((day) => ({ value: new Date(day), format: 'dd-mmm' }));
    const data = [
      merged('Long-term schedule', 12),
      [{ value: 'Vessel', rowSpan: 2 }, { value: 'Voyage', rowSpan: 2 }, ...PORTS.flatMap((port) => merged(port, 2))],
      [null, null, ...PORTS.flatMap(() => ['ETA', 'ETD'])],
      ['Al\tba', 1, ...dates(0)],
      ['TBN', 2, ...merged('BLANK SAILING', 10)],
      ['Cora', 3, ...dates(2).toSpliced(2, 2, ...merged('OMIT', 2))],
    ];
    const ann = await newShipPlanner(api);
    await ann.import(await writeXlsxFile([{ sheet: 'NE1', data }] as never).toBuffer());
    expect((await ann.voyages(4)).slice(0, 3)).toEqual(['Al ba: 1 4 9 13 17', '?: x x x x x', 'Cora: 15 x 23 27 31']);
  });

  test('dates with no year run on over the new year', async () => {
    const ann = await newShipPlanner(api);
    const { readRows } = await ann.preview(
      csv('Service: NE1, winter 2041', 'Vessel,Voyage,NLRTM,DEHAM,PLGDN', 'Alba,1,28-Nov,30 Dec,Jan 4'),
    );
    expect(readRows.map((cells) => cells[5])).toEqual(['2041-11-28', '2041-12-30', '2042-01-04']);
  });

  test.each([
    [schedule(row('Alba', '1', 0, { 2: -7 })), /Alba 1 is at PLGDN on .*, before it leaves DEHAM/],
    [schedule(THREE[1], THREE[2], row('Alba', '1', 0, { 2: 'soon' })), /"soon" is not a date/],
    [schedule(row('Alba', '1', 0, { 4: 3650 })), /slip in a year/],
    [csv('Service,Vessel,Port,ETD,Status', `NE1,Alba,NLRTM,${on(0)},maybe`), /not a status/],
  ])('with a fault is refused (%#)', async (file, message) => {
    const { problems } = await (await newShipPlanner(api)).preview(file);
    expect(problems).toMatchObject([{ row: file.trim().split('\n').length, message: expect.stringMatching(message) }]);
  });
});
