// The default method: descend from both sides of Σγ = N on short demand, then refine the leaders on long demand.
import { clamp, lowestBy } from '../arrays.js';
import { InputError, problemAt } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { type Network, pipelinePeriods } from '../network/network.js';
import type { Horizon } from '../simulation/ledger.js';
import { type Descent, descend } from './bfgs.js';
import { type Search, sampledObjective } from './search.js';

const EXPLORE_PATHS = 4;
const REFINE_PATHS = 8;
/** The share of the search's time that exploring takes, roughly. */
const EXPLORE_SHARE = 0.4;
/** A start that ends this near the best one may be the better on other demand. */
const CLOSE_SECOND = 0.004;
/** One that ends this near has found the same minimum. */
const SAME_MINIMUM = 0.0001;

interface Effort {
  offsets: number[];
  explore: Horizon;
  refine: Horizon;
  finalists: number;
}

/** Small networks get more periods and more starts: they have fewer ports to average noise over, and cost less. */
function effortFor(network: Network): Effort {
  const { portCount } = network;
  const lags = pipelinePeriods(network);
  if (portCount * lags > LIMITS.searchPortLags) {
    const most = Math.floor(LIMITS.searchPortLags / portCount);
    const cause = `the longest transit and return add up to ${lags} periods; a search over ${portCount} ports allows ${most}. Use longer periods`;
    throw new InputError([problemAt(['lanes'], cause)]);
  }
  const warmup = 60 + 4 * lags;
  const counted = Math.max(clamp(Math.round(250_000 / portCount), 1_000, 5_000), 3 * warmup);
  return {
    offsets: portCount > 60 ? [-1, 1] : [-3, 3, -1, 1],
    explore: { warmup, periods: warmup + Math.round(counted / 3) },
    refine: { warmup, periods: warmup + counted },
    finalists: portCount > 60 ? 1 : 2,
  };
}

export async function searchBest(search: Search, givenStart?: Float64Array): Promise<Float64Array> {
  const { network, runner, report } = search;
  const effort = effortFor(network);
  const [{ starts, scale }, shortObjective] = await Promise.all([
    runner.run('startingPoints', { network, offsets: effort.offsets }),
    sampledObjective(search, 'explore', EXPLORE_PATHS, effort.explore),
  ]);

  /** Runs descents one after another, and spreads their progress over a part of the search. */
  const descendAll = async (
    objective: typeof shortObjective,
    origins: { start: Float64Array; inverseHessian?: Float64Array }[],
    limits: { mostEvaluations: number; tolerance: number },
    [from, to]: [number, number],
  ): Promise<Descent[]> => {
    const descents: Descent[] = [];
    for (const [index, origin] of origins.entries()) {
      const onStep = (cost: number, evaluations: number): void =>
        report(
          cost,
          from + ((to - from) * (index + Math.min(1, evaluations / limits.mostEvaluations))) / origins.length,
        );
      descents.push(await descend(objective, { ...origin, ...limits, scale, onStep }));
    }
    return descents;
  };

  const origins = [...(givenStart ? [givenStart] : []), ...starts].map((start) => ({ start }));
  const explored = await descendAll(shortObjective, origins, { mostEvaluations: 120, tolerance: 1e-4 }, [
    0,
    EXPLORE_SHARE,
  ]);
  const ranked = explored.toSorted((one, other) => one.cost - other.cost);
  const isWithin = (share: number, cost: number): boolean => cost - ranked[0].cost <= share * Math.abs(ranked[0].cost);
  const finalists = ranked
    .filter(({ cost }, rank) => rank === 0 || (isWithin(CLOSE_SECOND, cost) && !isWithin(SAME_MINIMUM, cost)))
    .slice(0, effort.finalists)
    .map(({ thresholds, inverseHessian }) => ({ start: thresholds, inverseHessian }));

  const longObjective = await sampledObjective(search, 'refine', REFINE_PATHS, effort.refine);
  const refined = await descendAll(longObjective, finalists, { mostEvaluations: 80, tolerance: 3e-5 }, [
    EXPLORE_SHARE,
    1,
  ]);
  return lowestBy(refined, ({ cost }) => cost).thresholds;
}
