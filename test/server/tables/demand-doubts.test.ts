// Synthetic files that are broken or doubtful. None may give a wrong number in silence.
import { describe, expect, test } from 'vitest';
import { BODY, CLEAN, demandIn } from './read.js';

describe('what cannot be read for sure is refused', () => {
  const row = (cells: string) => `${CLEAN} / ${cells}`;

  test.each([
    ['an unquoted thousands comma', row('2026-03-23,CNSHA,NLRTM,1,250'), /row 4.*quotation marks/],
    [
      'an unquoted thousands comma before a remark',
      'date,from,to,teu,remark / 2026-03-02,CNSHA,NLRTM,5,x / 2026-03-23,CNSHA,NLRTM,1,250,',
      /row 3.*quotation marks/,
    ],
    [
      'an unquoted thousands comma that falls into an empty remark',
      'date,from,to,teu,remark / 2026-03-02,CNSHA,NLRTM,5 / 2026-03-09,CNSHA,NLRTM,7 / 2026-03-23,CNSHA,NLRTM,1,250',
      /row 4.*quotation marks/,
    ],
    [
      'a cell left out, which shifts the rest',
      'date,from,to,customer,teu,weight / 2026-03-02,CNSHA,NLRTM,A,5,900 / 2026-03-09,CNSHA,NLRTM,B,7,800 / 2026-03-16,CNSHA,NLRTM,6,700',
      /row 4/,
    ],
    ['a row cut short', row('2026-03-23,CNSHA'), /row 4.*destination is missing/],
    ['a row with only a date', row('2026-03-23'), /row 4.*origin is missing/],
    ['a row with only a code', row(',CNSHA,,'), /row 4.*date is missing/],
    ['a number on its own that is no total', row(',,,77'), /row 4/],
    ['a missing quantity', row('2026-03-23,CNSHA,NLRTM,'), /row 4.*missing/],
    ['a negative quantity', row('2026-03-23,CNSHA,NLRTM,(5)'), /row 4.*negative/],
    ['a percentage', row('2026-03-23,CNSHA,NLRTM,5%'), /not a number/],
    ['a range', row('2026-03-23,CNSHA,NLRTM,10-12'), /not a number/],
    ['a letter for a digit', row('2026-03-23,CNSHA,NLRTM,1O'), /not a number/],
    ['a footnote mark on a number', row('2026-03-23,CNSHA,NLRTM,12²'), /not a number/],
    ['a number that Excel took for a date', row('2026-03-23,CNSHA,NLRTM,13. Jul'), /not a number/],
    ['infinity', row('2026-03-23,CNSHA,NLRTM,1e999'), /not a number/],
    ['another unit in the cell', row('2026-03-23,CNSHA,NLRTM,5 kg'), /not a number/],
    ['a date that does not exist', row('2026-02-29,CNSHA,NLRTM,5'), /row 4.*not a date/],
    ['a week that does not exist', row('2025-W53,CNSHA,NLRTM,5'), /row 4.*not a date/],
    ['a date with no year', row('23-Mar,CNSHA,NLRTM,5'), /row 4.*not a date/],
    ['a column too narrow for its date', row('########,CNSHA,NLRTM,5'), /row 4.*not a date/],
    ['a failed lookup for a port', row('2026-03-23,#N/A,NLRTM,5'), /row 4.*#N\/A/],
    ['a quantity where the port should be', row('2026-03-23,CNSHA,12.5,5'), /row 4.*12.5/],
    ['a row with another separator', row('2026-03-23;CNSHA;NLRTM;5'), /row 4/],
    ['an open quote', row('2026-03-23,"CNSHA,NLRTM,5 / 2026-03-30,CNSHA,NLRTM,5'), /row 4.*quotation mark/],
    ['a second table in another unit', `${CLEAN} /  / date,from,to,ffe / 2026-03-23,CNSHA,NLRTM,5`, /row 5/],
    ['a second table with its columns swapped', `${CLEAN} /  / date,to,from,teu / 2026-03-23,CNSHA,NLRTM,5`, /row 5/],
    [
      'day and month in both orders',
      'date,from,to,teu / 16/03/2026,CNSHA,NLRTM,1 / 03/17/2026,CNSHA,NLRTM,1',
      /row 3.*day\/month/,
    ],
    ['dashed dates that fit both orders', 'date,from,to,teu / 02-03-2026,CNSHA,NLRTM,1', /day and month/],
    [
      'two-digit years that may come first',
      'date,from,to,teu / 26/03/02,CNSHA,NLRTM,1 / 26/03/16,CNSHA,NLRTM,1',
      /year\/|2026/,
    ],
    ['a mark that may be decimal or thousands', 'date;from;to;teu / 2026-03-02;CNSHA;NLRTM;1.250', /1.25 or 1250/],
    ['such a mark in a tab-separated file', 'from\tto\tteu / A\tB\t980 / B\tA\t4.961', /4.961 or 4961/],
    [
      'such a mark among both kinds of decimal',
      'date;from;to;teu / 2026-03-02;CNSHA;NLRTM;1.250 / 2026-03-03;CNSHA;NLRTM;1,5 / 2026-03-04;CNSHA;NLRTM;2.5',
      /1.25 or 1250/,
    ],
    ['weeks with no year', 'week,from,to,teu / 10,CNSHA,NLRTM,5', /row 2.*year/],
    ['containers of no stated size', 'date,from,to,containers / 2026-03-02,CNSHA,NLRTM,5', /size or equipment type/],
    [
      'an unknown size-type',
      'date,from,to,equipment,containers / 2026-03-02,CNSHA,NLRTM,40HC,5 / 2026-03-02,CNSHA,NLRTM,LCL,5',
      /row 3.*LCL/,
    ],
    [
      'a size-type that Excel took for a number',
      'date,from,to,equipment,containers / 2026-03-02,CNSHA,NLRTM,2.20E+02,5',
      /row 2/,
    ],
    ['TEU and FFE that disagree', 'date,from,to,TEU,FEU / 2026-03-02,CNSHA,NLRTM,3,4', /TEU.*FEU/],
    ['thousands of TEU', "date,from,to,TEU ('000) / 2026-03-02,CNSHA,NLRTM,3", /no quantity column/],
    ['tonnes', 'date,from,to,Volume (t) / 2026-03-02,CNSHA,NLRTM,3', /no quantity column/],
    ['two columns of TEU', 'date,from,to,Import TEU,Export TEU / 2026-03-02,CNSHA,NLRTM,3,4', /could both be/],
    [
      'a volume beside a type',
      'date,from,to,type,volume / 2026-03-02,CNSHA,NLRTM,40HC,6',
      /boxes of each type, TEU or FFE/,
    ],
    ['week numbers across the top', 'from,to,9,10,11 / CNSHA,NLRTM,1,2,3', /no quantity column/],
    ['a title with an open quote', `"Liftings / ${CLEAN}`, /row 1.*quotation mark/],
    ['a type of no sure length', 'date,from,to,Type,Qty / 2026-03-02,CNSHA,NLRTM,45XY,5', /row 2.*45XY/],
    ['weeks with no year across the top', 'POL,POD,W10,W11,Total TEU / CNSHA,NLRTM,1,2,3', /W10.*no year/],
    ['a two-digit year that would lie long ago', 'date,from,to,teu / 26-03-02,CNSHA,NLRTM,1', /2002 or 2 March 2026/],
    ['a depot whose name starts like a total', row('2026-03-23,CNSHA,Total Wharf,5'), /row 4.*Total Wharf/],
    ['TEU times a thousand', 'date,from,to,TEU (x1000) / 2026-03-02,CNSHA,NLRTM,3', /no quantity column/],
    ['only a header', 'date,from,to,teu', /no rows/],
    ['an empty file', '', /empty/],
    ['a web page named like a workbook', '<html><table><tr><td>date', /web page/],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), /\.xls/],
    ['a picture', Buffer.from('89504e470d0a1a0a0000000d4948445200000001', 'hex'), /not a text file/],
  ])('%s', async (_, file, message) => {
    await expect(demandIn(file)).rejects.toThrow(message);
  });

  test('empty cells repeat the row above only when the user says so', async () => {
    const pivot = 'date,from,to,teu / 2026-03-02,CNSHA,NLRTM,1 / ,,DEHAM,2 / ,SGSIN,DEHAM,3 / 2026-03-02 Total,,,6';
    await expect(demandIn(pivot)).rejects.toThrow(/repeat the cell above.*row 3/s);
    expect((await demandIn(pivot, { emptyCells: 'repeat' })).rows).toEqual([
      '2026-03-02 CNSHA NLRTM 1',
      '2026-03-02 CNSHA DEHAM 2',
      '2026-03-02 SGSIN DEHAM 3',
    ]);
  });
});

describe('what is assumed earns a warning', () => {
  const wholes = Array.from({ length: 8 }, (_, index) => `A${index}\tB\t${index * 90}`).join('\n');

  test.each([
    [
      'a thousand that a spreadsheet turned into a fraction',
      `Origin\tDestination\tFFEPerWeek / ${wholes} / C\tD\t1.86`,
      /1\.86 in row 10.*1860/,
    ],
    ['a total that does not add up', `${CLEAN} / Total,,,2000`, /Row 4.*do not add up/],
    ['a quantity with no unit', `date,from,to,quantity / ${BODY}`, /read as TEU/],
    ['a title that speaks of thousands', `All figures in thousands / ${CLEAN}`, /thousands/],
    ['a row from a port to itself', `${CLEAN} / 2026-03-23,CNSHA,CNSHA,5`, /Row 4.*same port/],
    ['a date far from all others', `${CLEAN} / 2062-03-23,CNSHA,NLRTM,5`, /2062-03-23/],
    ['dotted dates that fit both orders', 'date,from,to,teu / 02.03.2026,CNSHA,NLRTM,1', /day first/],
    [
      'a column across that is no date',
      'POL,POD,2026-W10,2026-W54,2026-W11,Total TEU / CNSHA,NLRTM,1,2,3,6',
      /2026-W54.*left out/,
    ],
    ['a placeholder for a port', `${CLEAN} / 2026-03-23,CNSHA,TBA,5`, /TBA/],
  ])('%s', async (_, file, warning) => {
    expect((await demandIn(file)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test.each([
    ['a clean file', CLEAN],
    [
      'three decimals in a comma-separated file',
      'date,from,to,teu / 2026-03-02,CNSHA,NLRTM,44.461 / 2026-03-09,CNSHA,NLRTM,38.002',
    ],
  ])('%s earns none', async (_, file) => {
    expect((await demandIn(file)).warnings).toEqual([]);
  });

  test.each([
    [';', '1.250', 1250],
    [';', '1.234', 1234],
    [';', '1,250', 1250],
    ['\t', '1,234', 1234],
    ['\t', '1.250', 1250],
    [',', '"1,234"', 1234],
    [',', '1.250', 1.25],
  ])('beside a plain 980 and the separator %j, %s is read as %s', async (separator, written, teu) => {
    const file = ['from to teu', 'A B 980', `B A ${written}`].join('\n').replaceAll(' ', separator);
    expect(await demandIn(file)).toEqual({
      rows: ['A B 980', `B A ${teu}`],
      warnings: [expect.stringContaining(`read as ${teu}.`)],
    });
  });

  test('a late row settles how the early ones are written', async () => {
    const early = '02/03/2026;CNSHA;NLRTM;1.250\n'.repeat(5_000);
    const { rows } = await demandIn(`date;from;to;teu\n${early}03/16/2026;CNSHA;NLRTM;0,5`);
    expect([rows[0], rows.at(-1)]).toEqual(['2026-02-03 CNSHA NLRTM 1250', '2026-03-16 CNSHA NLRTM 0.5']);
  });
});
