// A look-ahead plan in a few figures.
import { sum } from '../../../engine/arrays.js';
import type { LookAheadPlan } from '../../../engine/plan/look-ahead-types.js';
import type { Solution } from '../task.js';
import { type Described, outlineOf, unitOfPlan } from './describe.js';
import type { Pool } from './pools.js';
import { totalsOf } from './sailings.js';
import type { LookAheadSummary } from './types.js';

interface Context extends Pick<LookAheadSummary, 'weeks' | 'previousPlanId' | 'restsOnGuesses'> {
  pools: Pool[];
  /** Tare's own plan. Null where nothing is locked, so that this is it. */
  own: Pick<LookAheadPlan, 'cost' | 'horizon'> | null;
}

const inCents = (amount: number): number => Math.round(amount * 100) / 100;

export function figuresOf(
  { horizon, fleet, warnings }: LookAheadPlan,
  { tables, shortages }: Described,
  { pools, own, ...known }: Context,
): Solution['figures'] {
  const { unit, teuPerUnit } = unitOfPlan(pools);
  const cost = sum(tables.moves.map((move) => move.cost));
  // In whole boxes, so that it is the difference between the two totals that the planner sees.
  const ownTotal = (own?.horizon ?? horizon).total;
  const overrideCost = Math.max(0, inCents(horizon.total - ownTotal));
  // Both sides before rounding, which later weeks need with or without these orders.
  const gain = horizon.withoutMoves - (horizon.optimum + horizon.steadiness + horizon.overrides);
  const saving = tables.moves.length > 0 ? inCents(gain) : 0;
  return {
    ...{ unit, teuPerUnit, shortages, fleet, warnings },
    cost,
    projectedCost: horizon.total,
    suggested: { cost: own?.cost ?? cost, projectedCost: ownTotal },
    projectedCostWithoutPlan: horizon.total + saving,
    lookAhead: {
      ...{ ...known, overrideCost, saving },
      pools: pools.map(outlineOf),
      orders: totalsOf(tables.moves, unit),
      provisionalMoveCount: tables.laterMoves.length,
      shortPortCount: new Set(tables.leases.map(({ port }) => port)).size,
      minimumLot: Math.min(...pools.flatMap(({ types }) => types.map(({ minimumLot }) => minimumLot))),
      horizonWeeks: horizon.periods,
      parts: horizon.parts,
      steadinessCost: Math.max(0, inCents(horizon.steadiness)),
      roundingCost: horizon.lots + horizon.rounding + horizon.overrides - overrideCost,
    },
  };
}
