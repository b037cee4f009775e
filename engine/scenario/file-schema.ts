// The fields of a scenario file, format by format.
import { z } from 'zod';
import { dayOfIso, isoOfDay } from '../history/days.js';
import { LIMITS } from '../limits.js';
import { inFigures, mustBe, numberFrom, oneOf, textUpTo, wholeNumberFrom } from './fields.js';
import { DISTRIBUTIONS, SCENARIO_FORMAT, SCENARIO_FORMAT_2 } from './types.js';

const code = textUpTo(LIMITS.codeLength).regex(/\S/, 'cannot be empty');
const label = (length: number): z.ZodOptional<z.ZodType<string | undefined>> =>
  textUpTo(length)
    .transform((text) => text.trim() || undefined)
    .optional();
const unitCost = numberFrom(0, LIMITS.unitCost);
const quantity = numberFrom(0, LIMITS.quantity);
const lag = wholeNumberFrom(0, LIMITS.lag);
const day = numberFrom(-LIMITS.days, LIMITS.days);
const duration = numberFrom(0, LIMITS.days);
const AN_OBJECT = mustBe('an object');

const byPeriod = (value: z.ZodNumber, what: string, most: number = LIMITS.calendarPeriods): z.ZodArray<z.ZodNumber> =>
  z.array(value, mustBe(`a list of ${what}`)).max(most, `has more than ${inFigures(most)} periods`);

export const quantitiesByPeriod = byPeriod(quantity, 'quantities');

const isDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(dayOfIso(text)) && isoOfDay(dayOfIso(text)) === text;
const A_DATE = mustBe('a date like 2026-03-02');
export const isoDate = z.string(A_DATE).refine(isDate, A_DATE);

const port = z.object(
  {
    code,
    name: label(LIMITS.nameLength),
    latitude: numberFrom(-90, 90).optional(),
    longitude: numberFrom(-180, 180).optional(),
    holdingCost: unitCost,
    leasingCost: unitCost,
    initialStock: numberFrom(-LIMITS.quantity, LIMITS.quantity).optional(),
  },
  AN_OBJECT,
);

const lane = z.object({ from: code, to: code, cost: unitCost, transitPeriods: lag.optional() }, AN_OBJECT);

const flow = z.object(
  {
    from: code,
    to: code,
    mean: quantity.optional(),
    sd: quantity.optional(),
    distribution: oneOf(DISTRIBUTIONS).default('normal'),
    returnPeriods: lag.default(0),
    history: byPeriod(quantity, 'quantities', LIMITS.historyPeriods).min(1, 'needs at least one period').optional(),
  },
  AN_OBJECT,
);

const listOf = <Row extends z.ZodType>(row: Row, what: string): z.ZodArray<Row> =>
  z.array(row, mustBe(`a list of ${what}`));

const file = z.object(
  {
    format: z.literal(SCENARIO_FORMAT, mustBe(`"${SCENARIO_FORMAT}" or "${SCENARIO_FORMAT_2}"`)),
    name: label(LIMITS.nameLength).transform((name) => name ?? 'Scenario'),
    currency: label(LIMITS.codeLength),
    unit: label(LIMITS.codeLength),
    periodDays: numberFrom(0.01, 366).default(7),
    fleetSize: quantity,
    ports: listOf(port, 'ports').min(2, 'needs at least two ports'),
    // Older files may hold any note under `transitDays`, so only a number of days counts.
    lanes: listOf(lane.extend({ transitDays: duration.optional().catch(undefined) }), 'lanes'),
    demand: listOf(flow, 'flows'),
    historyBlockPeriods: wholeNumberFrom(1, LIMITS.historyPeriods).optional(),
  },
  mustBe('an object with ports, lanes and demand'),
);

const liftCosts = { loadCost: unitCost.optional(), dischargeCost: unitCost.optional() };

const port2 = port.extend({
  ...liftCosts,
  forecastError: byPeriod(numberFrom(0, 10), 'shares').optional(),
  errorPersistence: numberFrom(0, 0.99).optional(),
});

const lane2 = lane.extend({ transitDays: duration.optional(), capacity: quantity.optional() });

const flow2 = flow.extend({
  season: textUpTo(LIMITS.nameLength).optional(),
  forecast: quantitiesByPeriod.optional(),
  booked: quantitiesByPeriod.optional(),
});

const call = z.object(
  {
    port: code,
    day,
    arrivalDay: day.optional(),
    slots: quantity,
    cost: unitCost.optional(),
    ...liftCosts,
    voyageName: label(LIMITS.codeLength),
  },
  AN_OBJECT,
);

const calls = listOf(call, 'calls').max(LIMITS.voyageCalls, `has more than ${LIMITS.voyageCalls} calls`);

const sailing = z.object(
  {
    voyage: wholeNumberFrom(-10 * LIMITS.days, 10 * LIMITS.days).optional(),
    voyageName: label(LIMITS.codeLength),
    vessel: label(LIMITS.nameLength),
    blank: z.boolean(mustBe('true or false')).optional(),
    calls: calls.optional(),
  },
  AN_OBJECT,
);

const service = z.object(
  {
    code,
    name: label(LIMITS.nameLength),
    everyDays: numberFrom(0.25, 366).default(7),
    roundTripDays: numberFrom(0.25, LIMITS.days),
    calls,
    sailings: listOf(sailing, 'sailings').optional(),
  },
  AN_OBJECT,
);

const equipment = z.object({ code, teu: numberFrom(0.1, 10).default(1) }, AN_OBJECT);

const season = byPeriod(numberFrom(0, 1_000), 'factors').min(1, 'needs at least one factor');

const file2 = file.extend({
  format: z.literal(SCENARIO_FORMAT_2),
  ports: listOf(port2, 'ports').min(2, 'needs at least two ports'),
  lanes: listOf(lane2, 'lanes').default([]),
  demand: listOf(flow2, 'flows'),
  startsOn: isoDate.optional(),
  equipment: equipment.optional(),
  services: listOf(service, 'services').optional(),
  seasons: z.record(textUpTo(LIMITS.nameLength), season, mustBe('an object with a list for each season')).optional(),
});

export type WrittenScenario = Omit<z.output<typeof file2>, 'format'> & {
  format: typeof SCENARIO_FORMAT | typeof SCENARIO_FORMAT_2;
};

/** The keys that an object may have, and the same for the objects or lists of objects under some of them. */
export interface Layout {
  shape: z.ZodRawShape;
  inside?: Record<string, Layout>;
}

export interface Format {
  schema: z.ZodType<WrittenScenario>;
  layout: Layout;
}

export const FORMAT_1: Format = {
  schema: file,
  layout: { shape: file.shape, inside: { ports: port, lanes: lane, demand: flow } },
};

export const FORMAT_2: Format = {
  schema: file2,
  layout: {
    shape: file2.shape,
    inside: {
      ports: port2,
      lanes: lane2,
      demand: flow2,
      equipment,
      services: {
        shape: service.shape,
        inside: { calls: call, sailings: { shape: sailing.shape, inside: { calls: call } } },
      },
    },
  },
};
