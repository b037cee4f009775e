import { expect, it } from 'vitest';
import { fivePortFile } from '../engine/support/ship-network.js';
import { fileSaver, tare, tareJson } from './tare.js';

const save = fileSaver();
const file = fivePortFile();
const FILES = [save('high.json', file), save('dry.json', { ...file, equipment: { code: '20DV', teu: 1 } })];
const COUNTS = { CNSHA: 900, KRPUS: 200, SGSIN: 150, NLRTM: 420, DEHAM: 300 };
const rows = Object.entries(COUNTS).map(([port, boxes]) => `${port},40' HC,${boxes}\n${port},22G1,${boxes + 1}\n`);
const STOCK = save('stock.csv', `Port,Equipment,Boxes\n${rows.join('')}`);

it('plan takes a scenario for each type, and one table for the stock of all', async () => {
  const underWay = save(
    'sea.csv',
    'From,To,Equipment,Boxes,Service,ETD,ETA\nNLRTM,CNSHA,40HC,7,,2025-12-01,2026-01-14\n',
  );
  const locked = save(
    'locked.csv',
    'From,To,Equipment,Quantity,Service,Departure\nDEHAM,CNSHA,20GP,12,AE1,2026-01-06\nDEHAM,CNSHA,40HC,3,AE1,2026-01-13\n',
  );
  const flags = ['--stock', STOCK, '--minimum-lot', '15', '--substitute', '40HC:20DV:40:CNSHA'];
  const plan = await tareJson('plan', ...FILES, ...flags, '--under-way', underWay, '--locked', locked);
  const atShanghai = plan.ports.filter(({ code }) => code === 'CNSHA');
  expect(atShanghai).toMatchObject([
    { equipment: '20DV', stock: 901, underWay: 0 },
    { equipment: '40HC', stock: 900, underWay: 7 },
  ]);
  expect(plan.moves.filter(({ quantity }) => quantity < 15)).toMatchObject([
    { equipment: '20DV', quantity: 12, locked: true },
  ]);

  expect(plan.laterMoves.filter(({ locked }) => locked)).toMatchObject([{ quantity: 3, departsOn: '2026-01-13' }]);

  const { stdout } = await tare('plan', ...FILES, ...flags, '--previous', save('last.json', plan));
  expect(stdout).toMatch(/Move +Type +Quantity[\s\S]*Changed since the last plan[\s\S]*Expected cost over 14 periods/);
});

it('plan names the file and the type of a fault', async () => {
  const stock = save('short.json', { '40HC': COUNTS, '20DV': { ...COUNTS, DEHAM: undefined } });
  const { code, stderr } = await tare('plan', ...FILES, '--stock', stock);
  expect(code).toBe(2);
  expect(stderr).toContain('short.json (20DV): DEHAM: is missing');
});

it('plan warns of a type that the stock table lacks, and not of one that it counts as 0', async () => {
  const reefer = save('reefer.json', { ...file, equipment: { code: '40RF', teu: 2 } });
  const counted = Object.entries(COUNTS).map(([port, boxes]) => `${port},0,${boxes}\n`);
  const stock = save('no-reefers.csv', `Port,20DV,40HC\n${counted.join('')}`);
  const { code, stderr } = await tare('plan', ...FILES, reefer, '--stock', stock);
  expect(code).toBe(0);
  expect(stderr).toContain('no-reefers.csv: no row counts 40RF, so that stock is 0 at every port.');
});
