import { expect, test } from 'vitest';
import { useApi } from '../../support/api.js';
import { csv, type Grid, newPlanner } from '../imports/data-client.js';

const api = useApi();

const FILES: [table: string, grid: Grid | null, earlier: string, twice: string][] = [
  ['STOCK', 'stock', 'port,teu\nNLRTM,1', 'port,teu\nNLRTM,2\nUSLAX,300'],
  ['PORTS', 'ports', 'code,name\nONE,Old', 'code,name\nONE,New\nTWO,Other'],
  ['EQUIPMENT_TYPES', 'equipmentTypes', 'code,teu factor\nSWAP,1', 'code,teu factor\nSWAP,1.2\nBIG,3'],
  ['LANES', 'lanes', 'from,to,days\nNLRTM,CNSHA,1', 'from,to,days\nNLRTM,CNSHA,2\nNLRTM,USLAX,3'],
  [
    'LANE_COSTS',
    'laneCosts',
    'from,to,cost\nNLRTM,CNSHA,1\nCNSHA,NLRTM,9',
    'from,to,cost\nNLRTM,CNSHA,2\nNLRTM,USLAX,3',
  ],
  ['PORT_COSTS', 'portCosts', 'port,holding per day\nNLRTM,1\nCNSHA,9', 'port,holding per day\nNLRTM,2\nUSLAX,3'],
  ['WEEKLY_DEMAND', 'weeklyDemand', 'from,to,teu\nNLRTM,CNSHA,50', 'from,to,40HC\nNLRTM,CNSHA,20'],
  [
    'SHIPMENTS',
    null,
    'ref,to,teu,eta\nB1,CNSHA,1,2090-01-01',
    'ref,to,teu,eta\nB1,CNSHA,2,2090-01-01\nB2,USLAX,3,2090-01-01',
  ],
];

test.each(FILES)('%s that two files give stay until both are undone', async (table, grid, earlier, twice) => {
  const ann = await newPlanner(api);
  const costTableId = await ann.costTable();
  const load = (file: string) => ann.import(file, { table, costTableId, replaceAll: table.endsWith('COSTS') });
  const rows = () =>
    grid
      ? ann.rows(grid, table.endsWith('COSTS') ? costTableId : undefined)
      : ann.workspace('shipments { nodes { reference to quantity status } }');
  await load(earlier);
  const before = await rows();
  const [first, second] = [await load(twice), await load(twice)];
  const after = await rows();
  expect(after).not.toEqual(before);
  expect(await ann.undo(first)).toEqual({ errors: [], warnings: [] });
  expect(await rows()).toEqual(after);
  expect(await ann.undo(second)).toEqual({ errors: [], warnings: [] });
  expect(await rows()).toEqual(before);
});

test('a later file keeps only the columns that it has', async () => {
  const ann = await newPlanner(api);
  await ann.upsert('Lanes', [{ from: 'NLRTM', to: 'CNSHA', transitDays: 30, distance: 10_000 }]);
  const wrong = await ann.import(csv('from,to,days,distance', 'NLRTM,CNSHA,3,10500'));
  await ann.import(csv('from,to,distance', 'NLRTM,CNSHA,10500'));
  await ann.undo(wrong);
  expect(await ann.rows('lanes')).toEqual([['NLRTM', 'CNSHA', 30, false, 10_500]]);
});

test('stock is as if the undone file had never come, wherever it stands in the order', async () => {
  const ann = await newPlanner(api);
  const total = await ann.import(csv('Port,TEU,Date', 'USLAX,500,2026-03-02', 'CNSHA,7,2026-03-02'));
  const first = await ann.import(csv('Port,40HC,Date', 'USLAX,200,2026-03-09'), { replaceAll: true });
  const second = await ann.import(csv('Port,40HC,Date', 'USLAX,210,2026-03-16'));
  await ann.undo(first);
  expect(await ann.nodes('stock', 'teu')).toEqual([{ teu: 7 }, { teu: 420 }]);
  await ann.undo(second);
  expect(await ann.nodes('stock', 'teu')).toEqual([{ teu: 7 }, { teu: 500 }]);
  await ann.upsert('Stock', [{ port: 'CNSHA', quantity: 8 }]);
  expect((await ann.undo(total)).warnings).toEqual([expect.stringContaining('1 row')]);
  expect(await ann.nodes('stock', 'teu')).toEqual([{ teu: 8 }]);
});
