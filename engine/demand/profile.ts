// Each port's exports, period by period, where they are not level; and what its stock is expected to cost then.
import { largest, sharedFloats, shareFloats } from '../arrays.js';
import type { Port } from '../scenario/types.js';
import { type Calendar, certainIn, factorIn } from './calendar.js';
import { expectedPortCost, expectedStockCost, type StockCosts } from './shortage-tables.js';
import { normalExcess, normalTail } from './special-functions.js';

/** A row for each of the first `lead` periods, and then for one cycle that repeats; tables are by `[row][port]`. */
export interface Profile {
  lead: number;
  cycle: number;
  mean: Float64Array;
  sd: Float64Array;
  /** The variance of the factor that the port's flows share. */
  swing: Float64Array;
  /** By port: the scenario's `forecastError` and `errorPersistence`. */
  errors: number[][];
  persistence: Float64Array;
}

/** Sums over a port's flows, taken as independent. */
export interface ExportSums {
  certain: Float64Array;
  /** The mean and the variance of the rest. */
  open: Float64Array;
  variance: Float64Array;
}

interface FlowLevels {
  from: Int32Array;
  drawMean: Float64Array;
  drawVariance: Float64Array;
}

/** Adds one period's flows to the sums, by port from `row` on. */
export function addExports(flows: FlowLevels, calendar: Calendar, period: number, sums: ExportSums, row: number): void {
  const { from, drawMean, drawVariance } = flows;
  for (let flow = 0; flow < from.length; flow++) {
    const factor = factorIn(calendar, flow, period);
    sums.certain[row + from[flow]] += certainIn(calendar, flow, period);
    sums.open[row + from[flow]] += factor * drawMean[flow];
    sums.variance[row + from[flow]] += factor * factor * drawVariance[flow];
  }
}

export const errorAhead = (errors: number[], ahead: number): number =>
  errors.length === 0 ? 0 : errors[Math.min(ahead, errors.length - 1)];

/** The variance that a shared factor with mean 1 needs, to bring a deviation up to `error` times the mean. */
export function swingVariance(mean: number, variance: number, error: number): number {
  const unexplained = (error * mean) ** 2 - variance;
  return unexplained > 0 ? unexplained / (variance + mean * mean) : 0;
}

/** Null where every period is like every other, and flows are independent. */
export function compileProfile(flows: FlowLevels, calendar: Calendar, ports: Port[]): Profile | null {
  const { cycle, factors } = calendar.seasons;
  const errors = ports.map(({ forecastError = [] }) => forecastError);
  const lead = Math.max(calendar.forecasts.longest, largest(errors.map(({ length }) => length)));
  if (lead === 0 && factors.every((factor) => factor === 1)) return null;

  const byRow = (): Float64Array => sharedFloats((lead + cycle) * ports.length);
  const [mean, sd, swing] = [byRow(), byRow(), byRow()];
  for (let period = 0; period < lead + cycle; period++) {
    const [certain, open, variance] = [0, 1, 2].map(() => new Float64Array(ports.length));
    addExports(flows, calendar, period, { certain, open, variance }, 0);
    for (let port = 0; port < ports.length; port++) {
      const slot = period * ports.length + port;
      const error = errorAhead(errors[port], period);
      mean[slot] = certain[port] + open[port];
      sd[slot] = Math.max(Math.sqrt(variance[port]), error * open[port]);
      swing[slot] = swingVariance(open[port], variance[port], error);
    }
  }
  const persistence = shareFloats(ports.map(({ errorPersistence = 0 }) => errorPersistence));
  return { lead, cycle, mean, sd, swing, errors, persistence };
}

/** Where a period starts in the profile's tables. */
export const rowOf = ({ lead, cycle, persistence }: Profile, period: number): number =>
  (period < lead ? period : lead + ((period - lead) % cycle)) * persistence.length;

/** Stock costs whose tables are of an average period, with that period's variance. */
export interface AverageCosts extends StockCosts {
  exportVariance: Float64Array;
  flows: { profile: Profile | null };
}

/**
 * `expectedPortCost` for exports with another mean and deviation. They keep the shape of the average period's, which
 * is exact where the port's flows are normal or follow one season.
 */
export function expectedCostAt(
  costs: AverageCosts,
  port: number,
  spare: number,
  sd: number,
  slopes: Float64Array,
  slot: number,
): number {
  const variance = costs.exportVariance[port];
  if (variance > 1e-18 && sd > 0) {
    const stretch = sd / Math.sqrt(variance);
    return stretch * expectedPortCost(costs, port, costs.shortage.mean[port] + spare / stretch, slopes, slot);
  }
  const bothCosts = costs.holdingCost[port] + costs.leasingCost[port];
  const isUncertain = Math.abs(spare) < 8 * sd;
  slopes[slot] = costs.holdingCost[port] - bothCosts * (isUncertain ? normalTail(spare / sd) : +(spare < 0));
  const short = isUncertain ? sd * normalExcess(spare / sd) : Math.max(-spare, 0);
  return costs.holdingCost[port] * spare + bothCosts * short;
}

/** The expected holding and leasing cost at one port in a period. Its derivative goes to `slopes[slot]`. */
export function expectedPortCostIn(
  costs: AverageCosts,
  period: number,
  port: number,
  stock: number,
  slopes: Float64Array,
  slot: number,
): number {
  const { profile } = costs.flows;
  if (!profile) return expectedPortCost(costs, port, stock, slopes, slot);
  const entry = rowOf(profile, period) + port;
  return expectedCostAt(costs, port, stock - profile.mean[entry], profile.sd[entry], slopes, slot);
}

/** The same over all ports, with the derivatives from `slopes[offset]` on. */
export function expectedCostIn(
  costs: AverageCosts,
  period: number,
  stock: Float64Array,
  slopes: Float64Array,
  offset: number,
): number {
  if (!costs.flows.profile) return expectedStockCost(costs, stock, slopes, offset);
  let total = 0;
  for (let port = 0; port < stock.length; port++) {
    total += expectedPortCostIn(costs, period, port, stock[port], slopes, offset + port);
  }
  return total;
}
