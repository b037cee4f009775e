// The threshold policy on one thread and on demand drawn beforehand: Tare, LEMON and HiGHS.
import { Simulation } from '../../../engine/simulation/simulation.js';
import { ThresholdPolicy } from '../../../engine/simulation/threshold-policy.js';
import { meanCostByHighs } from '../../engine/support/highs-loop.js';
import { workloadOf } from '../../engine/support/workload.js';

export const PERIODS = 10_100;

function meanCostByTare({ network, thresholds, startStock, demand }, periods) {
  const { portCount, holdingCost, leasingCost } = network;
  const policy = new ThresholdPolicy(network, thresholds);
  const boxes = new Simulation(network, startStock);
  let cost = 0;
  for (let row = 0; row < periods * portCount; row += portCount) {
    boxes.reposition(policy);
    cost += boxes.repositioning;
    for (let port = 0; port < portCount; port++) {
      const spare = boxes.stock[port] - demand.exports[row + port];
      cost += spare > 0 ? holdingCost[port] * spare : -leasingCost[port] * spare;
    }
    boxes.serveDemand(demand, row);
  }
  return cost / periods;
}

function timed(work) {
  const start = performance.now();
  const cost = work();
  return { cost, seconds: (performance.now() - start) / 1000 };
}

const fasterOfTwo = (measure) => [measure(), measure()].sort((one, other) => one.seconds - other.seconds)[0];

/** Seconds for `PERIODS` periods. The slowest cases run fewer, and are scaled up. */
export function measureLoops({ name, scenario, thresholds }, lemonLoop) {
  const periods = scenario.ports.length > 300 ? PERIODS / 10 : PERIODS;
  const highsPeriods = Math.round(periods / 100);
  const workload = workloadOf(scenario, thresholds, periods);
  const tare = fasterOfTwo(() => timed(() => meanCostByTare(workload, periods)));
  const lemon = fasterOfTwo(() => lemonLoop(workload, periods));
  const highs = timed(() => meanCostByHighs(workload, highsPeriods));
  const costApart = Math.max(
    Math.abs(lemon.cost / tare.cost - 1),
    Math.abs(highs.cost / meanCostByTare(workload, highsPeriods) - 1),
  );
  // With transit, two equally cheap plans can deliver at different times, so exact solvers part ways a little.
  const allowed = workload.network.longestTransit > 0 ? 1e-4 : 1e-8;
  if (!(costApart <= allowed)) throw new Error(`On ${name} the solvers' costs are ${costApart} apart.`);
  const scale = PERIODS / periods;
  return {
    tare: scale * tare.seconds,
    lemon: scale * lemon.seconds,
    highs: (PERIODS / highsPeriods) * highs.seconds,
    costApart,
  };
}
