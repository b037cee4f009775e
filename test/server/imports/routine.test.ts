// The weekly routine through the API: groups and filters, remembered layouts, and a workbook's sheets in one go.
import { describe, expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { workbook } from '../../support/workbooks.js';
import { Planning, TRADE } from '../plans/trade.js';
import { csv, DataClient, newPlanner } from './data-client.js';

const api = useApi({ TARE_WORKER: 'false' });

const bookings = (day: string, ...rows: string[]) =>
  csv('ETD,POL,POD,Volume,Customer,Status', ...rows.map((row) => `${day},CNSHA,NLRTM,${row}`));
const ROWS = ['1,Acme,Booked', '2,Acme,ZX9', '4,House,Booked', '8,Acme,Declined'];
const WEEK_1 = bookings('2026-03-02', ...ROWS);

describe('a status that is not known', () => {
  test('is counted with a warning for a program, and stops a strict request', async () => {
    const data = await newPlanner(api);
    expect(await data.preview(WEEK_1)).toMatchObject({
      canImport: true,
      totalTeu: 7,
      questions: [{ key: 'rows:F:ZX9', assumed: 'count' }],
      warnings: expect.arrayContaining([expect.stringMatching(/"ZX9".*No answer was given/)]),
      unusedColumns: [
        {
          header: 'Customer',
          groups: [
            { value: 'House', totalTeu: 4 },
            { value: 'Acme', rowCount: 2, totalTeu: 3 },
          ],
        },
        {
          header: 'Status',
          groups: [
            { value: 'Declined', totalTeu: 8, counts: false, basis: 'KNOWN' },
            { value: 'Booked', totalTeu: 5, counts: true, basis: 'KNOWN' },
            { value: 'ZX9', totalTeu: 2, counts: true, basis: 'DOUBT' },
          ],
        },
      ],
    });
    expect((await data.tryImport(WEEK_1, { strict: true })).errors).toMatchObject([
      { path: ['answers'], message: expect.stringContaining('rows:F:ZX9') },
    ]);
    await data.import(WEEK_1, { strict: true, answers: [{ key: 'rows:F:ZX9', value: 'leaveOut' }] });
    expect(await data.history()).toEqual(['2026-03-02 CNSHA NLRTM 5']);
  });

  test.each([
    [{ answers: [{ key: 'rows:F:ZX9', value: 'maybe' }] }, ['answers', '0', 'value']],
    [{ answers: [{ key: 'asOf', value: '2026-02-30' }] }, ['answers', '0', 'value']],
    [{ answers: [{ key: 'column:__proto__', value: 'A' }] }, ['uploadId']],
    [{ filters: [{ value: 'x', counts: false }] }, ['filters', '0']],
    [{ filters: [{ column: 99, value: 'x', counts: false }] }, ['uploadId']],
    [{ filters: Array(201).fill({ column: 0, counts: true }) }, ['filters']],
  ])('a bad choice is refused (%#)', async (input, path) => {
    expect((await (await newPlanner(api)).tryImport(WEEK_1, input)).errors).toMatchObject([{ path }]);
  });
});

describe('a layout that was imported before', () => {
  const CHOICES = {
    answers: [
      { key: 'rows:F:ZX9', value: 'leaveOut' },
      { key: 'unit', value: 'ffe' },
      { key: 'dateOrder', value: 'dmy' },
    ],
    filters: [{ header: 'Customer', value: 'house', counts: false }],
  };
  const page = { strict: true, remembered: true };

  test('is read as it was then, in that workspace, until it is forgotten', async () => {
    const data = await newPlanner(api);
    await data.import(bookings('02/03/2026', ...ROWS), { ...page, ...CHOICES });
    const next = bookings('09/03/2026', ...ROWS);
    expect(await data.preview(next, page)).toMatchObject({
      isRemembered: true,
      canImport: true,
      totalTeu: 2,
      firstDate: '2026-03-09',
    });
    expect(await data.preview(next, { ...page, filters: [{ column: 4, value: 'House', counts: true }] })).toMatchObject(
      { totalTeu: 10 },
    );
    expect(await (await newPlanner(api)).preview(next, page)).toMatchObject({ isRemembered: false, canImport: false });

    await data.import(bookings('2026-03-09', '1,House,Booked'), { ...page, remembered: false });
    expect(await data.preview(WEEK_1, page)).toMatchObject({ isRemembered: false, questions: [{ key: 'rows:F:ZX9' }] });
  });

  test('gives way to the file’s own dates and title, and still asks about a new status', async () => {
    const data = await newPlanner(api);
    await data.import(bookings('02/03/2026', ...ROWS), { ...page, ...CHOICES });
    expect(await data.preview(bookings('03/16/2026', ...ROWS), page)).toMatchObject({
      totalTeu: 2,
      firstDate: '2026-03-16',
    });
    expect(await data.preview(`Bookings in TEU\n${bookings('2026-03-16', ROWS[0])}`, page)).toMatchObject({
      totalTeu: 1,
    });
    expect((await data.preview(bookings('2026-03-16', ...ROWS, '1,Acme,QQ'), page)).questions).toMatchObject([
      { key: 'rows:F:QQ' },
    ]);
  });

  test('changes nothing for a program whose file leaves nothing open', async () => {
    const data = await newPlanner(api);
    await data.import(bookings('02/03/2026', ...ROWS), CHOICES);
    expect(await data.preview(bookings('2026-03-09', '4,House,Booked'))).toMatchObject({
      isRemembered: false,
      totalTeu: 4,
    });
    expect(await data.preview(bookings('09/03/2026', ...ROWS))).toMatchObject({ isRemembered: true, totalTeu: 2 });
  });

  test('is shared with a plan’s paste, which a preview alone does not change', async () => {
    const ann = await api.signUp();
    const trade = new Planning(ann, await ann.importScenario(TRADE));
    const text = csv('POD,TEU,ETA,Status', 'EAST,1,2099-03-02,Sailed', 'EAST,2,2099-03-09,ZX9');
    const answers = [{ key: 'rows:D:ZX9', value: 'leaveOut' }];
    const query = `query ($table: TableInput!) {
      planTablePreview(scenarioId: "${trade.scenarioId}", kind: SHIPMENTS, table: $table) { total isRemembered }
    }`;
    const preview = async (more = {}) =>
      (await ann.query(query, { table: { text, ...page, ...more } })).planTablePreview;
    expect(await preview({ answers })).toEqual({ total: 1, isRemembered: false });
    expect(await preview()).toEqual({ total: null, isRemembered: false });
    expect(await trade.enter({ table: { text, ...page, answers } })).toMatchObject({ created: 1 });
    expect(await preview()).toEqual({ total: 1, isRemembered: true });
    expect(await preview({ remembered: false })).toEqual({ total: null, isRemembered: false });
    expect(await new DataClient(ann).preview(text, page)).toMatchObject({ table: 'SHIPMENTS', totalTeu: 1 });
  });

  test('keeps its table and its columns when more weeks stand across the top', async () => {
    const data = await newPlanner(api);
    const columns = [
      { field: 'from', column: 2 },
      { field: 'to', column: 3 },
    ];
    await data.import(csv('2026-W10,2026-W11,Mistä,Minne', '1,2,CNSHA,NLRTM'), { ...page, table: 'DEMAND', columns });
    expect(await data.preview(csv('2026-W10,2026-W11,2026-W12,Mistä,Minne', '1,2,4,CNSHA,NLRTM'), page)).toMatchObject({
      table: 'DEMAND',
      totalTeu: 7,
    });
  });
});

describe('a workbook’s sheets', () => {
  const SHEETS = {
    Cover: [['Weekly report']],
    Bookings: [
      ['ETD', 'POL', 'POD', 'TEU'],
      ['2026-03-02', 'Base', 'NLRTM', 10],
    ],
    Stock: [['Empty stock report as of 27/02/2026'], ['Port', '20DV', '40HC'], ['Base', 1, 2]],
    Ports: [
      ['Code', 'Aliases'],
      ['CNSHA', 'Base'],
    ],
  };
  const importSheets = async (data, content, input = {}) =>
    data.person.attempt(
      'importSheets',
      { uploadId: await data.upload(content, 'week.xlsx'), ...input },
      'imports { name table }',
    );

  test('are listed, and land together with ports first', async () => {
    const data = await newPlanner(api);
    const file = await workbook(SHEETS);
    const { uploadSheets } = await data.person.query(
      `{ uploadSheets(uploadId: "${await data.upload(file)}") { table } }`,
    );
    expect(uploadSheets.map(({ table }) => table)).toEqual([null, 'DEMAND', 'STOCK', 'PORTS']);
    expect((await data.preview(file, { answers: [{ key: 'sheet', value: 'Stock' }] })).totalTeu).toBe(5);
    const first = await importSheets(data, file, { idempotencyKey: 'week 10' });
    expect(first.imports.map(({ table }) => table)).toEqual(['PORTS', 'DEMAND', 'STOCK']);
    expect(await importSheets(data, file, { idempotencyKey: 'week 10' })).toEqual(first);
    expect(await data.history()).toEqual(['2026-03-02 CNSHA NLRTM 10']);
    expect((await data.rows('stock')).sort()).toEqual([
      ['CNSHA', '20DV', 1, '2026-02-27'],
      ['CNSHA', '40HC', 2, '2026-02-27'],
    ]);
  });

  test('land all or none, and two of a kind must be named', async () => {
    const data = await newPlanner(api);
    const broken = await workbook({
      ...SHEETS,
      Stock: [
        ['Port', 'TEU'],
        ['CNSHA', 'many'],
      ],
    });
    expect((await importSheets(data, broken)).errors).toMatchObject([
      { message: expect.stringMatching(/sheet Stock, row 2.*"many"/) },
    ]);
    expect([await data.history(), await data.rows('ports')]).toEqual([[], []]);
    const twice = await workbook({ Actual: SHEETS.Bookings, Budget: SHEETS.Bookings });
    expect((await importSheets(data, twice)).errors[0].message).toMatch(/"Actual" and "Budget" both hold/);
    expect((await importSheets(data, twice, { sheets: [{ sheet: 'Actual' }] })).imports).toEqual([
      { name: 'week.xlsx, sheet Actual', table: 'DEMAND' },
    ]);
  });
});

test('a file that fits both demand and shipments is shipments if it has nothing else, but demand for a program', async () => {
  const data = await newPlanner(api);
  const file = (headers: string, ...rows: string[]) =>
    csv(
      `Reference,From,To,Type,${headers},ETD,ETA`,
      ...rows.map((row, index) => `R${index},NLRTM,CNSHA,40HC,${row},2026-03-02,2026-04-02`),
    );
  const saying = (text: string) => expect.arrayContaining([expect.stringContaining(text)]);
  const strict = true;
  expect(await data.preview(file('Containers', '5'), { strict })).toMatchObject({
    table: 'SHIPMENTS',
    warnings: saying('import it as demand'),
  });
  expect(await data.preview(file('Ordered,Loaded', '10,8', '10,'), { strict })).toMatchObject({
    table: 'SHIPMENTS',
    canImport: true,
    totalTeu: 36,
  });
  const asDemand = { table: 'DEMAND', warnings: saying('import it as shipments') };
  expect(await data.preview(file('Containers', '5'))).toMatchObject(asDemand);
  expect(await data.preview(file('Containers,Sales office', '5,Lyon'), { strict })).toMatchObject(asDemand);
  const uploadId = await data.upload(file('Containers', '5'), 'bookings.csv');
  expect(await data.preview('x', { uploadId, strict })).toMatchObject(asDemand);
});

test('a demand file’s transit column is offered, and gives the usual time to lanes that have none', async () => {
  const data = await newPlanner(api);
  await data.upsert('Lanes', [{ from: 'NLRTM', to: 'CNSHA', transitDays: 35 }]);
  const times = ['CNSHA,NLRTM,1,30', 'CNSHA,NLRTM,1,31', 'CNSHA,NLRTM,1,60', 'CNSHA,NLRTM,1,soon', 'NLRTM,CNSHA,1,40'];
  const file = csv('ETD,POL,POD,TEU,TransitTime', ...times.map((row) => `2026-03-02,${row}`));
  expect(await data.preview(file)).toMatchObject({
    transitColumn: 4,
    warnings: [expect.stringMatching(/"TransitTime" holds transit times/)],
  });
  const lanes = async () => (await data.rows('lanes')).map((row) => row.slice(0, 3).join(' ')).sort();
  const imported = await data.import(file, { voyageTimes: true });
  expect(await lanes()).toEqual(['CNSHA NLRTM 31', 'NLRTM CNSHA 35']);
  await data.undo(imported);
  expect(await lanes()).toEqual(['NLRTM CNSHA 35']);
});
