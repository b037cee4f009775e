// What the search methods share.
import { average, averageVector, indexes } from '../arrays.js';
import type { StreamId } from '../demand/random.js';
import type { Runner } from '../executor.js';
import type { Network } from '../network/network.js';
import type { Horizon } from '../simulation/ledger.js';
import type { Objective } from './bfgs.js';

export interface Search {
  network: Network;
  runner: Runner;
  seed: string;
  /** Call with each cost reached, and the share of the search that is done. */
  report(cost: number, fraction: number): void;
}

/**
 * The mean cost over several fixed paths, one task each. Their number never depends on the threads, so neither does
 * the result. Evaluate one point at a time: each path remembers its last bases.
 */
export async function sampledObjective(
  { network, runner, seed }: Search,
  purpose: StreamId['purpose'],
  pathCount: number,
  horizon: Horizon,
): Promise<Objective> {
  const paths = await Promise.all(
    indexes(pathCount).map((replication) =>
      runner.run('drawSearchPath', { network, stream: { seed, purpose, replication }, ...horizon }),
    ),
  );
  let hasBases = false;
  return async (thresholds) => {
    const parts = await Promise.all(
      paths.map((path) => runner.run('evaluateOnPath', { network, path, thresholds, hasBases })),
    );
    hasBases = true;
    return {
      cost: average(parts.map(({ cost }) => cost)),
      gradient: averageVector(parts.map(({ gradient }) => gradient)),
    };
  };
}
