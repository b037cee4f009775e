import { compileNetwork, type Network } from '../network/network.js';
import type { Scenario } from '../scenario/types.js';

/** A scenario made ready for any number of plans. Its tables are in shared memory, so it is cheap to hand to a thread. */
export interface CompiledScenario {
  /** The scenario without its lanes, demand, services and seasons. */
  outline: Scenario;
  network: Network;
}

/** @param file a checked scenario. As JSON text, it is parsed on the computing thread and spares the caller's. */
export function compileScenario(file: Scenario | string): CompiledScenario {
  const scenario: Scenario = typeof file === 'string' ? JSON.parse(file) : file;
  return {
    outline: { ...scenario, lanes: [], demand: [], services: undefined, seasons: undefined },
    network: compileNetwork(scenario),
  };
}
