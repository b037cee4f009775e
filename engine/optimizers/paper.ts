/**
 * The paper's procedure: the balanced solution, then hill climbing on the IPA gradient, on one path of 10,100 periods
 * with 100 of warm-up, until the cost rises or 1,000 steps are taken. The cheapest thresholds seen win.
 *
 * The paper gives no step size and no start. The gradient is undefined at Σγ = N, so one climb starts just below the
 * balanced solution and one just above. The step is a fixed share of each port's newsvendor scale.
 */
import { lowestBy } from '../arrays.js';
import type { Objective } from './bfgs.js';
import { type Search, sampledObjective } from './search.js';

const PAPER_RUN = { periods: 10_100, warmup: 100 };
const MOST_STEPS = 1_000;
/** A step that gains less than this share counts as no gain: all 1,000 of them would add up to 0.01%. */
const STANDSTILL = 1e-7;
const START_FACTORS = [0.99, 1.01];
/** All thresholds together push on one port's stock, so the step must shrink as ports are added. */
const STEP_TIMES_PORTS = 0.5;

interface Visit {
  thresholds: Float64Array;
  cost: number;
}

async function hillClimb(
  objective: Objective,
  start: Float64Array,
  stepSizes: Float64Array,
  onStep: (cost: number, steps: number) => void,
): Promise<Visit> {
  let last: Visit = { thresholds: start, cost: Infinity };
  let thresholds = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { cost, gradient } = await objective(thresholds);
    if (cost >= last.cost * (1 - STANDSTILL)) break;
    last = { thresholds, cost };
    onStep(cost, step + 1);
    thresholds = thresholds.map((threshold, port) => Math.max(0, threshold - stepSizes[port] * gradient[port]));
  }
  return last;
}

export async function searchAsInPaper(search: Search, balanced: Float64Array): Promise<Float64Array> {
  const { network, runner, report } = search;
  const [{ scale }, objective] = await Promise.all([
    runner.run('startingPoints', { network, offsets: [] }),
    sampledObjective(search, 'refine', 1, PAPER_RUN),
  ]);
  const stepSizes = scale.map((portScale) => (portScale * STEP_TIMES_PORTS) / network.portCount);
  const visits: Visit[] = [{ thresholds: balanced, cost: (await objective(balanced)).cost }];
  report(visits[0].cost, 0);
  for (const [side, factor] of START_FACTORS.entries()) {
    const start = balanced.map((threshold) => threshold * factor);
    const onStep = (cost: number, steps: number): void =>
      report(cost, (side + steps / MOST_STEPS) / START_FACTORS.length);
    visits.push(await hillClimb(objective, start, stepSizes, onStep));
  }
  return lowestBy(visits, ({ cost }) => cost).thresholds;
}
