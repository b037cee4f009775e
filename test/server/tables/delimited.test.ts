import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../engine/input-error.js';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { RowSplitter } from '../../../server/tables/formats/delimited.js';
import { demandIn, encoded, USUAL } from './read.js';

test('rows are split as an independent parser splits them, wherever the pieces are cut', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', 'é', ',', ';', '"', '\n', '\r\n', '1'), maxLength: 5 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 2 }), { maxLength: 6 });
  const property = fc.property(
    table,
    fc.constantFrom(',', ';'),
    fc.constantFrom('\n', '\r\n'),
    fc.integer({ min: 1, max: 9 }),
    (rows, delimiter, lineEnd, size) => {
      const text = stringify(rows, { delimiter, record_delimiter: lineEnd, quoted_match: /[\r\n]/ });
      const splitter = new RowSplitter(delimiter);
      const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? [];
      const split = [...pieces.flatMap((piece) => splitter.push(piece)), ...splitter.push('', true)];
      expect(split.map(({ cells }) => cells)).toEqual(parse(text, { delimiter, record_delimiter: lineEnd }));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a byte that is not UTF-8, late in a file, changes the encoding of all of it', async () => {
  const early = '2026-03-02,CNSHA,NLRTM,1250,x\n'.repeat(20_000);
  const { rows, warnings } = await demandIn(
    Buffer.from(`date,from,to,teu,who\n${early}2026-03-16,NLRTM,CNSHA,13.75,Müller`, 'latin1'),
  );
  expect([rows.length, rows[0], rows.at(-1), warnings]).toEqual([
    20_001,
    ...USUAL,
    [expect.stringContaining('windows-1252')],
  ]);
});

test.each([
  ['windows-1251', 'Новый порт'],
  ['gb18030', '上海洋山'],
  ['shift_jis', '東京ターミナル'],
  ['euc-kr', '부산신항'],
  ['windows-1252', 'São Tomé'],
])('one name in %s is enough to tell the encoding', async (encoding, name) => {
  expect((await demandIn(encoded(`from,to,teu / ${name},NLRTM,1`, encoding))).rows).toEqual([
    `${name.toUpperCase()} NLRTM 1`,
  ]);
});

test('a stray byte does not garble the rest of a UTF-8 file', async () => {
  const file = Buffer.concat([Buffer.from('from,to,teu,note\nSão Tomé,Malmö,1,'), Buffer.from([0x92])]);
  expect((await demandIn(file)).rows).toEqual(['SÃO TOMÉ MALMÖ 1']);
});

test('a damaged file is read or refused, and never crashes the reader', async () => {
  const sound = Buffer.from(
    'Report\n"ETD";POL;POD;Type;Qty\n02.03.2026;CNSHA;NLRTM;40HC;1.250,0\n16/03/26;"NL RTM";CNSHA;22G1;3\nTotal;;;;1253\n',
  );
  const damage = fc.array(
    fc.tuple(fc.nat(sound.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('";,\n\t\0')))),
    { maxLength: 12 },
  );
  const property = fc.asyncProperty(damage, fc.nat(sound.length), async (changes, cut) => {
    const file = Buffer.from(sound);
    for (const [at, byte] of changes) file[at] = byte;
    await demandIn(file.subarray(0, Math.max(cut, changes.length * 10))).catch((error) =>
      expect(error).toBeInstanceOf(InputError),
    );
  });
  await fc.assert(property, { seed: 2, numRuns: Number(process.env.TARE_PROPERTY_RUNS ?? 150) });
});

test('a row without end is refused before the file has been read', async () => {
  async function* chunks() {
    yield Buffer.from('date,from,to,teu\n2026-03-02,CNSHA,NLRTM,1\n');
    for (let piece = 0; piece < 40; piece++) yield Buffer.alloc(65_536, 'x');
    throw new Error('The rest must not be read.');
  }
  await expect(checkDemand({ name: 'endless', size: 1e7, chunks })).rejects.toThrow(/row 3.*longer than 1,000,000/);
});

test('a large file with too many lines is refused before its rows are read', async () => {
  async function* chunks() {
    yield Buffer.from('date,from,to,teu\n');
    for (let piece = 0; piece < 51; piece++) yield Buffer.from('x,A,B,1\n'.repeat(100_000));
  }
  await expect(checkDemand({ name: 'long', size: 1e8, chunks })).rejects.toThrow(
    /^long: the table has more than 5,000,000 rows/,
  );
});

test('very long cells are refused without a long search through them', async () => {
  const cells = ['a'.repeat(400_000), `a${' '.repeat(400_000)}b`, '1'.repeat(400_000), '-'.repeat(400_000)];
  await expect(
    demandIn(
      [
        'date,port pair,teu',
        '2026-03-02,A-B,1',
        ...cells.flatMap((cell) => [`${cell}!`, `2026-03-02,${cell},${cell}`]),
      ].join('\n'),
    ),
  ).rejects.toThrow(/row 3/);
});

test('problems beyond the listed ones are counted', async () => {
  await expect(demandIn(`date,from,to,teu\n${'2026-03-02,CNSHA,NLRTM,x\n'.repeat(2_000)}`)).rejects.toThrow(
    /and 1,951 more problems/,
  );
});
