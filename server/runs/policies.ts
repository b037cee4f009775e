// A scenario's policy in the engine's terms, and the numbers that an approval holds for it.
import type { TunablePolicy } from '../../engine/results.js';
import type { ByPort } from '../../engine/scenario/types.js';
import type { ScenarioPolicy } from '../db/client.js';

export const ENGINE_POLICIES: Record<ScenarioPolicy, TunablePolicy> = {
  THRESHOLD: 'threshold',
  LOOK_AHEAD: 'look-ahead',
};

/** Of an approval or an optimization. */
export const policyOf = ({ safetyStock }: { safetyStock?: unknown }): ScenarioPolicy =>
  safetyStock ? 'LOOK_AHEAD' : 'THRESHOLD';

/** The numbers that make up a policy: its safety stocks, or else its thresholds. */
export const numbersOf = ({ safetyStock, thresholds }: { safetyStock?: unknown; thresholds: unknown }): ByPort =>
  (safetyStock ?? thresholds) as ByPort;
