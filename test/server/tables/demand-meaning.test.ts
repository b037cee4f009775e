// Synthetic demand files with a column that changes what their numbers are.
import { describe, expect, test } from 'vitest';
import { isoOfDay } from '../../../engine/history/days.js';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { type DemandEntry, demandTable } from '../../../server/tables/kinds/demand.js';
import { PLAIN_VOCABULARY } from '../../../server/tables/kinds/vocabulary.js';
import { type Case, readsAs } from './outcome.js';
import { demandIn, sourceOf } from './read.js';

const spec = demandTable(PLAIN_VOCABULARY, () => {
  const entries: DemandEntry[] = [];
  return { add: (entry) => void entries.push(entry), finish: () => entries };
});
const teuIs = (cases: Case[]) => readsAs(spec, (entries) => entries.map(({ amount }) => [amount.teu]), cases);

/** A booking a day for each of `rows`. */
const bookings = (header: string, ...rows: string[]) =>
  [`Date,From,To,${header}`, ...rows.map((row, index) => `2026-03-${10 + index},CNSHA,NLRTM,${row}`)].join(' / ');
const split = (header: string, ...values: string[]) =>
  bookings(`TEU,${header}`, ...values.map((value, index) => `${2 ** index},${value}`));

describe('a column that says which rows count', () =>
  teuIs([
    [
      'DCSA’s statuses',
      split('bookingStatus', 'RECEIVED', 'PENDING_UPDATE', 'REJECTED', 'COMPLETED', 'PENDING_AMENDMENT'),
      '1, 2, 8, 16',
    ],
    [
      'the steps of a laden booking',
      split('Status', 'Booked', 'Gate in', 'Shipped on board', 'Discharged', 'Delivered'),
      '1, 2, 4, 8, 16',
    ],
    ['a reason after the status', split('Bkg Sts', 'OK', 'Cancelled (vessel change)'), '1'],
    ['known values under an unknown header', split('Zq', 'Confirmed', 'Withdrawn'), '1'],
    ['known values under no header', split('', 'Confirmed', 'Cancelled'), '1'],
    ['in Spanish', split('Situación', 'Confirmada', 'Rechazada'), '1'],
    ['in Chinese', split('订舱状态', '已确认', '已取消'), '1'],
    ['in German', split('Beladung', 'voll', 'leer'), '1'],
    ['L for "leer"', split('Voll/Leer', 'V', 'L'), '1'],
    ['L for laden', split('Ind', 'L', 'E'), '1'],
    ['E for east', split('Bound', 'W', 'E'), '1, 2'],
    ['EDIFACT’s codes', split('FullEmptyIndicator', '5', '4'), '1'],
    ['FCL and MT', split('Move', 'FCL', 'MT'), '1'],
    ['MT for tonnes', split('Wt UOM', 'MT', 'MT'), '1, 2'],
    ['a flag for empties', split('isEmpty', 'false', 'true'), '1'],
    ['a flag of ones and zeros', split('Empty', '0', '1'), '1'],
    ['a flag for laden boxes', split('Laden', 'Y', 'N'), '1'],
    ['a flag for what is active', split('Active', '1', '0'), '1'],
    ['a date of cancellation', split('Cancelled on', '', '2026-03-01'), '1'],
    ['empties as the commodity', split('Commodity', 'Toys', 'EMPTY CONTAINERS', 'Empty bottles'), '1, 4'],
    ['a negation', split('Status', 'Not cancelled', 'Cancelled'), '1'],
    ['a cancelled row that lacks its quantity', bookings('TEU,Status', '1,Booked', ',Cancelled'), '1'],
    ['a status that is not known', split('Status', 'Confirmed', 'ZX9'), /"Status" says "ZX9" \(1 row, 2 TEU\)/, 1, '1'],
    ['a status that may go either way', split('Stage', 'Firm', 'Quote'), /"Quote"/, 0, '1, 2'],
    ['a status in letters', split('Status', 'A', 'X'), /"Status" says "X"/],
    ['an unknown value beside a known one', split('Zq', 'Confirmed', 'Perjátt'), /Perjátt/],
    ['a step that only sounds like an empty move', split('Status', 'Booked', 'Empty dispatched'), /Empty dispatched/],
    ['a customer that sounds like a budget', split('Buyer', 'Target', 'Acme'), /"Target"/, 0, '1, 2'],
    ['a status of something else', split('Reefer status', 'Active', 'Inactive'), '1, 2'],
    ['shippers’ own boxes, by DCSA’s flag', split('isShipperOwned', 'false', 'true'), /isShipperOwned/],
    ['shippers’ own boxes', split('SOC', 'N', 'Y'), /"SOC" says "Y"/, 1, '1'],
  ]));

describe('figures that are given more than once', () => {
  const versions = (header: string, ...values: string[]) =>
    [
      `From,To,${header},Jan 26,Feb 26`,
      ...values.flatMap((value, at) => [`CNSHA,NLRTM,${value},${at + 1},`, `NLRTM,CNSHA,${value},,${at + 5}`]),
    ].join(' / ');
  teuIs([
    ['actuals beside a budget', versions('Scenario', 'Budget', 'Actual'), '2, 6'],
    ['the same in German', versions('Wertart', 'Ist', 'Plan', 'Vorjahr'), '1, 5'],
    ['a forecast on its own', versions('Version', 'Forecast'), '1, 5'],
    [
      'a budget and a forecast',
      versions('Version', 'Budget', 'Forecast'),
      /"Version" may hold the same figures/,
      1,
      '2, 6',
    ],
    ['numbered versions', versions('Version', '1', '2'), /"Version"/, 2, '1, 5'],
    ['unknown words for the same flows and months', versions('Laji', 'Toteuma', 'Ennuste'), /"Laji"/, 0, '1, 5, 2, 6'],
    ['one amount in two units', versions('Measure', 'TEU', 'FFE'), /"Measure"/, 1, '4, 12'],
    ['laden, empty and their total', versions('Key figure', 'Laden', 'Empty', 'Total'), '1, 5'],
    ['versions across the top', 'From,To,Jan 2026 Actual,Jan 2026 Budget,Feb 2026 Actual / CNSHA,NLRTM,1,2,3', '1, 3'],
  ]);
});

describe('several columns that could be the quantity', () =>
  teuIs([
    ['total first', bookings('Total TEU,MT TEU,Full TEU', '9,2,7'), '7'],
    ['in German', bookings('TEU gesamt,TEU leer,TEU beladen', '9,2,7'), '7'],
    ['with the unit on the total alone', bookings('Total FFE,Empty,Laden', '9,2,7'), '14'],
    ['a total and its empty part', bookings('Total TEU,Empty TEU', '9,2'), '7'],
    ['a part that says so', bookings('TEU,of which empty', '9,2'), '7'],
    ['a plain figure and an empty one', bookings('TEU,Empty TEU', '9,2'), /include boxes that do not count/, 1, '7'],
    ['only empties', bookings('Empty TEU', '2'), /no quantity column/],
    ['budget and actual', bookings('Budget TEU,Actual TEU', '9,7'), '7'],
    ['booked and cancelled', bookings('Cancelled TEU,Confirmed TEU', '2,7'), '7'],
    ['loaded, but not yet for all', bookings('TEU,Loaded TEU', '9,7', '4,'), '7, 4'],
    ['words that are not known', bookings('TEU A,TEU B', '9,7'), /could both be/, 1, '7'],
    ['a ship’s TEU beside the boxes', bookings('Vessel TEU,Type,Containers', '14000,40HC,3'), '6'],
    [
      'a ship’s TEU under a plain header',
      bookings('Vessel,TEU,Type,Containers', 'AURORA,14000,40HC,3'),
      /more than the boxes/,
      1,
      '6',
    ],
    ['a ship’s TEU beside a column for each type', bookings('TEU,20DV,40HC', '14000,1,2'), /not the sum/, 1, '1, 4'],
    ['a ship’s TEU beside a container number', bookings('TEU,Container,Type', '14000,TSTU1234560,40HC'), '2'],
    [
      'laden and empty boxes of each type',
      bookings('Laden 20DV,Laden 40HC,Empty 20DV,Empty 40HC', '1,2,30,40'),
      '1, 4',
    ],
    [
      'the same under headings',
      'Date,From,To,Full,,Empty, / ,,,20DV,40HC,20DV,40HC / 2026-03-02,CNSHA,NLRTM,1,2,30,40',
      '1, 4',
    ],
  ]));

describe('what a number counts', () =>
  teuIs([
    ['a unit under an unknown header', bookings('Qty,Basis', '3,FFE', '3,TEU'), '6, 3'],
    ['a unit beside "Units"', bookings('Units,UOM', '3,FEU'), '6'],
    ['a unit that contradicts the header', bookings('TEU,Unit', '3,FFE', '3,TEU'), /unit of its header/, 1, '6, 3'],
    ['a unit that the title spells out', `In forty-foot equivalents / ${bookings('Volume', '3')}`, '6'],
    ['a unit in a footnote', `${bookings('Volume', '3')} / Note: all figures in FFE`, /A note says/, 2, '6'],
    ['pallets', bookings('Type,Qty,Packing', '40HC,22,Pallets'), /"Packing".*Pallets/],
    ['pieces in one container', bookings('Equipment no,ISO,Pcs', 'TSTU1234560,22G1,400'), '1'],
    [
      'a container with two bills of lading, and again on another day',
      'Date,From,To,Container,Type,BL / 2026-03-02,CNSHA,NLRTM,TSTU1234560,40HC,A / 2026-03-02,CNSHA,NLRTM,TSTU 123456-0,40HC,B / 2026-06-02,CNSHA,NLRTM,TSTU1234560,40HC,C',
      '2, 2',
    ],
  ]));

describe('columns that must agree', () => {
  const dated = (header: string, ...rows: string[]) =>
    [`${header},From,To,TEU`, ...rows.map((row) => `${row},CNSHA,NLRTM,1`)].join(' / ');
  readsAs(spec, (entries) => entries.map(({ day }) => [isoOfDay(day ?? 0)]), [
    ['week 1 in December', dated('Jahr,Monat,KW', '2024,Dezember,1'), '2024-12-30'],
    ['week 52 in January', dated('Year,Month,Week', '2023,Jan,52'), '2022-12-26'],
    ['the year of the week, with the month of its Monday', dated('Year,Month,Week', '2026,12,1'), '2025-12-29'],
    ['a month that has the year', dated('Month,Week', '2025-12,1', '2026-01,2'), '2025-12-29, 2026-01-05'],
    ['a fiscal month', dated('Year,Month,Week', '2026,4,13'), '2026-03-23'],
    ['weeks of the month', dated('Year,Month,Week', '2026,1,W1', '2026,2,W1'), /row 3.*not in the month/],
    ['weeks of the quarter', dated('Year,Quarter,Week', '2026,Q2,1'), /not in the quarter/],
    ['a month that settles the order of a date', dated('Date,Month', '03/02/2026,March'), '2026-03-02'],
    [
      'the surest of three departures',
      dated('ETD,Revised ETD,ATD', '2026-03-02,,', '2026-03-02,2026-03-04,', '2026-03-02,2026-03-04,2026-03-05'),
      '2026-03-02, 2026-03-04, 2026-03-05',
    ],
  ]);

  test('a date outside its month earns a warning', async () => {
    expect((await demandIn(dated('Date,Year,Month', '2026-03-16,2026,7'))).warnings).toEqual([
      expect.stringMatching(/Row 2.*"Month"/),
    ]);
  });

  test('a UN/LOCODE in two columns is joined, and one that is not its country’s earns a warning', async () => {
    const header = 'Origin country,Origin,Destination country,Destination,TEU';
    expect(await demandIn(`${header} / NA,WVB,NL,RTM,1 / China,SHA,DE,NLRTM,2`)).toEqual({
      rows: ['NAWVB NLRTM 1', 'CNSHA NLRTM 2'],
      warnings: [expect.stringMatching(/Row 3.*Destination country/)],
    });
  });
});

describe('unused columns', () => {
  const file = bookings(
    'TEU,Customer,Status,Weight',
    '1,Target,Booked,900',
    '2,Total,Declined,800',
    '4,Target,Booked,700',
  );

  test('are listed with the total of each group, and a warning says what was left out', async () => {
    expect(await checkDemand(sourceOf(file))).toMatchObject({
      warnings: ['Left out by column "Status": "Declined" (1 row, 2 TEU). Counted: "Booked" (2 rows, 5 TEU).'],
      unusedColumns: [
        { header: 'Customer', groups: [{ value: 'Target', rows: 2, teu: 5, counts: true }] },
        {
          header: 'Status',
          groups: [
            { value: 'Booked', rows: 2, teu: 5, counts: true },
            { value: 'Declined', rows: 1, teu: 2, counts: false },
          ],
        },
        { header: 'Weight', groups: [] },
      ],
    });
  });

  test('a filter overrules Tare, and works on a column that is read', async () => {
    const filters = [
      { column: 'status', value: 'DECLINED', counts: true },
      { column: 'Date', value: '2026-03-10', counts: false },
    ];
    expect((await demandIn(file, { filters })).rows).toEqual(['2026-03-11 CNSHA NLRTM 2', '2026-03-12 CNSHA NLRTM 4']);
    await expect(demandIn(file, { filters: [{ column: 'Colour', value: 'red', counts: false }] })).rejects.toThrow(
      /no column "Colour"/,
    );
  });

  test('harmless ones raise no word', async () => {
    const header =
      'TEU,Customer,Commodity,Vessel,Service,Incoterm,Payment status,Hazardous,Invoiced,Empty depot,Country,Booking No,Remarks';
    const rows = [
      '1,Target,Scrap metal,EVER FULL,AE1,FOB,Open,N,Y,North,MT,B100,',
      '2,Total,Plan chests,Budget,AE2,CIF,Overdue,Y,N,South,NL,B101,call first',
    ];
    expect(await demandIn(bookings(header, ...rows))).toMatchObject({ rows: { length: 2 }, warnings: [] });
  });

  test('a booking that stands in the file twice earns a warning', async () => {
    const twice = 'Booking No,From,To,TEU / B1,CNSHA,NLRTM,10 / B2,CNSHA,NLRTM,10 / B1,CNSHA,NLRTM,10';
    expect((await demandIn(twice)).warnings).toEqual([expect.stringMatching(/Row 4: the same as an earlier row/)]);
  });

  test('one that is wholly unknown is named with its totals', async () => {
    expect((await demandIn(split('Staða', 'Staðfest', 'Afbókað'))).warnings).toEqual([
      expect.stringMatching(/"Staða".*"Afbókað" \(1 row, 2 TEU\)/),
    ]);
  });

  test('a status that first shows far down is still asked about, unless answers may be assumed', async () => {
    const long = `Date,From,To,TEU,Status\n${'2026-03-02,CNSHA,NLRTM,1,Booked\n'.repeat(5_000)}2026-03-02,CNSHA,NLRTM,1,ZX9`;
    await expect(demandIn(long)).rejects.toThrow(/ZX9/);
    expect(await demandIn(long, { assumes: true })).toMatchObject({
      rows: { length: 5_001 },
      warnings: [expect.stringMatching(/ZX9.*Count them/)],
    });
  });
});
