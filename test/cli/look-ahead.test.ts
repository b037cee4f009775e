import { expect, it } from 'vitest';
import { fivePortFile } from '../engine/support/ship-network.js';
import { fileSaver, inRepository, tare, tareJson } from './tare.js';

const save = fileSaver();
const EXAMPLE = inRepository('examples/five-ports-ships.json');
const STOCK = save('stock.json', { CNSHA: 900, KRPUS: 200, SGSIN: 150, NLRTM: 420, DEHAM: 300 });

it('optimize prints the policies side by side, and the legs that fill up', async () => {
  const { stdout, stderr } = await tare('optimize', EXAMPLE, '--periods', '104', '--replications', '2');
  expect(stdout).toMatch(/Look-ahead +Thresholds\* +Match-back\*/);
  expect(stdout).toMatch(/Port +Safety stock/);
  expect(stdout).toMatch(/One more TEU saves\nAE1 /);
  expect(stderr).toContain('slot limits and lane capacities are ignored');
}, 120_000);

it('simulate replays a table with a trace and a gradient, on safety stocks from a table', async () => {
  const demand = save('demand.csv', 'period,from,to,quantity\n1,CNSHA,NLRTM,150\n12,CNSHA,NLRTM,150\n');
  const safety = save('safety.csv', 'port,safety stock\nCNSHA,40\nKRPUS,-5\nSGSIN,0\nNLRTM,0\nDEHAM,0\n');
  const flags = ['--demand', demand, '--safety-stock', safety, '--trace', '--gradient'];
  const { policy, trace, gradient } = await tareJson('simulate', EXAMPLE, ...flags);
  expect(policy).toBe('look-ahead');
  expect(Object.keys(trace.find(({ service }) => service)).sort()).toEqual(
    ['period', 'from', 'to', 'quantity', 'service', 'voyage', 'loadCall', 'legs'].sort(),
  );
  expect(Object.values(gradient).filter(Number.isFinite)).toHaveLength(5);
});

it('plan names sailings and dates, and takes last week’s moves as under way', async () => {
  const best = save('best.json', { thresholds: {}, safetyStock: { CNSHA: 9, KRPUS: 0, SGSIN: 0, NLRTM: 0, DEHAM: 0 } });
  const first = await tareJson('plan', EXAMPLE, '--stock', STOCK, '--safety-stock', best);
  expect(first.moves[0]).toMatchObject({ equipment: '40HC', service: 'AE1', departsOn: '2026-01-06' });
  expect(first.ports[0].safetyStock).toBe(9);
  const underWay = save('moves.json', first.moves);
  const { stdout, stderr } = await tare(
    'plan',
    EXAMPLE,
    '--stock',
    STOCK,
    '--under-way',
    underWay,
    '--date',
    '2026-01-12',
  );
  expect(stdout).toMatch(/period from 2026-01-12[\s\S]*AE1 voyage 1 +2026-01-1\d/);
  expect(stderr).not.toContain('No sailing matches');
});

it('too few slots exit with 2, and name the file and the leg', async () => {
  const file = fivePortFile();
  file.services[0].calls[1].slots = 300;
  const { code, stderr } = await tare('optimize', save('tight.json', file));
  expect(code).toBe(2);
  expect(stderr).toMatch(/tight\.json: services: there is too little room.*AE1 NLRTM → SGSIN \(300 TEU\)/);
});
