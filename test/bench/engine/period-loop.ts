// The threshold policy on one thread and on demand drawn beforehand: Tare, LEMON and HiGHS.
import { ThresholdPolicy } from '../../../engine/simulation/threshold-policy.js';
import { meanCostByHighs } from '../../engine/support/highs-loop.js';
import { workloadOf } from '../../engine/support/workload.js';

export const PERIODS = 10_100;
const HIGHS_PERIODS = 100;
/** Equally cheap plans let solvers part ways, by far less than this. */
const SAME_COST = 1e-6;

function meanCostByTare({ network, thresholds, startStock, demand }, periods) {
  const { portCount, holdingCost, leasingCost } = network;
  const policy = new ThresholdPolicy(network, thresholds, startStock);
  let cost = 0;
  for (let row = 0; row < periods * portCount; row += portCount) {
    policy.reposition();
    cost += policy.repositioning;
    for (let port = 0; port < portCount; port++) {
      const spare = policy.stock[port] - demand.exports[row + port];
      cost += spare > 0 ? holdingCost[port] * spare : -leasingCost[port] * spare;
    }
    policy.serveDemand(demand, row);
  }
  return cost / periods;
}

function timed(work) {
  const start = performance.now();
  const cost = work();
  return { cost, seconds: (performance.now() - start) / 1000 };
}

const fasterOfTwo = (measure) => [measure(), measure()].sort((one, other) => one.seconds - other.seconds)[0];

export function measureLoops({ name, scenario, thresholds }, lemonLoop) {
  const workload = workloadOf(scenario, thresholds, PERIODS);
  const tare = fasterOfTwo(() => timed(() => meanCostByTare(workload, PERIODS)));
  const lemon = fasterOfTwo(() => lemonLoop(workload, PERIODS));
  const highs = timed(() => meanCostByHighs(workload, HIGHS_PERIODS));
  const costApart = Math.max(
    Math.abs(lemon.cost / tare.cost - 1),
    Math.abs(highs.cost / meanCostByTare(workload, HIGHS_PERIODS) - 1),
  );
  if (!(costApart <= SAME_COST)) throw new Error(`On ${name} the solvers' costs are ${costApart} apart.`);
  return { tare: tare.seconds, lemon: lemon.seconds, highs: (highs.seconds * PERIODS) / HIGHS_PERIODS, costApart };
}
