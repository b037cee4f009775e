import { describe, expect, test } from 'vitest';
import { average, indexes, sum } from '../../../engine/arrays.js';
import { forecastDemand } from '../../../engine/forecast/forecast.js';
import { HOLIDAYS } from '../../../engine/forecast/holidays.js';
import { seriesOf, showsSeason } from '../../../engine/forecast/series.js';
import { spreaderOver } from '../../../engine/forecast/spread.js';
import { dayOfIso, isoOfDay, weekdayOf } from '../../../engine/history/days.js';
import { rowsBefore, syntheticDemand } from '../support/synthetic-demand.js';
import { flowOf, forecastOf, level, rounded, START } from './support.js';

const wavy = (mean: number, weeks = 30) => indexes(weeks).map((week) => mean * (1 + 0.2 * Math.sin(week * week)));
const synthetic = (shape, weeks = 26) => {
  const { flows, mondays } = syntheticDemand(1, { endsOn: '2026-12-21', ...shape });
  return forecastOf(rowsBefore({ flows, mondays }, mondays.length), { weeks });
};

describe('forward bookings', () => {
  const plain = forecastOf([flowOf('A B', wavy(100)), flowOf('A C', wavy(50))]).flows;
  const booking = (quantity: number) =>
    forecastOf([flowOf('A B', wavy(100), [[8, quantity]]), flowOf('A C', wavy(50))]);

  test('change their own week and flow, and nothing else', () => {
    const [booked, other] = booking(400).flows;
    expect(rounded(booked.booked)).toEqual([0, 400, 0, 0]);
    expect(booked.mean.with(1, 0)).toEqual(plain[0].mean.with(1, 0));
    expect(other.mean).toEqual(plain[1].mean);
  });

  test('a small one is part of the usual demand, and a huge one comes on top of it', () => {
    expect(booking(5).flows[0].mean[1]).toBeCloseTo(plain[0].mean[1], 1);
    expect(booking(400).flows[0].mean[1]).toBeCloseTo(400 + plain[0].mean[1]);
    const means = indexes(40).map((step) => booking(10 * step).flows[0].mean[1]);
    expect(means).toEqual(means.toSorted((a, b) => a - b));
  });

  test('an order book that is 60% full leaves 40% to come, and narrows the band', () => {
    const flows = (isBooked: boolean) =>
      [75, 45, 60].map((quantity, flow) => flowOf(`A B${flow}`, wavy(100), isBooked ? [[0, quantity]] : []));
    const [booked, unbooked] = [true, false].map((isBooked) => forecastOf(flows(isBooked)));
    const toCome = unbooked.flows[0].mean[0] - 60;
    expect(rounded(booked.flows.map(({ mean }) => mean[0]))).toEqual(rounded([75 + toCome, 45 + toCome, 60 + toCome]));
    const [narrow, wide] = [booked, unbooked].map((forecast) => seriesOf(forecast, () => 1));
    expect(narrow.low[0]).toBeGreaterThan(180);
    expect(narrow.sd[0] / wide.sd[0]).toBeCloseTo(Math.sqrt(0.4), 1);
  });

  test('a flow with no history is what is booked, on its day', () => {
    const forecast = forecastOf([flowOf('A B', [], [[2, 9]])]);
    const days = spreaderOver(forecast, { firstDay: START, periodDays: 1, count: 4 })(forecast.flows[0]);
    expect(rounded(days.mean)).toEqual([0, 0, 9, 0]);
    expect(seriesOf(forecast, () => 1)).toMatchObject({ low: [9, 0, 0, 0], high: [9, 0, 0, 0] });
  });
});

describe('missing data is not zero demand', () => {
  const network = (change: (weekly: number[], port: number) => number[]) =>
    forecastOf(indexes(4).map((port) => flowOf(`P${port} X`, change(level(50, 40), port))));

  test.each([
    ['a feed that stopped six weeks ago', (weekly) => weekly.fill(0, 34), 'ends on 2026-11-08'],
    ['a delivery that was skipped', (weekly) => weekly.fill(0, 37, 38), 'No flow has a booking from 2026-11-30'],
    ['one port’s feed that stopped', (weekly, port) => (port ? weekly : weekly.fill(0, 35)), 'P0 (2026-11-16 to'],
  ])('%s', (_, change, warning) => {
    const { flows, warnings } = network(change);
    expect(rounded(flows.map(({ mean }) => mean[0]))).toEqual([50, 50, 50, 50]);
    expect(warnings.join()).toContain(warning);
  });

  test('rows that say zero are believed', () => {
    const flow = flowOf('A B', level(50, 40));
    const { flows, warnings } = forecastOf([{ ...flow, quantities: flow.quantities.fill(0, 32) }]);
    expect(flows[0].mean[0]).toBeLessThan(1);
    expect(warnings.join()).not.toContain('missing');
  });

  test('but a port that has been silent for months has closed', () => {
    expect(network((weekly, port) => (port ? weekly : weekly.fill(0, 22))).flows[0].mean[0]).toBeLessThan(1);
  });

  test('a part week at the end is what has happened, and the other days are still to come', () => {
    const days = indexes(143)
      .map((day) => START - 140 + day)
      .filter((day) => weekdayOf(day) < 5);
    const flows = [{ from: 'A', to: 'B', days, quantities: days.map(() => 10) }];
    const forecast = forecastDemand({ flows, knownUntil: START + 2, weeks: 2 });
    expect(rounded([...forecast.flows[0].mean, ...forecast.flows[0].booked])).toEqual([50, 50, 30, 0]);
    const byDay = spreaderOver(forecast, { firstDay: START + 2, periodDays: 1, count: 6 })(forecast.flows[0]);
    expect(rounded(byDay.mean)).toEqual([10, 10, 10, 0, 0, 10]);
  });
});

describe('the level', () => {
  const nextOf = (weekly: number[]) =>
    forecastOf([flowOf('A B', weekly), flowOf('A C', wavy(300, weekly.length))], { weeks: 60 }).flows[0].mean;

  test('follows a trend, and damps it', () => {
    const mean = nextOf(indexes(80).map((week) => 100 + week + 3 * Math.sin(week * week)));
    expect(mean[0]).toBeGreaterThan(175);
    expect(mean[59] - mean[0]).toBeGreaterThan(15);
    expect(mean[59] - mean[58]).toBeLessThan(0.5 * (mean[1] - mean[0]));
  });

  test('finds a flow that has begun, doubled or ended, but not one huge week', () => {
    expect(nextOf([...level(0, 70), ...wavy(40, 6)])[4] / 40).toBeCloseTo(1, 0.7);
    expect(nextOf([...wavy(40, 70), ...wavy(80, 8)])[4] / 80).toBeCloseTo(1, 0.7);
    expect(nextOf([...wavy(40, 70), ...level(0, 8)])[4]).toBeLessThan(1);
    expect(nextOf([...wavy(40, 70), 400, ...wavy(40, 3)])[4]).toBeLessThan(55);
  });
});

describe('seasons and holidays', () => {
  test.each([
    ['the lunar New Year', '2023-01-22 2024-02-10 2025-01-29 2026-02-17 2027-02-06 2028-01-26 2029-02-13 2030-02-03'],
    ['Easter', '2023-04-09 2024-03-31 2025-04-20 2026-04-05 2027-03-28'],
    ['Eid al-Fitr', '2023-04-21 2024-04-10 2025-03-30 2026-03-20'],
    ['Eid al-Adha', '2023-06-28 2024-06-16 2025-06-06'],
  ])('%s falls on its known dates', (name, dates) => {
    const { datesIn } = HOLIDAYS.filter((holiday) => holiday.name === name)[0];
    expect(
      dates
        .split(' ')
        .flatMap((_, year) => datesIn(2023 + year).map(isoOfDay))
        .join(' '),
    ).toBe(dates);
  });

  const lowestWeek = (forecast, code: string) => {
    const { mean } = seriesOf(forecast, ({ from }) => Number(from === code));
    return { starts: isoOfDay(START + 7 * mean.indexOf(Math.min(...mean))), depth: Math.min(...mean) / average(mean) };
  };

  test.each([52, 104])('from %i weeks, the dip moves with the New Year, in the countries that keep it', (weeks) => {
    const forecast = synthetic({ calendar: 'steps', weeks });
    expect(['2027-02-08', '2027-02-15']).toContain(lowestWeek(forecast, 'CNSHA').starts);
    expect(lowestWeek(forecast, 'CNSHA').depth).toBeLessThan(0.55);
    expect(lowestWeek(forecast, 'NLRTM').depth).toBeGreaterThan(0.95);
    expect(forecast.ports.find(({ code }) => code === 'CNSHA')).toMatchObject({
      season: weeks > 52 ? 'tested' : 'untested',
      holidays: ['the lunar New Year'],
    });
    expect(['CNSHA', 'NLRTM'].map((code) => showsSeason(forecast, ({ from }) => Number(from === code)))).toEqual([
      true,
      false,
    ]);
  });

  test('a flow with a box now and then borrows its port’s dip', () => {
    const demand = syntheticDemand(1, { calendar: 'steps', weeks: 104, endsOn: '2026-12-21' });
    const thin = flowOf(
      'CNSHA XXXXX',
      indexes(104).map((week) => Number(week % 9 === 3)),
    );
    const { mean } = forecastOf([thin, ...rowsBefore(demand, 104)], { weeks: 26 }).flows[0];
    expect(mean[8] / mean[20]).toBeLessThan(0.55);
    expect(mean[20]).toBeCloseTo(1 / 9, 1);
  });

  test('reefers keep a season that their port’s dry boxes lack', () => {
    const harvest = wavy(20, 156).map((quantity, week) => quantity * (week % 52 >= 10 && week % 52 < 20 ? 3 : 1));
    const dry = indexes(156).map((week) => 300 + 40 * Math.cos(week ** 3));
    const { flows } = forecastOf(
      [flowOf('ZACPT NLRTM', harvest, [], { equipment: '40RF' }), flowOf('ZACPT NLRTM', dry)],
      { weeks: 30 },
    );
    expect(flows[0].mean[15] / flows[0].mean[27]).toBeGreaterThan(2.5);
    expect(flows[1].mean[15] / flows[1].mean[27]).toBeLessThan(1.1);
  });

  test('a swing that the next year does not repeat is no season, and level demand shows none', () => {
    const once = wavy(100, 110).map((quantity, week) => quantity * (week >= 20 && week < 35 ? 1.6 : 1));
    expect(forecastOf([flowOf('NLRTM X', once)]).ports[0].season).toBe('none');
    expect(showsSeason(synthetic({ calendar: 'level' }, 52), () => 1)).toBe(false);
  });

  test.each([54, 70, 104])('a contract won at the New Year is no season or holiday in %i weeks', (weeks) => {
    const weekly = wavy(100, weeks).map((quantity, week) => quantity * (week >= weeks - 44 ? 2 : 1));
    const { flows, ports } = forecastOf([flowOf('CNSHA NLRTM', weekly)], { weeks: 52 });
    expect(ports[0]).toMatchObject({ season: 'none', holidays: [] });
    expect(Math.max(...flows[0].mean.map((mean) => Math.abs(mean - 200)))).toBeLessThan(20);
  });

  test('monthly totals give the season', () => {
    const days = indexes(47).map((month) => Date.UTC(2023, month, 15) / 86_400_000);
    const rate = (month: number) => 10 + 3 * Math.cos((2 * Math.PI * (month - 2)) / 12);
    const quantities = days.map((day, month) => rate(month) * (Date.UTC(2023, month + 1, 15) / 86_400_000 - day));
    const forecast = forecastOf([{ from: 'NLRTM', to: 'X', days, quantities }], { weeks: 52 });
    const weekOf = (iso: string) => forecast.flows[0].mean[(dayOfIso(iso) - START) / 7];
    expect([weekOf('2027-03-15') / 91, weekOf('2027-09-13') / 49]).toEqual([
      expect.closeTo(1, 1),
      expect.closeTo(1, 1),
    ]);
  });
});

test('the order of the flows changes nothing', () => {
  const demand = syntheticDemand(2, { calendar: 'mixed', endsOn: '2026-12-21' });
  const [forward, backward] = [rowsBefore(demand, 156), rowsBefore(demand, 156).reverse()].map((flows) =>
    forecastOf(flows),
  );
  expect(backward.flows.reverse().map(({ mean }) => rounded(mean, 6))).toEqual(
    forward.flows.map(({ mean }) => rounded(mean, 6)),
  );
});

test.each([0, 1, 2, 5, 9])('%i weeks of history give a finite forecast and band', (weeks) => {
  const { mean, low, high } = seriesOf(forecastOf([flowOf('CNSHA B', level(20, weeks))]), () => 1);
  expect(rounded(mean)).toEqual(level(weeks ? 20 : 0, 4));
  expect(sum(low)).toBeLessThanOrEqual(sum(mean));
  expect(sum(high)).toBeGreaterThanOrEqual(sum(mean));
});
