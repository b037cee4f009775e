// What a caller may ask of a run. Whatever is left out gets a default that suits the scenario.
import type { Method, Policy } from './results.js';
import type { ByPort, DemandRow } from './scenario/types.js';

export interface RunOptions {
  /** Of each replication, warm-up included. */
  periods?: number;
  warmup?: number;
  replications?: number;
  seed?: string;
}

export interface PolicyOptions {
  /** `threshold` unless given. */
  policy?: Policy;
  thresholds?: ByPort;
  gradient?: boolean;
}

export interface SimulateOptions extends RunOptions, PolicyOptions {}

export interface ReplayOptions extends PolicyOptions, Pick<RunOptions, 'periods' | 'warmup'> {
  /** A missing row is 0, and repeated rows add up. */
  demand: DemandRow[];
}

export interface OptimizeOptions extends RunOptions {
  /** `best` unless given. */
  method?: Method;
  /** One more place for the search to start from, such as the thresholds in use. */
  startThresholds?: ByPort;
}

export interface SweepOptions extends RunOptions {
  method?: Method;
  fleet: { from: number; to: number; step: number };
  /** Of owning one box for one period. */
  ownershipCost?: number;
}

export interface CompareOptions extends RunOptions {
  candidate: ByPort;
  baseline: ByPort;
}
