import type { graphql } from '@/graphql/graphql';

export type Policy = ReturnType<typeof graphql.scalar<'Policy'>>;
export type ScenarioPolicy = ReturnType<typeof graphql.scalar<'ScenarioPolicy'>>;

export const POLICY_NAMES: Record<Policy, string> = {
  LOOK_AHEAD: 'Look-ahead',
  THRESHOLD: 'Thresholds',
  MATCH_BACK: 'Match-back',
};

/** What an optimization finds for each port. */
export const POLICY_NUMBERS: Record<ScenarioPolicy, string> = { LOOK_AHEAD: 'safety stocks', THRESHOLD: 'thresholds' };
