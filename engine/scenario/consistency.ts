// What can be wrong between the rows of a scenario whose every field is fine.
import { sum } from '../arrays.js';
import { type InputPath, MOST_PROBLEMS_REPORTED } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { type Finding, inFigures, shown } from './fields.js';

import type { WrittenScenario } from './file-schema.js';
import { badServices } from './service-consistency.js';
import { commonCycle, periodsToCover } from './time.js';
import type { Flow } from './types.js';

/** Beyond this a gamma flow is nearly always 0, and no run is long enough to see its mean. */
const HIGHEST_GAMMA_VARIATION = 100;

function* duplicateCodes(rows: { code: string }[], list: string, noun: string): Generator<Finding> {
  const firstIndex = new Map<string, number>();
  for (const [index, { code }] of rows.entries()) {
    const first = firstIndex.get(code);
    if (first === undefined) firstIndex.set(code, index);
    else yield { path: [list, index, 'code'], cause: `duplicate ${noun}: ${list}[${first}] has the same code` };
  }
}

function* badPairs(scenario: WrittenScenario, list: 'lanes' | 'demand', noun: string): Generator<Finding> {
  const portIndex = new Map(scenario.ports.map(({ code }, index) => [code, index]));
  const firstIndex = new Int32Array(scenario.ports.length ** 2).fill(-1);
  for (const [index, row] of scenario[list].entries()) {
    const from = portIndex.get(row.from);
    const to = portIndex.get(row.to);
    if (from === undefined) yield { path: [list, index, 'from'], cause: `unknown port ${shown(row.from)}` };
    if (to === undefined) yield { path: [list, index, 'to'], cause: `unknown port ${shown(row.to)}` };
    if (from === undefined || to === undefined) continue;
    const pair = from * scenario.ports.length + to;
    if (from === to) yield { path: [list, index, 'to'], cause: `a ${noun} cannot lead from a port to itself` };
    else if (firstIndex[pair] < 0) firstIndex[pair] = index;
    else yield { path: [list, index], cause: `duplicate ${noun}: ${list}[${firstIndex[pair]}] joins the same ports` };
  }
}

function* badDistributions({ demand }: WrittenScenario): Generator<Finding> {
  const historyPeriods = demand.find(({ history }) => history)?.history?.length;
  for (const [index, { distribution, mean, sd, history }] of demand.entries()) {
    const at = (key: string, cause: string): Finding => ({ path: ['demand', index, key], cause });
    if (distribution === 'history') {
      if (!history) yield at('history', 'is missing; a resampled flow needs its past quantities');
      else if (history.length !== historyPeriods) {
        yield at('history', `has ${history.length} periods, but an earlier flow has ${historyPeriods}`);
      }
    } else if (history) yield at('distribution', 'must be "history" where a flow lists its history');
    else if (mean === undefined) yield at('mean', 'is missing; it must be a number');
    else if (sd === undefined) {
      if (distribution !== 'poisson') yield at('sd', 'is missing; it must be a number');
    } else if (distribution === 'gamma' && sd > HIGHEST_GAMMA_VARIATION * mean) {
      yield at('sd', `of a gamma flow can be at most ${HIGHEST_GAMMA_VARIATION} times its mean`);
    }
  }
}

function* badInitialStock({ ports, fleetSize }: WrittenScenario): Generator<Finding> {
  const stocks = ports.flatMap(({ initialStock }) => initialStock ?? []);
  if (stocks.length === 0) return;
  for (const [index, { initialStock }] of ports.entries()) {
    if (initialStock === undefined) {
      yield { path: ['ports', index, 'initialStock'], cause: 'is missing; give it at all ports or at none' };
    }
  }
  if (stocks.length === ports.length && Math.abs(sum(stocks) - fleetSize) > 1e-6 * Math.max(1, fleetSize)) {
    const cause = `is ${inFigures(fleetSize)}, but the ports' initialStock sums to ${inFigures(sum(stocks))}`;
    yield { path: ['fleetSize'], cause };
  }
}

function* badTransits({ lanes, periodDays }: WrittenScenario): Generator<Finding> {
  for (const [index, { transitPeriods, transitDays = 0 }] of lanes.entries()) {
    if (transitPeriods === undefined && periodsToCover(transitDays, periodDays) > LIMITS.lag) {
      yield { path: ['lanes', index, 'transitDays'], cause: `is more than ${LIMITS.lag} periods, which is the limit` };
    }
  }
}

/** @param path of the flow */
export function* badBookings(
  { forecast = [], booked = [] }: Pick<Flow, 'forecast' | 'booked'>,
  path: InputPath,
): Generator<Finding> {
  const period = booked.findIndex((boxes, each) => boxes > forecast[each]);
  if (period < 0) return;
  const cause = `is ${inFigures(booked[period])}, but is a part of that period's forecast, which is ${inFigures(forecast[period])}`;
  yield { path: [...path, 'booked', period], cause };
}

function* badCalendar({ demand, seasons = {}, ports }: WrittenScenario): Generator<Finding> {
  const lengths = new Set<number>();
  let lead = Math.max(...ports.map(({ forecastError = [] }) => forecastError.length));
  for (const [index, { season, forecast = [], booked = [] }] of demand.entries()) {
    if (season !== undefined && Object.hasOwn(seasons, season)) lengths.add(seasons[season].length);
    else if (season !== undefined)
      yield { path: ['demand', index, 'season'], cause: `unknown season ${shown(season)}` };
    if (booked.length > 0) yield* badBookings({ forecast, booked }, ['demand', index]);
    lead = Math.max(lead, forecast.length, booked.length);
  }
  const cycle = commonCycle(lengths, LIMITS.seasonCycle);
  if (cycle === Infinity) {
    const cause = `have lengths that repeat together only after more than ${inFigures(LIMITS.seasonCycle)} periods, which is the limit`;
    yield { path: ['seasons'], cause };
  } else if (demand.length * (cycle + lead) > LIMITS.flowCalendarPeriods) {
    const cause = `has ${inFigures(demand.length)} flows over ${inFigures(cycle + lead)} periods of forecast and seasons; the limit on their product is ${inFigures(LIMITS.flowCalendarPeriods)}`;
    yield { path: ['demand'], cause };
  }
}

export function findInconsistencies(scenario: WrittenScenario): Finding[] {
  const findings: Finding[] = [];
  const checks = [
    duplicateCodes(scenario.ports, 'ports', 'port'),
    duplicateCodes(scenario.services ?? [], 'services', 'service'),
    badPairs(scenario, 'lanes', 'lane'),
    badPairs(scenario, 'demand', 'flow'),
    badDistributions(scenario),
    badInitialStock(scenario),
    badTransits(scenario),
    badServices(scenario),
    badCalendar(scenario),
  ];
  for (const check of checks) {
    for (const finding of check) if (findings.push(finding) === MOST_PROBLEMS_REPORTED) return findings;
  }
  return findings;
}
