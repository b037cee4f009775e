import { expectedPortCost } from '../demand/shortage-tables.js';
import { DemandStream } from '../demand/stream.js';
import { type Network, pipelinePeriods } from '../network/network.js';
import { type Replication, sourceOf } from './replication.js';
import { Simulation } from './simulation.js';
import { settledStart, sumOver, thresholdStart } from './start.js';
import { ThresholdPolicy } from './threshold-policy.js';

/** The share of a period's cost that may still be owed to the start. */
const TOLERANCE = 0.002;

export interface SettlingCheck extends Pick<Replication, 'network' | 'demand'> {
  thresholds: Float64Array;
  longestWarmup: number;
  countedPeriods: number;
}

function haveMet(network: Network, run: Simulation, twin: Simulation, countedPeriods: number): boolean {
  const slope = new Float64Array(1);
  let cost = run.repositioning;
  let costApart = 0;
  let movesOwed = run.repositioning - twin.repositioning;
  for (let port = 0; port < network.portCount; port++) {
    const portCost = expectedPortCost(network, port, run.stock[port], slope, 0);
    cost += portCost;
    costApart += Math.abs(portCost - expectedPortCost(network, port, twin.stock[port], slope, 0));
    const boxesApart = twin.stock[port] + twin.underWay[port] - run.stock[port] - run.underWay[port];
    movesOwed += network.boxValue[port] * boxesApart;
  }
  return costApart + Math.abs(movesOwed) / countedPeriods <= TOLERANCE * cost + 1e-9;
}

/**
 * How long a warm-up the run needs, or null if more than `longestWarmup`. Once the laden pipeline is full, a twin
 * starts from the settled stock on the same demand; the start is forgotten when the two cost the same at every port.
 */
export function settlingPeriods(check: SettlingCheck): number | null {
  const { network, thresholds, longestWarmup, countedPeriods } = check;
  const { portCount, flows, components } = network;
  const demand = new DemandStream(flows, portCount, sourceOf(check));
  const [policy, twinPolicy] = [0, 1].map(() => new ThresholdPolicy(network, thresholds));
  const run = new Simulation(network, thresholdStart(network, thresholds).stock);
  let twin: Simulation | undefined;

  for (let period = 0; period <= longestWarmup; period++) {
    const row = demand.advanceTo(period) * portCount;
    if (period === flows.longestReturn) {
      const componentBoxes = components.map(({ ports }) => sumOver(ports, run.stock) + sumOver(ports, run.underWay));
      twin = new Simulation(network, settledStart(network, thresholds, componentBoxes).stock);
    }
    run.reposition(policy);
    twin?.reposition(twinPolicy);
    if (twin && period >= pipelinePeriods(network) && haveMet(network, run, twin, countedPeriods)) return period;
    run.serveDemand(demand, row);
    twin?.serveDemand(demand, row);
  }
  return null;
}
