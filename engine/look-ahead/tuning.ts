/**
 * Tunes the safety stocks by stochastic gradient descent. Every round meets fresh demand, so nothing is fitted to one
 * path, and the later rounds are averaged, which evens out their noise. A step is Newton's, with the curvature of the
 * port's newsvendor cost. The result must then beat the untuned policy on demand that the rounds have not seen.
 */
import { average, averageVector, clamp, indexes } from '../arrays.js';
import type { StreamId } from '../demand/random.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Search } from '../optimizers/search.js';
import type { Evaluation } from '../optimizers/search-path.js';
import type { Horizon } from '../simulation/ledger.js';
import { inWholeCycles, settlingTime } from './replication.js';
import type { LookAheadSetup } from './setup.js';

/** Of a round. Their number never depends on the threads, so neither does the result. */
const PATHS = 4;
/** Arcs times periods, over all rounds: about a minute of one core. */
const MOST_WORK = 6e7;
const MOST_ROUNDS = 12;
/** Near its best stock, a port's cost curves by about this much of holding plus leasing, over its deviation. */
const CURVATURE = 0.15;
/** In deviations. */
const LONGEST_STEP = 0.5;

function effortFor(network: LookAheadNetwork, setup: LookAheadSetup): Horizon & { rounds: number } {
  const warmup = settlingTime(network, setup);
  const affordable = MOST_WORK / (PATHS * setup.arcCount);
  const periods =
    warmup + inWholeCycles(network, clamp(Math.round(affordable / MOST_ROUNDS) - warmup, warmup, 3 * warmup));
  return { warmup, periods, rounds: clamp(Math.floor(affordable / periods), 4, MOST_ROUNDS) };
}

const meanCost = (paths: Evaluation[]): number => average(paths.map(({ cost }) => cost));

/** On the same paths, and by more than the standard error. */
function isCheaper(challenger: Evaluation[], holder: Evaluation[]): boolean {
  const savings = holder.map(({ cost }, path) => cost - challenger[path].cost);
  const mean = average(savings);
  return mean > Math.sqrt(average(savings.map((saving) => (saving - mean) ** 2)) / (PATHS - 1));
}

/** @param start safety stocks to begin from, such as those in use; they are kept if nothing is better */
export async function tuneSafetyStock(
  { network, runner, seed, report }: Search & { network: LookAheadNetwork },
  setup: LookAheadSetup,
  start?: Float64Array,
): Promise<Float64Array> {
  const { portCount, exportVariance, importVariance, holdingCost, leasingCost } = network;
  const { rounds, ...horizon } = effortFor(network, setup);
  const run = { network, setup, startStock: setup.startStock, ...horizon };
  const evaluate = (safetyStock: Float64Array, purpose: StreamId['purpose'], round: number): Promise<Evaluation[]> =>
    Promise.all(
      indexes(PATHS).map((path) => {
        const demand = { seed, purpose, replication: round * PATHS + path };
        return runner.run('evaluateSafetyStock', { ...run, demand, safetyStock });
      }),
    );

  const untuned = new Float64Array(portCount);
  const rivals = start ? [untuned, start] : [untuned];
  const steps = rounds + rivals.length + 1;
  const deviation = setup.exposure.map((periods, port) =>
    Math.sqrt((exportVariance[port] + importVariance[port]) * periods),
  );
  const visited = [start ?? untuned];
  for (let round = 0; round < rounds; round++) {
    const paths = await evaluate(visited[round], 'explore', round);
    const gradient = averageVector(paths.map((path) => path.gradient));
    report(meanCost(paths), (round + 1) / steps);
    visited.push(
      visited[round].map((boxes, port) => {
        const step = gradient[port] / (CURVATURE * (holdingCost[port] + leasingCost[port])) || 0;
        return boxes - deviation[port] * clamp(step, -LONGEST_STEP, LONGEST_STEP);
      }),
    );
  }

  const finalists = [...rivals, averageVector(visited.slice(rounds >> 1))];
  const results = await Promise.all(finalists.map((safetyStock) => evaluate(safetyStock, 'select', 0)));
  let best = 0;
  for (let next = 1; next < finalists.length; next++) if (isCheaper(results[next], results[best])) best = next;
  report(meanCost(results[best]), 1);
  return finalists[best];
}
