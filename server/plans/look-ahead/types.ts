// What a look-ahead plan stores beside the tables of every plan. Keys are for keeps. Weeks are periods, counted from 0.
import type { HorizonCosts } from '../../../engine/plan/look-ahead-types.js';
import type { PlannedMove } from '../../../engine/plan/types.js';

/** A ride between two ports: on a service's ship, or by lane. */
export interface Departure {
  service: string | null;
  vessel?: string;
  voyageName?: string;
  departsOn: string;
  arrivesOn: string;
}

/** Whole boxes of one type on one departure. Its `quantity` is in the plan's unit. */
export interface NamedMove extends PlannedMove {
  key: string;
  pool: string;
  /** Null where the boxes are counted with no type. */
  equipment: string | null;
  equipmentTypeId: string | null;
  boxes: number;
  teu: number;
  week: number;
  /** From this week on the boxes can be used. */
  arrivalWeek: number;
  departure: Departure;
  /** By ship: the key of its sailing, the call at which it is loaded, and how many legs it rides. */
  ride?: { sailing: string; loadCall: number; legs: number };
  reason: { text: string; costIfLeftOut: number | null };
  /** Null where there is nothing to compare it with. */
  previousBoxes: number | null;
}

/** In the pool's unit: opening + returns + arrivals + substituted − departures − exports = closing. */
export interface GridCell {
  opening: number;
  returns: number;
  arrivals: number;
  substituted: number;
  departures: number;
  exports: number;
  /** The part of the exports that is certain. */
  booked: number;
  closing: number;
  /** The target band. */
  low: number;
  high: number;
  shortChance: number;
}

export interface GridRow {
  pool: string;
  port: string;
  name: string | null;
  cells: GridCell[];
}

/** In TEU. */
export interface Leg extends Omit<Departure, 'service' | 'vessel'> {
  /** The place in its voyage of the call that it leaves. */
  call: number;
  week: number;
  from: string;
  to: string;
  slots: number;
  /** By earlier orders, by this plan's orders, and by its later moves. */
  booked: number;
  ordered: number;
  provisional: number;
}

export interface Sailing {
  key: string;
  service: string;
  vessel?: string;
  /** The key of the same ship's next voyage. */
  next: string | null;
  legs: Leg[];
}

export interface Lease {
  port: string;
  name: string | null;
  pool: string;
  unit: string;
  quantity: number;
  alreadyOnHire: boolean;
  onHireOn: string;
  offHireOn: string | null;
  cost: number;
}

export interface Substitution {
  port: string;
  week: number;
  startsOn: string;
  equipment: string;
  inPlaceOf: string;
  boxes: number;
  cost: number;
}

/** In the unit of the pool that `equipment` names. */
export interface MoveChange extends Omit<Departure, 'arrivesOn'> {
  from: string;
  to: string;
  equipment: string | null;
  week: number;
  before: number;
  after: number;
}

export interface LookAheadTables {
  laterMoves: NamedMove[];
  grid: GridRow[];
  sailings: Sailing[];
  /** TEU that earlier orders take this week on lanes with a capacity. */
  laneBookings: { from: string; to: string; teu: number }[];
  leases: Lease[];
  substitutions: Substitution[];
  changes: MoveChange[];
}

export interface PoolOutline {
  name: string;
  unit: string;
  teuPerUnit: number;
  /** The codes of its types. */
  equipment: string[];
}

export interface EquipmentTotal {
  equipment: string;
  boxes: number;
  teu: number;
}

export interface LookAheadSummary {
  pools: PoolOutline[];
  weeks: string[];
  previousPlanId: string | null;
  orders: EquipmentTotal[];
  provisionalMoveCount: number;
  shortPortCount: number;
  minimumLot: number;
  /** Over the horizon. */
  horizonWeeks: number;
  parts: HorizonCosts['parts'];
  overrideCost: number;
  steadinessCost: number;
  roundingCost: number;
  saving: number;
  restsOnGuesses: boolean;
}
