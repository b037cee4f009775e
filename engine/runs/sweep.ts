// The policies against fleet size. All points meet the same demand, so the curve is smooth.
import { z } from 'zod';
import { average, indexes, lowestBy } from '../arrays.js';
import { type RunContext, runnerFor } from '../executor.js';
import { LIMITS } from '../limits.js';
import type { SweepOptions } from '../options.js';
import type { SweepPoint, SweepResult } from '../results.js';
import { inFigures, mustBe, numberFrom, parseInput } from '../scenario/fields.js';
import type { Scenario } from '../scenario/types.js';
import { checkOptimizeOptions, type Optimizer, optimizerOf } from './optimize.js';
import { refuse } from './settings.js';

const boxes = numberFrom(0, LIMITS.quantity);
const sweepOptions = z.object({
  fleet: z.object(
    { from: boxes, to: boxes, step: boxes.positive(mustBe('above 0')) },
    mustBe('a range of fleet sizes'),
  ),
  ownershipCost: numberFrom(0, LIMITS.unitCost).optional(),
});

/** From `from` in steps, as far as `to`. */
export function fleetSizesOf(fleet: SweepOptions['fleet']): number[] {
  const { from, to, step } = parseInput(sweepOptions, { fleet }).fleet;
  if (to < from) refuse(['fleet', 'to'], `must be at least the first size, ${inFigures(from)}`);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count > LIMITS.sweepPoints) {
    refuse(['fleet', 'step'], `gives ${inFigures(count)} points; the limit is ${LIMITS.sweepPoints}`);
  }
  return indexes(count).map((point) => Number((from + point * step).toPrecision(14)));
}

export function checkSweepOptions(scenario: Scenario, options: SweepOptions): void {
  parseInput(sweepOptions, options);
  fleetSizesOf(options.fleet);
  checkOptimizeOptions(scenario, options);
}

async function pointOn(
  optimizer: Optimizer,
  fleetSize: number,
  options: SweepOptions,
  context: RunContext,
): Promise<SweepPoint> {
  // A given stock fits one fleet size only, and using it at that one would put a step in the curve.
  const { convergence: _, ...result } = await optimizer({ fleetSize, initialStock: null }, context);
  const ownershipCost = fleetSize * (options.ownershipCost ?? 0);
  return { ...result, ownershipCost, totalWithOwnership: result.cost.total + ownershipCost };
}

/** One point of a sweep, for callers that spread the points over machines. */
export async function sweepPoint(
  scenario: Scenario,
  fleetSize: number,
  options: SweepOptions,
  context: RunContext = {},
): Promise<SweepPoint> {
  checkSweepOptions(scenario, { ...options, fleet: { from: fleetSize, to: fleetSize, step: 1 } });
  return pointOn(await optimizerOf(scenario, options, context), fleetSize, options, context);
}

export function combineSweep(unordered: SweepPoint[]): SweepResult {
  const points = unordered.toSorted((one, other) => one.fleetSize - other.fleetSize);
  const best = lowestBy(points, ({ totalWithOwnership }) => totalWithOwnership);
  const warnings = [...new Set(points.flatMap((point) => point.warnings))].map((warning) => {
    const sizes = points.filter((point) => point.warnings.includes(warning)).map(({ fleetSize }) => fleetSize);
    return sizes.length === points.length ? warning : `With a fleet of ${sizes.join(', ')}: ${warning}`;
  });
  if (points.length > 1 && (best === points.at(-1) || (best === points[0] && best.fleetSize > 0))) {
    warnings.push('The best fleet size is at the edge of the range; a better one may lie beyond it.');
  }
  return { points, bestFleetSize: best.fleetSize, warnings };
}

export async function sweep(scenario: Scenario, options: SweepOptions, context: RunContext = {}): Promise<SweepResult> {
  checkSweepOptions(scenario, options);
  context.onProgress?.({ phase: 'preparing', fraction: 0 });
  const runner = runnerFor(context);
  const optimizer = await optimizerOf(scenario, options, context);
  const fleetSizes = fleetSizesOf(options.fleet);
  const fractions = fleetSizes.map(() => 0);
  const points: SweepPoint[] = [];
  const waiting = fleetSizes.entries();

  // As many points at once as there are threads: each holds its demand in memory.
  const takePoints = async (): Promise<void> => {
    for (const [index, fleetSize] of waiting) {
      const onProgress: RunContext['onProgress'] = ({ fraction }) => {
        fractions[index] = fraction;
        context.onProgress?.({ phase: 'searching', fraction: average(fractions) });
      };
      points.push(await pointOn(optimizer, fleetSize, options, { ...context, onProgress }));
    }
  };
  await Promise.all(indexes(runner.threads).map(takePoints));
  return combineSweep(points);
}
