// The keys of a scenario file, and the limits of each.
import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { inFigures, mustBe, numberFrom, oneOf, textUpTo, wholeNumberFrom } from './fields.js';
import { DISTRIBUTIONS, SCENARIO_FORMAT } from './types.js';

const code = textUpTo(LIMITS.codeLength).regex(/\S/, 'cannot be empty');
const label = (length: number): z.ZodOptional<z.ZodType<string | undefined>> =>
  textUpTo(length)
    .transform((text) => text.trim() || undefined)
    .optional();
const unitCost = numberFrom(0, LIMITS.unitCost);
const quantity = numberFrom(0, LIMITS.quantity);
const lag = wholeNumberFrom(0, LIMITS.lag).default(0);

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
  mustBe('an object'),
);

const lane = z.object({ from: code, to: code, cost: unitCost, transitPeriods: lag }, mustBe('an object'));

const flow = z.object(
  {
    from: code,
    to: code,
    mean: quantity.optional(),
    sd: quantity.optional(),
    distribution: oneOf(DISTRIBUTIONS).default('normal'),
    returnPeriods: lag,
    history: z
      .array(quantity, mustBe('a list of quantities'))
      .min(1, 'needs at least one period')
      .max(LIMITS.historyPeriods, `has more than ${inFigures(LIMITS.historyPeriods)} periods`)
      .optional(),
  },
  mustBe('an object'),
);

export const scenarioFile = z.object(
  {
    format: z.literal(SCENARIO_FORMAT, mustBe(`"${SCENARIO_FORMAT}"`)),
    name: label(LIMITS.nameLength).transform((name) => name ?? 'Scenario'),
    currency: label(LIMITS.codeLength),
    unit: label(LIMITS.codeLength),
    periodDays: numberFrom(0.01, 366).default(7),
    fleetSize: quantity,
    ports: z.array(port, mustBe('a list of ports')).min(2, 'needs at least two ports'),
    lanes: z.array(lane, mustBe('a list of lanes')),
    demand: z.array(flow, mustBe('a list of flows')),
    historyBlockPeriods: wholeNumberFrom(1, LIMITS.historyPeriods).optional(),
  },
  mustBe('an object with ports, lanes and demand'),
);

export type WrittenScenario = z.output<typeof scenarioFile>;

export const ROW_SHAPES = { ports: port.shape, lanes: lane.shape, demand: flow.shape };
