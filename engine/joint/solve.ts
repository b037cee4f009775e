// The part of a plan that no override changes: the joint programme and its optimum.
import { largest, shareFloats, shareInts } from '../arrays.js';
import { type InputProblem, problemAt, refuseIfAny } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { DualSimplex, type Vertex } from '../linear/dual-simplex.js';
import type { HorizonCosts, PlanTerms } from '../plan/look-ahead-types.js';
import { PROJECTED_PERIODS } from '../plan/types.js';
import { compareCodes } from '../scenario/canonical-order.js';
import { periodsToCover } from '../scenario/time.js';
import { bookSlots } from './booked.js';
import { checkTerms } from './check.js';
import { spendingOf } from './ledger.js';
import { type JointModel, MOVE, writeModel } from './model.js';
import { type OwnPlan, ownPlanOf } from './own-plan.js';
import { type PreparedPool, poolOver } from './pool.js';
import { DEFAULT_TOLERANCE, findPrevious, type PreviousMove, steadinessOf, withChangeCosts } from './previous.js';
import { shareSlots } from './slots.js';
import { costChange, decisionsOf, type Optimum, simplexAt, solveSurely } from './solution.js';
import { keepSpareRule, valuesUnderSpareRule } from './spare.js';
import { substitutionsOf } from './substitutions.js';
import type { Frame } from './ways.js';

const SHOWN_DAYS = 56;
/** The share of the work by which the optimum is found. */
const OPTIMAL = 0.8;

/** Plain data, most of it in shared memory. Only `finishPlan` reads it. */
export interface PreparedPlan {
  model: JointModel;
  /** At the optimum. */
  vertex: Vertex;
  /** The same with the costs of changing the last plan; null where the plan need not keep to one. */
  steady: Optimum | null;
  /** Null where none was given. */
  previous: PreviousMove[] | null;
  /** With nothing locked. */
  own: OwnPlan;
  costs: Pick<HorizonCosts, 'optimum' | 'worthAtEnd' | 'steadiness' | 'withoutMoves'>;
  warnings: string[];
}

/** One number in shared memory, in which a task says how far it is, from 0 to 1. */
export type Gauge = Float64Array;

function checkAgreement(pools: PreparedPool[]): void {
  const [first] = pools;
  const currency = pools.find((pool) => pool.currency)?.currency;
  const problems = pools.flatMap((pool, index): InputProblem[] => {
    const problem = (key: string, cause: string): InputProblem[] => [problemAt(['pools', index, key], cause)];
    const [days, firstDays] = [pool, first].map(({ network }) => network.shipping.periodDays);
    if (pools.length > 1 && pool.name === null)
      return problem('equipment', 'is missing; each of several pools needs a name');
    if (pools.findIndex(({ name }) => name === pool.name) < index)
      return problem('equipment', `is ${pool.name}, like an earlier pool’s`);
    if (days !== firstDays) return problem('periodDays', `is ${days}, but ${firstDays} for ${first.name}`);
    if (JSON.stringify(pool.start) !== JSON.stringify(first.start))
      return problem('startsOn', `must be the same as for ${first.name}`);
    return pool.currency && pool.currency !== currency
      ? problem('currency', `is ${pool.currency}, but another pool’s is ${currency}`)
      : [];
  });
  refuseIfAny(problems);
}

function frameOf(prepared: PreparedPool[], terms: PlanTerms): { frame: Frame; warnings: string[] } {
  const { start, network } = prepared[0];
  const { periodDays } = network.shipping;
  const horizon = largest(prepared.map(({ setup }) => setup.horizon));
  const roundTrip = largest(
    prepared.flatMap((pool) => pool.network.shipping.services.map(({ roundTripDays }) => roundTripDays)),
  );
  const lastAboard = largest(
    prepared.flatMap(({ underWay }) => underWay.map(({ service, periods }) => (service ? periods : 0))),
  );
  const reach = Math.max(horizon + periodsToCover(roundTrip, periodDays), Math.min(lastAboard, LIMITS.lag)) + 1;
  const pools = prepared.map((pool) => poolOver(pool, horizon, reach, terms.minimumLot ?? 1));
  const { slots, warnings } = shareSlots(pools, start, horizon);
  const shown = Math.min(horizon, Math.max(PROJECTED_PERIODS, periodsToCover(SHOWN_DAYS, periodDays)));
  const frame = { start, periodDays, horizon, shown, pools, slots };
  const own = prepared.flatMap((pool) =>
    pool.warnings.map((warning) => (prepared.length > 1 ? `${pool.name}: ${warning}` : warning)),
  );
  return { frame, warnings: [...own, ...warnings, ...bookSlots(frame, prepared, terms.booked ?? [])] };
}

function costWithoutMoves(model: JointModel, simplex: DualSimplex): number {
  const { kind, period } = model.columns;
  const withMoves = valuesUnderSpareRule(model, simplex);
  const optimum = simplex.snapshot();
  for (let column = 0; column < kind.length; column++)
    if (kind[column] === MOVE && period[column] === 0) simplex.restrict(column, 0, 0);
  solveSurely(simplex);
  keepSpareRule(model, simplex);
  const change = costChange(model, withMoves, simplex.values);
  optimum.restore();
  return change;
}

function sharedVertex({ vertex: { basis, prices, values, weights } }: DualSimplex): Vertex {
  return {
    basis: shareInts(basis),
    prices: shareFloats(prices),
    values: shareFloats(values),
    weights: shareFloats(weights),
  };
}

export function solveJointPlan({
  pools,
  terms,
  gauge,
}: {
  pools: PreparedPool[];
  terms: PlanTerms;
  gauge: Gauge;
}): PreparedPlan {
  checkAgreement(pools);
  checkTerms(pools, terms);
  const byName = pools.toSorted((one, other) => compareCodes(one.name ?? '', other.name ?? ''));
  const { frame, warnings } = frameOf(byName, terms);
  const networks = byName.map(({ network }) => network);
  const { model, start } = writeModel(frame, substitutionsOf(frame, networks, terms.substitutions ?? []));

  let simplex = new DualSimplex(model.programme, start, model.tolerances);
  // A solve takes a pivot or two for each row.
  simplex.onProgress = () => gauge.fill(OPTIMAL * (1 - Math.exp(-simplex.pivots / start.basis.length)));
  solveSurely(simplex);
  simplex.refresh();
  solveSurely(simplex);
  const optimum = simplex.values.slice();
  const { cost, worthAtEnd } = spendingOf(model, decisionsOf(model, optimum));
  const withoutMoves = cost + costWithoutMoves(model, simplex);

  const previous = terms.previous ? findPrevious(model, terms.previous) : null;
  const { tolerance = DEFAULT_TOLERANCE } = terms;
  const steadiness = previous && tolerance > 0 ? steadinessOf(model, previous, tolerance) : null;
  const vertex = sharedVertex(simplex);
  let steady: Optimum | null = null;
  if (steadiness) {
    const programme = { ...model.programme, curves: withChangeCosts(model, steadiness) };
    simplex = simplexAt(model, { programme, vertex });
    steady = { programme, vertex: sharedVertex(simplex) };
  }
  const costs = { optimum: cost, worthAtEnd, steadiness: costChange(model, optimum, simplex.values), withoutMoves };
  const onShare = (share: number): void => void gauge.fill(OPTIMAL + (1 - OPTIMAL) * share);
  const own = ownPlanOf(model, simplex, steadiness, onShare);
  return { model, vertex, steady, previous, own, costs, warnings };
}
