/**
 * When a cron expression fires in a time zone. The expression is read on the wall clock, and each of its times happens
 * exactly once: one that the clocks repeat fires the first time round, and one that they skip fires as they jump.
 */
import { CronExpressionParser } from 'cron-parser';
import cronstrue from 'cronstrue';
import { shown } from '../../engine/scenario/fields.js';
import { Refusal } from '../errors.js';

const MINUTE = 60_000;
const DAY = 86_400_000;
const LONGEST_EXPRESSION = 200;

/** Gives the wall clock at a moment, as the moment at which a clock in UTC reads the same. */
type WallClock = (moment: number) => number;

function wallClockOf(timeZone: string): WallClock {
  const numeric = 'numeric' as const;
  const fields = { year: numeric, month: numeric, day: numeric, hour: numeric, minute: numeric, second: numeric };
  const format = new Intl.DateTimeFormat('en-US', { timeZone, hourCycle: 'h23', ...fields });
  return (moment) => {
    const part = Object.fromEntries(format.formatToParts(moment).map(({ type, value }) => [type, Number(value)]));
    return Date.UTC(part.year, part.month - 1, part.day, part.hour, part.minute, part.second);
  };
}

/** The first moment at which the clock reads `wall` or later. */
function momentOf(clock: WallClock, wall: number): number {
  const candidates = [wall - DAY, wall + DAY].map((near) => wall - (clock(near) - near));
  const exact = candidates.filter((moment) => clock(moment) === wall);
  if (exact.length > 0) return Math.min(...exact);
  let moment = Math.min(...candidates);
  while (clock(moment) < wall) moment += MINUTE;
  return moment;
}

export function firingsAfter(cron: string, timeZone: string, after: Date, count: number): Date[] {
  const clock = wallClockOf(timeZone);
  let latest = after.getTime();
  const walls = CronExpressionParser.parse(cron, { tz: 'UTC', currentDate: new Date(clock(latest)) });
  const firings: Date[] = [];
  while (firings.length < count) {
    const moment = momentOf(clock, walls.next().getTime());
    if (moment <= latest) continue;
    firings.push(new Date(moment));
    latest = moment;
  }
  return firings;
}

export const describeCron = (cron: string): string => cronstrue.toString(cron, { use24HourTimeFormat: true });

export function checkTimeZone(timeZone: string): string {
  try {
    wallClockOf(timeZone);
    return timeZone;
  } catch {
    throw new Refusal('INVALID', ['timeZone'], `${shown(timeZone)} is not a time zone such as Europe/Amsterdam`);
  }
}

/** Returns the expression with single spaces. */
export function checkCron(text: string): string {
  const refuse = (cause: string): never => {
    throw new Refusal('INVALID', ['cron'], cause);
  };
  const cron = text.trim().replace(/\s+/g, ' ');
  if (cron.length > LONGEST_EXPRESSION) refuse(`is longer than ${LONGEST_EXPRESSION} characters`);
  if (cron.split(' ').length !== 5 && !/^@(?:hourly|daily|weekly|monthly|yearly)$/.test(cron)) {
    refuse('needs five fields: minute, hour, day of the month, month and day of the week, as in "0 6 * * 1"');
  }
  // The parser would draw a new time for H at every reading.
  if (/\bH\b/i.test(cron)) refuse('cannot use H: give the time itself');
  try {
    firingsAfter(cron, 'UTC', new Date(), 2);
    describeCron(cron);
  } catch (error) {
    const detail = error instanceof Error ? error.message : String(error);
    refuse(
      /loop limit|day of month definition/i.test(detail)
        ? 'names a day that never comes'
        : `cannot be read (${detail})`,
    );
  }
  return cron;
}
