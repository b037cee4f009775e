import { afterEach, expect, test, vi } from 'vitest';
import { type Coverage, coverageOf } from '../../../engine/history/coverage.js';
import { dayOfIso, isoOfDay } from '../../../engine/history/days.js';
import { type DemandWindow, finishedPeriods, groupIntoPeriods } from '../../../engine/history/periods.js';

/** Bookings are "MM-DD quantity" in 2026, whose 2 March is a Monday. Gives the first day and each period's total. */
function grouped(bookings: string[], window: Partial<DemandWindow> = {}) {
  const days = bookings.map((booking) => dayOfIso(`2026-${booking.slice(0, 5)}`));
  const flow = { from: 'A', to: 'B', days, quantities: bookings.map((booking) => Number(booking.slice(6))) };
  const coverage = coverageOf(days) as Coverage;
  const history = groupIntoPeriods([flow], finishedPeriods(coverage, { periodDays: 7, ...window }), coverage.grain);
  return [isoOfDay(history.firstDay).slice(5), ...(history.flows[0]?.quantities ?? [])];
}

const DAILY = ['03-04 100', '03-09 1', '03-15 2', '03-23 4', '03-29 8', '03-31 200'];

afterEach(() => vi.unstubAllEnvs());

test.each(['UTC', 'America/Los_Angeles', 'Pacific/Kiritimati', 'Europe/Berlin'])(
  'in %s, a week with no bookings is zero, and unfinished first and last weeks are left out',
  (zone) => {
    vi.stubEnv('TZ', zone);
    expect(grouped(DAILY)).toEqual(['03-09', 3, 0, 12]);
  },
);

test('periods run from the window’s first day, and stop at its last', () => {
  expect(grouped(DAILY, { from: dayOfIso('2026-03-04'), to: dayOfIso('2026-03-29') })).toEqual(['03-04', 101, 2, 4]);
});

test('a window that reaches beyond the history invents no periods of zero', () => {
  expect(grouped(DAILY, { from: dayOfIso('2026-01-05'), to: dayOfIso('2026-12-31') })).toEqual(['03-09', 3, 0, 12]);
});

test('a rolling window keeps the latest periods', () => {
  expect(grouped(DAILY, { lastPeriods: 2 })).toEqual(['03-16', 0, 12]);
});

test('periods of other lengths start with the first booking', () => {
  expect(grouped(DAILY, { periodDays: 10 })).toEqual(['03-04', 101, 6]);
});

test.each([
  ['Monday', ['03-02 1', '03-09 2', '03-23 3']],
  ['Sunday', ['03-08 1', '03-15 2', '03-29 3']],
])('weekly totals dated by their %s each stand for a whole week', (_, bookings) => {
  expect(grouped(bookings)).toEqual(['03-02', 1, 2, 0, 3]);
});

test('a history of working days has finished its week on Friday', () => {
  expect(grouped(['03-02 1', '03-03 1', '03-06 1', '03-10 2', '03-13 2'])).toEqual(['03-02', 3, 4]);
});

test('monthly totals are spread over their days', () => {
  expect(grouped(['03-01 31', '04-01 60'])).toEqual(['03-02', 7, 7, 7, 7, 12, 14, 14, 14]);
});
