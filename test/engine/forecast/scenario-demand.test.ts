import { expect, test } from 'vitest';
import { average, sum } from '../../../engine/arrays.js';
import { applyOverrides } from '../../../engine/forecast/overrides.js';
import { scenarioDemand } from '../../../engine/forecast/scenario-demand.js';
import { seriesOf } from '../../../engine/forecast/series.js';
import { parseScenario } from '../../../engine/index.js';
import { rowsBefore, syntheticDemand } from '../support/synthetic-demand.js';
import { flowOf, forecastOf, level, rounded, START } from './support.js';

const weekly = { weightOf: ({ teu = 1 }) => teu, startDay: START, periodDays: 7 };
const synthetic = (shape) =>
  forecastOf(rowsBefore(syntheticDemand(3, { endsOn: '2026-12-21', ...shape }), 156), { weeks: 66 });

test('types add up in TEU, bookings come first, and an override shapes the year', () => {
  const flows = [flowOf('A B', level(30), [[8, 400]], { equipment: '40HC', teu: 2 }), flowOf('A B', level(40))];
  const closed = { kind: 'set', value: 0, firstDay: START + 26 * 7, lastDay: START + 52 * 7 - 1 } as const;
  const { demand, seasons } = scenarioDemand(applyOverrides(forecastOf(flows, { weeks: 52 }), [closed]), weekly);
  expect(demand).toEqual([
    expect.objectContaining({ from: 'A', to: 'B', mean: 50, forecast: [100, 900], booked: [0, 800] }),
  ]);
  expect(seasons[demand[0].season as string]).toEqual([...level(2, 26), ...level(0, 26)]);
});

test.each([1, 3, 7, 14, 30, 366])(
  'periods of %i days from a Thursday make a valid scenario with the same demand',
  (periodDays) => {
    const forecast = synthetic({ ports: 2, calendar: 'steps' });
    const { demand, seasons, portErrors } = scenarioDemand(forecast, { ...weekly, startDay: START + 3, periodDays });
    const codes = [...new Set(demand.flatMap(({ from, to }) => [from, to]))];
    const ports = codes.map((code) => ({ code, holdingCost: 1, leasingCost: 9, ...portErrors[code] }));
    const scenario = parseScenario({
      format: 'tare.scenario/2',
      periodDays,
      fleetSize: 900,
      ports,
      lanes: [],
      seasons,
      demand,
    });
    const aWeek = (7 * sum(scenario.demand.map(({ mean }) => mean))) / periodDays;
    expect(aWeek / average(seriesOf(forecast, () => 1).mean.slice(0, 52))).toBeCloseTo(1, 1.5);
  },
);

test('a port whose flows swing together for weeks has a larger, lasting error', () => {
  const [apart, together] = [{}, { shared: 0.2, persistence: 0.7 }].map((shape) => {
    const { demand, portErrors } = scenarioDemand(
      synthetic({ calendar: 'level', ports: 1, flowsPerPort: 12, ...shape }),
      weekly,
    );
    const own = Math.hypot(...demand.map(({ sd }) => sd)) / sum(demand.map(({ mean }) => mean));
    return { own, ...portErrors.CNSHA };
  });
  expect(rounded([apart.own, together.own, apart.forecastError[7]], 1)).toEqual([0.1, 0.1, 0.1]);
  expect(apart.forecastError[0] / apart.own).toBeLessThan(1.2);
  expect(together.forecastError[7]).toBeGreaterThan(0.18);
  expect(together.forecastError[7]).toBeGreaterThan(together.forecastError[0]);
  expect(together.errorPersistence).toBeGreaterThan(0.5);
});
