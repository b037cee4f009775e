import { expect, test } from 'vitest';
import { applyOverrides } from '../../../engine/forecast/overrides.js';
import { flowOf, forecastOf, level, rounded, START } from './support.js';

const forecast = forecastOf([
  flowOf('A B', level(30), [], { equipment: '40HC', teu: 2 }),
  flowOf('A C', level(40), [[15, 40]], { equipment: '20DV', teu: 1 }),
  flowOf('B A', level(10), [], { equipment: '40HC', teu: 2 }),
]);
const firstWeek = { firstDay: START, lastDay: START + 6 };
const after = (...overrides) =>
  applyOverrides(
    forecast,
    overrides.map((override) => ({ ...firstWeek, ...override })),
  );
const inWeek = (week: number, { flows }) => rounded(flows.map(({ mean }) => mean[week]));

test.each([
  ['raises a port', { from: 'A', kind: 'scale', value: 1.2 }, [36, 48, 10]],
  ['lowers a type by boxes', { equipment: '40HC', kind: 'add', value: -8 }, [24, 40, 8]],
  ['sets a port in TEU', { from: 'A', kind: 'set', value: 50 }, [15, 20, 10]],
  ['sets a flow', { from: 'A', to: 'C', kind: 'set', value: 0 }, [30, 0, 10]],
  ['stops at zero', { to: 'A', kind: 'add', value: -500 }, [30, 40, 0]],
  ['counts a part week by its days', { to: 'C', kind: 'add', value: 70, lastDay: START + 1 }, [30, 60, 10]],
])('an override %s, in its weeks alone', (_, override, expected) => {
  const result = after(override);
  expect(inWeek(0, result)).toEqual(expected);
  expect(inWeek(1, result)).toEqual([30, 40, 10]);
  expect(inWeek(0, forecast)).toEqual([30, 40, 10]);
});

test('overrides apply in order', () => {
  const [set, raise] = [
    { to: 'C', kind: 'set', value: 100 },
    { from: 'A', kind: 'scale', value: 1.5 },
  ];
  expect([after(set, raise), after(raise, set)].map((result) => inWeek(0, result)[1])).toEqual([150, 100]);
});

test('two months that share a week each count for their days', () => {
  const result = after(
    { to: 'C', kind: 'set', value: 70, firstDay: START - 20, lastDay: START + 3 },
    { to: 'C', kind: 'set', value: 140, firstDay: START + 4, lastDay: START + 30 },
  );
  expect(rounded(result.flows[1].mean)).toEqual([100, 140, 140, 140]);
});

test('what is booked stays, and the other flows give way', () => {
  const thirdWeek = { firstDay: START + 14, lastDay: START + 20, from: 'A', kind: 'set' };
  expect(inWeek(2, after({ ...thirdWeek, value: 0 }))).toEqual([0, 40, 10]);
  const [forties, twenties] = inWeek(2, after({ ...thirdWeek, value: 60 }));
  expect(2 * forties + twenties).toBeCloseTo(60, 2);
  expect(twenties).toBeGreaterThanOrEqual(40);
});

test('a flow with no history is created, later overrides find it, and one that finds nothing says so', () => {
  const result = after(
    { from: 'C', kind: 'scale', value: 3 },
    { from: 'C', to: 'A', equipment: '40HC', kind: 'set', value: 12 },
    { from: 'C', kind: 'add', value: 6 },
  );
  expect(result.flows[3]).toMatchObject({ from: 'C', to: 'A', equipment: '40HC', teu: 2 });
  expect(rounded(result.flows[3].mean)).toEqual([15, 0, 0, 0]);
  expect(result.warnings.at(-1)).toContain('match no flow, and change nothing: C → anywhere from 2026-12-21');
});
