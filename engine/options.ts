// What a caller may ask of a run. Whatever is left out gets a default that suits the scenario.
import type { Method, Policy, TunablePolicy } from './results.js';
import type { ByPort, DemandRow, Flow } from './scenario/types.js';

export interface RunOptions {
  /** Of each replication, warm-up included. */
  periods?: number;
  warmup?: number;
  replications?: number;
  seed?: string;
}

export interface PolicyOptions {
  /** Unless given, the one whose numbers are; else `threshold` for a format 1 scenario and `look-ahead` for format 2. */
  policy?: Policy;
  thresholds?: ByPort;
  /** Without it, the look-ahead policy is untuned. */
  safetyStock?: ByPort;
  gradient?: boolean;
  /** Whether to list every move. */
  trace?: boolean;
}

export interface SimulateOptions extends RunOptions, PolicyOptions {}

/** The forecast as it stood in one period. A flow that is left out is expected at its mean times its season. */
export interface ForecastRevision {
  /** Counted from 1. The first entry of each list is for this period. */
  period: number;
  flows: Pick<Flow, 'from' | 'to' | 'forecast' | 'booked'>[];
}

export interface ReplayOptions extends PolicyOptions, Pick<RunOptions, 'periods' | 'warmup'> {
  /** A missing row is 0, and repeated rows add up. */
  demand: DemandRow[];
  /** From its period on, the look-ahead policy believes each in place of the forecasts before it. */
  revisions?: ForecastRevision[];
}

export interface TuningOptions extends RunOptions {
  /** Unless given, `threshold` for a format 1 scenario and `look-ahead` for format 2. */
  policy?: TunablePolicy;
}

export interface OptimizeOptions extends TuningOptions {
  /** How to find the thresholds; `best` unless given. */
  method?: Method;
  /** One more place for the search to start from, such as the thresholds in use. */
  startThresholds?: ByPort;
  startSafetyStock?: ByPort;
}

export interface SweepOptions extends TuningOptions {
  method?: Method;
  fleet: { from: number; to: number; step: number };
  /** Of owning one box for one period. */
  ownershipCost?: number;
}

export interface CompareOptions extends TuningOptions {
  /** Thresholds or safety stocks, as each side's policy takes. */
  candidate: ByPort;
  baseline: ByPort;
  /** The same as `policy` unless given. */
  baselinePolicy?: TunablePolicy;
}
