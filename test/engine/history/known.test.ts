import { describe, expect, test } from 'vitest';
import { indexes } from '../../../engine/arrays.js';
import type { Coverage } from '../../../engine/history/coverage.js';
import { dayOfIso, dayOfParts, isoOfDay, lastDayOfMonth, mondayOf, weekdayOf } from '../../../engine/history/days.js';
import { fitFlows } from '../../../engine/history/fit.js';
import { coverageWarnings, knownCoverage } from '../../../engine/history/known.js';
import { finishedPeriods, groupIntoPeriods } from '../../../engine/history/periods.js';

const TODAY = dayOfIso('2026-12-21');
const every = (step: number, first: string, count: number, quantity: number) =>
  indexes(count).map((index) => [dayOfIso(first) + step * index, quantity]);
const flowOf = (rows: number[][], to = 'B') => ({
  from: 'A',
  to,
  days: rows.map(([day]) => day),
  quantities: rows.map(([, quantity]) => quantity),
});

function fitted(flows, today = TODAY) {
  const coverage = knownCoverage(flows, today) as Coverage;
  const history = groupIntoPeriods(flows, finishedPeriods(coverage, { periodDays: 7 }), coverage);
  const fits = fitFlows(history, { assumedVariation: 0.2, monthlyUntil: coverage.monthlyUntil });
  return { coverage, moments: fits.map(({ mean, sd }) => [Number(mean.toFixed(4)), Number(sd.toFixed(4))]) };
}

describe('where history ends', () => {
  const weekly = every(7, '2026-07-06', 24, 70);

  test('a booking two months ahead changes no fit', () => {
    const { coverage, moments } = fitted([flowOf([...weekly, [dayOfIso('2027-02-16'), 5]])]);
    expect(moments).toEqual([[70, 0]]);
    expect(coverage.grain).toBe('week');
    expect(coverageWarnings(coverage, TODAY)).toEqual([]);
  });

  test.each(['2027-01-05', '2027-01-19', '2027-02-16'])('nor does one for %s, once its day has passed', (booked) => {
    const today = dayOfIso('2027-03-01');
    const { coverage, moments } = fitted([flowOf([...weekly, [dayOfIso(booked), 400]])], today);
    expect(moments).toEqual([[70, 0]]);
    expect(coverageWarnings(coverage, today)).toEqual([expect.stringContaining('ends on 2026-12-20, 10 weeks ago')]);
  });

  test('a feed that stopped in mid-week keeps its last days, and the thinning bookings after them are no history', () => {
    const daily = every(1, '2026-06-01', 143, 10);
    const flows = indexes(20).map((flow) =>
      flowOf([...daily, ...every(7, '2026-10-24', flow < 6 ? 6 - flow : 0, 10)], `B${flow}`),
    );
    const { coverage, moments } = fitted(flows);
    expect(isoOfDay(coverage.lastBooking)).toBe('2026-10-21');
    expect(moments[0]).toEqual([70, 0]);
  });

  test('a feed has resumed with its first full week, but not with a few bookings', () => {
    const lastDayWith = (count: number) => {
      const flows = indexes(20).map((flow) =>
        flowOf([...weekly.slice(0, 18), ...weekly.slice(flow < count ? 23 : 24)], `B${flow}`),
      );
      return isoOfDay(fitted(flows).coverage.lastBooking);
    };
    expect([lastDayWith(19), lastDayWith(6)]).toEqual(['2026-12-14', '2026-11-02']);
  });

  test('a feed that goes on for a fifth of the flows has not stopped', () => {
    const flows = indexes(20).map((flow) => flowOf(weekly.slice(0, flow < 4 ? 24 : 18), `B${flow}`));
    expect(isoOfDay(fitted(flows).coverage.lastBooking)).toBe('2026-12-14');
  });

  test('the total of a week or month that is still running is left out', () => {
    expect(fitted([flowOf([...weekly, [TODAY, 9]])]).moments).toEqual([[70, 0]]);
    const months = [9, 10, 11, 12].map((month, index) => [
      dayOfParts(2026, month, 1) as number,
      [300, 310, 300, 5][index],
    ]);
    expect(fitted([flowOf(months)]).moments).toEqual([[70, 0]]);
  });

  test('a line that never ships on Sunday has finished its week on Saturday', () => {
    const rows = every(1, '2026-11-23', 27, 10).filter(([day]) => weekdayOf(day) < 6);
    expect(isoOfDay(fitted([flowOf(rows)]).coverage.to)).toBe('2026-12-20');
  });

  test('bookings alone are no history', () => {
    expect(knownCoverage([flowOf([[TODAY + 1, 5]])], TODAY)).toBeNull();
  });
});

describe('monthly totals of ten a day', () => {
  const months = (dateIn: (first: number) => number, count = 12) =>
    indexes(count).map((month) => {
      const first = dayOfParts(2025, month + 1, 1) as number;
      return [dateIn(first), 10 * (lastDayOfMonth(first) - first + 1)];
    });
  const lastWorkingDay = (first: number) => lastDayOfMonth(first) - Math.max(0, weekdayOf(lastDayOfMonth(first)) - 4);

  test.each([
    ['the 15th', months((first) => first + 14)],
    ['the 30th', months((first) => Math.min(first + 29, lastDayOfMonth(first)))],
    ['the last working day', months(lastWorkingDay)],
    ['the first Monday', months((first) => mondayOf(first + 6))],
    ['any day', months((first) => first + ((first * 11) % 28))],
    ['the 1st, then weekly from 1 December', [...months((first) => first, 11), ...every(7, '2025-12-01', 16, 70)]],
    ['the 15th, then weekly from 5 January', [...months((first) => first + 14), ...every(7, '2026-01-05', 16, 70)]],
    ['the last, then weekly by Sundays', [...months(lastDayOfMonth), ...every(7, '2026-01-04', 16, 70)]],
    ['the 1st, then daily', [...months((first) => first), ...every(1, '2026-01-01', 60, 10)]],
    ['the 1st, after weekly rows', [...every(7, '2024-09-02', 18, 70), ...months((first) => first)]],
  ])('dated %s are 70 a week', (_, rows) => {
    expect(fitted([flowOf(rows)]).moments).toEqual([[70, 0]]);
  });

  test('are seen in one flow while another comes by the week', () => {
    const flows = [flowOf(months((first) => first + 14)), flowOf(every(7, '2025-01-06', 51, 20), 'C')];
    expect(fitted(flows).moments).toEqual([
      [70, 0],
      [20, 0],
    ]);
  });

  test('are not confused with a ship every four weeks', () => {
    expect(fitted([flowOf(every(28, '2025-01-06', 8, 70))]).coverage.grain).toBe('week');
  });
});
