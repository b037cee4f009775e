import { largest, shareFloats, shareInts } from '../arrays.js';
import { DISTRIBUTIONS, type Flow, type Scenario } from '../scenario/types.js';
import { type Calendar, compileForecasts, compileSeasons } from './calendar.js';
import { lawOf } from './flow-law.js';
import { compileProfile, type Profile } from './profile.js';

const DEFAULT_HISTORY_BLOCK = 4;

/** A scenario's flows as columns, with ports as indexes. */
export interface Flows extends Calendar {
  from: Int32Array;
  to: Int32Array;
  /** Indexes into `DISTRIBUTIONS`. */
  distribution: Int32Array;
  mean: Float64Array;
  sd: Float64Array;
  /** Of the level draws, which differ from `mean` and `sd` where a normal is cut off at 0. */
  drawMean: Float64Array;
  drawVariance: Float64Array;
  /** Null where demand is level, and the calendar can be ignored. */
  profile: Profile | null;
  returnPeriods: Int32Array;
  longestReturn: number;
  /** `historyPeriods` values for each resampled flow, from its `historyStart` on. */
  history: Float64Array;
  historyStart: Int32Array;
  historyPeriods: number;
  historyBlock: number;
}

/** Each port's demand in an average period, from the laws that are really drawn. */
export interface PortDemand {
  meanExports: Float64Array;
  /** Imports less exports: above zero, empties pile up here. */
  meanImbalance: Float64Array;
  exportVariance: Float64Array;
  importVariance: Float64Array;
  /** Laden boxes on their way to the port at the start of a period. */
  meanLaden: Float64Array;
}

/** @param scenario with its ports and flows in canonical order */
export function compileFlows(scenario: Scenario, portIndex: Map<string, number>): Flows {
  const { demand, ports, historyBlockPeriods } = scenario;
  const historyPeriods = demand.find(({ history }) => history)?.history?.length ?? 0;
  const returnPeriods = shareInts(demand.map((flow) => flow.returnPeriods));
  const laws = demand.map(lawOf);
  const levels = {
    from: shareInts(demand.map(({ from }) => portIndex.get(from) as number)),
    mean: shareFloats(demand.map(({ mean }) => mean)),
    drawMean: shareFloats(laws.map(({ mean }) => mean)),
    drawVariance: shareFloats(laws.map(({ variance }) => variance)),
  };
  const seasons = compileSeasons(demand, scenario.seasons);
  const calendar = { seasons, forecasts: compileForecasts(demand, levels.mean, seasons) };
  let resampled = 0;
  return {
    profile: compileProfile(levels, calendar, ports),
    ...levels,
    ...calendar,
    to: shareInts(demand.map(({ to }) => portIndex.get(to) as number)),
    distribution: shareInts(demand.map(({ distribution }) => DISTRIBUTIONS.indexOf(distribution))),
    sd: shareFloats(demand.map(({ sd }) => sd)),
    returnPeriods,
    longestReturn: largest(returnPeriods),
    history: shareFloats(demand.flatMap(({ history }) => history ?? [])),
    historyStart: shareInts(demand.map(({ history }) => (history ? resampled++ * historyPeriods : 0))),
    historyPeriods,
    historyBlock: historyBlockPeriods ?? DEFAULT_HISTORY_BLOCK,
  };
}

export function demandByPort(demand: Flow[], portIndex: Map<string, number>): PortDemand {
  const zeros = (): Float64Array => shareFloats(new Float64Array(portIndex.size));
  const ports: PortDemand = {
    meanExports: zeros(),
    meanImbalance: zeros(),
    exportVariance: zeros(),
    importVariance: zeros(),
    meanLaden: zeros(),
  };
  for (const flow of demand) {
    const { mean, variance } = lawOf(flow);
    const from = portIndex.get(flow.from) as number;
    const to = portIndex.get(flow.to) as number;
    ports.meanExports[from] += mean;
    ports.meanImbalance[from] -= mean;
    ports.meanImbalance[to] += mean;
    ports.exportVariance[from] += variance;
    ports.importVariance[to] += variance;
    ports.meanLaden[to] += mean * flow.returnPeriods;
  }
  return ports;
}
