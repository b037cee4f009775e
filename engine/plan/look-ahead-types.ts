// What a plan of the look-ahead policy takes and gives. All of it is plain JSON, and dates are like 2026-03-02.
import type { ByPort, Scenario } from '../scenario/types.js';
import type { FleetCount, Move, PlanOptions } from './types.js';

/** Names a ride on a ship, as far as it is known. A move of a plan will do as it stands. */
export interface SailingName {
  /** Null or left out by lane. */
  service?: string | null;
  /** The carrier's number decides where it matches a sailing. Otherwise the dates do, and last the pattern's numbers. */
  voyageName?: string;
  vessel?: string;
  departsOn?: string;
  arrivesOn?: string;
  voyage?: number | null;
  loadCall?: number;
  legs?: number;
}

/** Empties that are on their way to a port, or ordered and no longer counted in their sender's stock. */
export interface DatedArrival extends SailingName {
  to: string;
  quantity: number;
  /** This or `arrivesOn`. Boxes that arrived before the plan's date are taken to be in the stock. */
  periods?: number;
  /** Aboard a service's ship they keep their slots: from this port on, or else on every leg up to their discharge. */
  from?: string;
}

/** Slots that are taken by boxes which the plan does not count, such as another scenario's. */
export interface BookedSlots extends SailingName {
  /** Null for a lane, whose capacity is taken in the period of `departsOn`. */
  service: string | null;
  from?: string;
  /** Without it, they take only the leg that leaves `from`. */
  to?: string;
  teu: number;
}

/** One kind of equipment. Pools share ports by their codes, and the slots of services and lanes. */
export interface PoolInput extends Pick<PlanOptions, 'stock' | 'recentDemand'> {
  /** Or its JSON text, which is then read on the thread that does the work. */
  scenario: Scenario | string;
  /** The pool's name. Unless given, the scenario's `equipment`, or else its `unit`. Several pools each need their own. */
  equipment?: string;
  /** Without it, the policy is untuned. */
  safetyStock?: ByPort;
  underWay?: DatedArrival[];
  /** In place of the plan's. */
  minimumLot?: number;
  /** The share by which the count may differ from the fleet without a warning: 0.05 unless given. */
  fleetTolerance?: number;
}

/** An export booked as `for` may leave in a box of `give`, which then comes back as what it is. */
export interface SubstitutionRule {
  give: string;
  for: string;
  /** Everywhere, unless given. */
  ports?: string[] | null;
  /** Of one box. */
  cost: number;
}

/**
 * A move by a `service`, or with null by lane. Without either it goes by lane if there is one, and else by the first ship
 * with room. It lies in the planned period, unless its sailing or `period` says otherwise.
 */
export interface NamedMove extends Move, SailingName {
  /** May be left out where there is one pool. */
  equipment?: string | null;
  /** Counted from 1. A date goes before it. */
  period?: number;
}

/** All that a plan rests on, apart from its pools and the planner's overrides. */
export interface PlanTerms extends Pick<PlanOptions, 'date'> {
  booked?: BookedSlots[];
  substitutions?: SubstitutionRule[];
  /** The fewest boxes of one pool that make a move; 1 unless given. A locked move may be smaller. */
  minimumLot?: number;
  /** The last plan's moves that are not yet under way, provisional ones too. Those that no longer exist are passed over. */
  previous?: NamedMove[];
  /** A box stays on its move of the last plan unless changing it saves more than this share of its cost; 0.02 unless given. */
  tolerance?: number;
}

export interface PlanOverrides {
  /** Moves that the plan makes exactly so: kept, changed or added. A quantity of 0 leaves out all that it names. */
  locked?: NamedMove[];
}

export type JointPlanOptions = PlanTerms & PlanOverrides;

/** For a plan of one pool. */
export interface LookAheadPlanOptions extends Omit<PoolInput, 'scenario'>, JointPlanOptions {
  policy?: 'look-ahead';
}

/** What a move does for the place where its boxes end up, if nothing were sent in their stead. */
export interface Prevention {
  /** `hire`: on the forecast the port would run out. `risk`: it would be below its target. `surplus`: it is the sender that gains. */
  kind: 'hire' | 'risk' | 'surplus';
  /** The destination, a port that the boxes go on to, or with `surplus` the sender. */
  port: string;
  /** The first period in which it tells, counted from 1, and that period's first day. */
  period: number;
  startsOn: string;
  /** How many of the move's boxes would then be on hire, missing from the target, or above it. */
  quantity: number;
  /** The port's booked exports in that period. */
  booked: number;
}

export interface MoveReason {
  prevents: Prevention;
  /** The leasing and holding that the move is expected to save over the horizon, if nothing were sent in its stead. */
  saves: number;
  /**
   * What the plan would cost more without this move, with everything else planned anew, before rounding. Null for
   * provisional and locked moves.
   */
  costToLeaveOut: number | null;
  /** The move that would then take over most of its boxes. Null where none would. */
  instead: (NamedMove & { equipment: string | null; service: string | null; departsOn: string }) | null;
}

export interface DatedMove extends Move {
  /** Unique in a plan, and the same for the same move in the next. */
  key: string;
  /** Counted from 1, which is the planned period. */
  period: number;
  /** The pool's name. */
  equipment: string | null;
  /** Of all its boxes. */
  teu: number;
  /** Null by lane. */
  service: string | null;
  /** By ship, as in a trace, and with the names of a dated sailing. */
  voyage?: number | null;
  loadCall?: number;
  legs?: number;
  vessel?: string;
  voyageName?: string;
  /** By ship, the `key` of the sailing on which it is loaded, and the TEU still free on the fullest of its legs. */
  sailing?: string;
  slotsLeft?: number;
  /** The ports in between, on a chain of lanes. */
  via: string[];
  departsOn: string;
  arrivesOn: string;
  /** Until the boxes join the stock. */
  transitPeriods: number;
  unitCost: number;
  cost: number;
  locked: boolean;
  reason: MoveReason;
}

/**
 * A port's period, if demand is as forecast and the later moves are made. Forecasts are rounded to whole boxes, and
 * stock = opening + returns + arrivals + substitutedIn − departures − substitutedOut − exports.
 */
export interface ExpectedPeriod {
  startsOn: string;
  /** The last period's `stock`. */
  opening: number;
  /** Laden boxes that came back at the end of the period before, and empties that arrive. */
  returns: number;
  arrivals: number;
  departures: number;
  exports: number;
  /** The part of `exports` that is certain. */
  bookedExports: number;
  /** The part of `exports` that leaves in other pools' boxes, and this pool's boxes that serve other pools' exports. */
  substitutedIn: number;
  substitutedOut: number;
  /** At the close. Below zero, boxes on hire. */
  stock: number;
  /** The band in which `stock` should lie. */
  targetLow: number;
  targetHigh: number;
  /** The 10% and 90% quantiles of `stock`, and the chance from 0 to 1 that it is below zero. */
  low: number;
  high: number;
  shortChance: number;
}

/** A row of the grid: one pool at one port. */
export interface PortOutlook {
  code: string;
  equipment: string | null;
  safetyStock: number;
  /** Before the moves, with the empties due in this period. */
  stock: number;
  underWay: number;
  /** Laden boxes that are out now and will come back empty here. */
  laden: number;
  sent: number;
  received: number;
  periods: ExpectedPeriod[];
}

/** In TEU: slots = booked + used + left, unless more was booked than there are slots. */
export interface LegLoad {
  /** The place in its voyage, from 0, of the call that it leaves. */
  call: number;
  from: string;
  to: string;
  departsOn: string;
  arrivesOn: string;
  period: number;
  voyageName?: string;
  slots: number;
  /** By empties under way and `booked`, and by this plan's moves, provisional ones too. */
  booked: number;
  used: number;
  left: number;
}

/** A voyage with a call in the periods shown, or its ship's next, and all its legs that are still to leave. */
export interface SailingLoad {
  key: string;
  service: string;
  /** Null for an extra sailing. */
  voyage: number | null;
  vessel?: string;
  voyageName?: string;
  /** The `key` of the same ship's next voyage, if that is listed. */
  next: string | null;
  legs: LegLoad[];
}

export interface PlannedSubstitution {
  period: number;
  startsOn: string;
  port: string;
  give: string;
  for: string;
  quantity: number;
  unitCost: number;
  cost: number;
}

/** Boxes that go on hire together and can go back together. */
export interface LeaseAdvice {
  equipment: string | null;
  port: string;
  quantity: number;
  /** They are on hire as the plan begins. */
  alreadyOnHire: boolean;
  /** When they are needed. */
  period: number;
  onHireOn: string;
  /** The first day of the first period that does without them. Null if none of those shown does. */
  offHireOn: string | null;
  /** Within the periods shown. */
  periods: number;
  cost: number;
}

/** A difference from `previous`, within the periods shown. A `before` of 0 is a new move, an `after` of 0 a dropped one. */
export interface MoveChange extends Pick<DatedMove, 'equipment' | 'from' | 'to' | 'service' | 'vessel' | 'voyageName'> {
  /** Null for a move that can no longer be made. */
  key: string | null;
  period: number;
  departsOn: string;
  before: number;
  after: number;
}

/** Expected costs over the whole horizon: total = optimum + steadiness + overrides + lots + rounding. */
export interface HorizonCosts {
  periods: number;
  /** Moves, substitutions, holding and leasing at the joint programme's optimum, in fractions of boxes. */
  optimum: number;
  /** What the optimum's boxes are worth beyond the horizon. The programme minimizes cost less this worth, and the sums below count any change in it. */
  worthAtEnd: number;
  /** What each adds: keeping to the last plan, the locked moves, the minimum lots, and whole boxes that their senders can spare. */
  steadiness: number;
  overrides: number;
  lots: number;
  rounding: number;
  total: number;
  /** The total by kind. `beyond` is by how much the boxes are then worth less than `worthAtEnd`. */
  parts: { moves: number; substitutions: number; holding: number; leasing: number; beyond: number };
  /** As `optimum`, if nothing is moved in this period. */
  withoutMoves: number;
}

export interface PoolSummary {
  equipment: string | null;
  /** Of one box. */
  teu: number;
  minimumLot: number;
  /** This period's moves. */
  quantity: number;
  cost: number;
  fleet: FleetCount;
}

export interface LookAheadPlan {
  policy: 'look-ahead';
  startsOn: string;
  /** In the order of their names. */
  pools: PoolSummary[];
  /** This period's, in whole boxes and in the order in which they leave. */
  moves: DatedMove[];
  /** What the plan expects to order in later periods. They will change with the demand. */
  laterMoves: DatedMove[];
  /** Of this period's moves. */
  cost: number;
  horizon: HorizonCosts;
  /** By pool, and then by port. */
  ports: PortOutlook[];
  sailings: SailingLoad[];
  substitutions: PlannedSubstitution[];
  leases: LeaseAdvice[];
  changes: MoveChange[];
  /** Of several pools together, in TEU. */
  fleet: FleetCount;
  warnings: string[];
}
