// The one validator of scenario files: the command line, the API and the forms all end up here.
import { z } from 'zod';
import { empiricalLaw } from '../demand/flow-law.js';
import { InputError, type InputPath, type InputProblem, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { findInconsistencies } from './consistency.js';
import { inFigures, mustBe, numberFrom, oneOf, parseInput, shown, textUpTo, wholeNumberFrom } from './fields.js';
import { findMisspeltKeys } from './misspelt-keys.js';
import { DISTRIBUTIONS, type Flow, SCENARIO_FORMAT, type Scenario } from './types.js';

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

const scenarioFile = z.object(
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

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function rowsOf(file: unknown, list: string | number): unknown[] {
  return isRecord(file) && Array.isArray(file[list]) ? file[list] : [];
}

/** Checked before any row is, so that an oversized file is refused at once. */
function findOversizedLists(file: unknown): InputProblem[] {
  const problems = Object.entries({ ports: LIMITS.ports, lanes: LIMITS.lanes, demand: LIMITS.flows })
    .filter(([list, limit]) => rowsOf(file, list).length > limit)
    .map(([list, limit]) =>
      problemAt([list], `has ${inFigures(rowsOf(file, list).length)} rows; the limit is ${inFigures(limit)}`),
    );
  const historyValues = rowsOf(file, 'demand').reduce((count: number, row) => count + rowsOf(row, 'history').length, 0);
  if (historyValues > LIMITS.historyValues) {
    problems.push(problemAt(['demand'], `holds more than ${inFigures(LIMITS.historyValues)} values of history`));
  }
  return problems;
}

/** Names the port, lane or flow that a path lies in. */
function subjectIn(file: unknown, [list, index]: InputPath): string | undefined {
  const row = typeof index === 'number' ? rowsOf(file, list)[index] : undefined;
  if (!isRecord(row)) return undefined;
  const codes = list === 'ports' ? [row.code] : [row.from, row.to];
  if (!codes.every((value) => typeof value === 'string' && value.trim() !== '')) return undefined;
  return codes.map((value) => shown(value).slice(1, -1)).join(' → ');
}

/** Some programs write null for "not given". Only optional keys are forgiven; a null cost stays an error. */
function withoutNulls(row: unknown, shape: z.ZodRawShape): unknown {
  if (!isRecord(row) || !Object.values(row).includes(null)) return row;
  const isGiven = ([key, value]: [string, unknown]): boolean =>
    value !== null || (Object.hasOwn(shape, key) && !z.safeParse(shape[key], undefined).success);
  return Object.fromEntries(Object.entries(row).filter(isGiven));
}

const ROW_SHAPES = { ports: port.shape, lanes: lane.shape, demand: flow.shape };

function tidied(file: unknown): unknown {
  if (!isRecord(file) || Array.isArray(file)) return file;
  const lists = Object.entries(ROW_SHAPES)
    .filter(([list]) => Array.isArray(file[list]))
    .map(([list, shape]) => [list, rowsOf(file, list).map((row) => withoutNulls(row, shape))]);
  return withoutNulls({ ...file, ...Object.fromEntries(lists) }, scenarioFile.shape);
}

function completeFlow(written: WrittenScenario['demand'][number]): Flow {
  const { mean = 0, sd = 0, distribution, history } = written;
  if (history) {
    const law = empiricalLaw(history);
    return { ...written, mean: law.mean, sd: Math.sqrt(law.variance) };
  }
  return { ...written, mean, sd: distribution === 'poisson' ? Math.sqrt(mean) : sd };
}

/** Checks parsed JSON and fills in its defaults. Throws an InputError that gives each problem's place and cause. */
export function parseScenario(file: unknown): Scenario {
  refuseIfAny(findOversizedLists(file));
  const subjectAt = (path: InputPath): string | undefined => subjectIn(file, path);
  const misspelt = [
    ...findMisspeltKeys([file], Object.keys(scenarioFile.shape), () => []),
    ...Object.entries(ROW_SHAPES).flatMap(([list, shape]) =>
      findMisspeltKeys(rowsOf(file, list), Object.keys(shape), (index) => [list, index]),
    ),
  ];
  const written = misspelt.length === 0 ? parseInput(scenarioFile, tidied(file), subjectAt) : undefined;
  const findings = written ? findInconsistencies(written) : misspelt;
  if (!written || findings.length > 0) {
    throw new InputError(findings.map(({ path, cause }) => problemAt(path, cause, subjectAt(path))));
  }
  return { ...written, demand: written.demand.map(completeFlow) };
}
