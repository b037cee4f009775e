// The plan of the look-ahead policy: all of a scenario's pools together, on named sailings.
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { largest, sum } from '../../../engine/arrays.js';
import type { RunContext } from '../../../engine/executor.js';
import { someOf } from '../../../engine/history/warnings.js';
import type { LookAheadPlan, PlanTerms, PoolInput } from '../../../engine/plan/look-ahead-types.js';
import { finishPlan, type PreparedPlan, preparePlan } from '../../../engine/plan/plan.js';
import { lruCache } from '../../concurrency/lru-cache.js';
import type { Transaction } from '../../db/client.js';
import { sha256 } from '../../db/ids.js';
import { today } from '../../inventory/days.js';
import { onHand } from '../../inventory/terms.js';
import { approvedPools, type PoolPolicy } from '../../runs/approved-pools.js';
import { mergeNotes } from '../../scenarios/pools.js';
import type { Services } from '../../services.js';
import { countOf } from '../../tables/cells.js';
import { loadTable } from '../content.js';
import { lostLockWarnings } from '../edits.js';
import { resolvePools } from '../inputs.js';
import { loadPastPeriods } from '../recent-demand.js';
import { arrivalsOf, loadPlanStocks, stockWarnings } from '../stock.js';
import { refuseUnfitPolicy, type Solution, type Task } from '../task.js';
import { departuresBetween } from './departures.js';
import { describePlan, movesOf, outlineOf, sailingsOf, unitOfPlan } from './describe.js';
import { Locks } from './locks.js';
import { type CountedPool, lotOf, openPools } from './pools.js';
import { totalsOf } from './sailings.js';
import { loadBooked, loadSubstitutionRules, movesToKeep, previousPlanOf } from './terms.js';
import type { LookAheadTables, NamedMove } from './types.js';

/** The slow part of the last few drafts, with Tare's own plan for each. An edit starts from there. */
const remembered = lruCache<{ prepared: PreparedPlan; own: LookAheadPlan }>(6);

/** The share of the work that comes before the planner's locks are laid over it. */
const PREPARING = 0.85;

const inCents = (amount: number): number => Math.round(amount * 100) / 100;

async function inputOf(db: Transaction, task: Task, pool: CountedPool, policy: PoolPolicy | null): Promise<PoolInput> {
  const { file, name, view, stock } = pool;
  const longestReturn = largest(file.demand.map(({ returnPeriods }) => returnPeriods));
  const { equipmentTypeIds } = view.scope;
  return {
    scenario: { ...file, fleetSize: policy?.fleetSize ?? file.fleetSize },
    equipment: name,
    safetyStock: policy?.safetyStock ?? undefined,
    minimumLot: lotOf(pool),
    stock: Object.fromEntries([...stock].map(([code, { position }]) => [code, onHand(position)])),
    underWay: arrivalsOf(stock, task.calendar, { shipsTakeAPeriod: true }),
    recentDemand: await loadPastPeriods(db, task.inputs, task.calendar, { equipmentTypeIds, longestReturn }),
  };
}

function orderWarnings(orders: NamedMove[], pools: CountedPool[]): string[] {
  const missed = orders.filter(({ departure }) => departure.service !== null && departure.departsOn < today());
  const joined = new Set(pools.filter(({ types }) => types.length > 1).map(({ name }) => name));
  const untyped = new Set(
    orders.filter(({ pool, equipment }) => !equipment && joined.has(pool)).map(({ from }) => from),
  );
  return [
    missed.length > 0 &&
      `The ship has already left for ${countOf(missed.length, 'order')}. To order from today on, make a plan that starts today.`,
    untyped.size > 0 &&
      `The stock of ${someOf([...untyped])} is counted with no equipment type, so its orders are in TEU.`,
  ].filter((warning) => warning !== false);
}

function laneBookingsOf({ booked = [] }: PlanTerms, secondWeek: string): LookAheadTables['laneBookings'] {
  return booked.flatMap(({ service, from = '', to = '', departsOn = '', teu }) =>
    service === null && departsOn < secondWeek ? [{ from, to, teu }] : [],
  );
}

export async function solveLookAhead({ db }: Services, task: Task): Promise<Solution> {
  const { inputs, approval, startsOn, draft, changes, executor, onProgress } = task;
  const resolved = await resolvePools(db, inputs, startsOn);
  const policies = await approvedPools(db, approval, resolved.pools);
  if (policies.every((policy) => policy === null)) refuseUnfitPolicy();

  onProgress('COUNTING', 0);
  const opened = await openPools(db, inputs.view, resolved.pools);
  const stocks = await loadPlanStocks(db, inputs, opened, task.stock);
  const pools = opened.map((pool, index): CountedPool => ({ ...pool, stock: stocks[index] }));
  const [{ file }] = pools;
  const poolInputs: PoolInput[] = [];
  for (const [index, pool] of pools.entries()) poolInputs.push(await inputOf(db, task, pool, policies[index]));
  const previous = await previousPlanOf(db, inputs, startsOn, draft);
  const terms: PlanTerms = {
    date: startsOn,
    booked: await loadBooked(db, inputs, pools, startsOn),
    substitutions: await loadSubstitutionRules(db, pools),
    ...(previous && { previous: await movesToKeep(db, previous, pools, startsOn) }),
  };

  const solving = (first: number, last: number): RunContext => ({
    executor,
    onProgress: ({ fraction }) => onProgress('SOLVING', first + fraction * (last - first)),
  });
  onProgress('SOLVING', 0);
  const given = poolInputs.map((input, index) => ({ ...input, scenario: policies[index]?.fleetSize }));
  const { prepared, own } = await remembered(sha256(JSON.stringify([resolved.key, given, terms])), async () => {
    const prepared = await preparePlan(poolInputs, terms, solving(0, PREPARING));
    return { prepared, own: await finishPlan(prepared, {}, solving(PREPARING, 1)) };
  });

  const weeks = own.ports[0].periods.map((period) => period.startsOn);
  const laneBookings = laneBookingsOf(terms, weeks[1]);
  const hasPrevious = previous !== null;
  const ownMoves = movesOf(own, pools, { locksOf: () => [], hasPrevious });
  const seen =
    draft && changes.lock
      ? [...(await loadTable(db, draft.id, 'moves')), ...(await loadTable(db, draft.id, 'laterMoves'))]
      : ownMoves;
  // A lock may take any room that earlier orders have left, since the rest of the plan gives way to it.
  const ways = { sailings: sailingsOf(own, []), moves: [], laneBookings, weeks, periodDays: file.periodDays };
  const departures = (from: string, to: string): ReturnType<typeof departuresBetween> =>
    departuresBetween(
      ways,
      { from, to },
      file.lanes.find((lane) => lane.from === from && lane.to === to),
    );
  const locks = new Locks(
    { pools, moves: seen.filter((move) => 'departure' in move), departures },
    task.locks,
    changes,
  );
  locks.refuseBeyondStock(weeks[1]);
  const locked = locks.forEngine;
  const plan =
    locked.length === 0
      ? own
      : await finishPlan(prepared, { locked }, solving(PREPARING, 1)).catch((error: unknown) =>
          Promise.reject(locks.relocate(error)),
        );

  const locksOf = locks.follow([...plan.moves, ...plan.laterMoves]);
  const moves =
    plan === own ? ownMoves : movesOf(plan, pools, { locksOf: (move) => locksOf.get(move) ?? [], hasPrevious });
  await letOthersRun();
  const { tables, projection, shortages } = describePlan(plan, pools, moves);
  const untuned = pools.filter((_, index) => policies[index] === null).map(({ name }) => name);
  const { unit, teuPerUnit } = unitOfPlan(pools);
  const { horizon } = plan;
  const overrideCost = Math.max(0, inCents(horizon.overrides));
  // Both sides before rounding, which later weeks need with or without these orders.
  const gain = horizon.withoutMoves - (horizon.optimum + horizon.steadiness + overrideCost);
  const saving = tables.moves.length > 0 ? inCents(gain) : 0;
  const costOf = (some: NamedMove[]): number => sum(some.map(({ week, cost }) => (week === 0 ? cost : 0)));
  return {
    stocks,
    locked: locks.all,
    tables: { ...tables, laneBookings },
    projection,
    figures: {
      ...{ unit, teuPerUnit, shortages, fleet: plan.fleet, warnings: plan.warnings },
      cost: costOf(moves),
      projectedCost: horizon.total,
      suggested: { cost: costOf(ownMoves), projectedCost: horizon.total - overrideCost },
      projectedCostWithoutPlan: horizon.total + saving,
      lookAhead: {
        pools: pools.map(outlineOf),
        weeks,
        previousPlanId: previous?.id ?? null,
        orders: totalsOf(tables.moves, unit),
        provisionalMoveCount: tables.laterMoves.length,
        shortPortCount: new Set(tables.leases.map(({ port }) => port)).size,
        minimumLot: Math.min(...pools.flatMap(({ types }) => types.map(({ minimumLot }) => minimumLot))),
        horizonWeeks: horizon.periods,
        parts: horizon.parts,
        overrideCost,
        steadinessCost: horizon.steadiness,
        roundingCost: horizon.lots + horizon.rounding,
        saving,
        restsOnGuesses: resolved.restsOnGuesses,
      },
    },
    warnings: [
      ...mergeNotes(
        pools,
        stocks.map((stock) => stockWarnings(stock, task.calendar)),
      ),
      ...orderWarnings(tables.moves, pools),
      ...lostLockWarnings(locks.lost),
      ...(untuned.length > 0
        ? [`The policy has no safety stock for ${someOf(untuned)}. Optimize again to tune it.`]
        : []),
    ],
  };
}
