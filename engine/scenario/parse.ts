// The one validator of scenario files: the command line, the API and the forms all end up here.

import { z } from 'zod';
import { empiricalLaw } from '../demand/flow-law.js';
import { InputError, type InputPath, type InputProblem, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { findInconsistencies } from './consistency.js';
import { inFigures, parseInput, shown } from './fields.js';
import { ROW_SHAPES, scenarioFile, type WrittenScenario } from './file-schema.js';
import { findMisspeltKeys } from './misspelt-keys.js';
import type { Flow, Scenario } from './types.js';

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
