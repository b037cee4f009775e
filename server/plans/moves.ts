// The moves of any plan in one shape. Those of a threshold plan go by lane, in the plan's unit, on its first day.
import { dayOfDate, isoOfDay } from '../../engine/history/days.js';
import type { PlannedMove } from '../../engine/plan/types.js';
import type { Plan, Shipment } from '../db/client.js';
import { sentOf } from '../inventory/shipments.js';
import { measureOfUnit } from '../tables/measure.js';
import { referenceOf, startOfPeriod, summaryOf } from './days.js';
import type { NamedMove } from './look-ahead/types.js';
import type { StoredMove } from './types.js';

export interface ShownMove extends Omit<NamedMove, 'reason'> {
  reason: NamedMove['reason'] | null;
  plan: Plan;
  /** Of the shipment that it has become. */
  reference: string | null;
}

/** The moves of release 0.1.0 have their transit only in whole periods. */
function arrivalOf(plan: Plan, move: PlannedMove): string {
  const { transitDays, transitPeriods } = move as Partial<PlannedMove>;
  return transitDays === undefined
    ? startOfPeriod(plan, transitPeriods ?? 0)
    : isoOfDay(dayOfDate(plan.startsOn) + transitDays);
}

function byLane(plan: Plan, move: PlannedMove): Omit<ShownMove, 'plan' | 'reference'> {
  const { unit, teuPerUnit = measureOfUnit(unit ?? undefined).teuPerUnit } = summaryOf(plan);
  const { from, to, quantity, transitPeriods } = move;
  return {
    ...move,
    key: JSON.stringify([from, to]),
    ...{ pool: unit ?? '', equipment: unit === 'TEU' ? null : unit, equipmentTypeId: null },
    ...{ boxes: quantity, teu: quantity * teuPerUnit, week: 0, arrivalWeek: transitPeriods },
    departure: { service: null, departsOn: startOfPeriod(plan, 0), arrivesOn: arrivalOf(plan, move) },
    ...{ reason: null, previousBoxes: null },
  };
}

/** @param moves this week's in their stored order, and then any later ones */
export function shownMoves(plan: Plan, moves: StoredMove[]): ShownMove[] {
  return moves.map((stored, index) => {
    const move = 'departure' in stored ? stored : byLane(plan, stored);
    return { ...move, plan, reference: plan.approvedAt && move.week === 0 ? referenceOf(plan, index) : null };
  });
}

/** Null until the shipment is reported as loaded or arrived. */
export const loadedOf = (shipment: Shipment): number | null =>
  shipment.loaded ?? (shipment.status === 'ARRIVED' ? sentOf(shipment) : null);
