import { indexes } from '../arrays.js';
import { type AverageCosts, expectedCostAt } from '../demand/profile.js';

/** Where the tangents touch, in deviations above the mean exports. */
const TOUCHING = indexes(33).map((step) => -3 + 0.2 * step);

/**
 * A port's expected holding and leasing cost, from below, for exports with a deviation of 1; it scales with the
 * deviation. Up to the first knot its slope is that of leasing, and beyond the last that of holding.
 */
export interface Tangents {
  /** In boxes above the mean exports. */
  knots: number[];
  /** From each knot to the next. */
  slopes: number[];
}

export function stockTangents(costs: AverageCosts, port: number): Tangents {
  const [holding, leasing] = [costs.holdingCost[port], costs.leasingCost[port]];
  const leastRise = 1e-6 * (holding + leasing);
  const found = new Float64Array(1);
  const lines = [{ slope: -leasing, atZero: 0 }];
  for (const spare of TOUCHING) {
    const cost = expectedCostAt(costs, port, spare, 1, found, 0);
    const [slope] = found;
    if (slope > lines[lines.length - 1].slope + leastRise && slope < holding - leastRise) {
      lines.push({ slope, atZero: cost - slope * spare });
    }
  }
  lines.push({ slope: holding, atZero: 0 });
  const knots = lines
    .slice(1)
    .map(({ slope, atZero }, before) => (lines[before].atZero - atZero) / (slope - lines[before].slope) || 0);
  return { knots, slopes: lines.slice(1, -1).map(({ slope }) => slope) };
}
