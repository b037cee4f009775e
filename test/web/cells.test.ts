import { expect, test } from 'vitest';
import { cellText, parseCell } from '../../apps/web/grid/columns.js';

test.each([0, -0.3763, 12.5, 1_234_567.891])('the number %d reads back as the grid writes it', (value) => {
  expect(parseCell({ numeric: true }, cellText(value))).toEqual({ value });
});

test.each(['1,5', '0,125', '1.234,5', '12 TEU', '.', '1e999', '0x10'])(
  '%s is refused, not read as some other number',
  (text) => {
    expect(parseCell({ numeric: true }, text)).toHaveProperty('problem');
  },
);

test.each(['2026-02-30', '2026-13-01', '02/03/2026'])('%s is refused as a date', (text) => {
  expect(parseCell({ isDate: true }, text)).toHaveProperty('problem');
});

test('an empty cell clears a value, unless one is needed', () => {
  expect(parseCell({ numeric: true }, ' ')).toEqual({ value: null });
  expect(parseCell({ numeric: true, required: true }, '')).toHaveProperty('problem');
});
