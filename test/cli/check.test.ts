import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { inRepository, tare, tareJson } from './tare.js';

const sample = (name: string) => inRepository(`test/fixtures/imports/${name}`);

test('it prints the rows and the warnings as JSON', async () => {
  expect(await tareJson('check', 'demand', sample('total-row.csv'))).toMatchObject({
    rows: [
      { date: '2026-03-02', from: 'CNSHA', to: 'NLRTM', teu: 1250 },
      { date: '2026-03-16', from: 'NLRTM', to: 'CNSHA', teu: 13.75 },
    ],
    warnings: ['Row 4: left out as a total.'],
  });
});

test('it prints a table for people, with warnings on standard error', async () => {
  const { code, stdout, stderr } = await tare('check', 'demand', sample('german-excel.csv'));
  expect([code, stdout, stderr]).toEqual([
    0,
    expect.stringContaining('2 rows, 2 ports, 1,263.75 TEU'),
    expect.stringContaining('windows-1252'),
  ]);
});

test('a question names the flag that answers it', async () => {
  const { code, stderr } = await tare('check', 'demand', sample('day-or-month.csv'), '--json');
  expect([code, stderr]).toEqual([2, expect.stringMatching(/day-or-month\.csv.*--date-order dmy or --date-order mdy/)]);
  expect((await tareJson('check', 'demand', sample('day-or-month.csv'), '--date-order', 'mdy')).rows[0].date).toBe(
    '2026-02-03',
  );
});

test.each([
  ['text-in-quantity.csv', /text-in-quantity\.csv, row 3, column D \("teu"\): "#REF!" is not a number\n$/],
  ['nothing.csv', /nothing\.csv: there is no such file\n$/],
])('%s exits with 2, and names the file, the place and the cause', async (name, message) => {
  expect(await tare('check', 'demand', sample(name))).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('it reads a pro forma, a long-term schedule and DCSA’s JSON', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'tare-check-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  async function check(table: string, name: string, text: string) {
    await writeFile(join(folder, name), text);
    return (await tareJson('check', table, join(folder, name))).rows;
  }
  const proForma = 'Service,Port,Arrival day,Departure day,Free slots (FFE)\nNE1,NLRTM,0,1,250\nNE1,DEHAM,3,4,200\n';
  expect(await check('services', 'services.csv', proForma)).toMatchObject([
    { service: 'NE1', port: 'NLRTM', departureDay: 1, slots: 500 },
    { port: 'DEHAM', arrivalDay: 3, slots: 400 },
  ]);
  const across = 'Service: NE1\nVessel,Voyage,NLRTM,DEHAM,PLGDN\nAlba,1E,2027-01-05,OMIT,2027-01-12\n';
  expect(await check('sailings', 'sailings.csv', across)).toMatchObject([
    { service: 'NE1', vessel: 'Alba', port: 'NLRTM', date: '2027-01-05' },
    { port: 'DEHAM', status: 'omitted' },
    { port: 'PLGDN', date: '2027-01-12' },
  ]);
  const timestamps = [
    { eventTypeCode: 'DEPA', eventClassifierCode: 'EST', eventDateTime: '2027-01-05T23:30:00+01:00' },
  ];
  const transportCalls = [{ carrierExportVoyageNumber: '1E', location: { UNLocationCode: 'NLRTM' }, timestamps }];
  const document = [{ carrierServiceCode: 'NE1', vesselSchedules: [{ vesselName: 'Alba', transportCalls }] }];
  expect(await check('sailings', 'schedules.json', JSON.stringify(document))).toMatchObject([
    { service: 'NE1', vessel: 'Alba', voyage: '1E', port: 'NLRTM', date: '2027-01-05' },
  ]);
});
