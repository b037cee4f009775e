// A policy with its numbers, made ready for a trial: what simulations, replays and comparisons have in common.
import type { Forecasts } from '../demand/calendar.js';
import type { Runner } from '../executor.js';
import type { Network } from '../network/network.js';
import type { Policy } from '../results.js';
import { safetyStockOf, toVector } from '../scenario/by-port.js';
import type { ByPort, Scenario } from '../scenario/types.js';
import { evaluateMatchBack, evaluateThresholds, type Trial } from './evaluate.js';
import { evaluateLookAhead, type LookAheadModel, lookAheadModel } from './evaluate-look-ahead.js';
import type { Evaluated } from './outcome.js';

export type Contender =
  | { policy: 'threshold'; network: Network; thresholds: Float64Array }
  | { policy: 'match-back'; network: Network }
  | ({ policy: 'look-ahead'; safetyStock: Float64Array } & LookAheadModel);

/**
 * @param numbers checked thresholds or safety stocks
 * @param like a contender on the same scenario, whose work need not be done again
 */
export async function contenderOf(
  scenario: Scenario,
  runner: Runner,
  policy: Policy,
  numbers: ByPort | undefined,
  like?: Contender,
): Promise<Contender> {
  const compiled = async (): Promise<Network> => like?.network ?? runner.run('compileNetwork', scenario);
  switch (policy) {
    case 'threshold': {
      const network = await compiled();
      return { policy, network, thresholds: toVector(network.codes, numbers ?? {}) };
    }
    case 'match-back':
      return { policy, network: await compiled() };
    case 'look-ahead': {
      const model =
        like?.policy === policy
          ? like
          : await lookAheadModel(await runner.run('compileLookAheadNetwork', scenario), runner);
      return { ...model, policy, safetyStock: safetyStockOf(model.network.codes, numbers) };
    }
  }
}

export function evaluate(
  trial: Trial,
  contender: Contender,
  wishes: { withGradient?: boolean; revisions?: Forecasts[] } = {},
): Promise<Evaluated> {
  switch (contender.policy) {
    case 'threshold':
      return evaluateThresholds(trial, contender.thresholds, wishes.withGradient);
    case 'match-back':
      return evaluateMatchBack(trial);
    case 'look-ahead':
      return evaluateLookAhead(trial, contender, contender.safetyStock, wishes);
  }
}
