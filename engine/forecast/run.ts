// The exported way to a forecast, which checks what it is given.
import { z } from 'zod';
import { type RunContext, runnerFor } from '../executor.js';
import { dayOfIso } from '../history/days.js';
import { InputError, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { inFigures, mustBe, numberFrom, oneOf, parseInput, textUpTo, wholeNumberFrom } from '../scenario/fields.js';
import { isoDate } from '../scenario/file-schema.js';
import { FlowCollector } from './collector.js';
import { FORECAST_LIMITS } from './limits.js';
import type { ForecastResult } from './report.js';
import { type BookedFlow, LATER_ROWS, type LaterRows, type Override } from './types.js';

export interface Booking {
  /** Such as `2026-03-02`. */
  date: string;
  from: string;
  to: string;
  /** Boxes of the type, or TEU where there is none. */
  quantity: number;
  /** The type's code, and the TEU of one box. */
  equipment?: { code: string; teu: number };
}

export interface ForecastOverride extends Omit<Override, 'firstDay' | 'lastDay'> {
  /** Both days are included. */
  firstDate: string;
  lastDate: string;
}

export interface ForecastOptions {
  /** The first day of the first period. History is what lies before it. */
  date: string;
  periods: number;
  /** 7 unless given. */
  periodDays?: number;
  /** What rows from `date` on are; `bookings` unless given. */
  laterRows?: LaterRows;
  /** ISO 3166 codes, for ports whose code is no UN/LOCODE. */
  countries?: Record<string, string>;
  /** They apply in order. */
  overrides?: ForecastOverride[];
}

const code = textUpTo(LIMITS.codeLength).min(1, 'is empty');
const teu = numberFrom(0.01, 10);
const listUpTo = <Item extends z.ZodType>(item: Item, most: number): z.ZodType<z.output<Item>[]> =>
  z
    .array(z.unknown(), mustBe('a list'))
    .max(most, `has more than ${inFigures(most)} rows`)
    .pipe(z.array(item));

const equipment = z.object({ code, teu }, mustBe('an object such as { "code": "40HC", "teu": 2 }'));
const booking = z.object(
  { date: isoDate, from: code, to: code, quantity: numberFrom(0, LIMITS.quantity), equipment: equipment.optional() },
  mustBe('an object'),
);
const override = z
  .object(
    {
      from: code.nullish(),
      to: code.nullish(),
      equipment: code.nullish(),
      teu: teu.optional(),
      firstDate: isoDate,
      lastDate: isoDate,
      kind: oneOf(['scale', 'add', 'set']),
      value: numberFrom(-LIMITS.quantity, LIMITS.quantity),
    },
    mustBe('an object'),
  )
  .refine(({ firstDate, lastDate }) => firstDate <= lastDate, { path: ['lastDate'], error: 'is before firstDate' })
  .refine(({ kind, value }) => kind === 'add' || value >= 0, { path: ['value'], error: 'cannot be negative' });
const options = z.object(
  {
    date: isoDate,
    periods: wholeNumberFrom(1, FORECAST_LIMITS.days),
    periodDays: wholeNumberFrom(1, FORECAST_LIMITS.periodDays).default(7),
    laterRows: oneOf(LATER_ROWS).default('bookings'),
    countries: z
      .record(
        z.string(),
        z.string(mustBe('a country code')).regex(/^[A-Za-z]{2}$/, mustBe('a country code')),
        mustBe('an object'),
      )
      .optional(),
    overrides: listUpTo(override, FORECAST_LIMITS.overrides).default([]),
  },
  mustBe('an object'),
);

export function checkForecastOptions(given: ForecastOptions): z.output<typeof options> {
  const checked = parseInput(options, given);
  const most = Math.floor(FORECAST_LIMITS.days / checked.periodDays);
  if (checked.periods <= most) return checked;
  throw new InputError([
    problemAt(['periods'], `must be at most ${inFigures(most)}, which is three years, not ${checked.periods}`),
  ]);
}

export function forecastFlows(
  flows: BookedFlow[],
  given: ForecastOptions,
  context: RunContext,
): Promise<ForecastResult> {
  const { date, overrides, ...rest } = checkForecastOptions(given);
  return runnerFor(context).run('reportForecast', {
    ...rest,
    flows,
    date: dayOfIso(date),
    overrides: overrides.map(({ firstDate, lastDate, ...override }) => ({
      ...override,
      firstDay: dayOfIso(firstDate),
      lastDay: dayOfIso(lastDate),
    })),
  });
}

/** Forecasts each flow from dated bookings, or from weekly or monthly totals. */
export async function forecast(
  history: Booking[],
  given: ForecastOptions,
  context: RunContext = {},
): Promise<ForecastResult> {
  checkForecastOptions(given);
  const collector = new FlowCollector();
  const checked = parseInput(z.object({ history: listUpTo(booking, FORECAST_LIMITS.rows) }), { history });
  for (const { date, from, to, equipment, quantity } of checked.history) {
    collector.add(from, to, equipment, dayOfIso(date), quantity);
  }
  return forecastFlows(collector.flows(), given, context);
}
