import { sharedFloats } from '../arrays.js';
import { scramble } from '../demand/random.js';

/**
 * Lane costs in the form that the solver works on. Moving a box earns `reward − cost`, with a reward so large that
 * moving more always pays. All values are whole numbers below 2^52, so sums of them are exact.
 */
export interface Gains {
  portCount: number;
  /** `[sender][receiver]`, then the same transposed, so that both sides scan along a row. −∞ with no route. */
  matrix: Float64Array;
  reward: number;
  /** The money that 1 stands for. */
  costUnit: number;
}

const TIE_BREAK = 2 ** -34;

/** @param costs `[sender][receiver]`, ∞ with no route. The diagonal is not read. */
export function toGains(costs: Float64Array, portCount: number): Gains {
  let highest = 0;
  let isComplete = true;
  for (let pair = 0; pair < costs.length; pair++) {
    if (pair % (portCount + 1) === 0) continue;
    if (costs[pair] === Infinity) isComplete = false;
    else highest = Math.max(highest, costs[pair]);
  }
  // With routes missing, one more box may take a chain of swaps through up to half the ports.
  const rewardInMoney = Math.max(highest, 1e-200) * (isComplete ? 2 : portCount);
  const costUnit = 2 ** (Math.ceil(Math.log2(rewardInMoney)) - 51);
  const reward = Math.round(rewardInMoney / costUnit);

  const matrix = sharedFloats(2 * costs.length);
  for (let sender = 0; sender < portCount; sender++) {
    for (let receiver = 0; receiver < portCount; receiver++) {
      const gain = reward - Math.round(costs[sender * portCount + receiver] / costUnit);
      matrix[sender * portCount + receiver] = gain;
      matrix[(portCount + receiver) * portCount + sender] = gain;
    }
  }
  return { portCount, matrix, reward, costUnit };
}

/**
 * Raises each cost by its own fixed sliver, under 1e-10 of it. Equally cheap plans then rank the same way in every
 * period, which makes the policy a function of the stock alone and not of the solver's previous basis.
 */
export function withTiesBroken(costs: Float64Array): Float64Array {
  const cheapest = costs.reduce((least, cost) => (cost > 0 && cost < least ? cost : least), Infinity);
  const floor = cheapest === Infinity ? 1 : cheapest;
  return costs.map((cost, pair) => cost + Math.max(cost, floor) * TIE_BREAK * ((scramble(pair, 1, 1) >>> 0) / 2 ** 32));
}
