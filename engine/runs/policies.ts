// Which policy a caller means, and what each kind needs. Every branch on the kind of policy is a table or a switch
// that the compiler checks for all kinds.
import { z } from 'zod';
import { LIMITS } from '../limits.js';
import type { PolicyOptions } from '../options.js';
import { POLICIES, type Policy, TUNABLE_POLICIES, type TunablePolicy } from '../results.js';
import { parseByPort } from '../scenario/by-port.js';
import { oneOf, parseInput } from '../scenario/fields.js';
import { type ByPort, SCENARIO_FORMAT, type Scenario } from '../scenario/types.js';
import { refuse } from './settings.js';

type Numbers = Pick<PolicyOptions, 'thresholds' | 'safetyStock'>;

function usualPolicy({ format }: Scenario, { thresholds, safetyStock }: Numbers): TunablePolicy {
  if (thresholds) return 'threshold';
  return safetyStock || format !== SCENARIO_FORMAT ? 'look-ahead' : 'threshold';
}

export function chosenPolicy(scenario: Scenario, options: Numbers & { policy?: Policy }): Policy {
  return parseInput(z.object({ policy: oneOf(POLICIES).optional() }), options).policy ?? usualPolicy(scenario, options);
}

export function tunablePolicyOf(scenario: Scenario, options: Numbers & { policy?: Policy }): TunablePolicy {
  const { policy } = parseInput(z.object({ policy: oneOf(TUNABLE_POLICIES).optional() }), options);
  return policy ?? usualPolicy(scenario, options);
}

/** A threshold cannot be negative, but a safety stock can. */
const LEAST: Record<TunablePolicy, number> = { threshold: 0, 'look-ahead': -LIMITS.quantity };

export function checkNumbers(scenario: Scenario, policy: TunablePolicy, values: ByPort | undefined, key: string): void {
  parseByPort(scenario, values, key, LEAST[policy]);
}

const CHECKS: Record<Policy, (scenario: Scenario, options: PolicyOptions) => void> = {
  threshold(scenario, { thresholds, safetyStock }) {
    if (safetyStock) refuse(['safetyStock'], 'cannot be used with the threshold policy');
    checkNumbers(scenario, 'threshold', thresholds, 'thresholds');
  },
  'match-back'(_, { gradient, thresholds, safetyStock, trace }) {
    if (gradient) refuse(['gradient'], 'needs the threshold policy: match-back has no thresholds');
    if (thresholds) refuse(['thresholds'], 'cannot be used with match-back');
    if (safetyStock) refuse(['safetyStock'], 'cannot be used with match-back');
    if (trace) refuse(['trace'], 'cannot be used with match-back, whose moves are worked out in bulk');
  },
  'look-ahead'(scenario, { thresholds, safetyStock }) {
    if (thresholds) refuse(['thresholds'], 'cannot be used with the look-ahead policy, which takes safety stocks');
    if (safetyStock) checkNumbers(scenario, 'look-ahead', safetyStock, 'safetyStock');
  },
};

/** Returns the policy that the options mean. */
export function checkPolicyOptions(scenario: Scenario, options: PolicyOptions): Policy {
  const policy = chosenPolicy(scenario, options);
  CHECKS[policy](scenario, options);
  return policy;
}
