// A fixed stretch of demand on which a search compares thresholds.

import { expectedCostIn } from '../demand/profile.js';
import type { StreamId } from '../demand/random.js';
import { RandomSource } from '../demand/sources.js';
import { drawPortTotals, type PortTotals } from '../demand/stream.js';
import { thresholdGradient } from '../gradient/adjoint.js';
import { borrowTape, createBasisStore, recordPeriod } from '../gradient/tape.js';
import type { Network } from '../network/network.js';
import type { Horizon } from '../simulation/ledger.js';
import { meanValueAdded } from '../simulation/replication.js';
import { Simulation } from '../simulation/simulation.js';
import { componentFleets, settledStart, sumOver } from '../simulation/start.js';
import { ThresholdPolicy } from '../simulation/threshold-policy.js';
import type { BasisStore } from '../transport/solver.js';

export interface SearchPath extends Horizon {
  /** It begins with the laden pipeline already full. */
  demand: PortTotals;
  /** The boxes of each component that are not laden at the beginning. */
  componentBoxes: number[];
  /** Each period's basis from the last evaluation. Nearby thresholds need hardly a pivot from there. */
  bases: BasisStore;
}

export interface Evaluation {
  cost: number;
  gradient: Float64Array;
}

export function drawSearchPath(request: Horizon & { network: Network; stream: StreamId }): SearchPath {
  const { network, stream, periods, warmup } = request;
  const { flows, portCount, codes, components } = network;
  const source = new RandomSource(flows, codes, stream);
  const { exports, returns } = drawPortTotals(flows, portCount, source, flows.longestReturn + periods);
  const leadIn = flows.longestReturn * portCount;
  const laden = new Float64Array(portCount);
  for (let slot = 0; slot < leadIn; slot++) laden[slot % portCount] += exports[slot] - returns[slot];
  return {
    periods,
    warmup,
    demand: { exports: exports.subarray(leadIn), returns: returns.subarray(leadIn) },
    componentBoxes: componentFleets(network).map(
      (boxes, component) => boxes - sumOver(components[component].ports, laden),
    ),
    bases: createBasisStore(portCount, periods),
  };
}

export interface PathEvaluation {
  network: Network;
  path: SearchPath;
  thresholds: Float64Array;
  /** Whether the path has been evaluated before, so that its bases are filled in. */
  hasBases: boolean;
}

/**
 * The long-run expected cost and its gradient. Moves are charged net of the value that they add, and the known mean
 * of that value is added back. This removes most noise, and any gain from leaving boxes in the wrong place at the end.
 */
export function evaluateOnPath({ network, path, thresholds, hasBases }: PathEvaluation): Evaluation {
  const { portCount, flows } = network;
  const { periods, warmup, demand, bases } = path;
  const start = settledStart(network, thresholds, path.componentBoxes);
  const policy = new ThresholdPolicy(network, thresholds);
  const simulation = new Simulation(network, start.stock);
  const tape = borrowTape(bases);
  let total = 0;
  for (let period = 0; period < periods; period++) {
    const row = period * portCount;
    if (hasBases) policy.solver.loadBasis(bases, row);
    simulation.reposition(policy);
    const expected = expectedCostIn(network, flows.longestReturn + period, simulation.stock, tape.slopes, row);
    if (period >= warmup) total += simulation.repositioning - simulation.valueAdded + expected;
    recordPeriod(tape, period, policy);
    simulation.serveDemand(demand, row);
  }
  return {
    cost: total / (periods - warmup) + meanValueAdded(network),
    gradient: thresholdGradient(network, tape, path, start, network.boxValue),
  };
}

export function evaluateOnPaths({
  paths,
  ...rest
}: Omit<PathEvaluation, 'path'> & { paths: SearchPath[] }): Evaluation[] {
  return paths.map((path) => evaluateOnPath({ ...rest, path }));
}
