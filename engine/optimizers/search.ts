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
 * The mean cost over several fixed paths, shared out among the threads. Their number never depends on the threads, so
 * neither does the result. Evaluate one point at a time: each path remembers its last bases.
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
  const size = Math.ceil(pathCount / runner.threads);
  const shares = indexes(Math.ceil(pathCount / size)).map((share) => paths.slice(share * size, (share + 1) * size));
  let hasBases = false;
  return async (thresholds) => {
    const evaluating = shares.map((share) =>
      runner.run('evaluateOnPaths', { network, paths: share, thresholds, hasBases }),
    );
    const parts = (await Promise.all(evaluating)).flat();
    hasBases = true;
    return {
      cost: average(parts.map(({ cost }) => cost)),
      gradient: averageVector(parts.map(({ gradient }) => gradient)),
    };
  };
}
