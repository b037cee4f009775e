import { expect, test } from 'vitest';
import { dayOfIso, isoOfDay } from '../../engine/history/days.js';
import { forecast } from '../../engine/index.js';
import { fileSaver, tare, tareJson } from './tare.js';

const save = fileSaver();
const mondays = Array.from({ length: 30 }, (_, week) => isoOfDay(dayOfIso('2025-08-04') + 7 * week));
const rows = mondays.flatMap((date) => [`${date},CNSHA,NLRTM,40HC,30`, `${date},CNSHA,NLRTM,20DV,10`]);
const historyWith = (name, ...more) => save(name, ['Date,From,To,Size/Type,Boxes', ...rows, ...more].join('\n'));
const history = historyWith('history.csv', '2026-03-10,CNSHA,NLRTM,40HC,400');

test('flows are in TEU and types in boxes, with a forward booking on top', async () => {
  const result = await tareJson('forecast', history, '--periods', 3, '--date', '2026-03-02');
  expect(result.periods).toEqual(['2026-03-02', '2026-03-09', '2026-03-16']);
  expect(result.flows).toMatchObject([
    { from: 'CNSHA', to: 'NLRTM', mean: [70, 870, 70], low: [70, 870, 70], booked: [0, 800, 0] },
  ]);
  expect(result.byEquipment.map(({ equipment, mean }) => [equipment, ...mean])).toEqual([
    ['20DV', 10, 10, 10],
    ['40HC', 30, 430, 30],
  ]);
});

test('a date inside the history sees nothing after it', async () => {
  const file = historyWith('later.csv', '2026-01-06,CNSHA,NLRTM,40HC,400');
  const { flows, warnings } = await tareJson('forecast', file, '--periods', 2, '--date', '2026-01-05');
  expect(flows[0]).toMatchObject({ mean: [70, 70], booked: [0, 0] });
  expect(warnings.join()).toContain('later rows are left out');
});

test('people get a table of ports, here with an override and periods of two weeks', async () => {
  const overrides = save('overrides.json', [
    { from: 'CNSHA', firstDate: '2026-03-16', lastDate: '2026-03-29', kind: 'scale', value: 1.5 },
  ]);
  const { stdout } = await tare(
    'forecast',
    history,
    '--periods',
    2,
    '--period-days',
    14,
    '--date',
    '2026-03-02',
    '--overrides',
    overrides,
  );
  expect(stdout).toMatch(/Port +2026-03-02 +2026-03-16\nCNSHA +940 +210\n/);
});

test.each([
  ['--periods: must be at most 157', [history, '--periods', 158]],
  ['means.csv: the table has no dates', [save('means.csv', 'From,To,TEU per week\nCNSHA,NLRTM,5')]],
  [
    'bad.json: [0].kind: must be one of',
    [
      history,
      '--overrides',
      save('bad.json', [{ firstDate: '2026-03-02', lastDate: '2026-03-02', kind: 'up', value: 1 }]),
    ],
  ],
])('bad input is refused: %s', async (message, args) => {
  expect(await tare('forecast', ...args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('the exported function forecasts rows, and names a bad one', async () => {
  const bookings = mondays.map((date) => ({
    date,
    from: 'A',
    to: 'B',
    quantity: 5,
    equipment: { code: '40HC', teu: 2 },
  }));
  const options = { date: '2026-03-04', periods: 2 };
  expect((await forecast(bookings, options)).ports).toMatchObject([
    { code: 'A', mean: [10, 10], method: { test: { mean: 10 } } },
  ]);
  await expect(forecast([{ ...bookings[0], date: '2026-02-30' }], options)).rejects.toThrow(
    'history[0].date: must be a date',
  );
});

test('weeks that are dated by their Sunday stay whole', async () => {
  const sundays = Array.from({ length: 104 }, (_, week) => dayOfIso('2024-06-02') + 7 * week);
  const totals = sundays.map((day, week) => ({
    date: isoOfDay(day),
    from: 'NLRTM',
    to: 'B',
    quantity: week % 52 === 2 ? 40 : 100,
  }));
  const { flows } = await forecast(totals, { date: '2026-05-31', periods: 4 });
  expect(flows[0].mean.map(Math.round)).toEqual([100, 100, 40, 100]);
});
