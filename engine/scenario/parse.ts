// The one validator of scenario files: the command line, the API and the forms all end up here.
import { z } from 'zod';
import { empiricalLaw } from '../demand/flow-law.js';
import { InputError, type InputPath, problemAt, refuseIfAny } from '../input-error.js';
import { findInconsistencies } from './consistency.js';
import { isRecord, parseInput, rowsOf, shown } from './fields.js';
import { FORMAT_1, FORMAT_2, type Layout, type WrittenScenario } from './file-schema.js';
import { findMisspeltKeys } from './misspelt-keys.js';
import { findOversizedLists } from './sizes.js';
import { periodsToCover } from './time.js';
import { type Flow, type Lane, SCENARIO_FORMAT_2, type Scenario } from './types.js';

/** Names the port, service, lane or flow that a path lies in. */
function subjectIn(file: unknown, [list, index]: InputPath): string | undefined {
  const row = typeof index === 'number' ? rowsOf(file, list)[index] : undefined;
  if (!isRecord(row)) return undefined;
  const codes = list === 'ports' || list === 'services' ? [row.code] : [row.from, row.to];
  if (!codes.every((value) => typeof value === 'string' && value.trim() !== '')) return undefined;
  return codes.map((value) => shown(value).slice(1, -1)).join(' → ');
}

/** Some programs write null for "not given". Only optional keys are forgiven; a null cost stays an error. */
function withoutNulls(row: unknown, { shape, inside }: Layout): unknown {
  if (!isRecord(row) || Array.isArray(row) || (!inside && !Object.values(row).includes(null))) return row;
  const isGiven = ([key, value]: [string, unknown]): boolean =>
    value !== null || (Object.hasOwn(shape, key) && !z.safeParse(shape[key], undefined).success);
  const tidy = Object.fromEntries(Object.entries(row).filter(isGiven));
  for (const [key, layout] of Object.entries(inside ?? {})) {
    const value = tidy[key];
    if (Array.isArray(value)) tidy[key] = value.map((each) => withoutNulls(each, layout));
    else if (isRecord(value)) tidy[key] = withoutNulls(value, layout);
  }
  return tidy;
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
  const isFormat2 = isRecord(file) && file.format === SCENARIO_FORMAT_2;
  const { schema, layout } = isFormat2 ? FORMAT_2 : FORMAT_1;
  refuseIfAny(findOversizedLists(file, isFormat2));
  const subjectAt = (path: InputPath): string | undefined => subjectIn(file, path);
  const misspelt = findMisspeltKeys([file], layout, () => []);
  const written = misspelt.length === 0 ? parseInput(schema, withoutNulls(file, layout), subjectAt) : undefined;
  const findings = written ? findInconsistencies(written) : misspelt;
  if (!written || findings.length > 0) {
    throw new InputError(findings.map(({ path, cause }) => problemAt(path, cause, subjectAt(path))));
  }
  for (const lane of written.lanes) {
    lane.transitPeriods ??= isFormat2 ? periodsToCover(lane.transitDays ?? 0, written.periodDays) : 0;
  }
  return { ...written, lanes: written.lanes as Lane[], demand: written.demand.map(completeFlow) };
}
