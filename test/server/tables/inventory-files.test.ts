// Synthetic files of stock and of shipments.
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { isoOfDay } from '../../../engine/history/days.js';
import { shipmentsTable } from '../../../server/tables/kinds/shipments.js';
import { stockTable } from '../../../server/tables/kinds/stock.js';
import { PLAIN_VOCABULARY } from '../../../server/tables/kinds/vocabulary.js';
import { measureOfUnit } from '../../../server/tables/measure.js';
import { readStock, readUnderWay } from '../../../server/tables/run-inputs.js';
import { type Case, readsAs } from './outcome.js';
import { sourceOf } from './read.js';

beforeAll(() => void vi.useFakeTimers({ now: new Date('2027-01-05'), toFake: ['Date'] }));
afterAll(() => void vi.useRealTimers());

const stockIs = (cases: Case[], options = {}) =>
  readsAs(
    stockTable(PLAIN_VOCABULARY),
    (counts) =>
      counts
        .filter(({ isImplied }) => !isImplied)
        .map((each) => [
          each.port,
          each.depot,
          each.equipment,
          each.condition === 'damaged' ? 'damaged' : null,
          each.quantity,
          each.asOf,
          each.time,
        ]),
    cases,
    options,
  );

describe('which boxes are stock', () =>
  stockIs([
    [
      'by status',
      'Port,Status,TEU / A,Available,1 / A,Empty - on board,2 / A,Off-hired,4 / A,Gate out,8 / A,Import full,16',
      'A 1',
    ],
    ['in French', 'Port;État;EVP / A;Vide;1 / A;Plein;2 / A;Chez le client;4', 'A 1'],
    ['by a flag', 'Port,Empty?,TEU / A,X,1 / A,,2', 'A 1'],
    ['by letters', 'Port,Ind,TEU / A,E,1 / A,F,2', 'A 1'],
    ['not available', 'Port,Availability,TEU / A,Available,1 / A,Not available,2', 'A 1'],
    ['a status that is not known', 'Port,Status,TEU / A,AV,1 / A,WSV,2', /"WSV"/, 1, 'A 1'],
    ['boxes that are promised', 'Port,Status,TEU / A,Empty,1 / A,Reserved,2', /"Reserved"/, 0, 'A 3'],
    ['filed under a depot that is none', 'Port,Depot,TEU / A,North,1 / A,In transit,2 / A,Total,3', 'A North 1'],
    [
      'damaged by a column',
      'Port,Condition,Type,Qty / A,Sound,40HC,5 / A,Awaiting repair,40HC,2',
      'A 40HC 5, A 40HC damaged 2',
    ],
    ['damaged beside sound', 'Port,Type,Damaged,Sound / A,40HC,2,5', 'A 40HC 5, A 40HC damaged 2'],
    ['damaged among a total', 'Port,Total FFE,Damaged FFE / A,7,2', 'A 10, A damaged 4'],
    ['damaged that may be either', 'Port,Empty TEU,Damaged TEU / A,7,2', /among those/, 1, 'A 5, A damaged 2'],
    ['damaged of each type', 'Port,20DV sound,20DV damaged,20DV full / A,5,2,9', 'A 20DV 5, A 20DV damaged 2'],
    ['empty beside full, with no unit', 'Port,Full,Empty,Total / A,9,1,10 / B,0,1,1', 'A 1, B 1'],
    ['in German', 'Hafen;TEU gesamt;TEU voll;TEU leer / A;10;9;1', 'A 1'],
    ['a total and its full part', 'Port,Total TEU,Laden TEU / A,10,9', 'A 1'],
    ['on hand beside others', 'Port,Target TEU,In transit TEU,On hand TEU,Capacity TEU / A,9,8,1,7', 'A 1'],
    ['only full boxes', 'Port,Full TEU / A,9', /no quantity column/],
    ['at the close of a week', 'Port,Opening stock,In,Out,Closing stock / A,10,2,3,9', 'A 9'],
    ['of the length in the header', 'Port,Stock (40ft) / A,5', 'A 40DV 5'],
    ['in FFE by the title', 'Stock in FEU / Port,Stock / A,5', 'A 10'],
    ['in FFE by a column', 'Port,Stock,Unit / A,5,FFE / B,5,TEU', 'A 10, B 5'],
    ['with no header', 'A\t70 / B\t0,5', 'A 70, B 0.5'],
  ]));

describe('when and where they were counted', () => {
  stockIs([
    ['in the title', 'Empty stock report as of 27/12/2026 /  / Port,20DV / A,1', 'A 20DV 1 2026-12-27'],
    [
      'in a title that also says when it was printed',
      'Printed 2026-12-29 / Leerbestand Stand: 27. Dezember 2026 18:30 / Port;TEU / A;1',
      'A 1 2026-12-27 18:30',
    ],
    ['in a title whose other reading lies ahead', 'Stock as at 01/04/2027 / Port,TEU / A,1', 'A 1 2027-01-04'],
    [
      'in a title that fits both orders',
      'Stock as at 03/04/2026 / Port,TEU / A,1',
      /3 April 2026 or 4 March/,
      0,
      'A 1 2026-04-03',
    ],
    ['in the header', 'Port,TEU on 27 Dec 2026 / A,1', 'A 1 2026-12-27'],
    ['in a note', 'Port,TEU / A,1 / Counted on December 27th 2026', 'A 1 2026-12-27'],
    ['in two weeks, latest first', 'Port,Year,Week,TEU / A,2026,10,2 / A,2026,9,1', 'A 2 2026-03-02'],
    ['in weeks with no year', 'Port,KW,TEU / A,53,1 / A,1,2', 'A 2 2027-01-04'],
    ['in periods', 'Port,Period,TEU / A,2026-01,1 / A,2026-02,2', 'A 2 2026-02-01'],
    ['in numbered snapshots', 'Port,Snapshot,TEU / A,1,1 / A,2,2', /counted twice/],
    ['in depots below their total', 'Port,Depot,TEU / A,,3 / A,N,1 / A,S,2', 'A N 1, A S 2'],
    ['in two months', 'Port,Month,TEU / A,Nov 2026,1 / A,Dec 2026,2', 'A 2 2026-12-01'],
    ['in weeks across the top', 'Port,2026-W09,2026-W10 / A,1,2 / B,3,', 'A 2 2026-03-02, B 3 2026-02-23'],
    ['under an unknown header', 'Port,Päivä,TEU / A,2026-03-01,1 / A,2026-03-02,2', 'A 2 2026-03-02'],
    [
      'morning and evening',
      'Port,Date,Count,TEU / A,2026-03-02,Evening,2 / A,2026-03-02,Morning,1',
      'A 2 2026-03-02 18:00',
    ],
    ['at two times', 'Port,As of,TEU / A,2026-03-02 6:00 PM,2 / A,2026-03-02T08:00:00+01:00,1', 'A 2 2026-03-02 18:00'],
    ['by the day on which they came in', 'Port,Gate-in date,TEU / A,2026-03-01,1 / A,2026-03-02,2', 'A 3'],
    ['twice, with nothing to tell the rows apart', 'Port,TEU / A,1 / A,2', /counted twice/, 1, 'A 2'],
    [
      'by owners in two weeks',
      'Port,Owner,Date,TEU / A,X,2026-03-01,1 / A,Y,2026-03-01,2 / A,X,2026-03-08,4',
      'A 4 2026-03-08',
    ],
    [
      'in depots on different days',
      'Yard,Port,Date,TEU / N,A,2026-03-01,1 / S,A,2026-03-02,2 / N,A,2026-02-20,4',
      'A N 1 2026-03-01, A S 2 2026-03-02',
    ],
    ['in depots beside UN/LOCODEs', 'Depot;Hafen;TEU / Nord;DEHAM;1 / Süd;DEHAM;2', 'DEHAM Nord 1, DEHAM Süd 2'],
    [
      'in depots under an unknown header',
      'Port,Varasto,Date,TEU / A,N,2026-03-01,1 / A,S,2026-03-02,2',
      /different times/,
      0,
      'A 3 2026-03-02',
    ],
    ['with the country apart', 'Country,Location,TEU / NL,RTM,1', 'NLRTM 1'],
    [
      'a container that has left since',
      'Container,Port,Type,Last move,Status / TSTU1234560,A,40HC,2026-03-02,Gate out / TSTU1234560,A,40HC,2026-03-01,Empty / TSTU1234571,A,40HC,2026-01-01,Empty',
      'A 40HC 1',
    ],
    ['a container listed twice, beside its TEU', 'Container,Port,TEU / TSTU1234560,A,2 / tstu 123456-0,A,2', 'A 2'],
    [
      'containers in two snapshots',
      'Snapshot,Container,Port,Type / 2026-03-01,TSTU1234560,A,40HC / 2026-03-01,TSTU1234571,A,40HC / 2026-03-08,TSTU1234571,A,40HC',
      'A 40HC 1 2026-03-08',
    ],
  ]);
  stockIs([['as the user says', 'As of 27/12/2026 / Port,TEU / A,1', 'A 1 2026-12-20']], { asOf: '2026-12-20' });
});

describe('shipments', () => {
  const to = (header: string, ...rows: string[]) => [`To,${header}`, ...rows.map((row) => `A,${row}`)].join(' / ');
  readsAs(
    shipmentsTable(PLAIN_VOCABULARY),
    (entries) =>
      entries.map(({ reference, status, teu, arrives }) => [
        reference,
        status === 'underWay' ? null : status,
        teu,
        arrives && 'day' in arrives ? isoOfDay(arrives.day).slice(5) : null,
      ]),
    [
      [
        'with three arrivals, in any order',
        to(
          'TEU,ATA,Original ETA,New ETA',
          '1,,2026-03-02,',
          '2,,2026-03-02,2026-03-09',
          '4,2026-03-08,2026-03-02,2026-03-09',
        ),
        '1 03-02, 2 03-09, arrived 4 03-08',
      ],
      ['in German', to('TEU,Ankunft (geplant),Ankunft neu', '1,2026-03-02,2026-03-09'), '1 03-09'],
      [
        'with a later date under an unknown header',
        to('TEU,ETA,Slipped to', '1,2026-03-02,2026-03-09', '2,2026-03-02,'),
        /Slipped to/,
        1,
        '1 03-09, 2 03-02',
      ],
      [
        'with two arrivals that nothing ranks',
        to('TEU,ETA carrier,ETA agent', '1,2026-03-02,2026-03-09'),
        /ETA agent/,
        1,
        '1 03-09',
      ],
      [
        'cancelled, or of no boxes',
        to('Ref,TEU,ETA,Status', 'B1,5,2026-03-02,Cancelled', 'B2,0,2026-03-02,', 'B3,,,void'),
        'B1 cancelled 5 03-02, B2 cancelled 0 03-02, B3 cancelled 0',
      ],
      ['with days of delay', to('TEU,ETA,Delay (days)', '1,2026-03-02,7'), /include the delay/, 1, '1 03-09'],
      [
        'loaded, and discharged',
        to('TEU,ETA,Status', '1,2026-03-02,Loaded', '2,2026-03-02,Discharged'),
        '1 03-02, arrived 2 03-02',
      ],
      ['loaded, which means laden', to('TEU,ETA,Cargo', '1,2026-03-02,Loaded', '2,2026-03-02,Empty'), '2 03-02'],
      ['of an unknown status', to('TEU,ETA,Status', '1,2026-03-02,On board', '2,2026-03-02,Rolled'), /Rolled/],
      [
        'short-shipped',
        to('Loaded FFE,Ordered FFE,ETA', '4,5,2026-03-02', ',5,2026-03-03', '0,5,2026-03-04'),
        '8 03-02, 10 03-03, 10 03-04',
      ],
      [
        'ordered, and not yet loaded',
        to('Type,Ordered,Loaded,ETA', '20DV,8,,2026-03-02', '20DV,8,6,2026-03-02'),
        '8 03-02, 6 03-02',
      ],
      ['with bare stages', to('Type,Ordered,Loaded,Discharged,ETA', '40HC,5,4,4,2026-03-02'), 'arrived 8 03-02'],
      ['beside laden boxes', to('Loaded TEU,Empty TEU,Total TEU,ETA', '9,1,10,2026-03-02'), '1 03-02'],
      ['with a column for each type', to('20DV,40HC,ETA', '0,2,2026-03-02'), '4 03-02'],
      [
        'of several types under one reference',
        to('Ref,Type,Qty,ETA', 'B1,20DV,2,2026-03-02', 'B1,40HC,2,2026-03-02'),
        'B1 2 03-02, B1 4 03-02',
      ],
      ['reported again with a later date', to('Ref,TEU,ETA', 'B1,9,2026-03-02', 'B1,9,2026-03-09'), 'B1 9 03-09'],
      [
        'booked, and then cancelled',
        to('Ref,TEU,ETA,Status', 'B1,9,2026-03-02,Booked', 'B1,9,2026-03-02,Cancelled'),
        'B1 cancelled 9 03-02',
      ],
      [
        'twice with other figures',
        to('Ref,TEU,ETA', 'B1,9,2026-03-02', 'B1,7,2026-03-02'),
        /same reference/,
        0,
        'B1 9 03-02, B1 7 03-02',
      ],
      [
        'container by container',
        to(
          'Ref,Container,Type,ETA',
          'B1,TSTU1234560,40HC,2026-03-02',
          'B1,TSTU1234571,40HC,2026-03-02',
          'B1,TSTU1234560,40HC,2026-03-02',
        ),
        'B1 2 03-02, B1 2 03-02',
      ],
    ],
  );
});

describe('in a scenario’s unit', () => {
  const codes = ['A', 'B'];

  test.each([
    ['TEU', 'Port,FFE / A,10', 20],
    ['FFE', 'Port,TEU / A,10', 5],
    ['FFE', 'Port,Stock / A,10', 10],
    ['40HC', 'Port,Containers / A,10', 10],
    ['40HC', 'Port,20DV,45G1 / A,3,10', 10],
    ['TEU', 'Port,Depot,Condition,TEU / A,N,OK,3 / A,S,Sound,7 / A,S,Damaged,9', 10],
    ['TEU', 'Port,F/E,TEU / A,F,10 / B,E,1', 0],
  ])('%s are read from %j', async (unit, file, expected) => {
    expect((await readStock(sourceOf(file), measureOfUnit(unit), { codes })).values.A).toBe(expected);
  });

  test('boxes that are cancelled, have arrived or are of other equipment are not under way', async () => {
    const file =
      'To,Type,Qty,ETA,Status / A,40HC,1,2027-02-01,Sailed / A,40HC,2,2027-02-01,Cancelled / A,40HC,4,2027-02-01,Delivered / A,20DV,8,2027-02-01,Sailed';
    expect(await readUnderWay(sourceOf(file), measureOfUnit('40HC'), { codes })).toMatchObject({
      rows: [{ to: 'A', quantity: 1 }],
      warnings: [
        expect.stringMatching(/no unit/),
        expect.stringMatching(/20DV/),
        expect.stringMatching(/Row 3.*cancelled/),
        expect.stringMatching(/Row 4.*arrived/),
      ],
    });
  });
});
