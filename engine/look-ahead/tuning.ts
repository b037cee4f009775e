// Tunes the safety stocks by stochastic gradient descent: every round meets fresh demand, and the later ones are averaged.
import { average, averageVector, clamp, indexes, lowestBy } from '../arrays.js';
import type { StreamId } from '../demand/random.js';
import type { LookAheadNetwork } from '../network/shipping.js';
import type { Search } from '../optimizers/search.js';
import { inWholeCycles, settlingTime } from './replication.js';
import type { LookAheadSetup } from './setup.js';

const PATHS = 4;
const ROUNDS = 12;

export async function tuneSafetyStock(
  { network, runner, seed, report }: Search & { network: LookAheadNetwork },
  setup: LookAheadSetup,
  start?: Float64Array,
): Promise<Float64Array> {
  const { portCount, exportVariance, holdingCost, leasingCost } = network;
  const warmup = settlingTime(network, setup);
  const run = { network, setup, startStock: setup.startStock, warmup };
  const periods = warmup + inWholeCycles(network, 2 * warmup);
  const evaluate = async (safetyStock: Float64Array, purpose: StreamId['purpose'], round: number) => {
    const parts = await Promise.all(
      indexes(PATHS).map((path) => {
        const demand = { seed, purpose, replication: round * PATHS + path };
        return runner.run('evaluateSafetyStock', { ...run, periods, demand, safetyStock });
      }),
    );
    return {
      cost: average(parts.map(({ cost }) => cost)),
      gradient: averageVector(parts.map((part) => part.gradient)),
    };
  };

  const untuned = new Float64Array(portCount);
  const deviation = exportVariance.map((variance, port) => Math.sqrt(variance * (setup.leadTime[port] + 1)));
  const visited = [start ?? untuned];
  for (let round = 0; round < ROUNDS; round++) {
    const { cost, gradient } = await evaluate(visited[round], 'explore', round);
    report(cost, (round + 1) / (ROUNDS + 3));
    visited.push(
      visited[round].map((boxes, port) => {
        const step = gradient[port] / (0.25 * (holdingCost[port] + leasingCost[port])) || 0;
        return boxes - deviation[port] * clamp(step, -0.5, 0.5);
      }),
    );
  }

  const finalists = [untuned, ...(start ? [start] : []), averageVector(visited.slice(ROUNDS / 2))];
  const results = await Promise.all(finalists.map((safetyStock) => evaluate(safetyStock, 'select', 0)));
  const best = lowestBy(indexes(finalists.length), (index) => results[index].cost);
  report(results[best].cost, 1);
  return finalists[best];
}
