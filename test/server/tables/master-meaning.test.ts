// Synthetic files of costs, lanes and ports with a column that changes what their values are.
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { DATA_LIMITS } from '../../../server/network/limits.js';
import { laneCostsTable } from '../../../server/tables/kinds/lane-costs.js';
import { lanesTable } from '../../../server/tables/kinds/lanes.js';
import { portCostsTable } from '../../../server/tables/kinds/port-costs.js';
import { portsTable } from '../../../server/tables/kinds/ports.js';
import { PLAIN_VOCABULARY } from '../../../server/tables/kinds/vocabulary.js';
import { readSizeType } from '../../../server/tables/values/size-types.js';
import { readsAs } from './outcome.js';

beforeAll(() => void vi.useFakeTimers({ now: new Date('2026-06-15'), toFake: ['Date'] }));
afterAll(() => void vi.useRealTimers());

const PER_TEU = { currency: 'USD', equipment: null };
const lane = (header: string, ...rows: string[]) =>
  [`From;To;${header}`, ...rows.map((row) => `A;B;${row}`)].join('\n');

describe('lane costs', () =>
  readsAs(laneCostsTable(PLAIN_VOCABULARY, DATA_LIMITS, PER_TEU), (rows) => rows.map(({ cost }) => [cost]), [
    ['in US dollars, however written', lane('Cost', 'US$ 500', '$600', '700 usd', '800 ＵＳＤ'), '500'],
    ...['S$500', 'A$ 500', '¥500', '₹500', '500 zł', '500 kr.', 'ZAR 500', '500 TRY', 'RM500', '500元'].map(
      (cost) => [`as ${cost}`, lane('Cost', cost), /Tare converts no currencies/] as never,
    ),
    ['in a rarer currency by the header', lane('Rate (MXN)', '500'), /in MXN/],
    ['in a currency that the title spells out', `Tarife in Euro\n${lane('Rate', '500')}`, /in EUR/],
    ['under a title in capitals', `ALL RATES PER TEU\n${lane('Rate', '500')}`, '500'],
    ['in a currency under an unknown header', lane('Rate;Valuutta', '500;EUR'), /in EUR/],
    ['in a currency by a footnote', `${lane('Rate', '500')}\nAll rates are in EUR`, /note.*in EUR/],
    ['on the European trade', `ARA RANGE, ACME SDN BHD\n${lane('Rate;Trade', '500;EUR')}`, '500'],
    ['in two currencies side by side', lane('Rate EUR;Rate USD', '450;500'), '500'],
    ['per forty feet by a column', lane('Rate;Basis', "500;per 40'"), '250'],
    ['per FEU under an unknown header', lane('Rate;Yksikkö', '500;USD/FEU'), '250'],
    ['in euros by the unit', lane('Rate;Unit', '500;EUR/TEU'), /in EUR/],
    ['per FFE in the cell', lane('Rate', 'USD 500/FFE'), '250'],
    ['per forty feet by the title', `Rates per 40ft container\n${lane('Rate', '500')}`, '250'],
    ['per FFE by a footnote', `${lane('Rate', '500')}\nRates are per FFE`, /A note says/, 1, '250'],
    ['per TEU of a forty-foot type', lane('Type;Rate;Unit', '40HC;500;TEU'), '500'],
    ['per box of a type under any header', lane('Rate;Per', '500;40HC'), '250'],
    ['per box of no stated length', lane('Cost per container', '500'), /How long is the box/, 1, '250'],
    ['in a currency that is spelled out', lane('Cost in Hong Kong dollars', '500'), /in HKD/],
    ['beside their total', lane('Freight;THC;Total', '500;100;600'), /"Total"/, 1, '600'],
    ['of two years side by side', lane('Rate 2025;Rate 2026', '400;500'), /could both be/, 1, '500'],
    ['by quarter', lane('Rate;Quarter', '100;Q1 2026', '500;Q2 2026', '200;2026-Q3'), '500'],
    ['with last days under another header', lane('Rate;Contract end', '100;2024-12-31', '500;2035-12-31'), '500'],
    ['with last days in eight digits', lane('Rate;EXP_DT', '100;20241231', '500;99991231'), '500'],
    ['per tonne', lane('Rate;Unit', '50;ton'), /"ton" is not a unit/],
    ['for laden and for empty boxes', lane('Rate;Cargo', '400;Laden', '500;Empty'), '500'],
    ['withdrawn', lane('Rate;Status', '400;Expired', '500;Active'), '500'],
    ['old and new', lane('Rate;New rate', '400;500'), /could both be/, 1, '500'],
    [
      'expired, valid and still to come',
      lane(
        'Rate;Gültig ab;Gültig bis',
        '100;01.01.2025;31.12.2025',
        '500;01.01.2026;31.12.2026',
        '200;01.01.2027;31.12.9999',
      ),
      '500',
    ],
    [
      'with only their first days',
      lane('Rate;Effective date', '500;2026-04-01', '100;2026-01-01', '200;2026-09-01'),
      '500',
    ],
    ['with only their last days', lane('Rate;Expiry', '100;2026-03-31', '500;'), '500'],
    [
      'valid by columns that are not known',
      lane('Rate;Loppuu;Alkaa', '100;2025-12-31;2025-01-01', '500;2026-12-31;2026-01-01'),
      '500',
    ],
    [
      'valid by one column',
      lane(
        'Rate;Validity',
        '100;01.01.2025 - 31.12.2025',
        '500;01.01.2026 - 31.12.2026',
        '200;01.01.2027 - 31.12.2027',
      ),
      '500',
    ],
    ['by year', lane('Rate;Year', '100;2025', '500;2026'), '500'],
    [
      'of two carriers, of which the cheaper began earlier',
      lane('Rate;Carrier;Valid from', '500;X;2026-01-01', '600;Y;2026-04-01'),
      '500',
    ],
    ['only still to come', lane('Rate;Valid from', '500;2026-07-01'), '500'],
    ['all expired', lane('Rate;Valid to', '100;2024-12-31', '500;2025-12-31'), /Every rate has expired/, 0, '500'],
    [
      'valid or not by the order of day and month',
      lane('Rate;Valid to', '100;03/09/2026', '500;'),
      /3 September 2026 or 9 March/,
      1,
      '500',
    ],
  ]));

describe('port costs', () =>
  readsAs(
    portCostsTable(PLAIN_VOCABULARY, PER_TEU, DATA_LIMITS.costPerDay),
    (rows) => rows.map((row) => [row.holdingCostPerDay]),
    [
      ['with their unit and time in a column', 'Port,Storage,Unit / A,28,USD/FFE/week / B,3,per TEU per day', '2, 3'],
      ['with their time in the cell', 'Port,Storage / A,14 per week', '2'],
      [
        'of two years',
        'Port,Storage per day,Valid from,Valid to / A,1,2025-01-01,2025-12-31 / A,2,2026-01-01,2026-12-31',
        '2',
      ],
    ],
  ));

describe('lanes', () =>
  readsAs(lanesTable(PLAIN_VOCABULARY, DATA_LIMITS), (rows) => rows.map((row) => [row.transitDays, row.distance]), [
    ['in hours and minutes', lane('Transit (hours)', '36:00'), '1.5'],
    ['in days and hours', lane('Transit', '2d 12h'), '2.5'],
    ['with the unit in the cell', lane('Transit;Distance', '36 hrs;1852 km'), '1.5 1000'],
    ['with the unit in a column', lane('Transit;Unit', '3;weeks'), '21'],
    ['with the unit in the title', `Transit times in hours\n${lane('Transit', '36')}`, '1.5'],
    ['closed', lane('Transit;Status', '3;Inactive', '5;Active'), '5'],
  ]));

describe('ports, in a workspace that has HAM', () =>
  readsAs(
    portsTable({ ...PLAIN_VOCABULARY, findPort: (text) => (text === 'HAM' ? text : undefined) }),
    (rows) => rows.map(({ code, locode, aliases }) => [code, locode, aliases]),
    [
      ['under a plain header', 'Country,Code / NL,RTM / DE,HAM / NL,YARD1', 'NLRTM RTM, HAM DEHAM, YARD1'],
      ['with one code in two countries', 'Code,Country / POR,US / POR,FI / RTM,NL', 'USPOR, FIPOR, NLRTM RTM'],
      ['with one location in two countries', 'Country code,Location code,Name / US,POR,A / FI,POR,B', 'USPOR, FIPOR'],
      ['with three letters as the LOCODE', 'Ctry,LOCODE,Name / NA,WVB,Walvis Bay', 'NAWVB'],
      ['with a company’s own codes', 'Code,Country / RTM,NL / X1,NL', 'RTM NLRTM, X1'],
    ],
  ));

test.each([
  ['4EG1', '40PW', 2],
  ['4CG1', '40PW', 2],
  ['4MG1', '40PW', 2],
  ['LEG1', '45PW', 2.25],
  ['4ER1', '40RW', 2],
  ['55G1', '45HC', 2.25],
  ['22GB', '20DV', 1],
  ['45GB', '40HC', 2],
  ['42HR', '40RF', 2],
  ['22BK', '20BK', 1],
  ['22KL', '20TK', 1],
  ['42PS', '40FR', 2],
  ['40HR', '40RH', 2],
  ['45HC', '45HC', 2.25],
  ['53GP', '53HC', 2.65],
])('the size-type %s is %s, of %s TEU', (written, code, teuFactor) => {
  expect(readSizeType(written)).toMatchObject({ code, teuFactor });
  expect(readSizeType(code)).toMatchObject({ code, teuFactor });
});
