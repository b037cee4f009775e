import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../engine/scenario/parse.js';
import type { Service } from '../../../engine/scenario/types.js';
import { loadTimetables } from '../../../server/network/ships/load.js';
import { portsCalled, scenarioServices } from '../../../server/network/ships/scenario-services.js';
import { blankSailing, changeSlots, closeService, delayPort } from '../../../server/scenarios/ship-changes.js';
import { useApi } from '../../support/api.js';
import { csv } from '../imports/data-client.js';
import { DAYS, late, MONDAY, newShipPlanner, on, PORTS, PRO_FORMA, row, type ShipClient, schedule } from './fleet.js';

const api = useApi();

const assertValid = (services: Service[]) =>
  parseScenario({
    format: 'tare.scenario/2',
    name: 'Ships',
    fleetSize: 100,
    ports: [...new Set([...PORTS, 'BEANR'])].map((code) => ({ code, holdingCost: 1, leasingCost: 9 })),
    demand: [{ from: 'NLRTM', to: 'PLGDN', mean: 5, sd: 1 }],
    services,
  });

async function resolve(
  { workspaceId }: ShipClient,
  { start = 0, without = '', teuPerUnit = 1, currency = 'USD' } = {},
) {
  const timetables = await loadTimetables(api.db, workspaceId, MONDAY + start);
  const ports = await api.db.port.findMany({ where: { workspaceId, code: { not: without } } });
  const portCodes = new Map(ports.map(({ id, code }) => [id, code]));
  const resolved = scenarioServices(timetables, { startDay: MONDAY + start, portCodes, teuPerUnit, currency });
  assertValid(resolved.services);
  return { ...resolved, timetables, portIdOf: (code: string) => ports.find((port) => port.code === code)?.id ?? '' };
}

const brief = (calls: Service['calls'] = []) =>
  calls.map(({ port, day, slots }) => `${port} ${day} ${slots}`).join(', ');

describe('as a scenario’s services', () => {
  test('a pro forma counts from the start date, in boxes, and passes ports that the scenario lacks', async () => {
    const ann = await newShipPlanner(api, PRO_FORMA);
    const { services, warnings, timetables } = await resolve(ann, { start: 2, without: 'PLGDN', teuPerUnit: 2 });
    expect(warnings).toEqual([]);
    expect(services).toMatchObject([{ code: 'NE1', everyDays: 7, roundTripDays: 21 }]);
    expect(services[0].sailings).toBeUndefined();
    expect(brief(services[0].calls)).toBe('NLRTM 6 500, DEHAM 9 300, DEHAM 18 200, GBFXT 22 100');
    // Two legs at 20 and 30 a TEU, and a lift for each box.
    expect(services[0].calls[1]).toMatchObject({ arrivalDay: 8, cost: 100, loadCost: 70, dischargeCost: 70 });
    expect(portsCalled(timetables, MONDAY).size).toBe(4);
    await expect(resolve(ann, { currency: 'EUR' })).rejects.toThrow('The costs of NE1 are not in EUR');
  });

  test('dated sailings replace their voyages, and those that have ended are left out', async () => {
    const rows = [
      row('Cora', '0', -4),
      row('Alba', '1', -1, late(2, 2)),
      'Bera,2,BLANK,,,,',
      row('Cora', '3', 1, { 2: 'OMIT' }),
    ];
    const ann = await newShipPlanner(api, PRO_FORMA, schedule(...rows.slice(1)), schedule(rows[0]));
    await ann.upsert('Sailings', [
      {
        service: 'NE1',
        vessel: 'Cora',
        voyage: '3',
        slots: 77,
        calls: [{ port: 'NLRTM', departsOn: on(8), slots: 5 }],
      },
    ]);
    const [{ sailings = [] }] = (await resolve(ann)).services;
    expect(
      sailings.map(({ voyage, vessel, voyageName, blank, calls }) => [
        voyage,
        vessel,
        voyageName,
        blank ?? brief(calls),
      ]),
    ).toEqual([
      [-1, 'Alba', '1', 'NLRTM -6 500, DEHAM -3 400, PLGDN 4 300, DEHAM 8 200, GBFXT 12 100'],
      [0, 'Bera', '2', true],
      [1, 'Cora', '3', 'NLRTM 8 5, DEHAM 11 77, DEHAM 20 77, GBFXT 24 77'],
    ]);
  });

  test('a lone sailing is an extra ship, and says that none follows', async () => {
    const { services, warnings } = await resolve(await newShipPlanner(api, schedule(row('Alba', '1', 0))));
    expect(services).toMatchObject([{ calls: [], sailings: [{ vessel: 'Alba', calls: { length: 5 } }] }]);
    expect(warnings).toEqual([
      expect.stringContaining('count as full'),
      expect.stringContaining('free of cost'),
      expect.stringContaining('no ship follows'),
    ]);
  });

  test.each([true, false])(
    'random schedules give a valid file with every dated call on its day (pro forma: %s)',
    async (hasProForma) => {
      const random = seedrandom(`schedules ${hasProForma}`);
      const ann = await newShipPlanner(api, ...(hasProForma ? [PRO_FORMA] : []));
      for (let round = 0; round < 6; round++) {
        const expected: string[] = [];
        const lines = [0, 1, 2, 3, 4, 5, 6].flatMap((week) => {
          const [vessel, isBlank] = [`Ship ${week}`, random() < 0.15];
          let delay = 0;
          return DAYS.map((day, call) => {
            delay += random() < 0.2 ? Math.floor(6 * random()) : 0;
            const [port, status] = [
              random() < 0.05 ? 'BEANR' : PORTS[call],
              isBlank ? 'blank' : random() < 0.1 ? 'omit' : '',
            ];
            if (!status) expected.push(`${vessel} ${port} ${7 * week + day + delay}`);
            return `NE1,${vessel},${week},${port},${on(7 * week + day + delay)},${status}`;
          });
        });
        await ann.import(csv('Service,Vessel,Voyage,Port,ETD,Status', ...lines), { replaceAll: true });
        const [{ sailings = [] }] = (await resolve(ann)).services;
        const found = sailings.flatMap(({ vessel, calls = [] }) =>
          calls.map(({ port, day }) => `${vessel} ${port} ${day}`),
        );
        expect(found).toEqual(expect.arrayContaining(expected));
      }
    },
  );
});

describe('what-ifs', () => {
  const calls = (shift: number) => [
    { port: 'NLRTM', day: shift + 1, slots: 500 },
    { port: 'DEHAM', day: shift + 11, slots: 400 },
    { port: 'PLGDN', day: shift + 21, slots: 300 },
  ];
  const dated = {
    voyage: 1,
    vessel: 'Bera',
    calls: calls(12).map((call) => ({ ...call, slots: call.port === 'DEHAM' ? 0 : 50 })),
  };
  const services: Service[] = [
    { code: 'A', everyDays: 7, roundTripDays: 35, calls: calls(0), sailings: [dated] },
    { code: 'B', everyDays: 7, roundTripDays: 21, calls: calls(0).slice(0, 2) },
  ];

  test('close a service', () => {
    expect(closeService(services, 'A')).toEqual([services[1]]);
    expect(closeService(services, 'C')).toBeNull();
  });

  test.each([
    [null, 2, { voyage: 0, blank: true }],
    ['PLGDN', 13, { voyage: -1, blank: true }],
    [null, 13, { voyage: 1, vessel: 'Bera', blank: true }],
    [null, 15, { voyage: 2, blank: true }],
  ])('blank the sailing from %s on day %s', (port, day, sailing) => {
    expect(blankSailing(services, 'A', port, day)?.[0].sailings?.at(-1)).toEqual(sailing);
  });

  test('set slots on some legs, but not where no ship sails', () => {
    const [a, b] = changeSlots(services, { service: 'A', from: null, to: null }, () => 9) ?? [];
    expect([brief(a.sailings?.[0].calls), b]).toEqual(['NLRTM 13 9, DEHAM 23 0, PLGDN 33 9', services[1]]);
    const halved = changeSlots(services, { service: null, from: null, to: 'NLRTM' }, (slots) => slots / 2);
    expect(halved?.map((service) => service.calls.map(({ slots }) => slots))).toEqual([
      [500, 400, 150],
      [500, 200],
    ]);
    expect(changeSlots(services, { service: 'B', from: 'PLGDN', to: null }, () => 0)).toBeNull();
  });

  test('a port’s delay is made up at sea, into the next voyage if need be, or else takes another ship', () => {
    const [a, b] = delayPort(services, null, 'DEHAM', 5) ?? [];
    // 1.5 days are made up on each leg of 10, and 2.25 on the way back.
    expect([brief(a.calls), a.roundTripDays]).toEqual(['NLRTM 2.25 500, DEHAM 16 400, PLGDN 24.5 300', 35]);
    expect([brief(b.calls), b.roundTripDays]).toEqual(['NLRTM 1 500, DEHAM 16 400', 28]);
    for (const days of [0.5, 3, 20, 60])
      for (const port of ['NLRTM', 'DEHAM', 'PLGDN']) assertValid(delayPort(services, null, port, days) ?? []);
    expect(delayPort(services, null, 'GBFXT', 5)).toBeNull();
  });
});
