// One run of one policy on one stream of demand.
import { dot } from '../arrays.js';
import type { StreamId } from '../demand/random.js';
import { expectedStockCost } from '../demand/shortage-tables.js';
import { BLOCK, type DemandTable, type FlowSource, RandomSource, TableSource } from '../demand/sources.js';
import { DemandStream } from '../demand/stream.js';
import { thresholdGradient } from '../gradient/adjoint.js';
import { createTape, recordPeriod } from '../gradient/tape.js';
import type { Network } from '../network/network.js';
import { type Horizon, Ledger, type Tally } from './ledger.js';
import { MatchBackPolicy } from './match-back-policy.js';
import { thresholdStart } from './start.js';
import { ThresholdPolicy } from './threshold-policy.js';

export interface Replication extends Horizon {
  network: Network;
  /** A table is a replay, and keeps every period's cost. */
  demand: StreamId | DemandTable;
  /** A shared counter of the periods done, for progress. */
  periodsDone?: Int32Array;
}

const isTable = (demand: Replication['demand']): demand is DemandTable => 'firstRow' in demand;

export function sourceOf({ network, demand }: Pick<Replication, 'network' | 'demand'>): FlowSource {
  return isTable(demand) ? new TableSource(demand) : new RandomSource(network.flows, network.codes, demand);
}

function countProgress({ periodsDone }: Replication, period: number): void {
  if (periodsDone && period % BLOCK === BLOCK - 1) Atomics.add(periodsDone, 0, BLOCK);
}

/** In the long run, moves must undo the mean imbalances, so the value that they add a period is known. */
export const meanValueAdded = ({ boxValue, meanImbalance }: Network): number => -dot(boxValue, meanImbalance);

export function replicateThresholds(
  replication: Replication & { thresholds: Float64Array; withGradient: boolean },
): Tally & { gradient?: Float64Array } {
  const { network, thresholds, periods, warmup } = replication;
  const { portCount } = network;
  const demand = new DemandStream(network.flows, portCount, sourceOf(replication));
  const start = thresholdStart(network, thresholds);
  const policy = new ThresholdPolicy(network, thresholds, start.stock);
  const ledger = new Ledger(network, replication, isTable(replication.demand));
  const tape = replication.withGradient ? createTape(portCount, periods) : null;
  const slopes = tape ? tape.slopes : new Float64Array(portCount);
  const moved = new Float64Array(portCount * portCount);
  const valueAdded = meanValueAdded(network);

  for (let period = 0; period < periods; period++) {
    const row = demand.advanceTo(period) * portCount;
    policy.reposition();
    const expected = expectedStockCost(network, policy.stock, slopes, tape ? period * portCount : 0);
    ledger.record(period, policy, demand.exports, row, expected, policy.valueAdded - valueAdded);
    if (period >= warmup) policy.tallyMoves(moved);
    if (tape) recordPeriod(tape, period, policy);
    policy.serveDemand(demand, row);
    countProgress(replication, period);
  }
  const tally = ledger.close(moved);
  if (!tape) return tally;
  return { ...tally, gradient: thresholdGradient(network, tape, replication, start, new Float64Array(portCount)) };
}

export function replicateMatchBack(
  replication: Replication & { startStock: Float64Array },
): Tally & { hasStranded: boolean } {
  const { network, startStock, periods, warmup } = replication;
  const { portCount } = network;
  const demand = new DemandStream(network.flows, portCount, sourceOf(replication), true);
  const policy = new MatchBackPolicy(network, demand, startStock, warmup, periods);
  const ledger = new Ledger(network, replication, isTable(replication.demand));
  const slopes = new Float64Array(portCount);

  for (let period = 0; period < periods; period++) {
    const row = demand.advanceTo(period) * portCount;
    policy.reposition(period);
    ledger.record(period, policy, demand.exports, row, expectedStockCost(network, policy.stock, slopes, 0), 0);
    policy.serveDemand(row);
    countProgress(replication, period);
  }
  return { ...ledger.close(policy.moved), hasStranded: policy.hasStranded };
}
