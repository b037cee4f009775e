// Synthetic, model-written exports, read both where a person can be asked and where a program takes the likely answer.
import { describe, expect, test } from 'vitest';
import { sum } from '../../../engine/arrays.js';
import { isoOfDay } from '../../../engine/history/days.js';
import { withAnswer } from '../../../server/tables/answers.js';
import { checkDemand } from '../../../server/tables/check-demand.js';
import { measureOfUnit } from '../../../server/tables/measure.js';
import { readStock, readUnderWay } from '../../../server/tables/run-inputs.js';
import { sourceOf } from './read.js';

const TEU = measureOfUnit('TEU');
const ASSUMES = { assumes: true };

const TOTAL_OF = {
  demand: async (file, options) => sum((await checkDemand(sourceOf(file), options)).rows.map(({ teu }) => teu)),
  stock: async (file, options) => sum(Object.values((await readStock(sourceOf(file), TEU, options)).values)),
  shipments: async (file, options) =>
    sum((await readUnderWay(sourceOf(file), TEU, options)).rows.map(({ quantity }) => quantity)),
};
const STARTS = {
  demand: ['ETD,POL,POD', '2026-03-02,CNSHA,NLRTM'],
  stock: ['Port', 'CNSHA'],
  shipments: ['POD,ETA', 'CNSHA,2026-03-16'],
};

/** The rows have 1, 2, 4… TEU, so that a total says which were counted. */
function fileOf(table: string, header: string, values: string) {
  const [headers, cells] = STARTS[table];
  const rows = values.split('|').map((value, index) => `${cells},${2 ** index},${value}`);
  return [`${headers},TEU,${header}`, ...rows].join(' / ');
}

test.each([
  ['demand', 'Status', 'Confirmed|Not accepted|Turned down|Shut out', 1],
  ['demand', 'Status', 'CONF|REJE|CANC|DECL', 1],
  ['demand', 'Result', 'Confirmed|Cancelled - no space', 1],
  ['demand', 'Contract booking status', 'Confirmed|Cancelled', 1],
  ['demand', 'BL status', 'Issued|Void|Draft', 5],
  ['demand', 'Date cancelled', '|2026-02-01|0000-00-00', 5],
  ['demand', 'CXL_DT', '|2026-02-01', 1],
  ['demand', 'Reason for rejection', '|No space', 1],
  ['demand', 'MT_FLG', 'N|Y', 1],
  ['demand', 'Full/MT', 'FL|MT', 1],
  ['demand', 'Cargo type', 'General|MT', 1],
  ['demand', 'Record type', 'Booking|Forecast', 1],
  ['demand', 'Cancel date', '2026-04-01|2026-04-02', 3],
  ['demand', 'Payment status', 'Paid|Declined', 3],
  ['demand', 'Contract status', 'Active|Expired', 3],
  ['demand', 'Empty released', 'Y|N', 3],
  ['demand', 'Status', 'Gate in|Loaded|Sailed|Empty returned', 15],
  ['demand', 'Status', 'Draft|Draft', 3],
  ['demand', 'Cargo weight', '0|24000', 3],
  ['demand', 'Booking No,Version', 'B1,1|B2,2', 3],
  ['demand', 'Version,Booking No', '1,B1|2,B1|1,B2|V3,B3|V1,B3', 14],
  ['demand', 'Customer,Rev', 'Acme,1|Bolt,2', 3],
  ['demand', 'State', 'Texas|New York|Ohio', 7],
  ['demand', 'Shipper state,City', 'MT,Helena|OK,Tulsa', 3],
  ['demand', 'Estado', 'Sao Paulo|Santa Catarina', 3],
  ['demand', 'State', 'Confirmed|Cancelled', 1],
  ['demand', 'Loaded', 'Y|N', 3],
  ['demand', 'Gated in', 'Y|N', 3],
  ['demand', 'Commodity', 'Toys|Rejects|Empty', 3],
  ['demand', 'Customer', 'Acme|Stornoway', 3],
  ['demand', 'Vessel', 'Aurora|', 3],
  ['demand', 'OOG_FLG,DET_FLG', 'N,Y|Y,N', 3],
  ['shipments', 'Loaded', 'Y|N', 3],
  ['stock', 'Loaded', 'N|Y', 1],
  ['stock', 'Last cargo', 'Scrap|Toys', 3],
  ['stock', 'Last vessel', '|Aurora', 3],
  ['stock', 'Depot,Vessel', 'North,|South,Aurora', 3],
  ['stock', 'Status,Vessel', 'Available,Borealis|On board,Aurora', 1],
  ['stock', 'Depot', 'North|MV Aurora|On board Borealis|MV Logistics', 9],
  ['stock', 'Status', 'Available|Expected|Redelivered|EMPTY_OUT', 1],
  ['stock', 'Status', 'MT|FL', 1],
  ['stock', 'Where', 'Yard|Vessel|Shipper', 1],
  ['stock', 'Owner', 'Carrier|Shipper', 1],
  ['stock', 'Cargo', 'Empty|Toys', 1],
  ['stock', 'Gate out date', '|2026-03-01', 1],
  ['stock', 'In transit', 'N|Y', 1],
  ['stock', 'Last cargo', 'Empty|Toys', 3],
  ['stock', 'Facility type', 'Depot|Terminal|Rail', 7],
  ['stock', 'Condition', 'A|B|New|Used', 15],
  ['stock', 'Year built', '2019|2022', 3],
  ['shipments', 'Commodity', 'MT|Waste paper|Empty reefers', 5],
  ['shipments', 'Lleno/Vacío', 'V|LL', 1],
  ['shipments', 'Cargo weight (kg)', '0|24000', 1],
  ['shipments', 'Gate out date', '|2026-03-01', 3],
])('%s with "%s" of %s is %d TEU, with no question', async (table, header, values, teu) => {
  for (const options of [{}, ASSUMES]) expect(await TOTAL_OF[table](fileOf(table, header, values), options)).toBe(teu);
});

test.each([
  ['demand', 'Status', 'Booked|Quote|Enquiry|Test', 1],
  ['demand', 'Outcome', 'Won|Lost', 1],
  ['demand', 'Status', 'Booked|Rolled|ZX9', 7],
  ['demand', 'DEL_FLG', 'N|Y', 1],
  ['demand', 'CNCL_IND', '0|1|0', 5],
  ['demand', 'LOEKZ', '|X', 1],
  ['demand', 'ACTV_FLG', 'Y|N', 1],
  ['demand', 'State', 'Alpha|Omega', 3],
  ['demand', 'Vessel', 'Aurora|Cancelled', 3],
  ['demand', 'Remarks', '|Rejected', 3],
  ['demand', 'Version', '1|2', 2],
  ['shipments', 'DEL_YN', 'N|Y', 1],
  ['stock', 'Vessel', '|Aurora|Borealis', 1],
  ['stock', 'Vessel name,Voyage,ETA', '-,,|Aurora,12W,2026-03-16', 1],
  ['stock', 'ETA', '|2026-03-16', 1],
  ['shipments', 'Status', 'Sailed|Draft|Proposed', 1],
  ['stock', 'Operator,Date', 'Alpha,2026-03-01|Beta,2026-03-02', 3],
  ['stock', 'Remark,Date', 'Estimate by phone,2026-03-01|Walked the yard,2026-03-02', 2],
])('%s with "%s" of %s is asked about, and likely %d TEU', async (table, header, values, teu) => {
  const file = fileOf(table, header, values);
  await expect(TOTAL_OF[table](file, {})).rejects.toThrow('?');
  expect(await TOTAL_OF[table](file, ASSUMES)).toBe(teu);
});

test.each([
  ['demand', 'Loaded', 'Y|N', /"Loaded" says "N" \(1 row, 2 TEU\).*not yet on board/],
  ['demand', 'Commodity', 'Toys|Rejects', /"Rejects" \(1 row, 2 TEU\).*taken for a name/],
  ['demand', 'Booking No,Version', 'B1,1|B1,2', /Left out by column "Version": "\(amended since\)" \(1 row, 1 TEU\)/],
  ['stock', 'Vessel', 'Aurora|Borealis', /"Vessel" is filled \(2 rows, 3 TEU\).*import them as shipments/],
])('%s with "%s" of %s says how it was read', async (table, header, values, warning) => {
  const source = sourceOf(fileOf(table, header, values));
  const { warnings } = await (table === 'stock' ? readStock(source, TEU) : checkDemand(source));
  expect(warnings.join()).toMatch(warning);
});

test('one answer counts the stock on all ships, and a filter can still name one', async () => {
  const file = fileOf('stock', 'Vessel,Voyage', ',|Aurora,1W|Borealis,2W');
  const options = withAnswer({}, 'rows:C:(filled)', 'count');
  expect(await TOTAL_OF.stock(file, options)).toBe(7);
  expect(await TOTAL_OF.stock(file, withAnswer(options, 'rows:C:aurora', 'leaveOut'))).toBe(5);
});

test('versions of different flows add up with no question', async () => {
  const file =
    'Week,POL,POD,TEU,Version / 2026-W10,CNSHA,NLRTM,1,1 / 2026-W10,NLRTM,CNSHA,2,2 / 2026-W11,CNSHA,NLRTM,4,2';
  expect(await TOTAL_OF.demand(file, {})).toBe(7);
});

describe('a program', () => {
  test('is told which rows a likely answer left out', async () => {
    const { warnings } = await checkDemand(sourceOf(fileOf('demand', 'Status', 'Booked|Quote')), ASSUMES);
    expect(warnings.join()).toMatch(/"Quote" \(1 row, 2 TEU\)\? .*Leave them out/);
  });

  test('gets no cubic metres as TEU', async () => {
    const file = 'ETD,POL,POD,Volume,Unit / 2026-03-02,CNSHA,NLRTM,58,CBM';
    await expect(TOTAL_OF.demand(file, ASSUMES)).rejects.toThrow('CBM');
  });
});

test('an order that is listed twice counts once, under any name', async () => {
  const file = 'Repo order,POD,TEU,ETA / R1,CNSHA,100,2026-03-16 / R1,CNSHA,100,2026-03-16';
  expect(await TOTAL_OF.shipments(file, {})).toBe(100);
});

test('of two reports on an order, that which was updated last is likely to stand', async () => {
  const file = 'Order No,POD,TEU,ETA,Updated / R1,CNSHA,80,2026-03-16,2026-03-01 / R1,CNSHA,100,2026-03-09,2026-02-20';
  await expect(TOTAL_OF.shipments(file, {})).rejects.toThrow('the same reference');
  expect(await TOTAL_OF.shipments(file, ASSUMES)).toBe(80);
});

test('a date that has moved is the arrival, where it is filled', async () => {
  const file = 'POD,TEU,ETA,Now expected / CNSHA,1,2026-03-09,2026-03-16 / CNSHA,2,2026-03-10,';
  const { rows } = await readUnderWay(sourceOf(file), TEU);
  expect(rows.map(({ arrives }) => 'day' in arrives && isoOfDay(arrives.day))).toEqual(['2026-03-16', '2026-03-10']);
});
