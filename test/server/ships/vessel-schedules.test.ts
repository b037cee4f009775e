// The documents here are synthetic, written to DCSA's Operational Vessel Schedules 3.0.2.
import { describe, expect, test } from 'vitest';
import { isoOfDay } from '../../../engine/history/days.js';
import { Findings } from '../../../server/tables/findings.js';
import { readVesselSchedules } from '../../../server/tables/kinds/ships/vessel-schedules.js';
import { PLAIN_VOCABULARY } from '../../../server/tables/kinds/vocabulary.js';
import { bufferSource } from '../../../server/tables/source.js';
import { useApi } from '../../support/api.js';
import { DAYS, newShipPlanner, on, PORTS, PRO_FORMA } from './fleet.js';

/** Such as "ARRI EST 2027-03-02T09:00:00+01:00 PBPL". */
function stamp(text: string) {
  const [eventTypeCode, eventClassifierCode, eventDateTime, facilityTypeCode] = text.split(' ');
  return { eventTypeCode, eventClassifierCode, eventDateTime, facilityTypeCode };
}

const call = (port: string, stamps: string[], more: object = {}) => ({
  transportCallReference: `${port}-${stamps[0]}`,
  carrierImportVoyageNumber: '1E',
  location: { locationType: 'UNLO', UNLocationCode: port },
  timestamps: stamps.map(stamp),
  ...more,
});

const vessel = (vesselName: string, transportCalls: object[], more: object = {}) => ({
  vesselOperatorSMDGLinerCode: 'TBD',
  isDummyVessel: false,
  vesselName,
  transportCalls,
  ...more,
});

const document = (...vesselSchedules: object[]) => [
  { carrierServiceCode: 'NE1', carrierServiceName: 'North Europe', vesselSchedules },
];

async function read(json: unknown, encoding: BufferEncoding = 'utf8') {
  const findings = new Findings();
  const text = typeof json === 'string' ? json : `\ufeff${JSON.stringify(json)}`;
  const result = await readVesselSchedules(
    bufferSource('ovs.json', Buffer.from(text, encoding)),
    PLAIN_VOCABULARY,
    findings,
  );
  return {
    sailings: result?.sailings ?? [],
    warnings: findings.warnings,
    causes: findings.problems.map(({ cause }) => cause),
  };
}

const callsOf = async (...calls: object[]) =>
  (await read(document(vessel('Alba', calls)))).sailings.flatMap(({ calls }) => calls);
const march = (day: number | null) => day && Number(isoOfDay(day).slice(8));
const at = (day: number) => `2027-03-${String(day).padStart(2, '0')}T12:00:00+01:00`;

describe('a call’s dates', () => {
  test.each([
    [
      'actual before estimated before planned',
      [`ARRI ACT ${at(4)}`, `ARRI EST ${at(3)}`, `ARRI PLN ${at(1)}`, `DEPA EST ${at(6)}`, `DEPA PLN ${at(2)}`],
      [2, 4, 6],
    ],
    ['the later of two estimates', [`DEPA EST ${at(5)}`, `DEPA EST ${at(3)}`], [null, null, 3]],
    ['the berth before the pilot station', [`ARRI ACT ${at(1)} PBPL`, `ARRI EST ${at(4)} BRTH`], [null, 4, null]],
    ['the pilot station where the berth has none', [`ARRI EST ${at(1)} PBPL`], [null, 1, null]],
    ['a planned departure that the arrival has overtaken', [`ARRI EST ${at(5)}`, `DEPA PLN ${at(2)}`], [2, 5, 5]],
  ])('%s', async (_, stamps, days) => {
    const [{ planned, arrival, departure }] = await callsOf(call('NLRTM', stamps));
    expect([planned, arrival, departure].map(march)).toEqual(days);
  });

  test.each([
    ['CNSHA', '2027-03-02T01:00:00+08:00', 2],
    ['CNSHA', '2027-03-01T17:00:00Z', 2],
    ['CNSHA', '2027-03-01T18:00:00+01:00', 2],
    ['USLAX', '2027-03-02T23:30:00.250-08:00', 2],
    ['USLAX', '2027-03-03T07:30:00Z', 2],
    ['USLAX', '2027-03-03T08:30:00+0100', 2],
    ['NLRTM', '2027-03-29T22:30:00Z', 30],
    ['QQQQQ', '2027-03-02T23:30:00-05:00', 2],
  ])('are the port’s own: %s at %s', async (port, time, day) => {
    expect(march((await callsOf(call(port, [`DEPA PLN ${time}`])))[0].departure)).toBe(day);
  });
});

describe('a vessel’s calls', () => {
  test('`statusCodes` sets `statusCode` aside, and a code that is not known is pointed out', async () => {
    const more = [
      { statusCode: 'OMIT' },
      { statusCode: 'OMIT', statusCodes: [] },
      { statusCode: 'OMIT', statusCodes: ['ADHO', 'CUTR', 'XXXX'] },
    ];
    const { sailings, warnings } = await read(
      document(
        vessel(
          'Alba',
          more.map((each, index) => call(PORTS[index], [`DEPA PLN ${at(index + 1)}`], each)),
        ),
      ),
    );
    expect(sailings[0].calls.map(({ statuses }) => statuses)).toEqual([['OMITTED'], [], ['AD_HOC', 'CUT_AND_RUN']]);
    expect(warnings).toEqual([expect.stringContaining('"XXXX"')]);
  });

  test('are split by the export voyage, with terminals joined, and 9999R is no number', async () => {
    const turning = { carrierExportVoyageNumber: '1W' };
    const { sailings } = await read(
      document(
        vessel('Alba', [
          call('NLRTM', [`DEPA PLN ${at(1)}`], { carrierImportVoyageNumber: '9999R' }),
          call('DEHAM', [`DEPA PLN ${at(3)}`]),
          call('PLGDN', [`ARRI PLN ${at(6)}`, `DEPA PLN ${at(7)}`]),
          call('PLGDN', [`ARRI PLN ${at(7)}`, `DEPA PLN ${at(9)}`], turning),
          call('PLGDN', [`DEPA PLN ${at(10)}`], { ...turning, statusCode: 'OMIT' }),
        ]),
      ),
      'utf16le',
    );
    expect(
      sailings.map(({ voyage, calls }) => [
        voyage,
        ...calls.flatMap(({ port, arrival, departure }) => [port, march(arrival), march(departure)]),
      ]),
    ).toEqual([
      [null, 'NLRTM', null, 1],
      ['1E', 'DEHAM', null, 3],
      ['1W', 'PLGDN', 6, 9],
    ]);
  });

  test('with no place or no time are left out with a word, and a dummy vessel has no IMO number', async () => {
    const address = { location: { locationType: 'ADDR', address: { name: 'A yard' } } };
    const calls = [
      call('NLRTM', [`DEPA PLN ${at(1)}`]),
      call('', [`DEPA PLN ${at(2)}`], address),
      call('DEHAM', []),
      call('PLGDN', [], { statusCode: 'OMIT' }),
    ];
    const { sailings, warnings } = await read(
      document(vessel('TBDX1', calls, { isDummyVessel: true, vesselIMONumber: '9000001' })),
    );
    expect(sailings).toMatchObject([{ imo: null, calls: [{ port: 'NLRTM' }, { port: 'PLGDN' }] }]);
    expect(warnings).toEqual([expect.stringContaining('1 call with no UN/LOCODE'), 'Left out: 1 call with no time.']);
  });

  test.each([
    ['[{"carrierServiceCode": "NE1", "vess', /not valid JSON/],
    [[{ carrierServiceName: 'No code' }], /\[0\]\.carrierServiceCode is missing/],
    [
      document(vessel('Alba', [call('NLRTM', ['DEPA PLN 2027-02-30T00:00:00Z'])])),
      /transportCalls\[0\]\.timestamps\[0\]\.eventDateTime must be a time/,
    ],
    [document(vessel('Alba', [call('NLRTM', [`DEPA REQ ${at(1)}`])])), /must be one of ACT, EST, PLN/],
    [' '.repeat(26 * 2 ** 20), /limit for vessel schedules is 25 MB/],
  ])('a faulty document is refused with the place (%#)', async (json, cause) => {
    expect((await read(json)).causes).toEqual([expect.stringMatching(cause)]);
  });
});

describe('in a workspace', () => {
  const api = useApi();

  /** What each of three ships does between two days, with a voyage number for each direction. */
  function feed(first: number, last: number, changed: (week: number, index: number) => object = () => ({})) {
    const ships = ['Alba', 'Bera', 'Cora'].map((name, ship) => {
      const calls = [-1, 0, 1, 2].flatMap((lap) =>
        DAYS.flatMap((offset, index) => {
          const [week, day] = [3 * lap + ship, 7 * (3 * lap + ship) + offset];
          const more = { carrierExportVoyageNumber: `${week + 10}${index < 2 ? 'E' : 'W'}`, ...changed(week, index) };
          return day < first || day > last ? [] : call(PORTS[index], [`DEPA PLN ${on(day)}T10:00:00+01:00`], more);
        }),
      );
      return vessel(name, calls, { vesselIMONumber: `900000${ship}` });
    });
    return document(...ships);
  }

  test('two weeks of calls show the whole loop, and next week’s feed keeps every id', async () => {
    const ann = await newShipPlanner(api);
    expect(await ann.import(JSON.stringify(feed(0, 15), null, 1))).toMatchObject({ table: 'SAILINGS' });
    expect(await ann.service('name hasProForma')).toEqual({ name: 'North Europe', hasProForma: false });
    expect(await ann.rotation()).toMatch(/^every 7 of 21: (\w+ \d+-\d+(, |$)){5}/);
    const before = await ann.sailings();
    const { errors } = await ann.send('loadVesselSchedules', { schedules: feed(7, 22) });
    expect(errors).toEqual([]);
    const after = await ann.sailings();
    expect(after).toEqual(expect.arrayContaining(before));
    expect(after).toHaveLength(before.length + 2);
    const { legs } = await ann.service(`legs(from: "${on(0)}", weeks: 8) { weeks { departures } }`);
    expect(new Set(legs.flatMap(({ weeks }) => weeks.map(({ departures }) => departures)))).toEqual(new Set([1]));
  });

  test('status codes close calls and legs, and slots come from the service', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA);
    const codes = { '0 1': 'OMIT', '1 2': 'BLNK', '1 3': 'BLNK', '1 4': 'BLNK', '2 2': 'PHOT', '2 3': 'DRYD' };
    await ann.send('loadVesselSchedules', {
      schedules: JSON.stringify(feed(0, 35, (week, index) => ({ statusCode: codes[`${week} ${index}`] }))),
    });
    const { voyages } = await ann.service(`voyages(from: "${on(18)}", weeks: 1) { calls { slots } }`);
    expect(voyages.slice(0, 3).map(({ calls }) => calls.map(({ slots }) => slots))).toEqual([
      [400, null, 300, 200, 100],
      [500, 0, null, null, null],
      [500, 400, 0, null, 100],
    ]);
    expect(await ann.sailings('voyage blank')).toContainEqual({ voyage: '11W', blank: true });
  });

  test('something else is refused, and nothing lands', async () => {
    const ann = await newShipPlanner(api);
    for (const schedules of [
      { hello: 1 },
      'Vessel,Port',
      document(vessel('Alba', [call('NLRTM', ['DEPA PLN soon'])])),
    ]) {
      expect((await ann.send('loadVesselSchedules', { schedules })).errors).toMatchObject([
        { code: 'INVALID', path: ['schedules'] },
      ]);
    }
    expect(await ann.service('id')).toBeUndefined();
  });
});
