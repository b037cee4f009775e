// What a plan takes and gives. All of it is plain JSON.
import type { ByPort } from '../scenario/types.js';

/** How many periods a projection covers, this one included. */
export const PROJECTED_PERIODS = 8;

export interface Move {
  from: string;
  to: string;
  quantity: number;
}

/** Empties that are on their way to a port. */
export interface Arrival {
  to: string;
  quantity: number;
  /** How many periods from now they are due. With 0 they join the stock before this period's moves. */
  periods: number;
}

/** Everything that was shipped laden in one past period. A flow that is left out shipped nothing. */
export interface PastPeriod {
  periodsAgo: number;
  flows: Move[];
}

export interface PlanOptions {
  policy?: 'threshold';
  /** Like 2026-03-02. It picks the period of a scenario with `startsOn`, and is day 0 of any other. */
  date?: string;
  thresholds: ByPort;
  /** Empties on hand; below zero, boxes on hire. */
  stock: ByPort;
  underWay?: Arrival[];
  /** Moves that the plan keeps as they are. A quantity of 0 keeps a pair of ports out of it. */
  locked?: Move[];
  /** For past periods that are left out, the demand model says what is still to come back. */
  recentDemand?: PastPeriod[];
  /** Of the projection. */
  seed?: string;
}

export interface NextBestSource {
  from: string;
  unitCost: number;
  /** What the whole plan costs more for one box taken from there, with the other moves that must then change. */
  extraUnitCost: number;
}

export interface PlannedMove extends Move {
  /** The ports in between, where the pair has no lane of its own. */
  via: string[];
  unitCost: number;
  cost: number;
  transitPeriods: number;
  /** The true time in whole days, rounded up: the move arrives this long after the period's first day. */
  transitDays: number;
  locked: boolean;
  senderSurplus: number;
  receiverDeficit: number;
  /** Null where no other port has a box left that it could send. */
  nextBest: NextBestSource | null;
}

export interface PortPosition {
  code: string;
  threshold: number;
  /** Before the moves, with the empties due in this period. */
  stock: number;
  underWay: number;
  /** In whole boxes, before any move. */
  surplus: number;
  deficit: number;
  sent: number;
  received: number;
}

export interface OpenDeficit {
  port: string;
  /** What the port still lacks after the moves. */
  quantity: number;
  reason: 'no-surplus' | 'no-route' | 'locked';
  /** Boxes expected to be on hire at the end of this period, and their cost. */
  expectedLeasedUnits: number;
  expectedLeasingCost: number;
  /** Over the whole projection. */
  projectedLeasingCost: number;
}

export interface ProjectedPeriod {
  /** The mean of stock plus empties under way after the period's moves: what the threshold sets. */
  position: number;
  /** Stock once the period's exports have left: the 10% quantile, the mean and the 90% quantile. */
  low: number;
  mean: number;
  high: number;
  /** From 0 to 1, that this stock is below zero. */
  shortChance: number;
}

export interface Outlooks {
  withPlan: ProjectedPeriod[];
  withoutPlan: ProjectedPeriod[];
}

/** In later periods, boxes move by the policy. */
export interface PortProjection extends Outlooks {
  code: string;
  threshold: number;
  /** Laden boxes that are out now and will come back empty here. */
  laden: number;
  /** The same, if no boxes are moved after this period. */
  noLaterMoves: Outlooks;
}

export interface FleetCount {
  fleetSize: number;
  stock: number;
  underWay: number;
  laden: number;
  /** The part of `laden` that the demand model had to estimate. */
  estimatedLaden: number;
  /** The boxes counted less the fleet size. */
  difference: number;
  callsForOptimization: boolean;
}

export interface PlanCosts {
  /** Of this period's moves. */
  cost: number;
  /** Expected repositioning, holding and leasing over the projection, these moves included. */
  projectedCost: number;
}

export interface PlanResult extends PlanCosts {
  /** Largest first. */
  moves: PlannedMove[];
  ports: PortPosition[];
  openDeficits: OpenDeficit[];
  /** The plan that Tare would make with nothing locked. */
  suggested: PlanCosts;
  /** With no moves in this period. */
  projectedCostWithoutPlan: number;
  projection: PortProjection[];
  fleet: FleetCount;
  warnings: string[];
}
