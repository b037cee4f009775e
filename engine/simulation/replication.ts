// One run of one policy on one stream of demand.
import { dot } from '../arrays.js';
import { expectedCostIn } from '../demand/profile.js';
import type { StreamId } from '../demand/random.js';
import { type DemandTable, type FlowSource, RandomSource, TableSource } from '../demand/sources.js';
import { DemandStream } from '../demand/stream.js';
import { thresholdGradient } from '../gradient/adjoint.js';
import { createTape, recordPeriod } from '../gradient/tape.js';
import type { Network } from '../network/network.js';
import type { TracedMove } from '../results.js';
import { type Horizon, Ledger, type Tally } from './ledger.js';
import { MatchBackPolicy } from './match-back-policy.js';
import type { Policy } from './policy.js';
import { Simulation } from './simulation.js';
import { thresholdStart } from './start.js';
import { ThresholdPolicy } from './threshold-policy.js';

export interface Replication extends Horizon {
  network: Network;
  /** A table is a replay, and keeps every period's cost. */
  demand: StreamId | DemandTable;
  /** A shared counter of the periods done, for progress. */
  periodsDone?: Int32Array;
  /** Whether to list every move. */
  withTrace?: boolean;
}

const PROGRESS_PERIODS = 16;

const isTable = (demand: Replication['demand']): demand is DemandTable => 'firstRow' in demand;

export function sourceOf({ network, demand }: Pick<Replication, 'network' | 'demand'>): FlowSource {
  return isTable(demand) ? new TableSource(demand) : new RandomSource(network.flows, network.codes, demand);
}

/** In the long run, moves must undo the mean imbalances, so the value that they add a period is known. */
export const meanValueAdded = ({ boxValue, meanImbalance }: Network): number => -dot(boxValue, meanImbalance);

export interface Run<Boxes extends Simulation> {
  simulation: Boxes;
  policy: Policy<Boxes, Boxes>;
  demand: DemandStream;
  /** Where to keep the slopes of the expected cost, by `[period][port]`. */
  slopes?: Float64Array;
  /** False where the simulation does not see single moves, and so not the value that they add. */
  hasControlVariate: boolean;
  /** Called in each period after the moves, with the period's place in the block of demand. */
  afterMoves?(period: number, step: number): void;
}

/** Takes a simulation through all periods, and books their costs. */
export function runPeriods<Boxes extends Simulation>(replication: Replication, run: Run<Boxes>): Tally {
  const { network, periods, periodsDone } = replication;
  const { simulation, policy, demand, afterMoves } = run;
  const { portCount } = network;
  const ledger = new Ledger(network, replication, isTable(replication.demand));
  const slopes = run.slopes ?? new Float64Array(portCount);
  const valueAdded = run.hasControlVariate ? meanValueAdded(network) : 0;

  for (let period = 0; period < periods; period++) {
    const step = demand.advanceTo(period);
    simulation.reposition(policy);
    const expected = expectedCostIn(network, period, simulation.stock, slopes, run.slopes ? period * portCount : 0);
    ledger.record(period, simulation, demand.exports, step * portCount, expected, simulation.valueAdded - valueAdded);
    afterMoves?.(period, step);
    simulation.serveDemand(demand, step * portCount);
    if (periodsDone && period % PROGRESS_PERIODS === PROGRESS_PERIODS - 1)
      Atomics.add(periodsDone, 0, PROGRESS_PERIODS);
  }
  return ledger.tally;
}

export interface Findings extends Tally {
  gradient?: Float64Array;
  trace?: TracedMove[];
}

export interface RouteFindings extends Findings {
  /** The counted moves' quantities, by `from · portCount + to`. */
  moved: Map<number, number>;
}

/** @param moved quantities by `[from][to]` */
function byRoute(moved: Float64Array): Map<number, number> {
  const totals = new Map<number, number>();
  for (let pair = 0; pair < moved.length; pair++) if (moved[pair] > 0) totals.set(pair, moved[pair]);
  return totals;
}

export function replicateThresholds(
  replication: Replication & { thresholds: Float64Array; withGradient: boolean },
): RouteFindings {
  const { network, thresholds, periods, warmup } = replication;
  const { portCount, codes } = network;
  const start = thresholdStart(network, thresholds);
  const simulation = new Simulation(network, start.stock);
  const policy = new ThresholdPolicy(network, thresholds);
  const tape = replication.withGradient ? createTape(portCount, periods) : undefined;
  const trace: TracedMove[] | undefined = replication.withTrace ? [] : undefined;
  const moved = new Float64Array(portCount * portCount);
  simulation.onRoute = (from, to, quantity) => {
    if (simulation.period >= warmup) moved[from * portCount + to] += quantity;
    trace?.push({ period: simulation.period + 1, from: codes[from], to: codes[to], quantity });
  };
  const tally = runPeriods(replication, {
    simulation,
    policy,
    demand: new DemandStream(network.flows, portCount, sourceOf(replication)),
    slopes: tape?.slopes,
    hasControlVariate: true,
    afterMoves: tape && ((period) => recordPeriod(tape, period, policy)),
  });
  const gradient = tape && thresholdGradient(network, tape, replication, start, new Float64Array(portCount));
  return { ...tally, moved: byRoute(moved), gradient, trace };
}

export function replicateMatchBack(
  replication: Replication & { startStock: Float64Array },
): RouteFindings & { hasStranded: boolean } {
  const { network, startStock, periods, warmup } = replication;
  const demand = new DemandStream(network.flows, network.portCount, sourceOf(replication), true);
  const policy = new MatchBackPolicy(network, demand, warmup, periods);
  const simulation = new Simulation(network, startStock);
  const tally = runPeriods(replication, { simulation, policy, demand, hasControlVariate: false });
  return { ...tally, moved: byRoute(policy.moved), hasStranded: policy.hasStranded };
}
