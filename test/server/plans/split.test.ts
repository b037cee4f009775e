import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isoWeekOf } from '../../../server/plans/days.js';
import { splitIntoBoxes } from '../../../server/plans/look-ahead/split.js';

const held = (small: number, large: number, minimumLot = 5) => [
  { teu: 1, boxes: small, minimumLot },
  { teu: 2, boxes: large, minimumLot },
];

test('TEU become boxes in the sender’s proportions, with no part under a lot where another type can go', () => {
  expect(splitIntoBoxes(438, held(200, 400))).toEqual([88, 175]);
  expect(splitIntoBoxes(101, held(0, 400))).toEqual([0, 50]);
  expect(splitIntoBoxes(100, held(8, 400))).toEqual([0, 50]);
  expect(splitIntoBoxes(101, held(1, 50))).toEqual([1, 50]);
});

test('a split never takes more than is held or planned, and leaves less than a box behind', () => {
  const count = fc.nat(300);
  const property = fc.property(
    count,
    count,
    fc.nat(900),
    fc.integer({ min: 1, max: 20 }),
    (small, large, wanted, lot) => {
      const teu = Math.min(wanted, small + 2 * large);
      const [ones, twos] = splitIntoBoxes(teu, held(small, large, lot));
      expect([ones >= 0 && ones <= small, twos >= 0 && twos <= large]).toEqual([true, true]);
      expect([0, 1]).toContain(teu - ones - 2 * twos);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a workbook’s week is the ISO week, which may be of another year', () => {
  const weeks = ['2026-12-21', '2027-01-03', '2027-01-04', '2024-12-30'].map((day) => isoWeekOf(new Date(day)));
  expect(weeks).toEqual(['2026-W52', '2026-W53', '2027-W01', '2025-W01']);
});
