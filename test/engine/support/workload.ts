import { RandomSource } from '../../../engine/demand/sources.js';
import { drawPortTotals } from '../../../engine/demand/stream.js';
import { compileNetwork } from '../../../engine/network/network.js';
import { toVector } from '../../../engine/scenario/by-port.js';
import { thresholdStart } from '../../../engine/simulation/start.js';

/** All that a period loop needs, with the demand that `simulate` would draw under the seed 1. */
export function workloadOf(scenario, thresholdsByPort, periods) {
  const network = compileNetwork(scenario);
  const thresholds = toVector(network.codes, thresholdsByPort);
  const source = new RandomSource(network.flows, network.codes, { seed: '1', purpose: 'report', replication: 0 });
  return {
    network,
    thresholds,
    startStock: thresholdStart(network, thresholds).stock,
    demand: drawPortTotals(network.flows, network.portCount, source, periods),
  };
}
