// The plan of the look-ahead policy: all of a scenario's pools together, on named sailings.

import { largest } from '../../../engine/arrays.js';
import type { RunContext } from '../../../engine/executor.js';
import { someOf } from '../../../engine/history/warnings.js';
import type { LookAheadPlan, PlanTerms, PoolInput } from '../../../engine/plan/look-ahead-types.js';
import { finishPlan, type PreparedPlan, preparePlan } from '../../../engine/plan/plan.js';
import type { Lane } from '../../../engine/scenario/types.js';
import { lruCache } from '../../concurrency/lru-cache.js';
import type { Transaction } from '../../db/client.js';
import { sha256 } from '../../db/ids.js';
import { today } from '../../inventory/days.js';
import { onHand } from '../../inventory/terms.js';
import { approvedPools, type PoolPolicy } from '../../runs/approved-pools.js';
import { TOLERATED } from '../../scenarios/drift.js';
import { mergeNotes } from '../../scenarios/pools.js';
import type { Services } from '../../services.js';
import { countOf } from '../../tables/cells.js';
import { loadAllMoves } from '../content.js';
import { lostLockWarnings } from '../edits.js';
import { resolvePools } from '../inputs.js';
import { loadPastPeriods } from '../recent-demand.js';
import { loadPlanStocks, stockWarnings } from '../stock.js';
import { refuseUnfitPolicy, type Solution, type Task } from '../task.js';
import type { StoredMove } from '../types.js';
import { departuresBetween, type Ways } from './departures.js';
import { describePlan, movesOf, sailingsOf } from './describe.js';
import { figuresOf } from './figures.js';
import { leftOutWarnings } from './left-out.js';
import { type LockContext, Locks } from './locks.js';
import { type CountedPool, lotOf, openPools } from './pools.js';
import { loadBooked, loadSubstitutionRules, movesToKeep, previousPlanOf } from './terms.js';
import type { LookAheadTables, NamedMove } from './types.js';
import { underWayOf } from './under-way.js';

/** The slow part of a plan, and what it gives with nothing locked. An edit starts from there. */
interface OwnPlan {
  prepared: PreparedPlan;
  own: LookAheadPlan;
}

const remembered = lruCache<OwnPlan>(4);

/** The share of the work that comes before the planner's locks are laid over it. */
const PREPARING = 0.85;

async function inputOf(db: Transaction, task: Task, pool: CountedPool, policy: PoolPolicy | null): Promise<PoolInput> {
  const { file, name, view, stock } = pool;
  const longestReturn = largest(file.demand.map(({ returnPeriods }) => returnPeriods));
  const { equipmentTypeIds } = view.scope;
  return {
    scenario: { ...file, fleetSize: policy?.fleetSize ?? file.fleetSize },
    // A fleet that follows the counts moves every week, and its policy stands until that matters.
    fleetTolerance: pool.fleet.source === 'COUNTED' ? TOLERATED.fleet : undefined,
    equipment: name,
    safetyStock: policy?.safetyStock ?? undefined,
    minimumLot: lotOf(pool),
    stock: Object.fromEntries([...stock].map(([code, { position }]) => [code, onHand(position)])),
    underWay: underWayOf(stock, task.calendar),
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

const solving = ({ executor, onProgress }: Task, first: number, last: number): RunContext => ({
  executor,
  onProgress: ({ fraction }) => onProgress('SOLVING', first + fraction * (last - first)),
});

/** @param filesKey names the pools' scenario files, which are too large to hash at every edit */
function ownPlan(task: Task, filesKey: string, pools: PoolInput[], terms: PlanTerms): Promise<OwnPlan> {
  task.onProgress('SOLVING', 0);
  const rest = pools.map(({ scenario: _, ...pool }) => pool);
  return remembered(sha256(JSON.stringify([filesKey, task.approval.id, rest, terms])), async () => {
    const prepared = await preparePlan(pools, terms, solving(task, 0, PREPARING));
    return { prepared, own: await finishPlan(prepared, {}, solving(task, PREPARING, 1)) };
  });
}

/** The draft's locks, with the request's changes. */
async function locksOf(
  db: Transaction,
  { draft, changes, locks }: Task,
  pools: CountedPool[],
  ways: Ways,
  own: LookAheadPlan,
): Promise<Locks> {
  const loadSeen = async (): Promise<StoredMove[]> =>
    draft ? loadAllMoves(db, draft.id) : movesOf(own, pools, { locked: new Map(), hasPrevious: false });
  const seen = changes.lock ? await loadSeen() : [];
  const laneOf = (from: string, to: string): Lane | undefined =>
    pools[0].file.lanes.find((lane) => lane.from === from && lane.to === to);
  const context: LockContext = {
    pools,
    moves: seen.filter((move) => 'departure' in move),
    departures: (from, to) => departuresBetween(ways, { from, to }, laneOf(from, to)),
  };
  const changed = new Locks(context, locks, changes);
  changed.refuseBeyondStock(ways.weeks[1]);
  return changed;
}

async function withLocks(task: Task, { prepared, own }: OwnPlan, locks: Locks): Promise<LookAheadPlan> {
  const locked = locks.forEngine;
  try {
    return locked.length === 0 ? own : await finishPlan(prepared, { locked }, solving(task, PREPARING, 1));
  } catch (error) {
    throw locks.relocate(error);
  }
}

export async function solveLookAhead({ db }: Services, task: Task): Promise<Solution> {
  const { inputs, approval, startsOn, draft } = task;
  const resolved = await resolvePools(db, inputs, startsOn);
  const policies = await approvedPools(db, approval, resolved.pools);
  if (policies.every((policy) => policy === null)) refuseUnfitPolicy();

  task.onProgress('COUNTING', 0);
  const opened = await openPools(db, inputs.view, resolved.pools);
  const stocks = await loadPlanStocks(db, inputs, opened, task.stock);
  const pools = opened.map((pool, index): CountedPool => ({ ...pool, stock: stocks[index] }));
  const poolInputs: PoolInput[] = [];
  for (const [index, pool] of pools.entries()) poolInputs.push(await inputOf(db, task, pool, policies[index]));
  const previous = await previousPlanOf(db, inputs, startsOn, draft);
  const terms: PlanTerms = {
    date: startsOn,
    booked: await loadBooked(db, inputs, pools, startsOn),
    substitutions: await loadSubstitutionRules(db, pools),
    ...(previous && { previous: await movesToKeep(db, inputs, previous, pools, startsOn) }),
  };
  const base = await ownPlan(task, resolved.key, poolInputs, terms);

  const weeks = base.own.ports[0].periods.map((period) => period.startsOn);
  const laneBookings = laneBookingsOf(terms, weeks[1]);
  // A lock may take any room that earlier orders have left, since the rest of the plan gives way to it.
  const ways = { ...task.calendar, sailings: sailingsOf(base.own, []), moves: [], laneBookings, weeks };
  const locks = await locksOf(db, task, pools, ways, base.own);
  const plan = await withLocks(task, base, locks);
  const locked = locks.follow([...plan.moves, ...plan.laterMoves]);
  const described = describePlan(plan, pools, movesOf(plan, pools, { locked, hasPrevious: previous !== null }));

  const untuned = pools.filter((_, index) => policies[index] === null).map(({ name }) => name);
  const { restsOnGuesses } = resolved;
  return {
    stocks,
    locked: locks.all,
    tables: { ...described.tables, laneBookings },
    projection: described.projection,
    figures: figuresOf(plan, described, {
      pools,
      own: plan === base.own ? null : base.own,
      weeks,
      previousPlanId: previous?.id ?? null,
      restsOnGuesses,
    }),
    warnings: [
      ...mergeNotes(
        pools,
        stocks.map((stock) => stockWarnings(stock, task.calendar)),
      ),
      ...orderWarnings(described.tables.moves, pools),
      ...(await leftOutWarnings(db, task, pools)),
      ...lostLockWarnings(locks.lost),
      ...(untuned.length > 0
        ? [`The policy has no safety stock for ${someOf(untuned)}. Optimize again to tune it.`]
        : []),
    ],
  };
}
