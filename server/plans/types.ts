// What a plan stores as JSON. Keys are for keeps.
import type { LikelyShortage } from '../../engine/plan/shortages.js';
import type { Move, OpenDeficit, PlannedMove, PlanResult, PortPosition } from '../../engine/plan/types.js';

export interface StockCount {
  quantity: number;
  /** A count holds for the start of its day. */
  countedOn: string;
}

/** A count that a planner gave for a plan. It holds until the workspace's own count of that port changes. */
export interface EnteredCount extends StockCount {
  port: string;
  replaces: StockCount | null;
}

export interface PlanEdits {
  stock: EnteredCount[];
  locked: Move[];
}

export interface PlanPort extends PortPosition {
  name: string | null;
  count: StockCount | null;
  isEntered: boolean;
  /** Since the count: what has been ordered out, and what has arrived or is due today. */
  orderedOut: number;
  arrived: number;
  /** The highest of the projection, with the plan. */
  shortChance: number;
}

export interface PlanTables {
  moves: PlannedMove[];
  removedMoves: Move[];
  ports: PlanPort[];
  openDeficits: OpenDeficit[];
}

export interface PlanSummary
  extends Pick<PlanResult, 'cost' | 'projectedCost' | 'suggested' | 'projectedCostWithoutPlan' | 'fleet' | 'warnings'> {
  currency: string | null;
  unit: string | null;
  periodDays: number;
  moveCount: number;
  quantity: number;
  lockedCount: number;
  countedPorts: number;
  openDeficit: number;
  shortages: (LikelyShortage & { name: string | null })[];
}
