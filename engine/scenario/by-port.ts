import { InputError, type InputProblem, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { numberFrom, shown } from './fields.js';
import type { ByPort, Scenario } from './types.js';

/**
 * Checks that `values` holds one number for each of the scenario's ports, and nothing else.
 * @param key the option that the values came in, which heads each problem's path
 */
export function parseByPort(scenario: Scenario, values: unknown, key: string, least = 0): ByPort {
  if (typeof values !== 'object' || values === null || Array.isArray(values)) {
    const found = values === undefined ? 'is missing; it must' : `is ${shown(values)}, but must`;
    throw new InputError([problemAt([key], `${found} give a number for each port code, such as { "NLRTM": 120 }`)]);
  }
  const given = new Map(Object.entries(values));
  const codes = new Set(scenario.ports.map(({ code }) => code));
  const number = numberFrom(least, LIMITS.quantity);
  const problems: InputProblem[] = [];
  for (const code of given.keys()) {
    if (!codes.has(code)) problems.push(problemAt([key], `unknown port ${shown(code)}`));
  }
  for (const code of codes) {
    const issue = number.safeParse(given.get(code)).error?.issues[0];
    if (issue) problems.push(problemAt([key, code], issue.message));
  }
  refuseIfAny(problems);
  return values as ByPort;
}

export const toVector = (codes: string[], values: ByPort): Float64Array =>
  Float64Array.from(codes, (code) => values[code]);

export const toByPort = (codes: string[], values: Float64Array): ByPort =>
  Object.fromEntries(codes.map((code, port) => [code, values[port]]));

/** None given is the untuned policy. */
export const safetyStockOf = (codes: string[], values?: ByPort): Float64Array =>
  values ? toVector(codes, values) : new Float64Array(codes.length);
