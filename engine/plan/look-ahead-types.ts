// What a plan of the look-ahead policy takes and gives. All of it is plain JSON, and dates are like 2026-03-02.
import type { ByPort } from '../scenario/types.js';
import type { FleetCount, Move, PlanOptions } from './types.js';

/** Empties that are on their way to a port. A move of an earlier plan will do as it stands. */
export interface DatedArrival {
  to: string;
  quantity: number;
  /** One of the two. Boxes that arrived before the plan's date are taken to be in the stock. */
  periods?: number;
  arrivesOn?: string;
  /** Whose ship they are aboard; they keep their slots on it. */
  service?: string | null;
}

export interface LookAheadPlanOptions extends Pick<PlanOptions, 'stock' | 'recentDemand' | 'date'> {
  policy?: 'look-ahead';
  /** Without it, the policy is untuned. */
  safetyStock?: ByPort;
  underWay?: DatedArrival[];
}

export interface DatedMove extends Move {
  /** Counted from 1, which is the planned period. */
  period: number;
  /** The scenario's `equipment`, or else its `unit`. */
  equipment: string | null;
  /** Null by lane. */
  service: string | null;
  /** By ship, as in a trace, and with the names of a dated sailing. */
  voyage?: number | null;
  loadCall?: number;
  legs?: number;
  vessel?: string;
  voyageName?: string;
  /** The ports in between, on a chain of lanes. */
  via: string[];
  departsOn: string;
  arrivesOn: string;
  /** Until the boxes join the stock. */
  transitPeriods: number;
  unitCost: number;
  cost: number;
}

/** A port's period, if demand is as forecast and the later moves are made. */
export interface ExpectedPeriod {
  startsOn: string;
  /** Laden boxes that came back at the end of the period before, and empties that arrive. */
  returns: number;
  arrivals: number;
  departures: number;
  exports: number;
  /** The last period's, with the four above. Below zero, boxes on hire. */
  stock: number;
}

export interface PortOutlook {
  code: string;
  safetyStock: number;
  /** Before the moves, with the empties due in this period. */
  stock: number;
  underWay: number;
  sent: number;
  received: number;
  periods: ExpectedPeriod[];
}

export interface LookAheadPlan {
  policy: 'look-ahead';
  startsOn: string;
  /** This period's, in whole boxes and in the order in which they leave. */
  moves: DatedMove[];
  /** What the policy expects to order in later periods. They will change with the demand. */
  laterMoves: DatedMove[];
  /** Of this period's moves. */
  cost: number;
  ports: PortOutlook[];
  fleet: FleetCount;
  warnings: string[];
}
