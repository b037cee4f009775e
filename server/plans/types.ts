// What a plan stores as JSON. Keys are for keeps.
import type { LikelyShortage } from '../../engine/plan/shortages.js';
import type { Move, OpenDeficit, PlannedMove, PlanResult, PortPosition } from '../../engine/plan/types.js';
import type { Position } from '../inventory/terms.js';
import type { Departure, LookAheadSummary, LookAheadTables, NamedMove } from './look-ahead/types.js';

/** In a look-ahead plan it names its departure and equipment, and counts boxes. */
export interface Lock extends Move, Partial<Pick<NamedMove, 'equipment' | 'equipmentTypeId'>> {
  departure?: Departure;
}

export interface PlanEdits {
  /** The counts that were entered for this plan or an earlier one of its scenario, and that still hold. */
  countIds: number[];
  locked: Lock[];
  /** When the ports of the locked moves had those codes. Plans of release 0.1.0 do not say. */
  writtenAt?: string;
}

export interface PortStock {
  /** All its counts together, and the day of the latest. */
  count: { quantity: number; countedOn: string } | null;
  isEntered: boolean;
  /** Since the count: what has been ordered out, and what has arrived or is due today. */
  orderedOut: number;
  arrived: number;
  /** Plans of release 0.1.0 have only the totals above. */
  position?: Position;
}

export interface PlanPort extends PortPosition, PortStock {
  name: string | null;
  /** The highest of the projection, with the plan. */
  shortChance: number;
  /** A look-ahead plan has each port once for each pool, in that pool's unit. */
  pool?: string;
}

/** Those of a look-ahead plan are named moves. */
export type StoredMove = PlannedMove | NamedMove;

export interface PlanTables extends Partial<LookAheadTables> {
  /** This period's. Approval numbers them in this order. */
  moves: StoredMove[];
  removedMoves: Lock[];
  ports: PlanPort[];
  openDeficits: OpenDeficit[];
}

export interface PlanSummary
  extends Pick<PlanResult, 'cost' | 'projectedCost' | 'suggested' | 'projectedCostWithoutPlan' | 'fleet' | 'warnings'> {
  currency: string | null;
  unit: string | null;
  /** Plans of release 0.1.0 do not say. */
  teuPerUnit?: number;
  periodDays: number;
  moveCount: number;
  quantity: number;
  lockedCount: number;
  countedPorts: number;
  openDeficit: number;
  shortages: (LikelyShortage & { name: string | null; pool?: string })[];
  /** Only a look-ahead plan has it. */
  lookAhead?: LookAheadSummary;
}
