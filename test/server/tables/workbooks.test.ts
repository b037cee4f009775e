// Synthetic workbooks: some from another library, and some put together by hand as other programs write them.
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import yazl from 'yazl';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { customFormat } from '../../../server/tables/formats/number-formats.js';
import { workbook } from '../../support/workbooks.js';
import { demandIn, USUAL } from './read.js';

const date = (iso: string, format = 'dd/mm/yyyy') => ({ value: new Date(iso), type: Date, format });
const HEADER = ['ETD', 'POL', 'POD', 'TEU'];
const ROWS = [
  [date('2026-03-02'), 'CNSHA', 'NLRTM', 1250],
  [date('2026-03-16T23:59:00Z', 'mmm d, yy h:mm'), 'NLRTM', 'CNSHA', 13.75],
];

function zipped(parts: Record<string, string>) {
  const zip = new yazl.ZipFile();
  for (const [path, xml] of Object.entries(parts)) zip.addBuffer(Buffer.from(xml), path);
  zip.end();
  return buffer(zip.outputStream);
}

const inline = (...texts: string[]) => texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('');

function byHand(rows: string[], { properties = '', shared = '', format = 'General', after = '' } = {}) {
  return zipped({
    'xl/workbook.xml': `<x:workbook xmlns:x="x" xmlns:r="r">${properties}<x:sheets><x:sheet name="Data" r:id="1"/></x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="1" Type="x/worksheet" Target="/xl/data.xml"/></Relationships>',
    'xl/styles.xml': `<styleSheet><numFmt numFmtId="164" formatCode='${format}'/><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${shared}</sst>`,
    'xl/data.xml': `<worksheet><sheetData>${[inline(...HEADER), ...rows].map((cells) => `<row>${cells}</row>`).join('')}</sheetData>${after}</worksheet>`,
  });
}

const BOOKING = inline('2026-03-02', 'CNSHA', 'NLRTM');

describe('a workbook is read', () => {
  test('with its dates and numbers as they are stored, whatever their format', async () => {
    expect(await demandIn(await workbook({ Sheet1: [HEADER, ...ROWS] }))).toEqual({ rows: USUAL, warnings: [] });
  });

  test('past a cover sheet, a title, an empty column and a total', async () => {
    const table = [['Liftings'], [], HEADER, ...ROWS, ['Total', null, null, 1263.75]].map((row) => [null, ...row]);
    expect((await demandIn(await workbook({ Cover: [['Monthly report']], Data: table }))).rows).toEqual(USUAL);
  });

  test('with a cell merged down several rows, and a header merged down two', async () => {
    const merged = (value: unknown) => ({ ...(typeof value === 'object' ? value : { value }), rowSpan: 2 });
    const data = [
      [merged('ETD'), merged('POL'), merged('POD'), 'Volume'],
      [null, null, null, 'FFE'],
      [merged(date('2026-03-02')), merged('CNSHA'), 'NLRTM', 1],
      [null, null, 'DEHAM', 2],
    ];
    expect((await demandIn(await workbook({ data }))).rows).toEqual([
      '2026-03-02 CNSHA NLRTM 2',
      '2026-03-02 CNSHA DEHAM 4',
    ]);
  });

  test('with dates across the top', async () => {
    const data = [
      ['POL', 'POD', date('2026-03-02'), date('2026-03-16')],
      ['CNSHA', 'NLRTM', 1250],
      ['NLRTM', 'CNSHA', null, 13.75],
    ];
    expect((await demandIn(await workbook({ data }))).rows).toEqual(USUAL);
  });

  test('with serial numbers, weeks and size-types that are plain numbers, and numbers that are text', async () => {
    const data = [
      ['Week', 'POL', 'POD', 'ISO', 'Qty'],
      [2026.1, 'CNSHA', 'NLRTM', 4510, ' 625 '],
      [46_097, 'NLRTM', 'CNSHA', 20, '13,75'],
    ];
    expect((await demandIn(await workbook({ data }))).rows).toEqual(USUAL);
  });

  test('with the 1904 calendar, rich text, a pronunciation guide and a formula’s result', async () => {
    const shared = '<si><r><t>CN</t></r><r><t>SHA</t></r><rPh><t>x</t></rPh></si>';
    const row = `<c s="1"><v>44621</v></c><c t="s"><v>0</v></c>${inline('NLRTM')}<c><f>625*2</f><v>1250</v></c>`;
    expect((await demandIn(await byHand([row], { properties: '<x:workbookPr date1904="1"/>', shared }))).rows).toEqual([
      USUAL[0],
    ]);
  });
});

describe('what a workbook says beside its values', () => {
  const formula = (result: number) => `${BOOKING}<c><f>E2*2</f><v>${result}</v></c>`;

  test('a formula’s 0 is believed only of a workbook that was calculated', async () => {
    const [calculated, pending] = ['<x:calcPr calcId="191029"/>', '<x:calcPr fullCalcOnLoad="1"/>'];
    expect(await demandIn(await byHand([formula(0)], { properties: calculated }))).toMatchObject({ warnings: [] });
    for (const properties of [pending, ''])
      await expect(demandIn(await byHand([formula(0)], { properties }))).rejects.toThrow(
        /formula was never calculated/,
      );
    expect((await demandIn(await byHand([formula(0), formula(4)], { properties: pending }))).warnings).toEqual([
      expect.stringMatching(/Row 2: a formula gives 0/),
    ]);
  });

  test('a number format that names FFE doubles the figure', async () => {
    const file = await byHand([`${BOOKING}<c s="2"><v>1.125</v></c>`], { format: '#,##0.000 "FFE"' });
    expect((await demandIn(file)).rows).toEqual(['2026-03-02 CNSHA NLRTM 2.25']);
  });

  test.each([
    ['[$€-407] #,##0.00', '€'],
    ['#,##0.00\\ [$DKK];-#,##0.00', 'DKK'],
    ['_-"R$"* #,##0.00_-', 'R$'],
    ['[$-409]#,##0.00', ''],
    ['"W"00', ''],
    ['[h]:mm', 'days'],
    ['d "d" hh:mm', 'days'],
    ['0.0 "hours"', 'hours'],
  ])('the format %s gives the unit %j', (code, unit) => {
    expect(customFormat(code)).toEqual({ isDate: false, unit });
  });

  test('merged cells hold in a sheet of over 16 MB', async () => {
    const rows = [`${BOOKING}<c><v>1</v></c>`, `<c/><c/>${inline('DEHAM')}<c><v>2</v></c>`];
    const padding = `<x>${' '.repeat(500_000)}</x>`.repeat(34);
    const after = `${padding}<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="B2:B3"/></mergeCells>`;
    expect((await demandIn(await byHand(rows, { after }))).rows[1]).toBe('2026-03-02 CNSHA DEHAM 2');
  });
});

describe('a workbook is asked about', () => {
  test('where several sheets hold such a table', async () => {
    const file = await workbook({ March: [HEADER, ROWS[0]], April: [HEADER, ROWS[1]] });
    await expect(demandIn(file)).rejects.toThrow(/Several sheets/);
    expect((await demandIn(file, { sheet: 'april' })).rows).toEqual([USUAL[1]]);
    await expect(demandIn(file, { sheet: 'May' })).rejects.toThrow(/no sheet "May".*"March", "April"/);
  });

  test('where its program converted only the dates that fit month first', async () => {
    const file = await workbook({
      data: [HEADER, [date('2026-02-03'), 'CNSHA', 'NLRTM', 1250], ['16/03/2026', 'NLRTM', 'CNSHA', 13.75]],
    });
    await expect(demandIn(file)).rejects.toThrow(/row 2 really 3 February 2026/);
    expect((await demandIn(file, { convertedDates: 'swap' })).rows).toEqual(USUAL);
  });
});

describe('a workbook is refused', () => {
  test.each([
    ['an error', '<c t="e"><v>#DIV/0!</v></c>', /row 2, column D.*#DIV\/0!/],
    ['a formula that was never calculated', '<c><f>1+1</f></c>', /row 2, column D.*formula was never calculated/],
    ['a quantity that became a date', '<c s="1"><v>46097</v></c>', /is a date, not a number/],
    ['a yes for a quantity', '<c t="b"><v>1</v></c>', /"TRUE" is not a number/],
    ['broken XML', '<c><v>1</c>', /damaged/],
    ['an entity', '<c><v>&secret;</v></c>', /damaged/],
    ['a cell far to the right', '<c r="XFD2"><v>1</v></c>', /more than 2000 columns/],
  ])('with %s', async (_, cell, message) => {
    await expect(demandIn(await byHand([BOOKING + cell]))).rejects.toThrow(message);
  });

  test('when it is cut short, or is another kind of archive', async () => {
    await expect(demandIn((await workbook({ data: [HEADER, ...ROWS] })).subarray(0, 900))).rejects.toThrow(
      /damaged or cut short/,
    );
    await expect(demandIn(await zipped({ 'demand.csv': 'date' }))).rejects.toThrow(/not an XLSX workbook/);
  });

  test.each([
    [
      'before unzipping, when it declares more than the limit',
      2 ** 31,
      /unzips to 2,049 MB, and the limit is 1,024 MB/,
    ],
    ['when it unzips to more than it declares', 10, /damaged/],
  ])('%s', async (_, declared, message) => {
    const file = await byHand([`${BOOKING}<c><v>1</v></c>`]);
    file.writeUInt32LE(declared, file.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
    await expect(demandIn(file)).rejects.toThrow(message);
  });
});

test.each([
  ['a text file', 'date', 501, /501 MB, and the limit for a text file is 500 MB/],
  ['a workbook', 'PK\x03\x04', 101, /101 MB, and the limit for a workbook is 100 MB/],
])('%s above its limit is refused from its first bytes', async (_, start, megabytes, message) => {
  async function* chunks() {
    yield Buffer.from(start.padEnd(4096));
    throw new Error('The rest must not be read.');
  }
  await expect(checkDemand({ name: 'large', size: megabytes * 2 ** 20, chunks })).rejects.toThrow(message);
});
