import { expect, test } from 'vitest';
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
