import { describe, expect, it } from 'vitest';
import { fileSaver, inRepository, tare, tareJson } from './tare.js';

const save = fileSaver();
const files = [
  inRepository('examples/three-ports.json'),
  '--thresholds',
  save('thresholds.json', { A: 320.4, B: 230, C: 190.6 }),
];
const stock = ['--stock', save('stock.csv', 'Port;On hand\na;200\nB;270\nC;271\n')];
const movesOf = async (...flags) =>
  (await tareJson('plan', ...files, ...stock, '--date', '2026-03-02', ...flags)).moves.map(
    ({ from, to, quantity }) => `${from}${to} ${quantity}`,
  );

describe('tare plan', () => {
  it('prints whole moves and their cost as JSON', async () => {
    expect(await tareJson('plan', ...files, ...stock, '--date', '2026-03-02')).toMatchObject({
      cost: 960,
      moves: [
        { from: 'C', to: 'A', quantity: 80, arrivesOn: '2026-03-02' },
        { from: 'B', to: 'A', quantity: 40 },
      ],
    });
  });

  it('prints tables for people, and warns on standard error of a count far from the fleet', async () => {
    const { code, stdout, stderr } = await tare(
      'plan',
      ...files,
      '--stock',
      save('short.json', { A: -20, B: 260, C: 100 }),
    );
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^Warning: .*fewer than the fleet of 741/)]);
    expect(stdout).toMatch(/B → A +30 +180[\s\S]*Deficit left open[\s\S]*Likely to run short/);
  });

  it('counts boxes under way, from JSON or from a table of dates or periods', async () => {
    const forms = [
      save('under-way.json', [{ to: 'A', quantity: 70, periods: 2 }]),
      save('status.csv', 'to,quantity,periods,status\nA,70,2,under way\nA,30,2,Cancelled\n'),
      save('periods.csv', 'to,quantity,periods\nA,70,2\n'),
      save('dates.csv', 'POL,POD,FFE,ETA\nC,A,35,2026-03-10\nC,A,500,2026-02-20\n'),
    ];
    for (const file of forms) expect(await movesOf('--under-way', file)).toEqual(['BA 40', 'CA 10']);
  });

  it('solves around locked moves', async () => {
    expect(await movesOf('--locked', save('locked.csv', 'from,to,quantity\nC,A,100\nB,A,0\n'))).toEqual([
      'CA 100',
      'BC 20',
    ]);
  });

  it.each([
    [['--stock', save('missing.json', { A: 1, B: 2 })], /missing\.json: C: is missing/],
    [
      [...stock, '--under-way', save('unknown.json', [{ to: 'X', quantity: 1, periods: 1 }])],
      /unknown\.json: \[0\]\.to: unknown port "X"/,
    ],
    [[...stock, '--under-way', save('undated.csv', 'to,quantity\nA,5\n')], /undated\.csv.*arrival column/],
    [
      [...stock, '--locked', save('greedy.json', [{ from: 'A', to: 'B', quantity: 201 }])],
      /greedy\.json.*has 200 on hand/,
    ],
    [[...stock, '--date', '2026-02-30'], /date like/],
  ])('exits with 2 and names the file, place and cause (%#)', async (flags, message) => {
    expect(await tare('plan', ...files, ...flags)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
