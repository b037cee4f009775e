// What runs return. Every cost and quantity is a mean per period after the warm-up, and all of it is plain JSON.
import type { ByPort } from './scenario/types.js';

/** Raised whenever the same scenario, options and seed would give other digits. */
export const ENGINE_VERSION = '1';

export const POLICIES = ['threshold', 'match-back', 'look-ahead'] as const;
export type Policy = (typeof POLICIES)[number];

/** Those with a number for each port, which can be optimized and planned with. */
export const TUNABLE_POLICIES = ['threshold', 'look-ahead'] as const;
export type TunablePolicy = (typeof TUNABLE_POLICIES)[number];

export const METHODS = ['best', 'balanced', 'paper'] as const;
export type Method = (typeof METHODS)[number];

export interface CostSplit {
  total: number;
  repositioning: number;
  holding: number;
  leasing: number;
}

/** A 95% confidence interval. Null in a result whose run was too short to give one. */
export interface Interval {
  low: number;
  high: number;
}

/** The settings that a run really used, defaults filled in. */
export interface RunSettings {
  /** Of each replication, warm-up included. */
  periods: number;
  warmup: number;
  replications: number;
  seed: string;
}

export interface PortOutcome {
  code: string;
  /** Null under the other policies. */
  threshold: number | null;
  /** Empties on hand after the period's moves and before its exports; below zero, boxes on hire. */
  meanStock: number;
  meanExports: number;
  /** The share of exports served by owned boxes, from 0 to 1. */
  ownedShare: number;
  /** Boxes on hire at the end of a period. */
  leasedUnits: number;
  sent: number;
  received: number;
}

export interface LaneOutcome {
  from: string;
  to: string;
  /** The ports in between, where the pair has no lane of its own. */
  via: string[];
  quantity: number;
  cost: number;
  transitPeriods: number;
  /** Of a move by ship under the look-ahead policy. Its cost and transit are then means over the sailings used. */
  service?: string;
}

/** The leg that leaves one call of a service. */
export interface LegOutcome {
  service: string;
  /** Counted from 0. */
  call: number;
  from: string;
  to: string;
  /** In TEU, on average over its sailings. */
  slots: number;
  used: number;
  /** The share of its sailings that had no room left, from 0 to 1. */
  fullShare: number;
}

export interface ValuedLeg extends LegOutcome {
  /** What one more TEU on every sailing of the leg would save a period. */
  slotWorth: number;
}

/** One move of a run. */
export interface TracedMove {
  /** Counted from 1. */
  period: number;
  from: string;
  to: string;
  quantity: number;
  /** The ports in between, on a chain of lanes under the look-ahead policy. */
  via?: string[];
  /** The rest is of a move by ship. */
  service?: string;
  /** Null on an extra sailing. */
  voyage?: number | null;
  /** The voyage's call at which the boxes are loaded, counted from 0, and for how many legs they stay aboard. */
  loadCall?: number;
  legs?: number;
}

export interface PolicyOutcome {
  cost: CostSplit;
  /** Around `cost.total`. */
  costInterval: Interval | null;
  /** Repositioning plus the expected, not the drawn, holding and leasing. */
  expectedTotal: number;
  ports: PortOutcome[];
  /** Largest first. Pairs that never carry anything are left out. */
  moves: LaneOutcome[];
  /** False where stock or pipelines were still drifting when costs began to count. A warning then says so. */
  settled: boolean;
  /** Present where the policy takes no heed of the scenario's slots or capacities. A warning then says so. */
  ignoresLimits?: true;
  /** Under the look-ahead policy, in the order of the services' codes and calls. */
  legs?: LegOutcome[];
}

export type PolicyCosts = Pick<PolicyOutcome, 'cost' | 'costInterval' | 'settled' | 'ignoresLimits'>;

export interface RunRecord {
  settings: RunSettings;
  warnings: string[];
  engineVersion: string;
}

export interface SimulationResult extends PolicyOutcome, RunRecord {
  policy: Policy;
  /** Of `expectedTotal` with respect to each threshold or safety stock. Present when asked for. */
  gradient?: ByPort;
  /** Every move of the first replication, warm-up included. Present when asked for. */
  trace?: TracedMove[];
}

export interface ReplayResult extends SimulationResult {
  /** Every period's cost, warm-up included. */
  periodCosts: CostSplit[];
}

/** How much less one policy costs than a baseline, paired on the same demand. */
export interface Saving {
  amount: number;
  interval: Interval | null;
  /** Of the baseline's cost, from 0 to 100. */
  percent: number;
  percentInterval: Interval | null;
}

export interface ConvergencePoint {
  iteration: number;
  /** The lowest cost so far on the search's own demand. */
  cost: number;
}

/** What an optimization of the look-ahead policy adds. All other figures of its result are that policy's. */
export interface LookAheadFindings {
  policy: 'look-ahead';
  /** What each port keeps beyond what the policy would by itself; below zero, less. */
  safetyStock: ByPort;
  /** The result's `thresholds` on the same demand, and how much less the look-ahead policy costs. */
  thresholdPolicy: PolicyCosts & { saving: Saving };
  legs: ValuedLeg[];
  /** The periods over which the bound's flow repeats; with 1 it takes no heed of seasons. */
  boundCycle: number;
}

export interface OptimizationResult extends Omit<PolicyOutcome, 'legs'>, Partial<LookAheadFindings>, RunRecord {
  /** How the thresholds were found. */
  method: Method;
  fleetSize: number;
  /** The best of the threshold policy, also where it only stands beside the look-ahead policy. */
  thresholds: ByPort;
  matchBack: PolicyCosts;
  /** Over match-back. */
  saving: Saving;
  /** No policy's long-run cost is below this. */
  lowerBound: number;
  /**
   * How far the long-run cost is above the bound, in percent of the bound; null where the bound is zero. A control
   * variate makes this far less noisy than comparing `cost.total` with the bound would be.
   */
  gap: { percent: number; interval: Interval | null } | null;
  convergence: ConvergencePoint[];
}

export interface SweepPoint extends Omit<OptimizationResult, 'convergence'> {
  /** The fleet size times the cost of owning a box for a period. Not part of `cost`. */
  ownershipCost: number;
  totalWithOwnership: number;
}

export interface SweepResult {
  points: SweepPoint[];
  /** The point with the lowest `totalWithOwnership`. */
  bestFleetSize: number;
  warnings: string[];
}

export interface ComparisonResult extends RunRecord {
  candidate: PolicyOutcome;
  baseline: PolicyOutcome;
  saving: Saving;
}

export interface Progress {
  phase: 'preparing' | 'searching' | 'evaluating';
  /** Of the whole run, from 0 to 1. It never falls. */
  fraction: number;
  /** Present when the search has taken another step. */
  point?: ConvergencePoint;
}
