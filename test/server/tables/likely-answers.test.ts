// Synthetic, model-written exports, read both where a person can be asked and where a program takes the likely answer.
import { describe, expect, test } from 'vitest';
import { sum } from '../../../engine/arrays.js';
import { isoOfDay } from '../../../engine/history/days.js';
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
  ['shipments', 'Status', 'Sailed|Draft|Proposed', 1],
  ['stock', 'Operator,Date', 'Alpha,2026-03-01|Beta,2026-03-02', 3],
  ['stock', 'Remark,Date', 'Estimate by phone,2026-03-01|Walked the yard,2026-03-02', 2],
])('%s with "%s" of %s is asked about, and likely %d TEU', async (table, header, values, teu) => {
  const file = fileOf(table, header, values);
  await expect(TOTAL_OF[table](file, {})).rejects.toThrow('?');
  expect(await TOTAL_OF[table](file, ASSUMES)).toBe(teu);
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
