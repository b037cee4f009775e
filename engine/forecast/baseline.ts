// What history alone suggests for each flow. Shapes pass from large sums to small ones: from a region to its ports,
// then to each trade's and each port's equipment types, and last to the flow. Levels are each flow's own.
import { groupBy } from '../arrays.js';
import { measureErrors } from './errors.js';
import { HOLIDAYS, holidaysOf, LUNAR_NEW_YEAR } from './holidays.js';
import { fitLevel, levelAfter, pooledWeights } from './level.js';
import { type Exports, flatFits, modelPort, type PortModel, refineFits } from './port-model.js';
import { regionOf } from './regions.js';
import { departed, factorsOf, findDeparture, type Shape } from './shape.js';
import { blendOf, sumOfKnown, type Weighted } from './sums.js';
import type { Timeline } from './timeline.js';
import type { FlowForecast, FlowKey, PortMethod } from './types.js';

export interface WeeklyFlow extends FlowKey {
  /** NaN where the week is unknown. */
  quantities: Float64Array;
}

export interface BaselineSetting {
  timeline: Timeline;
  origins: number[];
  /** How many weeks after the end of history the first forecast week is, from 1. */
  firstAhead: number;
  countryOf(code: string): string | null;
}

export type Baseline = Required<Pick<FlowForecast, 'baseline' | 'past'>>;

/** Flows are many, and their shapes have no rolling-origin test of their own. */
const FLOW_STRICTNESS = 2;
/** A flow's own tests count half, since its port's include them. */
const FLOW_TRUST = 0.5;
/** Hindsight flatters a shape, while the earlier fits had less history than the last: errors lie between the two. */
const FORESIGHT_SHARE = 0.75;

const weighted = ({ quantities, teu = 1 }: WeeklyFlow): Weighted => ({ quantities, weight: teu });

function exportsOf(flows: WeeklyFlow[], { timeline, countryOf }: BaselineSetting): Exports {
  const holidays = new Set([...new Set(flows.map(({ from }) => countryOf(from)))].flatMap(holidaysOf));
  // Cargo for China pauses too while its factories are shut.
  if (flows.some(({ to }) => countryOf(to) === 'CN')) holidays.add(LUNAR_NEW_YEAR);
  const quantities = sumOfKnown(flows.map(weighted), timeline.known);
  return { quantities, holidays: HOLIDAYS.filter((holiday) => holidays.has(holiday)) };
}

function modelPorts(flows: WeeklyFlow[], setting: BaselineSetting): Map<string, PortModel> {
  const { timeline, origins, countryOf } = setting;
  const models = new Map<string, PortModel>();
  for (const ofRegion of groupBy(flows, ({ from }) => regionOf(countryOf(from))).values()) {
    const fits = refineFits(exportsOf(ofRegion, setting), flatFits(timeline), timeline, 1);
    const byPort = groupBy(ofRegion, ({ from }) => from);
    for (const [code, ofPort] of byPort) {
      models.set(code, modelPort(exportsOf(ofPort, setting), fits, timeline, origins, byPort.size === 1));
    }
  }
  return models;
}

/** Lets a group of flows depart together from the shapes that its members have so far. */
function refineShapes(group: WeeklyFlow[], shapes: Map<WeeklyFlow, Shape>, setting: BaselineSetting): void {
  const { timeline } = setting;
  const shapeOf = (flow: WeeklyFlow): Shape => shapes.get(flow) as Shape;
  const blend = (part: keyof Shape): Float64Array =>
    blendOf(group.map((flow) => ({ ...weighted(flow), factors: shapeOf(flow)[part] })));
  const inherited = group.length > 1 ? { season: blend('season'), holiday: blend('holiday') } : shapeOf(group[0]);
  const { quantities, holidays } = exportsOf(group, setting);
  const search = { timeline, known: timeline.known, holidays, seasonMustRepeat: true, strictness: FLOW_STRICTNESS };
  const departure = findDeparture(quantities, inherited, search);
  for (const flow of group) shapes.set(flow, departed(shapeOf(flow), departure, timeline));
}

function shapeFlows(
  flows: WeeklyFlow[],
  ports: Map<string, PortModel>,
  setting: BaselineSetting,
): Map<WeeklyFlow, Shape> {
  const shapes = new Map(flows.map((flow) => [flow, (ports.get(flow.from) as PortModel).shape]));
  const byPort = groupBy(flows, ({ from }) => from);
  // Such a group has been fitted already, and tested too.
  const isWholePort = (group: WeeklyFlow[]): boolean =>
    group.length === byPort.get(group[0].from)?.length && group.every(({ from }) => from === group[0].from);
  const region = (code: string): string => regionOf(setting.countryOf(code));
  const groups = [
    ...groupBy(flows, ({ from, to, equipment }) => `${region(from)}\n${region(to)}\n${equipment}`).values(),
    ...groupBy(flows, ({ from, equipment }) => `${from}\n${equipment}`).values(),
  ].filter((group) => group.length > 1);
  for (const group of [...groups, ...flows.map((flow) => [flow])]) {
    if (!isWholePort(group)) refineShapes(group, shapes, setting);
  }
  return shapes;
}

/** The flows must each have some demand. */
export function findBaselines(
  flows: WeeklyFlow[],
  setting: BaselineSetting,
): { baselines: Baseline[]; ports: PortMethod[] } {
  const { timeline, origins, firstAhead } = setting;
  const { known, monthly } = timeline;
  const ports = modelPorts(flows, setting);
  const shapes = shapeFlows(flows, ports, setting);
  const pooled = pooledWeights([...ports.values()].map(({ weights }) => weights));
  const weights = new Map([...ports.keys()].map((code, index) => [code, pooled[index]]));
  const byPort = groupBy(flows, ({ from }) => from);

  const baselines = flows.map((flow) => {
    const { foresight } = ports.get(flow.from) as PortModel;
    const factors = factorsOf(shapes.get(flow) as Shape);
    const series = { quantities: flow.quantities, factors, origins, monthly };
    // A port's only flow has had its say already.
    const trust = byPort.get(flow.from)?.length === 1 ? 0 : FLOW_TRUST;
    const fit = fitLevel(series, weights.get(flow.from), trust);
    const outlook = fit.outlookFrom(known);
    const [baseline, shape] = [factors.slice(known), new Float64Array(known)];
    for (let week = 0; week < baseline.length; week++) baseline[week] *= levelAfter(outlook, firstAhead + week);
    for (let week = 0; week < known; week++)
      shape[week] = factors[week] * (1 + FORESIGHT_SHARE * (foresight[week] - 1));
    const errors = measureErrors({ ...series, factors: shape }, fit);
    return {
      baseline,
      past: { quantities: new Float32Array(flow.quantities), shape: new Float32Array(shape), errors },
    };
  });
  const methods = [...ports].map(([code, { method }]) => ({ code, ...method }));
  return { baselines, ports: methods.sort((a, b) => (a.code < b.code ? -1 : 1)) };
}
