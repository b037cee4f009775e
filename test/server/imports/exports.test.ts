import { parse } from 'csv-parse/sync';
import { readSheet } from 'read-excel-file/node';
import { beforeAll, expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { type DataClient, type Grid, newPlanner } from './data-client.js';

const api = useApi();

const GRID_OF_TABLE: Record<string, Grid> = {
  PORTS: 'ports',
  EQUIPMENT_TYPES: 'equipmentTypes',
  LANES: 'lanes',
  LANE_COSTS: 'laneCosts',
  PORT_COSTS: 'portCosts',
  DEMAND: 'demandHistory',
  WEEKLY_DEMAND: 'weeklyDemand',
  STOCK: 'stock',
};

const ODD_NAMES = [
  '=HYPERLINK("x")',
  '+49 depot',
  '-north',
  '@home',
  "'=quoted",
  '="007"',
  'São; "Tomé", 上海 <&>',
  '_x0041_',
  'null',
  '1.250',
];

let ann: DataClient;
let costTableId: string;

beforeAll(async () => {
  ann = await newPlanner(api);
  await ann.upsert('Ports', [
    { code: 'NLRTM', aliases: ['NLROT', 'R DAM'] },
    { code: 'CNSHA' },
    { code: '=A1', locode: 'USLAX', latitude: -0.0000001, longitude: -118.265 },
    ...ODD_NAMES.map((name, index) => ({ code: `00${index}`, name })),
  ]);
  await ann.upsert('EquipmentTypes', [{ code: '45HC' }, { code: '-SWAP', name: 'Swap body', teuFactor: 1.125 }]);
  await ann.upsert('Lanes', [
    { from: '=A1', to: '001', transitDays: 1.125, distance: 1234.567 },
    { from: '001', to: '002' },
  ]);
  costTableId = await ann.costTable({ currency: 'EUR' });
  await ann.upsert(
    'LaneCosts',
    [
      { from: 'NLRTM', to: '=A1', cost: 1.255 },
      { from: '001', to: '002', cost: 0 },
    ],
    { costTableId },
  );
  await ann.upsert(
    'PortCosts',
    [
      { port: '=A1', holdingCostPerDay: 1 / 3 },
      { port: 'NLRTM', holdingCostPerDay: 0, leasingCostPerDay: 12.345 },
    ],
    { costTableId },
  );
  const flows = [
    { from: 'CNSHA', to: 'NLRTM' },
    { from: 'CNSHA', to: 'NLRTM', equipment: '45HC' },
    { from: '=A1', to: '003', equipment: '-SWAP' },
  ];
  await ann.send('loadDemand', {
    rows: flows.map((flow, index) => ({ ...flow, date: `2026-02-0${index + 1}`, quantity: 1.125 * index })),
  });
  await ann.upsert(
    'WeeklyDemand',
    flows.map((flow, index) => ({ ...flow, mean: 1250.5 + index, sd: index ? index / 8 : null })),
  );
  await ann.upsert('Stock', [
    { port: '=A1', quantity: -7, asOf: '2026-03-02' },
    { port: '=A1', equipment: '45HC', quantity: 3, asOf: '2026-03-04' },
  ]);
  await ann.send('estimateLaneCosts', { costTableId, costPerMile: 0.033 });
});

test.each(['CSV', 'XLSX'])(
  'every table imports back unchanged from %s, here and into an empty workspace',
  async (format) => {
    const bo = await newPlanner(api);
    const copyId = await bo.costTable({ currency: 'EUR' });
    for (const [table, grid] of Object.entries(GRID_OF_TABLE)) {
      const file = await ann.download(table, format, `costTableId: "${costTableId}"`);
      const isCosts = table.endsWith('COSTS');
      expect(await ann.import(file, { costTableId })).toMatchObject({ table, added: 0, changed: 0, removed: 0 });
      await bo.import(file, { costTableId: copyId });
      const original = await ann.rows(grid, isCosts ? costTableId : undefined);
      expect(original.length).toBeGreaterThan(1);
      expect(await bo.rows(grid, isCosts ? copyId : undefined)).toEqual(original);
    }
  },
);

test('in a CSV no text starts like a formula, and a negative number stays a number', async () => {
  const rows: string[][] = parse(await ann.download('PORTS', 'CSV'), { bom: true });
  expect(rows.slice(1, 5).map(([, name]) => name)).toEqual(ODD_NAMES.slice(0, 4).map((name) => `'${name}`));
  expect(rows.find(([code]) => code === "'=A1")?.[4]).toBe('-118.265');
});

test('another library reads the workbook, with text as text and dates as dates', async () => {
  const ports = await readSheet(await ann.download('PORTS', 'XLSX'));
  expect(ports.slice(1, 5).map(([code, name]) => [code, name])).toEqual(
    ODD_NAMES.slice(0, 4).map((name, index) => [`00${index}`, name]),
  );
  expect((await readSheet(await ann.download('STOCK', 'XLSX')))[1]).toEqual([
    '=A1',
    null,
    'TEU',
    -7,
    new Date('2026-03-02'),
  ]);
});

test('history exports between two dates', async () => {
  const file = await ann.download('DEMAND', 'CSV', 'since: "2026-02-02", until: "2026-02-02"');
  expect(file.toString()).toBe(
    '\ufeffDate,From,To,Equipment,Unit,Quantity\r\n2026-02-02,CNSHA,NLRTM,45HC,boxes,1.125\r\n',
  );
});

test('a cost table does not download through another workspace', async () => {
  const { person, workspaceId } = await newPlanner(api);
  expect(
    (await person.fetch(`/api/workspaces/${workspaceId}/exports/lane-costs.csv?costTableId=${costTableId}`)).status,
  ).toBe(404);
});
