// Synthetic files of everything but demand.
import { describe, expect, test } from 'vitest';
import { DATA_LIMITS } from '../../../server/network/limits.js';
import { equipmentTable } from '../../../server/tables/kinds/equipment.js';
import { laneCostsTable } from '../../../server/tables/kinds/lane-costs.js';
import { lanesTable } from '../../../server/tables/kinds/lanes.js';
import { portCostsTable } from '../../../server/tables/kinds/port-costs.js';
import { portsTable } from '../../../server/tables/kinds/ports.js';
import { onHand, stockTable } from '../../../server/tables/kinds/stock.js';
import { PLAIN_VOCABULARY } from '../../../server/tables/kinds/vocabulary.js';
import { measureOfUnit } from '../../../server/tables/measure.js';
import { readTable, refusalOf } from '../../../server/tables/read-table.js';
import { readPeriodDemand, readPortNumbers, readStock } from '../../../server/tables/run-inputs.js';
import type { TableSpec } from '../../../server/tables/spec.js';
import { readSizeType } from '../../../server/tables/values/size-types.js';
import { sourceOf } from './read.js';

/** Each row as its values, or the refusal. */
async function read(spec: TableSpec<{ line: number }[]>, file: string, options = {}) {
  const { result, findings } = await readTable(sourceOf(file), spec, options);
  if (!result) return refusalOf('file', findings, () => '').message;
  const isShown = (value: unknown) => value !== undefined && value !== null && value !== false;
  return result.map(({ line: _, ...row }) => Object.values(row).filter(isShown).join(' '));
}

type Case = [about: string, file: string, expected: string[] | RegExp];

function reads(spec: TableSpec<{ line: number }[]>, cases: Case[]) {
  test.each(cases)('%s', async (_, file, expected) => {
    expect(await read(spec, file)).toEqual(expected instanceof RegExp ? expect.stringMatching(expected) : expected);
  });
}

const PER_TEU = { currency: 'USD', equipment: null };

describe('ports', () =>
  reads(portsTable(PLAIN_VOCABULARY), [
    [
      'with NULL costs, no position and padded numbers',
      'UNLocode\tname\tCountry\tLongitude\tLatitude\tCostPerFULL\r / WP081\tFazenda\tBrazil\t -47.7 \t-0.9\tNULL\r / GHACC\tAccra\tGhana\t\t\t\r',
      ['WP081 Fazenda -0.9 -47.7', 'GHACC Accra'],
    ],
    ['with decimal commas, where 51,925 is no thousand', 'Code;Lat;Lon / NLRTM;51,925;4,478', ['NLRTM 51.925 4.478']],
    [
      'in degrees and minutes',
      `Code;Latitude;Longitude / A;51°54'N;4° 30' 36" W / B;33.9 S;E18.4`,
      ['A 51.9 -4.51', 'B -33.9 18.4'],
    ],
    [
      'as numbers in other forms',
      'Code,Lat,Lon / A,3.37E+01,118.25- / B,(1.5),0.000001',
      ['A 33.7 -118.25', 'B -1.5 0.000001'],
    ],
    [
      'with both coordinates in one cell',
      'Code;Coordinates / A;5154N 00430E / B;-33.9, 18.4',
      ['A 51.9 4.5', 'B -33.9 18.4'],
    ],
    [
      'with longitudes from 0 to 360, a swapped pair, and zeros for none',
      'code,lat,lon / A,33.7,241.7 / B,-99.5,16.5 / C,0,0',
      ['A 33.7 -118.3', 'B 16.5 -99.5', 'C'],
    ],
    ['by name beside a UN/LOCODE', 'Port,UN/LOCODE / Rotterdam,NL RTM', ['NLRTM Rotterdam']],
    [
      'as depots of one place',
      'Depot code,Depot name,LOCODE / RTM1,Waalhaven,NLRTM / RTM2,Total Yard,NLRTM',
      ['RTM1 Waalhaven NLRTM', 'RTM2 Total Yard NLRTM'],
    ],
    ['as a list of aliases', 'Code,Alias / NLRTM,NLROT / NLRTM,"RTM; ROT"', ['NLRTM NLROT,RTM,ROT']],
    ['as a bare list', 'Port / NLRTM / cnsha', ['NLRTM', 'CNSHA']],
    ['listed twice in two places', 'code,lat,lon / A,1,2 / A,3,4', /row 3.*row 2 too, with another latitude/],
    ['with half a position', 'code,lat,lon / A,1,', /row 2, column C/],
    ['with a coordinate that lost its decimal mark', 'code,lat,lon / A,51925,4478', /row 2, column B/],
  ]));

describe('equipment types', () =>
  reads(equipmentTable(DATA_LIMITS), [
    [
      'with a decimal comma',
      'Equipment;Description;TEU / 45HC;High cube;2,250 / 20dv;;',
      ['45HC High cube 2.25', '20DV'],
    ],
    ['with a factor beyond reason', 'Code,TEU / 40HC,40', /row 2.*above 10/],
  ]));

describe('lanes', () =>
  reads(lanesTable(PLAIN_VOCABULARY, DATA_LIMITS), [
    [
      'as distances with a second route, of which the shorter is kept',
      'fromUNLOCODe\tToUNLOCODE\tDistance\tDraft\tIsSuez / A\tB\t10999\t\t0 / A\tB\t6297\t\t1',
      ['A B 6297'],
    ],
    ['in weeks and kilometres', 'From,To,Transit (weeks),Distance km / A,B,2,1852', ['A B 14 1000']],
    ['with days in the cells', 'POL,POD,T/T / A,B,28 days', ['A B 28']],
    ['as a matrix of days', ',A,B / A,,3 / B,4,0', ['A B 3', 'B A 4']],
    ['as a matrix of miles', ',A,B / A,,"10,500" / B,90,', ['A B 10500', 'B A 90']],
    ['as a matrix whose title says kilometres', 'Distances in km / ,A,B / A,,185.2 / B,,', ['A B 100']],
    ['with a range of days', 'POL,POD,Transit / A,B,28-30', /row 2, column C/],
  ]));

describe('lane costs', () => {
  reads(laneCostsTable(PLAIN_VOCABULARY, DATA_LIMITS, PER_TEU), [
    ['with currency signs', 'From,To,Rate,Transit days / A,B,"$1,420.50",30 / B,A,USD 0,', ['A B 30 1420.5', 'B A 0']],
    ['per FFE, which halves them', 'From,To,USD per FFE / A,B,800', ['A B 400']],
    [
      'for several types, of which the twenty-foot box is taken',
      "POL,POD,20',40',40'HC / A,B,400,700,750",
      ['A B 400'],
    ],
    ['for one type, in rows', 'POL,POD,Equipment,Cost / A,B,40HC,700', ['A B 350']],
    [
      'for several forty-foot types',
      'POL,POD,Equipment,Cost / A,B,40HC,700 / A,B,40RH,900',
      /needs a cost table for one/,
    ],
    [
      'from several carriers, of which the cheapest is kept',
      'POL,POD,Carrier,Cost / A,B,X,700 / A,B,Y,600 / B,A,X,NULL',
      ['A B 600'],
    ],
    [
      'as a matrix under a title, with gaps and totals',
      'Repositioning costs / / From\\To,A,B,C,Total / A,-,1,n/a,1 / B,2,X,3,5 / Total,2,1,3,6',
      ['A B 1', 'B A 2', 'B C 3'],
    ],
    ['as a matrix with its destinations down the side', 'To\\From,A,B / A,,1 / B,2,', ['B A 1', 'A B 2']],
    [
      'as a matrix with names beside its codes',
      'Origin,Name,NLRTM,CNSHA / NLRTM,Rotterdam,,1 / CNSHA,Shanghai,2,',
      ['NLRTM CNSHA 1', 'CNSHA NLRTM 2'],
    ],
    ['as a matrix with a slip', ',A,B / A,,1O / B,2,', /row 2, column C.*"1O"/],
    ['in another currency by the header', 'From,To,Cost (EUR) / A,B,1', /in EUR, but the cost table is in USD/],
    ['in another currency by a cell', 'From,To,Cost / A,B,1 / B,A,€5', /row 3.*in EUR/],
    ['in another currency by a column', 'From,To,Cost,Ccy / A,B,1,usd / B,A,5,CNY', /row 3.*in CNY/],
    ['in another currency by the title', 'All rates in EUR / From,To,Cost / A,B,1', /in EUR/],
    ['in another currency by a type’s column', 'From,To,20DV (EUR),40HC (EUR) / A,B,1,2', /in EUR/],
    ['as a matrix whose corner says per FFE', 'USD per FFE,A,B / A,,800 / B,,', ['A B 400']],
    ['below zero', 'From,To,Cost / A,B,-1', /cannot be negative/],
  ]);

  test('a table for one type takes that type’s column, or multiplies a cost per TEU', async () => {
    const spec = laneCostsTable(PLAIN_VOCABULARY, DATA_LIMITS, { currency: 'USD', equipment: readSizeType('40HC') });
    expect(await read(spec, 'POL,POD,20DV,45G1 / A,B,400,750')).toEqual(['A B 750']);
    expect(await read(spec, 'POL,POD,Cost per TEU / A,B,400')).toEqual(['A B 800']);
  });
});

describe('port costs', () => {
  const spec = portCostsTable(PLAIN_VOCABULARY, PER_TEU, DATA_LIMITS.costPerDay);
  reads(spec, [
    [
      'for a day and for a week',
      'Port,Storage USD/TEU/day,Leasing per week / A,2,210 / B,NULL,70 / C,NULL,NULL',
      ['A 2 30', 'B 10'],
    ],
    ['listed twice with other costs', 'Port,Holding per day / A,1 / A,2', /row 3.*row 2 too/],
    ['for the time that the title states', 'USD per TEU per week / Port,Holding cost / A,14', ['A 2']],
    ['for no stated time', 'Port,Holding cost / A,14', /for a day or for a week/],
  ]);

  test('the answer settles their time', async () => {
    expect(await read(spec, 'Port,Holding cost / A,14', { costPeriod: 'week' })).toEqual(['A 2']);
  });
});

const stock = stockTable(PLAIN_VOCABULARY);
const stockOnHand: TableSpec<{ line: number }[]> = {
  ...stock,
  collect(columns) {
    const collector = stock.collect(columns);
    return { ...collector, finish: () => onHand(collector.finish()).map(({ teu: _, ...row }) => row) };
  },
};

describe('stock', () =>
  reads(stockOnHand, [
    [
      'in TEU, with boxes on hire and a total',
      'Depot;Empty TEU;Laden TEU / A;1.200,0;5 / B;(50);6 / Total;1.150,0;11',
      ['A 1200', 'B -50'],
    ],
    ['in a column for each type', 'Location,20DV,40HC,TEU / A,1,2,5', ['A 20DV 1', 'A 40HC 2']],
    ['by owner, which adds up', 'Port,Owner,Type,On hand / A,X,45G1,1 / A,Y,40HC,2', ['A 40HC 3']],
    [
      'on several dates, of which the latest counts',
      'Date,Port,Stock / 2026-03-09,A,2 / 2026-03-02,A,1',
      ['A 2 2026-03-09'],
    ],
    [
      'container by container, without the full ones',
      'Unit,Depot,ISO,Status,Date / ABCU1234560,A,22G1,Empty,2026-01-01 / ABCU1234561,A,22G1,MT,2026-02-01 / ABCU1234562,A,22G1,Full,2026-02-01',
      ['A 20DV 2'],
    ],
  ]));

describe('the tables of the model commands', () => {
  const codes = ['NLRTM', 'Depot a', '007'];

  test.each([
    'port,threshold / nlrtm,44.461 / DEPOT A,2 / 7,0',
    'NLRTM;44,4610 / Depot a;2 / 007;0',
    'Hafen\tName\tZiel / NLRTM\tx\t44.461 / Depot a\ty\t2 / 007\tz\t0',
  ])('thresholds are read from %j', async (file) => {
    expect((await readPortNumbers(sourceOf(file), 'threshold', { codes })).values).toEqual({
      NLRTM: 44.461,
      'Depot a': 2,
      '007': 0,
    });
  });

  test('an unknown port and a port listed twice are refused by row', async () => {
    await expect(
      readStock(sourceOf('port,stock / NLRTM,1 / Hamburg,2 / nlrtm,3'), measureOfUnit(), { codes }),
    ).rejects.toThrow(/twice, in row 2 and row 4.*row 3.*not a port/s);
  });

  test('demand with three decimals is read without a word', async () => {
    const file = sourceOf('period,from,to,quantity / 1,NLRTM,007,44.461 / 2,007,NLRTM,0');
    expect(await readPeriodDemand(file, { codes })).toEqual({
      rows: [
        { period: 1, from: 'NLRTM', to: '007', quantity: 44.461 },
        { period: 2, from: '007', to: 'NLRTM', quantity: 0 },
      ],
      warnings: [],
    });
  });
});
