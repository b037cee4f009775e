// Checks the rows of a replay, and sorts them by flow. There can be millions, and this runs on the calling thread.
import { sharedFloats, sharedInts } from '../arrays.js';
import type { DemandTable } from '../demand/sources.js';
import { type InputProblem, MOST_PROBLEMS_REPORTED, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import type { Network } from '../network/network.js';
import { inFigures, numberFrom, shown, wholeNumberFrom } from '../scenario/fields.js';
import type { DemandRow, Flow, Scenario } from '../scenario/types.js';
import { refuse } from './settings.js';

const PERIOD = wholeNumberFrom(1, LIMITS.periods);
const QUANTITY = numberFrom(0, LIMITS.quantity);

/** Numbers each ordered pair of known ports. */
function pairNumbering(codes: string[]): (ends: { from: string; to: string }) => number {
  const indexOf = new Map(codes.map((code, index) => [code, index]));
  return ({ from, to }) => (indexOf.get(from) as number) * codes.length + (indexOf.get(to) as number);
}

const isWithin = (value: number, least: number, most: number): boolean =>
  typeof value === 'number' && value >= least && value <= most;

function* problemsOf(row: DemandRow, codes: Set<string>): Generator<[key: string, cause: string]> {
  for (const end of ['from', 'to'] as const) if (!codes.has(row[end])) yield [end, `unknown port ${shown(row[end])}`];
  if (row.from === row.to) yield ['to', 'a flow cannot lead from a port to itself'];
  for (const { message } of PERIOD.safeParse(row.period).error?.issues.slice(0, 1) ?? []) yield ['period', message];
  for (const { message } of QUANTITY.safeParse(row.quantity).error?.issues ?? []) yield ['quantity', message];
}

export function checkRows({ ports }: Scenario, rows: DemandRow[]): void {
  if (rows.length > LIMITS.replayRows) refuse(['demand'], `has more than ${inFigures(LIMITS.replayRows)} rows`);
  const codes = new Set(ports.map(({ code }) => code));
  const problems: InputProblem[] = [];
  for (let index = 0; index < rows.length && problems.length < MOST_PROBLEMS_REPORTED; index++) {
    const { period, from, to, quantity } = rows[index];
    const hasGoodNumbers =
      Number.isInteger(period) && isWithin(period, 1, LIMITS.periods) && isWithin(quantity, 0, LIMITS.quantity);
    if (hasGoodNumbers && from !== to && codes.has(from) && codes.has(to)) continue;
    for (const [key, cause] of problemsOf(rows[index], codes)) {
      problems.push(problemAt(['demand', index, key], cause, `period ${period}, ${from} → ${to}`));
    }
  }
  refuseIfAny(problems);
}

/** Flows that the rows have and the scenario lacks. They are expected to be 0 and come back at once. */
export function unlistedFlows({ ports, demand }: Scenario, rows: DemandRow[]): Flow[] {
  const pairOf = pairNumbering(ports.map(({ code }) => code));
  const isKnown = new Uint8Array(ports.length ** 2);
  for (const flow of demand) isKnown[pairOf(flow)] = 1;
  const unlisted: Flow[] = [];
  for (const row of rows) {
    if (isKnown[pairOf(row)]) continue;
    isKnown[pairOf(row)] = 1;
    unlisted.push({ from: row.from, to: row.to, mean: 0, sd: 0, distribution: 'normal', returnPeriods: 0 });
  }
  return unlisted;
}

export function toTable({ flows, codes, portCount }: Network, rows: DemandRow[]): DemandTable {
  const pairOf = pairNumbering(codes);
  const rowsOfFlow = Array.from(flows.from, (): DemandRow[] => []);
  const flowOfPair = new Int32Array(portCount ** 2);
  for (const [flow, from] of flows.from.entries()) flowOfPair[from * portCount + flows.to[flow]] = flow;
  for (const row of rows) rowsOfFlow[flowOfPair[pairOf(row)]].push(row);

  const table = {
    firstRow: sharedInts(rowsOfFlow.length + 1),
    period: sharedInts(rows.length),
    quantity: sharedFloats(rows.length),
  };
  let next = 0;
  for (const [flow, own] of rowsOfFlow.entries()) {
    // By quantity too, so that repeated rows add up to the same digits in any order.
    for (const { period, quantity } of own.sort(
      (one, other) => one.period - other.period || one.quantity - other.quantity,
    )) {
      table.period[next] = period - 1;
      table.quantity[next++] = quantity;
    }
    table.firstRow[flow + 1] = next;
  }
  return table;
}
