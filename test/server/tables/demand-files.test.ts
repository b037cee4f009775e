// Synthetic files, written the way planners, spreadsheets and booking systems save them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { BODY, CLEAN, demandIn, encoded, sourceOf, USUAL } from './read.js';

const fixture = (name: string) => readFileSync(new URL(`../../fixtures/imports/${name}`, import.meta.url));

type Expected = { rows?: object[]; refusalMentions?: string[] };

test.each(Object.entries<Expected>(JSON.parse(fixture('expected.json').toString())))(
  'the sample %s gives its expected result',
  async (name, { rows, refusalMentions = [] }) => {
    const reading = checkDemand(sourceOf(fixture(name)));
    if (rows) expect((await reading).rows).toEqual(rows);
    for (const word of refusalMentions) await expect(reading).rejects.toThrow(word);
  },
);

describe('the same two rows are read from', () => {
  test.each([
    'ETD,POL,POD,TEUs',
    'Sailing Date,Port of Loading,Port of Discharge,Volume (TEU)',
    'sailing_date,origin_port,destination_port,total_teu',
    'EtdDate,PolCode,PodCode,TeuQty',
    'DEP_DT,ORIG_LOC_CD,DEST_LOC_CD,TEU_QTY',
    'ETD (local),Load Port,Disch. Port,No. of TEUs',
    'Week commencing,From Port,To Port,TEU/wk',
    'W/C,Origin UN/LOCODE,Destination UN/LOCODE,Laden TEU',
    'Gate out,P.O.L.,P.O.D.,T.E.U.',
    'Vessel departure,1st load port,Final discharge port,Booked TEU',
    'Ship date,Ship from,Ship to,20-ft Equivalent Units',
    'Date,From Depot,To Depot,TEU',
    'Date,Port départ,Port arrivée,Nb EVP',
    'When,Origin,Dest,Sum of TEU',
    'Abfahrt,Ladehafen,Löschhafen,Menge (TEU)',
    'Date de départ,Port de chargement,Port de déchargement,EVP',
    'Fecha,Puerto de origen,Puerto de destino,TEUs',
    'Data,Porto de embarque,Porto de descarga,TEU',
    'Data partenza,Porto di imbarco,Porto di sbarco,TEU',
    'Vertrekdatum,Laadhaven,Loshaven,TEU',
    'Tarih,Yükleme Limanı,Tahliye Limanı,TEU',
    'Data,Port załadunku,Port wyładunku,TEU',
    '开船日期,起运港,目的港,TEU数',
    '"日期\nDate","起运港\nPOL","目的港\nPOD","箱量\nTEU"',
    ' Date * , From: , To: , TEU [-] ',
    '# date,from,to,teu',
    'booking.date,booking.pol,booking.pod,booking.teu',
    'Date,Origin,Destination,Demand',
    'Date,Origin,Destination,Total TEU count',
    'Date,Origin,Destination,Number of TEU shipped',
    'Date,Origin,Destination,Quantity TEU',
    'Date,Origin,Destination,Containers (TEU)',
    'Date,Origin,Destination,Volume / ,,,TEU',
    'Sailing,Port of,Port of,Volume / date,loading,discharge,(TEU)',
    ',Route,,Volume / Date,From,To,TEU',
  ])('the header %j', async (header) => {
    expect((await demandIn(`${header} / ${BODY}`)).rows).toEqual(USUAL);
  });

  test.each([
    ['02.03.2026', '16.03.2026'],
    ['2.3.26', '16.3.26'],
    ['02/03/2026', '16/03/2026'],
    ['3/2/26', '3/16/26'],
    ['3/2/2026 12:00:00 AM', '3/16/2026 11:59:59 PM'],
    ['02-03-2026 00:00', '16-03-2026 23.30'],
    ['2026/3/2', '2026/3/16 0:00'],
    ['2026. 3. 2.', '2026. 03. 16. 오후 3:00:00'],
    ['2026年3月2日', '2026年03月16日 星期一'],
    ['20260302', '202603160830'],
    ['46083', '46097.75'],
    ['2026-03-02T23:30:00-05:00', '2026-03-16 00:30:00.000+08'],
    ['2026-03-02 00:00:00 UTC', '2026-03-16-00.00.00.000000'],
    ['02-MAR-26', '16MAR2026:00:00:00'],
    ['02MAR26', '16-MAR-26 12.00.00.000000 AM'],
    ['"Monday, March 2, 2026"', '"Mar 16th, 2026"'],
    ['Mon 02 Mar 2026', 'Mon Mar 16 00:00:00 CET 2026'],
    ["2 Mar '26", '2026-Mar-16'],
    ['2. März 2026', '16. Mrz 26'],
    ['2 mars 2026', '16-mars-26'],
    ['2 de marzo de 2026', '16-mrt-26'],
    ['2 марта 2026 г.', '16 Mart 2026'],
    ['2026-W10', '2026-W12-1'],
    ['2026W10', 'W12 2026'],
    ['KW 10/2026', '"Week 12, 2026"'],
    ['2026 wk 10', '12. KW 2026'],
    ['2026年第10周', '2026年12周'],
    ['w/c 2 Mar 2026', 'w/c 16/03/2026'],
    ['1772409600', '1773619200000'],
    ['02032026', '16032026'],
    ['2/3/2569', '16/3/2569'],
    ["'2026-03-02", '="2026-03-16"'],
    ['２０２６／０３／０２', '٢٠٢٦-٠٣-١٦'],
  ])('the dates %s and %s', async (first, second) => {
    expect((await demandIn(`date,from,to,teu / ${first},CNSHA,NLRTM,1250 / ${second},NLRTM,CNSHA,13.75`)).rows).toEqual(
      USUAL,
    );
  });

  test.each([
    ['1.250', '13,75'],
    ['1,250', '13.75'],
    ['1 250', '13,75'],
    ['1\u00a0250,00', '13,750'],
    ['1\u202f250', '13,75'],
    ["1'250.00", '13.75'],
    ['1’250', '13.75'],
    ['1.25E+03', '1.375E+01'],
    ['1,25E+03', '13,75'],
    [' +1250. ', '013.75'],
    ['1.250,-', '13,75'],
    ['1250 TEU', '13.75teu'],
    ['١٬٢٥٠', '١٣٫٧٥'],
    ['1250.000', '13.750'],
    ['1,250.000', '13.750'],
  ])('the numbers %s and %s', async (first, second) => {
    expect(
      (await demandIn(`date;from;to;teu / 2026-03-02;CNSHA;NLRTM;${first} / 2026-03-16;NLRTM;CNSHA;${second}`)).rows,
    ).toEqual(USUAL);
  });

  test.each([
    [
      'titles that look like a header',
      `Bookings from origin to destination, in TEU / From,2026-03-01,To,2026-03-31 / / ${CLEAN}`,
    ],
    ['a block of filters', `Report:,Liftings / Origin:,All / Destination:,All / Date:,2026-04-01 /  / ${CLEAN}`],
    ['a declared separator', `sep=| / ${CLEAN.replaceAll(',', '|')}`],
    ['another separator', CLEAN.replaceAll(',', '~')],
    ['a caret as the separator', CLEAN.replaceAll(',', '^')],
    [
      'a Markdown table',
      '| date | from | to | teu | / |---|---|---|--:| / | 2026-03-02 | CNSHA | NLRTM | 1250 | / | 2026-03-16 | NLRTM | CNSHA | 13.75 |',
    ],
    [
      'psql’s output',
      ' date | from | to | teu / ------+----+----+--- / 2026-03-02 | CNSHA | NLRTM | 1250 / 2026-03-16 | NLRTM | CNSHA | 13.75 / (2 rows)',
    ],
    [
      'columns aligned with spaces',
      'date        from   to      teu / 2026-03-02  CNSHA  NLRTM  1250 / 2026-03-16  NLRTM  CNSHA 13.75',
    ],
    [
      'aligned columns with spaces in their cells',
      'Sailing date   Load port   Discharge port    TEU / 2 Mar 2026     CN SHA      NL RTM          1 250 / 16 Mar 2026    NL RTM      CN SHA          13.75',
    ],
    [
      'rows that Excel wrapped whole in quotes',
      '"date,from,to,teu" / "2026-03-02,CNSHA,NLRTM,""1,250""" / "2026-03-16,NLRTM,CNSHA,13.75"',
    ],
    ['commas in one column, padded with semicolons', CLEAN.replaceAll(' / ', ';; / ')],
    [
      'empty columns on both sides',
      ',,date,from,to,teu,, / ,,2026-03-02,CNSHA,NLRTM,1250,, / ,,2026-03-16,NLRTM,CNSHA,13.75,,',
    ],
    [
      'an index column from pandas',
      ',date,from,to,teu / 0,2026-03-02,CNSHA,NLRTM,1250.0 / 1,2026-03-16,NLRTM,CNSHA,13.75',
    ],
    ['no header', BODY],
    [
      'case and spaces in codes',
      'date,from,to,teu / 2026-03-02, cn sha ,Nl\u00a0Rtm,1250 / 2026-03-16,NL-RTM,\u200bCNSHA,13.75',
    ],
    [
      'codes with their names',
      'date,from,to,teu / 2026-03-02,Shanghai (CNSHA),NLRTM - Rotterdam,1250 / 2026-03-16,NLRTM (Rotterdam),Shanghai [CNSHA],13.75',
    ],
    [
      'names and codes side by side',
      'date,POL name,POL,POD name,POD,teu / 2026-03-02,Shanghai,CNSHA,Rotterdam,NLRTM,1250 / 2026-03-16,Rotterdam,NLRTM,Shanghai,CNSHA,13.75',
    ],
    [
      'codes under the lesser header',
      'date,POL,Origin code,POD,Destination code,teu / 2026-03-02,Shanghai,CNSHA,Rotterdam,NLRTM,1250 / 2026-03-16,Rotterdam,NLRTM,Shanghai,CNSHA,13.75',
    ],
    ['a route in one column', 'date,Port pair,teu / 2026-03-02,CNSHA-NLRTM,1250 / 2026-03-16,NLRTM > CNSHA,13.75'],
    ['year and week apart', 'Year,Week,from,to,teu / 2026,10,CNSHA,NLRTM,1250 / 2026,W12,NLRTM,CNSHA,13.75'],
    [
      'year, month and day apart',
      'Year,Month,Day,from,to,teu / 2026,3,2,CNSHA,NLRTM,1250 / 2026,Mar,16,NLRTM,CNSHA,13.75',
    ],
    ['a week as six digits', 'Week,from,to,teu / 202610,CNSHA,NLRTM,1250 / 2026-12,NLRTM,CNSHA,13.75'],
    [
      'a weekday beside the week',
      'Week,Day,from,to,teu / 2026-W10,Mon,CNSHA,NLRTM,1250 / 2026-W12,Mon,NLRTM,CNSHA,13.75',
    ],
    [
      'weeks across the top',
      'POL,POD,2026-W10,2026-W12,Total / CNSHA,NLRTM,1250,,1250 / NLRTM,CNSHA,,13.75,13.75 / Total,,1250,13.75,1263.75',
    ],
    [
      'weeks across the top, beside a sum in TEU',
      'POL,POD,2026-W10,2026-W12,Total TEU / CNSHA,NLRTM,1250,,1250 / NLRTM,CNSHA,,13.75,13.75',
    ],
    [
      'a booking export with many columns',
      'Booking No,Booking Date,Customer,Vessel,POR,POL,POD,FPOD,ETD,ETA,Weight (kg),TEU,Freight per TEU,Remarks / B1,2026-02-01,"Total, S.A.",AURORA,CNSZV,CNSHA,NLRTM,DEDUI,2026-03-02,2026-04-05,9000,1250,900,"two\nlines" / B2,2026-02-02,5" pipes,AURORA,,NLRTM,CNSHA,,2026-03-16,2026-04-20,100,13.75,300,',
    ],
    [
      'a report date beside the sailing date',
      'Report date,ETD,from,to,teu / 2026-04-01,2026-03-02,CNSHA,NLRTM,1250 / 2026-04-01,2026-03-16,NLRTM,CNSHA,13.75',
    ],
    [
      'an order that only another column settles',
      'ETD,ETA,from,to,teu / 02/03/2026,25/03/2026,CNSHA,NLRTM,1250 / 2026-03-16,20/04/2026,NLRTM,CNSHA,13.75',
    ],
    [
      'cancelled and empty bookings',
      'date,from,to,teu,Status,F/E / 2026-03-02,CNSHA,NLRTM,1250,Confirmed,F / 2026-03-03,CNSHA,NLRTM,9,Cancelled,F / 2026-03-03,NLRTM,CNSHA,9,Confirmed,E / 2026-03-16,NLRTM,CNSHA,13.75,Sailed,F',
    ],
    [
      'subtotals and a grand total',
      'date,from,to,teu / 2026-03-02,CNSHA,NLRTM,1250 / ,CNSHA Total,,1250 / 2026-03-16,NLRTM,CNSHA,13.75 / ,NLRTM Total,,13.75 / Grand Total,,,1263.75',
    ],
    [
      'a subtotal whose label is in a column that is not read',
      'who,date,from,to,teu / X,2026-03-02,CNSHA,NLRTM,1250 / Total,2026-03-02,CNSHA,NLRTM,1250 / Total,2026-03-16,NLRTM,CNSHA,13.75',
    ],
    [
      'laden beside empty and total TEU',
      'date,from,to,Laden TEU,Empty TEU,Total TEU / 2026-03-02,CNSHA,NLRTM,1250,1,1251 / 2026-03-16,NLRTM,CNSHA,13.75,1,14.75',
    ],
    [
      'From and To as dates',
      'From,To,Origin,Destination,TEU / 2026-03-02,2026-03-08,CNSHA,NLRTM,1250 / 2026-03-16,2026-03-22,NLRTM,CNSHA,13.75',
    ],
    [
      'an order that the header states',
      'ETD (MM/DD/YY),from,to,teu / 03/02/26,CNSHA,NLRTM,1250 / 2026-03-16,NLRTM,CNSHA,13.75',
    ],
    [
      'an order that the weekday settles',
      'date,from,to,teu / Mon 03/02/2026,CNSHA,NLRTM,1250 / 2026-03-16,NLRTM,CNSHA,13.75',
    ],
    [
      'weeks as their first and last day',
      'week,from,to,teu / 02.03.2026 - 08.03.2026,CNSHA,NLRTM,1250 / 2026-03-16 to 2026-03-22,NLRTM,CNSHA,13.75',
    ],
    [
      'weeks across the top, with their year in the title',
      'Liftings 2026 / POL,POD,W10,W12 / CNSHA,NLRTM,1250, / NLRTM,CNSHA,,13.75',
    ],
    ['a matrix for each week', 'Week,POL,NLRTM,CNSHA / 2026-W10,CNSHA,1250,- / 2026-W12,NLRTM,,13.75'],
    [
      'a flag for cancelled bookings',
      'date,from,to,teu,Cancelled / 2026-03-02,CNSHA,NLRTM,1250,N / 2026-03-03,CNSHA,NLRTM,9,Y / 2026-03-16,NLRTM,CNSHA,13.75,',
    ],
    ['a total with no label', `${CLEAN} / ,,,1263.75`],
    ['a total above the rows', `date,from,to,teu / Total,,,1263.75 / ${BODY}`],
    ['a total for all ports', `${CLEAN} / TOTAL,ALL,ALL,1263.75`],
    ['a total that keeps its date', `${CLEAN} / 2026-03-16,Total,,1263.75`],
    ['a total between all ports', `${CLEAN} / 2026-03-16,All ports,All ports,1263.75`],
    ['a total in the last text column', `${CLEAN} / ,,Summe:,1263.75`],
    ['a total with the month', `${CLEAN} / Total March 2026,,,1263.75`],
    ['statistics below the total', `${CLEAN} / Σ,,,1263.75 / Average,,,631.9 / Max,,,1250`],
    ['a total in Finnish', `${CLEAN} / Yhteensä,,,1263.75`],
    ['a total as a formula', `${CLEAN} / Total,,,=SUM(D2:D3)`],
    ['SAP’s total', `${CLEAN} / *,,,1263.75`],
    [
      'a header on every page',
      'date,from,to,teu / 2026-03-02,CNSHA,NLRTM,1250 / Page 1 of 2 / \f / date,from,to,teu / 2026-03-16,NLRTM,CNSHA,13.75 / Page 2 of 2',
    ],
    [
      'two files joined, each with its byte-order mark',
      '\ufeffdate,from,to,teu / 2026-03-02,CNSHA,NLRTM,1250 / \ufeffdate,from,to,teu / 2026-03-16,NLRTM,CNSHA,13.75',
    ],
    [
      'headings between the rows',
      'date,from,to,teu / Westbound,,, / 2026-03-02,CNSHA,NLRTM,1250 / Eastbound,,, / 2026-03-16,NLRTM,CNSHA,13.75',
    ],
    [
      'notes below',
      `${CLEAN} /  / Source: booking system / * provisional / Generated on,2026-04-01 / "Confidential, do not forward" / © 2026 Example Lines`,
    ],
    ['a trailer record', `${CLEAN} / EOF,2`],
    ['rows of formulas that give nothing', `${CLEAN} / ,,,0 / ,,,0`],
    ['old Mac line ends and Ctrl-Z', `${CLEAN.replaceAll(' / ', '\r')}\r\x1a`],
    [
      'the unit in the title',
      'Liftings in FFE / date,from,to,Volume / 2026-03-02,CNSHA,NLRTM,625 / 2026-03-16,NLRTM,CNSHA,6.875',
    ],
    [
      'the unit in each cell',
      'date,from,to,Volume / 2026-03-02,CNSHA,NLRTM,625 FFE / 2026-03-16,NLRTM,CNSHA,13.75 TEU',
    ],
    [
      'the unit in a column',
      'date,from,to,qty,UOM / 2026-03-02,CNSHA,NLRTM,625,FEU / 2026-03-16,NLRTM,CNSHA,13.75,TEU',
    ],
    [
      'TEU and FFE that agree',
      'date,from,to,FFE,TEU / 2026-03-02,CNSHA,NLRTM,625,1250 / 2026-03-16,NLRTM,CNSHA,6.9,13.75',
    ],
  ])('%s', async (_, file) => {
    expect((await demandIn(file)).rows).toEqual(USUAL);
  });

  test.each([
    ['utf-16le', 'Date\tLöschhafen\tLadehafen'],
    ['utf-16be', 'Date\tLöschhafen\tLadehafen'],
    ['utf-32le', 'Date\tLöschhafen\tLadehafen'],
    ['windows-1252', 'Date\tPort de déchargement\tDépart'],
    ['macintosh', 'Datum\tLöschhafen\tLadehafen'],
    ['cp850', 'Datum\tLöschhafen\tLadehafen'],
    ['windows-1250', 'Data\tPort wyładunku\tPort załadunku'],
    ['windows-1254', 'Tarih\tTahliye Limanı\tYükleme Limanı'],
    ['windows-1251', 'Дата\tПорт выгрузки\tПорт погрузки'],
    ['gb18030', '日期\t目的港\t起运港'],
    ['big5', '日期\t卸貨港\t起運港'],
    ['shift_jis', '日付\t揚地\t積地'],
    ['euc-kr', '날짜\t도착항\t출발항'],
  ])('text in %s', async (encoding, header) => {
    const file = encoded(`${header}\tTEU / 2026-03-02\tNLRTM\tCNSHA\t1250 / 2026-03-16\tCNSHA\tNLRTM\t13.75`, encoding);
    expect((await demandIn(file)).rows).toEqual(USUAL);
  });
});

describe('boxes become TEU', () => {
  const teuIn = async (file: string) => (await demandIn(file)).rows.map((row) => Number(row.split(' ').at(-1)));
  const withRoute = (header: string, ...rows: string[]) =>
    [`ETD;POL;POD;${header}`, ...rows.map((row) => `2026-03-02;CNSHA;NLRTM;${row}`)].join('\n');

  test.each([
    [
      1,
      "22G1|22G0|2200|22R1|22U1|22T6|22K2|22P3|25G1|20G1|20DV|20DC|20GP|20'|20 ft|20' Dry|20ft Standard|20RF|20OT|20TK|20FR|D20|DC20|20|20HC|20' Dry Van|20'GP|20 DRY 8'6|20-foot container|20尺|20 Fuß|20 pies",
    ],
    [
      2,
      "42G1|45G1|45G0|45R1|4510|4310|42U1|42P1|45P3|4EG1|40HC|40HQ|40 hc|40'HC|40’ High Cube|40DV|40RH|40NOR|40HR|40OT|40FR|HC40|40|40' Reefer High Cube|40 DRY 9'6|40'HC Reefer|40HCDV|40ft High-Cube Dry|40 REEF 9'6|40' High Cube General Purpose|45GP|45RT",
    ],
    [2.25, "L5G1|L5R1|LEG1|9510|45HC|45HQ|45'|45ft|45' High Cube|45PW|45'GP"],
  ])('size-types of %s TEU', async (teu, codes) => {
    const rows = codes.split('|').map((code) => `${code};1`);
    expect(await teuIn(withRoute('Equipment;Qty', ...rows))).toEqual(rows.map(() => teu));
  });

  test.each([
    ['size and type apart', withRoute('Size;Type;Containers', '40;HC;3', '20;DV;1'), [6, 1]],
    ['a column for each type', withRoute("20';40';40'HC;Total TEU", '1;2;3;11', '-;;1;2'), [1, 4, 6, 0, 2]],
    ['a column for each length, in words', withRoute('No. of 20ft;No. of 40ft', '1;2'), [1, 4]],
    ['TEU for each type', withRoute('20DV TEU;40HC TEU', '1;4'), [1, 4]],
    ['types under an unknown header', withRoute('Kit;Units', '45G1;3'), [6]],
    [
      'count and type in one cell',
      withRoute('Equipment', '2x40HC', "3 X 20'DV", '40HQ*4', '1x20DV + 2x40HC'),
      [4, 3, 8, 1, 4],
    ],
    ['count and type under a header for volume', withRoute('Volume', '2x40HC', '1x20GP'), [4, 1]],
    ['one row for each container', withRoute('Container No;ISO', 'ABCU1234560;45G1', 'ABCU 765432-1;22G1'), [2, 1]],
    ['one row for each container, under a header like a count', withRoute('Container;Type', 'ABCU1234560;40HC'), [2]],
    ['a TEU column that is the factor of one box', withRoute('Type;Qty;TEU', '40HC;5;2', '20DV;3;1'), [10, 3]],
    ['a TEU column that is the total', withRoute('Type;Qty;TEU', '40HC;5;10', '45HC;4;8'), [10, 8]],
    ['lengths alone', withRoute('Length;Qty', '40;5', '20;5'), [10, 5]],
    ['a carrier’s own letters after a length', withRoute('Type;Qty', '40XY;5', '22S1;1'), [10, 1]],
    ['a matrix with its unit in the corner', 'FFE,NLRTM,DEHAM / CNSHA,5,6', [10, 12]],
    ['TEU as the equipment', withRoute('Equipment;Quantity', 'TEU;5', 'FEU;5'), [5, 10]],
  ])('%s', async (_, file, expected) => {
    expect(await teuIn(file)).toEqual(expected);
  });
});
