// The result of a run of several pools: their costs added up, and their quantities in TEU. It works as well on
// results without their tables.
import { groupBy, indexes, largest, sum } from '../../engine/arrays.js';
import type { BacktestResult } from '../../engine/history/backtest.js';
import { combineSweep } from '../../engine/index.js';
import type * as results from '../../engine/results.js';
import type { ByPort } from '../../engine/scenario/types.js';
import { mergeNotes, type PoolIdentity } from '../scenarios/pools.js';

export type Pools = Pick<PoolIdentity, 'name' | 'teu'>[];

const pluck = <Part, Key extends keyof Part>(parts: Part[], key: Key): Part[Key][] => parts.map((part) => part[key]);

/** Undefined unless every pool has the part. */
function whereAll<Part, Total>(parts: (Part | null | undefined)[], add: (parts: Part[]) => Total): Total | undefined {
  return parts.every((part) => part !== null && part !== undefined) ? add(parts as Part[]) : undefined;
}

function addCosts(costs: results.CostSplit[]): results.CostSplit {
  const add = (key: keyof results.CostSplit): number => sum(pluck(costs, key));
  return { total: add('total'), repositioning: add('repositioning'), holding: add('holding'), leasing: add('leasing') };
}

/** The pools meet independent demand, so their variances add. */
function intervalOfSum(
  center: number,
  intervals: (results.Interval | null)[],
  weights?: number[],
): results.Interval | null {
  const reach = whereAll(intervals, (all) =>
    Math.hypot(...all.map(({ low, high }, pool) => ((weights?.[pool] ?? 1) * (high - low)) / 2)),
  );
  return reach === undefined ? null : { low: center - reach, high: center + reach };
}

function addSavings(savings: results.Saving[], baselines: results.CostSplit[]): results.Saving {
  const [amount, baseline] = [sum(pluck(savings, 'amount')), sum(pluck(baselines, 'total'))];
  const interval = intervalOfSum(amount, pluck(savings, 'interval'));
  if (baseline === 0) return { amount, interval, percent: 0, percentInterval: null };
  const percent = (100 * amount) / baseline;
  const shares = baselines.map(({ total }) => total / baseline);
  return {
    amount,
    interval,
    percent,
    percentInterval: intervalOfSum(percent, pluck(savings, 'percentInterval'), shares),
  };
}

const inTeu = (quantities: number[], pools: Pools): number =>
  sum(quantities.map((boxes, pool) => boxes * pools[pool].teu));

const addByPort = (values: ByPort[], pools: Pools): ByPort =>
  Object.fromEntries(Object.keys(values[0]).map((code) => [code, inTeu(pluck(values, code), pools)]));

function addPorts(tables: results.PortOutcome[][], pools: Pools): results.PortOutcome[] {
  return tables[0].map(({ code }, port) => {
    const rows = tables.map((table) => table[port]);
    const add = (key: 'meanStock' | 'meanExports' | 'leasedUnits' | 'sent' | 'received'): number =>
      inTeu(pluck(rows, key), pools);
    const served = inTeu(
      rows.map(({ ownedShare, meanExports }) => ownedShare * meanExports),
      pools,
    );
    return {
      code,
      threshold: whereAll(pluck(rows, 'threshold'), (thresholds) => inTeu(thresholds, pools)) ?? null,
      meanStock: add('meanStock'),
      meanExports: add('meanExports'),
      ownedShare: add('meanExports') > 0 ? Math.min(1, served / add('meanExports')) : 1,
      leasedUnits: add('leasedUnits'),
      sent: add('sent'),
      received: add('received'),
    };
  });
}

function addMoves(tables: results.LaneOutcome[][], pools: Pools): results.LaneOutcome[] {
  const all = tables.flatMap((moves, pool) =>
    moves.map((move) => ({ ...move, quantity: move.quantity * pools[pool].teu })),
  );
  return [...groupBy(all, ({ from, to, via, service }) => JSON.stringify([from, to, via, service])).values()]
    .map((moves) => ({ ...moves[0], quantity: sum(pluck(moves, 'quantity')), cost: sum(pluck(moves, 'cost')) }))
    .sort((one, other) => other.quantity - one.quantity);
}

/** How often a leg is full, and what one more slot is worth, are weighed as its slots are shared. */
function addLegs<Leg extends results.LegOutcome & { slotWorth?: number }>(tables: Leg[][]): Leg[] {
  return tables[0].map((first, leg) => {
    const rows = tables.map((table) => table[leg]);
    const slots = sum(pluck(rows, 'slots'));
    const weighed = (key: 'fullShare' | 'slotWorth'): number =>
      sum(rows.map((row) => (row[key] ?? 0) * (slots > 0 ? row.slots / slots : 1 / rows.length)));
    return {
      ...first,
      slots: Number(slots.toPrecision(10)),
      used: sum(pluck(rows, 'used')),
      fullShare: weighed('fullShare'),
      ...(first.slotWorth !== undefined && { slotWorth: weighed('slotWorth') }),
    };
  });
}

function addPolicyCosts(parts: results.PolicyCosts[]): results.PolicyCosts {
  const cost = addCosts(pluck(parts, 'cost'));
  return {
    cost,
    costInterval: intervalOfSum(cost.total, pluck(parts, 'costInterval')),
    settled: parts.every(({ settled }) => settled),
    ...(parts.some(({ ignoresLimits }) => ignoresLimits) && { ignoresLimits: true }),
  };
}

const addOutcomes = (parts: results.PolicyOutcome[], pools: Pools): results.PolicyOutcome =>
  ({
    ...addPolicyCosts(parts),
    expectedTotal: sum(pluck(parts, 'expectedTotal')),
    ports: whereAll(pluck(parts, 'ports'), (tables) => addPorts(tables, pools)),
    moves: whereAll(pluck(parts, 'moves'), (tables) => addMoves(tables, pools)),
    legs: whereAll(pluck(parts, 'legs'), addLegs),
  }) as results.PolicyOutcome;

const addRecords = (parts: results.RunRecord[], pools: Pools): results.RunRecord => ({
  settings: parts[0].settings,
  engineVersion: parts[0].engineVersion,
  warnings: mergeNotes(pools, pluck(parts, 'warnings')),
});

/** A pool whose search has ended keeps its last cost. Empty until every pool has begun. */
export function addConvergence(curves: results.ConvergencePoint[][]): results.ConvergencePoint[] {
  if (curves.length === 1) return curves[0];
  if (curves.some((curve) => curve.length === 0)) return [];
  return indexes(largest(pluck(curves, 'length'))).map((iteration) => ({
    iteration,
    cost: sum(curves.map((curve) => curve[Math.min(iteration, curve.length - 1)].cost)),
  }));
}

type Optimized = Omit<results.OptimizationResult, 'convergence'> &
  Partial<Pick<results.OptimizationResult, 'convergence'>>;

function addGaps(parts: Optimized[]): Optimized['gap'] {
  const bound = sum(pluck(parts, 'lowerBound'));
  if (bound === 0) return null;
  const above = parts.map(({ gap, lowerBound, cost }) => (gap ? gap.percent * lowerBound : 100 * cost.total));
  const percent = sum(above) / bound;
  const intervals = parts.map(({ gap }) => gap?.interval ?? null);
  return {
    percent,
    interval: intervalOfSum(
      percent,
      intervals,
      parts.map(({ lowerBound }) => lowerBound / bound),
    ),
  };
}

export function totalOptimization(parts: Optimized[], pools: Pools): Optimized {
  const byPort = (key: 'thresholds' | 'safetyStock'): ByPort | undefined =>
    whereAll(pluck(parts, key), (values) => addByPort(values, pools));
  const matchBacks = pluck(parts, 'matchBack');
  return {
    ...parts[0],
    ...(addOutcomes(parts, pools) as Optimized),
    ...addRecords(parts, pools),
    fleetSize: Number(inTeu(pluck(parts, 'fleetSize'), pools).toPrecision(12)),
    thresholds: byPort('thresholds') as ByPort,
    safetyStock: byPort('safetyStock'),
    matchBack: addPolicyCosts(matchBacks),
    saving: addSavings(pluck(parts, 'saving'), pluck(matchBacks, 'cost')),
    thresholdPolicy: whereAll(pluck(parts, 'thresholdPolicy'), (all) => ({
      ...addPolicyCosts(all),
      saving: addSavings(pluck(all, 'saving'), pluck(all, 'cost')),
    })),
    lowerBound: sum(pluck(parts, 'lowerBound')),
    gap: addGaps(parts),
    convergence: whereAll(pluck(parts, 'convergence'), addConvergence),
  };
}

/** A gradient belongs to one pool's numbers, so the total has none. */
export const totalSimulation = (parts: results.SimulationResult[], pools: Pools): results.SimulationResult => ({
  policy: parts[0].policy,
  ...addOutcomes(parts, pools),
  ...addRecords(parts, pools),
});

export const totalComparison = (parts: results.ComparisonResult[], pools: Pools): results.ComparisonResult => ({
  candidate: addOutcomes(pluck(parts, 'candidate'), pools),
  baseline: addOutcomes(pluck(parts, 'baseline'), pools),
  saving: addSavings(pluck(parts, 'saving'), pluck(pluck(parts, 'baseline'), 'cost')),
  ...addRecords(parts, pools),
});

export const totalSweep = (parts: results.SweepResult[], pools: Pools): results.SweepResult =>
  combineSweep(
    parts[0].points.map((_, point) => {
      const points = parts.map((part) => part.points[point]);
      return {
        ...totalOptimization(points, pools),
        ownershipCost: sum(pluck(points, 'ownershipCost')),
        totalWithOwnership: sum(pluck(points, 'totalWithOwnership')),
      };
    }),
  );

type Replayed = Pick<BacktestResult, 'optimized' | 'matchBack' | 'approved' | 'lookAhead'>;

const addReplayed = (parts: Replayed[]): Replayed => ({
  optimized: addCosts(pluck(parts, 'optimized')),
  matchBack: addCosts(pluck(parts, 'matchBack')),
  approved: whereAll(pluck(parts, 'approved'), addCosts) ?? null,
  lookAhead: whereAll(pluck(parts, 'lookAhead'), addCosts),
});

export function totalBacktest(parts: BacktestResult[], pools: Pools): BacktestResult {
  const saving = (
    key: Extract<keyof BacktestResult, `${string}avingOver${string}`>,
    over: keyof Replayed,
  ): results.Saving | undefined =>
    whereAll(pluck(parts, key), (savings) => addSavings(savings, pluck(parts, over) as results.CostSplit[]));
  return {
    ...parts[0],
    ...addReplayed(parts),
    thresholds: whereAll(pluck(parts, 'thresholds'), (values) => addByPort(values, pools)) as ByPort,
    safetyStock: whereAll(pluck(parts, 'safetyStock'), (values) => addByPort(values, pools)),
    periods: parts[0].periods.map(({ start }, period) => {
      const periods = parts.map((part) => part.periods[period]);
      return { start, quantity: inTeu(pluck(periods, 'quantity'), pools), ...addReplayed(periods) };
    }),
    predicted: addCosts(pluck(parts, 'predicted')),
    predictedLookAhead: whereAll(pluck(parts, 'predictedLookAhead'), addCosts),
    savingOverMatchBack: saving('savingOverMatchBack', 'matchBack') as results.Saving,
    savingOverApproved: saving('savingOverApproved', 'approved') ?? null,
    lookAheadSavingOverThresholds: saving('lookAheadSavingOverThresholds', 'optimized'),
    lookAheadSavingOverMatchBack: saving('lookAheadSavingOverMatchBack', 'matchBack'),
    warnings: mergeNotes(pools, pluck(parts, 'warnings')),
  };
}
