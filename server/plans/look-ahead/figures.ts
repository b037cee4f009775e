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
  /** Of the orders of Tare's own plan. Null where nothing is locked, so that this is it. */
  ownCost: number | null;
}

const inCents = (amount: number): number => Math.round(amount * 100) / 100;

export function figuresOf(
  { horizon, fleet, warnings }: LookAheadPlan,
  { tables, shortages }: Described,
  { pools, ownCost, ...known }: Context,
): Solution['figures'] {
  const { unit, teuPerUnit } = unitOfPlan(pools);
  const cost = sum(tables.moves.map((move) => move.cost));
  const overrideCost = Math.max(0, inCents(horizon.overrides));
  // Both sides before rounding, which later weeks need with or without these orders.
  const gain = horizon.withoutMoves - (horizon.optimum + horizon.steadiness + overrideCost);
  const saving = tables.moves.length > 0 ? inCents(gain) : 0;
  return {
    ...{ unit, teuPerUnit, shortages, fleet, warnings },
    cost,
    projectedCost: horizon.total,
    suggested: { cost: ownCost ?? cost, projectedCost: horizon.total - overrideCost },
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
      steadinessCost: horizon.steadiness,
      roundingCost: horizon.lots + horizon.rounding,
    },
  };
}
