import { shareFloats } from '../arrays.js';
import { lawOf } from '../demand/flow-law.js';
import { compileNetwork, type Network } from '../network/network.js';
import { inCanonicalOrder } from '../scenario/canonical-order.js';
import type { Scenario } from '../scenario/types.js';
import type { FlowMoments } from './laden.js';

/** A scenario made ready for any number of plans. Its tables are in shared memory, so it is cheap to hand to a thread. */
export interface Planner {
  /** The scenario without its lanes and demand. */
  outline: Scenario;
  network: Network;
  moments: FlowMoments;
}

/** @param file a checked scenario. As JSON text, it is parsed on the computing thread and spares the caller's. */
export function compilePlanner(file: Scenario | string): Planner {
  const scenario: Scenario = typeof file === 'string' ? JSON.parse(file) : file;
  const laws = inCanonicalOrder(scenario).demand.map(lawOf);
  return {
    outline: { ...scenario, lanes: [], demand: [] },
    network: compileNetwork(scenario),
    moments: {
      mean: shareFloats(laws.map(({ mean }) => mean)),
      variance: shareFloats(laws.map(({ variance }) => variance)),
    },
  };
}
