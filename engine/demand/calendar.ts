/**
 * How demand differs from period to period. In period t a flow's quantity is
 *
 *     certain(t) + factor(t) · swing(t) · its level draw,
 *
 * where the factor is its season's or, in the first periods, its forecast's, and the swing is its port's (swings.ts).
 */
import { average, largest, sharedFloats, sharedInts, shareFloats, shareInts } from '../arrays.js';
import { LIMITS } from '../limits.js';
import { commonCycle } from '../scenario/time.js';
import type { Flow, Scenario } from '../scenario/types.js';

export interface Seasons {
  /** After this many periods they all repeat. */
  cycle: number;
  /** A flow's factors are `length[flow]` entries from `start[flow]` on. */
  start: Int32Array;
  length: Int32Array;
  factors: Float64Array;
}

export interface Forecasts {
  /** The period that each flow's first entry is for. */
  firstPeriod: number;
  longest: number;
  /** A flow's entries run from its start to the next flow's. */
  start: Int32Array;
  certain: Float64Array;
  factor: Float64Array;
}

export interface Calendar {
  seasons: Seasons;
  forecasts: Forecasts;
}

export type FlowForecast = Pick<Flow, 'forecast' | 'booked'>;

export function compileSeasons(demand: Flow[], byName: Scenario['seasons'] = {}): Seasons {
  const factors = [1];
  const starts = new Map<string | undefined, number>([[undefined, 0]]);
  for (const { season } of demand) {
    if (season === undefined || starts.has(season)) continue;
    starts.set(season, factors.length);
    factors.push(...byName[season]);
  }
  const length = shareInts(demand.map(({ season }) => (season === undefined ? 1 : byName[season].length)));
  return {
    cycle: commonCycle(new Set(length), LIMITS.seasonCycle),
    start: shareInts(demand.map(({ season }) => starts.get(season) as number)),
    length,
    factors: shareFloats(factors),
  };
}

/** @param period may be negative: the seasons reach into the past */
export function seasonFactor({ start, length, factors }: Seasons, flow: number, period: number): number {
  const phase = period % length[flow];
  return factors[start[flow] + (phase < 0 ? phase + length[flow] : phase)];
}

/** @param mean each flow's level, as the scenario gives it */
export function compileForecasts(
  byFlow: FlowForecast[],
  mean: Float64Array,
  seasons: Seasons,
  firstPeriod = 0,
): Forecasts {
  const lengths = byFlow.map(({ forecast = [], booked = [] }) => Math.max(forecast.length, booked.length));
  const start = sharedInts(byFlow.length + 1);
  for (const [flow, length] of lengths.entries()) start[flow + 1] = start[flow] + length;
  const [certain, factor] = [sharedFloats(start[byFlow.length]), sharedFloats(start[byFlow.length])];
  for (const [flow, { forecast = [], booked = [] }] of byFlow.entries()) {
    for (let ahead = 0; ahead < lengths[flow]; ahead++) {
      const bookings = booked[ahead] ?? 0;
      const expected = forecast[ahead] ?? mean[flow] * seasonFactor(seasons, flow, firstPeriod + ahead);
      const open = Math.max(0, expected - bookings);
      // A flow with no level has no draw to scale, so its forecast comes true.
      const hasLevel = mean[flow] > 1e-9;
      certain[start[flow] + ahead] = hasLevel ? bookings : bookings + open;
      factor[start[flow] + ahead] = hasLevel ? open / mean[flow] : 0;
    }
  }
  return { firstPeriod, longest: largest(lengths), start, certain, factor };
}

/** −1 where the flow has no forecast for the period. */
function entryFor({ firstPeriod, start }: Forecasts, flow: number, period: number): number {
  const entry = start[flow] + period - firstPeriod;
  return period >= firstPeriod && entry < start[flow + 1] ? entry : -1;
}

export function certainIn({ forecasts }: Calendar, flow: number, period: number): number {
  const entry = entryFor(forecasts, flow, period);
  return entry < 0 ? 0 : forecasts.certain[entry];
}

export function factorIn({ seasons, forecasts }: Calendar, flow: number, period: number): number {
  const entry = entryFor(forecasts, flow, period);
  return entry < 0 ? seasonFactor(seasons, flow, period) : forecasts.factor[entry];
}

/** The flows of an average period of their seasons. */
export function averageFlows(demand: Flow[], seasons: Scenario['seasons'] = {}): Flow[] {
  const levels = new Map(Object.entries(seasons).map(([name, factors]) => [name, average(factors)]));
  return demand.map((flow) => {
    if (flow.season === undefined) return flow;
    const level = levels.get(flow.season) as number;
    const history = flow.history?.map((quantity) => level * quantity);
    return { ...flow, mean: level * flow.mean, sd: level * flow.sd, history };
  });
}
