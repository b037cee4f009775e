import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum } from '../../../engine/arrays.js';
import { forecastDemand } from '../../../engine/forecast/forecast.js';
import { applyOverrides } from '../../../engine/forecast/overrides.js';
import { scenarioDemand } from '../../../engine/forecast/scenario-demand.js';
import { seriesOf } from '../../../engine/forecast/series.js';
import { parseScenario } from '../../../engine/index.js';
import { START } from './support.js';

const PORTS = ['CNSHA', 'NLRTM', 'AEJEA', 'constructor'];
const between = (min: number, max: number) => fc.integer({ min, max });

/** Stretches of rows at any pace and size, with pauses between them, which may reach into the future. */
const stretch = fc.record({
  ends: between(-700, 60),
  rows: between(1, 120),
  step: fc.constantFrom(1, 3, 7, 7, 7, 14, 30.44),
  pattern: fc.array(fc.constantFrom(0, 0.001, 1, 2, 40, 55, 9_000), { minLength: 1, maxLength: 9 }),
});
const flows = fc
  .array(fc.tuple(between(0, 3), between(1, 3), fc.array(stretch, { maxLength: 3 })), { maxLength: 6 })
  .map((all) =>
    all.map(([from, further, stretches], index) => {
      const rows = stretches.flatMap(({ ends, rows, step, pattern }) =>
        Array.from({ length: rows }, (_, row) => [
          START + ends - Math.round(row * step),
          pattern[row % pattern.length],
        ]),
      );
      const [days, quantities] = [0, 1].map((column) => rows.map((row) => row[column]));
      return {
        from: PORTS[from],
        to: PORTS[(from + further) % 4],
        equipment: `T${index}`,
        teu: 1 + (index % 2),
        days,
        quantities,
      };
    }),
  );
const override = fc.record({
  from: fc.constantFrom(null, ...PORTS),
  firstDay: between(START - 9, START + 20),
  lastDay: between(START + 20, START + 400),
  kind: fc.constantFrom('scale', 'add', 'set'),
  value: fc.constantFrom(0, 0.5, 30),
});

test('any history gives a sound forecast, and a valid scenario', () => {
  const sound = fc.property(flows, between(-20, 9), fc.array(override, { maxLength: 2 }), (flows, shift, overrides) => {
    const plain = forecastDemand({ flows, knownUntil: START - 1, firstDay: START + shift, weeks: 56 });
    const forecast = applyOverrides(plain, overrides);
    const { mean, low, high, booked, sd } = seriesOf(forecast, () => 1);
    const isOrdered = (week: number) =>
      booked[week] <= low[week] && low[week] <= mean[week] && mean[week] <= high[week];
    expect(mean.every((_, week) => isOrdered(week) && Number.isFinite(high[week] + sd[week]))).toBe(true);
    const everShipped = sum(flows.map(({ quantities }) => sum(quantities)));
    expect(Math.max(...seriesOf(plain, () => 1).mean)).toBeLessThanOrEqual(3 * everShipped);

    const days = seriesOf(forecast, () => 1, { firstDay: forecast.firstDay, periodDays: 1, count: 28 });
    expect(sum(days.mean)).toBeCloseTo(sum(mean.slice(0, 4)), 4);

    const { demand, seasons, portErrors } = scenarioDemand(forecast, {
      weightOf: () => 1,
      startDay: START + shift,
      periodDays: 7,
    });
    const errors = new Map(Object.entries(portErrors));
    const ports = PORTS.map((code) => ({ code, holdingCost: 1, leasingCost: 9, ...errors.get(code) }));
    if (demand.length > 0)
      parseScenario({ format: 'tare.scenario/2', fleetSize: 9, ports, lanes: [], seasons, demand });
  });
  fc.assert(sound, { seed: 1, numRuns: 80 });
});
