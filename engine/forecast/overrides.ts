// A planner's word on top of a forecast.
import { groupBy } from '../arrays.js';
import { type Day, isoOfDay } from '../history/days.js';
import { someOf } from '../history/warnings.js';
import { baselineOf } from './spread.js';
import type { FlowForecast, FlowKey, Forecast, Override } from './types.js';

/** A flow's weekly rates in each stretch: a week, or the part of one between the days where overrides start and end. */
interface Rates {
  flow: FlowForecast;
  mean: Float64Array;
  baseline: Float64Array;
}

interface Stretch {
  week: number;
  firstDay: Day;
  days: number;
}

function stretchesOf({ firstDay, count }: Forecast, overrides: Override[]): Stretch[] {
  const end = firstDay + 7 * count;
  const cuts = new Set(Array.from({ length: count }, (_, week) => firstDay + 7 * week));
  for (const override of overrides) cuts.add(override.firstDay).add(override.lastDay + 1);
  const starts = [...cuts].filter((day) => day >= firstDay && day < end).sort((a, b) => a - b);
  return starts.map((day, index) => ({
    week: Math.floor((day - firstDay) / 7),
    firstDay: day,
    days: (starts[index + 1] ?? end) - day,
  }));
}

const FIELDS = ['from', 'to', 'equipment'] as const;
type Scope = Pick<Override, (typeof FIELDS)[number]>;

/** Finds an override's flows through one index for each choice of fields, and creates a flow that it names in full. */
function flowFinder(flows: FlowForecast[], weeks: number): (override: Override) => FlowForecast[] {
  const indexes = new Map<string, { keyOf(flow: Scope): string; groups: Map<string, FlowForecast[]> }>();
  const teuOf = new Map(flows.map(({ equipment, teu }) => [equipment, teu]));
  const create = ({ from, to, equipment = null, teu }: Override & FlowKey): FlowForecast => {
    const [mean, booked] = [new Float64Array(weeks), new Float64Array(weeks)];
    const flow = { from, to, equipment, teu: equipment ? (teu ?? teuOf.get(equipment) ?? 1) : 1, mean, booked };
    flows.push(flow);
    for (const { keyOf, groups } of indexes.values())
      groups.set(keyOf(flow), [...(groups.get(keyOf(flow)) ?? []), flow]);
    return flow;
  };
  return (override) => {
    const named = FIELDS.filter((field) => override[field]);
    const keyOf = (scope: Scope): string => named.map((field) => scope[field] ?? '').join('\n');
    const index = indexes.get(named.join()) ?? { keyOf, groups: groupBy(flows, keyOf) };
    indexes.set(named.join(), index);
    const { from, to, kind, value } = override;
    const found = index.groups.get(keyOf(override));
    return found ?? (from && to && kind !== 'scale' && value > 0 ? [create({ ...override, from, to })] : []);
  };
}

interface Cell {
  values: Float64Array;
  floor: number;
  /** What one unit counts for in the override's value. */
  weight: number;
  /** For sharing out a total where nothing is expected that week. */
  size: number;
}

/** What is booked stays. The rest of a new total is shared as the rest of the old one was. */
function adjust(cells: Cell[], at: number, { kind, value }: Override): void {
  if (kind === 'scale') {
    for (const { values, floor } of cells) values[at] = Math.max(floor, values[at] * value);
    return;
  }
  const total = (partOf: (cell: Cell) => number): number =>
    cells.reduce((sum, cell) => sum + cell.weight * partOf(cell), 0);
  const open = ({ values, floor }: Cell): number => values[at] - floor;
  const target = Math.max(0, kind === 'set' ? value - total(({ floor }) => floor) : total(open) + value);
  const shareOf = [open, ({ size }: Cell) => size].find((partOf) => total(partOf) > 1e-9) ?? (() => 1);
  const scale = target / total(shareOf);
  for (const cell of cells) cell.values[at] = cell.floor + scale * shareOf(cell);
}

function unmatchedWarnings(unmatched: Override[]): string[] {
  const describe = ({ from, to, equipment, firstDay }: Override): string =>
    `${from ?? 'anywhere'} → ${to ?? 'anywhere'}${equipment ? ` in ${equipment}` : ''} from ${isoOfDay(firstDay)}`;
  if (unmatched.length === 0) return [];
  return [`Some overrides match no flow, and change nothing: ${someOf(unmatched.map(describe))}.`];
}

/** In order, each on the result of the ones before. The forecast that is given stays as it is. */
export function applyOverrides(forecast: Forecast, all: Override[]): Forecast {
  const { firstDay, count, openFrom } = forecast;
  const overrides = all.filter((override) => override.lastDay >= firstDay && override.firstDay < firstDay + 7 * count);
  if (overrides.length === 0) return forecast;
  const stretches = stretchesOf(forecast, overrides);
  const stretchAt = new Map(stretches.map((stretch, index) => [stretch.firstDay, index]));
  const flows = [...forecast.flows];
  const flowsOf = flowFinder(flows, count);
  const touched = new Map<FlowForecast, Rates & { size: number }>();
  const ratesOf = (flow: FlowForecast): Rates & { size: number } => {
    const byStretch = (weekly: Float64Array): Float64Array => Float64Array.from(stretches, ({ week }) => weekly[week]);
    const rates = touched.get(flow) ?? {
      flow,
      mean: byStretch(flow.mean),
      baseline: byStretch(baselineOf(flow)),
      size: flow.mean.reduce((total, mean) => total + mean),
    };
    touched.set(flow, rates);
    return rates;
  };

  const unmatched: Override[] = [];
  for (const override of overrides) {
    const matched = flowsOf(override).map(ratesOf);
    if (matched.length === 0 && override.value !== 0) unmatched.push(override);
    for (let at = stretchAt.get(override.firstDay) ?? 0; stretches[at]?.firstDay <= override.lastDay; at++) {
      const { week } = stretches[at];
      const cellsOf = (part: 'mean' | 'baseline'): Cell[] =>
        matched.map(({ flow, size, [part]: values }) => ({
          values,
          floor: part === 'mean' ? flow.booked[week] : 0,
          weight: override.equipment ? 1 : (flow.teu ?? 1),
          size,
        }));
      adjust(cellsOf('baseline'), at, override);
      // A week that is over stays what it was.
      if (firstDay + 7 * (week + 1) > openFrom) adjust(cellsOf('mean'), at, override);
    }
  }

  const byWeek = (rates: Float64Array): Float64Array => {
    const weekly = new Float64Array(count);
    stretches.forEach(({ week, days }, at) => {
      weekly[week] += days === 7 ? rates[at] : (rates[at] * days) / 7;
    });
    return weekly;
  };
  return {
    ...forecast,
    flows: flows.map((flow) => {
      const rates = touched.get(flow);
      if (!rates) return flow;
      const mean = byWeek(rates.mean).map((value, week) => Math.max(value, flow.booked[week]));
      return { ...flow, mean, baseline: byWeek(rates.baseline) };
    }),
    warnings: [...forecast.warnings, ...unmatchedWarnings(unmatched)],
  };
}
