// A forecast as the demand of a format 2 scenario.
import { average, groupBy, sum } from '../arrays.js';
import type { Day } from '../history/days.js';
import { type FittedFlow, withDistribution } from '../history/fit.js';
import { byRoute, type Periods, routeKey } from '../history/periods.js';
import type { Port } from '../scenario/types.js';
import { togetherness, varianceAt } from './errors.js';
import { TESTED_WEEKS } from './level.js';
import { errorsOf, type Part, partsOf, weeksAhead } from './series.js';
import { type SpreadFlow, spreaderOver } from './spread.js';
import type { Errors, FlowWeight, Forecast } from './types.js';

export interface ScenarioDemandOptions {
  weightOf: FlowWeight;
  /** The first day of period 1. */
  startDay: Day;
  periodDays: number;
}

export type PortErrors = Required<Pick<Port, 'forecastError' | 'errorPersistence'>>;

export interface ScenarioDemand {
  /** Mean times season is the coming year, with overrides and without bookings. */
  seasons: Record<string, number[]>;
  demand: FittedFlow[];
  /** For the ports that export. */
  portErrors: Record<string, PortErrors>;
}

/** Bookings further ahead than this are beyond any plan. */
const BOOKED_DAYS = 182;
/** Within this share of the mean, a season is level, and two seasons are one. */
const SEASON_TOLERANCE = 0.005;
const MOST_PERSISTENCE = 0.9;
/** As multiples of the mean, for a port and for a flow. What has all but ended still has the errors of its past. */
const LARGEST_ERROR = 5;
const LARGEST_VARIATION = 20;

const rounded = (value: number): number => Number(value.toPrecision(6));

/** How much the variance of a sum of `count` periods exceeds that of independent ones, under AR(1), as a share. */
function excessOfSum(persistence: number, count: number): number {
  let excess = 0;
  for (let lag = 1; lag < count; lag++) excess += 2 * (1 - lag / count) * persistence ** lag;
  return excess;
}

/**
 * Splits a port's error into the flows' own chance and a lasting swing that they share, so that both one period's
 * variance and that of eight weeks' total are the measured ones.
 */
function splitError(
  errors: Errors | null,
  ownShare: number,
  periodDays: number,
): { ownShare: number; persistence: number } {
  const count = Math.max(2, Math.round((7 * TESTED_WEEKS) / periodDays));
  const wanted = togetherness(errors, (count * periodDays) / 7) / togetherness(errors, periodDays / 7) - 1;
  const most = MOST_PERSISTENCE ** (periodDays / 7);
  const shared = Math.min(1, Math.max(1 - ownShare, wanted / excessOfSum(most, count)));
  let [low, high] = [0, most];
  for (let round = 0; round < 20; round++) {
    const middle = (low + high) / 2;
    if (shared * excessOfSum(middle, count) < wanted) low = middle;
    else high = middle;
  }
  return { ownShare: 1 - shared, persistence: Number(low.toFixed(3)) };
}

interface Route extends SpreadFlow {
  from: string;
  to: string;
  parts: Part[];
}

function routesOf(forecast: Forecast, parts: Part[], periods: Periods): Route[] {
  const spread = spreaderOver(forecast, periods);
  const routes = [...groupBy(parts, ({ flow }) => routeKey(flow)).values()].map((ofRoute) => {
    const [mean, booked, baseline] = [0, 1, 2].map(() => new Float64Array(periods.count));
    for (const { flow, weight } of ofRoute) {
      const part = spread(flow);
      for (let period = 0; period < periods.count; period++) {
        mean[period] += weight * part.mean[period];
        booked[period] += weight * part.booked[period];
        baseline[period] += weight * part.baseline[period];
      }
    }
    const { from, to } = ofRoute[0].flow;
    return { from, to, parts: ofRoute, mean, booked, baseline };
  });
  return routes.filter(({ mean, baseline }) => sum(mean) + sum(baseline) > 1e-6).sort(byRoute);
}

/** Gives each route its season's name, and shares one between a port's routes where theirs are alike. */
function seasonNamer(seasons: Record<string, number[]>): (route: Route, level: number) => string | undefined {
  let count = 0;
  const namesByPort = new Map<string, string[]>();
  return ({ from, baseline }, level) => {
    const factors = Array.from(baseline, (mean) => Math.round((1e4 * mean) / level) / 1e4);
    const isLike = (others: number[]): boolean =>
      others.every((factor, period) => Math.abs(factor - factors[period]) <= SEASON_TOLERANCE);
    if (level === 0 || isLike(factors.map(() => 1))) return undefined;
    const names = namesByPort.get(from) ?? [];
    const known = names.find((name) => isLike(seasons[name]));
    if (known) return known;
    const name = `${from.slice(0, 50)} ${++count}`;
    seasons[name] = factors;
    namesByPort.set(from, [...names, name]);
    return name;
  };
}

export function scenarioDemand(forecast: Forecast, options: ScenarioDemandOptions): ScenarioDemand {
  const { startDay, periodDays } = options;
  const year = { firstDay: startDay, periodDays, count: Math.max(1, Math.round(364 / periodDays)) };
  const routes = routesOf(forecast, partsOf(forecast, options.weightOf), year);
  const weeks = periodDays / 7;
  const startWeek = (startDay - forecast.firstDay) / 7;
  /** Of a period with this mean, so many periods on. */
  const varianceOf = (errors: Errors | null, mean: number, period: number): number =>
    varianceAt(errors, mean / weeks, weeksAhead(forecast, startWeek + period * weeks + Math.max(0, weeks - 1) / 2)) *
    weeks *
    togetherness(errors, weeks);

  const result: ScenarioDemand = { seasons: {}, demand: [], portErrors: {} };
  const seasonOf = seasonNamer(result.seasons);
  const portErrors: [string, PortErrors][] = [];
  for (const [code, ofPort] of groupBy(routes, ({ from }) => from)) {
    const levels = ofPort.map(({ baseline }) => average(baseline));
    const variances = ofPort.map(({ parts }, index) => varianceOf(errorsOf(forecast, parts), levels[index], 0));
    const errors = errorsOf(
      forecast,
      ofPort.flatMap(({ parts }) => parts),
    );
    const [level, variance] = [sum(levels), varianceOf(errors, sum(levels), 0)];
    const { ownShare, persistence } = splitError(errors, Math.min(1, sum(variances) / variance || 0), periodDays);
    const scale = (ownShare * variance) / sum(variances) || 0;
    const forecastError = Array.from({ length: Math.ceil(TESTED_WEEKS / weeks) }, (_, period) =>
      rounded(Math.min(LARGEST_ERROR, Math.sqrt(varianceOf(errors, level, period)) / level || 0)),
    );
    portErrors.push([code, { forecastError, errorPersistence: persistence }]);

    ofPort.forEach((route, index) => {
      const { from, to, mean, booked, baseline } = route;
      const sd = Math.min(Math.sqrt(scale * variances[index]), LARGEST_VARIATION * levels[index]);
      const moments = { mean: rounded(levels[index]), sd: rounded(sd) };
      const flow: FittedFlow = { from, to, ...withDistribution(moments) };
      const season = seasonOf(route, levels[index]);
      const differs = (value: number, period: number): boolean =>
        period * periodDays < BOOKED_DAYS && (booked[period] > 0 || Math.abs(value - baseline[period]) > 1e-6);
      const dated = mean.findLastIndex(differs) + 1;
      const first = (values: Float64Array): number[] => Array.from(values.subarray(0, dated), rounded);
      result.demand.push({
        ...flow,
        ...(season && { season }),
        ...(dated > 0 && { forecast: first(mean), booked: first(booked) }),
      });
    });
  }
  return { ...result, portErrors: Object.fromEntries(portErrors) };
}
