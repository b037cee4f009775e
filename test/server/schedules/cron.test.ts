import { describe, expect, test } from 'vitest';
import { checkCron, checkTimeZone, firingsAfter } from '../../../server/schedules/cron.js';

const firings = (cron: string, zone: string, after: string, count: number) =>
  firingsAfter(cron, zone, new Date(after), count).map((moment) => moment.toISOString().slice(5, 16));

describe('a cron expression', () => {
  test('keeps its hour on the wall clock when the clocks change', () => {
    expect(firings('0 6 * * 1', 'Europe/Amsterdam', '2026-03-20T00:00Z', 2)).toEqual(['03-23T05:00', '03-30T04:00']);
    expect(firings('0 6 * * 1', 'Asia/Kathmandu', '2026-03-20T00:00Z', 1)).toEqual(['03-23T00:15']);
  });

  test('fires as the clocks jump, once, for the times that they skip', () => {
    expect(firings('30 2 * * *', 'Europe/Amsterdam', '2026-03-28T12:00Z', 2)).toEqual(['03-29T01:00', '03-30T00:30']);
    expect(firings('0,30 2,3 * * *', 'Europe/Amsterdam', '2026-03-28T12:00Z', 3)).toEqual([
      '03-29T01:00',
      '03-29T01:30',
      '03-30T00:00',
    ]);
  });

  test('fires once for a time that the clocks repeat, from wherever it is asked', () => {
    expect(firings('30 2 * * *', 'Europe/Amsterdam', '2026-10-24T12:00Z', 2)).toEqual(['10-25T00:30', '10-26T01:30']);
    for (const after of ['00:30:00.250', '01:00', '01:29']) {
      expect(firings('30 2 * * *', 'Europe/Amsterdam', `2026-10-25T${after}Z`, 1)).toEqual(['10-26T01:30']);
    }
  });

  test.each([
    ['America/New_York', '30 1 * * *'],
    ['America/New_York', '30 2 * * *'],
    ['America/Santiago', '0 0 * * *'],
    ['America/Santiago', '30 23 * * *'],
    ['Australia/Lord_Howe', '15 2 * * *'],
    ['Australia/Lord_Howe', '45 1 * * *'],
  ])('in %s, "%s" fires on every day of a year exactly once', (timeZone, cron) => {
    const dayOf = new Intl.DateTimeFormat('en-CA', { timeZone });
    const days: number[] = [];
    for (let moment = new Date('2026-01-01T12:00Z'); days.length < 365; ) {
      [moment] = firingsAfter(cron, timeZone, new Date(+moment + 700), 1);
      days.push(Date.parse(dayOf.format(moment)) / 86_400_000);
    }
    expect(days.map((day) => day - days[0])).toEqual([...days.keys()]);
  });

  test.each(['0 6 * * MON', ' 0  6 L * * ', '0 0 29 2 *', '0 6 * * 1#1', '*/15 8-18 * * 1-5', '0 6 * * THU', '@daily'])(
    '%j is accepted',
    (cron) => {
      expect(firingsAfter(checkCron(cron), 'UTC', new Date(), 5)).toHaveLength(5);
    },
  );

  test.each([
    ['', /five fields/],
    ['* * * * * *', /five fields/],
    ['@secondly', /five fields/],
    ['61 * * * *', /cannot be read/],
    ['*/0 * * * *', /cannot be read/],
    ['H 6 * * *', /cannot use H/],
    ['0 0 30 2 *', /never comes/],
    ['0 0 31 2,4 *', /never comes/],
  ])('%j is refused', (cron, cause) => {
    expect(() => checkCron(cron)).toThrow(cause);
  });

  test('needs a real time zone', () => {
    expect(() => checkTimeZone('Mars/Olympus')).toThrow(/not a time zone/);
    expect(() => checkTimeZone('')).toThrow(/not a time zone/);
  });
});
